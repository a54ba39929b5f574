//! What to ask of a diagram of cities on the globe: the nearest ones, the shortest network, and the
//! place that is farthest from all.

mod common;

use equidist::io::{Colors, Ink, Picture, ReadOptions, read_points};
use equidist::{Clip, Sphere, Voronoi};

const EARTH_KM: f64 = 6371.0;

fn main() -> common::Outcome {
    let (places, rows) =
        read_points::<f64, 2>(&include_bytes!("data/cities.csv")[..], &ReadOptions::default())?;
    let (names, regions) = (rows.texts("name")?, rows.texts("region")?);
    let cities = Voronoi::new(Sphere, places)?;

    for (city, distance) in cities.k_nearest([8.0, 50.0], 3)? {
        println!("near 50°N 8°E: {} at {:.0} km", names[city.index()], EARTH_KM * distance);
    }
    println!("within 1000 km of there: {}", cities.within([8.0, 50.0], 1000.0 / EARTH_KM)?.len());

    let tree = cities.spanning_tree();
    println!("shortest network: {:.0} km", EARTH_KM * tree.length());
    for [a, b] in cities.spanning_tree_of_groups(|city| regions[city.index()]).edges() {
        println!("between regions: {} to {}", names[a.index()], names[b.index()]);
    }

    let circle = cities.largest_empty_circle()?.ok_or("there are no cities")?;
    println!("farthest from all: {:.1?}, at {:.0} km", circle.center(), EARTH_KM * circle.radius());

    let mut picture =
        Picture::of(&cities.tiling(&Clip::default())?, &Colors::by_column(&rows, "region")?);
    let links = tree.edges().iter().filter_map(|&[a, b]| cities.cell(a).zip(cities.cell(b)));
    picture.curves(
        links.map(|(a, b)| equidist::Space::geodesic(&Sphere, a.site(), b.site())),
        Ink::Input,
    );
    picture.circle::<f64>(&Sphere, &circle, Ink::Highlight);
    common::save("queries", &picture)
}
