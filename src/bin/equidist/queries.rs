//! The jobs `nearest`, `mst`, `empty-circle` and `relax`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use equidist::io::{Ink, Readable, write_circle, write_nearest, write_points, write_tree};
use equidist::{Curve, Euclidean, SiteId, Space, Voronoi};
use rayon::prelude::*;

use crate::args::{Format, Input, Look, Output, Region};
use crate::diagrams::{links, positions};
use crate::failure::Failure;
use crate::spaces::{Job, SpaceName};

#[derive(Args)]
#[command(after_help = "Example:\n  equidist nearest airports.csv towns.csv -k 3 --space sphere")]
pub struct NearestJob {
    #[command(flatten)]
    pub input: Input,
    /// The points to search from, in any format that the sites may be in
    #[arg(help_heading = None)]
    queries: PathBuf,
    /// How many sites to list for each query
    #[arg(short, default_value = "1", help_heading = None)]
    k: NonZeroUsize,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    region: Region,
    #[command(flatten)]
    look: Look,
}

impl Job for NearestJob {
    fn run<S: Space<T>, T: Readable>(&self, space: S) -> Result<(), Failure> {
        let (format, clip) = (self.output.format(&[Format::Csv])?, self.region.clip()?);
        let (diagram, rows) = self.input.diagram(space)?;
        let (queries, query_rows) =
            self.input.syntax.read::<T, 2>(&self.queries, self.input.axes())?;
        if diagram.is_empty() {
            return Err(Failure::in_file(
                &self.input.file,
                "there are no sites, but there must be at least one",
            ));
        }
        let nearest = diagram
            .nearest_each(&queries)
            .map_err(|error| Failure::in_file(&self.queries, query_rows.explain(error)))?;
        let answer = |query: usize| match self.k.get() {
            1 => vec![nearest[query]],
            k => diagram.k_nearest(&queries[query], k).unwrap_or_default(),
        };
        // Only a batch of answers is held at a time.
        let batch = (1_000_000 / self.k.get().min(diagram.len())).clamp(1, 10_000);
        let batches =
            (0..queries.len()).step_by(batch).map(|start| start..queries.len().min(start + batch));
        let answers = batches.flat_map(|batch| {
            batch.into_par_iter().map(answer).collect::<Vec<Vec<(SiteId, f64)>>>()
        });
        if format == Format::Summary {
            let counts = [
                ("sites", diagram.len()),
                ("queries", queries.len()),
                ("answers", answers.flatten().count()),
            ];
            return self.output.write_summary(&counts.map(|(name, count)| (name, count as f64)));
        } else if !format.is_picture() {
            return self.output.write(|out| write_nearest(out, answers));
        }
        let space = diagram.space();
        let queries: Vec<_> = queries.iter().flat_map(|query| space.site(query)).collect();
        let mut picture =
            self.look.diagram(&diagram, &diagram.tiling(&clip)?, &rows, &self.region)?;
        let found = queries
            .iter()
            .zip(answers)
            .flat_map(|(query, answer)| answer.into_iter().map(move |(site, _)| (query, site)));
        picture.curves(
            found.filter_map(|(query, site)| {
                Some(space.geodesic(query, diagram.cell(site)?.site()))
            }),
            Ink::Highlight,
        );
        picture.dots(queries.iter().map(|query| space.to_picture(query.to_f64())), Ink::Highlight);
        self.look.sites(&mut picture, &positions(&diagram), &rows)?;
        self.output.write_picture(&picture)
    }
}

#[derive(Args)]
#[command(
    after_help = "Example:\n  equidist mst cities.csv --space sphere --group region -o tree.svg"
)]
pub struct TreeJob {
    /// Sites with the same value in this column count as joined already; an empty value joins nothing
    #[arg(long, value_name = "COLUMN")]
    group: Option<String>,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    region: Region,
    #[command(flatten)]
    look: Look,
}

