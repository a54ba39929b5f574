//! Finding most plain cells in one pass over the triangles, without going round any cell.
//!
//! Each corner of a triangle stands for a wedge of a cell: from the site to the centre across the side
//! there, and on to the triangle's own centre. If every wedge of a cell turns left or is empty, and just
//! one crosses the level to the right of the site, then the cell is a star, and so is simple.

use std::cmp::Ordering;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

use super::Voronoi;
use super::junctions::{Fork, Junctions, PATCH};
use crate::exact::{Number, Scalar};
use crate::shape::Rect;
use crate::space::Space;
use crate::threads;
use crate::tiling::{Place, Window};

/// Among fewer sites, most patches reach the border of the region.
const FEWEST: usize = 4096;

const UNSEEN: u8 = 0;
const INSIDE: u8 = 1;
const OUTSIDE: u8 = 2;
const DOUBTFUL: u8 = 3;

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The junctions, and for each vertex the place of its cell, or `Border` if that is in doubt.
    pub(super) fn survey(&self, window: &Window) -> (Junctions, Vec<Place>) {
        let count = self.owners.len();
        if count < FEWEST || !self.space.is_straight() || self.space.period().is_some() {
            return (Junctions::new(self), vec![Place::Border; count]);
        }
        let marks = threads::generate(count, |_| AtomicU8::new(UNSEEN));
        let survey = Survey { diagram: self, window, marks };
        let junctions = Junctions::watched(self, |forks| survey.judge(forks));
        threads::blocks(self.core.mesh.triangle_room(), |block| {
            let moved = block.map(|i| i as u32).filter(|&triangle| junctions.is_moved(triangle));
            moved.for_each(|triangle| survey.doubt(triangle));
        });
        let place = |mark: AtomicU8| match mark.into_inner() {
            INSIDE => Place::Inside,
            OUTSIDE => Place::Outside,
            _ => Place::Border,
        };
        (junctions, survey.marks.into_iter().map(place).collect())
    }
}

struct Survey<'a, S, T: Scalar> {
    diagram: &'a Voronoi<S, T>,
    window: &'a Window,
    /// By vertex. Whichever thread marks one a second time leaves it doubtful, so their order is of no account.
    marks: Vec<AtomicU8>,
}

impl<S: Space<T>, T: Scalar> Survey<'_, S, T> {
    /// A cell that has a triangle with no centre has no crossing, or else a wedge with a NaN.
    #[inline(never)]
    fn judge(&self, forks: &[Fork]) {
        let Voronoi { space, core, .. } = self.diagram;
        let (sites, corners) = (core.sites(), core.mesh.corner_table());
        let (mut bounds, mut is_sound) = (Rect::EMPTY, true);
        let (mut crossed, mut crossings) = ([0; 4 * PATCH], 0);
        for fork in forks {
            let to = space.to_picture(fork.center);
            bounds = bounds.union(Rect { min: to, max: to });
            for (vertex, &from) in corners(fork.triangle).into_iter().zip(&fork.around) {
                let hub = space.to_picture(sites[vertex as usize].to_f64());
                let from = space.to_picture(from);
                bounds =
                    bounds.union(Rect { min: hub, max: hub }).union(Rect { min: from, max: from });
                if f64::quick_orientation([&hub, &from, &to]) != Some(Ordering::Greater) {
                    is_sound &= from == to;
                }
                crossed[crossings % (4 * PATCH)] = vertex;
                crossings += usize::from((from[1] <= hub[1]) & (hub[1] < to[1]));
            }
        }
        // All wedges of a cell share its site, so they are all on one side of the border unless one meets it.
        let mark = match is_sound.then(|| self.window.place(bounds)) {
            Some(Place::Inside) => INSIDE,
            Some(Place::Outside) => OUTSIDE,
            _ => return forks.iter().for_each(|fork| self.doubt(fork.triangle)),
        };
        for &vertex in &crossed[..crossings] {
            if self.marks[vertex as usize].swap(mark, Relaxed) != UNSEEN {
                self.marks[vertex as usize].store(DOUBTFUL, Relaxed);
            }
        }
    }

    fn doubt(&self, triangle: u32) {
        for vertex in self.diagram.core.mesh.corners(triangle) {
            self.marks[vertex as usize].store(DOUBTFUL, Relaxed);
        }
    }
}
