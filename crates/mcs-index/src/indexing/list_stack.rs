//! A stack of lists whose memory goes back to the system as it shrinks.
//!
//! The index grows while the recording that it is made from shrinks. The allocator would hold on to the
//! recording's many small parts, so that the peak were the sum of the two.

use std::ops::Range;

use crate::slab::Slab;

/// The words in a huge page.
const FULL_SLAB: usize = 1 << 19;

#[derive(Default)]
pub(super) struct Shelf {
    slabs: Vec<Slab<u32>>,
    /// How much of the last slab is used.
    used: usize,
}

/// Where a list lies on its shelf.
pub(super) struct Place {
    slab: usize,
    words: Range<usize>,
}

impl Shelf {
    /// `None` if the system has no memory for it.
    pub(super) fn put(&mut self, list: &[u32]) -> Option<Place> {
        let room = self.slabs.last().map(|slab| slab.len());
        if room.is_none_or(|room| self.used + list.len() > room) {
            // Small recordings stay small, and little is wasted behind long lists.
            let wanted = (8 * room.unwrap_or(128)).min(FULL_SLAB);
            let len = if list.len() > wanted / 4 && wanted == FULL_SLAB {
                list.len()
            } else {
                wanted.max(list.len())
            };
            self.slabs.push(Slab::zeroed(len)?);
            self.used = 0;
        }
        let (slab, words) = (self.slabs.len() - 1, self.used..self.used + list.len());
        self.slabs[slab][words.clone()].copy_from_slice(list);
        self.used = words.end;
        Some(Place { slab, words })
    }

    pub(super) fn get(&self, place: &Place) -> &[u32] {
        &self.slabs[place.slab][place.words.clone()]
    }

    /// Lets go of a list and of all that were put after it.
    pub(super) fn clear_from(&mut self, place: &Place) {
        self.slabs
            .truncate(place.slab + usize::from(place.words.start > 0));
    }
}
