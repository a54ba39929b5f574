//! The areas of clipped cells add up to the region's, which has a formula.

use std::f64::consts::PI;

use equidist::{Clip, HalfPlane, PoincareDisk, Polygon, Regions, Sphere, Voronoi};

use crate::support::{assert_close, scatter};

#[test]
fn cells_on_the_sphere_add_up_to_their_zone() {
    let diagram = Voronoi::new(
        Sphere,
        scatter(300, 1).into_iter().map(|[u, v]| [360.0 * u, 180.0 * v - 90.0]),
    )
    .unwrap();
    let total = |clip: Clip| diagram.measures(&clip).unwrap().areas().iter().sum::<f64>();
    assert_close(total(Clip::default()), 4.0 * PI, 1e-13);
    assert_close(
        total(Clip::rectangle([90.0, -30.0], [270.0, 90.0]).unwrap().with_tolerance(1.0)),
        1.5 * PI,
        1e-6,
    );
    let corners = |size: f64| vec![[-size, -size], [size, -size], [size, size], [-size, size]];
    let zone = |size: f64| 4.0 * size.to_radians() * size.to_radians().sin();
    assert_close(
        total(Clip::polygons([Polygon::new(corners(70.0), vec![corners(0.5)])]).unwrap()),
        zone(70.0) - zone(0.5),
        1e-6,
    );
}

#[test]
fn hyperbolic_cells_are_infinite_only_where_the_clip_lets_them_reach_the_rim() {
    let star = Voronoi::new(
        PoincareDisk,
        [[0.0, 0.0], [0.3, 0.0], [0.0, 0.3], [-0.3, 0.0], [0.0, -0.3], [0.0, 0.0]],
    )
    .unwrap();
    let whole = star.measures(&Clip::default()).unwrap();
    assert!(
        whole
            .areas()
            .iter()
            .map(|area| area.is_finite())
            .eq([true, false, false, false, false, true])
    );
    assert!(
        whole.neighbors(0).eq(1..5) && whole.neighbors(5).len() + whole.neighbors(9).len() == 0
    );
    let (sites, clip) = (scatter(20, 1), Clip::rectangle([0.0, 0.25], [1.0, 0.5]).unwrap());
    for measures in [
        Voronoi::new(HalfPlane, &sites).unwrap().measures(&clip),
        Regions::order(HalfPlane, &sites, 2).unwrap().measures(&clip),
    ] {
        assert_close(measures.unwrap().areas().iter().sum(), 1.0 / 0.25 - 1.0 / 0.5, 1e-6);
    }
}
