//! Diagrams of sites that come in order along curves.

use super::Voronoi;
use crate::engine::{Predicates, Triangulation};
use crate::error::Error;
use crate::exact::Scalar;
use crate::mesh::NONE;
use crate::point::Coordinates;
use crate::space::{Site, Space, admit_all};

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// The same diagram as from [`new`](Self::new), for sites that are in order along `curves`. Ids run on
    /// from one curve to the next.
    ///
    /// It uses Yamada and Sugihara's log-step order, which needs no sorting and on smooth curves takes
    /// linear time. It runs on one thread. If the order proves to be of little help, it gives up early and
    /// does as `new` does.
    ///
    /// ```
    /// use equidist::{Euclidean, Voronoi};
    ///
    /// let bank = |y: i32| (0..100).map(move |x| [x, y]);
    /// let diagram = Voronoi::along_curves(Euclidean, [bank(0), bank(4)])?;
    /// assert_eq!(diagram.cell(105).unwrap().position(), [5.0, 4.0]);
    /// assert!(diagram.vertices().all(|vertex| vertex.position()[1] == 2.0));
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    #[doc(alias = "log_step")]
    pub fn along_curves<C: IntoIterator<Item: Coordinates<Scalar = T>>>(
        space: S,
        curves: impl IntoIterator<Item = C>,
    ) -> Result<Self, Error> {
        let mut starts = Vec::new();
        let points =
            curves.into_iter().flat_map(|curve| curve.into_iter().enumerate()).zip(0..).map(
                |((step, point), input)| {
                    starts.extend((step == 0).then_some(input));
                    point
                },
            );
        let sites = admit_all(&space, points)?;
        Self::of_curves(space, sites, &starts)
    }

    /// `starts` are the inputs at which the curves start, in order.
    pub(crate) fn of_curves(
        space: S,
        mut sites: Vec<Site<T>>,
        starts: &[u32],
    ) -> Result<Self, Error> {
        let count = sites.len();
        let limits: Vec<u32> =
            starts.iter().chain([&(count as u32)]).map(|start| 1 + start).collect();
        let curves: Vec<_> = limits.windows(2).map(|pair| pair[0]..pair[1]).collect();
        sites.insert(0, Site::placeholder());
        match Triangulation::build_along(&Predicates::new(&space), &sites, &curves) {
            Some((triangulation, mut vertex_of)) => {
                let mut owners = vec![NONE; vertex_of.len()];
                for (input, &vertex) in vertex_of[1..].iter().enumerate().rev() {
                    owners[vertex as usize] = input as u32;
                }
                vertex_of.remove(0);
                Self::assemble(space, triangulation, owners, vertex_of)
            }
            None => Self::of_sites(space, sites.into_iter().skip(1).collect()),
        }
    }
}
