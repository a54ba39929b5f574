//! The arguments that several jobs share.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::diagrams::{DelaunayJob, VoronoiJob};
use crate::figures::FiguresJob;
use crate::hull::HullJob;
use crate::queries::{CircleJob, NearestJob, RelaxJob, TreeJob};
use crate::spaces::SpaceName;

const EXAMPLES: &str = "\
Examples:
  equidist voronoi cities.csv -o cities.svg
  equidist voronoi wells.csv --clip=0,0,100,80 -o cells.geojson
  equidist delaunay embedding.npy --space disk";

/// Exact Voronoi diagrams in any geometry.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,

    /// Threads to use; the output is the same for any number [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Subcommand)]
pub enum Command {
    /// The cell of each site, as polygons or as a picture
    Voronoi(VoronoiJob),
    /// The Delaunay triangles and edges
    Delaunay(DelaunayJob),
    /// The convex hull of points in three dimensions
    Hull(HullJob),
    /// The region nearest to each line, polygon or point
    Figures(FiguresJob),
    /// The nearest sites to each of some points
    Nearest(NearestJob),
    /// The minimum spanning tree
    Mst(TreeJob),
    /// The largest circle with no site inside
    EmptyCircle(CircleJob),
    /// The sites spread evenly, by Lloyd's iteration
    Relax(RelaxJob),
}

/// A file of sites in some space.
#[derive(Args)]
pub struct Input {
    /// The input file, or - for standard input
    pub file: PathBuf,

    #[arg(long, help = format!("{} [default: euclidean]", crate::spaces::NAMES))]
    pub space: Option<SpaceName>,

    #[command(flatten)]
    pub syntax: Syntax,
}

/// How to read a file of points.
#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Syntax {
    /// Read each coordinate as the rational that is written (0.1, 1/3), not as the nearest float
    #[arg(long)]
    pub exact: bool,

    /// The columns with the coordinates, by name or by position from 1
    #[arg(long, value_name = "X,Y", value_delimiter = ',')]
    pub columns: Option<Vec<String>>,

    /// What is between fields: one character, "tab" or "space" [default: detected]
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    pub delimiter: Option<u8>,

    /// The decimal mark [default: detected]
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<Decimal>,

    /// The text's encoding, such as windows-1251 or shift_jis [default: detected]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Decimal {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        &[byte] if !byte.is_ascii_alphanumeric() && !b"\"\n\r".contains(&byte) => Ok(byte),
        _ => Err("it must be one ASCII punctuation mark, \"tab\" or \"space\""),
    }
}

/// Where a result goes.
#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct Output {
    /// The file to write, whose extension picks the format [default: standard output]
    #[arg(short = 'o', long = "output", value_name = "PATH")]
    pub path: Option<PathBuf>,

    /// The format, whatever the extension; "summary" does the whole job but prints only counts
    #[arg(long)]
    pub format: Option<Format>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Geojson,
    Json,
    Csv,
    Wkt,
    Obj,
    Stl,
    Svg,
    Png,
    Summary,
}

/// The region that cells are cut to.
#[derive(Args)]
#[command(next_help_heading = "Clipping")]
pub struct Region {
    /// A box, X0,Y0,X1,Y1, or a GeoJSON or WKT file of polygons [default: the whole disk or sphere, else the sites' box with a margin]
    #[arg(long, value_name = "BOX|FILE", allow_hyphen_values = true)]
    pub clip: Option<String>,

    /// How far a flattened curve may stray [default: 1e-4 of the region's size]
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    pub tolerance: Option<f64>,
}

/// What a picture shows besides the job's result.
#[derive(Args)]
#[command(next_help_heading = "Pictures")]
pub struct Look {
    /// Colour the cells by this column
    #[arg(long, alias = "colour", value_name = "COLUMN")]
    pub color: Option<String>,

    /// Label the sites with this column, or with their ids for "site"
    #[arg(long, value_name = "COLUMN")]
    pub labels: Option<String>,
}
