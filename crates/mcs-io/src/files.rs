//! Opening a file, and reading one that holds no sequences.

use std::fs::File;
use std::io::{self, BufRead, Read};
use std::path::Path;

use mcs_core::{Context, escape};

use crate::error::{Error, Result};
use crate::source::Source;

/// Opens a file for [`plain_text`]. Fails, with the file's name, if it is missing, unreadable or a directory.
pub fn open(path: impl AsRef<Path>) -> Result<File> {
    let path = path.as_ref();
    let opened = File::open(path).and_then(|file| match file.metadata() {
        Ok(about) if about.is_dir() => Err(io::Error::new(
            io::ErrorKind::IsADirectory,
            "it is a directory; name the files in it",
        )),
        _ => Ok(file),
    });
    // What is taken for a path may be a whole sequence.
    let shown = || escape::line(&path.to_string_lossy().chars().take(200).collect::<String>());
    opened.map_err(|error| Error::from(error).at(shown()))
}

/// The content of a file that holds no sequences, such as a table: unpacked, without its byte-order mark, and with
/// `\n` for every line end. It streams, in linear time.
///
/// Fails on a faulty start. Later faults come from the reader, and [`Error::from`] restores them.
///
/// ```
/// use std::io::BufRead;
///
/// let text = mcs_io::plain_text("table", &b"\xef\xbb\xbfa\r\nb"[..], &mcs_io::Context::default())?;
/// assert_eq!(text.lines().collect::<Result<Vec<_>, _>>()?, ["a", "b"]);
/// # Ok::<(), mcs_io::Error>(())
/// ```
pub fn plain_text<'a, R: Read + 'a>(
    name: &str,
    bytes: R,
    context: &Context,
) -> Result<impl BufRead + use<'a, R>> {
    Source::<'a>::text(Box::new(bytes), name, context).map(PlainText)
}

/// A source as a standard reader, which reports a failed read when it gets there.
struct PlainText<'a>(Source<'a>);

impl BufRead for PlainText<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.0.fill().map_err(io::Error::other)
    }

    fn consume(&mut self, len: usize) {
        self.0.consume(len);
    }
}

impl Read for PlainText<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.fill_buf()?.read(buffer)?;
        self.consume(len);
        Ok(len)
    }
}
