//! The jobs `voronoi` and `delaunay`.

use clap::Args;
use equidist::io::{
    CellFormat, Colors, Ink, Picture, Readable, Rows, write_cells, write_delaunay, write_surface,
};
use equidist::{Curve, Pseudosphere, Scalar, SiteId, Space, Sphere, Tiling, Voronoi};

use crate::args::{Format, Input, Look, Output, Region};
use crate::failure::Failure;
use crate::progress;
use crate::regions::Variant;
use crate::spaces::{Job, SpaceName};

#[derive(Args)]
#[command(after_help = "\
Examples:
  equidist voronoi cities.csv --space sphere --color region --labels name -o cities.png
  equidist voronoi wells.csv --clip county.geojson -o cells.geojson
  equidist voronoi stations.csv --order 2 --clip=0,0,100,80 -o pairs.svg")]
pub struct VoronoiJob {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub region: Region,
    #[command(flatten)]
    pub look: Look,
    /// Draw the Delaunay graph over the cells
    #[arg(long)]
    delaunay: bool,
    #[command(flatten)]
    pub variant: Variant,
}

#[derive(Args)]
pub struct DelaunayJob {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    region: Region,
    #[command(flatten)]
    look: Look,
}

pub const CELL_FORMATS: [Format; 4] = [Format::Geojson, Format::Json, Format::Csv, Format::Wkt];

impl Output {
    pub fn write_cells(
        &self,
        format: Format,
        tiling: &Tiling<'_>,
        rows: &Rows,
    ) -> Result<(), Failure> {
        let format = match format {
            Format::Csv => CellFormat::Csv,
            Format::Wkt => CellFormat::Wkt,
            _ => CellFormat::GeoJson,
        };
        self.write(|out| write_cells(out, tiling, rows, format))
    }
}

impl Look {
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
        if region.is_outline() {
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

fn site_counts<S: Space<T>, T: Scalar>(diagram: &Voronoi<S, T>) -> [(&'static str, f64); 2] {
    [("sites", diagram.len() as f64), ("duplicates", diagram.duplicates().count() as f64)]
}

impl Job for VoronoiJob {
    fn run<S: Space<T>, T: Readable>(&self, space: S) -> Result<(), Failure> {
        let surface: Option<fn(_) -> _> = match self.input.space() {
            SpaceName::Pseudosphere => Some(Pseudosphere::embed),
            SpaceName::Sphere => Some(Sphere::embed),
            _ => None,
        };
        let formats: Vec<Format> =
            CELL_FORMATS.into_iter().chain(surface.map(|_| Format::Obj)).collect();
        let (format, clip) = (self.output.format(&formats)?, self.region.clip()?);
        let (diagram, rows) = self.input.diagram(space)?;
        progress::stage("clipping cells");
        let tiling = diagram.tiling(&clip)?;
        if format == Format::Summary {
            let cells = [("cells", tiling.len() as f64), ("area", tiling.area())];
            return self.output.write_summary(&[site_counts(&diagram), cells].concat());
        } else if let (Format::Obj, Some(embed)) = (format, surface) {
            return self.output.write(|out| write_surface(out, &tiling, embed));
        } else if !format.is_picture() {
            return self.output.write_cells(format, &tiling, &rows);
        }
        let mut picture = self.look.diagram(&diagram, &tiling, &rows, &self.region)?;
        if self.delaunay {
            picture.curves(links(&diagram, diagram.delaunay_edges()), Ink::Overlay);
        }
        self.look.sites(&mut picture, &positions(&diagram), &rows)?;
        self.output.write_picture(&picture)
    }
}

impl Job for DelaunayJob {
    fn run<S: Space<T>, T: Readable>(&self, space: S) -> Result<(), Failure> {
        let (format, clip) = (self.output.format(&[Format::Json])?, self.region.clip()?);
        let (diagram, rows) = self.input.diagram(space)?;
        if format == Format::Summary {
            let graph = [
                ("triangles", diagram.triangles().count() as f64),
                ("edges", diagram.delaunay_edges().count() as f64),
            ];
            return self.output.write_summary(&[site_counts(&diagram), graph].concat());
        } else if !format.is_picture() {
            return self.output.write(|out| write_delaunay(out, &diagram));
        }
        let tiling = diagram.tiling(&clip)?;
        let mut picture = if self.look.color.is_some() {
            self.look.cells(&tiling, &rows)?
        } else {
            Picture::blank(&tiling)
        };
        picture.curves(links(&diagram, diagram.delaunay_edges()), Ink::Overlay);
        self.look.sites(&mut picture, &positions(&diagram), &rows)?;
        self.output.write_picture(&picture)
    }
}
