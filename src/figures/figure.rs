//! Figures, and samples along them.

use std::fmt;
use std::sync::Arc;

use crate::error::Error;
use crate::shape::vector::{along, compare, half_span, length, minus};
use crate::shape::{Point, Polygon, Rect};

/// No diagram of figures has more samples than this.
const MAX_SAMPLES: u64 = 50_000_000;

/// A curve is first cut into this many pieces, so that no loop of it goes unseen.
const PIECES: usize = 64;

#[derive(Clone)]
enum Part {
    /// One point, or straight pieces.
    Polyline(Vec<Point>),
    Polygon(Polygon),
    /// From 0 to 1.
    Path(Arc<dyn Fn(f64) -> Point + Send + Sync>),
}

/// A set of points, lines and areas, in a space's input coordinates. The default is empty.
///
/// Figures [`collect`](Iterator::collect) into their union.
#[derive(Clone, Default)]
#[doc(alias("shape", "geometry"))]
pub struct Figure {
    parts: Vec<Part>,
}

impl Figure {
    /// One point.
    pub fn point(point: Point) -> Self {
        Self::polyline([point])
    }

    /// Straight pieces from each corner to the next.
    pub fn polyline(corners: impl IntoIterator<Item = Point>) -> Self {
        Self { parts: vec![Part::Polyline(corners.into_iter().collect())] }
    }

    /// A polygon with its inside.
    pub fn polygon(polygon: Polygon) -> Self {
        Self { parts: vec![Part::Polygon(polygon)] }
    }

    /// The arc of a circle between two angles, in radians counter-clockwise from the x axis.
    pub fn arc(center: Point, radius: f64, angles: [f64; 2]) -> Self {
        Self::parametric(move |angle| along(center, [angle.cos(), angle.sin()], radius), angles)
    }

    /// The Bézier curve, of any degree, with these control points.
    pub fn bezier(controls: impl IntoIterator<Item = Point>) -> Self {
        let controls: Vec<Point> = controls.into_iter().collect();
        if controls.len() < 3 {
            return Self::polyline(controls);
        }
        let de_casteljau = move |t: f64| {
            let mut points = smallvec::SmallVec::<[Point; 4]>::from_slice(&controls);
            for count in (1..points.len()).rev() {
                (0..count).for_each(|i| {
                    points[i] = along(points[i].map(|x| x * (1.0 - t)), points[i + 1], t)
                });
            }
            points[0]
        };
        Self::parametric(de_casteljau, [0.0, 1.0])
    }

    /// The continuous curve `path(t)` for `t` from `range[0]` to `range[1]`.
    ///
    /// It is sampled wherever two samples are too far apart, starting from 64 equal steps. Cut a curve
    /// that comes back to the same place after one such step into several.
    pub fn parametric(
        path: impl Fn(f64) -> Point + Send + Sync + 'static,
        [from, to]: [f64; 2],
    ) -> Self {
        Self { parts: vec![Part::Path(Arc::new(move |t| path(from * (1.0 - t) + to * t)))] }
    }

    /// A spacing that suits a picture of `figures`: a 2000th of their extent, or more if that would take
    /// over two million samples.
    pub fn default_spacing(figures: &[Self]) -> f64 {
        let lines = || figures.iter().flat_map(Self::rough_lines);
        let size = Rect::around(lines().flatten()).size();
        let total: f64 = lines()
            .map(|line| line.windows(2).map(|pair| length(minus(pair[1], pair[0]))).sum::<f64>())
            .sum();
        Some((size / 2e3).max(total / 2e6)).filter(|spacing| spacing.is_normal()).unwrap_or(1.0)
    }

    /// The polygons among the figure's parts.
    pub fn polygons(&self) -> impl Iterator<Item = &Polygon> {
        self.parts
            .iter()
            .filter_map(|part| if let Part::Polygon(polygon) = part { Some(polygon) } else { None })
    }

    /// Each ring and line, a curve by its first cuts.
    /// The lines of each part, and whether they are the closed rings of a polygon. A curve is cut into short chords.
    pub(crate) fn chains(&self) -> impl Iterator<Item = (Vec<Vec<Point>>, bool)> {
        self.parts.iter().map(|part| (part.rough_lines(), matches!(part, Part::Polygon(_))))
    }

    fn rough_lines(&self) -> impl Iterator<Item = Vec<Point>> {
        self.parts.iter().flat_map(Part::rough_lines)
    }

