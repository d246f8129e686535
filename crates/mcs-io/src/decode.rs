//! Any encoding to UTF-8, as a reader. A byte that does not decode is an error, never a replacement.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding};

pub(crate) struct Decoded<R> {
    bytes: BufReader<R>,
    decoder: Decoder,
    text: Cursor<Vec<u8>>,
    /// How the decoding has ended: well or not.
    end: Option<bool>,
}

impl<R: Read> Decoded<R> {
    pub(crate) fn new(bytes: R, encoding: &'static Encoding) -> Self {
        let decoder = encoding.new_decoder_without_bom_handling();
        Self {
            bytes: BufReader::new(bytes),
            decoder,
            text: Cursor::default(),
            end: None,
        }
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // The text before a fault goes out first, so that the fault is reported at its line.
        while self.text.fill_buf()?.is_empty() {
            match self.end {
                Some(true) => return Ok(0),
                Some(false) => {
                    return Err(io::Error::new(
                        io::ErrorKind::InvalidData,
                        format!("this is not valid {}", self.decoder.encoding().name()),
                    ));
                }
                None => {}
            }
            let (bytes, mut text) = (self.bytes.fill_buf()?, vec![0; 1 << 14]);
            let is_last = bytes.is_empty();
            let (result, read, written) = self
                .decoder
                .decode_to_utf8_without_replacement(bytes, &mut text, is_last);
            self.bytes.consume(read);
            text.truncate(written);
            self.text = Cursor::new(text);
            self.end = if matches!(result, DecoderResult::Malformed(..)) {
                Some(false)
            } else {
                is_last.then_some(true)
            };
        }
        self.text.read(buffer)
    }
}
