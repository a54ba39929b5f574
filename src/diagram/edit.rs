//! Adding, removing and moving the sites of a finished diagram.

use std::collections::BTreeSet;

use super::{Erased, Voronoi};
use crate::engine::{Inserted, Predicates};
use crate::error::Error;
use crate::exact::Scalar;
use crate::ids::SiteId;
use crate::mesh::NONE;
use crate::point::{Coordinates, check_count};
use crate::space::{Site, Space};
use crate::support::progress::{Scope, checkpoint};

/// The inputs and the periodic copies that share each canonical vertex. It is built on first use.
#[derive(Clone)]
pub(super) struct SharedVertices {
    /// Pairs of a canonical vertex and an input at it, other than the first.
    repeats: BTreeSet<(u32, u32)>,
    /// Pairs of a canonical vertex and the vertex of one of its copies.
    pub(super) copies: BTreeSet<(u32, u32)>,
}

fn paired_with(pairs: &BTreeSet<(u32, u32)>, canonical: u32) -> impl Iterator<Item = u32> {
    pairs.range((canonical, 0)..=(canonical, u32::MAX)).map(|pair| pair.1)
}

/// Work can be cancelled before an edit, but not during it.
fn begin_edit() -> Scope {
    checkpoint();
    Scope::unwatched()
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
        let index = self.vertex_of.len();
        check_count(self.owners.len().max(index) + 9)?;
        let site = self.space.site(point).map_err(|reason| Error::Site { index, reason })?;
        let _whole = begin_edit();
        self.vertex_of.push(NONE);
        self.erased_mut().add_input(index as u32, site);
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
        let _whole = begin_edit();
        self.erased_mut().remove_input(id.0);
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
        check_count(self.owners.len() + 9)?;
        let site =
            self.space.site(to).map_err(|reason| Error::Site { index: id.index(), reason })?;
        let _whole = begin_edit();
        self.erased_mut().remove_input(id.0);
        self.erased_mut().add_input(id.0, site);
        Ok(())
    }

    pub(super) fn erased_mut(&mut self) -> &mut Erased<'_, T> {
        self
    }
}

impl<T: Scalar> Erased<'_, T> {
    fn shared(&self) -> &SharedVertices {
        self.shared.get_or_init(|| {
            let inputs =
                self.vertex_of.iter().copied().zip(0..).filter(|&(canonical, _)| canonical != NONE);
            SharedVertices {
                repeats: inputs
                    .filter(|&(canonical, input)| self.owners[canonical as usize] != input)
                    .collect(),
                copies: self
                    .used_vertices()
                    .map(|vertex| (self.canonical(vertex), vertex))
                    .filter(|pair| pair.0 != pair.1)
                    .collect(),
            }
        })
    }

    /// The inputs at a canonical vertex, in increasing order.
    pub(crate) fn inputs_at(&self, canonical: u32) -> impl Iterator<Item = SiteId> {
        [self.owner(canonical)]
            .into_iter()
            .chain(paired_with(&self.shared().repeats, canonical).map(SiteId))
    }

    /// Makes `owner` the first input at a canonical vertex and at its copies, and returns the
    /// copies.
    fn set_owner(&mut self, canonical: u32, owner: u32) -> Vec<u32> {
        let copies: Vec<u32> = paired_with(&self.shared().copies, canonical).collect();
        copies.iter().chain([&canonical]).for_each(|&vertex| self.owners[vertex as usize] = owner);
        copies
    }

    pub(super) fn place(&mut self, input: u32, site: Site<T>) -> Inserted {
        let inserted = self.triangulation.insert(&Predicates::new(&self.space), site);
        self.owners.resize(self.triangulation.sites.len(), NONE);
        if let Inserted::New(vertex) = inserted {
            self.owners[vertex as usize] = input;
        }
        inserted
    }

    /// Inserts the site of an input that has no vertex, or records it as a repeat.
    fn add_input(&mut self, input: u32, site: Site<T>) {
        (self.numbering, self.triangle_ids, self.roles) = Default::default();
        match self.place(input, site) {
            Inserted::New(canonical) => {
                self.vertex_of[input as usize] = canonical;
                self.complete_halo(canonical);
            }
            Inserted::Repeat(vertex) => {
                let (canonical, first) = (self.canonical(vertex), self.owners[vertex as usize]);
                self.set_owner(canonical, first.min(input));
                self.vertex_of[input as usize] = canonical;
                self.shared
                    .get_mut()
                    .map(|shared| shared.repeats.insert((canonical, first.max(input))));
            }
        }
    }

    /// Takes an input away from its vertex. The vertex is removed unless a repeat is left to take
    /// it over.
    fn remove_input(&mut self, input: u32) {
        (self.numbering, self.triangle_ids, self.roles) = Default::default();
        let canonical = self.vertex_of[input as usize];
        let successor = self.inputs_at(canonical).map(|site| site.0).find(|&other| other != input);
        let around = self
            .is_periodic()
            .then(|| self.adjacent(canonical).filter(|&other| other != canonical));
        let neighbors: Vec<u32> = around.into_iter().flatten().collect();
        let copies = self.set_owner(canonical, successor.unwrap_or(NONE));
        self.vertex_of[input as usize] = NONE;
        let Some(SharedVertices { repeats, copies: all_copies }) = self.shared.get_mut() else {
            return;
        };
        if let Some(successor) = successor {
            repeats.remove(&(canonical, successor.max(input)));
            return;
        }
        for vertex in copies.into_iter().chain([canonical]) {
            all_copies.remove(&(canonical, vertex));
            self.triangulation.remove(&Predicates::new(&self.space), vertex);
            self.halo.set(vertex, false);
        }
        neighbors.into_iter().for_each(|neighbor| self.complete_halo(neighbor));
    }
}
