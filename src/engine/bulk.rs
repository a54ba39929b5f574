//! Building a triangulation of many sites at once.

use smallvec::SmallVec;

use super::Predicates;
use super::Triangulation;
use super::crew::Crew;
use super::rounds::Rounds;
use crate::exact::Scalar;
use crate::mesh::{GHOST, Mesh};
use crate::space::Site;
use crate::threads;

/// So few sites are not worth rounds.
const FEW: u32 = 24;

/// The mesh of more sites overflows the cache.
const MANY: u32 = 1 << 14;

impl<T: Scalar> Triangulation<T> {
    /// The triangulation of distinct `sites`, which follow the ghost's placeholder in spatial order.
    pub(crate) fn build(predicates: &Predicates<'_, T>, sites: Vec<Site<T>>) -> Self {
        let mut most_territories = usize::MAX;
        Self::build_within(predicates, sites, &mut most_territories)
    }

    fn build_within(
        predicates: &Predicates<'_, T>,
        sites: Vec<Site<T>>,
        most_territories: &mut usize,
    ) -> Self {
        let rounds = Rounds { count: sites.len() as u32 - 1 };
        let (mut built, seeds, levels) =
            match Self::mesh_of_elders(predicates, &sites, most_territories) {
                Some(mesh) => (Self::with_mesh(sites, mesh), [GHOST; 3], 1),
                None => {
                    let mut built = Self::unlinked(sites);
                    let first = if rounds.count > 0 { rounds.first() } else { GHOST };
                    let Some(seeds) = built.first_triangle(predicates, first) else {
                        built.len = rounds.count as usize;
                        built.lay_path((1..=rounds.count).collect());
                        return built;
                    };
                    (built, seeds, rounds.top())
                }
            };
        (built.path, built.len) = (None, rounds.count as usize);
        let crew = Crew::new(predicates, &built.mesh, &built.sites);
        if rounds.count <= FEW {
            let rest: SmallVec<[u32; FEW as usize]> =
                (1..=rounds.count).filter(|vertex| !seeds.contains(vertex)).collect();
            crew.insert_alone(&rest, &|_| seeds[0], &mut built.cavity);
            return built;
        }
        for level in (0..levels).rev() {
            let mut vertices = rounds.round(level);
            for seed in seeds {
                if let Ok(place) = vertices.binary_search(&seed) {
                    vertices.remove(place);
                }
            }
            let elder = |vertex| rounds.elder(level, vertex);
            crew.insert_round(vertices, elder, most_territories, &mut built.cavity);
        }
        built.cavity.shrink();
        built
    }

    /// The mesh of all rounds but the last, if there are many sites and those are not on one line. It is
    /// built apart from the rest, so that it takes an eighth of the cache.
    fn mesh_of_elders(
        predicates: &Predicates<'_, T>,
        sites: &[Site<T>],
        most_territories: &mut usize,
    ) -> Option<Mesh> {
        let count = Some(sites.len() as u32 - 1).filter(|&count| count > MANY)?;
        let elders = Rounds { count }.elders();
        let sample = threads::generate(elders.len(), |i| sites[elders[i] as usize].clone());
        let Self { mesh, path: None, .. } =
            Self::build_within(predicates, sample, most_territories)
        else {
            return None;
        };
        Some(mesh.spread(&elders, sites.len()))
    }

    /// Takes over a triangulated sphere with the ghost, or the lack of one if the sites are on a line.
    /// A site that is missing from the sphere, as only wrong answers can cause, is inserted.
    pub(crate) fn adopt(
        predicates: &Predicates<'_, T>,
        sites: Vec<Site<T>>,
        sphere: Option<Mesh>,
    ) -> Self {
        let (mut built, count) = (Self::unlinked(Vec::new()), sites.len());
        (built.sites, built.len) = (sites, count - 1);
        let Some(sphere) = sphere.map(|sphere| sphere.with_spokes(count)) else {
            built.mesh = Mesh::new(count);
            built.lay_path((1..count as u32).collect());
            return built;
        };
        let (present, missing): (Vec<u32>, Vec<u32>) =
            (0..count as u32).partition(|&vertex| sphere.spoke(vertex).is_some());
        built.mesh = sphere
            .rearranged(2 * count, present.into_iter().flat_map(Mesh::room_of), false)
            .with_spokes(count);
        built.path = None;
        Crew::new(predicates, &built.mesh, &built.sites).insert_alone(
            &missing,
            &|_| GHOST,
            &mut built.cavity,
        );
        built
    }

    /// Links `first` with a vertex that is far from it in the order, and with one that is off their
    /// line, if there is one.
    pub(super) fn first_triangle(
        &mut self,
        predicates: &Predicates<'_, T>,
        first: u32,
    ) -> Option<[u32; 3]> {
        let count = Some(self.sites.len() as u32 - 1).filter(|&count| count > 2)?;
        let from = |start: u32| (0..count).map(move |step| 1 + (first - 1 + start + step) % count);
        let path = [first, from(count / 3).find(|&other| self.site(other) != self.site(first))?];
        self.mesh.link_step(&path, 0);
        let is_apart = |built: &Self, vertex: u32| {
            path.iter().all(|&end| built.site(end) != built.site(vertex))
        };
        let third = from(count / 3 * 2)
            .find(|&vertex| is_apart(self, vertex) && self.leave_line(predicates, &path, vertex))?;
        Some([path[0], path[1], third])
    }

    /// Links vertices that are all on one line. The mesh must hold nothing but a path among them.
    pub(super) fn lay_path(&mut self, mut path: Vec<u32>) {
        path.sort_unstable_by_key(|&vertex| self.site(vertex));
        (0..path.len()).for_each(|step| self.mesh.link_step(&path, step));
        self.path = Some(path);
    }
}
