//! All suff-matches, found backward from the end, with an edge from `prev(c, v)` to v where `prev(c, v) ≺ v`.

use std::hash::BuildHasher;

use mcs_core::{Context, Reservation, Result, Symbol};
use mcs_sweep::internal::{Dedupe, Forecast};
use rustc_hash::FxBuildHasher;
use wide::i32x4;

use super::census;
use crate::dag::Shape;
use crate::indexing::space::{Direction, Frontier, Quad, Space, level};

/// How many successors can be read at once, there or not.
pub(super) const PADDING: usize = 4;

/// Suff-matches are numbered by symbol, and then down the guide. The first is the virtual one past all
/// ends, and the last the virtual one before all starts.
pub(super) struct SuffGraph {
    width: usize,
    points: Vec<Quad>,
    /// The symbol at each position of the guide.
    guide: Vec<Symbol>,
    symbol_ends: Vec<u32>,
    edge_starts: Vec<u32>,
    successors: Vec<u32>,
    memory: Reservation,
}

/// The edges that have reached one position of the guide: where each starts, and where it leads.
#[derive(Clone, Default)]
struct PendingEdges {
    points: Vec<Quad>,
    successors: Vec<u32>,
}

impl SuffGraph {
    pub(super) fn new(space: &Space, shape: Shape, context: &Context) -> Result<Self> {
        let (width, levels) = (space.end().len(), level(space.end()) as usize);
        let (mut memory, mut pending) = (
            context.reserve(shape.what, 0)?,
            context.reserve(shape.what, 0)?,
        );
        let mut levels_ahead = pending.filled(levels, PendingEdges::default())?;
        let guide = memory.filled(levels + 1, Symbol::default())?;
        let (points, edge_starts) = (space.end().to_vec(), vec![0, 0]);
        let mut graph = Self {
            width,
            points,
            guide,
            symbol_ends: Vec::new(),
            edge_starts,
            successors: Vec::new(),
            memory,
        };
        let (mut frontier, mut dedupe, origin) =
            (Frontier::default(), Dedupe::default(), vec![[0; 4]; width]);
        let mut forecast = Forecast::new(shape.what, levels, context);
        let (mut expanded, mut has_census) = (0, false);
        while !levels_ahead.is_empty() {
            for id in expanded..=graph.origin() {
                space.nearest(graph.point(id), Direction::Backward, &mut frontier);
                let is_first = frontier.matches().len() == 0;
                for (symbol, point) in frontier
                    .matches()
                    .chain(is_first.then_some((Symbol::default(), &origin[..])))
                {
                    graph.guide[level(point) as usize] = symbol;
                    let arrived = &mut levels_ahead[level(point) as usize];
                    pending.make_room(&mut arrived.points, width)?;
                    arrived.points.extend(point);
                    pending.push(&mut arrived.successors, id)?;
                }
            }
            expanded = graph.origin() + 1;
            let is_alarming = forecast.observe(
                levels - levels_ahead.len(),
                graph.memory.bytes() + pending.bytes(),
            )?;
            if is_alarming && !std::mem::replace(&mut has_census, true) {
                census::refuse_if_too_many(space, shape, context)?;
            }
            let arrived = levels_ahead.pop().unwrap_or_default();
            shape.check_ids(graph.successors.len() + arrived.successors.len())?;
            let _table = context.reserve(
                shape.what,
                arrived.successors.len() * (Dedupe::BYTES_PER_KEY + 8),
            )?;
            graph.add_level(&arrived, &mut dedupe)?;
            let freed = arrived.points.capacity() * size_of::<Quad>()
                + arrived.successors.capacity() * size_of::<u32>();
            pending.resize(pending.bytes() - freed)?;
        }
        graph.by_symbol(space.alphabet_size(), shape, context)
    }

    /// Numbers the suff-matches anew, which until now go down the guide only.
    fn by_symbol(self, alphabet_size: usize, shape: Shape, context: &Context) -> Result<Self> {
        let (origin, mut memory) = (
            self.origin(),
            context.reserve(shape.what, size_of_val(&self.guide[..]))?,
        );
        let _maps = context.reserve(shape.what, (origin as usize).saturating_mul(12))?;
        let mut old_ids: Vec<u32> = (0..=origin).collect();
        old_ids[1..origin as usize].sort_by_key(|&id| self.symbol(id));
        let (mut new_ids, mut symbol_ends) = (vec![0; old_ids.len()], vec![0; alphabet_size]);
        (0..)
            .zip(&old_ids)
            .for_each(|(new, &old)| new_ids[old as usize] = new);
        (1..origin)
            .for_each(|new| symbol_ends[self.symbol(old_ids[new as usize]).index()] = new + 1);
        let (mut points, mut edge_starts, mut successors) = (Vec::new(), vec![0], Vec::new());
        memory.make_room(&mut points, self.points.len())?;
        memory.make_room(&mut edge_starts, old_ids.len())?;
        memory.make_room(&mut successors, self.successors.len() + PADDING)?;
        for old in old_ids {
            let (padded, degree) = self.successors(old);
            points.extend(self.point(old));
            successors.extend(padded[..degree].iter().map(|&next| new_ids[next as usize]));
            edge_starts.push(successors.len() as u32);
        }
        successors.extend([0; PADDING]);
        Ok(Self {
            points,
            symbol_ends,
            edge_starts,
            successors,
            memory,
            ..self
        })
    }

    fn add_level(&mut self, arrived: &PendingEdges, dedupe: &mut Dedupe) -> Result<()> {
        let (first, mut round) = (self.origin() + 1, dedupe.round(arrived.successors.len()));
        let mut edges = Vec::with_capacity(arrived.successors.len());
        for (point, &successor) in arrived
            .points
            .chunks_exact(self.width)
            .zip(&arrived.successors)
        {
            let known = round.len();
            let number = round.number(FxBuildHasher.hash_one(point), false, |other| {
                self.point(first + other as u32) == point
            });
            if number == known {
                self.memory.make_room(&mut self.points, self.width)?;
                self.points.extend(point);
            }
            edges.push((number as u32, successor));
        }
        edges.sort_unstable_by_key(|&(number, _)| number);
        self.memory.make_room(&mut self.successors, edges.len())?;
        for group in edges.chunk_by(|a, b| a.0 == b.0) {
            self.successors
                .extend(group.iter().map(|&(_, successor)| successor));
            self.memory
                .push(&mut self.edge_starts, self.successors.len() as u32)?;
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

    /// Lowers each coordinate of `corner` to the least that one of `ids` has.
    pub(super) fn lower(&self, corner: &mut [Quad], ids: &[u32]) {
        for (at, least) in corner.iter_mut().enumerate() {
            let quads = ids
                .iter()
                .map(|&id| i32x4::from(self.points[id as usize * self.width + at]));
            *least = quads.fold(i32x4::from(*least), i32x4::min).to_array();
        }
    }

    pub(super) fn points(&self) -> &[Quad] {
        &self.points
    }

    /// The first id that has a greater symbol than `id`.
    #[inline]
    pub(super) fn end_of_symbol(&self, id: u32) -> u32 {
        self.symbol_ends[self.symbol(id).index()]
    }

    /// A list that starts with the successors of `id`, and their number.
    #[inline]
    pub(super) fn successors(&self, id: u32) -> (&[u32], usize) {
        let (start, end) = (
            self.edge_starts[id as usize],
            self.edge_starts[id as usize + 1],
        );
        (&self.successors[start as usize..], (end - start) as usize)
    }
}
