//! The `equidist` command: arguments, progress and exit codes round the library.

#![deny(unsafe_code)]

mod destination;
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

    /// Threads to use, up to four for each core; the output is the same for any number [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

/// More threads than this for each core would only use up memory.
const THREADS_A_CORE: usize = 4;

fn run(cli: &Cli) -> Result<(), Failure> {
    let variable = || std::env::var("RAYON_NUM_THREADS").ok()?.parse().ok();
    let asked = cli.threads.map(usize::from).or_else(variable);
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let threads = asked.map_or(0, |asked| asked.min(THREADS_A_CORE * cores()));
    // This thread is one of the pool's, so that reading and writing beside the work take no further core. It works
    // alone if the system refuses threads that the user has not asked for.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build();
    if let (Err(error), Some(_)) = (&pool, asked) {
        return Err(Failure::Usage(format!(
            "cannot start {threads} threads: {error}; give fewer with --threads"
        )));
    }
    progress::watch(|| cli.command.run())?
}

fn main() -> ExitCode {
    let outcome = run(&Cli::parse());
    progress::finish();
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
