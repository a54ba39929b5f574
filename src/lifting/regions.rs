//! Farthest-site, order-k and power diagrams as users see them.

use std::fmt;

use super::dual::MosaicDual;
use super::lifted_sites::distinct;
use super::mosaic::Mosaic;
use super::power::Weighted;
use super::space_sites::SpaceSites;
use crate::cells::{Clip, Dual, Measurable, Measures, Owner, Subdivision, Tiling};
use crate::error::Error;
use crate::exact::{Number, Scalar};
use crate::ids::SiteId;
use crate::mesh::NONE;
use crate::point::{Coordinates, collect, stored};
use crate::shape::{Curve, Point};
use crate::space::Lift;

/// An order-k diagram may take this many steps, which is k² times the sites, and list this many sites.
const MAX_WORK: u64 = 250_000_000;

/// A diagram that comes from lifting: farthest-site, order-k or power. All are exact in an exact space.
///
/// In a farthest-site or a power diagram, region `i` belongs to input `i` and may be empty. An order-k
/// diagram has only regions that are not empty, sorted by their sites.
///
/// ```
/// use equidist::{Clip, Euclidean, Regions};
///
/// let pairs = Regions::order(Euclidean, [[0, 0], [2, 0], [4, 0]], 2)?;
/// let sites: Vec<Vec<usize>> = pairs.iter().map(|region| region.sites().map(|site| site.index()).collect()).collect();
/// assert_eq!(sites, [[0, 1], [1, 2]]);
///
/// let tiling = pairs.tiling(&Clip::rectangle([0.0, 0.0], [5.0, 1.0])?)?;
/// assert_eq!(tiling.polygons(1)[0].area(), 3.0);
/// # Ok::<(), equidist::Error>(())
/// ```
#[doc(alias("power_diagram", "Laguerre", "higher_order_voronoi"))]
pub struct Regions {
    dual: MosaicDual,
    /// By region: its corner of the mosaic, or [`NONE`] if it is empty.
    corners: Vec<u32>,
    /// By corner: its region, or [`NONE`].
    regions: Vec<u32>,
    /// Each input that repeats an earlier one, with that one, in order.
    repeats: Vec<(u32, u32)>,
    /// For order k: k, and the sites of each region in a row.
    sets: Option<(usize, Vec<u32>)>,
}

fn repeats(firsts: &[u32], places: &[u32]) -> Vec<(u32, u32)> {
    (0..)
        .zip(places)
        .map(|(input, &place)| (input, firsts[place as usize]))
        .filter(|pair| pair.0 != pair.1)
        .collect()
}

impl Regions {
    /// The farthest-site diagram. Only corners of the sites' convex hull have a region.
    ///
    /// # Errors
    ///
    /// As for [`Voronoi::new`](crate::Voronoi::new).
    pub fn farthest<T: Scalar, P: Coordinates<Scalar = T>>(
        space: impl Lift<T> + Send + 'static,
        sites: impl IntoIterator<Item = P>,
    ) -> Result<Self, Error> {
        check_whole(space.domain())?;
        let (space_sites, firsts, places) = SpaceSites::new(space, sites)?;
        let mosaic = Mosaic::farthest(&space_sites);
        Ok(Self::by_input(
            MosaicDual::new(Box::new(space_sites), mosaic),
            &firsts,
            places.len(),
            repeats(&firsts, &places),
        ))
    }

    /// The power diagram of the Euclidean plane, from pairs of a site and its weight. A point belongs to
    /// the site with the least squared distance minus weight. A site that never has that is hidden.
    ///
    /// ```
    /// let diagram = equidist::Regions::power([([0, 0], 9), ([1, 0], 0), ([2, 0], 9)])?;
    /// assert!(diagram.iter().map(|region| region.is_empty()).eq([false, true, false]));
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a coordinate or a weight is not finite, or there are over 500 million sites.
    pub fn power<T: Scalar, P: Coordinates<Scalar = T>>(
        sites: impl IntoIterator<Item = (P, T)>,
    ) -> Result<Self, Error> {
        let all = collect(sites, |(point, weight)| {
            let [x, y] = point.coordinates();
            stored([x, y, weight])
        })?;
        let by_place = |a: usize, b: usize| {
            all[a][0].compare(&all[b][0]).then_with(|| all[a][1].compare(&all[b][1]))
        };
        let heavier = |a: usize, b: usize| all[b][2].compare(&all[a][2]);
        let (firsts, places) = distinct(
            all.iter().map(|site| site[0].to_f64()),
            |a, b| by_place(a, b).then_with(|| heavier(a, b)),
            |a, b| by_place(a, b).is_eq(),
        );
        let mut repeats = repeats(&firsts, &places);
        repeats.retain(|&(input, first)| heavier(input as usize, first as usize).is_eq());
        let weighted = Weighted(
            firsts
                .iter()
                .map(|&input| all[input as usize].clone())
                .map(|[x, y, weight]| ([x, y], weight))
                .collect(),
        );
        let mosaic = Mosaic::nearest(&weighted);
        Ok(Self::by_input(MosaicDual::new(Box::new(weighted), mosaic), &firsts, all.len(), repeats))
    }

