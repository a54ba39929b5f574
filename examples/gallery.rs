//! The README's gallery: one pattern of sites in twelve geometries.

mod common;

use equidist::space::SpaceName;
use equidist::{Clip, Voronoi};

type Spread = fn([f64; 2]) -> [f64; 2];

fn main() -> common::Outcome {
    let (flat, upper): (Spread, Spread) = (|point| point, |[x, y]| [x, 0.45 * 4_f64.powf(y) - 0.1]);
    let (square, above) = ([[-1.0; 2], [1.0; 2]], [[-1.0, 0.0], [1.0, 2.0]]);
    let geometries: [(&str, &str, Spread, _); 12] = [
        ("Euclidean", "euclidean", flat, square),
        ("Manhattan", "l1", flat, square),
        ("L4", "lp:4", flat, square),
        ("a one-way polygon", "polygon:3,0,2,2,-1,1,-1,-1,2,-2", flat, square),
        ("Poincaré disk", "disk", flat, square),
        ("half-plane", "half-plane", upper, above),
        (
            "polar, native view",
            "polar:native",
            |[x, y]| [5.0 * x.hypot(y), y.atan2(x)],
            [[-5.0; 2], [5.0; 2]],
        ),
        ("Fisher", "fisher", upper, above),
        ("Kullback–Leibler", "kl", upper, above),
        ("sphere", "sphere", |[x, y]| [90.0 * x, 90.0 * y], [[-90.0; 2], [90.0; 2]]),
        ("cylinder", "cylinder:2", |[x, y]| [x + 0.7, y], [[0.0, -1.0], [2.0, 1.0]]),
        ("torus", "torus:2,2", |[x, y]| [x + 0.7, y + 0.7], [[0.0; 2], [2.0; 2]]),
    ];
    let seeds =
        (1..=34).map(f64::from).map(|i| (0.92 * (i / 34.0).sqrt(), (2.399_963 * i).sin_cos()));
    let mut panels = Vec::new();
    for (title, name, spread, [min, max]) in geometries {
        let sites = seeds.clone().map(|(radius, (sin, cos))| spread([radius * cos, radius * sin]));
        let diagram = Voronoi::new(name.parse::<SpaceName>()?.space(), sites)?;
        println!(
            "{title}: {} vertices, {} edges",
            diagram.vertices().count(),
            diagram.edges().count()
        );
        let view = Clip::rectangle(min, max)?.with_tolerance(1e-3 * (max[0] - min[0]));
        panels.push(common::panel(title, &diagram, &view)?);
    }
    common::save_panels("gallery", &panels, 4)
}
