//! The module `equidist._native`: arrays in, a call to the library, arrays out.
//!
//! It is private. The Python code beside it checks and shapes what users give, and `_native.pyi` has its types.

#![deny(unsafe_code)]

mod arrays;
mod call;
mod diagram;
mod hulls;
mod meshes;
mod ragged;
mod regions;
mod ridges;
mod shapes;
mod simplices;
mod space;
mod tiles;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        diagram::Diagram,
        hulls::{farthest_triangles, planar_hull, solid_hull},
        meshes::mesh,
        regions::Partition,
        ridges::{regions, ridges},
        shapes::{centerlines, outline, relax},
        simplices::Simplices,
        space::picture_of,
        tiles::tile_step,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