    fn by_input(dual: MosaicDual, firsts: &[u32], inputs: usize, repeats: Vec<(u32, u32)>) -> Self {
        let (mut corners, mut regions) = (vec![NONE; inputs], vec![NONE; firsts.len() + 1]);
        for (corner, &input) in (0..).zip(firsts) {
            if dual.edges(corner).next().is_some() {
                (corners[input as usize], regions[corner as usize]) = (corner, input);
            }
        }
        // No region has an edge if there is only one, or after wrong answers. It then covers all.
        if let Some(&input) = firsts.first().filter(|_| regions.iter().all(|&input| input == NONE))
        {
            (corners[input as usize], regions[0]) = (0, input);
        }
        Self { dual, corners, regions, repeats, sets: None }
    }

    /// The order-k diagram: one region for each set of `k` sites that are the nearest to some area.
    /// Equal sites count as one. It takes O(k² n) time, and the result lists as many sites.
    ///
    /// # Errors
    ///
    /// As for [`Voronoi::new`](crate::Voronoi::new); unless `k` is from 1 to one less than the number
    /// of distinct sites; or if k² n is over 250 million, or the result would list over 500 million sites.
    pub fn order<T: Scalar, P: Coordinates<Scalar = T>>(
        space: impl Lift<T> + Send + 'static,
        sites: impl IntoIterator<Item = P>,
        k: usize,
    ) -> Result<Self, Error> {
        check_whole(space.domain())?;
        let (space_sites, firsts, places) = SpaceSites::new(space, sites)?;
        let count = firsts.len() as u32;
        if !(1..firsts.len()).contains(&k) {
            return Err(Error::parameter(
                "the order",
                k,
                format!("at least 1, and less than the {count} distinct sites"),
            ));
        }
        let steps = u64::from(Mosaic::orders_to_build(count, k as u32));
        Error::check_limit(
            "steps (the order squared, times the sites)",
            steps.pow(2).saturating_mul(count.into()),
            MAX_WORK.max(count.into()),
        )?;
        let mosaic = Mosaic::of_order(&space_sites, k as u32)?;
        let mut dual = MosaicDual::new(Box::new(space_sites), mosaic);
        dual.holds_sites = k == 1;
        Self::by_set(dual, &firsts, k, repeats(&firsts, &places))
    }

    fn by_set(
        dual: MosaicDual,
        firsts: &[u32],
        k: usize,
        repeats: Vec<(u32, u32)>,
    ) -> Result<Self, Error> {
        let mut regions = vec![NONE; dual.mosaic.corner_count(&*dual.lifted_sites)];
        let (mut found, mut sets) = (Vec::new(), Vec::new());
        for corner in
            (0..regions.len() as u32).filter(|&corner| dual.edges(corner).next().is_some())
        {
            let Some(sites) = dual.mosaic.sites(corner, firsts.len() as u32) else { continue };
            if sites.len() != k {
                return Err(Error::Inconsistent {});
            }
            sets.extend(sites.into_iter().map(|site| firsts[site as usize]));
            sets[found.len() * k..].sort_unstable();
            found.push(corner);
            Error::check_limit(
                "entries in the regions' lists of sites",
                sets.len() as u64,
                2 * MAX_WORK,
            )?;
        }
        if found.is_empty() {
            return Err(Error::Inconsistent {});
        }
        // Sorting by the first two sites reads no set, and mostly decides the order.
        let set = |place: u32| &sets[place as usize * k..][..k];
        let key = |set: &[u32]| u64::from(set[0]) << 32 | u64::from(set[1 % k]);
        let mut order: Vec<(u64, u32)> = sets.chunks(k).map(key).zip(0..).collect();
        order.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| set(a.1).cmp(set(b.1))));
        let corners: Vec<u32> = order.iter().map(|entry| found[entry.1 as usize]).collect();
        (0..).zip(&corners).for_each(|(region, &corner)| regions[corner as usize] = region);
        let sorted = order.iter().flat_map(|entry| set(entry.1)).copied().collect();
        Ok(Self { dual, corners, regions, repeats, sets: Some((k, sorted)) })
    }

    /// The number of regions.
    pub fn len(&self) -> usize {
        self.corners.len()
    }

    /// Whether there are no regions.
    pub fn is_empty(&self) -> bool {
        self.corners.is_empty()
    }

    /// The regions, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Region<'_>> {
        (0..self.len()).map(|index| Region { diagram: self, index })
    }

    /// Each site that repeats an earlier one, with that one.
    pub fn duplicates(&self) -> impl Iterator<Item = (SiteId, SiteId)> {
        self.repeats.iter().map(|&(input, first)| (SiteId(input), SiteId(first)))
    }

    /// The picture of each border between two regions, once.
    pub fn borders(&self) -> impl Iterator<Item = Curve> {
        let (dual, mesh) = (&self.dual, &self.dual.mosaic.mesh);
        let sides = self
            .corners
            .iter()
            .filter(|&&corner| corner != NONE)
            .flat_map(|&corner| dual.edges(corner));
        sides.filter(|&side| side < mesh.twin(side)).map(|side| dual.curve(side))
    }

    /// The regions as polygons, cut to `clip` and to the space's domain. Cell `i` is region `i`.
    ///
    /// # Errors
    ///
    /// As for [`Voronoi::tiling`](crate::Voronoi::tiling).
    pub fn tiling(&self, clip: &Clip) -> Result<Tiling<'_>, Error> {
        Tiling::new(Box::new(RegionTiles { diagram: self }), None, clip)
    }

    /// The area of each region inside `clip`, in the space's own measure, and its neighbours.
    ///
    /// # Errors
    ///
    /// As for [`Voronoi::tiling`](crate::Voronoi::tiling).
    pub fn measures(&self, clip: &Clip) -> Result<Measures, Error> {
        let neighbors = |index| Region { diagram: self, index }.neighbors();
        let cells = Measurable {
            tiling: &|clip| self.tiling(clip),
            polygon_area: &|ring| self.dual.lifted_sites.polygon_area(ring),
            cell_area: &|_| None,
            neighbors: &|index| neighbors(index).map(|region| region.index as u32).collect(),
        };
        Measures::new(&cells, clip)
    }

    fn set(&self, region: usize) -> Option<&[u32]> {
        self.sets.as_ref().map(|(k, sets)| &sets[region * k..][..*k])
    }
}

