//! Standard output, and what a failed write means.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};

use crate::console::Console;
use crate::failure::{Failure, Outcome};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Destination {
    Terminal,
    File,
    /// A pipe or a device.
    Stream,
}

pub(crate) struct Output {
    writer: BufWriter<Stdout>,
    console: Console,
    pub(crate) destination: Destination,
}

impl Output {
    pub(crate) fn new(console: &Console) -> Self {
        let stdout = io::stdout();
        let destination = match () {
            () if stdout.is_terminal() => Destination::Terminal,
            () if is_regular_file(&stdout).unwrap_or(false) => Destination::File,
            () => Destination::Stream,
        };
        let capacity = if destination == Destination::Terminal {
            0
        } else {
            1 << 15
        };
        Self {
            writer: BufWriter::with_capacity(capacity, stdout),
            console: console.clone(),
            destination,
        }
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) -> Outcome {
        self.make_way();
        self.writer.write_all(bytes).map_err(failed)
    }

    pub(crate) fn line(&mut self, text: impl Display) -> Outcome {
        self.make_way();
        writeln!(self.writer, "{text}").map_err(failed)
    }

    pub(crate) fn flush(&mut self) -> Outcome {
        self.writer.flush().map_err(failed)
    }

    fn make_way(&self) {
        if self.destination == Destination::Terminal {
            self.console.clear();
        }
    }
}

fn failed(error: io::Error) -> Failure {
    match error.kind() {
        ErrorKind::BrokenPipe => Failure::ReaderLeft,
        _ => Failure::Bad(format!("cannot write to standard output: {error}")),
    }
}

fn is_regular_file(stdout: &Stdout) -> io::Result<bool> {
    #[cfg(unix)]
    let copy = std::os::fd::AsFd::as_fd(stdout).try_clone_to_owned()?;
    #[cfg(windows)]
    let copy = std::os::windows::io::AsHandle::as_handle(stdout).try_clone_to_owned()?;
    Ok(std::fs::File::from(copy).metadata()?.is_file())
}
