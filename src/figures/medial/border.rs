//! Samples on a polygon's border that are dense enough wherever it is narrow.
//!
//! A *step* runs from one sample to the next. It is *encroached* if another sample is in the circle that has it as a
//! diameter, and is then split, as in Ruppert's refinement. Once none is, every step is a Delaunay edge and no Voronoi edge
//! but its own crosses it. The Voronoi edges inside then hang together as the polygon does.

use std::collections::VecDeque;

use crate::diagram::Voronoi;
use crate::error::Error;
use crate::figures::Figure;
use crate::figures::diagram::BYTES_A_SAMPLE;
use crate::figures::figure::along_chord;
use crate::ids::SiteId;
use crate::shape::vector::{along, dot, length, max_norm, midpoint, minus};
use crate::shape::{Point, Polygon, sides};
use crate::space::{Site, Space};
use crate::support::memory;
use crate::support::progress::checkpoint;

/// Refinement adds at most so many samples for each that there was, and so many besides. Only a long stretch that is
/// hardly wider than rounding needs more.
const MAX_GROWTH: [usize; 2] = [16, 200_000];

/// A step is not split if it is shorter than this share of its coordinates.
const LEAST_STEP: f64 = 64.0 * f64::EPSILON;

#[derive(Clone, Copy)]
pub(super) struct Sample {
    /// In input coordinates.
    pub(super) point: Point,
    /// The unit vector along the side that goes on from here.
    heading: Point,
    pub(super) next: u32,
    pub(super) previous: u32,
}

pub(super) struct Border<'a> {
    pub(super) diagram: Voronoi<&'a dyn Space>,
    /// By id.
    pub(super) samples: Vec<Sample>,
}

impl<'a> Border<'a> {
    /// The polygon must be valid. An error about a point names it as site 0.
    pub(super) fn new(
        space: &'a dyn Space,
        polygon: &Polygon,
        spacing: f64,
    ) -> Result<Self, Error> {
        let count = Figure::count_samples(&[Figure::polygon(polygon.clone())], spacing)?;
        memory::check("megabytes for the samples at this spacing", 2 * count * BYTES_A_SAMPLE)?;
        let mut samples: Vec<Sample> = Vec::with_capacity(count as usize);
        // One sample besides the corners keeps them from all being on one circle.
        let longest = polygon
            .rings()
            .flat_map(sides)
            .map(|[from, to]| length(minus(to, from)))
            .fold(0.0, f64::max);
        for ring in polygon.rings() {
            let first = samples.len();
            for [from, to] in sides(ring).filter(|[from, to]| from != to) {
                let heading = minus(to, from).map(|x| x / length(minus(to, from)));
                let points = [from].into_iter().chain(
                    along_chord([from, to], spacing.min(0.75 * longest))
                        .filter(|&point| point != to),
                );
                samples.extend(points.map(|point| Sample { point, heading, next: 0, previous: 0 }));
            }
            for i in first..samples.len() {
                let next = if i + 1 < samples.len() { i + 1 } else { first };
                (samples[i].next, samples[next].previous) = (next as u32, i as u32);
            }
        }
        let diagram =
            Voronoi::new(space, samples.iter().map(|sample| sample.point)).map_err(|error| {
                match error {
                    Error::Site { reason, .. } => Error::Site { index: 0, reason },
                    other => other,
                }
            })?;
        let mut border = Self { diagram, samples };
        border.refine()?;
        Ok(border)
    }

    /// The canonical vertex of a sample.
    pub(super) fn vertex(&self, sample: u32) -> u32 {
        self.diagram.cell(SiteId(sample)).map_or(0, |cell| cell.canonical())
    }

    /// The samples whose steps start or end at a canonical vertex. Where rings touch, there are more than two.
    pub(super) fn steps_at(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.diagram
            .erased()
            .inputs_at(vertex)
            .flat_map(|sample| [sample.0, self.samples[sample.index()].previous])
    }

    /// The canonical vertices at the ends of the step from a sample.
    pub(super) fn ends(&self, sample: u32) -> [u32; 2] {
        [sample, self.samples[sample as usize].next].map(|end| self.vertex(end))
    }

    fn refine(&mut self) -> Result<(), Error> {
        let limit = (1 + MAX_GROWTH[0]) * self.samples.len() + MAX_GROWTH[1];
        let mut pending: VecDeque<u32> = (0..self.samples.len() as u32).collect();
        while let Some(sample) = pending.pop_front().filter(|_| self.samples.len() < limit) {
            checkpoint();
            let Some(point) = self.split_point(sample) else { continue };
            let (new, old) = (self.diagram.insert(point)?.0, self.samples[sample as usize]);
            self.samples.push(Sample { point, previous: sample, ..old });
            (self.samples[sample as usize].next, self.samples[old.next as usize].previous) =
                (new, new);
            pending.extend([sample, new]);
            pending.extend(
                self.diagram.adjacent(self.vertex(new)).flat_map(|vertex| self.steps_at(vertex)),
            );
        }
        Ok(())
    }

    /// Where to split the step from a sample, if it is encroached.
    ///
    /// That is opposite the sample that encroaches, in the mirror between their two sides. Such pairs never encroach on
    /// each other's steps, however narrow a neck or sharp a corner is.
    fn split_point(&self, sample: u32) -> Option<Point> {
        let (diagram, Sample { point: from, heading, next, .. }) =
            (&self.diagram, self.samples[sample as usize]);
        let (to, [a, b]) = (self.samples[next as usize].point, self.ends(sample));
        let (size, noise) =
            (length(minus(to, from)), LEAST_STEP * max_norm(from).max(max_norm(to)));
        let middle = Site::new(midpoint(from, to))
            .and_then(|site| diagram.space.admit(site))
            .ok()
            .filter(|_| size > 4.0 * noise)?;
        let nearer = |one: u32, other: u32| {
            diagram.space.nearer(diagram.site_at(one), diagram.site_at(other), &middle)
        };
        let farther = if nearer(a, b).is_lt() { b } else { a };
        let intruder = diagram
            .adjacent(farther)
            .find(|&other| other != a && other != b && nearer(other, farther).is_le())?;
        let Sample { point, heading: other, .. } = self.samples[diagram.owner(intruder).index()];
        let axis = along(heading, other, dot(heading, other).signum());
        let way = dot(minus(point, from), axis) / dot(heading, axis);
        let opposite = along(from, heading, way);
        Some(if max_norm(minus(opposite, point)) <= noise {
            // The rings touch here.
            point
        } else if way > noise && way < size - noise {
            opposite
        } else {
            midpoint(from, to)
        })
    }
}
