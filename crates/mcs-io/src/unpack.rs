//! gzip, zstd, xz, LZMA and bzip2 as one reader.
//!
//! A packed file is a row of *members*, each complete in itself, perhaps with padding between and after them.
//! `cat` of packed files makes such a row, and so does `bgzip`. The decoders come from crates. This module starts
//! one for each member, keeps its memory in bounds, and tells a file that is cut off from one that is damaged.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use flate2::bufread::GzDecoder;
use lzma_rust2::{LzmaReader, XzReader};
use mcs_core::Context;
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use crate::error::Error;
use crate::remedy::Setting;

/// Enough of a member's start to tell its packing and its window.
const HEADER_LEN: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Packing {
    Gzip,
    Zstd,
    Xz,
    Lzma,
    Bzip2,
}

impl Packing {
    pub(crate) fn of(head: &[u8]) -> Option<Self> {
        match head {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, ..] => Some(Self::Bzip2),
            _ => lzma_window(head).map(|_| Self::Lzma),
        }
    }

    /// What an error on memory calls its window.
    fn window_name(self) -> &'static str {
        match self {
            Self::Zstd => "the window of this zstd data",
            Self::Lzma => "the window of this LZMA data",
            _ => "the window of this xz data",
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Zstd => "zstd",
            Self::Xz => "xz",
            Self::Lzma => "LZMA",
            Self::Bzip2 => "bzip2",
        }
    }
}

/// The window of an LZMA member, if `head` starts one. The format has no magic number, so this goes by the values
/// that packers write: a byte of properties, the window, the unpacked size and a zero.
fn lzma_window(head: &[u8]) -> Option<u64> {
    const USUAL_PROPERTIES: u8 = 0x5d;
    let &[properties, a, b, c, d, ref size @ .., 0] = head.first_chunk::<14>()? else {
        return None;
    };
    let (window, size) = (u32::from_le_bytes([a, b, c, d]), u64::from_le_bytes(*size));
    let is_round = window >= 1 << 12 && window % (1 << 11) == 0;
    let is_streamed = size == u64::MAX && properties < 9 * 5 * 5;
    let has_size = size < 1 << 38 && properties == USUAL_PROPERTIES;
    (is_round && (is_streamed || has_size)).then_some(window.into())
}

/// The window of the first block of an xz member. It is the one property of the filter LZMA2.
fn xz_window(head: &[u8]) -> Option<u64> {
    head.get(12..)?.windows(3).find_map(|filter| match *filter {
        [0x21, 1, size @ 0..=40] => Some((2 + u64::from(size % 2)) << (size / 2 + 11)),
        _ => None,
    })
}

/// The window of a zstd member. A member that states none is a single segment, and its window is all of it.
fn zstd_window(head: &[u8]) -> Option<u64> {
    const SINGLE_SEGMENT: u8 = 1 << 5;
    let &[_, _, _, _, flags, window] = head.first_chunk()?;
    let base = 1u64 << (10 + window / 8);
    (flags & SINGLE_SEGMENT == 0).then_some(base + base / 8 * u64::from(window % 8))
}

enum Decoder<R: Read> {
    /// Between two members.
    None(Packed<R>),
    Gzip(Box<GzDecoder<Packed<R>>>),
    Zstd(Box<FrameDecoder>, Packed<R>),
    Xz(Box<XzReader<Packed<R>>>),
    Lzma(Box<LzmaReader<Packed<R>>>),
    Bzip2(bzip2::bufread::BzDecoder<Packed<R>>),
}

/// Reads the content of all members.
pub(crate) struct Unpacked<R: Read> {
    /// `None` after the end or an error.
    decoder: Option<Decoder<R>>,
    /// The packing of the current member, and how many bytes have come out of it.
    packing: Packing,
    member_len: u64,
    /// How much of its latest output the decoder must remember, as the member states it.
    window: u64,
    /// How much it may remember. That is half the budget, since its buffer grows by doubling.
    max_memory: u64,
    /// Whether the last member was a BGZF block with content. Such a file must end with an empty block.
    awaits_bgzf_end: bool,
}

impl<R: Read> Unpacked<R> {
    pub(crate) fn new(packing: Packing, bytes: R, context: &Context) -> Self {
        Self {
            decoder: Some(Decoder::None(Packed::new(bytes))),
            packing,
            member_len: 0,
            window: 0,
            max_memory: (context.budget().limit() as u64 / 2).max(8 << 20),
            awaits_bgzf_end: false,
        }
    }

