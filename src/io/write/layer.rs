//! What a picture is made of. Everything here is in pixels, with y running down.

use crate::shape::{Curve, Point};

pub(super) type Color = [u8; 3];

#[derive(Clone, Debug)]
pub(super) enum Layer {
    /// Areas, each as its colour and its number of rings.
    Fills(Paths, Vec<(Color, usize)>),
    /// Lines of one colour and width.
    Strokes(Paths, Color, f64),
    /// Rows of so many squares of one size, from the top left. White ones are not drawn.
    Pixels(Vec<Color>, usize, Point),
    /// Dots of one colour and radius.
    Dots(Vec<Point>, Color, f64),
    /// Lines of text in one colour and size.
    Texts(Vec<Text>, Color, f64),
}

/// How the points of a path are joined.
#[derive(Clone, Copy, Debug)]
pub(super) enum Join {
    Open,
    Closed,
    /// Its two points by an arc, as in [`Curve::elliptic_arc`].
    Arc {
        bulge: f64,
        aspect: f64,
    },
}

impl Join {
    /// The arc through `points`, if they are joined by one.
    pub(super) fn arc(self, points: &[Point]) -> Option<Curve> {
        let (Self::Arc { bulge, aspect }, &[from, to]) = (self, points) else { return None };
        Some(Curve::elliptic_arc(from, to, bulge, aspect))
    }
}

/// Many paths in two allocations.
#[derive(Clone, Debug, Default)]
pub(super) struct Paths {
    points: Vec<Point>,
    /// Where each ends among the points.
    ends: Vec<(usize, Join)>,
}

impl Paths {
    pub(super) fn push(&mut self, points: impl IntoIterator<Item = Point>, join: Join) {
        self.points.extend(points);
        self.ends.push((self.points.len(), join));
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&[Point], Join)> {
        let mut start = 0;
        let path =
            move |&(end, join)| (&self.points[std::mem::replace(&mut start, end)..end], join);
        self.ends.iter().map(path)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Text {
    /// On the baseline.
    pub(super) place: Point,
    pub(super) text: String,
    pub(super) style: Style,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    Plain,
    Bold,
    Centered,
    /// Centred, and running up the page.
    Upwards,
}
