//! Proximity graphs: those of Gabriel and Sokal, and Toussaint's relative neighbourhood graph.
//!
//! Where two sites have one point halfway between them, the relative graph is a part of the Gabriel graph, and that of the
//! Delaunay graph. A ball with flat sides gives further edges, which are ties of Delaunay edges.

use std::cell::LazyCell;
use std::cmp::Ordering;
use std::collections::HashSet;
use std::hint::select_unpredictable;

use crate::diagram::{Erased, Voronoi};
use crate::error::Error;
use crate::exact::Scalar;
use crate::ids::SiteId;
use crate::mesh::{GHOST, HalfEdge, Mesh};
use crate::shape::vector::shift_towards;
use crate::space::Space;
use crate::support::bits::IndexHasher;
use crate::support::{memory, threads};

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The pairs of sites with no other in or on the circle that has them as a diameter, each with the lesser id first.
    /// Repeats are left out.
    ///
    /// ```
    /// use equidist::{Euclidean, Voronoi};
    ///
    /// // A diagonal's circle passes through the other two corners.
    /// assert_eq!(Voronoi::new(Euclidean, [[0, 0], [1, 0], [1, 1], [0, 1]])?.gabriel_graph()?.len(), 4);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the space is no metric, or has no [diametral circles](Space::in_diametral_circle), as L1 and polygonal spaces have not.
    pub fn gabriel_graph(&self) -> Result<Vec<[SiteId; 2]>, Error> {
        self.erased().gabriel_edges()
    }

    /// The pairs of sites to both of which no other is strictly nearer than they are to each other, each with the
    /// lesser id first. Repeats are left out.
    ///
    /// It is exact where the space is and has a Gabriel graph. Elsewhere, distances are also compared as floats.
    ///
    /// # Errors
    ///
    /// If the space is no metric.
    #[doc(alias("rng", "relative_neighborhood_graph"))]
    pub fn relative_graph(&self) -> Result<Vec<[SiteId; 2]>, Error> {
        self.erased().relative_edges()
    }
}

type Few<A> = smallvec::SmallVec<[A; 8]>;

/// A search along the Delaunay edges. It keeps its memory from one to the next.
#[derive(Default)]
struct Flood {
    found: Vec<u32>,
    /// The same, once they are many.
    many: HashSet<u32, IndexHasher>,
}

impl Flood {
    /// Finds the canonical vertices that are joined to `start` through ones that it `admits`. Ends early, and says so,
    /// at one that `is_sought`.
    #[inline]
    fn run<T: Scalar>(
        &mut self,
        diagram: &Erased<'_, T>,
        start: u32,
        admits: impl Fn(u32) -> bool,
        is_sought: impl Fn(u32) -> bool,
    ) -> bool {
        const FEW: usize = 16;
        self.found.clear();
        self.found.push(start);
        if !self.many.is_empty() {
            self.many = HashSet::default();
        }
        let mut next = 0;
        while let Some(&vertex) = self.found.get(next) {
            for other in diagram.adjacent(vertex) {
                let is_known = self.found.iter().take(FEW).any(|&known| known == other)
                    || (self.found.len() > FEW && self.many.contains(&other));
                if !is_known && admits(other) {
                    if is_sought(other) {
                        return true;
                    }
                    self.many.extend((self.found.len() >= FEW).then_some(other));
                    self.found.push(other);
                }
            }
            next += 1;
        }
        false
    }
}

