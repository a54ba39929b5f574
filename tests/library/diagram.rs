//! Diagrams whose answers are known by hand or from a paper.

use std::f64::consts::{PI, TAU};

use equidist::space::models;
use equidist::{
    CurveKind, Euclidean, HalfPlane, L1, LInfinity, PoincareDisk, SiteId, Space, Voronoi,
};

use crate::support::{Point, Topology, assert_close, grid, scatter};

fn indices(sites: impl IntoIterator<Item = SiteId>) -> Vec<usize> {
    sites.into_iter().map(SiteId::index).collect()
}

#[test]
fn no_site_one_site_and_two() {
    let mut diagram = Voronoi::new(Euclidean, [[0; 2]; 0]).unwrap();
    assert!(diagram.is_empty() && diagram.convex_hull().is_empty());
    diagram.insert([1, 1]).unwrap();
    assert_eq!((diagram.edges().count(), diagram.cell(0).unwrap().area()), (0, f64::INFINITY));
    assert_eq!(indices(diagram.convex_hull()), [0]);
    diagram.insert([3, 1]).unwrap();
    let edge = diagram.cell(0).unwrap().edges().next().unwrap().curve();
    assert_eq!((edge.kind(), edge.as_line()), (CurveKind::Line, Some(([2.0, 1.0], [0.0, 1.0]))));
}

#[test]
fn collinear_sites_form_a_path() {
    let diagram = Voronoi::new(Euclidean, [3, 0, 2, 1].map(|i| [i, 2 * i])).unwrap();
    assert_eq!(Topology::of(&diagram).edges, [[0, 2], [1, 3], [2, 3]].into());
    assert_eq!((diagram.vertices().count(), indices(diagram.convex_hull())), (0, vec![0, 1]));
}

#[test]
fn repeats_keep_their_ids() {
    let diagram =
        Voronoi::new(Euclidean, [[0.0, 1.0], [5.0, 5.0], [-0.0, 1.0], [0.0, 1.0]]).unwrap();
    assert_eq!(indices(diagram.duplicates().flat_map(<[_; 2]>::from)), [2, 0, 3, 0]);
    assert_eq!(diagram.cell(2).unwrap().area(), 0.0);
}

#[test]
fn cocircular_sites_give_one_vertex() {
    let circle = grid(11).into_iter().map(|point| point.map(|x| x - 5.0));
    let diagram = Voronoi::new(Euclidean, circle.filter(|[x, y]| x * x + y * y == 25.0)).unwrap();
    let vertices: Vec<_> =
        diagram.vertices().map(|v| (v.position(), v.radius(), v.sites().len())).collect();
    assert_eq!(vertices, [([0.0, 0.0], 5.0, 12)]);
    assert_eq!((diagram.edges().count(), diagram.triangle_indices().len()), (12, 30));
}

#[test]
fn a_tie_leaves_the_greatest_site_off_the_diagonal() {
    let square = Topology::of(&Voronoi::new(Euclidean, grid(2)).unwrap());
    assert_eq!(square.triangles, [[0, 1, 2], [1, 3, 2]].into());
}

#[test]
fn the_hull_of_a_grid_is_its_four_corners() {
    assert_eq!(indices(Voronoi::new(Euclidean, grid(5)).unwrap().convex_hull()), [0, 4, 24, 20]);
}

#[test]
fn onishis_bisectors_never_meet() {
    let sites = [[20.0, 70.0], [10.0, 30.0], [100.0, 10.0]];
    let diagram = Voronoi::new(HalfPlane, sites).unwrap();
    assert!(HalfPlane.circle(sites.map(|site| HalfPlane.site(site).unwrap()).each_ref()).is_none());
    assert_eq!(Topology::of(&diagram).edges, [[0, 1], [0, 2]].into());
    for edge in diagram.edges() {
        assert_eq!(edge.curve().kind(), CurveKind::Arc);
        for [x, y] in edge.curve().ends().map(Option::unwrap) {
            // An ideal point is equally far from two sites when one horocycle at it holds both.
            let [a, b] = edge
                .sites()
                .map(|site| sites[site.index()])
                .map(|[u, v]| ((u - x).powi(2) + v * v) / v);
            assert_eq!(y, 0.0);
            assert_close(a, b, 1e-14);
        }
    }
}

#[test]
fn half_plane_and_disk_have_one_diagram() {
    let sites: Vec<Point> =
        scatter(300, 1).into_iter().map(|[u, v]| [6.0 * u - 3.0, 0.05 + 3.0 * v]).collect();
    let half = Voronoi::new(HalfPlane, &sites).unwrap();
    let disk =
        Voronoi::new(PoincareDisk, sites.into_iter().map(models::half_plane_to_disk)).unwrap();
    assert_eq!(Topology::of(&half), Topology::of(&disk));
    assert_eq!(half.convex_hull(), disk.convex_hull());
    for (a, b) in half.cells().zip(disk.cells()).filter(|pair| pair.0.is_bounded()) {
        assert_close(a.area(), b.area(), 1e-8);
    }
}

/// In the tiling by regular heptagons, three to a corner, each has the area 5π − 7 · 2π/3.
#[test]
fn a_hyperbolic_cell_has_the_area_of_its_angle_defect() {
    let inradius = (0.5 / (PI / 7.0).sin()).acosh();
    let around = (0..7)
        .map(|i| (TAU * f64::from(i) / 7.0).sin_cos())
        .map(|(y, x)| [x, y].map(|v| v * inradius.tanh()));
    let diagram = Voronoi::new(PoincareDisk, [[0.0; 2]].into_iter().chain(around)).unwrap();
    assert_close(diagram.cell(0).unwrap().area(), PI / 3.0, 1e-12);
    let polygons =
        diagram.tiling(&equidist::Clip::default().with_tolerance(1e-7)).unwrap().polygons(0);
    assert_close(Space::<f64>::polygon_area(&PoincareDisk, polygons[0].exterior()), PI / 3.0, 1e-5);
}

#[test]
fn a_refusal_names_the_site_and_the_rule() {
    let messages = [
        Voronoi::new(Euclidean, [[0.0, 0.0], [f64::NAN, 1.0]]).unwrap_err(),
        Voronoi::new(HalfPlane, [[0, 1], [3, 4], [2, 0]]).unwrap_err(),
        Voronoi::new(PoincareDisk, [[0.0, -1.0]]).unwrap_err(),
        equidist::Clip::rectangle([1.0, 0.0], [0.0, 1.0]).unwrap_err(),
    ];
    crate::support::snapshot("errors", &messages.map(|error| error.to_string()).join("\n"));
}

/// A wrapper has no batch filter, so it answers every test singly.
#[test]
fn tests_in_vectors_break_ties_as_single_ones_do() {
    for step in [1.0, 0.1] {
        let sites = crate::support::grid(70).into_iter().map(|site| site.map(|x| x * step));
        let singly =
            Voronoi::new(crate::counting::Counting::new(Euclidean), sites.clone()).unwrap();
        let batched = Voronoi::new(Euclidean, sites).unwrap();
        assert!(batched.triangle_indices() == singly.triangle_indices(), "step {step}");
    }
}

/// The check asks every test singly.
#[test]
fn squares_in_vectors_agree_with_single_ones() {
    let tenths = grid(50).into_iter().map(|site| site.map(|x| 0.1 * x));
    for sites in [scatter(5000, 1), grid(50), tenths.collect()] {
        assert_eq!(Voronoi::new(L1, &sites).unwrap().check_geometry(), Ok(()));
        assert_eq!(Voronoi::new(LInfinity, &sites).unwrap().check_geometry(), Ok(()));
    }
}
