//! What pictures show.

use clap::Args;
use equidist::io::{Colors, Ink, Picture, Rows};
use equidist::{Curve, Scalar, SiteId, Space, Tiling, Voronoi};

use super::region::Region;
use crate::failure::Failure;

/// What a picture shows besides the job's result.
#[derive(Args)]
#[command(next_help_heading = "Pictures")]
pub struct PictureOptions {
    /// Colour the cells by this column
    #[arg(long, alias = "colour", value_name = "COLUMN")]
    pub color: Option<String>,

    /// Label the sites with this column, or with their ids for "site"
    #[arg(long, value_name = "COLUMN")]
    pub labels: Option<String>,
}

impl PictureOptions {
    pub fn cells(&self, tiling: &Tiling<'_>, rows: &Rows) -> Result<Picture, Failure> {
        let colors = self.color.as_ref().map(|name| Colors::by_column(rows, name)).transpose();
        let colors = colors.map_err(|error| Failure::Usage(format!("--color: {error}")))?;
        Ok(Picture::of(tiling, &colors.unwrap_or_default()))
    }

    /// The cells with their borders. Within an outline those are the polygons' own, and else true curves.
    pub fn diagram<S: Space<T>, T: Scalar>(
        &self,
        diagram: &Voronoi<S, T>,
        tiling: &Tiling<'_>,
        rows: &Rows,
        region: &Region,
    ) -> Result<Picture, Failure> {
        self.bordered(tiling, rows, region, diagram.edges().map(|edge| edge.curve()))
    }

    pub fn bordered(
        &self,
        tiling: &Tiling<'_>,
        rows: &Rows,
        region: &Region,
        edges: impl Iterator<Item = Curve>,
    ) -> Result<Picture, Failure> {
        let mut picture = self.cells(tiling, rows)?;
        if region.is_outline(tiling) {
            picture.outlines(tiling.iter().flatten(), Ink::Border)
        } else {
            picture.curves(edges, Ink::Border)
        }
        Ok(picture)
    }

    /// Adds a dot for each site, and any labels.
    pub fn sites(
        &self,
        picture: &mut Picture,
        positions: &[[f64; 2]],
        rows: &Rows,
    ) -> Result<(), Failure> {
        picture.dots(positions.iter().copied(), Ink::Input);
        self.label(picture, positions, rows)
    }

    pub fn label(
        &self,
        picture: &mut Picture,
        positions: &[[f64; 2]],
        rows: &Rows,
    ) -> Result<(), Failure> {
        let Some(name) = &self.labels else { return Ok(()) };
        let ids: Vec<String>;
        let texts = match rows.texts(name) {
            Err(_) if name == "site" => {
                ids = (0..positions.len()).map(|id| id.to_string()).collect();
                ids.iter().map(String::as_str).collect()
            }
            found => found.map_err(|error| Failure::Usage(format!("--labels: {error}")))?,
        };
        picture.labels(positions.iter().copied().zip(texts));
        Ok(())
    }
}

pub fn positions<S: Space<T>, T: Scalar>(diagram: &Voronoi<S, T>) -> Vec<[f64; 2]> {
    diagram.cells().map(|cell| cell.position()).collect()
}

/// A shortest path for each pair of sites.
pub fn links<S: Space<T>, T: Scalar>(
    diagram: &Voronoi<S, T>,
    pairs: impl Iterator<Item = [SiteId; 2]>,
) -> impl Iterator<Item = Curve> {
    pairs.filter_map(|[a, b]| {
        Some(diagram.space().geodesic(diagram.cell(a)?.site(), diagram.cell(b)?.site()))
    })
}
