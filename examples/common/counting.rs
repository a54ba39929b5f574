//! A space that counts the questions that it is asked.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use equidist::{Curve, Domain, DomainError, Site, Space};

/// Answers as the space inside it does.
pub struct Counting<S> {
    space: S,
    circles: AtomicU64,
    steps: AtomicU64,
    inside: AtomicU64,
    centers: AtomicU64,
    bisectors: AtomicU64,
}

impl<S> Counting<S> {
    pub fn new(space: S) -> Self {
        Self {
            space,
            circles: AtomicU64::new(0),
            steps: AtomicU64::new(0),
            inside: AtomicU64::new(0),
            centers: AtomicU64::new(0),
            bisectors: AtomicU64::new(0),
        }
    }

    /// The in-circle tests; the tests of a search, which are orientations, distances and comparisons of them;
    /// the in-circle tests that said inside; the centres; and the bisectors.
    pub fn counts(&self) -> [u64; 5] {
        [&self.circles, &self.steps, &self.inside, &self.centers, &self.bisectors]
            .map(|count| count.load(Relaxed))
    }
}

impl<S: Space> Space for Counting<S> {
    fn is_exact(&self) -> bool {
        self.space.is_exact()
    }

    fn distance(&self, a: &Site, b: &Site) -> f64 {
        self.steps.fetch_add(1, Relaxed);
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
        self.centers.fetch_add(1, Relaxed);
        self.space.center(triangle)
    }

    fn bisector(&self, a: &Site, b: &Site, ends: [Option<[f64; 2]>; 2]) -> Curve {
        self.bisectors.fetch_add(1, Relaxed);
        self.space.bisector(a, b, ends)
    }

    fn turn(&self, triangle: [&Site; 3]) -> Ordering {
        self.steps.fetch_add(1, Relaxed);
        self.space.turn(triangle)
    }

    fn admit(&self, input: Site) -> Result<Site, DomainError> {
        self.space.admit(input)
    }

    fn domain(&self) -> Domain {
        self.space.domain()
    }

    fn open_side(&self, triangle: [&Site; 3]) -> Option<usize> {
        self.space.open_side(triangle)
    }

    fn same_center(&self, sites: [&Site; 4]) -> bool {
        self.space.same_center(sites)
    }

    fn to_picture(&self, model: [f64; 2]) -> [f64; 2] {
        self.space.to_picture(model)
    }

    fn to_model(&self, picture: [f64; 2]) -> [f64; 2] {
        self.space.to_model(picture)
    }

    fn is_closed(&self) -> bool {
        self.space.is_closed()
    }

    fn is_metric(&self) -> bool {
        self.space.is_metric()
    }

    fn periods(&self) -> [Option<f64>; 2] {
        self.space.periods()
    }
}
