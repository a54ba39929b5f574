//! Filters that prove most cells simple without going round any.
//!
//! A cell is made of wedges, each from its site to one side of its polygon. A cheap dual has a wedge for each corner of
//! a triangle, with the side from the centre of the next triangle clockwise to the triangle's own. The wedges of any
//! other are seen as its edges are flattened.
//!
//! ```text
//!             to          If every wedge of a cell turns left or is empty,
//!           /    \        and just one crosses the ray to the right of the
//!       site - - -\- ->   site, then the cell is star-shaped about its site.
//!           ` - from      So it is simple, and it contains the site.
//! ```

use std::cmp::Ordering;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

use super::Dual;
use super::outline::Cursor;
use super::tiling::TileState;
use super::window::Window;
use crate::exact::Number;
use crate::shape::{Chord, Point, Rect};
use crate::support::threads;

/// So many triangles in a row share one test of whether they are in the region.
pub(super) const GROUP: usize = 16;

/// Up to a [`GROUP`] of Voronoi vertices.
#[derive(Default)]
pub(super) struct VertexGroup {
    pub(super) len: usize,
    pub(super) triangles: [u32; GROUP],
    /// The centre across each half-edge of the triangle, or NaN, and last the triangle's own.
    pub(super) centers: [[Point; 4]; GROUP],
}

/// A wedge of the cell crosses the ray, and is inside the region or outside.
const INSIDE: u8 = 1;
const OUTSIDE: u8 = 2;
/// An edge of the cell has inner points.
const BENT: u8 = 4;
const UNCERTAIN: u8 = 8;

/// What has been seen of each site's cell. Whichever thread sees a second crossing leaves the cell uncertain, so the
/// order of the threads does not matter.
pub(super) struct StarMarks(Vec<AtomicU8>);

impl StarMarks {
    pub(super) fn new(dual: &dyn Dual) -> Self {
        Self(threads::generate(dual.mesh().vertex_capacity(), |_| AtomicU8::new(0)))
    }

    #[inline(always)]
    fn add(&self, site: u32, flags: u8) {
        let mark = &self.0[site as usize];
        if (mark.fetch_or(flags, Relaxed) & (INSIDE | OUTSIDE) != 0)
            & (flags & (INSIDE | OUTSIDE) != 0)
        {
            mark.fetch_or(UNCERTAIN, Relaxed);
        }
    }

    /// Leaves a cell to the full test.
    #[inline]
    pub(super) fn mark_uncertain(&self, site: u32) {
        self.0[site as usize].store(UNCERTAIN, Relaxed);
    }

    /// Tests the wedges on both sides of an edge that is inside the region. The first of the `sites` is on its left.
    #[inline]
    pub(super) fn scan_edge(
        &self,
        vertices: [u32; 2],
        sites: [Point; 2],
        [first, last]: Chord,
        inner: &[Point],
    ) {
        let (mut from, mut turns_left, mut crossings) = (first, [true; 2], [0; 2]);
        for &to in inner.iter().chain([&last]).filter(|_| first != last) {
            for (i, [from, to]) in [[from, to], [to, from]].into_iter().enumerate() {
                turns_left[i] &=
                    f64::quick_orientation([&sites[i], &from, &to]) == Some(Ordering::Greater);
                crossings[i] += u32::from((from[1] <= sites[i][1]) & (sites[i][1] < to[1]));
            }
            from = to;
        }
        for i in 0..2 {
            let flag = |flag: u8, holds: bool| flag * u8::from(holds);
            let is_uncertain = !turns_left[i] | (crossings[i] > 1);
            self.add(
                vertices[i],
                flag(INSIDE, crossings[i] == 1)
                    | flag(BENT, !inner.is_empty())
                    | flag(UNCERTAIN, is_uncertain),
            );
        }
    }

    /// The state of each cell. Those that are uncertain are [`TileState::Untested`].
    pub(super) fn into_states(self) -> Vec<TileState> {
        let state = |mark: AtomicU8| match mark.into_inner() {
            INSIDE => TileState::Vertices,
            flags if flags == INSIDE | BENT => TileState::Ring,
            OUTSIDE => TileState::Empty,
            _ => TileState::Untested,
        };
        self.0.into_iter().map(state).collect()
    }
}

/// Scans the triangles of a cheap dual.
pub(super) struct StarFilter<'a> {
    pub(super) dual: &'a dyn Dual,
    pub(super) window: &'a Window,
    pub(super) marks: &'a StarMarks,
}

impl StarFilter<'_> {
    /// Tests the wedges of a group. The `cursor` is the caller's to keep for the next group.
    #[inline(never)]
    pub(super) fn scan(&self, group: &VertexGroup, cursor: &mut Option<Cursor>) {
        let (triangles, mut sites) = (&group.triangles[..group.len], [[[0.0; 2]; 3]; GROUP]);
        self.dual.corner_sites(triangles, &mut sites);
        let corners = self.dual.mesh().corner_table();
        let (mut bounds, mut turns_left) = (Rect::EMPTY, true);
        let (mut crossed, mut count) = ([0; 4 * GROUP], 0);
        for ((&triangle, centers), sites) in triangles.iter().zip(&group.centers).zip(&sites) {
            let (to, corners) = (centers[3], corners(triangle));
            bounds = bounds.union(Rect { min: to, max: to });
            for i in 0..3 {
                let (site, from) = (sites[i], centers[i]);
                bounds = bounds.union(Rect { min: site, max: site });
                bounds = bounds.union(Rect { min: from, max: from });
                if f64::quick_orientation([&site, &from, &to]) != Some(Ordering::Greater) {
                    turns_left &= from == to;
                }
                crossed[count % (4 * GROUP)] = corners[i];
                count += usize::from((from[1] <= site[1]) & (site[1] < to[1]));
            }
        }
        // The wedges of a cell share its site, so they are all on one side of the border unless one meets it.
        let Some(is_inside) = turns_left.then(|| self.side_of(bounds, cursor)).flatten() else {
            return triangles.iter().for_each(|&triangle| self.mark_uncertain(triangle));
        };
        for &site in &crossed[..count] {
            self.marks.add(site, if is_inside { INSIDE } else { OUTSIDE });
        }
    }

    /// Whether a box is in the region, unless it may meet the border.
    fn side_of(&self, rect: Rect, cursor: &mut Option<Cursor>) -> Option<bool> {
        if !rect.corners().into_iter().all(|corner| self.window.surrounds(corner)) {
            return (!rect.meets(self.window.frame)).then_some(false);
        }
        let Some(outline) = &self.window.outline else { return Some(true) };
        outline.side_of(rect, cursor.get_or_insert_with(|| outline.cursor()))
    }

    /// Leaves the cells at a triangle to the full test.
    pub(super) fn mark_uncertain(&self, triangle: u32) {
        self.dual
            .mesh()
            .corners(triangle)
            .into_iter()
            .for_each(|site| self.marks.mark_uncertain(site));
    }
}