impl Job for TreeJob {
    fn run<S: Space<T>, T: Readable>(&self, space: S) -> Result<(), Failure> {
        let (format, clip) = (self.output.format(&[Format::Json])?, self.region.clip()?);
        let (diagram, rows) = self.input.diagram(space)?;
        let tree = match &self.group {
            Some(name) => {
                let groups =
                    rows.texts(name).map_err(|error| Failure::in_file(&self.input.file, error))?;
                diagram.spanning_tree_of_groups(|site| {
                    Some(groups[site.index()]).filter(|group| !group.is_empty()).ok_or(site)
                })
            }
            None => diagram.spanning_tree(),
        };
        if format == Format::Summary {
            return self.output.write_summary(&[
                ("sites", diagram.len() as f64),
                ("edges", tree.edges().len() as f64),
                ("length", tree.length()),
            ]);
        } else if !format.is_picture() {
            return self.output.write(|out| write_tree(out, &tree));
        }
        let mut picture = self.look.cells(&diagram.tiling(&clip)?, &rows)?;
        picture.curves(links(&diagram, tree.edges().iter().copied()), Ink::Highlight);
        self.look.sites(&mut picture, &positions(&diagram), &rows)?;
        self.output.write_picture(&picture)
    }
}

#[derive(Args)]
#[command(
    after_help = "The centre is in --clip, or else in the sites' convex hull.\n\nExample:\n  equidist empty-circle schools.csv --clip town.geojson"
)]
pub struct CircleJob {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    region: Region,
    #[command(flatten)]
    look: Look,
}

impl Job for CircleJob {
    fn run<S: Space<T>, T: Readable>(&self, space: S) -> Result<(), Failure> {
        let (format, clip) = (self.output.format(&[Format::Json])?, self.region.clip()?);
        let (diagram, rows) = self.input.diagram(space)?;
        let none = || {
            Failure::in_file(&self.input.file, "there are no sites, but there must be at least one")
        };
        let circle = diagram.largest_empty_circle_in(&clip)?.ok_or_else(none)?;
        if format == Format::Summary {
            return self
                .output
                .write_summary(&[("sites", diagram.len() as f64), ("radius", circle.radius())]);
        } else if !format.is_picture() {
            return self.output.write(|out| write_circle(out, &circle));
        }
        let mut picture =
            self.look.diagram(&diagram, &diagram.tiling(&clip)?, &rows, &self.region)?;
        picture.circle(diagram.space(), &circle, Ink::Highlight);
        self.look.sites(&mut picture, &positions(&diagram), &rows)?;
        self.output.write_picture(&picture)
    }
}

#[derive(Args)]
#[command(
    after_help = "Example:\n  equidist relax seeds.csv --steps 20 --clip field.wkt -o even.csv"
)]
pub struct RelaxJob {
    /// How often to move each site to the centre of gravity of its cell
    #[arg(long, value_name = "N", default_value = "10", value_parser = clap::value_parser!(u32).range(0..=1_000_000))]
    steps: u32,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    region: Region,
    #[command(flatten)]
    look: Look,
}

impl RelaxJob {
    pub fn run(&self) -> Result<(), Failure> {
        if self.input.syntax.exact || !matches!(self.input.space(), SpaceName::Euclidean) {
            return Err(Failure::Usage(
                "relax needs the space euclidean, and computes in floats, without --exact".into(),
            ));
        }
        let (format, clip) = (self.output.format(&[Format::Csv])?, self.region.clip()?);
        let (start, rows) =
            self.input.syntax.read::<f64, 2>(&self.input.file, self.input.axes())?;
        let sites = equidist::relax(&start, &clip, self.steps as usize)
            .map_err(|error| self.input.explain(&rows, error))?;
        if format == Format::Summary {
            return self
                .output
                .write_summary(&[("sites", sites.len() as f64), ("steps", self.steps.into())]);
        } else if !format.is_picture() {
            return self.output.write(|out| write_points(out, &sites, &rows));
        }
        let diagram = Voronoi::new(Euclidean, &sites)?;
        let mut picture =
            self.look.diagram(&diagram, &diagram.tiling(&clip)?, &rows, &self.region)?;
        picture.curves(
            start.iter().zip(&sites).map(|(&from, &to)| Curve::segment(from, to)),
            Ink::Overlay,
        );
        self.look.sites(&mut picture, &sites, &rows)?;
        self.output.write_picture(&picture)
    }
}
