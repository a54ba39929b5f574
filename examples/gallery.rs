//! The README's gallery: one pattern of sites in six geometries.

mod common;

use std::io::Write;

use equidist::io::{Colors, Ink, Picture};
use equidist::{Clip, Euclidean, HalfPlane, L1, Lp, PoincareDisk, Space, Sphere, Voronoi};

/// A picture without its scales, and with its name under it.
fn panel(
    place: usize,
    name: &str,
    space: impl Space,
    spread: impl Fn([f64; 2]) -> [f64; 2],
    clip: &Clip,
) -> common::Outcome<String> {
    let seeds = (1..=34)
        .map(|i| (0.92 * (f64::from(i) / 34.0).sqrt(), (2.399_963 * f64::from(i)).sin_cos()));
    let diagram = Voronoi::new(
        space,
        seeds.map(|(radius, (sin, cos))| spread([radius * cos, radius * sin])),
    )?;
    println!("{name}: {} vertices, {} edges", diagram.vertices().count(), diagram.edges().count());
    let mut svg = Vec::new();
    let mut picture = Picture::of(&diagram.tiling(clip)?, &Colors::default())
        .without_scales()
        .with_line_width(4.0);
    picture.curves(diagram.edges().map(|edge| edge.curve()), Ink::Border);
    picture.dots(diagram.cells().map(|cell| cell.position()), Ink::Input);
    picture.write_svg(&mut svg)?;
    let svg = String::from_utf8(svg)?
        .replace("id=\"view", &format!("id=\"view{place}"))
        .replace("#view", &format!("#view{place}"));
    let (x, y) = (1100 * (place % 3), 1180 * (place / 3));
    Ok(format!(
        "<g transform=\"translate({x} {y})\">{svg}<text x=\"556\" y=\"1135\">{name}</text></g>\n"
    ))
}

fn main() -> common::Outcome {
    let (whole, square) = (
        Clip::default().with_tolerance(2e-3),
        Clip::rectangle([-1.0; 2], [1.0; 2])?.with_tolerance(2e-3),
    );
    let panels = [
        panel(0, "Euclidean", Euclidean, |point| point, &square)?,
        panel(1, "Manhattan", L1, |point| point, &square)?,
        panel(2, "L4", Lp::new(4.0)?, |point| point, &square)?,
        panel(3, "Poincaré disk", PoincareDisk, |point| point, &whole)?,
        panel(
            4,
            "half-plane",
            HalfPlane,
            |[x, y]| [x, 0.45 * 4_f64.powf(y) - 0.1],
            &Clip::rectangle([-1.0, 0.0], [1.0, 2.0])?.with_tolerance(2e-3),
        )?,
        panel(
            5,
            "sphere",
            Sphere,
            |[x, y]| [90.0 * x, 90.0 * y],
            &Clip::rectangle([-90.0; 2], [90.0; 2])?.with_tolerance(0.2),
        )?,
    ];
    let mut out = common::create("gallery.svg")?;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 3312 2360" width="828" height="590">"#
    )?;
    writeln!(
        out,
        r##"<rect width="3312" height="2360" fill="#fff"/><g font-family="sans-serif" font-size="60" text-anchor="middle">"##
    )?;
    writeln!(out, "{}</g></svg>", panels.concat())?;
    Ok(out.flush()?)
}
