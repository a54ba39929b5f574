//! The command, run as users run it.

mod diagrams;
mod harm;
mod jobs;
mod meshes;
mod output;
mod run;
mod surfaces;
