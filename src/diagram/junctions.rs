//! Where to draw the vertex of each triangle of a mesh.

use std::collections::HashMap;
use std::ops::Range;

use super::dual::Role;
use crate::mesh::{Mesh, Side};
use crate::shape::Point;
use crate::shape::vector::{half_span, reach};
use crate::threads;

/// The geometry behind a mesh.
pub(crate) trait Circles: Sync {
    fn mesh(&self) -> &Mesh;

    fn role(&self, triangle: u32) -> Role;

    /// Of a triangle that is a vertex. It must be the same every time.
    fn center(&self, triangle: u32) -> Point;

    /// Calls `put` with each of the `wanted` among some triangles, and its [`center`](Self::center).
    fn centers(
        &self,
        triangles: Range<u32>,
        wanted: impl Fn(u32) -> bool,
        mut put: impl FnMut(u32, Point),
    ) {
        triangles
            .filter(|&triangle| wanted(triangle))
            .for_each(|triangle| put(triangle, self.center(triangle)));
    }

    /// The two sites at a side between vertices.
    fn sites(&self, side: Side) -> [Point; 2];
}

/// In one byte: a triangle's role and, for a vertex, whose centre it is drawn at.
#[derive(Clone, Copy, PartialEq)]
struct Junction(u8);

impl Junction {
    // Below these are the bits of an open triangle's dropped sides.
    const OUTER: Self = Self(8);
    const OWN: Self = Self(9);
    const FAR: Self = Self(10);
    /// This and the next two: the centre of the neighbour across a side.
    const ACROSS: u8 = 11;
}

/// Vertices that floats cannot order are drawn as one. Centres are not stored, since they would add
/// half to a diagram's memory.
pub(crate) struct Junctions {
    junctions: Vec<Junction>,
    /// For each far junction, the triangle whose centre it is drawn at.
    far: HashMap<u32, u32>,
}

/// Whether `center`, across `side`, is within rounding of `seed`, and much nearer than the sites are.
#[inline]
fn is_close(circles: &impl Circles, seed: Point, side: Side, center: Point) -> bool {
    let (gap, [a, b]) = (reach(half_span(seed, center)), circles.sites(side));
    gap <= 4.0 * f64::EPSILON * reach(seed).max(reach(a).min(reach(b)))
        && 16.0 * gap < reach(half_span(a, b))
}

/// A triangle that is a vertex, before any is moved.
#[derive(Clone, Copy, Default)]
pub(super) struct Fork {
    pub(super) triangle: u32,
    pub(super) center: Point,
    /// The centre across each side, or NaN if there is none.
    pub(super) around: [Point; 3],
}

/// So many triangles in a row are shown to a watcher at once.
pub(super) const PATCH: usize = 16;

impl Fork {
    /// Whether it is close to a later neighbour, but not on it.
    #[inline(always)]
    fn is_crowded(&self, circles: &impl Circles) -> bool {
        let Self { triangle, center, around } = *self;
        // A cheap test, which all but a few fail.
        let site = circles.sites(Side::new(triangle, 0))[0];
        let doubt = 16.0 * f64::EPSILON * (reach(center) + reach(site));
        let is_near =
            |i: usize| (around[i][0] - center[0]).abs() + (around[i][1] - center[1]).abs() <= doubt;
        let is_crowding = |(side, other): (Side, Point)| {
            other != center && side.triangle() > triangle && is_close(circles, center, side, other)
        };
        (is_near(0) | is_near(1) | is_near(2))
            && circles.mesh().across(triangle).into_iter().zip(around).any(is_crowding)
    }
}

impl Junctions {
    pub(crate) fn new(circles: &impl Circles) -> Self {
        Self::watched(circles, |_| {})
    }

    /// Lets `watch` see every vertex on the way.
    pub(super) fn watched(circles: &impl Circles, watch: impl Fn(&[Fork]) + Sync) -> Self {
        let junctions = threads::generate(circles.mesh().triangle_room(), |triangle| match circles
            .role(triangle as u32)
        {
            Role::Vertex => Junction::OWN,
            Role::Open(sides) => Junction(sides),
            Role::Outer => Junction::OUTER,
        });
        let mut junctions = Self { junctions, far: HashMap::new() };
        let seeds = threads::blocks(junctions.junctions.len(), |block| {
            junctions.seeds(circles, block.start as u32..block.end as u32, &watch)
        });
        junctions.merge(circles, seeds.into_iter().flatten());
        junctions
    }

