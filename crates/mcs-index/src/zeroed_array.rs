//! Large zeroed arrays that cost nothing until they are written, on huge pages where there are any.

use std::ops::{Deref, DerefMut};

use bytemuck::Pod;
use memmap2::MmapMut;

/// Mapping costs two system calls, and a huge page for each array, so small arrays are on the heap. Where
/// there is no such call, all are.
const MAPPED_FROM: usize = if cfg!(any(unix, windows)) {
    1 << 21
} else {
    usize::MAX
};

#[derive(Debug)]
pub(crate) enum Slab<T> {
    Heap(Vec<T>),
    Mapped(MmapMut),
}

impl<T: Pod> Slab<T> {
    pub(crate) fn zeroed(len: usize) -> Option<Self> {
        let bytes = len.checked_mul(size_of::<T>())?;
        if bytes < MAPPED_FROM {
            let mut items = Vec::new();
            items.try_reserve_exact(len).ok()?;
            items.resize(len, T::zeroed());
            return Some(Self::Heap(items));
        }
        let map = MmapMut::map_anon(bytes).ok()?;
        // Faults on small pages would take a third of the time of a build. Without huge ones it is only slower.
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        Some(Self::Mapped(map))
    }
}

impl<T: Pod> Deref for Slab<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Heap(items) => items,
            Self::Mapped(map) => bytemuck::cast_slice(map),
        }
    }
}

impl<T: Pod> DerefMut for Slab<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Heap(items) => items,
            Self::Mapped(map) => bytemuck::cast_slice_mut(map),
        }
    }
}
