#![doc = include_str!("../README.md")]

mod collector;
mod corpus;
mod decode;
mod doubts;
mod error;
mod formats;
mod given;
mod notes;
mod options;
mod reader;
mod source;
mod strand;
mod unpack;
mod vocabulary;

pub use corpus::{Corpus, Record};
pub use error::{Error, ErrorKind, Result};
pub use given::Role;
pub use mcs_core::{Budget, Context, Error as CoreError, Progress, escape};
pub use notes::Note;
pub use options::{Encoding, Format, Options, Span, Unit};
pub use reader::Reader;
pub use vocabulary::{Token, Vocabulary};
