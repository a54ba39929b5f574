//! What a diagram tells [`cells`](crate::cells) of itself.

use prefetch_index::prefetch_index;

use super::{Cell, Erased, Voronoi};
use crate::cells::{Clip, Dual, Measurable, Measures, Owner, Subdivision, Tiling};
use crate::error::Error;
use crate::exact::Scalar;
use crate::mesh::{GHOST, HalfEdge, Mesh, NONE, Role};
use crate::shape::vector::shift_towards;
use crate::shape::{Bends, Chord, Curve, Domain, Point, Rect};
use crate::space::{Site, Space, domain_of};
use crate::support::bits::WORD;

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The cells as polygons, cut to `clip` and to the space's domain.
    ///
    /// # Errors
    ///
    /// If the clip's tolerance is too small for its region, or if a space's wrong answers tangle the cells
    /// beyond repair.
    #[doc(alias("polygons", "clipped_cells"))]
    pub fn tiling(&self, clip: &Clip) -> Result<Tiling<'_>, Error> {
        self.erased().tiles(clip)
    }

    /// The area of each cell inside `clip`, in the space's own measure, and its neighbours.
    ///
    /// # Errors
    ///
    /// As for [`tiling`](Self::tiling).
    pub fn measures(&self, clip: &Clip) -> Result<Measures, Error> {
        self.erased().measure(clip)
    }
}

impl<T: Scalar> Erased<'_, T> {
    fn measure(&self, clip: &Clip) -> Result<Measures, Error> {
        let neighbors = |cell| self.cell(cell).into_iter().flat_map(|cell| cell.neighbors());
        let is_disk = self.space.domain().is_disk;
        let area = |cell: Cell<'_, _, T>| {
            cell.area_by_formula()
                .or_else(|| (is_disk && !cell.is_bounded()).then_some(f64::INFINITY))
        };
        let cells = Measurable {
            tiling: &|clip| self.tiles(clip),
            polygon_area: &|ring| self.space.polygon_area(ring),
            cell_area: &|cell| self.cell(cell).map_or(Some(0.0), area),
            neighbors: &|cell| neighbors(cell).map(|site| site.0).collect(),
        };
        Measures::new(&cells, clip)
    }

    fn tiles(&self, clip: &Clip) -> Result<Tiling<'_>, Error> {
        Tiling::new(Box::new(SiteTiles(self)), None, clip)
    }
}

/// A diagram with one tile for each site, and for each copy of one.
pub(crate) struct SiteTiles<'a, T: Scalar>(pub(crate) &'a Erased<'a, T>);

impl<T: Scalar> SiteTiles<'_, T> {
    #[inline]
    fn at(&self, half_edge: HalfEdge) -> [&Site<T>; 2] {
        [self.mesh().origin(half_edge), self.mesh().target(half_edge)]
            .map(|vertex| self.0.site_at(vertex))
    }
}

