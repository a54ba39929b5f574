//! What GeoJSON and WKT have in common: features that are made of points, lines and polygons.

use super::number::{Mark, refusal};
use super::table::try_point;
use super::{ReadError, Readable};
use crate::io::rows::{Column, Places, Rows, Texts};
use crate::{Figure, Polygon};

/// Collections may be nested this deep.
pub(super) const MAX_DEPTH: usize = 32;

pub(super) enum Shape<T, const N: usize> {
    Point([T; N]),
    Line(Vec<[T; N]>),
    Polygon(Vec<Vec<[T; N]>>),
}

/// The shapes of each feature, and what else the file says about it.
pub(super) struct Features<T, const N: usize> {
    pub(super) shapes: Vec<Vec<Shape<T, N>>>,
    pub(super) rows: Rows,
}

/// A text whose slices can tell their line.
#[derive(Clone, Copy)]
pub(super) struct Source<'a>(pub(super) &'a str);

impl Source<'_> {
    pub(super) fn offset(self, slice: &str) -> usize {
        (slice.as_ptr() as usize).saturating_sub(self.0.as_ptr() as usize).min(self.0.len())
    }

    pub(super) fn error(self, slice: &str, message: impl std::fmt::Display) -> ReadError {
        ReadError::at(self.lines([slice])[0], message)
    }

    /// The line of each slice. They must be in order.
    pub(super) fn lines<'s>(self, slices: impl IntoIterator<Item = &'s str>) -> Vec<u64> {
        let (mut done, mut line) = (0, 1);
        let advance = |slice| {
            let start = std::mem::replace(&mut done, self.offset(slice));
            line += self.0.as_bytes()[start.min(done)..done]
                .iter()
                .filter(|&&byte| byte == b'\n')
                .count() as u64;
            line
        };
        slices.into_iter().map(advance).collect()
    }

    /// The point that `numbers` start with. `whole` is the text that they are from.
    pub(super) fn point<'s, T: Readable, const N: usize>(
        self,
        whole: &str,
        mut numbers: impl Iterator<Item = &'s str>,
    ) -> Result<[T; N], ReadError> {
        try_point(|axis| {
            let text = numbers.next().unwrap_or(&whole[..0]);
            Mark::Point.read(text).map_err(|allowed| {
                self.error(
                    text,
                    refusal(["x", "y", "z"].get(axis).unwrap_or(&"a coordinate"), text, allowed),
                )
            })
        })
    }
}

impl<T: Readable, const N: usize> Features<T, N> {
    /// One row for each point, with the columns of its feature.
    pub(super) fn into_points(self) -> Result<(Vec<[T; N]>, Rows), ReadError> {
        let Self { shapes, mut rows } = self;
        let (mut points, mut features) = (Vec::new(), Vec::new());
        for (feature, shapes) in shapes.into_iter().enumerate() {
            if shapes.is_empty() {
                return Err(rows.places.error(
                    feature,
                    format!("feature {feature} has no geometry, but must have a point"),
                ));
            }
            for shape in shapes {
                let Shape::Point(point) = shape else {
                    return Err(rows.places.error(feature, format!("feature {feature} is a line or a polygon, but must be a point; the job figures takes those")));
                };
                points.push(point);
                features.push(feature);
            }
        }
        let repeated = |texts: &Texts| features.iter().map(|&feature| texts.get(feature)).collect();
        for Column { values, json, .. } in &mut rows.columns {
            (*values, *json) = (repeated(values), json.as_ref().map(repeated));
        }
        if let Places::Lines(lines) = &mut rows.places {
            *lines = features.iter().map(|&feature| lines[feature]).collect();
        }
        Ok((points, rows))
    }
}

fn polygon(rings: Vec<Vec<[f64; 2]>>) -> Polygon {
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
            Shape::Line(corners) => Figure::polyline(corners),
            Shape::Polygon(rings) => Figure::polygon(polygon(rings)),
        };
        (
            self.shapes
                .into_iter()
                .map(|shapes| shapes.into_iter().map(figure).collect())
                .collect(),
            self.rows,
        )
    }

    pub(super) fn into_polygons(self) -> Result<Vec<Polygon>, ReadError> {
        let shapes =
            self.shapes.into_iter().enumerate().flat_map(|(feature, shapes)| {
                shapes.into_iter().map(move |shape| (feature, shape))
            });
        let polygons = shapes.map(|(feature, shape)| match shape {
            Shape::Polygon(rings) => Ok(polygon(rings)),
            _ => Err(self.rows.places.error(
                feature,
                format!("feature {feature} is a point or a line, but must be a polygon"),
            )),
        });
        polygons.collect()
    }
}
