//! The built-in spaces by name, for programs that choose one at run time.

use std::str::FromStr;

use super::{
    Cylinder, Euclidean, Fisher, HalfPlane, Klein, KullbackLeibler, L1, LInfinity, Lift, Lp,
    NativePolar, PoincareDisk, Polar, Polygonal, Pseudosphere, Space, Sphere, Torus,
};
use crate::error::Error;
use crate::exact::Scalar;

/// A built-in space, parsed from the name that the command's `--space` takes.
///
/// ```
/// use equidist::Voronoi;
/// use equidist::space::SpaceName;
///
/// let name: SpaceName = "l1".parse()?;
/// let diagram = Voronoi::new(name.space(), [[0, 0], [3, 4]])?;
/// assert_eq!(diagram.spanning_tree().length(), 7.0);
/// assert!("flat".parse::<SpaceName>().is_err());
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SpaceName {
    /// `euclidean`
    Euclidean,
    /// `half-plane`
    HalfPlane,
    /// `disk`
    Disk,
    /// `klein`
    Klein,
    /// `polar`
    Polar,
    /// `fisher`
    Fisher,
    /// `pseudosphere`
    Pseudosphere,
    /// `sphere`
    Sphere,
    /// `l1` or `manhattan`
    L1,
    /// `linf` or `chebyshev`
    LInfinity,
    /// `lp:P`, with a number P > 1
    Lp(Lp),
    /// `torus:W,H`
    Torus(Torus),
    /// `cylinder:W`
    Cylinder(Cylinder),
    /// `polygon:X1,Y1,X2,Y2,…`, the corners of the unit ball
    Polygon(Polygonal),
    /// `kl`
    KullbackLeibler,
    /// `polar:native`
    NativePolar,
}

impl SpaceName {
    /// The space, for coordinates of the type `T`.
    pub fn space<T: Scalar>(&self) -> Box<dyn Space<T> + Send> {
        match self {
            Self::Euclidean => Box::new(Euclidean),
            Self::HalfPlane => Box::new(HalfPlane),
            Self::Disk => Box::new(PoincareDisk),
            Self::Klein => Box::new(Klein),
            Self::Polar => Box::new(Polar),
            Self::Fisher => Box::new(Fisher),
            Self::Pseudosphere => Box::new(Pseudosphere),
            Self::Sphere => Box::new(Sphere),
            Self::L1 => Box::new(L1),
            Self::LInfinity => Box::new(LInfinity),
            Self::Lp(space) => Box::new(space.clone()),
            Self::Torus(space) => Box::new(*space),
            Self::Cylinder(space) => Box::new(*space),
            Self::Polygon(space) => Box::new(space.clone()),
            Self::KullbackLeibler => Box::new(KullbackLeibler),
            Self::NativePolar => Box::new(NativePolar),
        }
    }

    /// The same for [`Regions`](crate::Regions), if the space has a [`Lift`].
    pub fn lift<T: Scalar>(&self) -> Option<Box<dyn Lift<T> + Send>> {
        Some(match self {
            Self::Euclidean => Box::new(Euclidean),
            Self::HalfPlane => Box::new(HalfPlane),
            Self::Disk => Box::new(PoincareDisk),
            Self::Klein => Box::new(Klein),
            Self::Polar => Box::new(Polar),
            Self::Fisher => Box::new(Fisher),
            Self::NativePolar => Box::new(NativePolar),
            _ => return None,
        })
    }
}

impl FromStr for SpaceName {
    type Err = Error;

    /// Names may be in any case.
    fn from_str(name: &str) -> Result<Self, Error> {
        const ALLOWED: &str = "euclidean, half-plane, disk, klein, polar, fisher, kl, pseudosphere, \
                               sphere, l1, linf, lp:P with a number P > 1, torus:W,H, cylinder:W \
                               or polygon:X1,Y1,X2,Y2,…";
        let unknown = || Error::parameter("the space", format!("{name:?}"), ALLOWED);
        Ok(match name.to_lowercase().as_str() {
            "euclidean" => Self::Euclidean,
            "half-plane" => Self::HalfPlane,
            "disk" => Self::Disk,
            "klein" => Self::Klein,
            "polar" => Self::Polar,
            "fisher" => Self::Fisher,
            "pseudosphere" => Self::Pseudosphere,
            "sphere" => Self::Sphere,
            "l1" | "manhattan" => Self::L1,
            "linf" | "chebyshev" => Self::LInfinity,
            "kl" => Self::KullbackLeibler,
            "polar:native" => Self::NativePolar,
            other => {
                let (kind, list) = other.split_once(':').ok_or_else(unknown)?;
                let numbers: Result<Vec<f64>, _> =
                    list.split(',').map(|part| part.trim().parse()).collect();
                match (kind, &numbers.map_err(|_| unknown())?[..]) {
                    ("lp", &[p]) => Self::Lp(Lp::new(p)?),
                    ("torus", &[width, height]) => Self::Torus(Torus::new(width, height)?),
                    ("cylinder", &[width]) => Self::Cylinder(Cylinder::new(width)?),
                    ("polygon", numbers) if numbers.len() % 2 == 0 => {
                        Self::Polygon(Polygonal::new(numbers.as_chunks::<2>().0)?)
                    }
                    _ => return Err(unknown()),
                }
            }
        })
    }
}
