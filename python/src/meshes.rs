//! Constrained triangulation and refinement.

use std::sync::{Arc, OnceLock};

use equidist::{ConstrainedDelaunay, Refinement};
use pyo3::prelude::*;

use crate::arrays::{Column, Rows, column, signed};
use crate::call::{LONG, call};
use crate::shapes::Shapes;
use crate::space::Geometry;

#[derive(FromPyObject)]
pub enum Input {
    /// Points, segments, and any holes.
    Arrays(Rows<f64, 2>, Rows<i64, 2>, Option<Rows<f64, 2>>),
    Shapes(Shapes),
}

/// The least angle, the greatest area, a size function, and the most triangles.
#[derive(FromPyObject)]
pub struct Bounds(f64, f64, Option<Py<PyAny>>, Option<usize>);

#[derive(IntoPyObject)]
pub struct MeshArrays {
    points: Rows<f64, 2>,
    input_points: Column<i32>,
    triangles: Rows<i32, 3>,
    owners: Column<i32>,
    segments: Rows<i32, 2>,
    sources: Rows<i32, 2>,
    coarse: Column<i32>,
    omitted: Column<i32>,
}

#[pyfunction]
pub fn mesh(
    py: Python<'_>,
    space: Geometry,
    input: Input,
    bounds: Option<Bounds>,
) -> PyResult<MeshArrays> {
    // An exception in the size function ends refinement as a NaN does, and is raised in place of that error.
    let exception = Arc::new(OnceLock::<PyErr>::new());
    let caught = Arc::clone(&exception);
    let outcome = call(py, LONG, move || {
        let constrained = match input {
            Input::Shapes(shapes) => ConstrainedDelaunay::from_figures(
                space.space(),
                &shapes.figures_with(|polygon| vec![polygon]),
            )?,
            Input::Arrays(points, segments, holes) => {
                let segments = segments.0.into_iter().map(|ends| ends.map(|end| end as usize));
                let whole = ConstrainedDelaunay::new(space.space(), points.0, segments)?;
                holes.into_iter().try_fold(whole, |whole, holes| whole.enclosed(holes.0))?
            }
        };
        let mesh = match bounds {
            None => constrained.mesh()?,
            Some(Bounds(angle, area, size, limit)) => {
                let size = size.map(|size| {
                    move |[x, y]: [f64; 2]| {
                        let area = Python::try_attach(|py| size.call1(py, (x, y))?.extract(py));
                        area.and_then(|area| area.map_err(|error| caught.set(error)).ok())
                            .unwrap_or(f64::NAN)
                    }
                });
                let bounds = limit.into_iter().fold(
                    Refinement::default().min_angle(angle).max_area(area),
                    Refinement::max_triangles,
                );
                constrained.refine(&size.as_ref().map_or(bounds, |size| bounds.size(size)))?
            }
        };
        let list = |items: &[u32]| column(items.iter().map(|item| item.cast_signed()));
        let sources = (0..).zip(mesh.sources()).flat_map(|(edge, sources)| {
            sources.iter().map(move |source| [edge, source.cast_signed()])
        });
        Ok(MeshArrays {
            points: Rows(mesh.points().to_vec()),
            input_points: list(mesh.input_points()),
            triangles: signed(mesh.triangles()),
            owners: list(mesh.figures()),
            segments: signed(mesh.segments()),
            sources: sources.collect(),
            coarse: list(mesh.coarse()),
            omitted: list(mesh.omitted()),
        })
    });
    exception.get().map_or(outcome, |error| Err(error.clone_ref(py)))
}
