//! All suff-matches, found backward from the end, with an edge from `prev(c, v)` to v where `prev(c, v) ≺ v`.

use std::hash::BuildHasher;

use mcs_core::{Context, Reservation, Result, Symbol};
use rustc_hash::FxBuildHasher;

use super::space::{Direction, Frontier, Quad, Space, level};
use crate::build::Dedupe;
use crate::build::forecast::Forecast;
use crate::dag::Shape;

/// Suff-matches are numbered from the end down the guide. The last is the virtual one before all.
pub(super) struct SuffGraph {
    width: usize,
    points: Vec<Quad>,
    /// The symbol at each position of the guide.
    guide: Vec<Symbol>,
    edge_starts: Vec<u32>,
    successors: Vec<u32>,
    memory: Reservation,
}

/// The edges that have reached one position of the guide: where each starts, and where it leads.
#[derive(Clone, Default)]
struct Bucket {
    points: Vec<Quad>,
    successors: Vec<u32>,
}

impl SuffGraph {
    /// The virtual suff-match past all ends.
    pub(super) const END: u32 = 0;

    pub(super) fn new(space: &Space, shape: Shape, context: &Context) -> Result<Self> {
        let (width, levels) = (space.end().len(), level(space.end()) as usize);
        let (mut memory, mut pending) = (context.reserve(shape.what, 0)?, context.reserve(shape.what, 0)?);
        let mut buckets = pending.filled(levels, Bucket::default())?;
        let guide = memory.filled(levels + 1, Symbol::default())?;
        let (points, edge_starts) = (space.end().to_vec(), vec![0, 0]);
        let mut graph = Self { width, points, guide, edge_starts, successors: Vec::new(), memory };
        let (mut frontier, mut dedupe, origin) = (Frontier::default(), Dedupe::default(), vec![[0; 4]; width]);
        let mut forecast = Forecast::new(shape.what, levels, context);
        let mut expanded = 0;
        while !buckets.is_empty() {
            for id in expanded..=graph.origin() {
                space.nearest(graph.point(id), Direction::Backward, &mut frontier);
                let is_first = frontier.matches().len() == 0;
                for (symbol, point) in frontier.matches().chain(is_first.then_some((Symbol::default(), &origin[..]))) {
                    graph.guide[level(point) as usize] = symbol;
                    let bucket = &mut buckets[level(point) as usize];
                    pending.make_room(&mut bucket.points, width)?;
                    bucket.points.extend(point);
                    pending.push(&mut bucket.successors, id)?;
                }
            }
            expanded = graph.origin() + 1;
            forecast.observe(levels - buckets.len(), graph.memory.bytes() + pending.bytes())?;
            let bucket = buckets.pop().unwrap_or_default();
            shape.check_ids(graph.successors.len() + bucket.successors.len())?;
            let _table = context.reserve(shape.what, bucket.successors.len() * (Dedupe::BYTES_PER_KEY + 8))?;
            graph.add_level(&bucket, &mut dedupe)?;
            let freed = bucket.points.capacity() * size_of::<Quad>() + bucket.successors.capacity() * size_of::<u32>();
            pending.resize(pending.bytes() - freed)?;
        }
        Ok(graph)
    }

    fn add_level(&mut self, bucket: &Bucket, dedupe: &mut Dedupe) -> Result<()> {
        let (first, mut round) = (self.origin() + 1, dedupe.round(bucket.successors.len()));
        let mut edges = Vec::with_capacity(bucket.successors.len());
        for (point, &successor) in bucket.points.chunks_exact(self.width).zip(&bucket.successors) {
            let known = round.len();
            let number = round.number(FxBuildHasher.hash_one(point), |other| self.point(first + other as u32) == point);
            if number == known {
                self.memory.make_room(&mut self.points, self.width)?;
                self.points.extend(point);
            }
            edges.push((number as u32, successor));
        }
        edges.sort_unstable_by_key(|&(number, _)| number);
        self.memory.make_room(&mut self.successors, edges.len())?;
        for group in edges.chunk_by(|a, b| a.0 == b.0) {
            self.successors.extend(group.iter().map(|&(_, successor)| successor));
            self.memory.push(&mut self.edge_starts, self.successors.len() as u32)?;
        }
        Ok(())
    }

    /// The virtual suff-match before all starts; while the graph grows, its newest.
    pub(super) fn origin(&self) -> u32 {
        self.edge_starts.len() as u32 - 2
    }

    #[inline]
    pub(super) fn point(&self, id: u32) -> &[Quad] {
        &self.points[id as usize * self.width..][..self.width]
    }

    #[inline]
    pub(super) fn symbol(&self, id: u32) -> Symbol {
        self.guide[level(self.point(id)) as usize]
    }

    #[inline]
    pub(super) fn successors(&self, id: u32) -> &[u32] {
        &self.successors[self.edge_starts[id as usize] as usize..self.edge_starts[id as usize + 1] as usize]
    }
}
