//! [`Basic`] as an [`Enumerator`], which can also start in the middle of the list.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use mcs_core::{Enumerator, Error, Result, Spelling, Symbol};

use super::{Basic, lines};
use crate::extender::Extender;

impl<E: Extender> Enumerator for Basic<E> {
    fn next_mcs(&mut self) -> Option<&[Symbol]> {
        self.next_result()
    }

    fn is_lexicographic(&self) -> bool {
        E::ORDERED
    }

    fn seek(&mut self, prefix: &[Symbol], after: Option<&[Symbol]>) -> Result<()> {
        self.symbols.clear();
        self.forks.clear();
        self.unvisited = self.extender.start();
        self.required = prefix.to_vec();
        after.map_or(Ok(()), |bound| self.skip_through(bound))
    }

    fn write_lines(
        &mut self,
        spelling: &Spelling,
        limit: u64,
        sink: &mut dyn FnMut(&[u8]) -> ControlFlow<()>,
    ) -> u64 {
        lines::write(self, spelling, limit, sink)
    }
}

impl<E: Extender> Basic<E> {
    /// Leaves the walk where it would be just after `bound`.
    ///
    /// It visits only the prefixes of `bound`, so the branches before those cost one step each. In
    /// lexicographic order, the first branch that is greater than `bound` is where the list goes on.
    fn skip_through(&mut self, bound: &[Symbol]) -> Result<()> {
        while let Some(state) = self.step() {
            // All symbols but the last are those of `bound`.
            let len = self.symbols.len();
            let order = match len {
                0 => Ordering::Equal,
                _ => self.symbols.get(len - 1).cmp(&bound.get(len - 1)),
            };
            if order.is_gt() && E::ORDERED {
                self.unvisited = Some(state);
                return Ok(());
            }
            if order.is_eq() && self.visit(state) && len == bound.len() {
                return Ok(());
            }
        }
        if E::ORDERED {
            Ok(())
        } else {
            Err(Error::NotAResult)
        }
    }
}