    /// Goes on from a member that has ended to the next, if there is one.
    fn next_member(&mut self, ended: Decoder<R>) -> io::Result<Option<Decoder<R>>> {
        if let Decoder::Gzip(gzip) = &ended {
            let extra = gzip.header().and_then(|header| header.extra());
            let is_bgzf =
                extra.is_some_and(|extra| extra.windows(4).any(|field| field == b"BC\x02\0"));
            if self.awaits_bgzf_end && !is_bgzf {
                return Err(cut_off_bgzf());
            }
            self.awaits_bgzf_end = is_bgzf && self.member_len > 0;
        }
        let mut packed = ended.into_packed();
        packed.skip_padding()?;
        let head = packed.peek(HEADER_LEN)?.to_vec();
        match Packing::of(&head) {
            packing if self.awaits_bgzf_end && packing != Some(Packing::Gzip) => {
                Err(cut_off_bgzf())
            }
            Some(packing) => {
                (self.packing, self.member_len) = (packing, 0);
                self.start_decoder(&head, packed)
                    .map(Some)
                    .map_err(|error| {
                        let is_cut_off =
                            head.len() < 18 || error.kind() == ErrorKind::UnexpectedEof;
                        self.explain(error, is_cut_off)
                    })
            }
            None if head.is_empty() => Ok(None),
            None => Err(bad_data(format!(
                "extra bytes follow the complete {} data",
                self.packing.name()
            ))),
        }
    }

    fn start_decoder(&mut self, head: &[u8], mut packed: Packed<R>) -> io::Result<Decoder<R>> {
        self.window = match self.packing {
            Packing::Gzip | Packing::Bzip2 => 0,
            Packing::Zstd => zstd_window(head).unwrap_or(0),
            Packing::Xz => xz_window(head).unwrap_or(0),
            Packing::Lzma => lzma_window(head).unwrap_or(0),
        };

        // This stops a later block of xz that states a larger window than the first.
        let max_kibibytes =
            u32::try_from(self.window.max(self.max_memory) / 1024 + 8192).unwrap_or(u32::MAX);
        Ok(match (self.packing, head) {
            (Packing::Gzip, _) => Decoder::Gzip(Box::new(GzDecoder::new(packed))),
            // A skippable frame, which has no content.
            (Packing::Zstd, &[0x50..=0x5f, _, _, _, a, b, c, d, ..]) => {
                packed.skip(8 + u64::from(u32::from_le_bytes([a, b, c, d])))?;
                Decoder::None(packed)
            }
            (Packing::Zstd, _) => {
                let mut frame = Box::new(FrameDecoder::new());
                frame.set_max_window_size(u64::MAX);
                frame.init(&mut packed).map_err(io::Error::other)?;
                self.window = zstd_window(head).unwrap_or(frame.content_size());
                Decoder::Zstd(frame, packed)
            }
            (Packing::Xz, _) => Decoder::Xz(Box::new(XzReader::new_mem_limit(
                packed,
                false,
                max_kibibytes,
            ))),
            (Packing::Lzma, _) => Decoder::Lzma(Box::new(LzmaReader::new_mem_limit(
                packed,
                max_kibibytes,
                None,
            )?)),
            (Packing::Bzip2, _) => Decoder::Bzip2(bzip2::bufread::BzDecoder::new(packed)),
        })
    }

    /// How long the current member may get.
    ///
    /// Packers often state a window far larger than the content, and the decoders allocate it only as it fills. So
    /// a window that is too large is no fault until the content is too.
    fn max_member_len(&self) -> u64 {
        if self.window > self.max_memory {
            self.max_memory
        } else {
            u64::MAX
        }
    }

    fn read_member(&mut self, decoder: &mut Decoder<R>, buffer: &mut [u8]) -> io::Result<usize> {
        let len = match decoder {
            Decoder::None(_) => 0,
            Decoder::Gzip(gzip) => gzip.read(buffer)?,
            Decoder::Zstd(frame, packed) => {
                read_zstd(frame, packed, self.max_member_len(), buffer)?
            }
            Decoder::Xz(xz) => xz.read(buffer)?,
            Decoder::Lzma(lzma) => lzma.read(buffer)?,
            Decoder::Bzip2(bzip2) => bzip2.read(buffer)?,
        };
        self.member_len += len as u64;
        match self.member_len > self.max_member_len() {
            true => Err(ErrorKind::OutOfMemory.into()),
            false => Ok(len),
        }
    }

