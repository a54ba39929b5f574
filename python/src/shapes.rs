//! Lines and polygons as flat arrays, and the jobs that take or give nothing else.

use equidist::io::Picture;
use equidist::{Clip, Domain, Error, Euclidean, Figure, MedialAxis, Polygon, Voronoi, relax_in};
use pyo3::prelude::*;

use crate::arrays::{Points, Rows, either};
use crate::call::{LONG, call};
use crate::ragged::Ragged;
use crate::space::Geometry;

const EXTERIOR: i64 = 1;
const HOLE: i64 = 2;

/// Geometries: all their corners; for each point, line or ring its end among those, its geometry and its kind; and their
/// number.
#[derive(FromPyObject)]
pub struct Shapes(Rows<f64, 2>, Rows<i64, 3>, usize);

impl Shapes {
    /// Polygons are repaired where that is possible.
    pub fn figures(&self) -> Vec<Figure> {
        self.figures_with(|polygon| polygon.repaired().unwrap_or_else(|_| vec![polygon]))
    }

    /// Each polygon is replaced by its `parts`.
    pub fn figures_with(&self, parts: fn(Polygon) -> Vec<Polygon>) -> Vec<Figure> {
        let Self(Rows(corners), Rows(lines), count) = self;
        let (mut figures, mut start) = (vec![Vec::new(); *count], 0);
        for part in lines.chunk_by(|_, &[_, _, kind]| kind == HOLE) {
            let ([_, owner, kind], mut rings) = (part[0], Vec::new());
            for &[end, ..] in part {
                let closed = usize::from(kind == EXTERIOR);
                rings.push(corners[start..end as usize - closed].to_vec());
                start = end as usize;
            }
            let (first, figure) = (rings.remove(0), &mut figures[owner as usize]);
            match (kind, &first[..]) {
                (EXTERIOR, _) => figure
                    .extend(parts(Polygon::new(first, rings)).into_iter().map(Figure::polygon)),
                (_, &[point]) => figure.push(Figure::point(point)),
                _ => figure.push(Figure::polyline(first)),
            }
        }
        figures.into_iter().map(Figure::from_iter).collect()
    }
}

#[derive(FromPyObject)]
enum Border {
    Box([f64; 4]),
    Polygons(Shapes),
}

/// A border, and a tolerance.
#[derive(Default, FromPyObject)]
pub struct Region(Option<Border>, Option<f64>);

impl Region {
    /// A measure of the work on the cells of a diagram of this size.
    pub fn size(&self, diagram: usize) -> usize {
        if matches!(self, Self(None | Some(Border::Box(_)), None)) {
            diagram.saturating_mul(10)
        } else {
            LONG
        }
    }

    pub fn clip(&self, domain: Domain) -> Result<Clip, Error> {
        let clip = match &self.0 {
            None => Clip::default(),
            Some(Border::Box([x0, y0, x1, y1])) => {
                Clip::rectangle_in(domain, [*x0, *y0], [*x1, *y1])?
            }
            Some(Border::Polygons(shapes)) => {
                Clip::polygons(shapes.figures().iter().flat_map(Figure::polygons).cloned())?
            }
        };
        Ok(self.1.into_iter().fold(clip, Clip::with_tolerance))
    }
}

pub fn encode(picture: &Picture, is_png: bool) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if is_png { picture.write_png(&mut bytes) } else { picture.write_svg(&mut bytes) }?;
    Ok(bytes)
}

/// An alpha shape, and its radius.
#[pyfunction]
pub fn outline(py: Python<'_>, points: Points, radius: Option<f64>) -> PyResult<(Ragged, f64)> {
    call(py, points.size(), move || {
        let shape =
            either!(Points, points, |points| Voronoi::new(Euclidean, points)?.outline(radius))?;
        let mut ragged = Ragged::default();
        ragged.push(shape.polygons());
        Ok((ragged, shape.radius()))
    })
}

/// The corners of all lines with their radii; the number of corners and the geometry of each line; and the largest
/// circle in each geometry.
#[derive(IntoPyObject)]
pub struct Centerlines(Rows<f64, 3>, Rows<i64, 2>, Rows<f64, 3>);

#[pyfunction]
pub fn centerlines(
    py: Python<'_>,
    shapes: Shapes,
    spacing: Option<f64>,
    whiskers: bool,
) -> PyResult<Centerlines> {
    call(py, LONG, move || {
        let figures = shapes.figures();
        let spacing = spacing.unwrap_or_else(|| Figure::default_spacing(&figures));
        let (mut corners, mut lines, mut circles) =
            (Vec::new(), Vec::new(), vec![[f64::NAN; 3]; figures.len()]);
        for (owner, figure) in figures.iter().enumerate() {
            for polygon in figure.polygons() {
                let axis = match whiskers {
                    true => MedialAxis::new(Euclidean, polygon, spacing, 0.0)?,
                    false => MedialAxis::centerline(polygon, spacing)?,
                };
                for line in axis.lines() {
                    corners.extend(
                        line.points()
                            .iter()
                            .zip(line.radii())
                            .map(|(&[x, y], &radius)| [x, y, radius]),
                    );
                    lines.push([line.points().len() as i64, owner as i64]);
                }
                if let Some(circle) = axis
                    .largest_circle()
                    .filter(|circle| circle.radius() > circles[owner][2].max(0.0))
                {
                    circles[owner] = [circle.center()[0], circle.center()[1], circle.radius()];
                }
            }
        }
        Ok(Centerlines(Rows(corners), Rows(lines), Rows(circles)))
    })
}

#[pyfunction]
pub fn relax(
    py: Python<'_>,
    space: Geometry,
    sites: Rows<f64, 2>,
    region: Region,
    steps: usize,
) -> PyResult<Rows<f64, 2>> {
    let space = space.space::<f64>();
    call(py, LONG, move || {
        relax_in(&space, sites.0, &region.clip(space.domain())?, steps).map(Rows)
    })
}
