//! The command, run as users run it.

mod diagrams;
mod jobs;
mod output;
mod run;
