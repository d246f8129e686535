//! gzip, zstd, xz and bzip2 as one reader. A file may have many members, with padding between and after.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use lzma_rust2::XzReader;
use mcs_core::Context;
use ruzstd::decoding::{FrameDecoder, StreamingDecoder};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Packing {
    Gzip,
    Zstd,
    Xz,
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
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Zstd => "zstd",
            Self::Xz => "xz",
            Self::Bzip2 => "bzip2",
        }
    }
}

/// The packed bytes, with a look at the next few, and whether a decoder has run into their end.
struct Packed<R> {
    ahead: Vec<u8>,
    rest: BufReader<R>,
    has_ended: bool,
}

enum Member<R: Read> {
    /// Between two members.
    None(Packed<R>),
    Gzip(flate2::bufread::GzDecoder<Packed<R>>),
    Zstd(Box<StreamingDecoder<Packed<R>, FrameDecoder>>),
    Xz(Box<XzReader<Packed<R>>>),
    Bzip2(bzip2::bufread::BzDecoder<Packed<R>>),
}

pub(crate) struct Unpacked<R: Read> {
    packing: Packing,
    /// `None` after the end or an error.
    member: Option<Member<R>>,
    /// The most history that a member may ask its decoder to keep.
    max_window: usize,
}

impl<R: Read> Unpacked<R> {
    pub(crate) fn new(packing: Packing, bytes: R, context: &Context) -> Self {
        let packed = Packed {
            ahead: Vec::new(),
            rest: BufReader::new(bytes),
            has_ended: false,
        };
        let max_window = (context.budget().limit() / 2).max(8 << 20);
        Self {
            packing,
            member: Some(Member::None(packed)),
            max_window,
        }
    }

    fn next_member(&mut self, mut packed: Packed<R>) -> io::Result<Option<Member<R>>> {
        packed.skip_padding()?;
        let head = packed.peek(8)?;
        if head.is_empty() {
            return Ok(None);
        }
        let Some(packing) = Packing::of(head) else {
            let message = format!(
                "extra bytes follow the complete {} data",
                self.packing.name()
            );
            return Err(io::Error::new(ErrorKind::InvalidData, message));
        };
        self.packing = packing;
        Ok(Some(match (packing, head) {
            (Packing::Zstd, &[0x50..=0x5f, _, _, _, a, b, c, d]) => {
                let size = 8 + u64::from(u32::from_le_bytes([a, b, c, d]));
                if io::copy(&mut packed.by_ref().take(size), &mut io::sink())? < size {
                    return Err(self.fault(true, ErrorKind::UnexpectedEof.into()));
                }
                Member::None(packed)
            }
            (Packing::Zstd, _) => {
                let is_short = head.len() < 8;
                let decoder =
                    StreamingDecoder::new_with_max_window_size(packed, self.max_window as u64);
                Member::Zstd(Box::new(
                    decoder.map_err(|error| self.fault(is_short, io::Error::other(error)))?,
                ))
            }
            (Packing::Gzip, _) => Member::Gzip(flate2::bufread::GzDecoder::new(packed)),
            (Packing::Xz, _) => {
                let kibibytes = u32::try_from(self.max_window / 1024 + 1024).unwrap_or(u32::MAX);
                Member::Xz(Box::new(XzReader::new_mem_limit(packed, false, kibibytes)))
            }
            (Packing::Bzip2, _) => Member::Bzip2(bzip2::bufread::BzDecoder::new(packed)),
        }))
    }

    fn fault(&self, is_cut_off: bool, error: io::Error) -> io::Error {
        let (name, text) = (self.packing.name(), error.to_string());
        if error.raw_os_error().is_some() {
            return error;
        }
        if error.kind() == ErrorKind::OutOfMemory || text.contains("window_size") {
            let message =
                format!("the memory limit (--max-memory) is too low to unpack this {name} data");
            return io::Error::new(ErrorKind::OutOfMemory, message);
        }
        let problem = if is_cut_off {
            "cut off".into()
        } else {
            format!("damaged ({text})")
        };
        io::Error::new(
            ErrorKind::InvalidData,
            format!("the {name} data is {problem}"),
        )
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !buffer.is_empty()
            && let Some(mut member) = self.member.take()
        {
            self.member = match member.read(buffer) {
                Ok(0) => self.next_member(member.into_packed())?,
                Ok(len) => {
                    self.member = Some(member);
                    return Ok(len);
                }
                Err(error) => return Err(self.fault(member.into_packed().has_ended, error)),
            };
        }
        Ok(0)
    }
}

impl<R: Read> Member<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::None(_) => Ok(0),
            Self::Gzip(decoder) => decoder.read(buffer),
            Self::Xz(decoder) => decoder.read(buffer),
            Self::Bzip2(decoder) => decoder.read(buffer),
            Self::Zstd(stream) => {
                let len = stream.read(buffer)?;
                // This decoder leaves the checksum to its caller.
                let stored = stream.decoder.get_checksum_from_data().filter(|_| len == 0);
                match stored.is_none() || stored == stream.decoder.get_calculated_checksum() {
                    true => Ok(len),
                    false => Err(io::Error::other("wrong checksum")),
                }
            }
        }
    }

    fn into_packed(self) -> Packed<R> {
        match self {
            Self::None(packed) => packed,
            Self::Gzip(decoder) => decoder.into_inner(),
            Self::Zstd(decoder) => decoder.into_inner(),
            Self::Xz(decoder) => decoder.into_inner(),
            Self::Bzip2(decoder) => decoder.into_inner(),
        }
    }
}

impl<R: Read> Packed<R> {
    /// Tapes and block devices add zeros, and editors a line end.
    fn skip_padding(&mut self) -> io::Result<()> {
        loop {
            let padding = self
                .fill_buf()?
                .iter()
                .take_while(|byte| b"\0\r\n".contains(byte))
                .count();
            if padding == 0 {
                return Ok(());
            }
            self.consume(padding);
        }
    }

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
