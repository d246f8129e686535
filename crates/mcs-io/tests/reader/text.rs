//! Text that is not quite UTF-8, and text that only resembles another format.

use mcs_benches::inputs::Seeded;
use mcs_io::{Note, Options, Setting, Unit};

use crate::common::{ONE, TWO, read, read_files, spelled};

fn remedies(bytes: &[u8]) -> Vec<Setting> {
    let error = read(bytes).unwrap_err();
    error
        .remedies()
        .iter()
        .map(|remedy| remedy.setting.clone())
        .collect()
}

#[test]
fn stray_bytes_in_utf8_are_kept_apart_from_the_good_text() {
    for (bytes, text, line) in [
        (&b"caf\xc3\xa9\n\xff8"[..], "caf\u{e9}\n\u{fffd}8", 2),
        (b"\xe2\x82 x\n\xc3\xa9", "\u{fffd} x\n\u{e9}", 1),
        (b"\xc3\xa9\n\n\xf0\x9f", "\u{e9}\n\n\u{fffd}", 3),
    ] {
        let corpus = read(bytes).unwrap();
        assert_eq!(spelled(&corpus), format!("f={text}"));
        let expected = format!("f, line {line}");
        assert!(
            matches!(corpus.notes(), [Note::StrayBytes { place, count: 1, .. }] if *place == expected)
        );
    }
}

#[test]
fn no_remedy_for_a_bad_byte_does_harm() {
    let (latin1, utf8) = (
        Setting::Encoding(Some("latin1")),
        Setting::Encoding(Some("utf-8")),
    );
    assert_eq!(remedies(b"caf\xe9")[0], latin1);

    let mixed = b"\xc3\xa9 \xff \xff";
    assert!(remedies(mixed)[0] == utf8 && !remedies(mixed).contains(&latin1));
    let mut options = Options::default();
    options.encoding = "utf-8".parse().ok();
    assert_eq!(
        spelled(&read_files(&[("f", mixed)], &options).unwrap()),
        "f=\u{e9} \u{fffd} \u{fffd}"
    );

    options.encoding = "latin1".parse().ok();
    let corpus = read_files(&[("old", b"caf\xe9"), ("new", b"caf\xc3\xa9")], &options).unwrap();
    assert!(matches!(corpus.notes(), [Note::LooksLikeUtf8 { file, .. }] if file == "new"));
}

#[test]
fn binary_data_gets_no_advice_on_encodings() {
    let bases = "ACGT".repeat(20_000);
    for binary in [
        [b"\x80\x04\x95\x10\0\0\0", bases.as_bytes()].concat(),
        [bases.as_bytes(), b"\0\x80\xff"].concat(),
        [1u16, 2, 3, 4]
            .repeat(9)
            .into_iter()
            .flat_map(u16::to_le_bytes)
            .collect(),
        b"\x1f\x9d\x90>x".to_vec(),
    ] {
        assert_eq!(remedies(&binary), [Setting::Unit(Unit::Byte)]);
        let mut options = Options::default();
        options.unit = Unit::Byte;
        let corpus = read_files(&[("f", &binary)], &options).unwrap();
        assert_eq!(corpus.records()[0].tokens.len(), binary.len());
    }
    let mut seeded = Seeded::new(1);
    for len in [100, 1000, 100_000] {
        let binary: Vec<_> = (0..len).map(|_| seeded.below(256) as u8).collect();
        assert_eq!(remedies(&binary), [Setting::Unit(Unit::Byte)]);
    }
}

#[test]
fn text_that_only_resembles_a_format_is_text() {
    for text in [
        "<alice> hello\n<bob> hi <b>all</b>",
        "<34>Oct 11 host su: failed",
        "<!DOCTYPE html>\n<html><p>x</p></html>",
        "S\tsmall\t12\nM\tmedium\t14",
        "a\t1\tb\t2\t3\t4\t5\t6\t7\t8\t9",
        "S\tJohn\tM\nS\tMary\t*",
        "<div><p>a piece of a page</p></div>",
        "<alice> <b>hello</b>",
        "ID name\n1 one",
        "LOCUS of control",
        "MAFFT alignment finished\nwriting output",
        "S is a letter",
        "settings:\n#nexus repository\nport: 8081",
        "case one\n12 34\nsystem initialised\nall is well",
        "2 3\nare the first primes\nand five is next",
        "2 3\n1 2 3\n4 5 6",
    ] {
        assert_eq!(spelled(&read(text).unwrap()), format!("f={text}"));
    }
}

#[test]
fn sequences_in_an_unknown_format_get_a_note() {
    let has_note = |text: &str| {
        let corpus = read(text).unwrap();
        corpus
            .notes()
            .iter()
            .any(|note| matches!(note, Note::SequencesInText { .. }))
    };
    assert!(has_note(&format!("one\t{ONE}\ntwo\t{TWO}\n")));
    assert!(has_note("id,protein\np1,MKWVLEFIHPQRSDYACGTNLLEK\n"));
    assert!(has_note(&format!("{{\"one\": \"{ONE}\"}}")));
    assert!(has_note("1 acgtacgtac gtacgtacgt\n21 acgt\n"));
    assert!(!has_note(ONE));
    assert!(!has_note(&format!(
        "12:00:01 the run has started, and its first sample has the barcode {ONE}"
    )));
}

#[test]
fn ignoring_case_overrules_keeping_it() {
    let mut options = Options::default();
    (options.keep_case, options.ignore_case) = (true, true);
    options.unmatched = "N".into();
    let corpus = read_files(&[("f", b">a\nacnN\n")], &options).unwrap();
    assert_eq!(spelled(&corpus), "a=ACNN");
    assert_eq!(corpus.unmatched(), [u32::from(b'N')]);
}

#[test]
fn the_lines_of_a_table_of_positions_can_be_compared() {
    let table = b"chr1\tus\tgene\t1\t30\t.\t+\t.\tID=a\nchr2\tus\tgene\t5\t9\t.\t-\t.\tID=b\n";
    assert!(read(table).is_err());
    let mut options = Options::default();
    options.each_line = true;
    assert_eq!(
        read_files(&[("f", table)], &options)
            .unwrap()
            .records()
            .len(),
        2
    );
}
