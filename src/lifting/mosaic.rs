//! The order-k Delaunay mosaic of Edelsbrunner and Osang: the dual of the order-k Voronoi diagram.
//!
//! It has a triangle for each Voronoi vertex, and a corner for each region, which is a set of k
//! sites. It is the lower hull of the centroids of all k-sets of lifted sites. A site at infinity
//! is counted in, so that the mosaic has no boundary.
//!
//! Each order is made from the one below, as in Lee's algorithm. That needs no centroid: every test
//! is on four of the sites themselves. For a Voronoi vertex whose circle passes through the sites
//! a, b and c:
//!
//! ```text
//!          {c}                    {c,a}---{b,c}
//!         /   \        next           \   /
//!       {a}---{b}      order          {a,b}
//!
//!        single                       double
//! ```
//!
//! The sites inside the circle belong to all three corners, and are left out of this drawing.

use std::cmp::Ordering;
use std::collections::HashMap;

use smallvec::SmallVec;

use super::lifted_sites::LiftedSites;
use super::regular::{INFINITY, hull, incremental, is_inside};
use crate::error::Error;
use crate::hull::{Minor, Oracle, X, Y, convex_polygon};
use crate::mesh::{HalfEdge, Mesh, NONE};
use crate::support::memory;
use crate::support::progress::checkpoint;

/// Up to this many corners, a polygon is cut by trying each.
const MAX_BRUTE_FORCE_CORNERS: usize = 24;

/// How the three regions at a Voronoi vertex differ, in terms of the three sites on its circle. A
/// single triangle is new in this order, and a double one was a single one in the order below.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Corner i has site i.
    Single,
    /// Corner i has site i and the next.
    Double,
    /// Corner i is where site i is the farthest.
    Farthest,
}

pub(super) struct Mosaic {
    pub(super) mesh: Mesh,
    /// By triangle: its kind, and its sites counter-clockwise.
    pub(super) circles: Vec<(Kind, [u32; 3])>,
    /// For each order above the first, by corner: a corner of the order below, and the site added to it.
    parents: Vec<Vec<[u32; 2]>>,
    /// Whether each corner stands for all the sites that its `parents` do not list.
    is_complement: bool,
}

/// The sites lifted the other way.
struct Inverted<'a>(&'a dyn LiftedSites);

impl Oracle for Inverted<'_> {
    fn orientation(&self, points: [u32; 4]) -> Ordering {
        self.0.orientation(points).reverse()
    }

    /// Of the corners of a convex polygon, no three are on a line, so no minor with z is asked for.
    fn minor(&self, minor: Minor) -> Ordering {
        self.0.minor(minor)
    }
}

impl Mosaic {
    /// Corners are numbered as their sites are, with infinity last.
    fn of_hull(mesh: Mesh, count: u32, kind: Kind) -> Self {
        let mesh = mesh.rearranged(mesh.triangles().count(), 0.., false);
        let circles = mesh.triangles().map(|triangle| (kind, mesh.corners(triangle))).collect();
        mesh.rename(|corner| corner.min(count));
        Self {
            mesh: mesh.with_outgoing(count as usize + 1),
            circles,
            parents: Vec::new(),
            is_complement: false,
        }
    }

    pub(super) fn nearest(lifted_sites: &dyn LiftedSites) -> Self {
        let all = || (0..lifted_sites.count()).chain([INFINITY]).collect::<Vec<_>>();
        let mesh = incremental(lifted_sites).unwrap_or_else(|| hull(lifted_sites, &all()));
        Self::of_hull(mesh, lifted_sites.count(), Kind::Single)
    }

    pub(super) fn farthest(lifted_sites: &dyn LiftedSites) -> Self {
        let mut corners =
            convex_polygon(lifted_sites, &(0..lifted_sites.count()).collect::<Vec<_>>(), [X, Y]);
        corners.sort_unstable();
        corners.dedup();
        corners.push(INFINITY);
        Self::of_hull(hull(&Inverted(lifted_sites), &corners), lifted_sites.count(), Kind::Farthest)
    }

    /// How many orders are built on the way to order `k`. The k nearest sites are the complement of
    /// the farthest ones, so a high order is read off a low one, and at most half of all orders are
    /// needed.
    pub(super) fn orders_to_build(count: u32, k: u32) -> u32 {
        k.min(count + 1 - k)
    }

