//! How many of the long MCSs pin each match.
//!
//! The paths of the all-MCS graph are the MCSs, one to one, and a vertex whose `pref` and `suff` are one
//! match pins its symbol there. So count by length the paths into each vertex, and the paths out of it that
//! are long enough, and multiply.

mod groups;
#[allow(dead_code)]
mod grow;
mod vertex;

use mcs_core::{Context, Match, Pair, Result};
use mcs_lcs::SuffixLengths;
use mcs_prefix::FastPath;

use self::grow::{Counting, Reachable, grow};

const WHAT: &str = "the shares of the matches";

pub fn pinned_shares(
    pair: &Pair,
    table: &SuffixLengths,
    context: &Context,
) -> Result<Vec<(Match, f64)>> {
    let path = FastPath::new(pair, context)?;
    let graph = grow(
        &path,
        path.next_prev(),
        Some((table, Counting::AllSymbols)),
        context,
    )?;
    drop(path);

    // Each vertex has a count for each length that a prefix can usefully have there.
    let mut memory = context.reserve(WHAT, 0)?;
    let mut starts = memory.filled(graph.lengths.len() + 1, 0usize)?;
    for (vertex, lengths) in graph.lengths.iter().enumerate() {
        starts[vertex + 1] = starts[vertex].saturating_add(lengths.len());
    }
    let sink = graph.vertices.len() - 1;
    let mut counts = memory.filled(starts[sink + 1], Count::ZERO)?;
    let slots = Slots {
        graph: &graph,
        starts,
    };
    let report = |done: usize| {
        if done % (1 << 14) == 1 {
            context.report(WHAT, done, 2 * sink)
        } else {
            Ok(())
        }
    };

    counts[0] = Count::ONE;
    for vertex in 0..sink {
        report(vertex)?;
        for (from, to) in slots.steps(vertex) {
            counts[to] = counts[to].plus(counts[from]);
        }
    }
    let at_sink = &mut counts[slots.starts[sink]..];
    let total = at_sink.iter().copied().fold(Count::ZERO, Count::plus);
    at_sink.fill(Count::ONE);

    // On the way back, the number of endings takes the place of that of beginnings.
    let (mut shares, mut beginnings) = (Vec::new(), Vec::new());
    for vertex in (1..sink).rev() {
        report(2 * sink - vertex)?;
        let own = slots.starts[vertex]..slots.starts[vertex + 1];
        beginnings.clear();
        beginnings.extend_from_slice(&counts[own.clone()]);
        counts[own.clone()].fill(Count::ZERO);
        for (from, to) in slots.steps(vertex) {
            counts[from] = counts[from].plus(counts[to]);
        }
        let place = graph.vertices[vertex].unpack();
        let paths = beginnings
            .iter()
            .zip(&counts[own])
            .map(|(&before, &after)| before.times(after));
        let paths = paths.fold(Count::ZERO, Count::plus);
        if place.pref == place.suff && paths.significand > 0.0 {
            memory.push(&mut shares, (place.pref, paths.over(total).min(1.0)))?;
        }
    }
    shares.sort_unstable_by_key(|(at, _)| (at.i, at.j));
    Ok(shares)
}

/// Where the counts of each vertex are.
struct Slots<'a> {
    graph: &'a Reachable,
    starts: Vec<usize>,
}

impl Slots<'_> {
    /// For each edge of `vertex` and each length that is useful at both its ends, the two slots.
    fn steps(&self, vertex: usize) -> impl Iterator<Item = (usize, usize)> {
        let slot = |vertex: usize, length: u32| {
            self.starts[vertex] + (length - self.graph.lengths[vertex].start) as usize
        };
        self.graph.children(vertex).flat_map(move |child| {
            let (here, there) = (&self.graph.lengths[vertex], &self.graph.lengths[child]);
            let lengths = here.start.max(there.start.saturating_sub(1))..here.end;
            lengths.map(move |length| (slot(vertex, length), slot(child, length + 1)))
        })
    }
}

/// `significand` × 2^(256 × `scale`). The sweep's own floats are too coarse to tell a share of 1 from one
/// just below it.
#[derive(Clone, Copy)]
struct Count {
    significand: f64,
    scale: i32,
}

impl Count {
    const ZERO: Self = Self {
        significand: 0.0,
        scale: 0,
    };
    const ONE: Self = Self {
        significand: 1.0,
        scale: 0,
    };
    const BASE: f64 = f64::from_bits((1023 + 256) << 52);

    fn new(significand: f64, scale: i32) -> Self {
        match significand {
            0.0 => Self::ZERO,
            Self::BASE.. => Self {
                significand: significand / Self::BASE,
                scale: scale + 1,
            },
            _ => Self { significand, scale },
        }
    }

    /// The significand at a scale that is no less.
    fn at_scale(self, scale: i32) -> f64 {
        match scale - self.scale {
            0 => self.significand,
            steps => self.significand / Self::BASE.powi(steps.min(3)),
        }
    }

    fn plus(self, other: Self) -> Self {
        let scale = self.scale.max(other.scale);
        Self::new(self.at_scale(scale) + other.at_scale(scale), scale)
    }

    fn times(self, other: Self) -> Self {
        Self::new(
            self.significand * other.significand,
            self.scale + other.scale,
        )
    }

    fn over(self, whole: Self) -> f64 {
        self.at_scale(whole.scale) / whole.significand
    }
}
