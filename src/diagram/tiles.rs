//! The diagram as a subdivision to be cut into polygons.

use super::Voronoi;
use super::dual::Role;
use super::junctions::{Circles, Junctions};
use crate::error::Error;
use crate::exact::Scalar;
use crate::groups::Groups;
use crate::mesh::{GHOST, Mesh, NONE, Side};
use crate::shape::{Domain, Point, Rect};
use crate::space::{Site, Space};
use crate::tiling::{Clip, Owner, Pen, Tiles, Tiling};

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The cells as polygons, cut to `clip` and to the space's domain.
    ///
    /// # Errors
    ///
    /// If the clip's tolerance is too small for its region.
    pub fn tiling(&self, clip: &Clip) -> Result<Tiling<'_>, Error> {
        let homes =
            (1..self.owners.len() as u32).filter(|&vertex| self.owners[vertex as usize] != NONE);
        let copies = self.space.period().map(|_| {
            Groups::new(self.owners.len(), homes.map(|vertex| (self.home(vertex), vertex)))
        });
        Tiling::new(SiteTiles { diagram: self, junctions: Junctions::new(self), copies }, clip)
    }

    /// Draws the edges of one vertex's cell, except where the same tile lies beyond.
    #[inline]
    pub(crate) fn draw_cell(
        &self,
        vertex: u32,
        junctions: &Junctions,
        tile_of: impl Fn(u32) -> u32,
        pen: &mut Pen,
    ) {
        let (mesh, tile) = (&self.core.mesh, tile_of(vertex));
        let center = |side: Side, pen: &mut Pen| {
            let delegate = junctions.delegate(mesh, side.triangle())?;
            Some(pen.remembered(delegate, || self.center(delegate)))
        };
        // By the side before: the centre of its triangle, if that has been needed.
        let mut known = None;
        for side in mesh.spokes(vertex) {
            let (twin, target) = (mesh.twin(side), mesh.target(side));
            if target == GHOST || vertex == GHOST || tile_of(target) == tile {
                known = None;
                continue;
            }
            let ends = [known.unwrap_or_else(|| center(twin, pen)), center(side, pen)];
            known = Some(ends[1]);
            let is_drawn = match ends {
                [Some(from), Some(to)] if self.space.is_straight() => {
                    from == to
                        || pen.draw_straight(
                            [from, to].map(|end| self.space.to_picture(end)),
                            tile_of(target),
                        )
                }
                [Some(from), Some(to)] => from == to,
                _ => !self.joins_sites(side, |triangle| junctions.role(triangle)),
            };
            if !is_drawn {
                let (side, ends) =
                    if twin < side { (twin, [ends[1], ends[0]]) } else { (side, ends) };
                pen.draw(&self.curve(side, ends), side == twin, tile_of(target));
            }
        }
    }
}

impl<S: Space<T>, T: Scalar> Circles for Voronoi<S, T> {
    #[inline]
    fn mesh(&self) -> &Mesh {
        &self.core.mesh
    }

    #[inline]
    fn role(&self, triangle: u32) -> Role {
        self.role(triangle)
    }

    #[inline]
    fn center(&self, triangle: u32) -> Point {
        self.center(triangle)
    }

    #[inline]
    fn sites(&self, side: Side) -> [Point; 2] {
        [
            self.core.site(self.core.mesh.origin(side)).to_f64(),
            self.core.site(self.core.mesh.target(side)).to_f64(),
        ]
    }
}

/// One tile for each mesh vertex that is at home.
struct SiteTiles<'a, S, T: Scalar> {
    diagram: &'a Voronoi<S, T>,
    junctions: Junctions,
    /// In a space that wraps round, the vertices that belong to each home.
    copies: Option<Groups>,
}

impl<S: Space<T>, T: Scalar> Tiles for SiteTiles<'_, S, T> {
    fn count(&self) -> usize {
        self.diagram.owners.len()
    }

    fn draw(&self, tile: u32, pen: &mut Pen) {
        let alone = [tile];
        for &vertex in self.copies.as_ref().map_or(&alone[..], |copies| copies.get(tile)) {
            self.diagram.draw_cell(
                vertex,
                &self.junctions,
                |vertex| self.diagram.home(vertex),
                pen,
            );
        }
    }

    fn contains(&self, tile: u32, point: Point) -> bool {
        let (space, core) = (&self.diagram.space, &self.diagram.core);
        let Ok(point) = Site::from_f64(space.to_model(point)) else { return false };
        let beats = |other: u32| {
            let other = self.diagram.home(other);
            other == tile
                || space
                    .nearer(core.site(tile), core.site(other), &point)
                    .then(tile.cmp(&other))
                    .is_lt()
        };
        self.diagram.owners[tile as usize] != NONE
            && self.diagram.home(tile) == tile
            && core.mesh.neighbors(tile).all(|other| other == GHOST || beats(other))
    }

    fn domain(&self) -> Domain {
        self.diagram.space.domain()
    }

    fn site_bounds(&self) -> Rect {
        let used = (0..).zip(&self.diagram.owners).filter(|(_, owner)| **owner != NONE);
        Rect::around(used.map(|(vertex, _)| self.diagram.picture_of(vertex)))
    }

    fn cell_count(&self) -> usize {
        self.diagram.homes.len()
    }

    fn tile_of(&self, cell: usize) -> Option<u32> {
        Some(self.diagram.homes[cell]).filter(|&vertex| self.diagram.owner(vertex).index() == cell)
    }

    fn cell_of(&self, tile: u32) -> usize {
        self.diagram.owner(tile).index()
    }

    fn owner(&self, cell: usize) -> Owner<'_> {
        let first = self.diagram.cell(cell).and_then(|cell| cell.duplicate_of());
        first.map_or(Owner::Input, |first| Owner::Repeat(first.0))
    }
}
