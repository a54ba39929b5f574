//! The diagram as a subdivision to be cut into polygons.

use super::Voronoi;
use super::junctions::Junctions;
use crate::error::Error;
use crate::exact::Scalar;
use crate::mesh::{GHOST, NONE};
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
        let mesh = &self.core.mesh;
        let junctions = Junctions::new(
            mesh,
            |triangle| self.role(triangle),
            |triangle| self.center(triangle),
            |side| {
                [mesh.origin(side), mesh.target(side)].map(|vertex| self.core.site(vertex).to_f64())
            },
        );
        Tiling::new(SiteTiles { diagram: self, junctions }, clip)
    }
}

/// One tile for each mesh vertex.
struct SiteTiles<'a, S, T: Scalar> {
    diagram: &'a Voronoi<S, T>,
    junctions: Junctions,
}

impl<S: Space<T>, T: Scalar> Tiles for SiteTiles<'_, S, T> {
    fn count(&self) -> usize {
        self.diagram.owners.len()
    }

    fn draw(&self, tile: u32, pen: &mut Pen) {
        let (diagram, mesh) = (self.diagram, &self.diagram.core.mesh);
        for side in
            mesh.spokes(tile).filter(|&side| diagram.joins_sites(side, |t| self.junctions.role(t)))
        {
            let twin = mesh.twin(side);
            let [from, to] = [twin, side].map(|side| self.junctions.center(side.triangle()));
            if from.is_none() || from != to {
                let curve =
                    diagram.curve(side.min(twin), |triangle| self.junctions.center(triangle));
                pen.draw(&curve, twin < side, mesh.target(side));
            }
        }
    }

    fn contains(&self, tile: u32, point: Point) -> bool {
        let (space, core) = (&self.diagram.space, &self.diagram.core);
        let Ok(point) = Site::from_f64(space.to_model(point)) else { return false };
        let beats = |other: u32| {
            space.nearer(core.site(tile), core.site(other), &point).then(tile.cmp(&other)).is_lt()
        };
        self.diagram.owners[tile as usize] != NONE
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
