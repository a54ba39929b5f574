//! Regions of figures: a map with a river, a road, parcels and wells; a drawing with curves; and the
//! skeleton of a letter.

mod common;

use std::f64::consts::{PI, TAU};

use equidist::io::{Colors, Ink, Picture};
use equidist::{Clip, Euclidean, Figure, FigureDiagram, MedialAxis, Polygon};

fn show(name: &str, named: Vec<(&str, Figure)>) -> common::Outcome {
    let (names, figures): (Vec<&str>, Vec<Figure>) = named.into_iter().unzip();
    let diagram = FigureDiagram::new(Euclidean, &figures, 0.01)?;
    let tiling = diagram.tiling(&Clip::rectangle([0.0, 0.0], [12.0, 8.0])?)?;
    println!("{name}");
    for (name, region) in names.iter().zip(tiling.iter()) {
        let (area, holes) = (
            region.iter().map(Polygon::area).sum::<f64>(),
            region.iter().map(|part| part.holes().len()).sum::<usize>(),
        );
        println!("  {name}: area {area:.2}, parts {}, holes {holes}", region.len());
    }
    let mut picture = Picture::of(&tiling, &Colors::default());
    picture.outlines(tiling.iter().flatten(), Ink::Overlay);
    picture.curves(diagram.outlines(), Ink::Input);
    common::save(name, &picture)
}

fn parcel(corners: [[f64; 2]; 4]) -> Figure {
    Figure::polygon(Polygon::new(corners.to_vec(), vec![]))
}

fn main() -> common::Outcome {
    show(
        "map",
        vec![
            ("river", Figure::bezier([[0.0, 2.0], [5.0, 9.0], [6.0, -2.0], [12.0, 3.0]])),
            ("road", Figure::polyline([[3.0, 0.0], [4.0, 4.0], [7.0, 8.0]])),
            ("west parcel", parcel([[8.0, 5.0], [9.5, 4.8], [9.6, 6.5], [8.2, 6.6]])),
            ("east parcel", parcel([[9.5, 4.8], [11.0, 5.0], [11.0, 6.8], [9.6, 6.5]])),
            ("wells", [[1.5, 6.5], [6.0, 0.8]].into_iter().map(Figure::point).collect()),
        ],
    )?;
    show(
        "drawing",
        vec![
            ("circle", Figure::arc([3.0, 4.0], 2.2, [0.0, TAU])),
            ("its centre", Figure::point([3.0, 4.0])),
            (
                "spiral",
                Figure::parametric(
                    |t| [9.0 + 0.16 * t * t.cos(), 4.0 + 0.16 * t * t.sin()],
                    [PI, 5.0 * PI],
                ),
            ),
            (
                "its twin",
                Figure::parametric(
                    |t| [9.0 - 0.16 * t * t.cos(), 4.0 - 0.16 * t * t.sin()],
                    [PI, 5.0 * PI],
                ),
            ),
        ],
    )?;

    let corners = |ring: &[[i32; 2]]| ring.iter().map(|corner| corner.map(f64::from)).collect();
    let letter = Polygon::new(
        corners(&[[1, 0], [3, 0], [3, 3], [7, 3], [7, 10], [1, 10]]),
        vec![corners(&[[3, 5], [5, 5], [5, 8], [3, 8]])],
    );
    let mut picture = Picture::new(equidist::Domain::PLANE, [0.0, -1.0], [8.0, 11.0])?;
    picture.outlines([letter.clone()], Ink::Input);
    for (pruning, ink) in [(0.0, Ink::Overlay), (3.0, Ink::Highlight)] {
        let axis = MedialAxis::new(Euclidean, &letter, 0.02, pruning)?;
        let ends = axis
            .edges()
            .iter()
            .filter_map(|edge| edge.curve().ends()[0].zip(edge.curve().ends()[1]));
        println!(
            "skeleton pruned by {pruning}: length {:.1}",
            ends.map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1])).sum::<f64>()
        );
        picture.curves(axis.edges().iter().map(|edge| edge.curve().clone()), ink);
    }
    common::save("skeleton", &picture)
}
