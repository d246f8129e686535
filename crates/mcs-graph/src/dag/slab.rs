//! Large zeroed arrays that cost nothing until they are written, on huge pages where there are any.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use bytemuck::Pod;
use memmap2::MmapMut;

#[derive(Debug)]
pub(super) struct Slab<T>(MmapMut, PhantomData<T>);

impl<T: Pod> Slab<T> {
    pub(super) fn zeroed(len: usize) -> Option<Self> {
        let map = MmapMut::map_anon(len.checked_mul(size_of::<T>())?).ok()?;
        // Faults on small pages would take a third of the time of a build. Without huge ones it is only slower.
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        Some(Self(map, PhantomData))
    }
}

impl<T: Pod> Deref for Slab<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        bytemuck::cast_slice(&self.0)
    }
}

impl<T: Pod> DerefMut for Slab<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        bytemuck::cast_slice_mut(&mut self.0)
    }
}
