//! A list that is stopped, and going on with it.

use crate::{Folder, random_fasta};

#[test]
fn a_file_cut_at_any_byte_is_completed() {
    for (input, formats) in [
        ("-s acbcdéd édéabcb", &["text", "fasta", "jsonl"][..]),
        ("-s abc xyz", &["text", "fasta"]),
        ("--unit token -s a+b,ab ab;a-b", &["text", "fasta", "jsonl"]),
        ("--algorithm enum331 -s acabba cbabcc", &["text"]),
        (
            "--shard 1/1 --after abc --limit 2 -s acbcded edeabcb",
            &["fasta"],
        ),
    ] {
        for format in formats {
            let list = format!("list --format {format} {input}");
            let whole = Folder::new().run(&list).ok();
            for len in 0..=whole.len() {
                let folder = Folder::new().with("out", &whole.as_bytes()[..len]);
                assert_eq!(folder.run(&format!("{list} --resume out")).ok(), "");
                assert_eq!(folder.read("out"), whole, "{list}, cut at {len}");
            }
        }
    }
}

#[test]
fn a_file_of_another_list_is_refused_and_left_alone() {
    for (content, options, reason) in [
        ("abc\nab\n", "", "not in this list"),
        ("abc\n", "--only shortest", "not in this list"),
        ("abc\n", "--format jsonl", "not in this list"),
        (
            ">mcs7 length=3\nabc\n",
            "--format fasta",
            "not in this list",
        ),
        ("abc\nd", "", "not the start of the next"),
        ("ed\nx", "", "not the start of the next"),
    ] {
        let folder = Folder::new().with("out", content);
        folder
            .run(&format!("list --resume out {options} -s acbcded edeabcb"))
            .says(2, &[reason]);
        assert_eq!(folder.read("out"), content);
    }
}

#[test]
fn a_given_result_must_be_one_and_whole() {
    let json = r#"{"mcs": "abc", "length": 3}"#;
    for (content, reason) in [
        (&json[..11], "cut off"),
        (&json[..20], "cut off"),
        (">mcs1 length=3\nab", "cut off"),
        (">mcs1 leng", "cut off"),
        (&format!("{json}\n{json}\n"), "more than one"),
        (
            ">mcs1 length=3\nabc\n>mcs2 length=3\nacb\n",
            "more than one",
        ),
        ("abc\nacb\n", "more than one"),
    ] {
        let folder = Folder::new().with("z", content);
        for command in [
            "list --after-file",
            "list --prefix-file",
            "rank --of-file",
            "check --candidate-file",
            "extend --containing-file",
        ] {
            folder
                .run(&format!("{command} z -s acbcded edeabcb"))
                .says(2, &[reason]);
        }
    }
    Folder::new()
        .with("z", "ac")
        .run("list --after-file z -s acbcded edeabcb")
        .says(2, &["cut off"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_ends_the_list_at_a_whole_result_and_then_the_process() {
    use std::io::Read;
    use std::os::unix::process::ExitStatusExt;

    use rustix::process::{Pid, Signal, kill_process};

    let folder = Folder::new().with("a.fa", random_fasta(2, 5000));
    for format in ["text", "fasta", "jsonl"] {
        let mut command = folder.command(&format!("list --format {format} a.fa"), &[]);
        let mut child = command
            .stdout(std::process::Stdio::piped())
            .spawn()
            .unwrap();
        // The pipe is full by then, so the signal comes in the middle of a write.
        let (mut pipe, mut text) = (child.stdout.take().unwrap(), vec![0; 500_001]);
        pipe.read_exact(&mut text).unwrap();
        kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
        pipe.read_to_end(&mut text).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
        let text = String::from_utf8(text).unwrap();
        assert!(text.ends_with('\n'));
        folder
            .feed(
                "check --candidate-file - a.fa",
                text.lines().last().unwrap().as_bytes(),
            )
            .ok();
    }
}
