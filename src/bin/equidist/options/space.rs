//! The names of the spaces.

use std::str::FromStr;

use equidist::Lp;

pub const NAMES: &str =
    "euclidean, half-plane, disk, klein, polar, fisher, pseudosphere, sphere, l1, linf or lp:P";

#[derive(Clone)]
pub enum SpaceName {
    Euclidean,
    HalfPlane,
    Disk,
    Klein,
    Polar,
    Fisher,
    Pseudosphere,
    Sphere,
    L1,
    LInfinity,
    Lp(Lp),
}

impl FromStr for SpaceName {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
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
            other => match other.strip_prefix("lp:").map(str::parse) {
                Some(Ok(p)) => Self::Lp(Lp::new(p).map_err(|error| format!("{error} (l1, linf)"))?),
                _ => return Err(format!("it must be {NAMES} with a number P > 1")),
            },
        })
    }
}
