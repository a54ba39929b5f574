//! A space that counts the questions that it is asked.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use equidist::{Curve, Site, Space};

/// Answers as the space inside it does.
pub struct Counting<S> {
    space: S,
    circles: AtomicU64,
    steps: AtomicU64,
    inside: AtomicU64,
    shapes: AtomicU64,
}

impl<S> Counting<S> {
    pub fn new(space: S) -> Self {
        Self {
            space,
            circles: AtomicU64::new(0),
            steps: AtomicU64::new(0),
            inside: AtomicU64::new(0),
            shapes: AtomicU64::new(0),
        }
    }

    /// The in-circle tests; the tests of a search, which are orientations and comparisons of distance;
    /// the in-circle tests that said inside; and the centres and bisectors.
    pub fn counts(&self) -> [u64; 4] {
        [&self.circles, &self.steps, &self.inside, &self.shapes].map(|count| count.load(Relaxed))
    }
}

impl<S: Space> Space for Counting<S> {
    fn is_exact(&self) -> bool {
        self.space.is_exact()
    }

    fn distance(&self, a: &Site, b: &Site) -> f64 {
        self.space.distance(a, b)
    }

    fn nearer(&self, a: &Site, b: &Site, query: &Site) -> Ordering {
        self.steps.fetch_add(1, Relaxed);
        self.space.nearer(a, b, query)
    }

    fn orientation(&self, triangle: [&Site; 3]) -> Ordering {
        self.steps.fetch_add(1, Relaxed);
        self.space.orientation(triangle)
    }

    fn in_circle(&self, triangle: [&Site; 3], query: &Site) -> Ordering {
        self.circles.fetch_add(1, Relaxed);
        let answer = self.space.in_circle(triangle, query);
        self.inside.fetch_add(answer.is_lt().into(), Relaxed);
        answer
    }

    fn center(&self, triangle: [&Site; 3]) -> Option<[f64; 2]> {
        self.shapes.fetch_add(1, Relaxed);
        self.space.center(triangle)
    }

    fn bisector(&self, a: &Site, b: &Site, ends: [Option<[f64; 2]>; 2]) -> Curve {
        self.shapes.fetch_add(1, Relaxed);
        self.space.bisector(a, b, ends)
    }
}