    /// `k` is from 1 to one less than the number of sites.
    pub(super) fn of_order(lifted_sites: &dyn LiftedSites, k: u32) -> Result<Self, Error> {
        let (mut mosaic, count) = (Self::nearest(lifted_sites), lifted_sites.count() as usize);
        let steps = Self::orders_to_build(lifted_sites.count(), k);
        for order in 1..steps as usize {
            // The number of circles with `order` − 1 sites inside is the same for any n sites.
            // Checking it detects wrong answers, and so bounds the work.
            let singles = mosaic.circles.iter().filter(|circle| circle.0 == Kind::Single).count();
            mosaic = (singles == 2 * order * (count - order))
                .then(|| mosaic.next_order(lifted_sites))
                .flatten()
                .ok_or(Error::Inconsistent {})?;
        }
        if steps < k {
            let (capacity, corners) =
                (mosaic.mesh.triangle_capacity(), mosaic.corner_count(lifted_sites));
            mosaic.mesh = mosaic.mesh.rearranged(capacity, 0.., true).with_outgoing(corners);
            for (kind, sites) in &mut mosaic.circles {
                *kind = if *kind == Kind::Single { Kind::Double } else { Kind::Single };
                sites.reverse();
            }
            mosaic.is_complement = true;
        }
        Ok(mosaic)
    }

    pub(super) fn corner_count(&self, lifted_sites: &dyn LiftedSites) -> usize {
        self.parents.last().map_or(lifted_sites.count() as usize + 1, Vec::len)
    }

    /// The two sites whose bisector is dual to `half_edge`: the one that the region at its origin
    /// is nearer to, and the one that the region at its target is nearer to.
    #[inline]
    pub(super) fn bisected_sites(&self, half_edge: HalfEdge) -> [u32; 2] {
        let (kind, sites) = self.circles[half_edge.triangle() as usize];
        let [own, next, last] = [half_edge, half_edge.next(), half_edge.previous()]
            .map(|half_edge| sites[half_edge.index()]);
        match kind {
            Kind::Single => [own, next],
            Kind::Double => [own, last],
            Kind::Farthest => [next, own],
        }
    }

    /// The sites of a corner, unless infinity is among them.
    pub(super) fn sites(&self, mut corner: u32, count: u32) -> Option<SmallVec<[u32; 8]>> {
        let mut sites = SmallVec::with_capacity(self.parents.len() + 1);
        for order in self.parents.iter().rev() {
            let added;
            [corner, added] = order[corner as usize];
            sites.push(added.min(count));
        }
        sites.push(corner);
        sites.sort_unstable();
        (sites.contains(&count) == self.is_complement).then(|| {
            if self.is_complement {
                (0..count).filter(|site| sites.binary_search(site).is_err()).collect()
            } else {
                sites
            }
        })
    }

