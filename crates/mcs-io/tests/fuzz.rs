//! A seeded fuzzer for the readers. `MCS_FUZZ_ROUNDS` makes it run longer.

use std::io::Write;

use mcs_benches::inputs::Seeded;
use mcs_io::*;

const PIECES: &[&[u8]] = &[
    b">",
    b">a b\n",
    b"@",
    b"@r\n",
    b"+",
    b"+\n",
    b"\n",
    b"\n",
    b"\r",
    b"\r\n",
    b"ACGT",
    b"acgt\n",
    b"IIII\n",
    b";",
    b"#",
    b" ",
    b"\t",
    b"-",
    b"12",
    b"//",
    b"\">",
    b" 2 4\n",
    b">P1;",
    b"*",
    b"BZh91AY",
    b"\x28\xb5\x2f\xfd",
    b"\x50\x2a\x4d\x18",
    b"\xfd7zXZ\0",
    b"\xef\xbb\xbf",
    b"\xff\xfe",
    b"\xfe\xff",
    b"\xc2\xa0",
    b"e\xcc\x81",
    b"\xf0\x9f",
    b"\0",
    b"\x1f\x8b",
    b"\\",
    b"\\x",
    b"{\"mcs\": \"A\"}",
];

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Reads `bytes` as two files.
fn read_twice(bytes: &[u8], options: &Options, context: &Context) -> Result<Corpus> {
    let mut reader = Reader::new(options, context)?;
    reader.read("f", bytes)?;
    reader.read("f", bytes)?;
    reader.finish()
}

#[test]
fn any_bytes_give_records_or_a_message() {
    let rounds = std::env::var("MCS_FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap());
    let (mut seeded, context) = (
        Seeded::new(1),
        Context::default().with_budget(Budget::new(1 << 20)),
    );
    for _ in 0..rounds {
        let mut bytes = Vec::new();
        for _ in 0..seeded.below(14) {
            match PIECES.get(seeded.below(PIECES.len() + 2)) {
                Some(piece) => bytes.extend(*piece),
                None => bytes.push(seeded.below(256) as u8),
            }
        }
        let mut options = Options::default();
        options.format = [
            Format::Auto,
            Format::Auto,
            Format::Fasta,
            Format::Fastq,
            Format::Text,
        ][seeded.below(5)];
        options.unit =
            [Unit::Char, Unit::Byte, Unit::Word, Unit::Line, Unit::Token][seeded.below(5)];
        [options.each_line, options.ignore_case, options.ignore_space] =
            [(); 3].map(|()| seeded.below(4) == 0);
        options.encoding = ["cp932".parse().ok()]
            .get(seeded.below(8))
            .copied()
            .flatten();
        options.range = ["2-5".parse().ok()].get(seeded.below(4)).copied().flatten();
        if Reader::new(&options, &context).is_err() {
            continue;
        }
        let tokens = |corpus: Corpus| {
            corpus
                .records()
                .iter()
                .map(|record| record.tokens.clone())
                .collect::<Vec<_>>()
        };
        let plain = read_twice(&bytes, &options, &context);
        if let Ok(corpus) = &plain {
            let given = |bytes: &[u8]| corpus.parse(bytes, Role::Part, &context);
            if let [first, _] = corpus.records() {
                let printed = corpus.vocabulary().line(&first.tokens);
                assert!(
                    printed.is_empty() || given(printed.as_bytes()).unwrap() == *first.tokens,
                    "{bytes:?}"
                );
            }
            assert!(
                given(&bytes)
                    .err()
                    .is_none_or(|error| *error.kind() == ErrorKind::Invalid)
            );
        }
        if seeded.below(20) == 0 {
            let mut packed = gzip(&bytes);
            assert_eq!(
                read_twice(&packed, &options, &context).ok().map(tokens),
                plain.ok().map(tokens),
                "{bytes:?}"
            );
            packed.truncate(2 + seeded.below(packed.len() - 2));
            assert!(
                read_twice(&packed, &options, &context).is_err(),
                "{packed:?}"
            );
        }
    }
    assert_eq!(context.budget().used(), 0);
}

#[test]
fn nothing_is_lost_where_chunks_meet() {
    for padding in (1 << 16) - 6..(1 << 16) + 2 {
        let text = format!("{}\r\ne\u{301}\r\n", "x".repeat(padding));
        let corpus = read_twice(text.as_bytes(), &Options::default(), &Context::default()).unwrap();
        assert_eq!(
            corpus
                .vocabulary()
                .text(&corpus.records()[0].tokens[padding - 1..]),
            "x\n\u{e9}"
        );
    }
}
