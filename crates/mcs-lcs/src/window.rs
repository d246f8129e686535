//! The blocks of a table that a search is passing through.

use mcs_core::{Context, Match, Pair, Position, Result, Symbol};

use crate::rows::Rows;
use crate::table::{SuffixLengths, WHAT};

/// Some rows of a [`SuffixLengths`], ready for look-ups.
#[derive(Debug)]
pub struct Window {
    table: SuffixLengths,
    blocks: Vec<Option<Box<Rows>>>,
    /// Each block that is there, with the number of the last load that asked for it.
    loaded: Vec<(usize, u64)>,
    loads: u64,
}

impl SuffixLengths {
    /// A window with no rows yet. O(√n).
    pub fn window(&self) -> Window {
        let blocks = (0..self.strip.block_count()).map(|_| None).collect();
        Window {
            table: self.clone(),
            blocks,
            loaded: Vec::new(),
            loads: 0,
        }
    }
}

impl Window {
    /// Makes `rows` ready from `first_column` on, and lets go of rows that two loads in a row left out.
    ///
    /// Rows come in blocks of about √n, and each row of a new block takes O(w/64) time and space. So a
    /// walk down the grid costs as much as making the table did. Fails when memory runs out.
    ///
    /// # Panics
    ///
    /// If a row is past the end of X.
    pub fn load(
        &mut self,
        rows: impl IntoIterator<Item = Position>,
        first_column: Position,
        context: &Context,
    ) -> Result<()> {
        self.loads += 1;
        let mut previous = None;
        for row in rows {
            let block = self.table.strip.block_of(row as usize);
            if previous.replace(block) != Some(block) {
                self.load_block(block, first_column as usize, context)?;
            }
        }
        // One block is kept past its time, for its buffers.
        while self
            .loaded
            .iter()
            .filter(|entry| self.is_stale(entry))
            .count()
            > 1
        {
            self.take_stale();
        }
        Ok(())
    }

    /// The LCS length of what follows the first `i` symbols of X and the first `j` of Y. O(1).
    ///
    /// It is exact if a common subsequence of [`floor`](SuffixLengths::floor) symbols or more can pass
    /// there. Elsewhere, and in what is not loaded, it may be too low.
    #[inline]
    pub fn rest(&self, after: Match) -> usize {
        let strip = &self.table.strip;
        let (row, bits) = (
            after.i as usize,
            strip.columns.wrapping_sub(after.j as usize),
        );
        match self.blocks.get(strip.block_of(row)) {
            Some(Some(rows)) if row <= strip.rows => rows.zeros(row, bits) as usize,
            _ => 0,
        }
    }

    /// As [`rest`](Self::rest), but loads the row if it is not there.
    #[cold]
    pub(crate) fn rest_anywhere(&mut self, after: Match, context: &Context) -> Result<usize> {
        let block = self.table.strip.block_of(after.i as usize);
        if self.blocks[block].is_none() {
            self.load_block(block, 0, context)?;
        }
        Ok(self.rest(after))
    }

    fn load_block(&mut self, block: usize, first_column: usize, context: &Context) -> Result<()> {
        self.loaded.retain(|&(other, _)| other != block);
        let words = self.table.strip.words_of(block, first_column);
        let rows = match self.blocks[block].take() {
            Some(rows) if rows.words.end >= words.end => rows,
            too_narrow => {
                let mut rows = match too_narrow.or_else(|| self.take_stale()) {
                    Some(rows) => rows,
                    None => Box::new(Rows::new(context.reserve(WHAT, 0)?)),
                };
                self.table.redo(block, first_column, &mut rows)?;
                rows
            }
        };
        self.blocks[block] = Some(rows);
        self.loaded.push((block, self.loads));
        Ok(())
    }

    fn is_stale(&self, &(_, load): &(usize, u64)) -> bool {
        load + 1 < self.loads
    }

    fn take_stale(&mut self) -> Option<Box<Rows>> {
        let at = self.loaded.iter().position(|entry| self.is_stale(entry))?;
        self.blocks[self.loaded.swap_remove(at).0].take()
    }
}

/// One LCS: a walk from the top left that never lets the rest get shorter than it must.
pub(crate) fn one_lcs(pair: &Pair, context: &Context) -> Result<Vec<Symbol>> {
    let table = SuffixLengths::within(pair, 0, context)?;
    let (mut window, mut lcs) = (table.window(), Vec::new());
    let mut memory = context.reserve(WHAT, 0)?;
    memory.make_room(&mut lcs, table.longest())?;
    let (mut at, mut block) = (Match::default(), None);
    while lcs.len() < table.longest() {
        let below = Match { i: at.i + 1, ..at };
        let block_below = table.strip.block_of(below.i as usize);
        if block.replace(block_below) != Some(block_below) {
            if block_below % 16 == 15 {
                context.report("finding an LCS", lcs.len(), table.longest())?;
            }
            window.load([below.i], at.j, context)?;
        }
        let symbol = pair.x()[at.i as usize];
        if symbol == pair.y()[at.j as usize] {
            lcs.push(symbol);
            at = Match {
                j: at.j + 1,
                ..below
            };
        } else if lcs.len() + window.rest(below) == table.longest() {
            at = below;
        } else {
            at.j += 1;
        }
    }
    Ok(lcs)
}