    /// Whether `triangle` is a vertex that is drawn at its own centre.
    #[inline]
    pub(crate) fn is_own(&self, triangle: u32) -> bool {
        self.junctions[triangle as usize] == Junction::OWN
    }

    /// Whether `triangle` is a vertex that is drawn at another's centre.
    #[inline]
    pub(super) fn is_moved(&self, triangle: u32) -> bool {
        self.junctions[triangle as usize].0 >= Junction::FAR.0
    }

    /// The vertices in a block that are crowded.
    fn seeds(
        &self,
        circles: &impl Circles,
        block: Range<u32>,
        watch: impl Fn(&[Fork]),
    ) -> Vec<u32> {
        let (first, mut centers) = (block.start, vec![[f64::NAN; 2]; block.len()]);
        let put = |triangle: u32, center| centers[(triangle - first) as usize] = center;
        circles.centers(block, |triangle| self.is_own(triangle), put);
        let (mut seeds, mut forks) = (Vec::new(), [Fork::default(); PATCH]);
        for (start, patch) in (first..).step_by(PATCH).zip(centers.chunks(PATCH)) {
            let mut count = 0;
            for (triangle, &center) in (start..).zip(patch).filter(|own| !own.1[0].is_nan()) {
                let fork = &mut forks[count % PATCH];
                (fork.triangle, fork.center) = (triangle, center);
                for (other, side) in fork.around.iter_mut().zip(circles.mesh().across(triangle)) {
                    match centers.get(side.triangle().wrapping_sub(first) as usize) {
                        Some(center) => *other = *center,
                        None => *other = self.own_center(circles, side.triangle()),
                    }
                }
                if fork.is_crowded(circles) {
                    seeds.push(triangle);
                }
                count += 1;
            }
            watch(&forks[..count]);
        }
        seeds
    }

    #[cold]
    #[inline(never)]
    fn own_center(&self, circles: &impl Circles, triangle: u32) -> Point {
        if self.is_own(triangle) { circles.center(triangle) } else { [f64::NAN; 2] }
    }

    /// Moves each vertex that is close to an earlier neighbour onto it. All in a cluster are compared
    /// with its first, so none moves by more than a few ulps.
    fn merge(&mut self, circles: &impl Circles, seeds: impl Iterator<Item = u32>) {
        let (mesh, mut pending) = (circles.mesh(), Vec::new());
        for first in seeds {
            if !self.is_own(first) {
                continue;
            }
            let seed = circles.center(first);
            pending.extend(mesh.across(first));
            while let Some(side) = pending.pop() {
                let triangle = side.triangle();
                if triangle > first
                    && self.is_own(triangle)
                    && is_close(circles, seed, side, circles.center(triangle))
                {
                    self.junctions[triangle as usize] = if mesh.twin(side).triangle() == first {
                        Junction(Junction::ACROSS + side.index() as u8)
                    } else {
                        self.far.insert(triangle, first);
                        Junction::FAR
                    };
                    pending.extend([mesh.twin(side.next()), mesh.twin(side.previous())]);
                }
            }
        }
    }

    #[inline]
    pub(crate) fn role(&self, triangle: u32) -> Role {
        match self.junctions[triangle as usize] {
            Junction::OUTER => Role::Outer,
            Junction(sides @ 0..8) => Role::Open(sides),
            _ => Role::Vertex,
        }
    }

    /// The triangle whose centre `triangle` is drawn at, if it is a vertex.
    #[inline(always)]
    pub(crate) fn delegate(&self, mesh: &Mesh, triangle: u32) -> Option<u32> {
        match self.junctions[triangle as usize] {
            Junction::OWN => Some(triangle),
            Junction::FAR => self.far.get(&triangle).copied(),
            Junction(code) => code
                .checked_sub(Junction::ACROSS)
                .map(|side| mesh.across(triangle)[usize::from(side)].triangle()),
        }
    }
}
