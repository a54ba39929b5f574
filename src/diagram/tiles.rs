//! The diagram as a subdivision to be cut into polygons.

use std::ops::Range;

use prefetch_index::prefetch_index;

use super::Voronoi;
use super::dual::Role;
use super::junctions::{Circles, Junctions};
use crate::bits::WORD;
use crate::error::Error;
use crate::exact::Scalar;
use crate::groups::Groups;
use crate::mesh::{GHOST, Mesh, NONE, Side};
use crate::shape::vector::{length, minus};
use crate::shape::{Domain, Point, Rect};
use crate::space::{Site, Space};
use crate::tiling::{Clip, Owner, Pen, Tiles, Tiling, Window};

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The cells as polygons, cut to `clip` and to the space's domain.
    ///
    /// # Errors
    ///
    /// If the clip's tolerance is too small for its region.
    pub fn tiling(&self, clip: &Clip) -> Result<Tiling<'_>, Error> {
        let copies = self.space.period().map(|_| {
            Groups::new(
                self.owners.len(),
                self.used_vertices().map(|vertex| (self.home(vertex), vertex)),
            )
        });
        let window =
            Window::new(clip, self.space.domain(), self.owners.len(), || self.site_bounds())?;
        let (junctions, places) = self.survey(&window);
        Tiling::surveyed(Box::new(SiteTiles { diagram: self, junctions, copies }), window, places)
    }

    /// The box round the pictures of the sites.
    pub(crate) fn site_bounds(&self) -> Rect {
        Rect::around(self.used_vertices().map(|vertex| self.picture_of(self.home(vertex))))
    }

    /// Where the vertex of `triangle` is drawn, in the model.
    #[inline(always)]
    fn junction(&self, triangle: u32, junctions: &Junctions, pen: &mut Pen) -> Option<Point> {
        let delegate = junctions.delegate(&self.core.mesh, triangle)?;
        Some(pen.remembered(delegate, || self.center(delegate)))
    }

    /// Draws the edge dual to `side`, just as it is drawn for the twin.
    #[inline]
    pub(super) fn draw_side(&self, side: Side, junctions: &Junctions, beyond: u32, pen: &mut Pen) {
        let twin = self.core.mesh.twin(side);
        let ends = [side.max(twin), side.min(twin)]
            .map(|side| self.junction(side.triangle(), junctions, pen));
        if ends[0].is_none() || ends[0] != ends[1] {
            let place = |side| self.picture_of(self.core.mesh.origin(side));
            let curve = self
                .curve(side.min(twin), ends)
                .with_clearance(|| length(minus(place(side), place(twin))));
            pen.draw(&curve, twin < side, beyond);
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

    #[inline(always)]
    fn center(&self, triangle: u32) -> Point {
        self.center(triangle)
    }

    #[inline(always)]
    fn centers(
        &self,
        triangles: Range<u32>,
        wanted: impl Fn(u32) -> bool,
        mut put: impl FnMut(u32, Point),
    ) {
        let (sites, corners) = (self.core.sites(), self.core.mesh.corner_table());
        let quick = self.space.quick_centers().filter(|_| sites[0].as_f64().is_some());
        let (mut points, mut found) = ([[[0.0; WORD]; 2]; 3], [[f64::NAN; WORD]; 2]);
        for first in triangles.clone().step_by(WORD) {
            let some = || (0..WORD).zip(first..triangles.end);
            // The processor cannot foresee the sites of later triangles. Four share a cache line.
            for line in 0..WORD / 8 {
                prefetch_index(sites, first as usize / 2 + 512 + 4 * line);
            }
            if let Some(quick) = quick {
                for (i, triangle) in some() {
                    for (points, vertex) in points.iter_mut().zip(corners(triangle)) {
                        if let Some(site) = sites.get(vertex as usize) {
                            [points[0][i], points[1][i]] = site.to_f64();
                        }
                    }
                }
                quick.find(&points, &mut found);
            }
            for (i, triangle) in some().filter(|&(_, triangle)| wanted(triangle)) {
                if found[0][i].is_nan() {
                    put(triangle, self.center(triangle));
                } else {
                    put(triangle, [found[0][i], found[1][i]]);
                }
            }
        }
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

impl<S: Space<T>, T: Scalar> SiteTiles<'_, S, T> {
    #[cold]
    #[inline(never)]
    fn find_junction(&self, triangle: u32) -> Option<Point> {
        Some(self.diagram.center(self.junctions.delegate(&self.diagram.core.mesh, triangle)?))
    }
}

impl<S: Space<T>, T: Scalar> Tiles for SiteTiles<'_, S, T> {
    fn count(&self) -> usize {
        self.diagram.owners.len()
    }

    fn draw(&self, tile: u32, pen: &mut Pen) {
        let (diagram, mesh, alone) = (self.diagram, &self.diagram.core.mesh, [tile]);
        for &vertex in self.copies.as_ref().map_or(&alone[..], |copies| copies.get(tile)) {
            for side in mesh.spokes(vertex) {
                if diagram.joins_sites(side, |triangle| self.junctions.role(triangle))
                    && !diagram.is_seam(side)
                {
                    diagram.draw_side(side, &self.junctions, diagram.home(mesh.target(side)), pen);
                }
            }
        }
    }

    fn prepare(&self, tiles: Range<usize>, pen: &mut Pen) {
        // Insertions reuse the triangles that they replace, so most stay near the vertex they came with.
        let [first, end] = [tiles.start, tiles.end].map(|vertex| Mesh::room_of(vertex as u32)[0]);
        let is_own = |triangle| self.junctions.is_own(triangle);
        self.diagram.centers(first..end, is_own, |triangle, center| pen.remember(triangle, center));
    }

    fn trace(&self, tile: u32, pen: &mut Pen) -> bool {
        let Voronoi { space, core, .. } = self.diagram;
        core.mesh.prefetch(tile + 32);
        space.is_straight()
            && self.copies.is_none()
            && pen.trace(
                core.mesh.spokes(tile).map(Side::triangle),
                |triangle| self.find_junction(triangle),
                |center| space.to_picture(center),
            )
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
        self.diagram.site_bounds()
    }

    fn cell_count(&self) -> usize {
        self.diagram.homes.len()
    }

    fn tile_of(&self, cell: usize) -> Option<u32> {
        Some(self.diagram.homes[cell])
            .filter(|&vertex| vertex != NONE && self.diagram.owner(vertex).index() == cell)
    }

    fn cell_of(&self, tile: u32) -> usize {
        self.diagram.owner(tile).index()
    }

    fn owner(&self, cell: usize) -> Owner<'_> {
        let first = self.diagram.cell(cell).and_then(|cell| cell.duplicate_of());
        first.map_or(Owner::Input, |first| Owner::Repeat(first.0))
    }
}
