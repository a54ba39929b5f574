//! Brute-force checks, which know only a geometry's definition.

use std::collections::{BTreeSet, HashMap};

use equidist::{Clip, Polygon, Space, Tiling, Voronoi};

use crate::geometries::{Diagram, Geometry};
use crate::support::{Point, assert_close, scatter};

/// Distances that agree this closely count as equal.
pub const SLACK: f64 = 1e-7;

/// The distance from a point of the picture to each site.
pub fn distances(space: &dyn Geometry, sites: &[Point], picture: Point) -> Vec<f64> {
    sites.iter().map(|&site| space.metric(site, space.unpicture(picture))).collect()
}

/// The sites that are nearest to a point of the picture, ties included.
pub fn nearest(space: &dyn Geometry, sites: &[Point], picture: Point) -> BTreeSet<usize> {
    let distances = distances(space, sites, picture);
    let least = distances.iter().copied().fold(f64::INFINITY, f64::min);
    (0..sites.len()).filter(|&i| distances[i] <= least * (1.0 + SLACK) + SLACK).collect()
}

/// Every vertex is nearest to all its sites, and every circle that is plainly empty is a vertex.
pub fn verify_vertices(diagram: &Diagram<'_>, sites: &[Point]) {
    let space = *diagram.space();
    let mut found = BTreeSet::new();
    for vertex in diagram.vertices() {
        let own: BTreeSet<usize> = vertex.sites().iter().map(|site| site.index()).collect();
        if vertex.radius() < 1e4 {
            assert!(own.is_subset(&nearest(space, sites, vertex.position())), "vertex of {own:?}");
        }
        found.insert(own);
    }
    let count = sites.len();
    for triple in (0..count).flat_map(|a| (0..a).flat_map(move |b| (0..b).map(move |c| [a, b, c])))
    {
        let [a, b, c] = triple.map(|i| diagram.cell(i).unwrap().site());
        if let Some(circle) = space.circle([a, b, c]).filter(|circle| circle.radius() < 1e4) {
            let triple = BTreeSet::from(triple);
            let is_empty =
                space.period().is_none() && nearest(space, sites, circle.center()) == triple;
            assert!(!is_empty || found.contains(&triple), "no vertex of {triple:?}");
        }
    }
}

/// The corners of each flattened edge are nearest to both its sites.
pub fn verify_edges(diagram: &Diagram<'_>, sites: &[Point]) {
    let space = *diagram.space();
    for edge in diagram.edges() {
        let pair = edge.sites().map(|site| site.index());
        assert_eq!(diagram.edge(edge.reversed().id()).unwrap().id(), edge.id());
        for vertex in edge.vertices().into_iter().flatten() {
            assert!(edge.sites().iter().all(|site| vertex.sites().contains(site)));
        }
        for line in edge.curve().flatten(space.view()[0], space.view()[1], 0.01).unwrap() {
            // The ends may have been cut from a chord.
            for &corner in line[1..line.len() - 1]
                .iter()
                .filter(|&&corner| diagram.space().domain().contains(corner))
            {
                let nearest = nearest(*diagram.space(), sites, corner);
                assert!(
                    pair.iter().all(|site| nearest.contains(site)),
                    "edge {pair:?} at {corner:?}"
                );
            }
        }
    }
}

fn sides(ring: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    (0..ring.len()).map(|i| [ring[i], ring[(i + 1) % ring.len()]])
}

fn turn(corners: [Point; 3]) -> i8 {
    let [a, b, c] = corners.map(|[x, y]| robust::Coord { x, y });
    robust::orient2d(a, b, c).partial_cmp(&0.0).unwrap() as i8
}

/// No ring crosses or touches itself, and no side is used twice in one direction. Returns the
/// sides that no neighbour shares bit for bit.
pub fn unshared_sides(tiling: &Tiling<'_>) -> Vec<[Point; 2]> {
    let bits = |side: [Point; 2]| side.map(|end| end.map(f64::to_bits));
    let mut all = HashMap::new();
    for ring in tiling.iter().flatten().collect::<Vec<_>>().iter().flat_map(Polygon::rings) {
        let corners: BTreeSet<_> = ring.iter().map(|corner| corner.map(f64::to_bits)).collect();
        assert!(corners.len() == ring.len() && ring.len() >= 3, "a ring touches itself: {ring:?}");
        for (i, [a, b]) in sides(ring).enumerate() {
            assert!(
                all.insert(bits([a, b]), [a, b]).is_none(),
                "two cells have the side {a:?} {b:?}"
            );
            let crosses = |[c, d]: [Point; 2]| {
                turn([a, b, c]) * turn([a, b, d]) < 0 && turn([c, d, a]) * turn([c, d, b]) < 0
            };
            assert!(!sides(ring).take(i.min(60)).any(crosses), "a ring crosses itself: {ring:?}");
        }
    }
    all.values().copied().filter(|&[a, b]| !all.contains_key(&bits([b, a]))).collect()
}

