//! The minimal index, and the ways to search it.

mod lengths;
mod ranking;
mod sampler;

use std::sync::Arc;

use mcs_core::{Context, Enumerator, Result, Sequences, Symbol};
use mcs_prefix::Basic;

pub use self::lengths::Lengths;
pub use self::ranking::Ranking;
pub use self::sampler::Sampler;
use crate::build;
use crate::dag::{Dag, Node, Paths, Shape};

/// A deterministic [`Dag`] of one or more MCSs. A clone shares it.
#[derive(Clone, Debug)]
pub struct Index(Arc<Dag>);

impl Index {
    /// The unique minimal index of all MCSs of two or more sequences.
    ///
    /// Time and space are linear in the prefix states. Real pairs have about 0.3 n², and end up in about
    /// 11 bytes for each node. The number can grow exponentially with the number of sequences.
    pub fn new(sequences: &Sequences, context: &Context) -> Result<Self> {
        let shape = Shape::of(sequences, "the index");
        Ok(Self::of(match sequences.pair() {
            Ok(pair) => build::of_pair(&pair, shape, context)?,
            Err(_) => build::of_many(sequences, shape, context)?,
        }))
    }

    pub(crate) fn of(dag: Dag) -> Self {
        Self(Arc::new(dag))
    }

    /// Its nodes and edges. O(1).
    pub fn dag(&self) -> &Dag {
        &self.0
    }

    /// Whether `symbols` is one of its MCSs. O(σ) for each symbol at worst.
    pub fn contains(&self, symbols: &[Symbol]) -> bool {
        let end = symbols
            .iter()
            .try_fold(self.0.source(), |node, &symbol| self.child(node, symbol));
        end.is_some_and(|node| self.0.is_final(node))
    }

    /// Lists its MCSs in lexicographic order, with O(|Z|) delay.
    pub fn enumerator(&self, context: &Context) -> Result<Box<dyn Enumerator + Send>> {
        Ok(Box::new(Basic::new(
            Paths::<true>(self.0.clone()),
            context,
        )?))
    }

    fn child(&self, node: Node, symbol: Symbol) -> Option<Node> {
        self.0
            .children(node)
            .find(|&child| self.0.symbol(child) == Some(symbol))
    }
}