    /// Puts a decoder's error in the user's terms.
    fn explain(&self, error: io::Error, is_cut_off: bool) -> io::Error {
        let name = self.packing.name();
        let is_of_outer_layer = error.get_ref().is_some_and(|inner| inner.is::<Error>());
        if error.raw_os_error().is_some() || is_of_outer_layer {
            error
        } else if error.kind() == ErrorKind::OutOfMemory {
            let error = Error::from(mcs_core::Error::Memory {
                what: self.packing.window_name(),
                needed: self.window.max(self.max_memory + 1).saturating_mul(2) as usize,
            });
            io::Error::other(error.with_remedy("Unpack it first, or raise", Setting::MemoryLimit))
        } else if is_cut_off {
            bad_data(format!("the {name} data is cut off"))
        } else {
            bad_data(format!("the {name} data is damaged ({error})"))
        }
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !buffer.is_empty()
            && let Some(mut decoder) = self.decoder.take()
        {
            match self.read_member(&mut decoder, buffer) {
                Ok(0) => self.decoder = self.next_member(decoder)?,
                Ok(len) => {
                    self.decoder = Some(decoder);
                    return Ok(len);
                }
                Err(error) => return Err(self.explain(error, decoder.into_packed().has_ended)),
            }
        }
        Ok(0)
    }
}

/// This decoder hands out nothing until its window is full, so its blocks are counted while it fills.
fn read_zstd(
    frame: &mut FrameDecoder,
    packed: &mut impl Read,
    max_len: u64,
    buffer: &mut [u8],
) -> io::Result<usize> {
    const MAX_BLOCK_LEN: u64 = 128 << 10;
    while frame.can_collect() == 0 && !frame.is_finished() {
        if frame.blocks_decoded() as u64 * MAX_BLOCK_LEN > max_len {
            return Err(ErrorKind::OutOfMemory.into());
        }
        let one_block = BlockDecodingStrategy::UptoBlocks(1);
        frame
            .decode_blocks(&mut *packed, one_block)
            .map_err(io::Error::other)?;
    }
    let len = frame.read(buffer)?;
    // It also leaves the checksum to its caller.
    match frame.get_checksum_from_data() {
        Some(stored) if len == 0 && Some(stored) != frame.get_calculated_checksum() => {
            Err(io::Error::other("wrong checksum"))
        }
        _ => Ok(len),
    }
}

fn bad_data(problem: String) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, Error::invalid(problem))
}

fn cut_off_bgzf() -> io::Error {
    bad_data(
        "the gzip data is cut off: it is BGZF, and lacks its end marker. If you know that it is whole, pipe it \
         through `gzip -dc`"
            .into(),
    )
}

impl<R: Read> Decoder<R> {
    /// The bytes that it has not used.
    fn into_packed(self) -> Packed<R> {
        match self {
            Self::None(packed) | Self::Zstd(_, packed) => packed,
            Self::Gzip(gzip) => gzip.into_inner(),
            Self::Xz(xz) => xz.into_inner(),
            Self::Bzip2(bzip2) => bzip2.into_inner(),
            Self::Lzma(lzma) => {
                let (mut packed, unused) = lzma.into_parts();
                packed.ahead.splice(..0, unused);
                packed
            }
        }
    }
}

/// The packed bytes, with a way to look at the next few.
struct Packed<R> {
    /// Bytes that were looked at, and come before `rest`.
    ahead: Vec<u8>,
    rest: BufReader<R>,
    /// Whether a decoder has asked for more than there is.
    has_ended: bool,
}

impl<R: Read> Packed<R> {
    fn new(bytes: R) -> Self {
        Self {
            ahead: Vec::new(),
            rest: BufReader::with_capacity(1 << 15, bytes),
            has_ended: false,
        }
    }

    /// Tapes and block devices add zeros, and editors a line end.
    fn skip_padding(&mut self) -> io::Result<()> {
        loop {
            let bytes = self.fill_buf()?.iter();
            match bytes.take_while(|byte| b"\0\r\n".contains(byte)).count() {
                0 => return Ok(()),
                padding => self.consume(padding),
            }
        }
    }

    fn skip(&mut self, len: u64) -> io::Result<()> {
        match io::copy(&mut self.take(len), &mut io::sink())? == len {
            true => Ok(()),
            false => Err(ErrorKind::UnexpectedEof.into()),
        }
    }

    /// The next `len` bytes or more, unless the file ends first.
    fn peek(&mut self, len: usize) -> io::Result<&[u8]> {
        let missing = len.saturating_sub(self.ahead.len());
        self.rest
            .by_ref()
            .take(missing as u64)
            .read_to_end(&mut self.ahead)?;
        Ok(&self.ahead)
    }
}

impl<R: Read> BufRead for Packed<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        let bytes = if self.ahead.is_empty() {
            self.rest.fill_buf()?
        } else {
            &self.ahead
        };
        self.has_ended = bytes.is_empty();
        Ok(bytes)
    }

    fn consume(&mut self, len: usize) {
        if self.ahead.is_empty() {
            self.rest.consume(len)
        } else {
            drop(self.ahead.drain(..len))
        }
    }
}

impl<R: Read> Read for Packed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.fill_buf()?.read(buffer)?;
        self.consume(len);
        Ok(len)
    }
}
