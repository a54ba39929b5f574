//! The job `centerline`.

use clap::Args;
use equidist::io::{Ink, Picture, read_figures, write_centerlines};
use equidist::{Curve, Domain, Error, Euclidean, Figure, MedialAxis, Polygon};
use rayon::prelude::*;

use crate::failure::Failure;
use crate::options::{CommonOptions, Format, open, pass_on_notes};
use crate::progress;

#[derive(Args)]
#[command(
    after_help = "The input is GeoJSON or WKT, and the space must be euclidean.\n\nExample:\n  equidist centerline rivers.geojson --spacing 5 -o courses.geojson"
)]
pub struct CenterlineJob {
    /// The most that samples of the border may be apart; more are added where a polygon is narrow [default: 1/2000 of the polygons' extent]
    #[arg(long, value_name = "H", allow_hyphen_values = true)]
    spacing: Option<f64>,
    /// Keep the branches that run to blunt corners
    #[arg(long)]
    whiskers: bool,
    #[command(flatten)]
    pub common: CommonOptions,
}

fn polygons_of(figure: &Figure) -> impl Iterator<Item = &Polygon> {
    // The halves of a ring that crosses itself can cancel, and that must be refused.
    let has_area = |polygon: &&Polygon| {
        polygon.area() != 0.0 || !polygon.repaired().is_ok_and(|parts| parts.is_empty())
    };
    figure.polygons().filter(has_area)
}

impl CenterlineJob {
    pub fn run(&self) -> Result<(), Failure> {
        let CommonOptions { input, output, region, drawing } = &self.common;
        input.require_plane("centerline")?;
        if input.parse.exact
            || input.parse.columns.is_some()
            || region.clip.is_some()
            || drawing.color.is_some()
        {
            return Err(Failure::Usage(
                "--exact, --columns, --clip and --color do not apply to this job".into(),
            ));
        }
        let (format, path) =
            (self.common.resolve(&[Format::Geojson, Format::Json], true)?.format, &input.file);
        let (figures, rows) =
            read_figures(open(path)?, &input.parse.options().repair_for(Domain::PLANE))
                .map_err(|error| Failure::in_file(path, error))?;
        pass_on_notes(path, &rows);
        if let Some(feature) =
            figures.iter().position(|figure| polygons_of(figure).next().is_none())
        {
            progress::say(format_args!(
                "note: features without any area, such as feature {feature}, have no centre line"
            ));
        }
        progress::stage(format_args!("working on {} features", figures.len()));
        let spacing = self.spacing.unwrap_or_else(|| Figure::default_spacing(&figures));
        let axis = |polygon| {
            if self.whiskers {
                MedialAxis::new(Euclidean, polygon, spacing, 0.0)
            } else {
                MedialAxis::centerline(polygon, spacing)
            }
        };
        let found: Vec<Result<Vec<MedialAxis>, Error>> =
            figures.par_iter().map(|figure| polygons_of(figure).map(axis).collect()).collect();
        let explained = found.into_iter().enumerate().map(|(feature, axes)| {
            axes.map_err(|error| match error {
                Error::Parameter { .. } => error.into(),
                _ => Failure::in_file(path, rows.explain_at(feature, &error)),
            })
        });
        let features = explained.collect::<Result<Vec<_>, _>>()?;
        let lines = || features.iter().flatten().flat_map(MedialAxis::lines);
        if format == Format::Summary {
            return output.write_summary(&[
                ("features", features.len() as f64),
                ("spacing", spacing),
                ("lines", lines().count() as f64),
            ]);
        } else if !format.is_picture() {
            return output.write(|out| write_centerlines(out, &features, &rows));
        }
        let polygons = || figures.iter().flat_map(Figure::polygons);
        let mut picture = Picture::around(polygons().flat_map(Polygon::exterior).copied());
        picture.areas(polygons());
        picture.outlines(polygons().cloned(), Ink::Border);
        picture.curves(
            lines().flat_map(|line| {
                line.points().windows(2).map(|pair| Curve::segment(pair[0], pair[1]))
            }),
            Ink::Highlight,
        );
        let center = |axes: &Vec<MedialAxis>| {
            axes.iter()
                .find_map(MedialAxis::largest_circle)
                .map_or([f64::NAN; 2], |circle| circle.center())
        };
        drawing.sites(&mut picture, &features.iter().map(center).collect::<Vec<_>>(), &rows)?;
        output.write_picture(&picture)
    }
}
