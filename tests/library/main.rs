//! The library, through its public interface.

mod cells;
mod clipping;
#[path = "../../examples/common/counting.rs"]
mod counting;
mod diagram;
mod editing;
mod every_space;
mod figures;
#[cfg(feature = "geo-types")]
mod geo;
mod geometries;
mod growth;
#[cfg(feature = "io")]
mod habits;
mod hull;
mod liar;
mod lifting;
#[cfg(feature = "io")]
mod long_json;
mod measures;
mod mesh_laws;
mod meshes;
mod noise;
#[path = "../../examples/common/noisy.rs"]
mod noisy;
mod oracle;
mod own_spaces;
#[path = "../../examples/common/paper.rs"]
mod paper;
mod periodic;
mod polygonal;
mod progress;
mod queries;
#[cfg(feature = "io")]
mod readers;
mod scalars;
mod seams;
mod shapes;
mod spaces;
mod support;
mod surfaces;
#[cfg(feature = "parallel")]
mod threads;
mod tiles;
#[cfg(feature = "io")]
mod writers;