    /// The mosaic of the next order. Each edge becomes a corner, where the three edges of a double
    /// triangle count as one. Each single triangle becomes a double one. Each corner becomes a
    /// polygon, which is cut into new single triangles.
    fn next_order(mut self, lifted_sites: &dyn LiftedSites) -> Option<Self> {
        let old = &self.mesh;
        let is_single =
            |half_edge: HalfEdge| self.circles[half_edge.triangle() as usize].0 == Kind::Single;
        let (mut corner_of, mut parents, mut pending) =
            (vec![NONE; 4 * old.triangle_capacity()], Vec::new(), Vec::new());
        for first in old.edges() {
            checkpoint();
            if corner_of[first.id()] != NONE {
                continue;
            }
            pending.extend([first, old.twin(first)]);
            while let Some(half_edge) = pending.pop() {
                if std::mem::replace(&mut corner_of[half_edge.id()], parents.len() as u32) == NONE {
                    pending.extend(
                        [old.twin(half_edge)].into_iter().chain(
                            [half_edge.next()].into_iter().filter(|_| !is_single(half_edge)),
                        ),
                    );
                }
            }
            parents.push([old.origin(first), self.bisected_sites(first)[1]]);
        }

        let mut next = Self {
            mesh: Mesh::with_capacity(2 * parents.len()),
            circles: memory::with_capacity(2 * parents.len()),
            parents: Vec::new(),
            is_complement: false,
        };
        let mut doubles = vec![NONE; old.triangle_capacity()];
        for triangle in old.triangles().filter(|&triangle| is_single(HalfEdge::new(triangle, 0))) {
            doubles[triangle as usize] =
                next.mesh.push(HalfEdge::all(triangle).map(|half_edge| corner_of[half_edge.id()]));
            next.circles.push((Kind::Double, self.circles[triangle as usize].1));
        }
        let (mut is_done, mut polygon) = (vec![false; 4 * old.triangle_capacity()], Vec::new());
        for first in
            old.triangles().flat_map(HalfEdge::all).filter(|&half_edge| is_single(half_edge))
        {
            let mut half_edge = first;
            polygon.clear();
            while !std::mem::replace(&mut is_done[half_edge.id()], true) {
                if is_single(half_edge) {
                    let outside_edge = HalfEdge::new(
                        doubles[half_edge.triangle() as usize],
                        half_edge.previous().index(),
                    );
                    polygon.push(Corner {
                        corner: corner_of[half_edge.id()],
                        site: self.bisected_sites(half_edge)[1],
                        outside_edge,
                    });
                }
                half_edge = old.twin(half_edge.previous());
            }
            if !polygon.is_empty() {
                next.fill(lifted_sites, &polygon)?;
            }
        }
        next.mesh = next.mesh.with_outgoing(parents.len());
        self.parents.push(parents);
        Some(Self { parents: self.parents, ..next })
    }

    /// Cuts a polygon into triangles whose circles hold none of its sites. Fails if it has one corner.
    fn fill(&mut self, lifted_sites: &dyn LiftedSites, polygon: &[Corner]) -> Option<()> {
        let apexes =
            (polygon.len() > MAX_BRUTE_FORCE_CORNERS).then(|| apexes(lifted_sites, polygon));
        let last = polygon.len().checked_sub(1).filter(|&last| last > 0)?;
        let mut pending = SmallVec::<[_; 8]>::new();
        pending.push((0, last, polygon[last].outside_edge));
        while let Some((from, to, outside)) = pending.pop() {
            if to == from + 1 {
                self.mesh.link(outside, polygon[from].outside_edge);
                continue;
            }
            let sites = |apex: usize| [from, apex, to].map(|i| polygon[i].site);
            let apex = match &apexes {
                Some(apexes) => {
                    apexes.get(&[to, from]).copied().filter(|&apex| from < apex && apex < to)?
                }
                None => (from + 1..to).reduce(|best, other| {
                    if is_inside(lifted_sites, sites(best), polygon[other].site) {
                        other
                    } else {
                        best
                    }
                })?,
            };
            let triangle = self.mesh.push([from, apex, to].map(|i| polygon[i].corner));
            self.circles.push((Kind::Single, sites(apex)));
            self.mesh.link(HalfEdge::new(triangle, 2), outside);
            pending.push((from, apex, HalfEdge::new(triangle, 0)));
            pending.push((apex, to, HalfEdge::new(triangle, 1)));
        }
        Some(())
    }
}

/// A corner of the polygon that takes an old corner's place.
struct Corner {
    corner: u32,
    /// The site that it has and the old one has not.
    site: u32,
    /// The twin of the polygon's edge from this corner to the next.
    outside_edge: HalfEdge,
}

/// For each directed edge of the hull of a polygon's sites, the third corner of the face on its left.
fn apexes(lifted_sites: &dyn LiftedSites, polygon: &[Corner]) -> HashMap<[usize; 2], usize> {
    let places: HashMap<u32, usize> = polygon.iter().map(|corner| corner.site).zip(0..).collect();
    let mut sites: Vec<u32> = places.keys().copied().collect();
    sites.sort_unstable();
    let mesh = hull(lifted_sites, &sites);
    let half_edges = mesh.triangles().flat_map(HalfEdge::all);
    half_edges
        .map(|half_edge| {
            (
                [mesh.origin(half_edge), mesh.target(half_edge)].map(|site| places[&site]),
                places[&mesh.apex(half_edge)],
            )
        })
        .collect()
}
