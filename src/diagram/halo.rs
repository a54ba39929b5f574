//! The copies of sites that a periodic space needs beyond its seams.
//!
//! If the copy of a site one period to the right is a neighbour of any site, the two lie on an empty circle. Shifted
//! back, that circle passes through the site itself and crosses the left seam. Leaving out other sites only makes
//! a site's empty circles larger. So the circles of its triangles, among any subset of the sites and their copies,
//! show which of its copies may be needed. No neighbour is more than one period away.

use super::Erased;
use super::voronoi::triangulate;
use crate::engine::Inserted;
use crate::error::Error;
use crate::exact::Scalar;
use crate::mesh::NONE;
use crate::point::check_count;
use crate::shape::{Point, Rect};
use crate::space::circle_bounds;
use crate::support::threads;

/// For each axis in turn, a bit for the seam at 0 and one for the seam at the period.
type Seams = u8;

const ALL_SEAMS: Seams = 0b1111;

#[derive(Clone)]
pub(super) struct Halo {
    /// The space's periods, cached because nearly every step asks for them.
    pub(super) periods: [Option<f64>; 2],
    /// By vertex. It may stop short after the last copy.
    is_copy: Vec<bool>,
    /// The number of copies.
    pub(super) len: usize,
}

impl Halo {
    pub(super) fn new(periods: [Option<f64>; 2]) -> Self {
        Self { periods, is_copy: Vec::new(), len: 0 }
    }

    #[inline]
    pub(super) fn has(&self, vertex: u32) -> bool {
        self.is_copy.get(vertex as usize) == Some(&true)
    }

    pub(super) fn set(&mut self, vertex: u32, is_copy: bool) {
        if self.has(vertex) != is_copy {
            self.is_copy.resize(self.is_copy.len().max(vertex as usize + 1), false);
            self.is_copy[vertex as usize] = is_copy;
            self.len = if is_copy { self.len + 1 } else { self.len - 1 };
        }
    }

    /// The seams that a box may reach.
    #[inline]
    fn seams(&self, Rect { min, max }: Rect) -> Seams {
        let clear = |i: usize| {
            self.periods[i]
                .map_or(0b11, |period| u8::from(min[i] > 0.0) | u8::from(max[i] < period) << 1)
        };
        ALL_SEAMS ^ (clear(0) | clear(1) << 2)
    }

    /// The way to each copy of a site whose circles reach these `seams`.
    fn shifts(&self, seams: Seams) -> impl Iterator<Item = Point> + use<> {
        let along = |i: usize| {
            let across = |seam: usize, sign: f64| {
                self.periods[i]
                    .filter(|_| seams >> (2 * i + seam) & 1 == 1)
                    .map(|period| sign * period)
            };
            [Some(0.0), across(0, 1.0), across(1, -1.0)].into_iter().flatten()
        };
        let up = along(1);
        along(0).flat_map(move |x| up.clone().map(move |y| [x, y])).skip(1)
    }
}

impl<T: Scalar> Erased<'_, T> {
    /// For any triangle in use, the seams that its circle may reach.
    fn seams_of_triangles(&self) -> impl Fn(u32) -> Seams + Sync {
        let bounds = circle_bounds(&self.space);
        move |triangle| {
            self.triangulation
                .triangle(triangle)
                .map_or(ALL_SEAMS, |sites| self.halo.seams(bounds(sites)))
        }
    }

    /// Adds the copies to a new diagram. A few are inserted; with many, the mesh is built anew.
    pub(super) fn add_halo(&mut self) -> Result<(), Error> {
        if !self.is_periodic() {
            return Ok(());
        }
        let (mesh, of_triangle) = (&self.triangulation.mesh, self.seams_of_triangles());
        let reaching = threads::blocks(mesh.triangle_capacity(), |block| {
            let used =
                block.map(|triangle| triangle as u32).filter(|&triangle| mesh.is_used(triangle));
            used.map(|triangle| (triangle, of_triangle(triangle)))
                .filter(|found| found.1 != 0)
                .collect::<Vec<_>>()
        });
        drop(of_triangle);
        let mut seams =
            vec![if self.triangulation.len == 1 { ALL_SEAMS } else { 0 }; self.owners.len()];
        for (triangle, reached) in reaching.into_iter().flatten() {
            mesh.corners(triangle).into_iter().for_each(|vertex| seams[vertex as usize] |= reached);
        }
        let near = self.used_vertices().filter(|&vertex| seams[vertex as usize] != 0);
        let copies: Vec<(u32, Point)> = near
            .flat_map(|vertex| self.halo.shifts(seams[vertex as usize]).map(move |by| (vertex, by)))
            .collect();
        check_count(self.owners.len() + copies.len())?;
        if 4 * copies.len() > self.triangulation.len {
            return self.rebuild_with(&copies);
        }
        copies.into_iter().for_each(|(vertex, by)| self.add_copy(vertex, by));
        Ok(())
    }

    fn rebuild_with(&mut self, copies: &[(u32, Point)]) -> Result<(), Error> {
        let originals: Vec<(u32, Point)> =
            self.used_vertices().map(|vertex| (vertex, [0.0; 2])).collect();
        let all = [&originals, copies].concat();
        let sites = all.iter().map(|&(vertex, by)| self.site_at(vertex).shifted(by)).collect();
        let (triangulation, firsts, vertices) = triangulate(&self.space, sites)?;
        let mut renamed = vec![NONE; self.owners.len()];
        originals
            .iter()
            .zip(vertices)
            .for_each(|(original, vertex)| renamed[original.0 as usize] = vertex);
        self.vertex_of.iter_mut().for_each(|vertex| *vertex = renamed[*vertex as usize]);
        for (vertex, &first) in (0..).zip(&firsts) {
            self.halo.set(vertex, first != NONE && first as usize >= originals.len());
        }
        let owner =
            |first: u32| all.get(first as usize).map_or(NONE, |site| self.owners[site.0 as usize]);
        (self.owners, self.triangulation) =
            (firsts.into_iter().map(owner).collect(), triangulation);
        Ok(())
    }

    /// Adds any copies that the site at a canonical vertex lacks, after an edit has changed its cell.
    pub(super) fn complete_halo(&mut self, canonical: u32) {
        if self.is_periodic() {
            let around = self
                .triangulation
                .mesh
                .outgoing_edges(canonical)
                .map(|half_edge| half_edge.triangle());
            let seams =
                around.map(self.seams_of_triangles()).reduce(|a, b| a | b).unwrap_or(ALL_SEAMS);
            self.halo.shifts(seams).for_each(|by| self.add_copy(canonical, by));
        }
    }

    fn add_copy(&mut self, canonical: u32, by: Point) {
        if let Inserted::New(copy) =
            self.place(self.owner(canonical).0, self.site_at(canonical).shifted(by))
        {
            self.halo.set(copy, true);
            self.shared.get_mut().map(|shared| shared.copies.insert((canonical, copy)));
        }
    }
}
