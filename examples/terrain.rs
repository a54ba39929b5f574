//! A surface from scattered heights, by each method of interpolation.

mod common;

use equidist::io::{Ink, Picture};
use equidist::{Euclidean, Grid, Interpolation, Interpolator, Voronoi};

fn height([x, y]: [f64; 2]) -> f64 {
    100.0 + 30.0 * (x / 2.0).sin() * (y / 3.0).cos()
}

fn main() -> common::Outcome {
    let posts = common::scatter(150, |u, v| [10.0 * u, 10.0 * v]);
    let heights: Vec<f64> = posts.iter().copied().map(height).collect();
    let (diagram, grid) = (Voronoi::new(Euclidean, &posts)?, Grid::new([0.0; 2], [10.0; 2], 0.1)?);
    if let Some(triangle) =
        diagram.locate([5.0, 5.0])?.triangle().and_then(|id| diagram.triangle(id))
    {
        let mut corners = triangle.corners().map(|site| site.index());
        corners.sort_unstable();
        println!("the middle is between the posts {corners:?}");
    }
    for method in [Interpolation::Nearest, Interpolation::Linear, Interpolation::Natural] {
        let surface = Interpolator::new(&diagram, &heights, method)?;
        let truth =
            |pixel: usize| height(grid.center(pixel / grid.columns(), pixel % grid.columns()));
        let errors = surface
            .raster(&grid)?
            .into_iter()
            .enumerate()
            .map(|(pixel, value)| (value - truth(pixel)).abs());
        let errors: Vec<f64> = errors.filter(|error| !error.is_nan()).collect();
        println!(
            "{method:?}: {} pixels, off by {:.2} on average",
            errors.len(),
            errors.iter().sum::<f64>() / errors.len() as f64
        );
        let mut picture = Picture::raster(&surface, &grid, "height")?;
        picture.dots(posts.iter().copied(), Ink::Input);
        common::save(&format!("terrain-{method:?}").to_lowercase(), &picture)?;
    }
    Ok(())
}
