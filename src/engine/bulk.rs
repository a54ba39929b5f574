//! Building a triangulation of many sites at once, round by round in the [BRIO](super::brio).

use smallvec::SmallVec;

use super::Predicates;
use super::Triangulation;
use super::brio::Brio;
use super::parallel::Scheduler;
use crate::exact::Scalar;
use crate::mesh::{GHOST, Mesh};
use crate::space::Site;
use crate::support::threads;

/// So few sites are not worth rounds.
const MAX_SITES_WITHOUT_ROUNDS: u32 = 24;

/// The mesh of more sites than this overflows the cache, so the earlier rounds get a mesh of their
/// own.
const MAX_SITES_IN_CACHE: u32 = 1 << 14;

impl<T: Scalar> Triangulation<T> {
    /// The triangulation of distinct `sites`, which follow the ghost's placeholder in spatial order.
    pub(crate) fn build(predicates: &Predicates<'_, T>, sites: Vec<Site<T>>) -> Self {
        let mut max_partitions = usize::MAX;
        Self::build_within(predicates, sites, &mut max_partitions)
    }

    /// `max_partitions` carries over from round to round; see [`Scheduler::insert_round`].
    fn build_within(
        predicates: &Predicates<'_, T>,
        sites: Vec<Site<T>>,
        max_partitions: &mut usize,
    ) -> Self {
        let brio = Brio { count: sites.len() as u32 - 1 };
        let (mut built, seeds, levels) =
            match Self::mesh_of_earlier_rounds(predicates, &sites, max_partitions) {
                Some(mesh) => (Self::with_mesh(sites, mesh), [GHOST; 3], 1),
                None => {
                    let mut built = Self::unlinked(sites);
                    let first = if brio.count > 0 { brio.first() } else { GHOST };
                    let Some(seeds) = built.first_triangle(predicates, first) else {
                        built.len = brio.count as usize;
                        built.lay_path((1..=brio.count).collect());
                        return built;
                    };
                    (built, seeds, brio.top())
                }
            };
        (built.path, built.len) = (None, brio.count as usize);
        let scheduler = Scheduler::new(predicates, &built.mesh, &built.sites);
        if brio.count <= MAX_SITES_WITHOUT_ROUNDS {
            let rest: SmallVec<[u32; MAX_SITES_WITHOUT_ROUNDS as usize]> =
                (1..=brio.count).filter(|vertex| !seeds.contains(vertex)).collect();
            scheduler.insert_serially(&rest, &|_| seeds[0], &mut built.cavity);
            return built;
        }
        for level in (0..levels).rev() {
            let mut vertices = brio.round(level);
            for seed in seeds {
                if let Ok(place) = vertices.binary_search(&seed) {
                    vertices.remove(place);
                }
            }
            let parent = |vertex| brio.parent(level, vertex);
            scheduler.insert_round(vertices, parent, max_partitions, &mut built.cavity);
        }
        built.cavity.shrink();
        built
    }

    /// The mesh of all rounds but the last, or `None` if there are few sites or those rounds are
    /// collinear. It is built with only its own vertices, so that it takes an eighth of the cache,
    /// and then renumbered.
    fn mesh_of_earlier_rounds(
        predicates: &Predicates<'_, T>,
        sites: &[Site<T>],
        max_partitions: &mut usize,
    ) -> Option<Mesh> {
        let count = Some(sites.len() as u32 - 1).filter(|&count| count > MAX_SITES_IN_CACHE)?;
        let earlier_rounds = Brio { count }.earlier_rounds();
        let sample =
            threads::generate(earlier_rounds.len(), |i| sites[earlier_rounds[i] as usize].clone());
        let Self { mesh, path: None, .. } = Self::build_within(predicates, sample, max_partitions)
        else {
            return None;
        };
        Some(mesh.with_vertices_renumbered(&earlier_rounds, sites.len()))
    }

    /// Makes a triangulation from a mesh that was built elsewhere, as by lifting. `sphere` must
    /// include the ghost, and is `None` if the sites are collinear. A site that is missing from it,
    /// as only wrong answers can cause, is inserted.
    pub(crate) fn adopt(
        predicates: &Predicates<'_, T>,
        sites: Vec<Site<T>>,
        sphere: Option<Mesh>,
    ) -> Self {
        let (mut built, count) = (Self::unlinked(Vec::new()), sites.len());
        (built.sites, built.len) = (sites, count - 1);
        let Some(sphere) = sphere.map(|sphere| sphere.with_outgoing(count)) else {
            built.mesh = Mesh::new(count);
            built.lay_path((1..count as u32).collect());
            return built;
        };
        let (present, missing): (Vec<u32>, Vec<u32>) =
            (0..count as u32).partition(|&vertex| sphere.outgoing_edge(vertex).is_some());
        built.mesh = sphere
            .rearranged(2 * count, present.into_iter().flat_map(Mesh::reserved_triangles), false)
            .with_outgoing(count);
        built.path = None;
        Scheduler::new(predicates, &built.mesh, &built.sites).insert_serially(
            &missing,
            &|_| GHOST,
            &mut built.cavity,
        );
        built
    }

    /// Makes the first triangle, from `first`, a vertex that is far from it in the order, and one
    /// that is not on their line. Returns its corners, or `None` if all sites are collinear.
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
