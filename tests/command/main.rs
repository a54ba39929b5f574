//! The command, run as users run it.

mod diagrams;
mod harm;
mod jobs;
mod output;
mod run;
mod surfaces;
