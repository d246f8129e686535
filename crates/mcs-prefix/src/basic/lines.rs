//! Algorithm Basic straight into text.
//!
//! Spelling each result anew would take longer than finding it. Two results in a row differ only near their
//! ends, so the text of the current prefix is kept, and only its last symbol is spelled at each step. Close
//! to the end, the walk does not go down at all: it copies the prefix in front of each of the state's
//! remembered endings (see `tails.rs`).

use std::ops::ControlFlow;

use mcs_core::{Spelling, Symbol};

use super::Basic;
use super::tails::{TAIL, Tail, Tails};
use crate::extender::Extender;

/// The bytes in a batch: few enough to stay in the cache until they are written.
const BATCH: usize = 1 << 16;

/// The results that go out one by one, so that the first ones wait neither for a batch nor for tails.
const WARM_UP: u64 = 64;

pub(super) fn write<E: Extender>(
    walk: &mut Basic<E>,
    spelling: &Spelling,
    limit: u64,
    sink: &mut dyn FnMut(&[u8]) -> ControlFlow<()>,
) -> u64 {
    let (mut line, mut batch) = (Line::new(), Batch::default());
    let mut tails = E::MEMOISE.then(|| Tails::new(&walk.context)).flatten();
    let (mut written, mut last_len) = (0, 0);
    while written < limit {
        let Some(state) = walk.step() else { break };
        line.follow(&walk.symbols, spelling);
        // The last result tells how far away the end is likely to be.
        let is_near_end = line.bytes.len() + TAIL * 3 / 4 >= last_len && line.bytes.len() < BATCH;
        // Endings know nothing of a required prefix, and each starts with a separator.
        let takes_any_ending = walk.symbols.len() >= walk.required.len().max(1);
        let endings = match &mut tails {
            Some(tails) if written >= WARM_UP && is_near_end && takes_any_ending => {
                tails.of(state, &mut walk.extender, spelling)
            }
            _ => None,
        };
        match endings.filter(|endings| endings.len() as u64 <= limit - written) {
            // The prefix is not visited, so the next step passes over all that lies below it.
            Some(endings) => {
                last_len = batch.add(&line.bytes, endings);
                written += endings.len() as u64;
            }
            None if walk.visit(state) => {
                last_len = batch.add(&line.bytes, &[Tail::LINE_END]);
                written += 1;
            }
            None => continue,
        }
        if (batch.len >= BATCH || written < WARM_UP) && sink(batch.take()).is_break() {
            return written;
        }
    }
    if batch.len > 0 {
        let _ = sink(batch.take());
    }
    written
}

/// The text of the current prefix, and where each of its prefixes ends.
struct Line {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Line {
    fn new() -> Self {
        Self {
            bytes: Vec::new(),
            ends: vec![0],
        }
    }

    /// Catches up with `symbols`, of which only the last can differ from those spelled so far.
    #[inline]
    fn follow(&mut self, symbols: &[Symbol], spelling: &Spelling) {
        self.ends.truncate(symbols.len().max(1));
        let kept = self.ends.len() - 1;
        self.bytes.truncate(self.ends[kept]);
        for (at, &symbol) in symbols.iter().enumerate().skip(kept) {
            self.bytes
                .extend_from_slice(spelling.piece(symbol, at == 0));
            self.ends.push(self.bytes.len());
        }
    }
}

/// Finished lines, in the first `len` bytes of `buffer`.
///
/// A copy of a fixed size is far faster than one of any size. So short heads and all tails are copied with
/// their padding, which the next copy overwrites.
#[derive(Default)]
struct Batch {
    buffer: Vec<u8>,
    len: usize,
}

impl Batch {
    /// Appends `head` with each of `tails`, and returns the length of the last line.
    #[inline]
    fn add(&mut self, head: &[u8], tails: &[Tail]) -> usize {
        const SHORT: usize = 64;
        let room = self.len + tails.len() * (head.len() + TAIL) + SHORT;
        if self.buffer.len() < room {
            self.buffer.resize(room, 0);
        }
        let mut padded = [0; SHORT];
        if head.len() <= SHORT {
            padded[..head.len()].copy_from_slice(head);
            self.copy(&padded, head.len(), tails);
        } else {
            self.copy(head, head.len(), tails);
        }
        head.len() + tails.last().map_or(0, Tail::len)
    }

    #[inline(always)]
    fn copy(&mut self, padded_head: &[u8], head_len: usize, tails: &[Tail]) {
        let (buffer, mut at) = (&mut self.buffer[..], self.len);
        for tail in tails {
            buffer[at..][..padded_head.len()].copy_from_slice(padded_head);
            buffer[at + head_len..][..TAIL].copy_from_slice(tail.padded());
            at += head_len + tail.len();
        }
        self.len = at;
    }

    fn take(&mut self) -> &[u8] {
        &self.buffer[..std::mem::take(&mut self.len)]
    }
}
