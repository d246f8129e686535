//! `cargo xtask`. The chores are in the library.

fn main() -> anyhow::Result<()> {
    xtask::do_chore()
}
