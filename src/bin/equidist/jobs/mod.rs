//! The subcommands, one file each. A job reads its input, makes a few calls to the library and
//! writes the result; it has no geometry of its own. Read `voronoi.rs` first.

mod centerline;
mod circle;
mod delaunay;
mod dispatch;
mod figures;
mod graph;
mod hull;
mod interpolate;
mod mesh;
mod nearest;
mod outline;
mod relax;
mod tree;
mod voronoi;

use clap::Subcommand;

use crate::failure::Failure;

#[derive(Subcommand)]
pub enum Command {
    /// The cell of each site, as polygons or as a picture
    Voronoi(voronoi::VoronoiJob),
    /// The Delaunay triangles and edges
    Delaunay(delaunay::DelaunayJob),
    /// The convex hull of points in three dimensions
    Hull(hull::HullJob),
    /// The region nearest to each line, polygon or point
    Figures(figures::FiguresJob),
    /// The nearest sites to each of some points
    Nearest(nearest::NearestJob),
    /// The minimum spanning tree
    Mst(tree::TreeJob),
    /// The largest circle with no site inside
    EmptyCircle(circle::CircleJob),
    /// The sites spread evenly, by Lloyd's iteration
    Relax(relax::RelaxJob),
    /// Values between the sites, at points or on a grid
    Interpolate(interpolate::InterpolateJob),
    /// A concave outline of the sites, with holes
    Outline(outline::OutlineJob),
    /// The Gabriel graph or the relative neighbourhood graph
    Graph(graph::GraphJob),
    /// The centre line of each polygon, and its largest circle
    Centerline(centerline::CenterlineJob),
    /// Triangles that keep to lines and polygons, refined to good angles if asked
    Mesh(mesh::MeshJob),
}

impl Command {
    pub fn run(&self) -> Result<(), Failure> {
        match self {
            Self::Voronoi(job) => dispatch::run(&job.common.input, job),
            Self::Delaunay(job) => dispatch::run(&job.common.input, job),
            Self::Hull(job) => job.run(),
            Self::Figures(job) => job.run(),
            Self::Nearest(job) => dispatch::run(&job.common.input, job),
            Self::Mst(job) => dispatch::run(&job.common.input, job),
            Self::EmptyCircle(job) => dispatch::run(&job.common.input, job),
            Self::Relax(job) => job.run(),
            Self::Interpolate(job) if job.breaks.is_some() => job.run_with_breaks(),
            Self::Interpolate(job) => dispatch::run(&job.common.input, job),
            Self::Outline(job) => dispatch::run(&job.common.input, job),
            Self::Graph(job) => dispatch::run(&job.common.input, job),
            Self::Centerline(job) => job.run(),
            Self::Mesh(job) => job.run(),
        }
    }
}
