//! `mcs graph`.

use std::collections::HashMap;

use mcs_io::Token;
use serde_json::json;

use super::filter::{Filter, none_passes};
use crate::advice::Advice;
use crate::failure::{Failure, Outcome};
use crate::job::{Job, Settings};
use crate::output::Output;
use crate::{escape, input};

type Graph = mcseq::Graph<Token>;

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
    filter: Filter,
    #[command(flatten)]
    input: input::Options,
}

impl Args {
    pub(super) fn run(&self, settings: &Settings) -> Outcome {
        let advice = match (self.kind, self.filter.name()) {
            (Kind::Index, _) => self.filter.advice(Advice::Index)?,
            (Kind::AllMcs, None) => Advice::WholeGrid,
            (Kind::AllMcs, Some(option)) => {
                return Err(Failure::Bad(format!(
                    "{option} cannot be used with --kind all-mcs, only with index"
                )));
            }
        };
        Job::run(settings, &self.input, advice, |job, output| {
            let graph = match self.kind {
                Kind::Index => self.filter.apply(job)?.graph()?.ok_or_else(none_passes)?,
                Kind::AllMcs => job
                    .require_pair("--kind all-mcs")
                    .and_then(|()| Ok(job.all.all_mcs_graph()?))?,
            };
            let (nodes, edges) = (graph.node_count(), graph.edge_count());
            match self.format {
                Format::Text => output.line(format_args!("nodes  {nodes}\nedges  {edges}")),
                Format::Json => output.line(escape::json(&json!({"nodes": nodes, "edges": edges}))),
                Format::Dot => print_dot(job, &graph, output),
                Format::Edges => print_edges(job, &graph, output),
            }
        })
    }
}

fn edges(graph: &Graph) -> impl Iterator<Item = (usize, usize)> {
    (0..graph.node_count()).flat_map(|node| graph.children(node).map(move |child| (node, child)))
}

fn print_edges(job: &Job<'_>, graph: &Graph, output: &mut Output) -> Outcome {
    output.line("from\tto\tsymbol")?;
    let mut cells = HashMap::new();
    edges(graph).try_for_each(|(node, child)| {
        let token = graph.symbol(child).copied();
        let cell = cells
            .entry(token)
            .or_insert_with(|| escape::cell(&job.line(token.as_slice())));
        output.line(format_args!("{node}\t{child}\t{cell}"))
    })
}

const DOT_START: &str = r##"digraph mcs {
  rankdir=LR;
  nodesep=0.3;
  edge [color="#55606e", arrowsize=0.7];
  node [shape=box, style="rounded,filled", width=0.5, color="#55606e", fillcolor="#e8f0fa", fontname=Helvetica];"##;

/// In the all-MCS graph a node shows its places too, and stands out if it has only one.
fn print_dot(job: &Job<'_>, graph: &Graph, output: &mut Output) -> Outcome {
    output.line(DOT_START)?;
    for node in 0..graph.node_count() {
        let symbol = graph
            .symbol(node)
            .map(|&token| escape::dot(&job.line(&[token])));
        let (label, fill) = match (symbol, graph.places(node)) {
            (None, _) => (
                if node == 0 { "source" } else { "sink" }.to_owned(),
                Some("#e4e4e4"),
            ),
            (Some(symbol), None) => (symbol, None),
            (Some(symbol), Some([pref, suff])) if pref == suff => {
                (format!("{symbol}\\n{pref:?}"), Some("#ffe3a3"))
            }
            (Some(symbol), Some([pref, suff])) => {
                (format!("{symbol}\\n{pref:?} to {suff:?}"), None)
            }
        };
        let fill = fill.map_or(String::new(), |color| format!(", fillcolor=\"{color}\""));
        output.line(format_args!("  {node} [label=\"{label}\"{fill}];"))?;
    }
    edges(graph).try_for_each(|(node, child)| output.line(format_args!("  {node} -> {child};")))?;
    output.line("}")
}
