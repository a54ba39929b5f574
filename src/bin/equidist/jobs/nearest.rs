//! The job `nearest`.

use std::path::PathBuf;
use std::rc::Rc;

use clap::Args;
use equidist::io::{Ink, Readable, write_nearest};
use equidist::{Clip, Space};

use super::dispatch::{AnySpace, Job};
use crate::failure::Failure;
use crate::options::{CommonOptions, Format, Queries, positions};

/// How many answers are found at a time.
const BATCH: usize = 2_000_000;

#[derive(Args)]
#[command(after_help = "Example:\n  equidist nearest airports.csv towns.csv -k 3 --space sphere")]
pub struct NearestJob {
    #[command(flatten)]
    pub common: CommonOptions,
    /// The points to search from, in any format that the sites may be in
    #[arg(help_heading = None)]
    queries: PathBuf,
    /// How many sites to list for each query
    #[arg(short, default_value = "1", help_heading = None, value_parser = clap::value_parser!(u32).range(1..))]
    k: u32,
    #[command(flatten)]
    reading: Queries,
}

impl Job for NearestJob {
    fn run<T: Readable>(&self, space: AnySpace<T>) -> Result<(), Failure> {
        let CommonOptions { input, output, region, drawing } = &self.common;
        let setup = self.common.resolve(&[Format::Csv], false)?;
        let (format, clip) = (setup.format, &setup.clip);
        let (diagram, rows) = setup.diagram(space, None)?;
        let (queries, query_rows) = self.reading.read::<T>(&self.queries, input, &rows)?;
        if diagram.is_empty() {
            return Err(Failure::in_file(
                &input.file,
                "there are no sites, but there must be at least one",
            ));
        }
        // The queries are checked together, so that an error has its place in the file and comes before any output.
        diagram
            .k_nearest_each(&queries, 0)
            .map_err(|error| Failure::in_file(&self.queries, query_rows.explain(error)))?;
        // Only a batch of answers is held at a time.
        let k = (self.k as usize).min(diagram.len());
        let answers = queries.chunks(BATCH.div_ceil(k)).flat_map(|batch| {
            let found = Rc::new(diagram.k_nearest_each(batch, k).unwrap_or_default());
            (0..batch.len()).map(move |query| {
                let found = found.clone();
                (k * query..k * (query + 1)).map(move |i| found[i])
            })
        });
        if format == Format::Summary {
            let counts = [
                ("sites", diagram.len()),
                ("queries", queries.len()),
                ("answers", answers.flatten().count()),
            ];
            return output.write_summary(&counts.map(|(name, count)| (name, count as f64)));
        } else if !format.is_picture() {
            return output.write(|out| write_nearest(out, answers));
        }
        let space = diagram.space();
        let queries: Vec<_> = queries.iter().flat_map(|query| space.site(query)).collect();
        let places: Vec<[f64; 2]> =
            queries.iter().map(|query| space.to_picture(query.to_f64())).collect();
        let mut tiling = diagram.tiling(clip)?;
        if region.clip.is_none() {
            let widened = |pick: fn(f64, f64) -> f64, corner: [f64; 2]| {
                places
                    .iter()
                    .fold(corner, |corner, place| [0, 1].map(|i| pick(corner[i], place[i])))
            };
            tiling = diagram.tiling(&Clip::rectangle(
                widened(f64::min, tiling.bounds()[0]),
                widened(f64::max, tiling.bounds()[1]),
            )?)?;
        }
        let mut picture = drawing.diagram(&diagram, &tiling, &rows, region)?;
        let found = queries
            .iter()
            .zip(answers)
            .flat_map(|(query, answer)| answer.map(move |(site, _)| (query, site)));
        picture.curves(
            found.filter_map(|(query, site)| {
                Some(space.geodesic(query, diagram.cell(site)?.site()))
            }),
            Ink::Highlight,
        );
        picture.dots(places, Ink::Highlight);
        drawing.sites(&mut picture, &positions(&diagram), &rows)?;
        output.write_picture(&picture)
    }
}
