//! What each command prints.

use serde_json::{Value, json};

use crate::{Folder, mcs, random_fasta};

const INTRO: &str = "-s acbcded edeabcb";

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn the_example_of_the_paper() {
    for (arguments, expected) in [
        ("list", "abc\nacb\nde\ned\n"),
        ("list --algorithm enum221 --limit 2", "abc\nacb\n"),
        ("list --algorithm enum211 --prefix a --after abc", "acb\n"),
        ("list --algorithm conte --after b", "de\ned\n"),
        ("list --algorithm enum331 --prefix d", "de\n"),
        ("list --algorithm enum331-plain --prefix d", "de\n"),
        ("list --limit 0", ""),
        ("list --prefix x", ""),
        ("list --only longest", "abc\nacb\n"),
        ("list --only shortest --after de", "ed\n"),
        ("list --only quasi --min-len 3", ""),
        ("list --max-len 2 --shard 1/2", "de\n"),
        ("list --format fasta --limit 1", ">mcs1 length=3\nabc\n"),
        ("iter --limit 1", "abc\n"),
        (
            "histogram --format tsv --min-len 3",
            "length\tlog10_count\n3\t0.301030\n",
        ),
        ("count", "4\n"),
        ("count --log10", "0.602060\n"),
        ("count --only quasi", "2\n"),
        ("count --min-len 3", "2\n"),
        ("select --at 2", "de\n"),
        ("rank --of ed", "3\n"),
        ("check --candidate acb", "yes: it is an MCS\n"),
        ("extend --containing bc", "abc\n"),
        ("graph --format json", "{\"nodes\": 11, \"edges\": 13}\n"),
        (
            "hist --format tsv --exact",
            "length\tlog10_count\tcount\n2\t0.301030\t2\n3\t0.301030\t2\n",
        ),
        (
            "hist --format json",
            "[{\"length\": 2, \"log10_count\": 0.30103}, {\"length\": 3, \"log10_count\": 0.30103}]\n",
        ),
    ] {
        assert_eq!(
            mcs(&format!("{arguments} {INTRO}")).ok(),
            expected,
            "{arguments}"
        );
    }
    let group = |length| json!({"length": length, "count": "2"});
    let stats = json!({"count": "4", "shortest": group(2), "longest": group(3), "quasi": group(2)});
    assert_eq!(
        json(&mcs(&format!("stats --format json {INTRO}")).ok()),
        stats
    );
    assert_eq!(mcs("list --only stable -s acabba cbabcc").ok(), "cbb\n");
}

#[test]
fn the_answer_no_is_exit_code_one() {
    assert_eq!(
        mcs(&format!("check --candidate ab {INTRO}")).says(1, &[]),
        "no: \"c\" can be inserted after its symbol 1\n"
    );
    assert!(
        mcs(&format!("check --candidate cd {INTRO}"))
            .says(1, &[])
            .contains("input 2")
    );
    mcs(&format!("rank --of ab {INTRO}")).says(1, &["not an MCS"]);
    mcs(&format!("extend --containing zz {INTRO}")).says(1, &["input 1"]);
    mcs(&format!(
        "select --at 400000000000000000000000000000 {INTRO}"
    ))
    .says(1, &["last rank is 3"]);
    mcs("sample --only quasi -s aa aa").says(1, &["no MCS"]);
}

#[test]
fn sequences_that_share_nothing_have_the_empty_mcs() {
    for (arguments, expected) in [
        ("list", "\n"),
        ("count", "1\n"),
        ("sample", "\n"),
        ("extend", "\n"),
        ("rank --of=", "0\n"),
    ] {
        assert_eq!(mcs(&format!("{arguments} -s abc xyz")).ok(), expected);
        assert_eq!(
            Folder::new()
                .run_with(&format!("{arguments} -s abc bca"), &[""])
                .says(0, &["is empty"]),
            expected
        );
    }
    assert_eq!(
        json(&mcs("stats --format json -s abc xyz").ok())["quasi"],
        Value::Null
    );
    assert!(
        mcs("hist -s abc xyz").ok().contains("0     1  █")
            && mcs("hist --format svg -s abc xyz")
                .ok()
                .contains("<polygon")
    );
}

#[test]
fn positions_are_those_in_the_whole_inputs() {
    let expected = json!({"mcs": "ab", "length": 2, "leftmost": [[3, 5], [2, 4]], "rightmost": [[4, 5], [2, 5]]});
    assert_eq!(
        json(&mcs("list --format jsonl --range 2-99 -s axaab bazbb").ok()),
        expected
    );
    assert!(
        mcs("graph --kind all-mcs --format dot --range 2-99 -s axaab bazbb")
            .ok()
            .contains("a\\n(3, 2) to (4, 2)")
    );
}

