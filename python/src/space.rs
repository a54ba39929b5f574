//! The spaces that Python can ask for.

use equidist::space::{Mapped, SpaceName};
use equidist::{Domain, Error, Euclidean, Lift, Scalar, Space};
use pyo3::prelude::*;

use crate::arrays::{Points, Rows, either};
use crate::call::{InputError, call, refusal};

pub type AnySpace<T> = Box<dyn Space<T> + Send>;

pub enum Geometry {
    Named(SpaceName),
    /// The Euclidean plane after the linear map with the rows `[a, b]` and `[0, c]`.
    Linear([f64; 3]),
}

impl FromPyObject<'_, '_> for Geometry {
    type Error = PyErr;

    fn extract(space: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match space.extract::<String>() {
            Ok(name) => name.parse().map(Self::Named).map_err(refusal),
            Err(_) => space.extract().map(Self::Linear),
        }
    }
}

fn linear([a, b, c]: [f64; 3]) -> Mapped<Euclidean> {
    Mapped::new(Euclidean, move |[x, y]| [a * x + b * y, c * y])
        .with_inverse(move |[u, v]| [(u - b * (v / c)) / a, v / c], Domain::PLANE)
}

impl Geometry {
    pub fn space<T: Scalar>(&self) -> AnySpace<T> {
        match self {
            Self::Named(name) => name.space(),
            Self::Linear(map) => Box::new(linear(*map)),
        }
    }

    pub fn lift<T: Scalar>(&self) -> PyResult<Box<dyn Lift<T> + Send>> {
        let allowed = "farthest-site and order-k regions need the space euclidean, half-plane, disk, klein, polar or fisher, or a matrix";
        match self {
            Self::Named(name) => name.lift().ok_or_else(|| InputError::new_err((allowed,))),
            Self::Linear(map) => Ok(Box::new(linear(*map))),
        }
    }
}

fn pictures<T: Scalar>(space: AnySpace<T>, points: Vec<[T; 2]>) -> Result<Rows<f64, 2>, Error> {
    points.into_iter().map(|point| Ok(space.to_picture(space.site(point)?.to_f64()))).collect()
}

/// Where points are drawn.
#[pyfunction]
pub fn picture_of(py: Python<'_>, space: Geometry, points: Points) -> PyResult<Rows<f64, 2>> {
    call(py, points.size(), move || {
        either!(Points, points, |points| pictures(space.space(), points))
    })
}
