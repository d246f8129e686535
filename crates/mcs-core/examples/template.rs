//! Finds the template that some log lines share.

fn main() -> mcs_core::Result<()> {
    let lines = [
        "job 7 ended after 12 s",
        "job 81 ended badly after 3 s",
        "job 9 ended after 40 s",
    ];
    let words = lines.map(|line| line.split(' ').collect::<Vec<_>>());
    println!(
        "{}",
        mcs_core::extend(&words, &[], &Default::default())?.join(" ")
    );
    Ok(())
}
