//! Words and tokens: results that read back as themselves, and notes on text that the unit does not suit.

use mcs_benches::inputs::Seeded;
use mcs_io::{Context, Options, Reader, Role, Unit};
use mcseq::Mcs;

use crate::{Folder, Run, mcs};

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

/// Runs `find` on the lines of a log.
fn template_of(log: &str, unit: &str) -> Run {
    let command = format!("find --each-line --format template --unit {unit} log");
    Folder::new().with("log", log).run(&command)
}

#[test]
fn a_log_of_several_kinds_gets_a_note_with_two_lines_that_share_nothing() {
    let jobs = "job 7 ended after 12 s\njob 81 ended after 3 s\n";
    for (log, lines) in [
        (
            format!("{jobs}disk sda is full\ndisk sdb is full\n"),
            "log:1 and log:3",
        ),
        (format!("disk sda is full\n{jobs}"), "log:1 and log:2"),
        (jobs.repeat(500) + "disk full\n", "log:1 and log:1001"),
    ] {
        for unit in ["word", "token"] {
            let run = template_of(&log, unit);
            assert!(!run.err.contains("--unit"), "{run:?}");
            run.says(0, &["several kinds", lines]);
        }
    }
    for log in [&jobs.repeat(2), "job ended\nJOB ENDED\n", "a\nb\nc\n"] {
        let run = template_of(log, "word");
        assert!(!run.err.contains("kinds"), "{run:?}");
    }
}

#[test]
fn a_script_without_spaces_gets_a_note_that_names_characters() {
    let chinese = "用户甲登录成功，耗时12毫秒\n用户乙登录成功，耗时7毫秒\n";
    for log in [
        chinese,
        "INFO ユーザーがログインしました\nINFO 管理者がログインしました\n",
        "ผู้ใช้เข้าสู่ระบบ\nผู้ดูแลเข้าสู่ระบบ\n",
    ] {
        for unit in ["word", "token"] {
            template_of(log, unit).says(0, &["no spaces", "--unit char"]);
        }
    }
    assert_eq!(
        template_of(chinese, "char").ok(),
        "用户*登录成功，耗时*毫秒\n"
    );
    for log in [
        "用户 甲 登录 成功\n用户 乙 登录 成功\n",
        "the account of the user やまだたろう was closed\nthe account of the user Bob was closed\n",
    ] {
        assert_eq!(template_of(log, "word").err, "");
    }
}
