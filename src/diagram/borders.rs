//! The borders between groups of sites, without the many corners that dense sites give a smooth curve.

use super::Voronoi;
use super::junctions::Junctions;
use crate::exact::Scalar;
use crate::groups::Groups;
use crate::mesh::{GHOST, Side};
use crate::shape::vector::{minus, reach, thinned};
use crate::shape::{Curve, Point, Rect};
use crate::space::Space;
use crate::tiling::Pen;

/// Where straight edges may be joined into fewer, and by how much a border may then move.
#[derive(Clone, Copy)]
pub(crate) struct Thinning {
    /// Only between sites that are at least this far apart in the picture.
    pub(crate) clearance: f64,
    pub(crate) slack: f64,
}

/// A stretch of border: the edge dual to `side`, or if there are `corners`, a run of edges from it on.
struct Piece {
    side: Side,
    corners: Vec<Point>,
}

pub(crate) struct Borders<'a, S, T: Scalar> {
    diagram: &'a Voronoi<S, T>,
    junctions: Junctions,
    /// By vertex.
    pub(crate) groups: Vec<u32>,
    pieces: Vec<Piece>,
    /// For each group, twice the number of each of its pieces, plus one if it is on the right.
    by_group: Groups,
}

impl<'a, S: Space<T>, T: Scalar> Borders<'a, S, T> {
    /// `groups` gives each vertex that is in use a number below `count`.
    pub(crate) fn new(
        diagram: &'a Voronoi<S, T>,
        groups: Vec<u32>,
        count: usize,
        thinning: Option<Thinning>,
    ) -> Self {
        let (mesh, junctions) = (&diagram.core.mesh, Junctions::new(diagram));
        let mut borders = Self {
            diagram,
            junctions,
            groups,
            pieces: Vec::new(),
            by_group: Groups::new(0, std::iter::empty()),
        };
        // A line between two far corners would be inaccurate where it matters.
        let near = diagram.site_bounds();
        let near = near.grown([near.size(); 2]);
        let mut is_done = vec![false; 4 * mesh.triangle_room()];
        for first in mesh.triangles().flat_map(Side::all) {
            let Some([left, right]) = borders.beside(first) else { continue };
            if left < right && !std::mem::replace(&mut is_done[first.place()], true) {
                let corners =
                    thinning.map(|thinning| borders.run(first, thinning, near, &mut is_done));
                borders.pieces.push(Piece { side: first, corners: corners.unwrap_or_default() });
            }
        }
        let halves = (0..).zip(&borders.pieces).flat_map(|(i, piece)| {
            let ends = [mesh.origin(piece.side), mesh.target(piece.side)];
            [0, 1].map(|half| (borders.groups[ends[half as usize] as usize], 2 * i + half))
        });
        borders.by_group = Groups::new(count, halves);
        borders
    }

    /// The groups on the left and on the right of the edge dual to `side`, if there is such an edge.
    fn beside(&self, side: Side) -> Option<[u32; 2]> {
        let ends = [self.diagram.core.mesh.origin(side), self.diagram.core.mesh.target(side)];
        let groups =
            (!ends.contains(&GHOST)).then(|| ends.map(|vertex| self.groups[vertex as usize]))?;
        (groups[0] != groups[1]
            && self.diagram.joins_sites(side, |triangle| self.junctions.role(triangle)))
        .then_some(groups)
    }

    /// The thinned corners of the longest run of edges through `first`; none if it is just that edge.
    fn run(&self, first: Side, thinning: Thinning, near: Rect, is_done: &mut [bool]) -> Vec<Point> {
        let (diagram, mesh) = (self.diagram, &self.diagram.core.mesh);
        let end = |side: Side| {
            let gap =
                minus(diagram.picture_of(mesh.origin(side)), diagram.picture_of(mesh.target(side)));
            let delegate = self
                .junctions
                .delegate(mesh, side.triangle())
                .filter(|_| reach(gap) >= thinning.clearance)?;
            Some(diagram.space.to_picture(diagram.center(delegate)))
                .filter(|&corner| near.contains(corner))
        };
        let (Some(from), Some(to)) = (end(mesh.twin(first)), end(first)) else { return Vec::new() };
        let mut corners = vec![to, from];
        for mut side in [mesh.twin(first), first] {
            let (is_forward, groups) = (side == first, self.beside(side));
            if is_forward {
                corners.reverse();
            }
            // Where a triangle has just these two groups, the border goes on through one of its other sides.
            while let Some(next) = [side.next(), side.previous()]
                .map(|side| mesh.twin(side))
                .into_iter()
                .find(|&next| self.beside(next) == groups)
            {
                let place = if is_forward { next } else { mesh.twin(next) }.place();
                let Some(corner) = end(next).filter(|_| !is_done[place]) else { break };
                corners.push(corner);
                (is_done[place], side) = (true, next);
            }
        }
        thinned(&corners, thinning.slack)
    }

    pub(crate) fn draw(&self, group: u32, pen: &mut Pen) {
        let mesh = &self.diagram.core.mesh;
        for &half in self.by_group.get(group) {
            let (Piece { side, corners }, is_right) =
                (&self.pieces[half as usize / 2], half % 2 == 1);
            let side = if is_right { mesh.twin(*side) } else { *side };
            let beyond = self.groups[mesh.target(side) as usize];
            if corners.is_empty() {
                self.diagram.draw_side(side, &self.junctions, beyond, pen);
            }
            for i in 1..corners.len() {
                let i = if is_right { corners.len() - i } else { i };
                pen.draw(&Curve::segment(corners[i - 1], corners[i]), is_right, beyond);
            }
        }
    }
}
