//! One MCS that contains a given common subsequence: the paper's constrained MCS.
//!
//! The finished prefix lies leftmost and the pending suffix rightmost. A symbol that fits between them
//! joins the suffix; when none does, the suffix's first symbol joins the prefix. Each pending symbol
//! remembers how far left of it the search has come, so no position is searched twice for it.

use crate::embedding::first_lacking;
use crate::{
    Context, Error, Input, NextPrev, NextPrevIndex, Position, Reservation, Result, Symbol,
};

/// Finds an MCS of two or more `inputs` that has `seed` as a subsequence; the same one every time.
///
/// Fails with [`Error::NotCommon`] if an input lacks `seed`. For N values in k inputs it takes O(N)
/// space and tries O(N) positions, each with one to k binary searches: O(n log n) time for two.
///
/// ```
/// let mcs = mcs_core::extend(&["acbcded", "edeabcb"], b"bc", &Default::default())?;
/// assert_eq!(mcs, b"abc");
/// # Ok::<(), mcs_core::Error>(())
/// ```
pub fn extend<T: Ord + Clone>(
    inputs: &[impl AsRef<[T]>],
    seed: &[T],
    context: &Context,
) -> Result<Vec<T>> {
    let input = Input::keeping_all(inputs)?;
    if let Some(input) = first_lacking(inputs, seed) {
        return Err(Error::NotCommon { input });
    }
    let lane = |sequence| {
        let index = NextPrevIndex::new(sequence, input.alphabet().len(), context)?;
        Ok(Lane {
            sequence,
            index,
            pref: 0,
        })
    };
    let lanes: Vec<Lane<'_>> = input.sequences().iter().map(lane).collect::<Result<_>>()?;
    let bounds = lanes
        .iter()
        .map(|lane| Bound::at(lane.sequence.len() as Position + 1))
        .collect();
    let memory = context.reserve("the search for one MCS", 0)?;
    let mut search = Search {
        lanes,
        pending: Vec::new(),
        bounds,
        blocker: 0,
        memory,
    };
    for &symbol in input.encode(seed).iter().rev() {
        search.push(symbol)?;
    }
    let mut mcs = Vec::new();
    loop {
        if let Some(symbol) = search.find() {
            search.push(symbol)?;
        } else if let Some(symbol) = search.pop() {
            if (mcs.len() + 1).is_multiple_of(1 << 16) {
                let lane = &search.lanes[0];
                context.report(
                    "the search for one MCS",
                    lane.pref as usize,
                    lane.sequence.len(),
                )?;
            }
            search
                .memory
                .push(&mut mcs, input.alphabet()[symbol.index()].clone())?;
        } else {
            return Ok(mcs);
        }
    }
}

/// How many positions to look through before a binary search.
const NEARBY: usize = 16;

/// One input, and where the finished prefix ends in it.
struct Lane<'a> {
    sequence: &'a [Symbol],
    index: NextPrevIndex,
    pref: Position,
}

impl Lane<'_> {
    fn prev(&self, symbol: Symbol, position: Position) -> Position {
        let mut nearby = self.sequence[..position as usize - 1]
            .iter()
            .rev()
            .take(NEARBY);
        let distance = nearby.position(|&other| other == symbol);
        distance.map_or_else(
            || self.index.prev(symbol, position),
            |distance| position - 1 - distance as Position,
        )
    }

    fn pass(&mut self, symbol: Symbol) {
        let skipped = self.sequence[self.pref as usize..]
            .iter()
            .take_while(|&&other| other != symbol);
        self.pref += skipped.count() as Position + 1;
    }
}

/// Where a pending symbol lies in one input. Nothing from `searched` up to there fits before it.
#[derive(Clone, Copy)]
struct Bound {
    suff: Position,
    searched: Position,
}

impl Bound {
    fn at(suff: Position) -> Self {
        Self {
            suff,
            searched: suff,
        }
    }
}

struct Search<'a> {
    lanes: Vec<Lane<'a>>,
    /// The pending suffix, reversed.
    pending: Vec<Symbol>,
    /// One bound in each lane for the end, and then for each pending symbol.
    bounds: Vec<Bound>,
    /// The lane that last lacked a symbol. It is asked first.
    blocker: usize,
    memory: Reservation,
}

impl Search<'_> {
    fn push(&mut self, symbol: Symbol) -> Result<()> {
        let top = self.bounds.len() - self.lanes.len();
        for (at, lane) in self.lanes.iter().enumerate() {
            let bound = Bound::at(lane.prev(symbol, self.bounds[top + at].suff));
            self.memory.push(&mut self.bounds, bound)?;
        }
        self.memory.push(&mut self.pending, symbol)
    }

    fn pop(&mut self) -> Option<Symbol> {
        let symbol = self.pending.pop()?;
        self.bounds.truncate(self.bounds.len() - self.lanes.len());
        self.lanes.iter_mut().for_each(|lane| lane.pass(symbol));
        Some(symbol)
    }

    /// A symbol that fits between prefix and suffix, from the lane with the least left to search.
    fn find(&mut self) -> Option<Symbol> {
        let lanes = &self.lanes;
        let top = self.bounds.len() - lanes.len();
        let bounds = &mut self.bounds[top..];
        let guide = (0..lanes.len())
            .min_by_key(|&at| bounds[at].searched.saturating_sub(lanes[at].pref))?;
        while bounds[guide].searched > lanes[guide].pref + 1 {
            let symbol = lanes[guide].sequence[bounds[guide].searched as usize - 2];
            let lacks = |&at: &usize| lanes[at].prev(symbol, bounds[at].suff) <= lanes[at].pref;
            let Some(blocker) = (self.blocker..lanes.len())
                .chain(0..self.blocker)
                .find(lacks)
            else {
                return Some(symbol);
            };
            self.blocker = blocker;
            bounds[guide].searched -= 1;
        }
        None
    }
}