#[test]
fn shards_in_order_are_the_whole_list() {
    let folder = Folder::new().with("a.fa", random_fasta(2, 30));
    for options in [
        "",
        "--prefix G",
        "--min-len 13",
        "--only quasi",
        "--only stable",
        "--after CT",
    ] {
        let whole = folder.run(&format!("list a.fa {options}")).ok();
        let parts: Vec<_> = (1..=7)
            .map(|k| {
                folder
                    .run(&format!("list a.fa {options} --shard {k}/7"))
                    .ok()
            })
            .collect();
        assert!(!whole.is_empty() && parts.concat() == whole, "{options}");
        let sizes = parts.iter().map(|part| part.lines().count());
        assert!(
            options == "--after CT" || sizes.clone().max().unwrap() - sizes.min().unwrap() <= 1
        );
    }
}

#[test]
fn the_thread_count_changes_no_output() {
    let folder = Folder::new()
        .with("a.fa", random_fasta(2, 300))
        .with("b.fa", random_fasta(4, 40));
    for command in [
        "count --log10 a.fa",
        "hist --format tsv a.fa",
        "graph --format edges a.fa",
        "sample -n 5 --seed 9 a.fa",
        "graph --format edges b.fa",
        "stats --pairs b.fa",
    ] {
        let [one, three] =
            [1, 3].map(|threads| folder.run(&format!("{command} --threads {threads}")).ok());
        assert!(one == three, "{command}");
    }
}

#[test]
fn a_seed_repeats_its_draw() {
    let run = mcs(&format!("sample -n 30 {INTRO}"));
    let seed = run
        .err
        .split(' ')
        .find(|word| word.parse::<u64>().is_ok())
        .unwrap();
    assert_eq!(
        mcs(&format!("sample -n 30 --seed {seed} {INTRO}")).ok(),
        run.out
    );
    // Users keep seeds, so this draw may never change.
    assert_eq!(
        mcs(&format!("sample -n 6 --seed 1 {INTRO}"))
            .ok()
            .replace('\n', " "),
        "abc abc abc de de abc "
    );
}

#[test]
fn three_sequences() {
    assert_eq!(mcs("list -s abcd badc acbd").ok(), "ac\nad\nbd\n");
    assert_eq!(
        mcs("list --algorithm enum221 -s acbcded xedeabcbd edeabcb acbcded").ok(),
        mcs(&format!("list {INTRO}")).ok()
    );
    for (arguments, name) in [
        ("list --algorithm enum331", "enum331"),
        ("list --only stable", "stable"),
        ("graph --kind all-mcs", "all-mcs"),
    ] {
        mcs(&format!("{arguments} -s abcd badc acbd")).says(2, &[name, "two sequences only"]);
    }
}

#[test]
fn pairs() {
    let folder = Folder::new().with("a.fa", ">=x\nACGT\n>@y\nCAGT\n>z\nTT\n>w\nGATTACA\n");
    let table = folder.run("stats --pairs a.fa").ok();
    assert_eq!(
        table.lines().nth(1),
        Some("'=x\t'@y\t4\t4\t0.301030\t3\t2\t3\t2\tNA\t0")
    );
    assert_eq!(table.lines().count(), 7);
    assert_eq!(
        (1..=8)
            .map(|k| folder
                .run(&format!("stats --pairs --shard {k}/8 a.fa"))
                .ok())
            .collect::<String>(),
        table
    );
    assert_eq!(
        json(
            &folder
                .run("stats --pairs --format json --shard 1/6 a.fa")
                .ok()
        )["name1"],
        "=x"
    );
}

#[test]
fn the_template_of_log_lines() {
    let log: String = (0..1000)
        .map(|at| {
            format!(
                "{at}:00 user u{} logged in {}from h{}\n",
                at % 7,
                ["", "again "][at % 2],
                at % 13
            )
        })
        .collect();
    assert_eq!(
        Folder::new()
            .with("log", log)
            .run("extend --each-line --unit word log")
            .ok(),
        "user logged in from\n"
    );
}

#[test]
fn whatever_list_prints_is_accepted_back() {
    let x =
        "-a \\n\t\u{1b}[0m \u{e9}\u{2028}>\"q\"\n\nx\u{323}e y\u{301}\n=1+1\n{\"mcs\": \"a\"}\n";
    let y = ">\"q\" \\n\t-a e x\u{301}\n=1+1\n\n\u{e9}\u{2028} \u{1b}[0m\n{\"mcs\": \"a\"}\n";
    for (x, y) in [(x, y), ("a\n\nb\n", "c\n\nd\n"), ("ex\u{301}", "ez\u{301}")] {
        let folder = Folder::new().with("x", x).with("y", y);
        for unit in ["char", "byte", "word", "line"] {
            let input = format!("--unit {unit} --input-format text x y");
            let listed = folder.run(&format!("list --limit 6 {input}")).ok();
            assert!(!listed.contains(['\u{1b}', '\t', '\u{2028}']));
            let lines: Vec<_> = listed.lines().collect();
            for (rank, line) in lines.iter().enumerate() {
                assert_eq!(
                    folder.run_with(&format!("rank {input} --of"), &[line]).ok(),
                    format!("{rank}\n")
                );
                let next = folder
                    .run_with(&format!("list --limit 1 {input} --after"), &[line])
                    .ok();
                assert!(rank == 5 || next.lines().next() == lines.get(rank + 1).copied());
            }
            for format in ["text", "fasta", "jsonl"] {
                let printed = folder
                    .run(&format!("select --at 0 --format {format} {input}"))
                    .ok();
                folder
                    .feed(
                        &format!("check --candidate-file - {input}"),
                        printed.as_bytes(),
                    )
                    .ok();
            }
        }
    }
}

