//! Delaunay refinement, after Ruppert and Chew.
//!
//! A triangle that is too thin or too large is destroyed by a new point in its circle: the centre, or Üngör's
//! *off-centre*, which is nearer to its shortest side. If that point is beyond a subsegment or too near to one, the
//! subsegment is split instead.
//!
//! It ends because each step adds a point or gives a triangle up, and the points have a limit. [`exempt`] has the rules
//! that keep it far from that limit where the angle cannot be reached, and [`insert`] adds the points.

mod bounds;
mod exempt;
mod insert;
mod queue;

pub use bounds::Refinement;
use queue::Queue;

use super::regions::OUTSIDE;
use super::triangulation::Constrained;
use crate::engine::Predicates;
use crate::error::Error;
use crate::exact::predicates::cross;
use crate::mesh::{Cavity, HalfEdge, NONE};
use crate::shape::vector::{dot, max_norm};
use crate::shape::{Point, Rect};
use crate::space::Euclidean;
use crate::support::memory;
use crate::support::progress::{Step, checkpoint};

/// What a vertex lies on, if it is not the number of a piece.
const FREE: u32 = NONE;
const CORNER: u32 = NONE - 1;
const SHARP_CORNER: u32 = NONE - 2;

const BYTES_A_TRIANGLE: u64 = 70;

#[derive(Clone, Copy)]
struct Vertex {
    support: u32,
    /// The length of the longest piece that it is on.
    longest: f32,
    /// The squared length below which sides at this vertex are not mended. See [`Refiner::is_exempt`].
    floor: f64,
}

struct Refiner<'a> {
    constrained: &'a mut Constrained,
    labels: &'a mut Vec<u32>,
    bounds: &'a Refinement<'a>,
    predicates: Predicates<'a, f64>,
    vertices: Vec<Vertex>,
    cavity: Cavity,
    queue: Queue,
    /// A power of two. All lengths are multiplied by it, so that their products stay within range.
    scale: f64,
    /// The squared sine of the least angle.
    least_sine: f64,
    /// How far an off-centre is from its side, in lengths of that side.
    reach: f64,
    /// The number of triangles that are kept.
    count: usize,
}

/// A triangle's measures, in the refiner's unit.
#[derive(Clone, Copy)]
struct TriangleQuality {
    shortest: HalfEdge,
    /// The squared lengths of the sides, from that one on.
    squares: [f64; 3],
    twice_area: f64,
    is_thin: bool,
    is_large: bool,
}

/// Refines the triangles that are kept. Returns the places among those of any that stay beyond the bounds.
pub(super) fn refine(
    constrained: &mut Constrained,
    labels: &mut Vec<u32>,
    bounds: &Refinement<'_>,
) -> Result<Vec<u32>, Error> {
    let mut refiner = Refiner::new(constrained, labels, bounds);
    let (count, area) = (refiner.count, refiner.begin()?);
    let needed = ((area / bounds.max_area) as usize).max(count);
    refiner.check_count(needed)?;
    let _counting = (bounds.max_area < area).then(|| Step::Triangles.begin(needed * 8 / 5));
    let mut allowed = needed;
    while let Some((triangle, corners)) = refiner.queue.pop() {
        while refiner.constrained.triangulation.mesh.corners(triangle) == corners
            && refiner.split(triangle)?
        {
            if refiner.vertices.len().is_multiple_of(1024) {
                checkpoint();
                Step::Triangles.advance(2048);
            }
            if refiner.count > allowed {
                refiner.check_count(refiner.count)?;
                allowed = (2 * refiner.count).min(bounds.max_triangles);
            }
        }
    }
    let mut coarse = Vec::new();
    for (place, triangle) in (0..).zip(refiner.kept()) {
        coarse.extend(
            refiner
                .shape(triangle)
                .map(|shape| (shape.is_thin || shape.is_large).then_some(place))?,
        );
    }
    Ok(coarse)
}

