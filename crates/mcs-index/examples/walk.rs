//! Counts the MCSs of three strings, and prints the edges of their minimal index.

use mcs_index::{Context, Index, Input};

fn main() -> mcs_index::Result<()> {
    let (input, context) = (
        Input::new(&["acbcded", "edeabcb", "dacbedc"])?,
        Context::default(),
    );
    let index = Index::new(input.sequences(), &context)?;
    println!("{} MCSs", mcs_index::count(&index, &context)?);
    let dag = index.dag();
    let letter = |node| {
        dag.symbol(node)
            .map_or('.', |symbol| char::from(input.alphabet()[symbol.index()]))
    };
    for node in dag.nodes() {
        for child in dag.children(node) {
            println!(
                "{} {} -> {} {}",
                node.index(),
                letter(node),
                child.index(),
                letter(child)
            );
        }
    }
    Ok(())
}
