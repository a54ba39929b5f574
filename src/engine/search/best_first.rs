//! Listing vertices by their distance from a point. Each is a Delaunay neighbour of a nearer one (Dickerson,
//! Drysdale and Sack), so a best-first search of the mesh meets them in order.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, HashSet};
use std::hint::select_unpredictable;
use std::sync::Arc;

use super::high_degree::{HIGH_DEGREE, NeighborIndex};
use crate::engine::{Predicates, Triangulation};
use crate::exact::Scalar;
use crate::mesh::{GHOST, NONE};
use crate::space::Site;
use crate::support::bits::IndexHasher;

/// The link of a high-degree vertex can contain another such vertex, and so on. Searches nest no
/// deeper than this.
const MAX_DEPTH: u32 = 8;

/// What a search is for.
pub(crate) struct Query<'a, T: Scalar> {
    pub(crate) predicates: &'a Predicates<'a, T>,
    pub(crate) point: &'a Site<T>,
}

/// A vertex that the search has met. The nearest is the greatest.
pub(crate) struct Candidate<'a, T: Scalar> {
    pub(crate) vertex: u32,
    pub(crate) distance: f64,
    /// The nested search that it came from, or [`NONE`].
    source: u32,
    site: Site<T>,
    query: &'a Query<'a, T>,
}

/// Whether two distances differ by more than a lawful space can err.
#[inline(always)]
fn are_apart(a: f64, b: f64) -> bool {
    (a - b).abs() > 1e-6 * (a + b) + 1e-300
}

impl<T: Scalar> Ord for Candidate<'_, T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if are_apart(self.distance, other.distance) {
            return if self.distance < other.distance { Ordering::Greater } else { Ordering::Less };
        }
        self.query.predicates.space.nearer(&other.site, &self.site, self.query.point)
    }
}

impl<T: Scalar> PartialOrd for Candidate<'_, T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Scalar> PartialEq for Candidate<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T: Scalar> Eq for Candidate<'_, T> {}

/// A priority queue. While it is short and has no ties, it is a plain list: a scan without branches is then faster
/// than a heap.
struct Frontier<'a, T: Scalar> {
    list: Vec<Candidate<'a, T>>,
    heap: BinaryHeap<Candidate<'a, T>>,
}

impl<'a, T: Scalar> Frontier<'a, T> {
    const SHORT: usize = 32;

    #[inline]
    fn pop(&mut self) -> Option<Candidate<'a, T>> {
        if self.heap.is_empty() && self.list.len() <= Self::SHORT {
            // The bits of distances are in their order.
            let (mut place, mut first, mut second) = (0, u64::MAX, f64::MAX.to_bits());
            for (i, candidate) in self.list.iter().enumerate() {
                let bits = candidate.distance.abs().to_bits();
                place = select_unpredictable(bits < first, i, place);
                (first, second) = (first.min(bits), second.min(first.max(bits)));
            }
            if first < second && are_apart(f64::from_bits(first), f64::from_bits(second)) {
                return Some(self.list.swap_remove(place));
            }
        }
        self.heap.extend(self.list.drain(..));
        self.heap.pop()
    }
}

/// A set of vertices. Those of a search mostly have numbers in a row, and so each finds a slot of its own.
struct Seen {
    slots: [u32; 128],
    others: HashSet<u32, IndexHasher>,
}

impl Seen {
    /// Says whether the vertex is new.
    #[inline(always)]
    fn insert(&mut self, vertex: u32) -> bool {
        let slot = &mut self.slots[vertex as usize % 128];
        if *slot == NONE {
            *slot = vertex;
            return true;
        }
        *slot != vertex && self.others.insert(vertex)
    }
}