/// The polygons are valid, share their sides, and cover the tiling's box once.
pub fn verify_cover(tiling: &Tiling<'_>) {
    let [min, max] = tiling.bounds();
    for [a, b] in unshared_sides(tiling) {
        let on_box = (0..2).any(|i| a[i] == b[i] && (a[i] == min[i] || a[i] == max[i]));
        assert!(on_box, "the side {a:?} {b:?} is not shared");
    }
    assert_close(tiling.area(), (max[0] - min[0]) * (max[1] - min[1]), 1e-9);
}

/// Each of some random points is in one cell, which `owns` it or a point within the tolerance.
pub fn verify_owners(tiling: &Tiling<'_>, owns: impl Fn(usize, Point) -> bool) {
    let ([min, max], cells) = (tiling.bounds(), tiling.iter().collect::<Vec<_>>());
    for unit in scatter(60, cells.len() as u64) {
        let [x, y] = [0, 1].map(|i| min[i] + unit[i] * (max[i] - min[i]));
        let holds = |&cell: &usize| cells[cell].iter().any(|polygon| polygon.contains([x, y]));
        let holders: Vec<usize> = (0..cells.len()).filter(holds).collect();
        assert_eq!(holders.len(), 1, "{:?} is in {holders:?}", [x, y]);
        let step = 2.0 * tiling.tolerance();
        let mut near = crate::support::grid(3)
            .into_iter()
            .map(|[i, j]| [x + step * (i - 1.0), y + step * (j - 1.0)]);
        assert!(near.any(|point| owns(holders[0], point)), "{:?} is not for {holders:?}", [x, y]);
    }
}

pub fn view(space: &dyn Geometry) -> Clip {
    Clip::rectangle(space.view()[0], space.view()[1]).unwrap()
}

pub fn verify_cells(diagram: &Diagram<'_>, sites: &[Point]) {
    let space = *diagram.space();
    let tiling = diagram.tiling(&view(space)).unwrap();
    assert_eq!(tiling.len(), sites.len());
    if !sites.is_empty() {
        verify_cover(&tiling);
        verify_owners(&tiling, |cell, point| {
            nearest(*diagram.space(), sites, point).contains(&cell)
        });
    }
}

/// A cell that the view holds whole has the area of its polygons.
pub fn verify_areas(diagram: &Diagram<'_>) {
    let (space, [min, max]) = (*diagram.space(), diagram.space().view());
    let tiling = diagram.tiling(&view(space).with_tolerance(2e-5 * (max[0] - min[0]))).unwrap();
    let [low, high] = space.domain().bounds();
    let is_cut = |corner: &Point| {
        (0..2).any(|i| {
            [min[i], max[i]].contains(&corner[i]) && ![low[i], high[i]].contains(&corner[i])
        })
    };
    for (cell, polygons) in diagram.cells().zip(tiling.iter()) {
        let rings = || polygons.iter().flat_map(Polygon::rings);
        if !rings().flatten().any(is_cut) {
            assert_close(rings().map(|ring| space.polygon_area(ring)).sum(), cell.area(), 5e-3);
        }
    }
}

/// Each site is in its own cell, unless it is outside the tiling's box or has the same picture as another.
pub fn verify_own_cells<S: Space>(diagram: &Voronoi<S>, tiling: &Tiling<'_>) {
    let ([min, max], mut counts) = (tiling.bounds(), HashMap::new());
    let cells = || diagram.cells().filter(|cell| cell.duplicate_of().is_none());
    cells().for_each(|cell| *counts.entry(cell.position().map(f64::to_bits)).or_insert(0) += 1);
    for (site, at) in cells().map(|cell| (cell.id(), cell.position())) {
        if counts[&at.map(f64::to_bits)] == 1 && (0..2).all(|i| min[i] < at[i] && at[i] < max[i]) {
            let is_held = tiling.polygons(site).iter().any(|polygon| polygon.contains(at));
            assert!(is_held, "site {site} at {at:?} is not in its cell");
        }
    }
}
