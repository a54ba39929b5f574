//! The command, run as users run it.

mod diagrams;
mod run;