    /// The number of samples, or for curves a lower bound. It refuses a spacing that makes no sense, or
    /// that needs too many.
    pub(super) fn count_samples(figures: &[Self], spacing: f64) -> Result<u64, Error> {
        if !(spacing > 0.0 && spacing.is_finite()) {
            return Err(Error::parameter(
                "the spacing",
                format!("{spacing:?}"),
                "finite and greater than 0",
            ));
        }
        let counts =
            figures.iter().flat_map(Self::rough_lines).map(|line| count_along(&line, spacing));
        let count = counts.fold(0, u64::saturating_add);
        check_samples(count).map(|()| count)
    }

    /// The rings and lines of all `figures`. The corners of a curve are at most `spacing` apart.
    pub(super) fn lines(figures: &[Self], spacing: f64) -> Result<Vec<Polyline>, Error> {
        let (mut lines, mut count) = (Vec::new(), 0);
        for (figure, part) in (0..)
            .zip(figures)
            .flat_map(|(i, figure)| figure.parts.iter().map(move |part| (i, part)))
        {
            for mut corners in part.rough_lines().into_iter().filter(|line| !line.is_empty()) {
                if let Part::Path(path) = part {
                    corners.truncate(1);
                    sample_path(&**path, spacing, &mut corners)?;
                }
                count += corners.len() as u64;
                check_samples(count)?;
                lines.push(Polyline { figure, corners });
            }
        }
        Ok(lines)
    }
}

/// A ring or a line of a figure. A ring ends with its first corner.
pub(super) struct Polyline {
    pub(super) figure: u32,
    pub(super) corners: Vec<Point>,
}

/// The number of samples along a polyline.
pub(super) fn count_along(corners: &[Point], spacing: f64) -> u64 {
    corners.windows(2).map(|pair| steps([pair[0], pair[1]], spacing)).fold(1, u64::saturating_add)
}

impl Part {
    fn rough_lines(&self) -> Vec<Vec<Point>> {
        match self {
            Self::Polyline(corners) => vec![corners.clone()],
            Self::Polygon(polygon) => polygon
                .rings()
                .map(|ring| ring.iter().chain(ring.first()).copied().collect())
                .collect(),
            Self::Path(path) => {
                vec![(0..=PIECES).map(|piece| path(piece as f64 / PIECES as f64)).collect()]
            }
        }
    }
}

pub(super) fn check_samples(count: u64) -> Result<(), Error> {
    Error::check_limit("samples at this spacing", count, MAX_SAMPLES)
}

/// An end that is not finite gets one step, and is refused later with its figure's number.
fn steps([from, to]: [Point; 2], spacing: f64) -> u64 {
    let half = length(half_span(from, to));
    if half.is_finite() { (2.0 * (half / spacing)).ceil().max(1.0) as u64 } else { 1 }
}

/// The samples after the first end. They are the same points in both directions, so that figures
/// which share a border share its samples.
pub(super) fn along_chord([from, to]: [Point; 2], spacing: f64) -> impl Iterator<Item = Point> {
    let (count, is_forward) = (steps([from, to], spacing), compare(from, to).is_le());
    let (least, half) =
        if is_forward { (from, half_span(from, to)) } else { (to, half_span(to, from)) };
    let inner = (1..count).map(move |step| {
        along(
            least,
            half,
            2.0 * (if is_forward { step } else { count - step }) as f64 / count as f64,
        )
    });
    inner.chain([to])
}

fn sample_path(
    path: &dyn Fn(f64) -> Point,
    spacing: f64,
    samples: &mut Vec<Point>,
) -> Result<(), Error> {
    let at = |t: f64| (t, path(t));
    let (mut last, mut pending) = (
        at(0.0),
        (1..=PIECES).rev().map(|piece| at(piece as f64 / PIECES as f64)).collect::<Vec<_>>(),
    );
    while let Some(&next) = pending.last() {
        let count = steps([last.1, next.1], spacing).min(1 << 12);
        let step = (next.0 - last.0) / count as f64;
        if count > 1 && step > f64::EPSILON {
            pending.extend((1..count).rev().map(|i| at(last.0 + step * i as f64)));
        } else {
            check_samples(samples.len() as u64 + 1)?;
            samples.push(next.1);
            pending.pop();
            last = next;
        }
    }
    Ok(())
}

impl FromIterator<Self> for Figure {
    fn from_iter<I: IntoIterator<Item = Self>>(figures: I) -> Self {
        Self { parts: figures.into_iter().flat_map(|figure| figure.parts).collect() }
    }
}

impl fmt::Debug for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Figure").field("parts", &self.parts.len()).finish()
    }
}
