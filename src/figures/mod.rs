//! Voronoi diagrams of curves and areas, from dense samples on them (Yamada and Sugihara).
//!
//! A figure's region is the union of its samples' cells. The samples' diagram is exact, so the only
//! error is that of sampling, which is at most half the spacing. The samples are inserted in the
//! paper's log-step order (§3.2). Read [`diagram`] first. [`figure`] takes the samples, [`noding`] makes
//! them the same where figures share a border, [`medial`]
//! reads the medial axis off their diagram, and [`differences`] is the paper's §2.3.

mod diagram;
mod differences;
mod figure;
mod medial;
mod noding;

pub use diagram::FigureDiagram;
pub use differences::samples_by_differences;
pub use figure::Figure;
pub use medial::{MedialAxis, MedialEdge, MedialLine};
