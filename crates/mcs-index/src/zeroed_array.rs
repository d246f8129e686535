//! An array of zeros that is charged to the budget only as far as it has been written.
//!
//! A builder knows only a bound on the size of its DAG, and a vector that grows would be copied. So a large
//! array is mapped from the system, which backs a page with memory when it is first written. The memory
//! also goes straight back to the system when the array is dropped.

use std::ops::{Deref, Range};

use bytemuck::Pod;
use mcs_core::{BudgetVec, Context, Error, Reservation, Result};
use memmap2::MmapMut;

/// The bytes in a huge page. A mapped array takes memory in such steps.
pub(crate) const HUGE_PAGE: usize = 2 << 20;

/// It reads like a slice, and is changed through [`write`](Self::write).
#[derive(Debug)]
pub(crate) enum ZeroedArray<T> {
    /// For less than a huge page, and on systems that cannot map.
    Heap(BudgetVec<T>),
    Mapped {
        map: MmapMut,
        written: Reservation,
    },
}

impl<T: Pod> ZeroedArray<T> {
    pub(crate) fn new(what: &'static str, len: usize, context: &Context) -> Result<Self> {
        let bytes = len.saturating_mul(size_of::<T>());
        if bytes < HUGE_PAGE || !cfg!(any(unix, windows)) {
            return BudgetVec::filled(what, len, T::zeroed(), context).map(Self::Heap);
        }
        let needed = context.budget().used().saturating_add(bytes);
        let map = MmapMut::map_anon(bytes).map_err(|_| Error::Memory { what, needed })?;
        // Faults on small pages would take a third of the time of a build. Without huge ones it is only slower.
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        Ok(Self::Mapped {
            map,
            written: context.reserve(what, 0)?,
        })
    }

    /// The items in `range`, to be written. All pages up to its end are charged from now on.
    pub(crate) fn write(&mut self, range: Range<usize>) -> Result<&mut [T]> {
        match self {
            Self::Heap(items) => Ok(&mut items[range]),
            Self::Mapped { map, written } => {
                let bytes = (range.end * size_of::<T>())
                    .next_multiple_of(HUGE_PAGE)
                    .min(map.len());
                if bytes > written.bytes() {
                    written.resize(bytes)?;
                }
                Ok(&mut bytemuck::cast_slice_mut(map)[range])
            }
        }
    }
}

impl<T: Pod> Deref for ZeroedArray<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Heap(items) => items,
            Self::Mapped { map, .. } => bytemuck::cast_slice(map),
        }
    }
}