impl<T: Scalar> Dual for SiteTiles<'_, T> {
    fn mesh(&self) -> &Mesh {
        &self.0.triangulation.mesh
    }

    fn domain(&self) -> Domain {
        domain_of(&self.0.space)
    }

    fn role(&self, triangle: u32) -> Role {
        self.0.role(triangle)
    }

    fn center(&self, triangle: u32) -> Point {
        self.0.center(triangle)
    }

    fn has_cheap_vertices(&self) -> bool {
        let Voronoi { space, triangulation, .. } = self.0;
        space.quick_centers().is_some()
            && space.is_straight()
            && triangulation.site(GHOST).as_f64().is_some()
    }

    fn centers(&self, triangles: &[u32], centers: &mut [Point]) {
        let Some(quick) = self.0.space.quick_centers() else { return };
        let (sites, corners) = (self.0.triangulation.sites(), self.mesh().corner_table());
        let (mut points, mut found) = ([[[0.0; WORD]; 2]; 3], [[f64::NAN; WORD]; 2]);
        // The processor cannot foresee the sites of later triangles.
        let mut later = triangles.iter().skip(WORD).map(|&triangle| corners(triangle));
        for (triangles, centers) in triangles.chunks(WORD).zip(centers.chunks_mut(WORD)) {
            for (i, &triangle) in (0..WORD).zip(triangles) {
                later
                    .next()
                    .into_iter()
                    .flatten()
                    .for_each(|vertex| prefetch_index(sites, vertex as usize));
                for (points, vertex) in points.iter_mut().zip(corners(triangle)) {
                    let site = sites.get(vertex as usize);
                    [points[0][i], points[1][i]] = site.map_or([f64::NAN; 2], Site::to_f64);
                }
            }
            quick.find(&points, &mut found);
            (0..WORD).zip(centers).for_each(|(i, center)| *center = [found[0][i], found[1][i]]);
        }
    }

    fn corner_sites(&self, triangles: &[u32], found: &mut [[Point; 3]]) {
        let (sites, corners) = (self.0.triangulation.sites(), self.mesh().corner_table());
        for (&triangle, found) in triangles.iter().zip(found) {
            let [a, b, c] = corners(triangle);
            let at = |vertex: u32| sites[vertex as usize].to_f64();
            *found = [at(a), at(b), at(c)];
        }
    }

    fn to_picture(&self, model: Point) -> Point {
        self.0.space.to_picture(model)
    }

    fn bisected_sites(&self, half_edge: HalfEdge) -> [Point; 2] {
        self.at(half_edge).map(Site::to_f64)
    }

    fn site(&self, vertex: u32) -> Option<Point> {
        (self.0.owners[vertex as usize] != NONE).then(|| self.0.picture_of(vertex))
    }

    fn sagitta(&self, half_edge: HalfEdge, ends: Chord) -> f64 {
        let [a, b] = self.at(half_edge);
        self.0.space.sagitta(a, b, ends)
    }

    fn bends(&self, half_edge: HalfEdge, ends: Chord) -> Option<Bends> {
        let [a, b] = self.at(half_edge);
        self.0.space.bends(a, b, ends)
    }

    fn bisector(&self, half_edge: HalfEdge, ends: [Option<Point>; 2]) -> Curve {
        let [a, b] = self.at(half_edge);
        self.0.space.bisector(a, b, ends)
    }

    fn site_bounds(&self) -> Rect {
        let diagram = self.0;
        let canonical = diagram.used_vertices().filter(|&vertex| !diagram.halo.has(vertex));
        if self.has_cheap_vertices() {
            return Rect::around(canonical.map(|vertex| diagram.site_at(vertex).to_f64()));
        }
        Rect::around(canonical.map(|vertex| diagram.picture_of(vertex)))
    }
}

impl<T: Scalar> Subdivision for SiteTiles<'_, T> {
    fn dual(&self) -> &dyn Dual {
        self
    }

    fn tile_at(&self, vertex: u32) -> u32 {
        if self.0.owners[vertex as usize] == NONE { NONE } else { vertex }
    }

    fn contains(&self, tile: u32, point: Point) -> bool {
        let Voronoi { space, triangulation, halo, .. } = self.0;
        let Ok(point) = Site::from_f64(space.to_model(point)) else { return false };
        if self.tile_at(tile) != tile
            || shift_towards(triangulation.site(tile).to_f64(), point.to_f64(), halo.periods)
                != [0.0; 2]
        {
            return false;
        }
        let own = self.0.canonical(tile);
        let beats = |other: u32| {
            let order = || space.nearer(triangulation.site(own), triangulation.site(other), &point);
            other == own || order().then(own.cmp(&other)).is_lt()
        };
        self.0.adjacent(own).all(beats)
    }

    fn parts(&self) -> Vec<[u32; 2]> {
        let vertices =
            self.0.used_vertices().take(if self.0.is_periodic() { usize::MAX } else { 0 });
        vertices
            .filter(|&vertex| self.0.halo.has(vertex))
            .map(|copy| [self.0.canonical(copy), copy])
            .collect()
    }

    fn cell_count(&self) -> usize {
        self.0.id_count()
    }

    fn tile_of(&self, cell: usize) -> Option<u32> {
        Some(self.0.vertex_of[cell])
            .filter(|&vertex| vertex != NONE && self.cell_of(vertex) == cell)
    }

    fn cell_of(&self, tile: u32) -> usize {
        self.0.owner(tile).index()
    }

    fn owner(&self, cell: usize) -> Owner<'_> {
        let first = self.0.cell(cell).and_then(|cell| cell.duplicate_of());
        first.map_or(Owner::Input, |first| Owner::Repeat(first.0))
    }
}
