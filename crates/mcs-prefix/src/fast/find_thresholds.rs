//! Chooses among three ways to find the same thresholds.
//!
//! The near-linear method is by far the fastest on most inputs, but long runs of one symbol can make it
//! slower than the paper's. So it counts its work, and past an allowance a quadratic method takes over.

use mcs_core::{Context, NextPrev, Result};

use super::{bit_parallel, near_linear};
use crate::grid::Grid;
use crate::paper::update_suff2;
use crate::thresholds::Thresholds;

/// Up to so many symbols, the bit-parallel method beats the paper's.
const FEW_SYMBOLS: u64 = 64;

/// In near-linear time on most inputs, and O(n²) on all.
pub(super) fn find_thresholds(grid: &Grid<impl NextPrev>, context: &Context) -> Result<Thresholds> {
    let (rows, columns) = (grid.pair.x().len() as u64, grid.pair.y().len() as u64);
    let sigma = grid.pair.alphabet_size() as u64;
    // A part of what the quadratic method would take, and enough for any ordinary short input.
    let allowance = match sigma {
        ..=FEW_SYMBOLS => rows * columns / 64 * (8 + sigma) / 256 + 32 * (rows + columns),
        _ => rows * columns / 8 + 64 * (rows + columns),
    };
    match near_linear::thresholds(grid, allowance, context)? {
        Some(thresholds) => Ok(thresholds),
        None if sigma <= FEW_SYMBOLS => bit_parallel::thresholds(grid, context),
        None => update_suff2::thresholds(grid, context),
    }
}

#[cfg(test)]
mod tests {
    use mcs_benches::inputs::{Family, awkward_pairs};

    use super::*;

    fn assert_all_agree(inputs: &[Vec<u32>; 2], allowance: u64) {
        let (grid, context) = (Grid::of(inputs), Context::default());
        let expected = update_suff2::thresholds(&grid, &context).unwrap();
        let near_linear = near_linear::thresholds(&grid, allowance, &context).unwrap();
        let bit_parallel = bit_parallel::thresholds(&grid, &context).unwrap();
        for found in [near_linear.expect("the allowance suffices"), bit_parallel] {
            assert_eq!(*found.of_diagonal, *expected.of_diagonal, "{inputs:?}");
        }
    }

    #[test]
    fn the_quick_methods_agree_with_update_suff2() {
        for len in [7, 30, 400] {
            for inputs in awkward_pairs(len, 1) {
                assert_all_agree(&inputs, u64::MAX);
            }
        }
    }

    #[test]
    fn blocks_of_one_symbol_cost_the_near_linear_method_little() {
        const LEN: usize = 8000;
        for starts in [[800, 6400], [6400, 800], [3000, 5500], [0, 7600]] {
            let mut inputs = Family::Random.pair(LEN, 4, 1);
            for (input, start) in inputs.iter_mut().zip(starts) {
                input[start..start + 400].fill(4);
            }
            assert_all_agree(&inputs, 40 * LEN as u64);
        }
    }

    #[test]
    fn the_near_linear_method_gives_up_past_its_allowance() {
        let grid = Grid::of(&["abcabcab", "bacbacba"]);
        assert!(
            near_linear::thresholds(&grid, 1, &Context::default())
                .unwrap()
                .is_none()
        );
    }
}
