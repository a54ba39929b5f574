//! NumPy arrays, to and from vectors.

use equidist::{BigRational, Scalar, SiteId};
use numpy::{Element, IntoPyArray, PyArrayMethods, PyReadonlyArrayDyn};
use pyo3::prelude::*;

/// Rows of `N` numbers. They are an array with one axis if `N` is 1.
pub struct Rows<T, const N: usize>(pub Vec<[T; N]>);

impl<T, const N: usize> FromIterator<[T; N]> for Rows<T, N> {
    fn from_iter<I: IntoIterator<Item = [T; N]>>(rows: I) -> Self {
        Self(rows.into_iter().collect())
    }
}

impl<'py, T: Element, const N: usize> IntoPyObject<'py> for Rows<T, N> {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let (count, flat) = (self.0.len(), self.0.into_flattened().into_pyarray(py));
        Ok(if N == 1 { flat.into_any() } else { flat.reshape([count, N])?.into_any() })
    }
}

/// The array is copied, since other threads may change it once the GIL is released.
impl<T: Element + Copy, const N: usize> FromPyObject<'_, '_> for Rows<T, N> {
    type Error = PyErr;

    fn extract(array: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let array: PyReadonlyArrayDyn<'_, T> = array.extract()?;
        Ok(Self(array.as_slice()?.as_chunks().0.to_vec()))
    }
}

pub type Column<T> = Rows<T, 1>;

pub fn column<T>(items: impl IntoIterator<Item = T>) -> Column<T> {
    items.into_iter().map(|item| [item]).collect()
}

/// The library has at most 500 million sites, so ids fit in the integers that scipy uses.
pub fn ids<const N: usize>(rows: impl IntoIterator<Item = [SiteId; N]>) -> Rows<i32, N> {
    rows.into_iter().map(|row| row.map(|site| site.index() as i32)).collect()
}

pub fn signed<const N: usize>(rows: &[[u32; N]]) -> Rows<i32, N> {
    rows.iter().map(|row| row.map(u32::cast_signed)).collect()
}

/// Points as an array of finite floats, or as an array of objects that are integers and fractions.
pub enum Points<const N: usize = 2> {
    Float(Vec<[f64; N]>),
    Exact(Vec<[BigRational; N]>),
}

impl<const N: usize> FromPyObject<'_, '_> for Points<N> {
    type Error = PyErr;

    fn extract(array: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(Rows(floats)) = array.extract() {
            return Ok(Self::Float(floats));
        }
        let rows = array.call_method0("tolist")?;
        let row = |row: PyResult<Bound<'_, PyAny>>| array.py().check_signals().and(row)?.extract();
        Ok(Self::Exact(rows.try_iter()?.map(row).collect::<PyResult<_>>()?))
    }
}

impl<const N: usize> Points<N> {
    /// A measure of the work on them.
    pub fn size(&self) -> usize {
        match self {
            Self::Float(points) => points.len(),
            Self::Exact(points) => 100 * points.len(),
        }
    }
}

/// Evaluates one expression for whichever variant, `Float` or `Exact`, a value of an enum has.
macro_rules! either {
    ($kind:ident, $value:expr, |$inner:pat_param| $body:expr) => {
        match $value {
            $kind::Float($inner) => $body,
            $kind::Exact($inner) => $body,
        }
    };
}
pub(crate) use either;

/// The two types that diagrams are kept in.
pub trait Number: Scalar {
    /// The Python code hands fractions only to a diagram that is exact.
    fn of(points: Points) -> Vec<[Self; 2]>;
}

impl Number for f64 {
    fn of(points: Points) -> Vec<[Self; 2]> {
        match points {
            Points::Float(points) => points,
            Points::Exact(points) => vec![[f64::NAN; 2]; points.len()],
        }
    }
}

impl Number for BigRational {
    fn of(points: Points) -> Vec<[Self; 2]> {
        // The library refuses a zero denominator as it does NaN.
        let exact = |x| Self::from_float(x).unwrap_or_else(|| Self::new_raw(0.into(), 0.into()));
        match points {
            Points::Float(points) => points.into_iter().map(|point| point.map(exact)).collect(),
            Points::Exact(points) => points,
        }
    }
}
