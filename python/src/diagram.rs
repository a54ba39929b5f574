//! A Voronoi diagram in any space, of floats or of fractions.

use std::sync::{Arc, PoisonError, RwLock};

use equidist::io::Picture;
use equidist::{BigRational, Clip, Error, Grid, Interpolation, Interpolator, Voronoi};
use pyo3::prelude::*;

use crate::arrays::{Column, Number, Points, Rows, column, either, ids};
use crate::call::{LONG, call};
use crate::ragged::Ragged;
use crate::shapes::{Region, encode};
use crate::simplices::{circles, neighbors};
use crate::space::{AnySpace, Geometry};

enum AnyDiagram {
    Float(Voronoi<AnySpace<f64>>),
    Exact(Voronoi<AnySpace<BigRational>, BigRational>),
}

#[pyclass(frozen, module = "equidist._native")]
pub struct Diagram {
    /// It is locked only while the GIL is released.
    diagram: Arc<RwLock<AnyDiagram>>,
    /// A measure of the work on all sites.
    size: usize,
}

/// Evaluates an expression for the diagram, as work of the given size.
macro_rules! read {
    ($this:ident, $py:ident, $size:expr, |$diagram:ident| $body:expr) => {{
        let lock = Arc::clone(&$this.diagram);
        call($py, $size, move || {
            let any = lock.read().unwrap_or_else(PoisonError::into_inner);
            either!(AnyDiagram, &*any, |$diagram| Ok($body))
        })
    }};
}

/// The same for an edit, whose expression is a `Result`.
macro_rules! edit {
    ($this:ident, $py:ident, $size:expr, |$diagram:ident| $body:expr) => {{
        let lock = Arc::clone(&$this.diagram);
        call($py, $size, move || {
            let mut any = lock.write().unwrap_or_else(PoisonError::into_inner);
            either!(AnyDiagram, &mut *any, |$diagram| $body)
        })
    }};
}

fn interpolator<'a, T: Number>(
    diagram: &'a Voronoi<AnySpace<T>, T>,
    values: &Column<f64>,
    method: usize,
) -> Result<Interpolator<'a, T>, Error> {
    let method = [Interpolation::Nearest, Interpolation::Linear, Interpolation::Natural][method];
    Interpolator::new(diagram, values.0.as_flattened(), method)
}

fn points_for<S, T: Number>(_: &Voronoi<S, T>, points: Points) -> Vec<[T; 2]> {
    T::of(points)
}

#[pymethods]
impl Diagram {
    #[new]
    fn new(py: Python<'_>, space: Geometry, sites: Points) -> PyResult<Self> {
        let size = sites.size();
        let diagram = call(py, size, move || match sites {
            Points::Float(sites) => Voronoi::new(space.space(), sites).map(AnyDiagram::Float),
            Points::Exact(sites) => Voronoi::new(space.space(), sites).map(AnyDiagram::Exact),
        })?;
        Ok(Self { diagram: Arc::new(RwLock::new(diagram)), size })
    }

    fn insert(&self, py: Python<'_>, points: Points) -> PyResult<()> {
        edit!(self, py, points.size(), |diagram| points_for(diagram, points)
            .into_iter()
            .try_for_each(|point| diagram.insert(point).map(drop)))
    }

    fn remove(&self, py: Python<'_>, rows: Column<i64>) -> PyResult<()> {
        edit!(self, py, rows.0.len(), |diagram| {
            for [row] in rows.0 {
                diagram.remove(row as usize);
            }
            Ok(())
        })
    }

    fn move_sites(&self, py: Python<'_>, rows: Column<i64>, points: Points) -> PyResult<()> {
        edit!(self, py, points.size(), |diagram| {
            let mut moves = rows.0.into_iter().zip(points_for(diagram, points));
            moves.try_for_each(|([row], point)| diagram.move_site(row as usize, point))
        })
    }

    fn triangles(&self, py: Python<'_>) -> PyResult<Rows<i32, 3>> {
        read!(self, py, self.size, |diagram| ids(diagram.triangles()))
    }

    fn triangle_neighbors(&self, py: Python<'_>) -> PyResult<Rows<i32, 3>> {
        read!(self, py, self.size, |diagram| neighbors(diagram.triangle_neighbor_indices()))
    }

    fn circles(&self, py: Python<'_>) -> PyResult<(Column<i32>, Rows<f64, 2>)> {
        read!(self, py, self.size, |diagram| circles(diagram))
    }

    fn vertices(&self, py: Python<'_>) -> PyResult<Rows<f64, 2>> {
        read!(self, py, self.size, |diagram| diagram
            .vertices()
            .map(|vertex| vertex.position())
            .collect())
    }

    fn edges(&self, py: Python<'_>) -> PyResult<Rows<i32, 2>> {
        read!(self, py, self.size, |diagram| ids(diagram.delaunay_edges()))
    }

    fn neighbors(&self, py: Python<'_>) -> PyResult<Rows<i32, 2>> {
        read!(self, py, self.size, |diagram| ids(diagram.edges().map(|edge| edge.sites())))
    }

