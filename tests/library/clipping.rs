//! Cells cut to outlines.

use std::f64::consts::TAU;

use equidist::{Clip, Euclidean, Polygon};

use crate::every_space::build;
use crate::geometries::{Diagram, Geometry};
use crate::oracle::{nearest, unshared_sides};
use crate::support::{Point, assert_close, grid, scatter, snapshot};

fn polygon(rings: &[&[Point]], place: impl Fn(Point) -> Point) -> Polygon {
    let mut rings = rings.iter().map(|ring| ring.iter().copied().map(&place).collect());
    Polygon::new(rings.next().unwrap(), rings.collect())
}

/// The cells have the outline's area, and only its length of border is not shared.
fn verify(diagram: &Diagram<'_>, sites: &[Point], outline: &[Polygon]) {
    let tiling = diagram.tiling(&Clip::polygons(outline.iter().cloned()).unwrap()).unwrap();
    assert_close(tiling.area(), outline.iter().map(Polygon::area).sum(), 1e-9);
    let rings = outline.iter().flat_map(Polygon::rings);
    let border: f64 = rings
        .flat_map(|ring| {
            (0..ring.len()).map(|i| Euclidean.metric(ring[i], ring[(i + 1) % ring.len()]))
        })
        .sum();
    assert_close(
        unshared_sides(&tiling).into_iter().map(|[a, b]| Euclidean.metric(a, b)).sum(),
        border,
        1e-9,
    );
    let ([min, max], cells, step) =
        (tiling.bounds(), tiling.iter().collect::<Vec<_>>(), 2.0 * tiling.tolerance());
    for [x, y] in
        scatter(40, 1).into_iter().map(|unit| [0, 1].map(|i| min[i] + unit[i] * (max[i] - min[i])))
    {
        let holder =
            cells.iter().position(|cell| cell.iter().any(|polygon| polygon.contains([x, y])));
        assert_eq!(holder.is_some(), outline.iter().any(|polygon| polygon.contains([x, y])));
        let mut near =
            grid(3).into_iter().map(|[i, j]| [x + step * (i - 1.0), y + step * (j - 1.0)]);
        assert!(holder.is_none_or(|holder| {
            near.any(|point| nearest(*diagram.space(), sites, point).contains(&holder))
        }));
    }
}

pub fn cells_fill_any_outline(space: &dyn Geometry, layout: &[Point]) {
    let place = |point: Point| {
        [0, 1].map(|i| {
            space.view()[0][i] + (space.view()[1][i] - space.view()[0][i]) * point[i] / 26.0
        })
    };
    let comb: &[Point] = &[
        [1.0, 1.0],
        [20.0, 1.0],
        [20.0, 25.0],
        [14.0, 25.0],
        [14.0, 9.5],
        [10.0, 9.5],
        [12.0, 24.0],
        [1.0, 20.0],
    ];
    let hole: &[Point] = &[[3.0, 3.0], [9.0, 3.0], [9.0, 13.0], [3.0, 13.0]];
    let island: &[Point] = &[[4.0, 4.0], [4.0, 12.0], [8.0, 8.0]];
    let (diagram, sites) = build(space, layout);
    if !sites.is_empty() {
        verify(&diagram, &sites, &[polygon(&[comb, hole], place), polygon(&[island], place)]);
    }
}

#[test]
fn many_cells_fill_a_jagged_outline() {
    let sites = scatter(6000, 1);
    let corners = scatter(700, 2).into_iter().zip(0..).map(|([u, _], i)| {
        let (sin, cos) = (TAU * f64::from(i) / 700.0).sin_cos();
        [cos, sin].map(|x| 0.5 + (0.35 + 0.1 * u) * x)
    });
    verify(
        &Diagram::new(&Euclidean, &sites).unwrap(),
        &sites,
        &[Polygon::new(corners.collect(), vec![])],
    );
}

#[test]
fn holes_and_islands_within_one_of_many_cells_are_kept() {
    let (sites, corners) = (scatter(12_000, 1), [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    let square =
        |[x, y]: Point, side: f64| corners.map(|[u, v]| [x + side * u, y + side * v]).to_vec();
    let specks = |corner: f64| {
        scatter(8, 2).into_iter().map(move |at| square(at.map(|x| corner + 0.3 * x), 1e-4))
    };
    let mut outline = vec![Polygon::new(square([0.1; 2], 0.4), specks(0.15).collect())];
    outline.extend(specks(0.6).map(|ring| Polygon::new(ring, vec![])));
    verify(&Diagram::new(&Euclidean, &sites).unwrap(), &sites, &outline);
}

#[test]
fn an_invalid_outline_says_where() {
    let square: &[Point] = &[[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];
    let faulty: [&[&[Point]]; 4] = [
        &[&[[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 2.0]]],
        &[square, &[[5.0, 5.0], [6.0, 5.0], [6.0, 6.0]]],
        &[&[[1.0, 1.0], [2.0, 2.0], [3.0, 3.0]]],
        &[&[[1.0, 1.0], [f64::NAN, 2.0], [3.0, 0.0]]],
    ];
    let messages = faulty.map(|rings| {
        Clip::polygons([polygon(&[square], |p| p), polygon(rings, |p| p)]).unwrap_err().to_string()
    });
    snapshot("errors-of-outlines", &messages.join("\n"));
}
