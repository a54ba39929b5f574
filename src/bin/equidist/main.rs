//! The `equidist` command: arguments, progress and exit codes round the library.

#![deny(unsafe_code)]

mod failure;
mod jobs;
mod options;
mod progress;

use std::process::ExitCode;

use clap::Parser;

use failure::Failure;
use jobs::Command;

const EXAMPLES: &str = "\
Examples:
  equidist voronoi cities.csv -o cities.svg
  equidist voronoi wells.csv --clip=0,0,100,80 -o cells.geojson
  equidist delaunay embedding.npy --space disk";

/// Exact Voronoi diagrams in any geometry.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Threads to use; the output is the same for any number [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

fn run(cli: &Cli) -> Result<(), Failure> {
    if let Some(threads) = cli.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        pool.build_global()
            .map_err(|error| Failure::Usage(format!("cannot start {threads} threads: {error}")))?;
    }
    cli.command.run()
}

fn main() -> ExitCode {
    let outcome = run(&Cli::parse());
    progress::finish();
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
