//! Buffers that a hot loop writes by index, and that only ever grow.

use mcs_core::{BudgetVec, Result};

/// The first `len` items of `buffer`, with whatever was left in them. Items that it lacks are `filler`.
#[inline]
pub fn scratch<T: Clone>(buffer: &mut BudgetVec<T>, len: usize, filler: T) -> Result<&mut [T]> {
    if buffer.len() < len {
        grow(buffer, len, filler)?;
    }
    Ok(&mut buffer[..len])
}

#[cold]
fn grow<T: Clone>(buffer: &mut BudgetVec<T>, len: usize, filler: T) -> Result<()> {
    buffer.resize(len, filler)
}
