//! Convex hulls.

use equidist::{BigRational, ConvexHull, Euclidean, Face, Scalar, SiteId, Space};
use pyo3::prelude::*;

use crate::arrays::{Column, Number, Points, Rows, column, either, ids};
use crate::call::{LONG, call};

#[pyfunction]
pub fn planar_hull(py: Python<'_>, points: Points) -> PyResult<Column<i32>> {
    let corners = call(py, points.size(), move || {
        either!(Points, points, |points| equidist::planar_hull(points))
    })?;
    Ok(ids(corners.into_iter().map(|corner| [corner])))
}

/// The triangles that a face is cut into.
fn fan<T: Scalar>(face: Face<'_, T>) -> impl Iterator<Item = [SiteId; 3]> {
    let first = face.corners().next();
    let sides = face.corners().skip(1).zip(face.corners().skip(2));
    sides.filter_map(move |(from, to)| Some([first?, from, to]))
}

/// The dimension, the corners, the triangles with their normals, the volume and the area.
#[derive(IntoPyObject)]
pub struct SolidHull(i32, Column<i32>, Rows<i32, 3>, Rows<f64, 3>, f64, f64);

#[pyfunction]
pub fn solid_hull(py: Python<'_>, points: Points<3>) -> PyResult<SolidHull> {
    call(py, points.size(), move || {
        either!(Points, points, |points| {
            let hull = ConvexHull::new(points)?;
            let normals = hull
                .faces()
                .flat_map(|face| std::iter::repeat_n(face.normal(), face.corners().len() - 2));
            let (corners, triangles) =
                (hull.vertices().iter().map(|&corner| [corner]), hull.faces().flat_map(fan));
            Ok(SolidHull(
                hull.dimension(),
                ids(corners),
                ids(triangles),
                normals.collect(),
                hull.volume(),
                hull.area(),
            ))
        })
    })
}

/// The triangles whose circles hold all sites, the circle of each, and the centres of the circles.
#[derive(IntoPyObject)]
pub struct FarthestTriangles(Rows<i32, 3>, Column<i32>, Rows<f64, 2>);

/// They are the upper faces of the sites' hull on a paraboloid.
#[pyfunction]
pub fn farthest_triangles(py: Python<'_>, corners: Rows<f64, 2>) -> PyResult<FarthestTriangles> {
    call(py, LONG, move || {
        let sites: Vec<_> =
            corners.0.iter().map(|corner| Euclidean.site(corner)).collect::<Result<_, _>>()?;
        let lifted = BigRational::of(Points::Float(corners.0)).into_iter().map(|[x, y]| {
            let height = &x * &x + &y * &y;
            [x, y, height]
        });
        let (hull, mut triangles, mut circles, mut centers) =
            (ConvexHull::new(lifted)?, Vec::new(), Vec::new(), Vec::new());
        for face in hull.faces() {
            let Some(first) =
                fan(face).next().map(|first| first.map(|corner| &sites[corner.index()]))
            else {
                continue;
            };
            // Sites on one circle give one face, which may be seen from either side.
            let is_upper = Euclidean.orientation(first).is_gt();
            if is_upper || hull.dimension() == 2 {
                triangles.extend(
                    fan(face).map(|[a, b, c]| if is_upper { [a, b, c] } else { [a, c, b] }),
                );
                circles.resize(triangles.len(), centers.len() as i32);
                centers.push(Euclidean.center(first).unwrap_or([f64::INFINITY; 2]));
            }
        }
        Ok(FarthestTriangles(ids(triangles), column(circles), Rows(centers)))
    })
}
