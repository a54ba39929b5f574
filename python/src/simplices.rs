//! A triangulation of the plane, with scipy's rule for points that are just outside it.

use std::sync::{Arc, OnceLock};

use equidist::{Error, Euclidean, Scalar, Space, Triangle, Voronoi};
use pyo3::prelude::*;

use crate::arrays::{Column, Rows, column, ids, signed};
use crate::call::call;

type Point = [f64; 2];

/// A side of a triangle that is on the hull.
struct HullSide {
    /// The direction from the middle of the hull to its start.
    angle: f64,
    triangle: i32,
    /// The corner that it is opposite.
    corner: usize,
    ends: [Point; 2],
}

/// The sides of the hull by their angles, and its middle.
struct HullSides(Vec<HullSide>, Point);

fn angle([x, y]: Point, middle: Point) -> f64 {
    (y - middle[1]).atan2(x - middle[0])
}

impl HullSides {
    fn new(diagram: &Voronoi<Euclidean>) -> Self {
        let (mut sides, position) =
            (Vec::new(), |site| diagram.cell(site).map_or([0.0; 2], |cell| cell.position()));
        for triangle in (0..diagram.triangle_count()).filter_map(|id| diagram.triangle(id)) {
            for (corner, _) in
                triangle.neighbors().iter().enumerate().filter(|(_, across)| across.is_none())
            {
                let ends = [1, 2].map(|step| position(triangle.corners()[(corner + step) % 3]));
                sides.push(HullSide {
                    angle: 0.0,
                    triangle: triangle.id().index() as i32,
                    corner,
                    ends,
                });
            }
        }
        let middle = [0, 1]
            .map(|axis| sides.iter().map(|side| side.ends[0][axis] / sides.len() as f64).sum());
        sides.iter_mut().for_each(|side| side.angle = angle(side.ends[0], middle));
        sides.sort_by(|a, b| a.angle.total_cmp(&b.angle));
        Self(sides, middle)
    }

    /// The triangle of a point outside, if it is within `tolerance` times the length of the side that it lies beyond, with
    /// the weights of the nearest point on that side.
    fn near(&self, [x, y]: Point, tolerance: Option<f64>) -> Option<(i32, [f64; 3])> {
        let (Self(sides, middle), mut weights) = (self, [0.0; 3]);
        let direction = angle([x, y], *middle);
        let after = sides.partition_point(|side| side.angle <= direction);
        let &HullSide { triangle, corner, ends: [from, to], .. } =
            sides[..after].last().or(sides.last())?;
        let ([dx, dy], [u, v]) = ([to[0] - from[0], to[1] - from[1]], [x - from[0], y - from[1]]);
        let length = dx.hypot(dy);
        let share = ((u * (dx / length) + v * (dy / length)) / length).clamp(0.0, 1.0);
        // A point that was computed to be on the hull is off by the rounding of its coordinates.
        let rounding = f64::EPSILON * (100.0 * length + 2.0 * x.abs().max(y.abs()));
        (weights[(corner + 1) % 3], weights[(corner + 2) % 3]) = (1.0 - share, share);
        let gap = (u - share * dx).hypot(v - share * dy);
        (gap <= tolerance.map_or(rounding, |tolerance| tolerance * length))
            .then_some((triangle, weights))
    }
}

#[derive(Clone)]
#[pyclass(frozen, module = "equidist._native")]
pub struct Simplices {
    diagram: Arc<Voronoi<Euclidean>>,
    border: Arc<OnceLock<HullSides>>,
}

impl Simplices {
    /// The triangle of each point or −1, with the `weights` of its corners.
    fn search(
        &self,
        points: &[Point],
        tolerance: Option<f64>,
        weights: fn(Triangle<'_, Euclidean>, Point) -> Option<[f64; 3]>,
    ) -> Result<impl Iterator<Item = (i32, [f64; 3])>, Error> {
        let is_finite = |point: &&Point| point.iter().all(|x| x.is_finite());
        let mut places = self.diagram.locate_each(points.iter().filter(is_finite))?.into_iter();
        let mut find = move |point: &Point| match Some(point)
            .filter(is_finite)
            .and_then(|_| places.next())?
            .triangle()
        {
            Some(id) => Some((id.index() as i32, weights(self.diagram.triangle(id)?, *point)?)),
            None => {
                self.border.get_or_init(|| HullSides::new(&self.diagram)).near(*point, tolerance)
            }
        };
        Ok(points.iter().map(move |point| find(point).unwrap_or((-1, [0.0; 3]))))
    }
}

#[pymethods]
impl Simplices {
    #[new]
    fn new(py: Python<'_>, points: Rows<f64, 2>) -> PyResult<Self> {
        let diagram = call(py, points.0.len(), move || Voronoi::new(Euclidean, points.0))?;
        Ok(Self { diagram: Arc::new(diagram), border: Arc::default() })
    }

    fn corners(&self, py: Python<'_>) -> PyResult<Rows<i32, 3>> {
        let this = self.clone();
        call(py, self.diagram.len(), move || Ok(ids(this.diagram.triangles())))
    }

    fn neighbors(&self, py: Python<'_>) -> PyResult<Rows<i32, 3>> {
        let this = self.clone();
        call(py, self.diagram.len(), move || {
            Ok(neighbors(this.diagram.triangle_neighbor_indices()))
        })
    }

    fn circles(&self, py: Python<'_>) -> PyResult<(Column<i32>, Rows<f64, 2>)> {
        let this = self.clone();
        call(py, self.diagram.len(), move || Ok(circles(&this.diagram)))
    }

    fn duplicates(&self, py: Python<'_>) -> PyResult<Rows<i32, 2>> {
        let this = self.clone();
        call(py, self.diagram.len(), move || Ok(ids(this.diagram.duplicates().map(<[_; 2]>::from))))
    }

    fn find(
        &self,
        py: Python<'_>,
        points: Rows<f64, 2>,
        tolerance: Option<f64>,
    ) -> PyResult<Column<i32>> {
        let this = self.clone();
        call(py, points.0.len(), move || {
            Ok(column(
                this.search(&points.0, tolerance, |_, _| Some([0.0; 3]))?.map(|found| found.0),
            ))
        })
    }

    fn weigh(&self, py: Python<'_>, points: Rows<f64, 2>) -> PyResult<(Column<i32>, Rows<f64, 3>)> {
        let this = self.clone();
        call(py, points.0.len(), move || {
            let found =
                this.search(&points.0, None, |triangle, point| triangle.barycentric(point))?;
            let (triangles, weights) =
                found.map(|(triangle, weights)| ([triangle], weights)).unzip();
            Ok((Rows(triangles), Rows(weights)))
        })
    }
}

/// The library's flat array, with −1 for none.
pub fn neighbors(indices: Vec<u32>) -> Rows<i32, 3> {
    signed(indices.as_chunks().0)
}

/// The vertex of each triangle, and the position of each vertex.
pub fn circles<S: Space<T>, T: Scalar>(diagram: &Voronoi<S, T>) -> (Column<i32>, Rows<f64, 2>) {
    let vertex = |id| Some(diagram.triangle(id)?.vertex()?.id().index() as i32);
    let vertices = column((0..diagram.triangle_count()).map(|id| vertex(id).unwrap_or(-1)));
    (vertices, diagram.vertices().map(|vertex| vertex.position()).collect())
}
