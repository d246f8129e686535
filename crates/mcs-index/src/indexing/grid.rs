//! Matches of k sequences as points, in groups of four coordinates so that comparisons vectorise.

use mcs_core::{Context, NextPrev, NextPrevAuto, Position, Result, Sequences, Symbol};

/// Four coordinates of a point. Those past the last sequence repeat the first.
pub(super) type Quad = [i32; 4];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

/// The sequences. The first is the guide: the shortest, along which the work proceeds.
pub(super) struct Space {
    /// The index of the sequence on each axis.
    pub(super) order: Vec<usize>,
    axes: Vec<NextPrevAuto>,
    end: Vec<Quad>,
    alphabet_size: usize,
}

/// The matches next to a point, with none between.
#[derive(Default)]
pub(super) struct Frontier {
    width: usize,
    /// A point for each symbol.
    all: Vec<Quad>,
    /// The distance along the guide and the symbol, for those of them that count.
    kept: Vec<(u32, Symbol)>,
}

impl Frontier {
    pub(super) fn matches(&self) -> impl ExactSizeIterator<Item = (Symbol, &[Quad])> {
        self.kept.iter().map(|&(_, symbol)| {
            (
                symbol,
                &self.all[symbol.index() * self.width..][..self.width],
            )
        })
    }
}

impl Space {
    pub(super) fn new(sequences: &Sequences, context: &Context) -> Result<Self> {
        let mut numbered: Vec<_> = sequences.iter().enumerate().collect();
        numbered.sort_by_key(|(_, sequence)| sequence.len());
        let (order, sorted): (Vec<_>, Vec<_>) = numbered.into_iter().unzip();
        let alphabet_size = sequences.alphabet_size();
        let axes = sorted
            .iter()
            .map(|sequence| NextPrevAuto::new(sequence, alphabet_size, context));
        let mut end = vec![[sorted[0].len() as i32 + 1; 4]; sorted.len().div_ceil(4)];
        end.as_flattened_mut()
            .iter_mut()
            .zip(&sorted)
            .for_each(|(end, sequence)| *end = sequence.len() as i32 + 1);
        Ok(Self {
            order,
            axes: axes.collect::<Result<_>>()?,
            end,
            alphabet_size,
        })
    }

    pub(super) fn axis_count(&self) -> usize {
        self.axes.len()
    }

    pub(super) fn alphabet_size(&self) -> usize {
        self.alphabet_size
    }

    /// The virtual match past all ends.
    pub(super) fn end(&self) -> &[Quad] {
        &self.end
    }

    /// Finds the matches `next(c, from)` or `prev(c, from)` that have no match between them and `from`.
    pub(super) fn nearest(&self, from: &[Quad], direction: Direction, frontier: &mut Frontier) {
        let Frontier { width, all, kept } = frontier;
        *width = self.end.len();
        all.resize(*width * self.alphabet_size, [0; 4]);
        kept.clear();
        for (symbol, point) in (0..).map(Symbol::new).zip(all.chunks_exact_mut(*width)) {
            let (point, mut exists) = (point.as_flattened_mut(), true);
            for (at, axis) in self.axes.iter().enumerate() {
                let from = from.as_flattened()[at] as Position;
                point[at] = if direction == Direction::Forward {
                    axis.next(symbol, from)
                } else {
                    axis.prev(symbol, from)
                } as i32;
                exists &= point[at] > 0 && point[at] < self.end.as_flattened()[at];
            }
            let guide = point[0];
            point[self.axes.len()..].fill(guide);
            if exists {
                kept.push((guide.abs_diff(from[0][0]), symbol));
            }
        }
        kept.sort_unstable();
        let point = |symbol: Symbol| &all[symbol.index() * *width..][..*width];
        let hides = |near, far| match direction {
            Direction::Forward => lies_before(point(near), point(far)),
            Direction::Backward => lies_before(point(far), point(near)),
        };
        let mut len = 0;
        for at in 0..kept.len() {
            let is_hidden = kept[..len].iter().any(|near| hides(near.1, kept[at].1));
            kept[len] = kept[at];
            len += usize::from(!is_hidden);
        }
        kept.truncate(len);
    }
}

/// The position in the guide.
#[inline]
pub(super) fn level(point: &[Quad]) -> u32 {
    point[0][0] as u32
}

/// The paper's `a < b`.
#[inline]
fn lies_before(a: &[Quad], b: &[Quad]) -> bool {
    a.iter()
        .zip(b)
        .all(|(a, b)| (0..4).fold(true, |all, at| all & (a[at] < b[at])))
}
