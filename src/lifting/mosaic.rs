//! The dual of a diagram of lifted sites: a triangle for each vertex, and a corner for each region.
//!
//! For order k this is the hull of the centroids of k-sets of lifts, with a site at infinity counted
//! in so that it has no boundary. Each order is made from the one below (after Lee, and Edelsbrunner
//! and Osang), which needs no centroid: every test is on four of the sites themselves.

use std::cmp::Ordering;
use std::collections::HashMap;

use smallvec::SmallVec;

use super::regular::{INFINITY, hull, incremental, is_inside};
use super::rules::Rules;
use crate::error::Error;
use crate::hull::{Minor, Oracle, X, Y, convex_polygon};
use crate::mesh::{Mesh, NONE, Side};
use crate::pages;

/// Up to this many corners, a polygon is cut by trying each.
const FEW: usize = 24;

/// How the three regions at a vertex differ, in terms of the three sites on its circle.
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
    lineage: Vec<Vec<[u32; 2]>>,
    /// Each corner has the sites that its lineage lacks.
    is_complement: bool,
}

/// The sites lifted the other way.
struct Inverted<'a>(&'a dyn Rules);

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
            mesh: mesh.with_spokes(count as usize + 1),
            circles,
            lineage: Vec::new(),
            is_complement: false,
        }
    }

    pub(super) fn nearest(rules: &dyn Rules) -> Self {
        let all = || (0..rules.count()).chain([INFINITY]).collect::<Vec<_>>();
        let mesh = incremental(rules).unwrap_or_else(|| hull(rules, &all()));
        Self::of_hull(mesh, rules.count(), Kind::Single)
    }

    pub(super) fn farthest(rules: &dyn Rules) -> Self {
        let mut corners = convex_polygon(rules, &(0..rules.count()).collect::<Vec<_>>(), [X, Y]);
        corners.sort_unstable();
        corners.dedup();
        corners.push(INFINITY);
        Self::of_hull(hull(&Inverted(rules), &corners), rules.count(), Kind::Farthest)
    }

    /// How many orders are built on the way to order `k`. The nearest k of the sites and infinity are
    /// all but the farthest, so the way is never more than half of them.
    pub(super) fn steps(count: u32, k: u32) -> u32 {
        k.min(count + 1 - k)
    }

    /// `k` is from 1 to one less than the number of sites.
    pub(super) fn of_order(rules: &dyn Rules, k: u32) -> Result<Self, Error> {
        let (mut mosaic, count) = (Self::nearest(rules), rules.count() as usize);
        let steps = Self::steps(rules.count(), k);
        for order in 1..steps as usize {
            // So many circles hold `order` - 1 sites, wherever the sites are. It also bounds the work.
            let singles = mosaic.circles.iter().filter(|circle| circle.0 == Kind::Single).count();
            mosaic = (singles == 2 * order * (count - order))
                .then(|| mosaic.next_order(rules))
                .flatten()
                .ok_or(Error::Inconsistent {})?;
        }
        if steps < k {
            let (room, corners) = (mosaic.mesh.triangle_room(), mosaic.corner_count(rules));
            mosaic.mesh = mosaic.mesh.rearranged(room, 0.., true).with_spokes(corners);
            for (kind, sites) in &mut mosaic.circles {
                *kind = if *kind == Kind::Single { Kind::Double } else { Kind::Single };
                sites.reverse();
            }
            mosaic.is_complement = true;
        }
        Ok(mosaic)
    }

    pub(super) fn corner_count(&self, rules: &dyn Rules) -> usize {
        self.lineage.last().map_or(rules.count() as usize + 1, Vec::len)
    }

    /// The site that the region at the start of `side` is nearer to, and the one that the other is.
    #[inline]
    pub(super) fn rivals(&self, side: Side) -> [u32; 2] {
        let (kind, sites) = self.circles[side.triangle() as usize];
        let [own, next, last] =
            [side, side.next(), side.previous()].map(|side| sites[side.index()]);
        match kind {
            Kind::Single => [own, next],
            Kind::Double => [own, last],
            Kind::Farthest => [next, own],
        }
    }

    /// The sites of a corner, unless infinity is among them.
    pub(super) fn sites(&self, mut corner: u32, count: u32) -> Option<SmallVec<[u32; 8]>> {
        let mut sites = SmallVec::with_capacity(self.lineage.len() + 1);
        for order in self.lineage.iter().rev() {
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

    /// Each edge, and all that double triangles join it to, becomes a corner. Each single triangle
    /// becomes a double one, and each corner a polygon that is cut into new single ones.
    fn next_order(mut self, rules: &dyn Rules) -> Option<Self> {
        let old = &self.mesh;
        let is_single = |side: Side| self.circles[side.triangle() as usize].0 == Kind::Single;
        let (mut corner_of, mut parents, mut pending) =
            (vec![NONE; 4 * old.triangle_room()], Vec::new(), Vec::new());
        for first in old.edges() {
            if corner_of[first.place()] != NONE {
                continue;
            }
            pending.extend([first, old.twin(first)]);
            while let Some(side) = pending.pop() {
                if std::mem::replace(&mut corner_of[side.place()], parents.len() as u32) == NONE {
                    pending.extend(
                        [old.twin(side)]
                            .into_iter()
                            .chain([side.next()].into_iter().filter(|_| !is_single(side))),
                    );
                }
            }
            parents.push([old.origin(first), self.rivals(first)[1]]);
        }

        let mut next = Self {
            mesh: Mesh::with_capacity(2 * parents.len()),
            circles: pages::with_capacity(2 * parents.len()),
            lineage: Vec::new(),
            is_complement: false,
        };
        let mut doubles = vec![NONE; old.triangle_room()];
        for triangle in old.triangles().filter(|&triangle| is_single(Side::new(triangle, 0))) {
            doubles[triangle as usize] =
                next.mesh.push(Side::all(triangle).map(|side| corner_of[side.place()]));
            next.circles.push((Kind::Double, self.circles[triangle as usize].1));
        }
        let (mut is_done, mut polygon) = (vec![false; 4 * old.triangle_room()], Vec::new());
        for first in old.triangles().flat_map(Side::all).filter(|&side| is_single(side)) {
            let mut side = first;
            polygon.clear();
            while !std::mem::replace(&mut is_done[side.place()], true) {
                if is_single(side) {
                    let beyond =
                        Side::new(doubles[side.triangle() as usize], side.previous().index());
                    polygon.push(Corner {
                        corner: corner_of[side.place()],
                        site: self.rivals(side)[1],
                        beyond,
                    });
                }
                side = old.twin(side.previous());
            }
            if !polygon.is_empty() {
                next.fill(rules, &polygon)?;
            }
        }
        next.mesh = next.mesh.with_spokes(parents.len());
        self.lineage.push(parents);
        Some(Self { lineage: self.lineage, ..next })
    }

    /// Cuts a polygon into triangles whose circles hold none of its sites. Fails if it has one corner.
    fn fill(&mut self, rules: &dyn Rules, polygon: &[Corner]) -> Option<()> {
        let apexes = (polygon.len() > FEW).then(|| apexes(rules, polygon));
        let last = polygon.len().checked_sub(1).filter(|&last| last > 0)?;
        let mut pending = SmallVec::<[_; 8]>::new();
        pending.push((0, last, polygon[last].beyond));
        while let Some((from, to, outside)) = pending.pop() {
            if to == from + 1 {
                self.mesh.link(outside, polygon[from].beyond);
                continue;
            }
            let sites = |apex: usize| [from, apex, to].map(|i| polygon[i].site);
            let apex = match &apexes {
                Some(apexes) => {
                    apexes.get(&[to, from]).copied().filter(|&apex| from < apex && apex < to)?
                }
                None => (from + 1..to).reduce(|best, other| {
                    if is_inside(rules, sites(best), polygon[other].site) { other } else { best }
                })?,
            };
            let triangle = self.mesh.push([from, apex, to].map(|i| polygon[i].corner));
            self.circles.push((Kind::Single, sites(apex)));
            self.mesh.link(Side::new(triangle, 2), outside);
            pending.push((from, apex, Side::new(triangle, 0)));
            pending.push((apex, to, Side::new(triangle, 1)));
        }
        Some(())
    }
}

/// A corner of the polygon that takes an old corner's place.
struct Corner {
    corner: u32,
    /// The site that it has and the old one has not.
    site: u32,
    /// Faces the side to the next corner.
    beyond: Side,
}

/// For each directed edge of the hull of a polygon's sites, the third corner of the face on its left.
fn apexes(rules: &dyn Rules, polygon: &[Corner]) -> HashMap<[usize; 2], usize> {
    let places: HashMap<u32, usize> = polygon.iter().map(|corner| corner.site).zip(0..).collect();
    let mut sites: Vec<u32> = places.keys().copied().collect();
    sites.sort_unstable();
    let mesh = hull(rules, &sites);
    let sides = mesh.triangles().flat_map(Side::all);
    sides
        .map(|side| {
            (
                [mesh.origin(side), mesh.target(side)].map(|site| places[&site]),
                places[&mesh.apex(side)],
            )
        })
        .collect()
}