impl<T: Scalar> Erased<'_, T> {
    fn require_metric(&self) -> Result<(), Error> {
        self.is_metric().then_some(()).ok_or_else(|| {
            Error::parameter(
                "the space",
                "no metric",
                "one for this graph, with distance the same both ways",
            )
        })
    }

    fn has_diametral_circles(&self) -> bool {
        let ends = self
            .used_vertices()
            .next()
            .and_then(|a| Some([a, self.triangulation.mesh.neighbors(a).find(|&b| b != GHOST)?]));
        ends.is_none_or(|[a, b]| {
            self.space
                .in_diametral_circle([self.site_at(a), self.site_at(b)], self.site_at(a))
                .is_some()
        })
    }

    /// What `choose` makes of each edge of the mesh, given its half-edge and its canonical ends. Of a periodic mesh, it
    /// gets only edges that go the short way.
    fn among_edges(
        &self,
        may_repeat: bool,
        choose: impl Fn(HalfEdge, [u32; 2], &mut Flood, &mut Vec<[u32; 2]>) + Sync,
    ) -> Vec<[SiteId; 2]> {
        let (mesh, periods) = (&self.triangulation.mesh, self.space.periods());
        let blocks = threads::lazy_map(threads::ranges(mesh.triangle_capacity()), |block| {
            let half_edges = mesh.edges_in(block);
            let (mut flood, mut chosen) = (Flood::default(), Vec::with_capacity(half_edges.len()));
            for half_edge in half_edges {
                Mesh::prefetch_corners(self.triangulation.sites(), half_edge.triangle());
                Mesh::prefetch_corners(&self.owners, half_edge.triangle());
                let [a, b] = [mesh.origin(half_edge), mesh.target(half_edge)];
                let is_short = || {
                    self.is_listed_edge(half_edge)
                        && shift_towards(
                            self.site_at(a).to_f64(),
                            self.site_at(b).to_f64(),
                            periods,
                        ) == [0.0; 2]
                };
                if a != GHOST && b != GHOST && (!self.is_periodic() || is_short()) {
                    choose(
                        half_edge,
                        [self.canonical(a), self.canonical(b)],
                        &mut flood,
                        &mut chosen,
                    );
                }
            }
            let named = chosen.into_iter().map(|[a, b]| [self.owner(a), self.owner(b)]);
            named.map(|[a, b]| [a.min(b), a.max(b)]).collect::<Vec<_>>()
        });
        let mut edges = memory::with_capacity(2 * self.len());
        blocks.for_each(|block| edges.extend(block));
        if may_repeat || self.is_periodic() {
            edges.sort_unstable();
            edges.dedup();
        }
        edges
    }

    /// The third corners of the triangles at an edge.
    fn apexes(&self, half_edge: HalfEdge) -> impl Iterator<Item = u32> {
        let mesh = &self.triangulation.mesh;
        [mesh.apex(half_edge), mesh.apex(mesh.twin(half_edge))]
            .into_iter()
            .filter(|&apex| apex != GHOST)
    }

    /// On each side of a Delaunay edge, a circle through its ends takes in the apex before any other site.
    #[inline]
    fn is_gabriel(&self, half_edge: HalfEdge) -> bool {
        let ends = [
            self.site_at(self.triangulation.mesh.origin(half_edge)),
            self.site_at(self.triangulation.mesh.target(half_edge)),
        ];
        self.apexes(half_edge).all(|apex| {
            self.space
                .in_diametral_circle(ends, self.site_at(apex))
                .is_some_and(|side| side.is_gt())
        })
    }

    fn gabriel_edges(&self) -> Result<Vec<[SiteId; 2]>, Error> {
        self.require_metric()?;
        if !self.has_diametral_circles() {
            let allowed =
                "one where two sites have one point halfway between them; try the relative graph";
            return Err(Error::parameter("the space", "one without a Gabriel graph", allowed));
        }
        Ok(self.among_edges(false, |half_edge, ends, _, chosen| {
            chosen.extend(self.is_gabriel(half_edge).then_some(ends))
        }))
    }

    fn relative_edges(&self) -> Result<Vec<[SiteId; 2]>, Error> {
        self.require_metric()?;
        let is_round = self.has_diametral_circles();
        let is_exact = is_round && self.space.is_exact();
        if is_round && !self.is_periodic() {
            return Ok(self.edges_with_empty_lunes(is_exact));
        }
        let is_nearer =
            |other: u32, [a, b]: [u32; 2]| self.compare([other, b], a, is_exact).is_lt();
        // The sites that are nearer to `a` than `b` is are joined to `a` through each other.
        let is_blocked = |[a, b]: [u32; 2], flood: &mut Flood| {
            flood.run(
                self,
                a,
                |other| other != b && is_nearer(other, [a, b]),
                |other| is_nearer(other, [b, a]),
            )
        };
        Ok(self.among_edges(!is_round, |half_edge, [a, b], flood, chosen| {
            if is_round {
                return chosen.extend((!is_blocked([a, b], flood)).then_some([a, b]));
            }
            let mut pairs = self.pairs_across(half_edge, [a, b], flood);
            pairs.retain(|pair| !is_blocked(*pair, flood));
            chosen.extend(pairs);
        }))
    }

    /// `Less` if `a` is strictly nearer to `from` than `b` is. A space may break ties, which must not count here.
    #[inline(always)]
    fn compare(&self, [a, b]: [u32; 2], from: u32, is_exact: bool) -> Ordering {
        let (a, b, from) = (self.site_at(a), self.site_at(b), self.site_at(from));
        let order = self.space.nearer(a, b, from);
        let in_floats = || self.space.distance(a, from).partial_cmp(&self.space.distance(b, from));
        if is_exact || in_floats() == Some(order) { order } else { Ordering::Equal }
    }

    /// The edges with no site in their *lune*, where both ends' balls through the other end overlap.
    ///
    /// Two circles cross at most twice. So the lune can reach out of a triangle's empty circle only across a side that has
    /// one end in each ball, and the search goes on there. Three comparisons give the first step from all sides of a triangle.
    fn edges_with_empty_lunes(&self, is_exact: bool) -> Vec<[SiteId; 2]> {
        let mesh = &self.triangulation.mesh;
        // At each corner of each triangle: how the side that leaves it compares with the one that arrives.
        let orders = threads::generate(mesh.triangle_capacity(), |triangle| {
            Mesh::prefetch_corners(self.triangulation.sites(), triangle as u32);
            let [a, b, c] = mesh.corners(triangle as u32);
            if !mesh.is_used(triangle as u32) || a.min(b).min(c) == GHOST {
                return [Ordering::Equal; 3];
            }
            let compare = |ends, from| self.compare(ends, from, is_exact);
            [compare([b, c], a), compare([c, a], b), compare([a, b], c)]
        });
        // Whether the apex is in the ball round the origin, and in that round the target.
        let first_step = |side: HalfEdge| {
            let orders = &orders[side.triangle() as usize];
            [orders[side.index()].is_gt(), orders[side.next().index()].is_lt()]
        };
        let is_empty_beside = |mut side: HalfEdge, [a, b]: [u32; 2]| {
            let mut is_in = first_step(side);
            for _ in 0..self.triangulation.len {
                if is_in[0] == is_in[1] {
                    break;
                }
                side = mesh.twin(select_unpredictable(is_in[0], side.next(), side.previous()));
                let apex = mesh.apex(side);
                if [GHOST, a, b].contains(&apex) {
                    return true;
                }
                let is_nearer = |end, from| self.compare([apex, end], from, is_exact).is_lt();
                is_in = [is_nearer(b, a), is_nearer(a, b)];
            }
            is_in != [true; 2]
        };
        self.among_edges(false, |side, [a, b], _, chosen| {
            let twin = mesh.twin(side);
            let has_apex_inside = (first_step(side) == [true; 2]) | (first_step(twin) == [true; 2]);
            if !has_apex_inside && is_empty_beside(side, [a, b]) && is_empty_beside(twin, [b, a]) {
                chosen.push([a, b]);
            }
        })
    }

    /// For balls with flat sides: the Delaunay edge from `a` to `b`, and other pairs that may be opposite each other on
    /// an empty ball whose centre is on the dual of that edge.
    fn pairs_across(
        &self,
        half_edge: HalfEdge,
        [a, b]: [u32; 2],
        flood: &mut Flood,
    ) -> Few<[u32; 2]> {
        let distance = |a: u32, b: u32| self.space.distance(self.site_at(a), self.site_at(b));
        // The ends may each be in a row of sites, on two opposite sides of the ball. All pairs across are equally long.
        let length = distance(a, b);
        let rows = [[a, b], [b, a]].map(|[end, far]| {
            flood.run(self, end, |other| distance(other, far) == length, |_| false);
            Few::from_slice(&flood.found)
        });
        let across = rows[0].iter().flat_map(|&a| rows[1].iter().map(move |&b| [a, b]));
        let mut pairs: Few<_> = across.filter(|&[a, b]| distance(a, b) == length).collect();
        // Or the two rows lead to opposite corners, each of which is as far from the other row as from the other corner.
        let longest = LazyCell::new(|| {
            let radius = |end: HalfEdge| {
                Some(self.space.circle(self.triangulation.triangle(end.triangle())?)?.radius())
            };
            let radii = radius(half_edge).zip(radius(self.triangulation.mesh.twin(half_edge)));
            radii.map_or(f64::INFINITY, |(one, other)| 2.000_001 * one.max(other))
        });
        let corners = [[a, b], [b, a]].map(|[end, far]| {
            let mut corners = Few::new();
            for first in self.adjacent(end) {
                let mut step = Some([end, first]);
                while let Some([from, to]) = step {
                    let size = distance(to, far);
                    corners.extend((size > length).then_some((to, size)));
                    step = self
                        .straight_on([from, to])
                        .filter(|_| size <= *longest)
                        .map(|next| [to, next]);
                }
            }
            corners
        });
        for &(a, size) in &corners[0] {
            pairs.extend(
                corners[1]
                    .iter()
                    .filter(|&&(b, own)| own == size && distance(a, b) == size)
                    .map(|&(b, _)| [a, b]),
            );
        }
        pairs
    }

    /// The neighbour of `to` that is on the line from `from`, beyond it.
    fn straight_on(&self, [from, to]: [u32; 2]) -> Option<u32> {
        let [from, here] = [from, to].map(|vertex| self.site_at(vertex));
        let is_beyond = |next| {
            from.cmp(here) == here.cmp(next)
                && from != here
                && self.space.orientation([from, here, next]).is_eq()
        };
        self.adjacent(to).find(|&next| is_beyond(self.site_at(next)))
    }
}
