//! Building a triangulation of many sites at once.
//!
//! The sites come in a spatial order and are inserted in rounds, each a random sample eight times
//! as dense as the last (after Amenta, Choi and Rote). Chance keeps the cavities small on any
//! input, and the order keeps the walks short.

use super::Triangulation;
use super::probe::Probe;
use crate::exact::Scalar;
use crate::mesh::{Cavity, Mesh, Territory};
use crate::space::{Site, Space};

/// Each round has 2³ times the sites of the round before.
const GROWTH_BITS: u32 = 3;

/// Which of the vertices `1..=count` go into which round.
///
/// At level `l`, the vertices are cut into blocks of 8ˡ. Each block has a leader, picked by a hash
/// from the leaders of its eight parts. Round `l` has the leaders of that level who lead no higher.
#[derive(Clone, Copy)]
struct Rounds {
    count: u32,
}

impl Rounds {
    /// The level at which one block holds every vertex.
    fn top(self) -> u32 {
        self.count.next_power_of_two().ilog2().div_ceil(GROWTH_BITS)
    }

    fn blocks(self, level: u32) -> u32 {
        self.count.div_ceil(1 << (GROWTH_BITS * level))
    }

    /// The block, one level down, whose leader leads `block`.
    #[inline]
    fn leading_part(self, level: u32, block: u32) -> u32 {
        let hash = (u64::from(block) << 8 | u64::from(level)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = (hash ^ hash >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (block << GROWTH_BITS | (hash >> (64 - GROWTH_BITS)) as u32).min(self.blocks(level - 1) - 1)
    }

    #[inline]
    fn leader(self, level: u32, block: u32) -> u32 {
        1 + (1..=level).rev().fold(block, |block, level| self.leading_part(level, block))
    }

    /// The vertices of one round, in spatial order.
    fn round(self, level: u32) -> impl Iterator<Item = u32> {
        let is_top = level == self.top();
        (0..self.blocks(level))
            .filter(move |&block| {
                is_top || self.leading_part(level + 1, block >> GROWTH_BITS) != block
            })
            .map(move |block| self.leader(level, block))
    }

    fn all(self) -> impl Iterator<Item = u32> {
        (0..=self.top()).rev().flat_map(move |level| self.round(level))
    }
}

impl<T: Scalar> Triangulation<T> {
    /// The triangulation of distinct `sites`, which follow the ghost's placeholder in spatial order.
    pub(crate) fn build(space: &impl Space<T>, sites: Vec<Site<T>>) -> Self {
        let rounds = Rounds { count: sites.len() as u32 - 1 };
        let mut built = Self::unlinked(sites);
        built.len = rounds.count as usize;
        let Some(seeds) = built.first_triangle(space, rounds.all()) else {
            built.lay_path((1..=rounds.count).collect());
            return built;
        };
        built.path = None;
        let (mesh, sites) = (&built.mesh, &built.sites[..]);
        let mut cavity = Cavity::default();
        let mut near = Mesh::room_of(seeds[0])[0];
        for vertex in rounds.all().filter(|vertex| !seeds.contains(vertex)) {
            let probe = Probe { space, mesh, sites, point: &sites[vertex as usize] };
            cavity
                .dig(mesh, probe.locate(near), Territory::ALL, |corners| probe.conflicts(corners));
            near = cavity.fill(mesh, vertex, Mesh::room_of(vertex));
        }
        built
    }

    /// Takes over a triangulated sphere with the ghost, or the lack of one if the sites are on a line.
    /// A site that is missing from the sphere, as only wrong answers can cause, is inserted.
    pub(crate) fn adopt(space: &impl Space<T>, sites: Vec<Site<T>>, sphere: Option<Mesh>) -> Self {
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
        let (mesh, sites) = (&built.mesh, &built.sites[..]);
        for vertex in missing {
            let probe = Probe { space, mesh, sites, point: &sites[vertex as usize] };
            built
                .cavity
                .dig(mesh, probe.locate(0), Territory::ALL, |corners| probe.conflicts(corners));
            built.cavity.fill(mesh, vertex, Mesh::room_of(vertex));
        }
        built
    }

    /// Links the first two vertices with the first that is off their line, if there is one.
    fn first_triangle(
        &self,
        space: &impl Space<T>,
        mut vertices: impl Iterator<Item = u32>,
    ) -> Option<[u32; 3]> {
        let path = [vertices.next()?, vertices.next()?];
        self.mesh.link_step(&path, 0);
        let third = vertices.find(|&vertex| self.leave_line(space, &path, vertex))?;
        Some([path[0], path[1], third])
    }

    /// Links vertices that are all on one line. The mesh must hold nothing but a path among them.
    pub(super) fn lay_path(&mut self, mut path: Vec<u32>) {
        path.sort_unstable_by_key(|&vertex| self.site(vertex));
        (0..path.len()).for_each(|step| self.mesh.link_step(&path, step));
        self.path = Some(path);
    }
}
