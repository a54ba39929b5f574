//! The job `mesh`.

use std::path::Path;

use clap::Args;
use equidist::io::{MeshFormat, Picture, Rows, read_constraints, write_mesh};
use equidist::{Refinement, TriangleMesh};

use crate::failure::Failure;
use crate::options::{Format, Input, Output, open, pass_on_notes};
use crate::progress;

#[derive(Args)]
#[command(
    after_help = "The input is GeoJSON, WKT or a .poly file. If it has polygons, only their inside is kept. Lines may cross, and triangles be refined, only in the space euclidean.\n\nExamples:\n  equidist mesh lake.geojson --min-angle 28 --max-area 50 -o lake.msh\n  equidist mesh plate.poly --min-angle 20 -o plate.ele"
)]
pub struct MeshJob {
    /// Add points until no angle is less than this, which is at most 33
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
    min_angle: Option<f64>,
    /// Add points until no triangle is larger than this
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    max_area: Option<f64>,
    /// Give up beyond this many triangles [default: 50 million]
    #[arg(long, value_name = "N")]
    max_triangles: Option<usize>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl MeshJob {
    fn bounds(&self) -> Option<Refinement<'static>> {
        let bounds = Refinement::default()
            .min_angle(self.min_angle.unwrap_or(0.0))
            .max_area(self.max_area.unwrap_or(f64::INFINITY));
        self.min_angle
            .or(self.max_area)
            .map(|_| self.max_triangles.into_iter().fold(bounds, Refinement::max_triangles))
    }

    pub fn run(&self) -> Result<(), Failure> {
        let Self { input, output, .. } = self;
        input.check_view()?;
        let format = output.format(&[
            Format::Json,
            Format::Geojson,
            Format::Obj,
            Format::Node,
            Format::Ele,
            Format::Msh,
        ])?;
        if input.parse.exact {
            return Err(Failure::Usage(
                "this job computes its points in floats, so --exact does not apply".into(),
            ));
        } else if self.bounds().is_some() {
            input.require_plane("refinement")?;
        } else if format == Format::Geojson {
            input.require_plane("a mesh as GeoJSON, whose sides are straight,")?;
        }
        let (path, space) = (&input.file, input.space().space());
        progress::stage("triangulating");
        let (constrained, rows) = read_constraints(open(path)?, &input.parse.options(), &space)
            .map_err(|error| Failure::in_file(path, error))?;
        pass_on_notes(path, &rows);
        let mesh = self
            .bounds()
            .map_or_else(|| constrained.mesh(), |bounds| constrained.refine(&bounds))?;
        remark_on(&mesh);
        let format = match format {
            Format::Summary => {
                let counts = [
                    ("points", mesh.points().len()),
                    ("triangles", mesh.triangles().len()),
                    ("segments", mesh.segments().len()),
                    ("coarse", mesh.coarse().len()),
                ];
                return output.write_summary(&counts.map(|(name, count)| (name, count as f64)));
            }
            Format::Svg | Format::Png => {
                return output.write_picture(&Picture::mesh(&space, &mesh)?);
            }
            Format::Node => {
                return self.write_pair(
                    &mesh,
                    &rows,
                    [MeshFormat::Node, MeshFormat::Ele],
                    ["node", "ele"],
                );
            }
            Format::Ele => {
                return self.write_pair(
                    &mesh,
                    &rows,
                    [MeshFormat::Ele, MeshFormat::Node],
                    ["ele", "node"],
                );
            }
            Format::Geojson => MeshFormat::GeoJson,
            Format::Obj => MeshFormat::Obj,
            Format::Msh => MeshFormat::Msh,
            _ => MeshFormat::Json,
        };
        output.write(|out| write_mesh(out, &mesh, &rows, format))
    }

    /// Writes one of Triangle's two files, and beside it the other, if the path has the first one's extension.
    fn write_pair(
        &self,
        mesh: &TriangleMesh,
        rows: &Rows,
        formats: [MeshFormat; 2],
        extensions: [&str; 2],
    ) -> Result<(), Failure> {
        self.output.write(|out| write_mesh(out, mesh, rows, formats[0]))?;
        let is_named = |path: &&Path| {
            path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extensions[0]))
        };
        let Some(path) = self.output.path.as_deref().filter(is_named) else { return Ok(()) };
        Output { path: Some(path.with_extension(extensions[1])), format: None }
            .write(|out| write_mesh(out, mesh, rows, formats[1]))
    }
}

fn remark_on(mesh: &TriangleMesh) {
    if mesh.triangles().is_empty() {
        progress::say("note: there are no triangles, since the input encloses no area");
    }
    if let count @ 1.. = mesh.coarse().len() {
        progress::say(format_args!(
            "note: {count} triangles stay thin, at sharp corners or in narrow gaps of the input"
        ));
    }
    if let all @ [first, ..] = mesh.omitted() {
        progress::say(format_args!(
            "note: {} segments, such as segment {first}, are left out, since the space gives them no one way",
            all.len()
        ));
    }
}
