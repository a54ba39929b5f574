//! Onishi's divide-and-conquer construction (§4.1): the Delaunay graph from the lower hull.

use super::space_sites::SpaceSites;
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
        let (space_sites, firsts, places) = SpaceSites::new(space, sites)?;
        let all: Vec<u32> = (0..firsts.len() as u32).collect();
        let turn = |corners| space_sites.minor(Minor::Plane(corners, [X, Y]));
        let sphere = all.iter().skip(2).any(|&site| turn([0, 1, site]).is_ne()).then(|| {
            let (mut mesh, infinity) = (divide_and_conquer(&space_sites, &all), all.len() as u32);
            add_point(&mut mesh, &mut Cone::default(), infinity, |corners| turn(corners).is_le());
            mesh.rename(|corner| if corner == infinity { GHOST } else { corner + 1 });
            mesh
        });
        let SpaceSites { space, sites } = space_sites;
        let triangulation = Triangulation::adopt(
            &Predicates::new(&space),
            [Site::placeholder()].into_iter().chain(sites).collect(),
            sphere,
        );
        let vertex_of = places.into_iter().map(|place| place + 1).collect();
        Self::assemble(space, triangulation, [NONE].into_iter().chain(firsts).collect(), vertex_of)
    }
}
