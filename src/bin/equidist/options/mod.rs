//! The options that several jobs share.

mod input;
mod look;
mod output;
mod region;
mod space;
mod syntax;

pub use input::Input;
pub use look::{Look, links, positions};
pub use output::{CELL_FORMATS, Format, Output};
pub use region::Region;
pub use space::SpaceName;
pub use syntax::{Syntax, open, pass_on_notes};

/// The options of every job in two dimensions.
#[derive(clap::Args)]
pub struct Planar {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub region: Region,
    #[command(flatten)]
    pub look: Look,
}
