//! The commands in the manual print what it shows.

use super::Folder;

#[test]
fn the_examples_in_the_manual_are_true() {
    for page in [
        "README.md",
        "../../docs/command.md",
        "../../docs/guide.md",
        "../../README.md",
    ] {
        let page =
            std::fs::read_to_string(format!("{}/{page}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let examples: Vec<_> = page
            .split("```")
            .filter_map(|block| block.strip_prefix("console\n"))
            .collect();
        assert!(!examples.is_empty());
        for example in examples {
            let (commands, printed): (Vec<_>, Vec<_>) =
                example.lines().partition(|line| line.starts_with("$ "));
            let script: String = commands
                .iter()
                .map(|line| format!("{}\n", &line[2..]))
                .collect();
            let script = script.replace(
                " examples/",
                concat!(" ", env!("CARGO_MANIFEST_DIR"), "/../../examples/"),
            );
            let run = Folder::new().shell(&format!("mcs() {{ \"$MCS\" \"$@\" 2>&1; }}\n{script}"));
            assert_eq!(
                (run.out.lines().collect(), run.err.as_str()),
                (printed, ""),
                "{script}"
            );
        }
    }
}
