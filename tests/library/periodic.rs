//! Periodic spaces with so many sites that only a thin halo is copied, against the plane with all the copies.

use std::collections::BTreeSet;

use equidist::{Clip, Cylinder, Euclidean, Polygon, Space, Torus, Voronoi, relax_in};

use crate::oracle::verify_cover;
use crate::support::{Point, assert_close, grid, rotated, scatter};

fn assert_as_in_the_plane(diagram: &Voronoi<&dyn Space>) {
    let (ids, sites): (Vec<usize>, Vec<Point>) =
        diagram.cells().map(|cell| (cell.id().index(), cell.position())).unzip();
    let [across, up] = diagram
        .space()
        .periods()
        .map(|period| period.map_or(vec![0.0], |period| vec![0.0, period, -period]));
    let shifts = across.iter().flat_map(|&x| up.iter().map(move |&y| [x, y]));
    let plane = Voronoi::new(
        Euclidean,
        shifts.flat_map(|[x, y]| sites.iter().map(move |site| [site[0] + x, site[1] + y])),
    )
    .unwrap();
    let own =
        plane.triangles().filter(|corners| corners.iter().any(|site| site.index() < ids.len()));
    let expected: BTreeSet<_> =
        own.map(|corners| rotated(corners.map(|site| ids[site.index() % ids.len()]))).collect();
    assert_eq!(
        diagram
            .triangles()
            .map(|corners| rotated(corners.map(|site| site.index())))
            .collect::<BTreeSet<_>>(),
        expected
    );
    let tiling = diagram.tiling(&Clip::default()).unwrap();
    verify_cover(&tiling);
    if diagram.space().periods()[1].is_some() {
        for (i, &id) in ids.iter().enumerate() {
            assert_close(
                tiling.polygons(id).iter().map(Polygon::area).sum(),
                plane.cell(i).unwrap().area(),
                1e-9,
            );
        }
    }
}

#[test]
fn the_halo_has_every_copy_that_matters_before_and_after_edits() {
    let spaces: [&dyn Space; 2] = [&Torus::new(1.0, 0.75).unwrap(), &Cylinder::new(1.0).unwrap()];
    let hollow = scatter(4000, 2)
        .into_iter()
        .filter(|site| (site[0] - 0.1).hypot(site[1] - 0.1) > 0.3)
        .collect();
    let cluster = scatter(3000, 3).into_iter().map(|site| site.map(|x| 0.3 + 0.01 * x)).collect();
    let lattice = grid(64)
        .into_iter()
        .filter(|site| site[1] < 48.0)
        .map(|site| site.map(|x| x / 64.0))
        .collect();
    for sites in [scatter(4000, 1), hollow, cluster, lattice] {
        for space in spaces {
            let mut diagram = Voronoi::new(space, &sites).unwrap();
            assert_as_in_the_plane(&diagram);
            // This opens a band along the seam, so that sites deep inside come to be neighbours across it.
            (0..sites.len())
                .filter(|&i| !(0.15..0.9).contains(&sites[i][0]))
                .for_each(|i| assert!(diagram.remove(i)));
            scatter(20, 4).into_iter().for_each(|site| assert!(diagram.insert(site).is_ok()));
            assert_as_in_the_plane(&diagram);
        }
    }
}

#[test]
fn a_torus_has_twice_as_many_triangles_as_sites_and_any_period() {
    for (count, width, height) in
        [(1, 1.0, 1.0), (2, 0.1, 0.3), (3, 1e-150, 3e-150), (7, 1e150, 1e149), (50, 1e3, 0.7)]
    {
        let sites = scatter(count, 1)
            .into_iter()
            .map(|[u, v]| [(5.0 * u - 2.0) * width, (5.0 * v - 2.0) * height]);
        let diagram = Voronoi::new(Torus::new(width, height).unwrap(), sites).unwrap();
        assert_eq!(diagram.triangles().count(), 2 * count);
        assert_close(diagram.cells().map(|cell| cell.area() / width / height).sum(), 1.0, 1e-9);
        assert_close(diagram.tiling(&Clip::default()).unwrap().area() / width / height, 1.0, 1e-9);
    }
}

#[test]
fn one_site_has_all_of_a_torus_and_the_farthest_point_is_opposite() {
    let diagram = Voronoi::new(Torus::new(6.0, 8.0).unwrap(), [[1, 1]]).unwrap();
    assert_eq!(diagram.tiling(&Clip::default()).unwrap().polygons(0).len(), 1);
    let circle = diagram.largest_empty_circle().unwrap().unwrap();
    assert_eq!((circle.center(), circle.radius()), ([4.0, 5.0], 5.0));
    let corner = Clip::rectangle([5.0, 7.0], [7.0, 9.0]).unwrap();
    assert_eq!(diagram.tiling(&corner).unwrap().polygons(0).len(), 4);
}

#[test]
fn relaxed_sites_spread_across_the_seam() {
    // The first cell runs from 7 round to 2, and the second on to 7.
    let sites =
        relax_in(Torus::new(10.0, 1.0).unwrap(), [[1.0, 0.2], [3.0, 0.2]], &Clip::default(), 1)
            .unwrap();
    sites
        .concat()
        .into_iter()
        .zip([9.5, 0.2, 4.5, 0.2])
        .for_each(|(found, expected)| assert_close(found, expected, 1e-12));
}
