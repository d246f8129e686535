//! A part of G in flat arrays: what the searches of Lemma 3 hand to each other.

use mcs_core::{BudgetVec, Context, Error, Result};

use crate::definition::PackedVertex;

pub(crate) const WHAT: &str = "the all-MCS graph";

/// Vertices are numbered from the source, which is 0, to the sink. Every edge leads to a greater number.
pub(crate) struct Subgraph {
    pub(crate) vertices: BudgetVec<PackedVertex>,
    /// Where the edges of each vertex start in `heads`, and where the last ones end.
    edge_starts: BudgetVec<u32>,
    /// For each edge, the vertex that it leads to.
    pub(crate) heads: BudgetVec<u32>,
}

impl Subgraph {
    pub(crate) fn new(context: &Context) -> Result<Self> {
        Ok(Self {
            vertices: BudgetVec::new(WHAT, context),
            edge_starts: BudgetVec::filled(WHAT, 1, 0, context)?,
            heads: BudgetVec::new(WHAT, context),
        })
    }

    pub(crate) fn sink(&self) -> usize {
        self.vertices.len() - 1
    }

    #[inline]
    pub(crate) fn children(&self, vertex: usize) -> impl Iterator<Item = usize> {
        let edges = self.edge_starts[vertex] as usize..self.edge_starts[vertex + 1] as usize;
        self.heads[edges].iter().map(|&head| head as usize)
    }

    /// Adds an edge whose head is filled in later, and returns its number.
    #[inline]
    pub(crate) fn add_edge(&mut self) -> Result<u32> {
        self.heads.push(u32::MAX)?;
        Ok(self.heads.len() as u32 - 1)
    }

    /// Gives the edges added since the last call to the first vertex that has not had its own.
    #[inline]
    pub(crate) fn end_edges_of_vertex(&mut self) -> Result<()> {
        if self.heads.len() >= i32::MAX as usize {
            return Err(Error::TooManyIds { what: WHAT });
        }
        self.edge_starts.push(self.heads.len() as u32)
    }

    /// Frees the edges.
    pub(crate) fn into_vertices(self) -> BudgetVec<PackedVertex> {
        self.vertices
    }

    /// Deletes the edges whose head is not `wanted`. The vertices keep their numbers.
    pub(crate) fn retain_edges_to(&mut self, wanted: &[bool]) {
        let (heads, mut start, mut kept) = (&mut self.heads[..], 0, 0);
        for end in &mut self.edge_starts[1..] {
            for edge in start..*end as usize {
                let head = heads[edge];
                heads[kept] = head;
                kept += usize::from(wanted[head as usize]);
            }
            start = *end as usize;
            *end = kept as u32;
        }
        self.heads.truncate(kept);
        self.heads.shrink_to_fit();
    }
}
