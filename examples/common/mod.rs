//! What the examples share: seeded points, a listing of a diagram, and a place for pictures.

#![allow(dead_code, reason = "each example uses a part")]

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use equidist::io::{Colors, Ink, Picture};
use equidist::{Clip, Scalar, Space, Voronoi};

pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// `count` points, each made by `place` from two numbers that are uniform in `0..1`.
pub fn scatter<P>(count: usize, place: impl Fn(f64, f64) -> P) -> Vec<P> {
    let mut rng = fastrand::Rng::with_seed(7);
    (0..count).map(|_| place(rng.f64(), rng.f64())).collect()
}

/// Prints the neighbours of each site, counter-clockwise from the least.
pub fn list<S: Space<T>, T: Scalar>(diagram: &Voronoi<S, T>) {
    println!("{} vertices, {} edges", diagram.vertices().count(), diagram.edges().count());
    for cell in diagram.cells() {
        let mut neighbors: Vec<usize> = cell.neighbors().map(|site| site.index()).collect();
        let least = (0..neighbors.len()).min_by_key(|&i| neighbors[i]).unwrap_or(0);
        neighbors.rotate_left(least);
        let extent = if cell.is_bounded() { "" } else { " unbounded" };
        println!("{}: {neighbors:?}{extent}", cell.id());
    }
}

/// Creates the file `target/pictures/NAME`.
pub fn create(name: &str) -> Outcome<BufWriter<File>> {
    let folder = Path::new("target/pictures");
    fs::create_dir_all(folder)?;
    eprintln!("writing {}", folder.join(name).display());
    Ok(BufWriter::new(File::create(folder.join(name))?))
}

pub fn save(name: &str, picture: &Picture) -> Outcome {
    Ok(picture.write_svg(create(&format!("{name}.svg"))?)?)
}

/// Lists a diagram and saves its picture.
pub fn show<S: Space<T>, T: Scalar>(name: &str, diagram: &Voronoi<S, T>, clip: &Clip) -> Outcome {
    list(diagram);
    save(name, &Picture::voronoi(diagram, clip)?)
}

/// A diagram's picture without its scales, as SVG, with a name under it.
pub fn panel<S: Space>(name: &str, diagram: &Voronoi<S>, clip: &Clip) -> Outcome<String> {
    let mut picture = Picture::of(&diagram.tiling(clip)?, &Colors::default())
        .without_scales()
        .with_line_width(4.0);
    picture.curves(diagram.edges().map(|edge| edge.curve()), Ink::Border);
    picture.dots(diagram.cells().map(|cell| cell.position()), Ink::Input);
    let mut svg = Vec::new();
    picture.write_svg(&mut svg)?;
    Ok(format!("{}<text x=\"556\" y=\"1135\">{name}</text>", String::from_utf8(svg)?))
}

/// Saves square panels as one picture.
pub fn save_panels(name: &str, panels: &[String], columns: usize) -> Outcome {
    let (width, height) = (1100 * columns + 12, 1180 * panels.len().div_ceil(columns));
    let mut out = create(&format!("{name}.svg"))?;
    let size = format!(r#"width="{}" height="{}""#, 828, 828 * height / width);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" {size}>"#
    )?;
    writeln!(out, r##"<rect width="{width}" height="{height}" fill="#fff"/>"##)?;
    writeln!(out, r#"<g font-family="sans-serif" font-size="60" text-anchor="middle">"#)?;
    for (place, panel) in panels.iter().enumerate() {
        let svg = panel
            .replace("id=\"view", &format!("id=\"view{place}"))
            .replace("#view", &format!("#view{place}"));
        writeln!(
            out,
            r#"<g transform="translate({} {})">{svg}</g>"#,
            1100 * (place % columns),
            1180 * (place / columns)
        )?;
    }
    writeln!(out, "</g></svg>")?;
    Ok(out.flush()?)
}
