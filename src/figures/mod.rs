//! Voronoi diagrams of curves and areas, from dense samples on them (Yamada and Sugihara).

mod diagram;
mod differences;
mod figure;
mod medial;

pub use diagram::FigureDiagram;
pub use differences::samples_by_differences;
pub use figure::Figure;
pub use medial::{MedialAxis, MedialEdge};
