//! `--resume FILE`: what an earlier run has left in a file. Nothing is ever taken out of it.

use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use mcseq::{Context, Reservation};

use crate::failure::{Failure, Outcome};

#[derive(Default)]
pub(super) struct Written {
    /// The whole results, and the bytes in all.
    pub(super) results: u64,
    pub(super) bytes: u64,
    /// The last whole result, and what follows it.
    pub(super) last: Vec<u8>,
    pub(super) cut_off: Vec<u8>,
    _memory: Option<Reservation>,
}

/// Opens the file to add to it, and makes it if it is not there. A result has `lines` lines.
pub(super) fn open(path: &Path, lines: u64, context: &Context) -> Outcome<(File, Written)> {
    let failed = |error: io::Error| Failure::Bad(error.to_string());
    if path.metadata().is_ok_and(|about| !about.is_file()) {
        return Err(Failure::Bad("it is not a regular file".into()));
    }
    let mut file = File::options()
        .read(true)
        .append(true)
        .create(true)
        .open(path)
        .map_err(failed)?;
    // Some file systems have no locks, and the list is still worth writing there.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(Failure::Bad("another process is writing to it".into()));
    }
    let (results, [start, end], bytes) = scan(&file, lines).map_err(failed)?;
    let memory = context.reserve(
        "the last result",
        ((bytes - start) as usize).saturating_mul(12),
    )?;
    let mut last = Vec::new();
    file.seek(SeekFrom::Start(start))
        .and_then(|_| (&file).take(bytes - start).read_to_end(&mut last))
        .map_err(failed)?;
    let cut_off = last.split_off(last.len().min((end - start) as usize));
    Ok((
        file,
        Written {
            results,
            bytes,
            last,
            cut_off,
            _memory: Some(memory),
        },
    ))
}

/// The number of whole results, where the last starts and ends, and the size of the file.
fn scan(file: &File, lines_per_result: u64) -> io::Result<(u64, [u64; 2], u64)> {
    let mut reader = BufReader::with_capacity(1 << 16, file);
    let (mut lines, mut last, mut offset) = (0, [0; 2], 0);
    loop {
        let chunk = reader.fill_buf()?;
        if chunk.is_empty() {
            return Ok((lines / lines_per_result, last, offset));
        }
        // Only the last few line ends of a chunk can matter, so the others are just counted.
        let count = chunk.iter().filter(|&&byte| byte == b'\n').count() as u64;
        let ends = chunk
            .iter()
            .enumerate()
            .rev()
            .filter(|&(_, &byte)| byte == b'\n');
        let numbered = ends.zip((lines + 1..=lines + count).rev());
        let ends: Vec<_> = numbered
            .filter(|(_, line)| line % lines_per_result == 0)
            .take(2)
            .collect();
        for ((at, _), _) in ends.into_iter().rev() {
            last = [last[1], offset + at as u64 + 1];
        }
        let len = chunk.len();
        (lines, offset) = (lines + count, offset + len as u64);
        reader.consume(len);
    }
}
