//! Linear interpolation that does not smooth over ridges, banks and roads.

use super::{Interpolation, Interpolator};
use crate::constrained::ConstrainedDelaunay;
use crate::diagram::Voronoi;
use crate::error::Error;
use crate::point::{Coordinates, collect};
use crate::shape::Point;
use crate::shape::vector::{half_span, length};
use crate::space::Euclidean;

impl Interpolator<'static> {
    /// The linear function of the plane that has `values` at `sites`, on triangles that no *break line* passes through.
    ///
    /// Each line is a list of corners (x, y, value). Corners that have a value count as further sites, in their order. One
    /// whose value is NaN takes that of the function without break lines. Where lines cross, they have their mean.
    ///
    /// ```
    /// use equidist::Interpolator;
    ///
    /// // The short diagonal would cut through the ridge between the first two sites.
    /// let (sites, heights) = ([[0.0, 0.0], [8.0, 0.0], [4.0, 1.0], [4.0, -1.0]], [5.0, 5.0, 0.0, 0.0]);
    /// let ridge = vec![[0.0, 0.0, f64::NAN], [8.0, 0.0, f64::NAN]];
    /// assert_eq!(Interpolator::with_breaks(sites, &heights, &[ridge])?.at([4.0, 0.0])?, Some(5.0));
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), or if a corner is not finite, or has no value and is outside the hull.
    #[doc(alias("breaklines", "TIN"))]
    pub fn with_breaks<P: Coordinates<Scalar = f64>>(
        sites: impl IntoIterator<Item = P>,
        values: &[f64],
        lines: &[Vec<[f64; 3]>],
    ) -> Result<Self, Error> {
        Self::broken(collect(sites, |site| Ok(site.coordinates()))?, values, lines)
    }

    fn broken(
        mut points: Vec<Point>,
        values: &[f64],
        lines: &[Vec<[f64; 3]>],
    ) -> Result<Self, Error> {
        if values.len() != points.len() {
            return Err(Error::parameter(
                "the number of values",
                values.len(),
                format!("{}, one for each site", points.len()),
            ));
        }
        let corners = || {
            lines
                .iter()
                .enumerate()
                .flat_map(|(line, corners)| corners.iter().map(move |&corner| (line, corner)))
        };
        let refusal = |(line, [x, y, _]): (usize, [f64; 3]), allowed| {
            Error::parameter("a corner", format!("({x:?}, {y:?}) in break line {line}"), allowed)
        };
        if let Some(corner) = corners()
            .find(|(_, [x, y, value])| !x.is_finite() || !y.is_finite() || value.is_infinite())
        {
            return Err(refusal(corner, "finite, as must its value"));
        }
        let known = || corners().map(|corner| corner.1).filter(|corner| !corner[2].is_nan());
        let values: Vec<f64> =
            values.iter().copied().chain(known().map(|corner| corner[2])).collect();
        let diagram =
            Voronoi::new(Euclidean, points.iter().copied().chain(known().map(|[x, y, _]| [x, y])))?;
        let plain = Interpolator::new(&diagram, &values, Interpolation::Linear)?;

        let (first, mut segments) = (points.len(), Vec::new());
        for line in lines {
            segments
                .extend((points.len() + 1..points.len() + line.len()).map(|end| [end - 1, end]));
            points.extend(line.iter().map(|&[x, y, _]| [x, y]));
        }
        let given = plain.at_each(&points)?;
        if let Some((corner, _)) = corners().zip(&given[first..]).find(|pair| pair.1.is_nan()) {
            return Err(refusal(corner, "inside the sites' hull, or have a value"));
        }
        let (mesh, constrained) =
            ConstrainedDelaunay::new(Euclidean, &points, segments.iter().copied())?
                .into_diagram()?;

        // The value of a crossing is the mean over its edges' sources, and that of an input point is given.
        let (mut values, mut counts) =
            (vec![0.0; mesh.points().len()], vec![0.0; mesh.points().len()]);
        for (ends, sources) in mesh.segments().iter().zip(mesh.sources()) {
            for (end, &source) in ends
                .iter()
                .flat_map(|&end| sources.iter().map(move |source| (end as usize, source)))
            {
                let [from, to] = segments[source as usize];
                let way = |point| length(half_span(points[from], point));
                let share = (way(mesh.points()[end]) / way(points[to])).min(1.0);
                counts[end] += 1.0;
                values[end] +=
                    (given[from] * (1.0 - share) + given[to] * share - values[end]) / counts[end];
            }
        }
        mesh.input_points()
            .iter()
            .zip(given)
            .for_each(|(&point, value)| values[point as usize] = value);
        Ok(Self::constrained(constrained, &values, plain.disagreements()))
    }
}