impl<'a> Refiner<'a> {
    fn new(
        constrained: &'a mut Constrained,
        labels: &'a mut Vec<u32>,
        bounds: &'a Refinement<'a>,
    ) -> Self {
        let sites = &constrained.triangulation.sites;
        let Rect { min, max } = Rect::around(sites[1..].iter().map(|site| site.to_f64()));
        let half_size = max_norm([0, 1].map(|axis| max[axis] / 2.0 - min[axis] / 2.0));
        let angle = bounds.min_angle.to_radians();
        Self {
            vertices: vec![Vertex { support: FREE, longest: 0.0, floor: 0.0 }; sites.len()],
            scale: 2_f64.powi(-2 - half_size.log2().clamp(-1020.0, 1020.0).floor() as i32),
            least_sine: angle.sin().powi(2),
            // A little less than would give the new triangle just the least angle.
            reach: 0.49 / (angle / 2.0).tan(),
            count: labels.iter().filter(|&&label| label != OUTSIDE).count(),
            constrained,
            labels,
            bounds,
            predicates: Predicates::new(&Euclidean),
            cavity: Cavity::default(),
            queue: Queue::default(),
        }
    }

    /// Constrains the border of what is kept, finds the sharp corners, queues the bad triangles, and returns the area.
    fn begin(&mut self) -> Result<f64, Error> {
        let mut twice_area = 0.0;
        for triangle in self.kept().collect::<Vec<_>>() {
            let Constrained { triangulation, pieces, .. } = &mut *self.constrained;
            for side in HalfEdge::all(triangle) {
                if self.labels[triangulation.mesh.twin(side).triangle() as usize] == OUTSIDE {
                    pieces.add(
                        [triangulation.mesh.origin(side), triangulation.mesh.target(side)],
                        None,
                    );
                }
            }
            twice_area += self.examine(triangle)?.twice_area;
        }
        for piece in 0..self.constrained.pieces.len() {
            let length = self.length_of(piece);
            for end in self.constrained.pieces.ends(piece) {
                let Vertex { support, longest, .. } = self.vertices[end as usize];
                let support = if support != FREE {
                    support
                } else if self.is_sharp(end) {
                    SHARP_CORNER
                } else {
                    CORNER
                };
                self.vertices[end as usize] =
                    Vertex { support, longest: longest.max(length), floor: 0.0 };
            }
        }
        Ok(twice_area / 2.0 / self.scale / self.scale)
    }

    fn kept(&self) -> impl Iterator<Item = u32> {
        (0..self.labels.len() as u32).filter(|&triangle| self.labels[triangle as usize] != OUTSIDE)
    }

    fn check_count(&self, count: usize) -> Result<(), Error> {
        Error::check_limit("triangles", count as u64, self.bounds.max_triangles as u64)?;
        memory::check("megabytes for the triangles", 2 * BYTES_A_TRIANGLE * count as u64)
    }

    #[inline(always)]
    fn at(&self, vertex: u32) -> Point {
        self.constrained.triangulation.site(vertex).to_f64()
    }

    /// The way from one point to another, in the refiner's unit.
    #[inline(always)]
    fn way(&self, from: Point, to: Point) -> Point {
        [to[0] * self.scale - from[0] * self.scale, to[1] * self.scale - from[1] * self.scale]
    }

    /// The point at the end of a way.
    #[inline(always)]
    fn moved(&self, from: Point, way: Point) -> Point {
        [from[0] + way[0] / self.scale, from[1] + way[1] / self.scale]
    }

    /// It is rounded up.
    fn length_of(&self, piece: u32) -> f32 {
        let [from, to] = self.constrained.pieces.ends(piece).map(|end| self.at(end));
        let way = self.way(from, to);
        (dot(way, way).sqrt() as f32).next_up()
    }

    fn centroid(&self, triangle: u32) -> Point {
        let [a, b, c] =
            self.constrained.triangulation.mesh.corners(triangle).map(|corner| self.at(corner));
        let (u, v) = (self.way(a, b), self.way(a, c));
        self.moved(a, [(u[0] + v[0]) / 3.0, (u[1] + v[1]) / 3.0])
    }

