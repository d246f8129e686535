#![doc = include_str!("../README.md")]

mod collector;
mod corpus;
mod decode;
mod doubts;
mod error;
mod format;
mod formats;
mod given;
mod kind;
mod notes;
mod options;
mod reader;
mod remedy;
mod selection;
mod source;
mod span;
mod strand;
mod token_runs;
mod unit;
mod unpack;
mod vocabulary;

pub use corpus::{Corpus, Record};
pub use decode::Encoding;
pub use error::{Error, ErrorKind, Result};
pub use format::Format;
pub use given::Role;
pub use kind::Kind;
pub use mcs_core::{Budget, Context, Error as CoreError, Progress, escape};
pub use notes::Note;
pub use options::Options;
pub use reader::Reader;
pub use remedy::{Remedy, Setting};
pub use source::{open, plain_text};
pub use span::Span;
pub use unit::Unit;
pub use vocabulary::{Token, Vocabulary};
