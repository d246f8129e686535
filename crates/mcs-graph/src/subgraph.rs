//! A part of G in flat arrays: what the searches of Lemma 3 hand to each other.

use mcs_core::{BudgetVec, Context, Error, Result};

use crate::definition::{PackedVertex, Vertex};

pub(crate) const WHAT: &str = "the all-MCS graph";

/// A part of G, pruned or not. The source is vertex 0, the sink is last, and edges lead to greater numbers.
pub(crate) trait PartOfG {
    fn sink(&self) -> usize;
    fn vertex(&self, number: usize) -> Vertex;
    fn children(&self, number: usize) -> impl Iterator<Item = usize>;
}

/// The form that the searches can add to and delete from.
pub(crate) struct Subgraph {
    pub(crate) vertices: BudgetVec<PackedVertex>,
    /// Where the edges of each vertex start in `heads`, and where the last ones end.
    edge_starts: BudgetVec<u32>,
    /// For each edge, the vertex that it leads to.
    pub(crate) heads: BudgetVec<u32>,
}

impl PartOfG for Subgraph {
    fn sink(&self) -> usize {
        self.vertices.len() - 1
    }

    fn vertex(&self, number: usize) -> Vertex {
        self.vertices[number].unpack()
    }

    #[inline]
    fn children(&self, number: usize) -> impl Iterator<Item = usize> {
        let edges = self.edge_starts[number] as usize..self.edge_starts[number + 1] as usize;
        self.heads[edges].iter().map(|&head| head as usize)
    }
}

impl Subgraph {
    pub(crate) fn new(context: &Context) -> Result<Self> {
        Ok(Self {
            vertices: BudgetVec::new(WHAT, context),
            edge_starts: BudgetVec::filled(WHAT, 1, 0, context)?,
            heads: BudgetVec::new(WHAT, context),
        })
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

    /// Deletes the vertices that are not `wanted`, with their edges. The others keep their order.
    pub(crate) fn retain(&mut self, wanted: &[bool], context: &Context) -> Result<()> {
        const DELETED: u32 = u32::MAX;
        let mut count = 0;
        let numbers = wanted.iter().map(|&is_wanted| {
            count += u32::from(is_wanted);
            if is_wanted { count - 1 } else { DELETED }
        });
        let numbers = BudgetVec::collect(WHAT, numbers, context)?;
        // Everything moves down within its array, so nothing is overwritten before it has been read.
        let (mut start, mut kept) = (0, 0);
        for (vertex, &number) in numbers.iter().enumerate() {
            let end = self.edge_starts[vertex + 1] as usize;
            if number != DELETED {
                for edge in start..end {
                    let head = numbers[self.heads[edge] as usize];
                    self.heads[kept] = head;
                    kept += usize::from(head != DELETED);
                }
                self.vertices[number as usize] = self.vertices[vertex];
                self.edge_starts[number as usize + 1] = kept as u32;
            }
            start = end;
        }
        self.vertices.truncate(count as usize);
        self.edge_starts.truncate(count as usize + 1);
        self.heads.truncate(kept);
        self.vertices.shrink_to_fit();
        Ok(())
    }
}
