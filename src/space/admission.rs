//! Taking many input points into a space's model.

use super::{Site, Space};
use crate::error::Error;
use crate::exact::Scalar;
use crate::point::{Coordinates, collect};
use crate::support::threads::{self, BLOCK};

/// The site of each point. The error is for the first that is not finite, or else for the first
/// that is outside the domain.
pub(crate) fn admit_all<T: Scalar>(
    space: &dyn Space<T>,
    points: impl IntoIterator<Item = impl Coordinates<Scalar = T>>,
) -> Result<Vec<Site<T>>, Error> {
    space.check_definition()?;
    admit_sites(space, collect(points, Site::new)?)
}

fn admit_sites<T: Scalar>(
    space: &dyn Space<T>,
    mut sites: Vec<Site<T>>,
) -> Result<Vec<Site<T>>, Error> {
    let admit = |(block, sites): (usize, &mut [Site<T>])| {
        for (index, site) in (block * BLOCK..).zip(sites) {
            *site = space.admit(site.clone()).map_err(|reason| Error::Site { index, reason })?;
        }
        Ok(())
    };
    if sites.len() <= BLOCK {
        admit((0, &mut sites))?;
    } else {
        threads::map(sites.chunks_mut(BLOCK).enumerate().collect(), admit)
            .into_iter()
            .collect::<Result<(), Error>>()?;
    }
    Ok(sites)
}
