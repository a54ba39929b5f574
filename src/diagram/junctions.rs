//! Where to draw the vertex of each triangle of a mesh.

use std::collections::HashMap;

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

impl Junctions {
    pub(crate) fn new(circles: &impl Circles) -> Self {
        let junctions = threads::generate(circles.mesh().triangle_room(), |triangle| match circles
            .role(triangle as u32)
        {
            Role::Vertex => Junction::OWN,
            Role::Open(sides) => Junction(sides),
            Role::Outer => Junction::OUTER,
        });
        let mut junctions = Self { junctions, far: HashMap::new() };
        let seeds =
            threads::blocks(junctions.junctions.len(), |block| junctions.seeds(circles, block));
        junctions.merge(circles, seeds.into_iter().flatten());
        junctions
    }

    /// Whether `triangle` is a vertex that is drawn at its own centre.
    #[inline]
    pub(crate) fn is_own(&self, triangle: u32) -> bool {
        self.junctions[triangle as usize] == Junction::OWN
    }

    /// The vertices in a block that are close to a later neighbour, but not on it.
    fn seeds(&self, circles: &impl Circles, block: std::ops::Range<usize>) -> Vec<u32> {
        let center = |triangle: u32| {
            if self.is_own(triangle) { circles.center(triangle) } else { [f64::NAN; 2] }
        };
        let centers: Vec<Point> = block.clone().map(|triangle| center(triangle as u32)).collect();
        let mut seeds = Vec::new();
        for (triangle, &seed) in
            (block.start as u32..).zip(&centers).filter(|own| !own.1[0].is_nan())
        {
            // A cheap test, which all but a few fail.
            let doubt = 16.0
                * f64::EPSILON
                * (reach(seed) + reach(circles.sites(Side::new(triangle, 0))[0]));
            let sides = circles.mesh().across(triangle);
            let is_far = |side: Side| {
                let other = centers.get((side.triangle() as usize).wrapping_sub(block.start));
                other.is_some_and(|other| {
                    (other[0] - seed[0]).abs() + (other[1] - seed[1]).abs() > doubt
                })
            };
            let is_crowding = |side: Side| {
                let place = (side.triangle() as usize).wrapping_sub(block.start);
                let other = centers.get(place).copied().unwrap_or_else(|| center(side.triangle()));
                other != seed && is_close(circles, seed, side, other)
            };
            if !(is_far(sides[0]) && is_far(sides[1]) && is_far(sides[2]))
                && sides
                    .into_iter()
                    .any(|side| side.triangle() > triangle && !is_far(side) && is_crowding(side))
            {
                seeds.push(triangle);
            }
        }
        seeds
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
