//! Algorithm Basic straight into text: only the changed end of a result is spelled again.

use std::ops::ControlFlow;

use mcs_core::{Spelling, Symbol};

use super::tails::{TAIL, Tail, Tails};
use super::{Basic, Extender};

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
    let (mut line, mut batch) = (
        Line {
            bytes: Vec::new(),
            ends: vec![0],
        },
        Batch::default(),
    );
    let mut tails = if E::MEMOISE {
        Tails::new(&walk.context)
    } else {
        None
    };
    let (mut written, mut last_len) = (0, 0);
    while written < limit {
        let Some(state) = walk.step() else { break };
        line.follow(&walk.symbols, spelling);
        // The last result tells how far away the end is likely to be.
        let is_near_end = line.bytes.len() + TAIL * 3 / 4 >= last_len && line.bytes.len() < BATCH;
        let is_free = walk.symbols.len() >= walk.required.len().max(1);
        let endings = match &mut tails {
            Some(tails) if written >= WARM_UP && is_near_end && is_free => {
                tails.of(state, &mut walk.extender, spelling)
            }
            _ => None,
        };
        match endings.filter(|endings| endings.len() as u64 <= limit - written) {
            Some(endings) => {
                last_len = batch.add(&line.bytes, endings);
                written += endings.len() as u64;
            }
            None if walk.open(state) => {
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

/// Finished lines. The buffer is longer than the text, so that copies can have a fixed size.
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
