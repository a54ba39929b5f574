//! Adding, removing and moving the sites of a live diagram.

use std::collections::BTreeSet;

use super::copies::copy_shifts;
use super::{Erased, Voronoi};
use crate::engine::{Inserted, Predicates};
use crate::error::Error;
use crate::exact::Scalar;
use crate::ids::SiteId;
use crate::mesh::NONE;
use crate::point::{Coordinates, check_count};
use crate::space::{Site, Space};

/// What shares a home vertex, found on first use.
#[derive(Clone)]
pub(super) struct Sharing {
    /// Each home with each input there but the first.
    repeats: BTreeSet<(u32, u32)>,
    /// Each home with the vertex of each of its copies.
    copies: BTreeSet<(u32, u32)>,
}

fn of(pairs: &BTreeSet<(u32, u32)>, home: u32) -> impl Iterator<Item = u32> {
    pairs.range((home, 0)..=(home, u32::MAX)).map(|pair| pair.1)
}

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// Adds one site, changing only the cells next to it, and returns its id.
    ///
    /// After any edits, the diagram is the one that [`new`](Self::new) gives for the sites that it has.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new). The diagram is then unchanged.
    pub fn insert(&mut self, point: impl Coordinates<Scalar = T>) -> Result<SiteId, Error> {
        let index = self.homes.len();
        check_count(self.owners.len().max(index) + 3)?;
        let site = self.space.site(point).map_err(|reason| Error::Site { index, reason })?;
        self.homes.push(NONE);
        self.erased_mut().settle(index as u32, site);
        Ok(SiteId::new(index))
    }

    /// Removes a site, changing only the cells next to it, and says whether there was one with this id.
    ///
    /// All other sites keep their ids, and this one is not given out again. If the site has repeats,
    /// the first of them takes over its cell.
    ///
    /// ```
    /// use equidist::{Euclidean, Voronoi};
    ///
    /// let mut diagram = Voronoi::new(Euclidean, [[0, 0], [1, 0], [2, 0]])?;
    /// assert!(diagram.remove(1) && !diagram.remove(1));
    /// assert_eq!(diagram.edge_indices(), [0, 2]);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    pub fn remove(&mut self, site: impl Into<SiteId>) -> bool {
        let Some(id) = self.cell(site).map(|cell| cell.id()) else { return false };
        self.erased_mut().evict(id.0);
        self.removed += 1;
        true
    }

    /// Moves a site, which keeps its id, changing only the cells next to where it was and where it is.
    ///
    /// # Errors
    ///
    /// If there is no such site, or as for [`new`](Self::new). The diagram is then unchanged.
    pub fn move_site(
        &mut self,
        site: impl Into<SiteId>,
        to: impl Coordinates<Scalar = T>,
    ) -> Result<(), Error> {
        let id = site.into();
        self.cell(id)
            .ok_or_else(|| Error::parameter("the site", id, "one that is in the diagram"))?;
        check_count(self.owners.len() + 3)?;
        let site =
            self.space.site(to).map_err(|reason| Error::Site { index: id.index(), reason })?;
        self.erased_mut().evict(id.0);
        self.erased_mut().settle(id.0, site);
        Ok(())
    }

    fn erased_mut(&mut self) -> &mut Erased<'_, T> {
        self
    }
}

impl<T: Scalar> Erased<'_, T> {
    fn sharing(&self) -> &Sharing {
        self.sharing.get_or_init(|| {
            let inputs = self.homes.iter().copied().zip(0..).filter(|&(home, _)| home != NONE);
            Sharing {
                repeats: inputs
                    .filter(|&(home, input)| self.owners[home as usize] != input)
                    .collect(),
                copies: self
                    .used_vertices()
                    .map(|vertex| (self.home(vertex), vertex))
                    .filter(|pair| pair.0 != pair.1)
                    .collect(),
            }
        })
    }

    /// The inputs at a home vertex, in order.
    pub(crate) fn inputs_at(&self, home: u32) -> impl Iterator<Item = SiteId> {
        [self.owner(home)].into_iter().chain(of(&self.sharing().repeats, home).map(SiteId))
    }

    /// Gives a home vertex and its copies to `owner`, and returns the copies.
    fn hand_over(&mut self, home: u32, owner: u32) -> Vec<u32> {
        let copies: Vec<u32> = of(&self.sharing().copies, home).collect();
        copies.iter().chain([&home]).for_each(|&vertex| self.owners[vertex as usize] = owner);
        copies
    }

    fn place(&mut self, input: u32, site: Site<T>) -> Inserted {
        let inserted = self.core.insert(&Predicates::new(&self.space), site);
        self.owners.resize(self.core.sites.len(), NONE);
        if let Inserted::New(vertex) = inserted {
            self.owners[vertex as usize] = input;
        }
        inserted
    }

    /// Gives a home to an input that has none.
    fn settle(&mut self, input: u32, site: Site<T>) {
        self.numbering.take();
        let copies: Vec<Site<T>> =
            copy_shifts(&self.space).map(|shift| site.shifted(shift)).collect();
        match self.place(input, site) {
            Inserted::New(home) => {
                self.homes[input as usize] = home;
                for copy in copies {
                    if let (Inserted::New(copy), Some(sharing)) =
                        (self.place(input, copy), self.sharing.get_mut())
                    {
                        sharing.copies.insert((home, copy));
                    }
                }
            }
            Inserted::Repeat(vertex) => {
                let (home, first) = (self.home(vertex), self.owners[vertex as usize]);
                self.hand_over(home, first.min(input));
                self.homes[input as usize] = home;
                self.sharing
                    .get_mut()
                    .map(|sharing| sharing.repeats.insert((home, first.max(input))));
            }
        }
    }

    /// Takes away an input's home.
    fn evict(&mut self, input: u32) {
        self.numbering.take();
        let home = self.homes[input as usize];
        let heir = self.inputs_at(home).map(|site| site.0).find(|&other| other != input);
        let copies = self.hand_over(home, heir.unwrap_or(NONE));
        self.homes[input as usize] = NONE;
        let Some(Sharing { repeats, copies: all_copies }) = self.sharing.get_mut() else { return };
        if let Some(heir) = heir {
            repeats.remove(&(home, heir.max(input)));
            return;
        }
        for vertex in copies.into_iter().chain([home]) {
            all_copies.remove(&(home, vertex));
            self.core.remove(&Predicates::new(&self.space), vertex);
        }
    }
}
