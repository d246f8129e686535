//! Character encodings: their names, and a reader that turns any of them into UTF-8.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::str::FromStr;

use encoding_rs::{Decoder, DecoderResult};

use crate::error::{Error, Result};

/// A character encoding. It is parsed from its name on the web, on Windows or in Python.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self> {
        // The crate knows the web's names. Others differ in punctuation, or are the number of a code page.
        let bare = label.to_ascii_lowercase().replace(['-', '_', ' '], "");
        let page = bare
            .strip_prefix("cp")
            .or(bare.strip_prefix("windows"))
            .or(bare.strip_prefix("ms"));
        let web_name = match page.unwrap_or(&bare) {
            "932" | "shiftjis" => "shift_jis",
            "936" | "euccn" => "gbk",
            "949" | "uhc" | "euckr" => "euc-kr",
            "950" | "big5hkscs" => "big5",
            "874" | "tis620" => "windows-874",
            "65001" | "utf8sig" | "utf8bom" => "utf-8",
            "1200" | "utf16" | "utf16le" | "ucs2" | "ucs2le" => "utf-16le",
            "1201" | "utf16be" | "ucs2be" => "utf-16be",
            "10000" | "macroman" => "macintosh",
            "maccyrillic" => "x-mac-cyrillic",
            "latin9" => "iso-8859-15",
            "eucjp" => "euc-jp",
            "iso2022jp" => "iso-2022-jp",
            "koi8r" => "koi8-r",
            "koi8u" => "koi8-u",
            _ => &bare,
        };
        let as_page = format!("cp{}", page.unwrap_or(&bare));
        let found = [label, web_name, &as_page]
            .into_iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()));
        found.map(Self).ok_or_else(|| {
            Error::invalid("expected an encoding such as latin1, windows-1251, shift_jis or utf-16le. Convert others with `iconv -t utf-8`")
        })
    }
}

/// Reads text as UTF-8. A byte that does not decode is an error, never a replacement.
pub(crate) struct Decoded<R> {
    bytes: BufReader<R>,
    decoder: Decoder,
    /// What is decoded and not yet read.
    text: Cursor<Vec<u8>>,
    after_text: Next,
}

enum Next {
    MoreBytes,
    End,
    BadByte,
}

impl<R: Read> Decoded<R> {
    pub(crate) fn new(bytes: R, encoding: &'static encoding_rs::Encoding) -> Self {
        Self {
            bytes: BufReader::new(bytes),
            decoder: encoding.new_decoder_without_bom_handling(),
            text: Cursor::default(),
            after_text: Next::MoreBytes,
        }
    }

    fn decode_more(&mut self) -> io::Result<()> {
        let bytes = self.bytes.fill_buf()?;
        let is_last = bytes.is_empty();
        let mut text = vec![0; 1 << 14];
        let (result, read, written) = self
            .decoder
            .decode_to_utf8_without_replacement(bytes, &mut text, is_last);
        self.bytes.consume(read);
        text.truncate(written);
        self.text = Cursor::new(text);
        self.after_text = match result {
            DecoderResult::Malformed(..) => Next::BadByte,
            _ if is_last => Next::End,
            _ => Next::MoreBytes,
        };
        Ok(())
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // The text before a bad byte goes out first, so that the fault is reported at its line.
        while self.text.fill_buf()?.is_empty() {
            match self.after_text {
                Next::MoreBytes => self.decode_more()?,
                Next::End => return Ok(0),
                Next::BadByte => {
                    let problem = format!("this is not valid {}", self.decoder.encoding().name());
                    return Err(io::Error::new(io::ErrorKind::InvalidData, problem));
                }
            }
        }
        self.text.read(buffer)
    }
}
