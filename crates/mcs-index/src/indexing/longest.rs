//! The LCSs of three or more sequences, without witnesses: an LCS is always maximal.
//!
//! A state is the position that a prefix has reached in each sequence, and its length. A search gives a
//! length that can be reached, and a state is dropped if some pair of sequences has too little left for it.

use mcs_core::{Context, Match, Position, Result, Sequences};
use mcs_lcs::{SuffixLengths, Window};
use rustc_hash::FxHashMap;

use super::layered::from_states;
use super::space::{Direction, Frontier, Quad, Space, level};
use crate::dag::{Dag, Shape};

/// Of more sequences, each is paired only with the next one.
const ALL_PAIRS_UP_TO: usize = 8;

/// A DAG of all LCSs and some common subsequences that are a little shorter.
pub(crate) fn of_long_subsequences(
    sequences: &Sequences,
    shape: Shape,
    context: &Context,
) -> Result<Dag> {
    let floor = mcs_lcs::find(&sequences.iter().collect::<Vec<_>>(), 1, context)?
        .mcs
        .len();
    let space = Space::new(sequences, context)?;
    let pairs = pair_tables(sequences, &space.order, floor, context)?;
    let can_gain = |point: &[Quad], needed: usize| {
        let on = |axis: usize| point.as_flattened()[axis] as Position;
        pairs.iter().all(|([a, b], window)| {
            window.rest(Match {
                i: on(*a),
                j: on(*b),
            }) >= needed
        })
    };
    let coordinates = 4 * space.end().len();
    let (mut frontier, mut child) = (Frontier::default(), Vec::new());
    from_states(
        shape,
        &vec![0; coordinates + 1],
        shape.max_len,
        context,
        |states, edges| {
            // Of the prefixes that end at one point, only the longest can begin an LCS.
            let mut longest = FxHashMap::<&[u32], u32>::default();
            for state in states {
                let length = longest.entry(&state[..coordinates]).or_default();
                *length = state[coordinates].max(*length);
            }
            for (index, state) in states.iter().enumerate() {
                let (point, length) = (&state[..coordinates], state[coordinates]);
                if length < longest[point] {
                    edges.abandon_state(index)?;
                    continue;
                }
                space.nearest(
                    bytemuck::cast_slice(point),
                    Direction::Forward,
                    &mut frontier,
                );
                let needed = floor.saturating_sub(length as usize + 1);
                let mut steps: Vec<_> = frontier
                    .matches()
                    .filter(|(_, next)| can_gain(next, needed))
                    .collect();
                steps.sort_unstable_by_key(|&(symbol, _)| symbol);
                for &(symbol, next) in &steps {
                    child.clear();
                    child.extend_from_slice(bytemuck::cast_slice(next));
                    child.push(length + 1);
                    edges.add(level(next), symbol, &child)?;
                }
                if steps.is_empty() && (length as usize) < floor {
                    edges.abandon_state(index)?;
                } else {
                    edges.finish_state(index)?;
                }
            }
            Ok(())
        },
    )
}

/// The axes of some pairs of sequences, each with its whole table loaded.
fn pair_tables(
    sequences: &Sequences,
    order: &[usize],
    floor: usize,
    context: &Context,
) -> Result<Vec<([usize; 2], Window)>> {
    let partners = if order.len() <= ALL_PAIRS_UP_TO {
        order.len()
    } else {
        1
    };
    let mut tables = Vec::new();
    for a in 0..order.len() {
        for b in (a + 1..order.len()).take(partners) {
            let pair = sequences
                .pair_of(order[a], order[b])
                .expect("each axis has a sequence");
            let mut window = SuffixLengths::at_least(&pair, floor, context)?.window();
            window.load(0..pair.end().i, 0, context)?;
            tables.push(([a, b], window));
        }
    }
    Ok(tables)
}