impl fmt::Debug for Regions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Regions").field("len", &self.len()).finish_non_exhaustive()
    }
}

/// One of some [`Regions`].
#[derive(Clone, Copy, Debug)]
pub struct Region<'a> {
    diagram: &'a Regions,
    index: usize,
}

impl<'a> Region<'a> {
    /// The region's position in [`Regions::iter`], and in its tiling.
    pub fn index(self) -> usize {
        self.index
    }

    /// Whether the region has no edge and no area.
    pub fn is_empty(self) -> bool {
        self.diagram.corners[self.index] == NONE
    }

    /// The one site that the region belongs to, or in an order-k diagram its k sites in increasing order.
    pub fn sites(self) -> impl Iterator<Item = SiteId> + 'a {
        let set = self.diagram.set(self.index);
        set.into_iter()
            .flatten()
            .copied()
            .chain(set.is_none().then_some(self.index as u32))
            .map(SiteId)
    }

    /// The regions that share an edge with this one, counter-clockwise.
    pub fn neighbors(self) -> impl Iterator<Item = Self> + 'a {
        let Regions { dual, corners, regions, .. } = self.diagram;
        let sides = Some(corners[self.index])
            .filter(|&corner| corner != NONE)
            .into_iter()
            .flat_map(|corner| dual.edges(corner));
        let beyond = sides.map(|side| regions[dual.mosaic.mesh.target(side) as usize]);
        beyond
            .filter(|&region| region != NONE)
            .map(move |region| Self { index: region as usize, ..self })
    }
}

/// One tile for each corner of the mosaic.
struct RegionTiles<'a> {
    diagram: &'a Regions,
}

impl Subdivision for RegionTiles<'_> {
    fn dual(&self) -> &dyn Dual {
        &self.diagram.dual
    }

    fn tile_at(&self, vertex: u32) -> u32 {
        if self.diagram.regions[vertex as usize] == NONE { NONE } else { vertex }
    }

    fn contains(&self, tile: u32, point: Point) -> bool {
        self.diagram.regions[tile as usize] != NONE && self.diagram.dual.contains(tile, point)
    }

    fn cell_count(&self) -> usize {
        self.diagram.len()
    }

    fn tile_of(&self, cell: usize) -> Option<u32> {
        Some(self.diagram.corners[cell]).filter(|&corner| corner != NONE)
    }

    fn cell_of(&self, tile: u32) -> usize {
        self.diagram.regions[tile as usize] as usize
    }

    fn owner(&self, cell: usize) -> Owner<'_> {
        let repeats = &self.diagram.repeats;
        match (
            self.diagram.set(cell),
            repeats.binary_search_by_key(&cell, |repeat| repeat.0 as usize),
        ) {
            (Some(set), _) => Owner::Inputs(set),
            (None, Ok(place)) => Owner::Repeat(repeats[place].1),
            (None, Err(_)) => Owner::Input,
        }
    }
}

/// Only the edges of nearest sites are sure to meet a part of a space where those sites do.
fn check_whole(domain: crate::Domain) -> Result<(), Error> {
    if domain.has_border {
        return Err(Error::parameter(
            "the space",
            "a part of another",
            "a whole one; clip its regions instead",
        ));
    }
    Ok(())
}
