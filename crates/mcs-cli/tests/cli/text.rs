//! Words and tokens: results that read back as themselves, and notes on text that the unit does not suit.

use mcs_benches::inputs::Seeded;
use mcs_io::{Context, Options, Reader, Role, Unit};
use mcseq::Mcs;

use crate::{Folder, mcs};

#[test]
fn tokens_that_spell_another_token_are_told_apart() {
    let inputs = ["-s", "ab c a b", "a-b;ab"];
    let run = |folder: &Folder, line: &str| {
        folder
            .run_with(&format!("{line} --unit token"), &inputs)
            .ok()
    };
    let empty = Folder::new();
    assert_eq!(run(&empty, "list"), "a\\&b\nab\n");
    assert_eq!(run(&empty, r"list --after a\&b"), "ab\n");
    for format in ["text", "fasta", "jsonl"] {
        for rank in 0..2 {
            let printed = run(&empty, &format!("select --at {rank} --format {format}"));
            let folder = Folder::new().with("one", printed);
            assert_eq!(run(&folder, "rank --of-file one"), format!("{rank}\n"));
        }
    }
    // Where no other result is spelled the same, there is no mark.
    assert_eq!(mcs("list --unit token -s a+b a-b").ok(), "ab\n");
}

#[test]
fn every_result_reads_back_and_has_marks_only_if_it_must() {
    const WORDS: [&str; 8] = ["a", "b", "ab", "ba", "aa", "aba", "\\", "&"];
    let (mut seeded, context) = (Seeded::new(1), Context::default());
    let mut options = Options::default();
    options.unit = Unit::Token;
    let mut marked = 0;
    for _ in 0..1000 {
        let mut reader = Reader::new(&options, &context).unwrap();
        for separator in ["+", "-"] {
            let words = Vec::from_iter((0..10).map(|_| WORDS[seeded.below(WORDS.len())]));
            reader
                .literal(separator, words.join(separator).as_bytes())
                .unwrap();
        }
        let corpus = reader.finish().unwrap();
        let read = |line: &str| {
            corpus
                .parse(line.as_bytes(), Role::Whole, &context)
                .unwrap()
        };
        for result in Mcs::of_slices(corpus.records()).unwrap().iter().unwrap() {
            let line = corpus.result_line(&result, &context).unwrap();
            assert_eq!(read(&line), result, "{line}");
            let plain = corpus.vocabulary().line(&result);
            assert_eq!(line == plain, read(&plain) == result, "{line}");
            marked += usize::from(line != plain);
        }
    }
    assert!(marked > 10, "{marked}");
}
