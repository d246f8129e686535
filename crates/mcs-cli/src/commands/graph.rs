//! `mcs graph`.

use mcs_core::{Input, Match, Pair, Symbol};
use mcs_graph::{AllMcsGraph, Dag, Node};
use serde_json::json;

use crate::escape;
use crate::failure::Outcome;
use crate::input::{self, Token};
use crate::job::{Job, NEEDS_INDEX, Settings};
use crate::output::Output;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// The minimal index
    Index,
    /// The paper's all-MCS graph; for two sequences
    AllMcs,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// The numbers of nodes and edges, source and sink included
    Text,
    /// The same in JSON
    Json,
    /// The graph, for Graphviz
    Dot,
    /// The graph, as a TSV row for each edge; the source is node 0, and the sink the last
    Edges,
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mcs graph a.fa b.fa\n  mcs graph --kind all-mcs --format dot -s acabba cbabcc | dot -Tsvg > graph.svg"
)]
pub(crate) struct Args {
    /// Which graph
    #[arg(long, value_enum, default_value = "index")]
    kind: Kind,
    /// What to print
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    input: input::Options,
}

/// What a drawing shows under a node's symbol, and whether the node stands out.
type Detail = Option<(String, bool)>;

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        Job::run(settings, &self.input, NEEDS_INDEX, |job, output| {
            let input = job.input()?;
            let symbols: Vec<_> = input
                .alphabet()
                .iter()
                .map(|&token| job.corpus.vocabulary.line(&[token]))
                .collect();
            match self.kind {
                Kind::Index => self.print(job.index(&input)?.dag(), &symbols, |_| None, output),
                Kind::AllMcs => {
                    let pair = job.pair(&input, "--kind all-mcs")?;
                    let (graph, [rows, columns]) = (
                        AllMcsGraph::new(&pair, &job.context)?,
                        positions(job, &input, &pair),
                    );
                    let place = |at: Match| {
                        format!(
                            "({}, {})",
                            rows[at.i as usize - 1],
                            columns[at.j as usize - 1]
                        )
                    };
                    let detail = |node| {
                        let (pref, suff) = (
                            place(graph.vertex(node).pref),
                            place(graph.vertex(node).suff),
                        );
                        Some(if pref == suff {
                            (pref, true)
                        } else {
                            (format!("{pref} to {suff}"), false)
                        })
                    };
                    self.print(graph.dag(), &symbols, detail, output)
                }
            }
        })
    }

    fn print(
        &self,
        dag: &Dag,
        symbols: &[String],
        detail: impl Fn(Node) -> Detail,
        output: &mut Output,
    ) -> Outcome {
        let (nodes, edges) = (dag.node_count(), dag.edge_count());
        match self.format {
            Format::Text => output.line(format_args!("nodes  {nodes}\nedges  {edges}")),
            Format::Json => output.line(escape::json(&json!({"nodes": nodes, "edges": edges}))),
            Format::Dot => print_dot(dag, symbols, detail, output),
            Format::Edges => {
                let cells: Vec<_> = symbols.iter().map(|symbol| escape::cell(symbol)).collect();
                output.line("from\tto\tsymbol")?;
                for_each_edge(dag, |node, child| {
                    let cell = dag
                        .symbol(child)
                        .map_or("", |symbol| &cells[symbol.index()]);
                    output.line(format_args!(
                        "{}\t{}\t{cell}",
                        number(dag, node),
                        number(dag, child)
                    ))
                })
            }
        }
    }
}

fn number(dag: &Dag, node: Node) -> usize {
    dag.source().index() - node.index()
}

fn for_each_edge(dag: &Dag, mut visit: impl FnMut(Node, Node) -> Outcome) -> Outcome {
    dag.nodes()
        .try_for_each(|node| dag.children(node).try_for_each(|child| visit(node, child)))
}

fn print_dot(
    dag: &Dag,
    symbols: &[String],
    detail: impl Fn(Node) -> Detail,
    output: &mut Output,
) -> Outcome {
    output.line(
        "digraph mcs {\n  rankdir=LR;\n  nodesep=0.3;\n  edge [color=\"#55606e\", arrowsize=0.7];",
    )?;
    output.line("  node [shape=box, style=\"rounded,filled\", width=0.5, color=\"#55606e\", fillcolor=\"#e8f0fa\", fontname=Helvetica];")?;
    for node in dag.nodes() {
        let (label, fill) = match dag
            .symbol(node)
            .map(|symbol| (escape::dot(&symbols[symbol.index()]), detail(node)))
        {
            None => (
                if node == dag.source() {
                    "source"
                } else {
                    "sink"
                }
                .to_owned(),
                ", fillcolor=\"#e4e4e4\"",
            ),
            Some((symbol, None)) => (symbol, ""),
            Some((symbol, Some((detail, stands_out)))) => (
                format!("{symbol}\\n{detail}"),
                if stands_out {
                    ", fillcolor=\"#ffe3a3\""
                } else {
                    ""
                },
            ),
        };
        output.line(format_args!(
            "  {} [label=\"{label}\"{fill}];",
            number(dag, node)
        ))?;
    }
    for_each_edge(dag, |node, child| {
        output.line(format_args!(
            "  {} -> {};",
            number(dag, node),
            number(dag, child)
        ))
    })?;
    output.line("}")
}

/// Where the symbols of X and of Y are in their records, which may have others between them.
fn positions(job: &Job, input: &Input<Token>, pair: &Pair) -> [Vec<u64>; 2] {
    let mut records = job.corpus.records.iter().cycle();
    [pair.x(), pair.y()].map(|sequence| {
        let shared = |tokens| {
            input
                .encode(tokens)
                .into_iter()
                .enumerate()
                .filter(|&(_, symbol)| symbol != Symbol::MAX)
        };
        let record = records.find(|record| {
            shared(&record.tokens)
                .map(|(_, symbol)| symbol)
                .eq(sequence.iter().copied())
        });
        record
            .into_iter()
            .flat_map(|record| shared(&record.tokens))
            .map(|(index, _)| job.corpus.position(index))
            .collect()
    })
}
