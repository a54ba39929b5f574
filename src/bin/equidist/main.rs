//! The `equidist` command: arguments, progress and exit codes round the library.

#![deny(unsafe_code)]

mod args;
mod diagrams;
mod failure;
mod figures;
mod files;
mod hull;
mod progress;
mod queries;
mod regions;
mod spaces;

use std::process::ExitCode;

use clap::Parser;

use args::{Cli, Command};
use failure::Failure;

fn run(cli: &Cli) -> Result<(), Failure> {
    if let Some(threads) = cli.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        pool.build_global()
            .map_err(|error| Failure::Usage(format!("cannot start {threads} threads: {error}")))?;
    }
    match &cli.command {
        Command::Voronoi(job) if job.variant.is_chosen() => spaces::run_lifted(&job.input, job),
        Command::Voronoi(job) => spaces::run(&job.input, job),
        Command::Hull(job) => job.run(),
        Command::Figures(job) => spaces::run_in_floats(&job.input, job),
        Command::Nearest(job) => spaces::run(&job.input, job),
        Command::Mst(job) => spaces::run(&job.input, job),
        Command::EmptyCircle(job) => spaces::run(&job.input, job),
        Command::Relax(job) => job.run(),
        Command::Delaunay(job) => spaces::run(&job.input, job),
    }
}

fn main() -> ExitCode {
    let outcome = run(&Cli::parse());
    progress::finish();
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