    fn duplicates(&self, py: Python<'_>) -> PyResult<Rows<i32, 2>> {
        read!(self, py, self.size, |diagram| ids(diagram.duplicates().map(<[_; 2]>::from)))
    }

    fn convex_hull(&self, py: Python<'_>) -> PyResult<Column<i32>> {
        read!(self, py, self.size, |diagram| ids(diagram
            .convex_hull()
            .into_iter()
            .map(|site| [site])))
    }

    fn gabriel_graph(&self, py: Python<'_>) -> PyResult<Rows<i32, 2>> {
        read!(self, py, self.size, |diagram| ids(diagram.gabriel_graph()?))
    }

    fn relative_graph(&self, py: Python<'_>) -> PyResult<Rows<i32, 2>> {
        read!(self, py, self.size, |diagram| ids(diagram.relative_graph()?))
    }

    fn spanning_tree(&self, py: Python<'_>) -> PyResult<Rows<i32, 2>> {
        read!(self, py, self.size, |diagram| ids(diagram.spanning_tree().edges().iter().copied()))
    }

    fn cells(&self, py: Python<'_>, region: Region) -> PyResult<Ragged> {
        read!(self, py, region.size(self.size), |diagram| Ragged::of(
            &diagram.tiling(&region.clip(diagram.space().domain())?)?
        ))
    }

    /// The area of the whole cell of each row that is a corner of a triangle, in the order that is quickest.
    fn whole_areas(&self, py: Python<'_>) -> PyResult<Column<f64>> {
        read!(self, py, self.size, |diagram| {
            let mut areas = vec![f64::NAN; diagram.len()];
            for cell in diagram.triangles().flatten() {
                if let Some(area) = areas.get_mut(cell.index()).filter(|area| area.is_nan()) {
                    *area = diagram.cell(cell).map_or(0.0, |cell| cell.area());
                }
            }
            column(areas)
        })
    }

    fn areas(&self, py: Python<'_>, region: Region) -> PyResult<Column<f64>> {
        read!(self, py, LONG, |diagram| column(
            diagram.measures(&region.clip(diagram.space().domain())?)?.areas().to_vec()
        ))
    }

    fn picture(&self, py: Python<'_>, is_png: bool) -> PyResult<Vec<u8>> {
        Ok(read!(self, py, LONG, |diagram| encode(
            &Picture::voronoi(diagram, &Clip::default())?,
            is_png
        ))??)
    }

    fn largest_empty_circle(
        &self,
        py: Python<'_>,
        region: Option<Region>,
    ) -> PyResult<Option<([f64; 2], f64)>> {
        read!(self, py, LONG, |diagram| {
            let circle = match region {
                Some(region) => {
                    diagram.largest_empty_circle_in(&region.clip(diagram.space().domain())?)?
                }
                None => diagram.largest_empty_circle()?,
            };
            circle.map(|circle| (circle.center(), circle.radius()))
        })
    }

    fn nearest(
        &self,
        py: Python<'_>,
        queries: Points,
        k: usize,
    ) -> PyResult<(Column<f64>, Column<i64>)> {
        read!(self, py, queries.size().saturating_mul(k), |diagram| {
            let found = diagram.k_nearest_each(points_for(diagram, queries), k)?;
            (
                column(found.iter().map(|found| found.1)),
                column(found.iter().map(|found| found.0.index() as i64)),
            )
        })
    }

    fn within(
        &self,
        py: Python<'_>,
        point: Points,
        radius: f64,
    ) -> PyResult<(Column<f64>, Column<i64>)> {
        read!(self, py, self.size, |diagram| {
            let found = points_for(diagram, point).pop().map(|point| diagram.within(point, radius));
            let found = found.transpose()?.unwrap_or_default();
            (
                column(found.iter().map(|found| found.1)),
                column(found.iter().map(|found| found.0.index() as i64)),
            )
        })
    }

    fn locate(&self, py: Python<'_>, queries: Points) -> PyResult<Column<i32>> {
        read!(self, py, queries.size(), |diagram| {
            let found = diagram.locate_each(points_for(diagram, queries))?;
            column(
                found.into_iter().map(|place| place.triangle().map_or(-1, |id| id.index() as i32)),
            )
        })
    }

    fn interpolate(
        &self,
        py: Python<'_>,
        values: Column<f64>,
        method: usize,
        queries: Points,
    ) -> PyResult<Column<f64>> {
        read!(self, py, self.size + queries.size(), |diagram| {
            column(interpolator(diagram, &values, method)?.at_each(points_for(diagram, queries))?)
        })
    }

    fn raster(
        &self,
        py: Python<'_>,
        values: Column<f64>,
        method: usize,
        bounds: [f64; 4],
        cell: f64,
    ) -> PyResult<(Column<f64>, usize)> {
        read!(self, py, LONG, |diagram| {
            let grid = Grid::new([bounds[0], bounds[1]], [bounds[2], bounds[3]], cell)?;
            (column(interpolator(diagram, &values, method)?.raster(&grid)?), grid.columns())
        })
    }
}
