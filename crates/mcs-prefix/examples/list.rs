//! Lists the MCSs of two strings.

fn main() -> mcs_prefix::Result<()> {
    for mcs in mcs_prefix::of_strings("acbcded", "edeabcb")? {
        println!("{mcs}");
    }
    Ok(())
}
