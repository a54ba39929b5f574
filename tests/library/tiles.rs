//! Triangles that are found tile by tile, against those of one diagram.

use equidist::{Euclidean, Tile, Voronoi};

use crate::support::{Layout, Point, check, grid, scatter};

/// Halves a box at a random one of its sites, and returns it as a tile with its seam.
fn visit(
    [min, max]: [Point; 2],
    rows: Vec<usize>,
    sites: &[Point],
    depth: u32,
    found: &mut Vec<[usize; 3]>,
) -> (Tile, Vec<usize>) {
    let (tile, mut children, mut given) = (Tile::new(min, max).unwrap(), Vec::new(), rows.clone());
    if depth > 0 && !rows.is_empty() {
        let (axis, mut below, mut above) = (depth as usize % 2, max, min);
        let cut =
            sites[rows[fastrand::Rng::with_seed(rows.len() as u64).usize(..rows.len())]][axis];
        (below[axis], above[axis], given) = (cut, cut, Vec::new());
        let (low, high) = rows.into_iter().partition(|&row| sites[row][axis] < cut);
        for (bounds, rows) in [([min, below], low), ([above, max], high)] {
            let (child, seam) = visit(bounds, rows, sites, depth - 1, found);
            children.push(child);
            given.extend(seam);
        }
    }
    let step = tile.step(given.iter().map(|&row| sites[row]), &children).unwrap();
    found.extend(
        step.triangles().iter().map(|corners| corners.map(|corner| given[corner as usize])),
    );
    (tile, step.seam().iter().map(|&site| given[site as usize]).collect())
}

fn tiles_give_each_triangle_once(Layout(sites): Layout) {
    let canonical = |triangles: Vec<[usize; 3]>| {
        let mut turned: Vec<_> = triangles
            .into_iter()
            .map(|[a, b, c]| [a, b, c].min([b, c, a]).min([c, a, b]))
            .collect();
        turned.sort_unstable();
        turned
    };
    let whole = canonical(
        Voronoi::new(Euclidean, &sites)
            .unwrap()
            .triangles()
            .map(|corners| corners.map(|site| site.index()))
            .collect(),
    );
    for depth in [0, 1, 3, 6] {
        let mut found = Vec::new();
        visit(
            [[f64::NEG_INFINITY; 2], [f64::INFINITY; 2]],
            (0..sites.len()).collect(),
            &sites,
            depth,
            &mut found,
        );
        assert_eq!(canonical(found), whole);
    }
}

#[test]
fn tiles_give_the_triangles_of_one_diagram() {
    check(100, tiles_give_each_triangle_once as fn(Layout));
    let lake =
        scatter(3000, 1).into_iter().filter(|[x, y]| (x - 0.5).hypot(y - 0.5) > 0.3).collect();
    // The circles of a lattice on its corners touch the borders of the tiles.
    let diamonds = grid(30).into_iter().map(|[x, y]| [x + y, x - y]).collect();
    let scaled =
        |unit: f64| scatter(300, 2).into_iter().map(|point| point.map(|x| x * unit)).collect();
    [lake, diamonds, [grid(25), grid(9)].concat(), scaled(1e-300), scaled(1e300)]
        .map(Layout)
        .into_iter()
        .for_each(tiles_give_each_triangle_once);
}

#[test]
fn a_seam_is_a_small_part_of_a_tile_and_a_stray_site_is_refused() {
    let tile = Tile::new([0.0; 2], [1.0; 2]).unwrap();
    assert!(tile.step(scatter(10_000, 1), &[]).unwrap().seam().len() < 1000);
    assert!(
        tile.step([[0.5, 0.5], [2.0, 0.5]], &[]).unwrap_err().to_string().starts_with("site 1")
    );
}
