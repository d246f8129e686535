//! Shows that there are too many suff-matches, without finding them all.
//!
//! Walkers go backward from the end at random, each on its own. Among N places two of them meet with a
//! chance of 1/N or more, whatever the odds of each place. So if few meet, there are many places. Unlike a
//! forecast, this says nothing of input that it has not seen.

use std::hash::BuildHasher;

use mcs_core::{Context, Error, Result};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxBuildHasher;

use crate::dag::Shape;
use crate::indexing::space::{Direction, Frontier, Space};

/// The look-ups after which it gives up: about a second.
const PATIENCE: usize = 300_000_000;

/// If the suff-matches fitted, this many pairs of walkers would meet on average, and hardly ever only a few.
const MEETINGS: f64 = 25.0;
const FEW: usize = 3;

pub(super) fn refuse_if_too_many(space: &Space, shape: Shape, context: &Context) -> Result<()> {
    let (end, limit) = (space.end(), context.budget().limit());
    // Each point is stored twice while the graph is renumbered.
    let fitting = limit / (2 * size_of_val(end) + 24);
    let walkers = (2.0 * MEETINGS * fitting as f64).sqrt() as usize + 2;
    let steps = PATIENCE
        / walkers
            .saturating_mul(space.axis_count() * space.alphabet_size())
            .max(1);
    let Ok(_memory) = context.reserve(shape.what, walkers.saturating_mul(size_of_val(end) + 8))
    else {
        return Ok(());
    };
    let mut points = end.repeat(if steps > 0 { walkers } else { 0 });
    let (mut frontier, mut random) = (Frontier::default(), ChaCha8Rng::seed_from_u64(0));
    for step in 0..steps.min(shape.max_len) {
        context.report("sizing up the index", step, steps)?;
        for point in points.chunks_exact_mut(end.len()) {
            space.nearest(point, Direction::Backward, &mut frontier);
            let choice = random.random_range(0..frontier.matches().len().max(1) as u32);
            if let Some((_, next)) = frontier.matches().nth(choice as usize) {
                point.copy_from_slice(next);
            }
        }
        let mut places: Vec<_> = points
            .chunks_exact(end.len())
            .map(|point| FxBuildHasher.hash_one(point))
            .collect();
        places.sort_unstable();
        if places.windows(2).filter(|two| two[0] == two[1]).count() <= FEW {
            return Err(Error::Memory {
                what: shape.what,
                needed: limit.saturating_add(1),
            });
        }
    }
    Ok(())
}
