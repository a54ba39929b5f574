//! Onishi's divide-and-conquer construction (§4.1): the Delaunay graph from the lower hull.

use super::lifted::Lifted;
use crate::diagram::Voronoi;
use crate::engine::{Predicates, Triangulation};
use crate::error::Error;
use crate::exact::Scalar;
use crate::hull::{Minor, Oracle, X, Y, add_point, divide_and_conquer};
use crate::mesh::{Cone, GHOST, NONE};
use crate::point::Coordinates;
use crate::space::{Lift, Site};

impl<S: Lift<T>, T: Scalar> Voronoi<S, T> {
    /// The same diagram as from [`new`](Self::new), ties included, by way of the lifted sites' hull.
    ///
    /// It is several times slower, but takes O(n log n) time on every input rather than on average.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn by_lifting<P: Coordinates<Scalar = T>>(
        space: S,
        sites: impl IntoIterator<Item = P>,
    ) -> Result<Self, Error> {
        let (lifted, firsts, places) = Lifted::new(space, sites)?;
        let all: Vec<u32> = (0..firsts.len() as u32).collect();
        let turn = |corners| lifted.minor(Minor::Plane(corners, [X, Y]));
        let sphere = all.iter().skip(2).any(|&site| turn([0, 1, site]).is_ne()).then(|| {
            let (mut mesh, infinity) = (divide_and_conquer(&lifted, &all), all.len() as u32);
            add_point(&mut mesh, &mut Cone::default(), infinity, |corners| turn(corners).is_le());
            mesh.rename(|corner| if corner == infinity { GHOST } else { corner + 1 });
            mesh
        });
        let Lifted { space, sites } = lifted;
        let core = Triangulation::adopt(
            &Predicates::new(&space),
            [Site::placeholder()].into_iter().chain(sites).collect(),
            sphere,
        );
        let homes = places.into_iter().map(|place| place + 1).collect();
        Ok(Self::assemble(space, core, [NONE].into_iter().chain(firsts).collect(), homes))
    }
}
