//! Printing MCSs, in the three formats that `list`, `sample`, `select` and `extend` share.

use std::fmt::Write;

use mcs_core::{leftmost, rightmost};

use crate::escape;
use crate::input::{Corpus, Token};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// One on each line
    Text,
    /// A record for each
    Fasta,
    /// A line of JSON for each, with its leftmost and rightmost positions in every input
    Jsonl,
}

#[derive(clap::Args)]
#[group(id = "results")]
pub(crate) struct Options {
    /// How to print MCSs
    #[arg(long, value_enum, default_value = "text")]
    pub(crate) format: Format,
}

impl Options {
    /// The lines for `mcs`, the `number`th result of this run.
    pub(crate) fn render(&self, corpus: &Corpus, mcs: &[Token], number: u64) -> String {
        let vocabulary = &corpus.vocabulary;
        match self.format {
            Format::Text => vocabulary.line(mcs) + "\n",
            Format::Fasta => {
                let line = vocabulary.line(mcs);
                let line = line
                    .strip_prefix('>')
                    .map_or(line.clone(), |rest| format!("\\x3e{rest}"));
                format!(">mcs{number} length={}\n{line}\n", mcs.len())
            }
            Format::Jsonl => format!(
                "{{\"mcs\": {}, \"length\": {}, \"leftmost\": {}, \"rightmost\": {}}}\n",
                escape::json_string(&vocabulary.text(mcs)),
                mcs.len(),
                positions(corpus, |whole| leftmost(whole, mcs)),
                positions(corpus, |whole| rightmost(whole, mcs)),
            ),
        }
    }
}

fn positions(corpus: &Corpus, embed: impl Fn(&[Token]) -> Option<Vec<usize>>) -> String {
    let mut text = String::from("[");
    for (number, record) in corpus.records.iter().enumerate() {
        text += if number == 0 { "[" } else { ", [" };
        for (at, index) in embed(&record.tokens)
            .expect("a result is common to all inputs")
            .into_iter()
            .enumerate()
        {
            let _ = write!(
                text,
                "{}{}",
                if at == 0 { "" } else { ", " },
                corpus.position(index)
            );
        }
        text += "]";
    }
    text + "]"
}
