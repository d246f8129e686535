//! The commands in the manual print what it shows.

use std::path::Path;

use super::Folder;

#[test]
fn the_examples_in_the_manual_are_true() {
    let own = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut pages = vec![own.join("README.md"), own.join("../../README.md")];
    for folder in ["../../docs", "../../docs/design"] {
        let paths = std::fs::read_dir(own.join(folder)).into_iter().flatten();
        pages.extend(paths.map(|entry| entry.unwrap().path()));
    }
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    let mut examples_run = 0;
    for page in pages {
        let page = std::fs::read_to_string(page).unwrap();
        let examples: Vec<_> = page
            .split("```")
            .filter_map(|block| block.strip_prefix("console\n"))
            .collect();
        examples_run += examples.len();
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
    assert!(examples_run >= 10, "{examples_run}");
}
