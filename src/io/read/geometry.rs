//! What GeoJSON and WKT have in common: features that are made of points, lines and polygons.

use super::{ReadError, Readable};
use crate::io::rows::{Column, Kind, Rows};
use crate::io::texts::Texts;
use crate::{Figure, Polygon};

/// Collections may be nested this deep.
pub(super) const MAX_DEPTH: usize = 32;

/// The lists are boxed to keep a point small.
pub(super) enum Shape<T, const N: usize> {
    Point([T; N]),
    Line(Box<[[T; N]]>),
    Polygon(Box<[Vec<[T; N]>]>),
}

/// The shapes of all features, in one list.
pub(super) struct Shapes<T, const N: usize> {
    all: Vec<Shape<T, N>>,
    /// How many each feature has.
    counts: Vec<usize>,
}

impl<T, const N: usize> Shapes<T, N> {
    pub(super) fn new() -> Self {
        Self { all: Vec::new(), counts: Vec::new() }
    }

    /// Adds a feature with the shapes that `read` appends.
    pub(super) fn add_feature<R>(
        &mut self,
        read: impl FnOnce(&mut Vec<Shape<T, N>>) -> Result<R, ReadError>,
    ) -> Result<R, ReadError> {
        let before = self.all.len();
        let result = read(&mut self.all)?;
        self.counts.push(self.all.len() - before);
        Ok(result)
    }

    pub(super) fn append(&mut self, next: Self) {
        self.all.extend(next.all);
        self.counts.extend(next.counts);
    }

    pub(super) fn owners(&self) -> impl Iterator<Item = usize> {
        owners(&self.counts)
    }

    /// Replaces each shape, given with its feature, by any number of others.
    pub(super) fn replace(&mut self, mut with: impl FnMut(usize, Shape<T, N>) -> Vec<Shape<T, N>>) {
        let mut old = std::mem::take(&mut self.all).into_iter();
        for (feature, count) in self.counts.iter_mut().enumerate() {
            let before = self.all.len();
            self.all.extend(old.by_ref().take(*count).flat_map(|shape| with(feature, shape)));
            *count = self.all.len() - before;
        }
    }
}

/// The feature of each shape.
fn owners(counts: &[usize]) -> impl Iterator<Item = usize> {
    counts.iter().enumerate().flat_map(|(feature, &count)| std::iter::repeat_n(feature, count))
}

/// The shapes of each feature, and what else the file says about it.
pub(super) struct Features<T, const N: usize> {
    pub(super) shapes: Shapes<T, N>,
    pub(super) rows: Rows,
}

impl<T: Readable, const N: usize> Features<T, N> {
    /// One row for each point, with the columns of its feature.
    pub(super) fn into_points(self) -> Result<(Vec<[T; N]>, Rows), ReadError> {
        let Self { shapes: Shapes { all, counts }, mut rows } = self;
        let refusal =
            |feature, problem| rows.places.error(feature, format!("feature {feature} {problem}"));
        if let Some(feature) = counts.iter().position(|&count| count == 0) {
            return Err(refusal(feature, "has no geometry, but must have a point"));
        }
        let points = all.into_iter().zip(owners(&counts)).map(|(shape, feature)| match shape {
            Shape::Point(point) => Ok(point),
            _ => Err(refusal(
                feature,
                "is a line or a polygon, but must be a point; the job figures takes those",
            )),
        });
        let points: Vec<_> = points.collect::<Result<_, _>>()?;
        if points.len() == counts.len() {
            return Ok((points, rows));
        }
        let repeated = |texts: &Texts| owners(&counts).map(|feature| texts.get(feature)).collect();
        for Column { values, kind, .. } in &mut rows.columns {
            *values = repeated(values);
            if let Kind::Localized(json) | Kind::Json(json) = kind {
                *json = repeated(json);
            }
        }
        rows.ids = repeated(&rows.ids);
        rows.places = owners(&counts).flat_map(|feature| rows.places.line(feature)).collect();
        Ok((points, rows))
    }
}

impl<const N: usize> Features<f64, N> {
    /// Each point, line and closed ring, as a list of corners.
    pub(super) fn into_lines<P>(self, corner: fn([f64; N]) -> P) -> (Vec<Vec<P>>, Rows) {
        let lines = self.shapes.all.into_iter().flat_map(|shape| match shape {
            Shape::Point(point) => vec![vec![point]],
            Shape::Line(corners) => vec![corners.into_vec()],
            Shape::Polygon(rings) => {
                let close = |ring: &Vec<_>| {
                    ring.iter()
                        .chain(ring.first().filter(|_| ring.first() != ring.last()))
                        .copied()
                        .collect()
                };
                rings.iter().map(close).collect()
            }
        });
        (lines.map(|line| line.into_iter().map(corner).collect()).collect(), self.rows)
    }
}

pub(super) fn polygon(rings: Box<[Vec<[f64; 2]>]>) -> Polygon {
    let mut rings = rings.into_iter().map(|mut ring| {
        if ring.len() > 1 && ring.first() == ring.last() {
            ring.pop();
        }
        ring
    });
    Polygon::new(rings.next().unwrap_or_default(), rings.collect())
}

impl Features<f64, 2> {
    pub(super) fn into_figures(self) -> (Vec<Figure>, Rows) {
        let figure = |shape| match shape {
            Shape::Point(point) => Figure::point(point),
            Shape::Line(corners) => Figure::polyline(corners.into_vec()),
            Shape::Polygon(rings) => Figure::polygon(polygon(rings)),
        };
        let mut shapes = self.shapes.all.into_iter();
        let feature = |&count| shapes.by_ref().take(count).map(figure).collect();
        (self.shapes.counts.iter().map(feature).collect(), self.rows)
    }

    pub(super) fn into_polygons(self) -> Result<(Vec<Polygon>, Rows), ReadError> {
        let shapes = owners(&self.shapes.counts).zip(self.shapes.all);
        let polygons = shapes.map(|(feature, shape)| match shape {
            Shape::Polygon(rings) => Ok(polygon(rings)),
            _ => Err(self.rows.places.error(
                feature,
                format!("feature {feature} is a point or a line, but must be a polygon"),
            )),
        });
        Ok((polygons.collect::<Result<_, _>>()?, self.rows))
    }
}