    #[inline(always)]
    fn shape(&self, triangle: u32) -> Result<TriangleQuality, Error> {
        let [a, b, c] = self.constrained.triangulation.mesh.corners(triangle);
        let (a, b, c) = (self.at(a), self.at(b), self.at(c));
        let sides = [self.way(a, b), self.way(b, c), self.way(c, a)];
        let all = [dot(sides[0], sides[0]), dot(sides[1], sides[1]), dot(sides[2], sides[2])];
        let first = if all[0] <= all[1].min(all[2]) { 0 } else { 1 + usize::from(all[2] < all[1]) };
        let (second, third) = ([1, 2, 0][first], [2, 0, 1][first]);
        let (squares, twice_area) =
            ([all[first], all[second], all[third]], cross(sides[first], sides[second]));
        let max_area = match self.bounds.size {
            Some(size) => self.max_area_in(triangle, size)?,
            None => self.bounds.max_area,
        };
        Ok(TriangleQuality {
            shortest: HalfEdge::new(triangle, first),
            squares,
            twice_area,
            is_thin: twice_area * twice_area <= self.least_sine * squares[1] * squares[2]
                && self.least_sine > 0.0,
            is_large: twice_area > 2.0 * (max_area * self.scale * self.scale),
        })
    }

    #[inline(never)]
    fn max_area_in(&self, triangle: u32, size: &dyn Fn(Point) -> f64) -> Result<f64, Error> {
        let centroid @ [x, y] = self.centroid(triangle);
        match size(centroid) {
            area if area > 0.0 => Ok(area.min(self.bounds.max_area)),
            area => Err(Error::parameter(
                "the size function",
                format!("{area} at ({x:?}, {y:?})"),
                "greater than 0",
            )),
        }
    }

    /// Queues a triangle that is kept, if it is bad.
    #[inline(always)]
    fn examine(&mut self, triangle: u32) -> Result<TriangleQuality, Error> {
        let shape = self.shape(triangle)?;
        if shape.is_thin || shape.is_large {
            self.queue.push(
                shape.squares[0],
                (triangle, self.constrained.triangulation.mesh.corners(triangle)),
            );
        }
        Ok(shape)
    }

    /// Adds a point for a bad triangle, and says whether it could. The triangle may still be there afterwards.
    fn split(&mut self, triangle: u32) -> Result<bool, Error> {
        let shape = self.shape(triangle)?;
        let is_mended = shape.is_thin && !self.is_exempt(shape);
        if self.labels[triangle as usize] == OUTSIDE || !(is_mended || shape.is_large) {
            return Ok(false);
        }
        let mesh = &self.constrained.triangulation.mesh;
        let ends = [mesh.origin(shape.shortest), mesh.target(shape.shortest)];
        let ([from, to], [base, left, right]) = (ends.map(|end| self.at(end)), shape.squares);
        // The circumcentre is half the cotangent of the opposite angle away from the side.
        let to_center = (left + right - base) / (4.0 * shape.twice_area.max(0.0));
        let (height, [x, y]) =
            (if is_mended { to_center.min(self.reach) } else { to_center }, self.way(from, to));
        let point = self.moved(from, [x / 2.0 - height * y, y / 2.0 + height * x]);
        let inherited = self.vertices[ends[0].max(ends[1]) as usize].floor;
        let floor = if shape.is_large { 0.0 } else { inherited.max(base * exempt::SHRINKAGE) };
        let start = self.moved(from, [x / 2.0, y / 2.0]);
        Ok(match self.insert_free(triangle, point, Some(start), floor)? {
            Ok(()) => true,
            Err(Some(subsegment)) if self.split_subsegment(subsegment)? => true,
            // The centroid always makes a triangle smaller.
            Err(_) => {
                shape.is_large
                    && self.insert_free(triangle, self.centroid(triangle), None, 0.0)?.is_ok()
            }
        })
    }
}
