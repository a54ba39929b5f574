//! The questions that are put to a space about one point, and the searches built on them.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

use super::Predicates;
use crate::exact::Scalar;
use crate::exact::predicates::cross;
use crate::mesh::{GHOST, Mesh, Side, Territory};
use crate::shape::vector::minus;
use crate::space::Site;

/// A point, held against the triangles of a mesh.
pub(super) struct Probe<'a, T: Scalar> {
    pub(super) predicates: &'a Predicates<'a, T>,
    pub(super) mesh: &'a Mesh,
    pub(super) sites: &'a [Site<T>],
    pub(super) point: &'a Site<T>,
}

/// Brent's test for a walk that has come full circle, with a hard limit on its length besides.
struct Leash {
    post: u32,
    steps: usize,
    limit: usize,
}

impl Leash {
    #[inline(always)]
    fn new(start: u32, mesh: &Mesh) -> Self {
        Self { post: start, steps: 0, limit: mesh.triangle_room() }
    }

    #[inline(always)]
    fn allows(&mut self, place: u32) -> bool {
        self.steps += 1;
        if self.steps < 32 {
            return true;
        }
        let circled = place == self.post;
        if self.steps.is_power_of_two() {
            self.post = place;
        }
        !circled && self.steps <= self.limit
    }
}

impl<T: Scalar> Probe<'_, T> {
    #[inline(always)]
    fn site(&self, vertex: u32) -> &Site<T> {
        &self.sites[vertex as usize]
    }

    /// Whether inserting the point would destroy the triangle with these corners.
    #[inline(always)]
    pub(super) fn conflicts(&self, [a, b, c]: [u32; 3]) -> bool {
        if let Some(first) = self.real(a)
            && let Some(second) = self.real(b)
            && let Some(third) = self.real(c)
        {
            let answer = self.predicates.in_circle([first, second, third], self.point);
            return if answer.is_eq() {
                wins_tie(self.predicates, first, second, third, self.point)
            } else {
                answer.is_lt()
            };
        }
        is_beyond(self.predicates, self.sites, (a, b), c, self.point)
    }

    /// [`conflicts`](Self::conflicts) for a triangle whose circle the point is known to be on.
    #[inline(always)]
    pub(super) fn wins_tie(&self, [a, b, c]: [u32; 3]) -> bool {
        wins_tie(self.predicates, self.site(a), self.site(b), self.site(c), self.point)
    }

    /// The site of a vertex, unless it is the ghost. The one comparison is also the bounds check.
    #[inline(always)]
    fn real(&self, vertex: u32) -> Option<&Site<T>> {
        const { assert!(GHOST == 0) };
        self.sites[1..].get((vertex as usize).wrapping_sub(1))
    }

    #[inline(always)]
    fn is_across(&self, from: u32, to: u32) -> bool {
        self.predicates.orientation([self.site(from), self.site(to), self.point]).is_lt()
    }

    /// Walks from `start` towards the point until it meets a triangle in conflict.
    ///
    /// Fails, with the triangle where it stopped, at the edge of the territory, at a site that is
    /// the point itself, and where the space's answers make no sense.
    #[inline(always)]
    pub(super) fn walk(&self, start: u32, territory: Territory) -> Result<u32, u32> {
        self.walk_on(&mut Leash::new(start, self.mesh), start, territory)
    }

    /// A [`walk`](Self::walk) through the whole mesh, and the number of its steps.
    #[inline(always)]
    pub(super) fn counted_walk(&self, start: u32) -> (Result<u32, u32>, usize) {
        let mut leash = Leash::new(start, self.mesh);
        (self.walk_on(&mut leash, start, Territory::ALL), leash.steps)
    }

    #[inline(always)]
    fn walk_on(&self, leash: &mut Leash, start: u32, territory: Territory) -> Result<u32, u32> {
        let mut entry = Side::new(start, 0);
        let mut corners = self.mesh.corners(start);
        let mut is_first = true;
        loop {
            let here = entry.triangle();
            // A doubtful conflict far from the point would spoil much, so only exact ones end the walk.
            if (self.predicates.is_exact || corners.contains(&GHOST)) && self.conflicts(corners) {
                return Ok(here);
            }
            let [a, b, c] = corners;
            let (exit, from, to) = if c == GHOST {
                (entry, a, b)
            } else if a == GHOST || (b != GHOST && self.is_across(b, c)) {
                (entry.next(), b, c)
            } else if b == GHOST || self.is_across(c, a) {
                (entry.previous(), c, a)
            } else if is_first && self.is_across(a, b) {
                (entry, a, b)
            } else if !self.predicates.is_exact && !self.predicates.is_closed {
                return Ok(here);
            } else {
                return Err(here);
            };
            entry = self.mesh.twin(exit);
            let apex = self.mesh.apex(entry);
            if !territory.admits(apex) || !leash.allows(entry.triangle()) {
                return Err(here);
            }
            (corners, is_first) = ([to, from, apex], false);
        }
    }

    /// The side by which to leave a triangle that is not in conflict, found without a branch. Where
    /// that is not plain, a [`walk`](Self::walk) must take over.
    #[inline(always)]
    pub(super) fn exit(&self, [a, b, c]: [u32; 3]) -> Option<usize> {
        let (a, b, c) = (self.real(a)?, self.real(b)?, self.real(c)?);
        // The walk only proposes triangles, so plain floats will do.
        let is_across =
            |from: &Site<T>, to: &Site<T>| match [from, to, self.point].map(Site::as_f64) {
                [Some(from), Some(to), Some(point)] => {
                    cross(minus(from, point), minus(to, point)) < 0.0
                }
                _ => self.predicates.orientation([from, to, self.point]).is_lt(),
            };
        let (second, third) = (is_across(b, c), is_across(c, a));
        Some(usize::from(second) | usize::from(third & !second) << 1)
    }

    /// Takes the first step that leads nearer, for as long as the leash allows.
    fn descend(&self, start: u32) -> u32 {
        let mut leash = Leash::new(start, self.mesh);
        let mut here = start;
        loop {
            let is_nearer = |&other: &u32| {
                other != GHOST
                    && self
                        .predicates
                        .space
                        .nearer(self.site(other), self.site(here), self.point)
                        .is_lt()
            };
            match self.mesh.neighbors(here).find(is_nearer) {
                Some(nearer) if leash.allows(nearer) => here = nearer,
                _ => return here,
            }
        }
    }

    /// A triangle to start the cavity from where the walk has failed. There always is one, right or
    /// wrong. These are Iri and Sugihara's steps 2.1 and 2.2, which hold in every metric.
    #[cold]
    pub(super) fn locate_by_distance(&self, near: u32) -> u32 {
        let corners = self.mesh.corners(near);
        let nearest = self.descend(if corners[0] == GHOST { corners[1] } else { corners[0] });
        let around = || self.mesh.spokes(nearest).map(Side::triangle);
        let found = around().find(|&triangle| self.conflicts(self.mesh.corners(triangle)));
        found.or(around().next()).unwrap_or(near)
    }
}