/// The state of a search. It keeps its memory from one query to the next.
pub(crate) struct BestFirst<'a, T: Scalar> {
    /// The vertex that will be listed next, and the others that have been met.
    upcoming: Option<Candidate<'a, T>>,
    frontier: Frontier<'a, T>,
    seen: Seen,
    /// For each high-degree vertex that has been listed: the vertex, its index, and a search in its
    /// link.
    nested: Vec<(u32, Arc<NeighborIndex<T>>, Self)>,
    depth: u32,
}

impl<'a, T: Scalar> BestFirst<'a, T> {
    pub(crate) fn new() -> Self {
        let seen = Seen { slots: [NONE; 128], others: HashSet::default() };
        let frontier = Frontier { list: Vec::with_capacity(32), heap: BinaryHeap::new() };
        Self { upcoming: None, frontier, seen, nested: Vec::new(), depth: 0 }
    }

    /// Begins again, at the vertex that is `nearest` to the query.
    pub(crate) fn start(
        &mut self,
        within: &Triangulation<T>,
        query: &'a Query<'a, T>,
        nearest: u32,
    ) {
        self.frontier.list.clear();
        self.frontier.heap.clear();
        self.nested.clear();
        self.seen.slots.fill(NONE);
        self.seen.others.clear();
        self.seen.others.shrink_to(100);
        self.seen.insert(nearest);
        self.push(within, query, nearest, NONE);
        self.upcoming = self.frontier.list.pop();
    }

    #[inline(always)]
    fn push(
        &mut self,
        within: &Triangulation<T>,
        query: &'a Query<'a, T>,
        vertex: u32,
        source: u32,
    ) {
        let site = within.site(vertex).clone();
        let distance = query.predicates.space.distance(&site, query.point);
        self.frontier.list.push(Candidate { vertex, distance, source, site, query });
    }

    /// Whether the next vertex is as near as `listed`.
    pub(crate) fn is_tied_with(&self, listed: &Candidate<'a, T>) -> bool {
        self.upcoming.as_ref() == Some(listed)
    }

    /// The next vertex by distance. In a periodic space, `canonical` maps each neighbour to its
    /// canonical vertex.
    pub(crate) fn next(
        &mut self,
        within: &Triangulation<T>,
        canonical: Option<&dyn Fn(u32) -> u32>,
    ) -> Option<Candidate<'a, T>> {
        let next = self.upcoming.take()?;
        let (vertex, query) = (next.vertex, next.query);
        if next.source != NONE {
            self.draw_from(within, query, next.source);
        }
        for (count, other) in within.mesh.neighbors(vertex).enumerate() {
            if count == HIGH_DEGREE && canonical.is_none() && self.depth < MAX_DEPTH {
                self.nest(within, query, vertex);
                break;
            } else if other != GHOST
                && let other = canonical.map_or(other, |canonical| canonical(other))
                && self.seen.insert(other)
            {
                self.push(within, query, other, NONE);
            }
        }
        self.upcoming = self.frontier.pop();
        Some(next)
    }

    #[cold]
    fn nest(&mut self, within: &Triangulation<T>, query: &'a Query<'a, T>, vertex: u32) {
        let (index, mut search) =
            (within.neighbor_index(vertex), Self { depth: self.depth + 1, ..Self::new() });
        let link = &within.link_of(query.predicates, vertex, &index).sample;
        if let Some(nearest) = link.nearest_vertex(query.predicates, query.point) {
            search.start(link, query, nearest);
        }
        self.nested.push((vertex, index, search));
        self.draw_from(within, query, self.nested.len() as u32 - 1);
    }

    /// Adds the next unseen vertex of the nested search `source` to the frontier.
    #[cold]
    fn draw_from(&mut self, within: &Triangulation<T>, query: &'a Query<'a, T>, source: u32) {
        let (vertex, index, search) = &mut self.nested[source as usize];
        let link = within.link_of(query.predicates, *vertex, index);
        while let Some(next) = search.next(&link.sample, None) {
            let other = link.below[next.vertex as usize];
            if self.seen.insert(other) {
                return self.push(within, query, other, source);
            }
        }
    }
}
