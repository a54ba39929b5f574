//! A filter that proves most cells of a cheap dual simple in one scan of the triangles, without
//! going round any cell.
//!
//! Each corner of a triangle stands for a wedge of a cell. The wedge runs from the site to the
//! centre of the next triangle clockwise, and on to the triangle's own centre:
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
use crate::shape::{Point, Rect};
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

const UNSEEN: u8 = 0;
const INSIDE: u8 = 1;
const OUTSIDE: u8 = 2;
const UNCERTAIN: u8 = 3;

pub(super) struct StarFilter<'a> {
    dual: &'a dyn Dual,
    window: &'a Window,
    /// By site. Whichever thread marks a site a second time leaves it uncertain, so the order of
    /// the threads does not matter.
    marks: Vec<AtomicU8>,
}

impl<'a> StarFilter<'a> {
    pub(super) fn new(dual: &'a dyn Dual, window: &'a Window) -> Self {
        let marks = threads::generate(dual.mesh().vertex_capacity(), |_| AtomicU8::new(UNSEEN));
        Self { dual, window, marks }
    }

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
        for mark in crossed[..count].iter().map(|&site| &self.marks[site as usize]) {
            if mark.swap(if is_inside { INSIDE } else { OUTSIDE }, Relaxed) != UNSEEN {
                mark.store(UNCERTAIN, Relaxed);
            }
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
        for site in self.dual.mesh().corners(triangle) {
            self.marks[site as usize].store(UNCERTAIN, Relaxed);
        }
    }

    /// The state of each cell. Those that are uncertain are [`TileState::Untested`].
    pub(super) fn into_states(self) -> Vec<TileState> {
        let state = |mark: AtomicU8| match mark.into_inner() {
            INSIDE => TileState::Vertices,
            OUTSIDE => TileState::Empty,
            _ => TileState::Untested,
        };
        self.marks.into_iter().map(state).collect()
    }
}