#[test]
fn symbols_and_names_stay_text() {
    let folder = Folder::new().with("a.fa", "><b>&\u{1b}\nAC\n>y\nCA\n");
    assert!(
        folder
            .run("hist --format svg a.fa")
            .ok()
            .contains("&lt;b&gt;&amp;\\x1b")
    );
    assert!(
        folder
            .run("check --candidate G a.fa")
            .says(1, &[])
            .contains("<b>&\\x1b")
    );
    let words = "--unit word -s =a\"\\&lt; =a\"\\&lt;";
    assert!(
        mcs(&format!("graph --format dot {words}"))
            .ok()
            .contains(r#"label="=a\"\\\\&amp;lt;""#)
    );
    assert_eq!(
        mcs(&format!("graph --format edges {words}")).ok(),
        "from\tto\tsymbol\n0\t1\t'=a\"\\\\&lt;\n1\t2\t\n"
    );
    assert_eq!(
        json(&mcs(&format!("list --format jsonl {words}")).ok())["mcs"],
        "=a\"\\&lt;"
    );
}

#[test]
fn the_bar_chart_fits_the_screen() {
    let folder = Folder::new().with("a.fa", random_fasta(2, 300));
    let chart = crate::Run::of(
        folder
            .command("hist a.fa", &[])
            .envs([("COLUMNS", "50"), ("LINES", "20")])
            .output()
            .unwrap(),
    )
    .ok();
    assert!(
        (10..20).contains(&chart.lines().count())
            && chart.lines().all(|line| line.chars().count() <= 50),
        "{chart}"
    );
}

#[test]
fn what_cannot_work_is_refused_by_name() {
    mcs(&format!("list --algorithm enum211 --only longest {INTRO}"))
        .says(2, &["--only", "enum211"]);
    mcs(&format!("list --algorithm enum331 --after ab {INTRO}")).says(2, &["--after", "enum331"]);
    mcs(&format!("list --all --limit 3 {INTRO}")).says(2, &["--all", "--limit"]);
    mcs(&format!("list --min-len 3 --max-len 2 {INTRO}")).says(2, &["--min-len", "--max-len"]);
    mcs(&format!("list --shard 0/2 {INTRO}")).says(2, &["--shard"]);
    mcs(&format!("list --prefix \\q {INTRO}")).says(2, &["--prefix", "backslash"]);
}

#[test]
fn no_error_passes_on_the_control_characters_of_an_argument() {
    for bad in [
        "\u{1b}]0;x\u{7}",
        "\u{1b}[31mx",
        "a\rb",
        "a\u{9b}b",
        "a\u{202e}b",
        "a\nmcs: b",
    ] {
        let options =
            "--encoding --range --unit --format --limit --shard --max-memory --record --after-file";
        let mut calls: Vec<_> = options
            .split(' ')
            .map(|option| format!("{option}={bad}"))
            .collect();
        calls.extend([format!("--{bad}"), format!("-{bad}"), bad.to_owned()]);
        let folder = Folder::new().with("a.fa", random_fasta(2, 9));
        let lists = calls
            .iter()
            .map(|call| folder.command("list a.fa", &[call]));
        for mut command in lists.chain([folder.command("", &[bad])]) {
            // Told to use colour, clap strips nothing.
            let run = crate::Run::of(command.env("CLICOLOR_FORCE", "1").output().unwrap());
            assert!(
                run.code == Some(2) && !run.err.is_empty() && !run.err.contains(bad),
                "{run:?}"
            );
        }
    }
    Folder::new()
        .run_with("count a.fa --range", &["\u{1b}x"])
        .says(2, &["--range", "\\x1bx"]);
}

#[test]
fn help_completions_and_the_man_page() {
    assert!(
        mcs("--help").ok().contains("Examples:") && mcs("hist --help").ok().contains("Examples:")
    );
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            mcs(&format!("completions {shell}"))
                .ok()
                .contains("max-memory")
        );
    }
    let page = mcs("man").ok();
    assert!(
        [".TH mcs", "candidate\\-file", "each\\-line", "max\\-memory"]
            .iter()
            .all(|part| page.contains(part)),
        "{page}"
    );
}

#[test]
fn count_and_sample_take_a_prefix() {
    // The MCSs are ac, cab, cba and cbb.
    let folder = Folder::new().with("start", "cb\n");
    let run = |command: &str| folder.run(&format!("{command} -s acabba cbabcc"));
    assert_eq!(run("count --prefix c").ok(), "3\n");
    assert_eq!(run("count --prefix-file start").ok(), "2\n");
    assert_eq!(run("count --prefix a --only longest").ok(), "0\n");
    let draws = run("sample -n 50 --seed 1 --within 3 --prefix cb").ok();
    let distinct = std::collections::BTreeSet::from_iter(draws.lines());
    assert_eq!(Vec::from_iter(distinct), ["cba", "cbb"]);
    run("sample --prefix b").says(1, &["no MCS passes"]);
}