/// The circle of a ghost triangle is the open half-plane beyond its real side, and that side.
#[inline(never)]
fn is_beyond<T: Scalar>(
    predicates: &Predicates<'_, T>,
    sites: &[Site<T>],
    (a, b): (u32, u32),
    c: u32,
    point: &Site<T>,
) -> bool {
    let ([GHOST, from, to] | [to, GHOST, from] | [from, to, _]) = [a, b, c];
    let (from, to) = (&sites[from as usize], &sites[to as usize]);
    match predicates.orientation([from, to, point]) {
        Ordering::Equal => from.min(to) < point && point < from.max(to),
        turn => turn.is_gt(),
    }
}

/// Of four sites on one circle, the greatest counts as just outside the circle of the others.
/// This is a symbolic change of weights, so all ties are broken consistently.
#[inline(never)]
fn wins_tie<T: Scalar>(
    predicates: &Predicates<'_, T>,
    a: &Site<T>,
    b: &Site<T>,
    c: &Site<T>,
    point: &Site<T>,
) -> bool {
    let mut triangle = [a, b, c];
    let greatest =
        select_unpredictable(a.precedes(c) & b.precedes(c), 2, usize::from(a.precedes(b)));
    let is_outside = !point.precedes(triangle[greatest]);
    if predicates.is_closed && is_outside {
        return predicates.orientation(triangle).is_lt();
    }
    triangle[greatest] = point;
    !is_outside & predicates.orientation(triangle).is_gt()
}
