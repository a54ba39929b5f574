//! A mesh of triangles, in the formats of GIS and of finite elements.

use std::io::{self, BufWriter, Write};

use super::features::{
    END_OF_COLLECTION, columns, distinct_names, end_with_polygons, start_collection, start_feature,
};
use super::records::{arrays, records};
use super::syntax::{Float, array};
use super::{Ink, Picture};
use crate::io::Rows;
use crate::{Error, Polygon, Space, TriangleMesh};

/// A file format for a [`TriangleMesh`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MeshFormat {
    /// An object with `points`, `triangles`, `segments` and `coarse`, and with the `features` of the triangles if there
    /// are polygons.
    Json,
    /// A feature for each triangle, with the properties `triangle` and `coarse`, and the number and the columns of the
    /// `feature` that it is in.
    GeoJson,
    /// Wavefront OBJ, with z = 0.
    Obj,
    /// Triangle's list of points, with the marker 1 for those on segments.
    Node,
    /// Triangle's list of triangles, with each one's feature as an attribute if there are polygons.
    Ele,
    /// Gmsh's version 2.2. The tag of a triangle is one more than its feature, and that of a line one more than its first
    /// source.
    Msh,
}

/// Writes a mesh. `rows` are those of its figures.
///
/// # Errors
///
/// If `out` fails.
pub fn write_mesh(
    out: impl Write,
    mesh: &TriangleMesh,
    rows: &Rows,
    format: MeshFormat,
) -> io::Result<()> {
    let out = &mut BufWriter::with_capacity(1 << 16, out);
    match format {
        MeshFormat::Json => json(out, mesh),
        MeshFormat::GeoJson => geojson(out, mesh, rows),
        MeshFormat::Obj => obj(out, mesh),
        MeshFormat::Node => node(out, mesh),
        MeshFormat::Ele => ele(out, mesh),
        MeshFormat::Msh => msh(out, mesh),
    }?;
    out.flush()
}

fn points(mesh: &TriangleMesh) -> impl Iterator<Item = [Float; 2]> {
    mesh.points().iter().map(|point| point.map(Float))
}

/// The triangles with their points counted from 1.
fn triangles(mesh: &TriangleMesh) -> impl Iterator<Item = [u32; 3]> {
    mesh.triangles().iter().map(|corners| corners.map(|corner| corner + 1))
}

fn json(out: &mut impl Write, mesh: &TriangleMesh) -> io::Result<()> {
    write!(out, "{{\"points\":").and_then(|()| arrays(out, points(mesh)))?;
    write!(out, ",\n\"triangles\":").and_then(|()| arrays(out, mesh.triangles()))?;
    write!(out, ",\n\"segments\":").and_then(|()| arrays(out, mesh.segments()))?;
    write!(out, ",\n\"coarse\":").and_then(|()| array(out, mesh.coarse()))?;
    if !mesh.figures().is_empty() {
        write!(out, ",\n\"features\":").and_then(|()| array(out, mesh.figures()))?;
    }
    writeln!(out, "}}")
}

fn geojson(out: &mut impl Write, mesh: &TriangleMesh, rows: &Rows) -> io::Result<()> {
    let names = distinct_names(rows, &["triangle", "coarse", "feature"]);
    start_collection(out, rows)?;
    records(out, mesh.triangles(), |out, triangle, corners| {
        start_feature(out, triangle == 0, "")?;
        write!(
            out,
            "\"triangle\":{triangle},\"coarse\":{}",
            mesh.coarse().binary_search(&(triangle as u32)).is_ok()
        )?;
        if let Some(&feature) = mesh.figures().get(triangle) {
            write!(out, ",\"feature\":{feature}")?;
            columns(out, rows, &names, feature as usize)?;
        }
        let ring = corners.map(|corner| mesh.points()[corner as usize]).to_vec();
        end_with_polygons(out, &[Polygon::new(ring, Vec::new())])
    })?;
    out.write_all(END_OF_COLLECTION)
}

fn obj(out: &mut impl Write, mesh: &TriangleMesh) -> io::Result<()> {
    records(out, points(mesh), |out, _, [x, y]| writeln!(out, "v {x} {y} 0"))?;
    records(out, triangles(mesh), |out, _, [a, b, c]| writeln!(out, "f {a} {b} {c}"))
}

fn node(out: &mut impl Write, mesh: &TriangleMesh) -> io::Result<()> {
    let mut markers = vec![0_u8; mesh.points().len()];
    mesh.segments().as_flattened().iter().for_each(|&end| markers[end as usize] = 1);
    writeln!(out, "{} 2 0 1", markers.len())?;
    records(out, points(mesh), |out, i, [x, y]| writeln!(out, "{} {x} {y} {}", i + 1, markers[i]))
}

fn ele(out: &mut impl Write, mesh: &TriangleMesh) -> io::Result<()> {
    writeln!(out, "{} 3 {}", mesh.triangles().len(), mesh.figures().len().min(1))?;
    records(out, triangles(mesh), |out, triangle, [a, b, c]| {
        write!(out, "{} {a} {b} {c}", triangle + 1)?;
        mesh.figures().get(triangle).map_or(Ok(()), |figure| write!(out, " {figure}"))?;
        writeln!(out)
    })
}

fn msh(out: &mut impl Write, mesh: &TriangleMesh) -> io::Result<()> {
    writeln!(out, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}", mesh.points().len())?;
    records(out, points(mesh), |out, i, [x, y]| writeln!(out, "{} {x} {y} 0", i + 1))?;
    let lines = mesh.segments().len();
    writeln!(out, "$EndNodes\n$Elements\n{}", lines + mesh.triangles().len())?;
    for ((number, [a, b]), sources) in (1..).zip(mesh.segments()).zip(mesh.sources()) {
        writeln!(out, "{number} 1 2 {tag} {tag} {} {}", a + 1, b + 1, tag = sources[0] + 1)?;
    }
    records(out, triangles(mesh), |out, triangle, [a, b, c]| {
        let tag = mesh.figures().get(triangle).map_or(1, |figure| figure + 1);
        writeln!(out, "{} 2 2 {tag} {tag} {a} {b} {c}", lines + triangle + 1)
    })?;
    writeln!(out, "$EndElements")
}

impl Picture {
    /// The edges and the segments of a mesh in `space`.
    ///
    /// # Errors
    ///
    /// If a point is not in that space.
    pub fn mesh(space: &impl Space, mesh: &TriangleMesh) -> Result<Self, Error> {
        let sites =
            mesh.points().iter().map(|point| space.site(point)).collect::<Result<Vec<_>, _>>()?;
        let (domain, positions) =
            (space.domain(), sites.iter().map(|site| space.to_picture(site.to_f64())));
        let [min, max] = domain.bounds();
        let picture = if domain.is_enclosed() || space.is_closed() {
            Self::new(domain, min, max)?
        } else {
            Self::around(positions)
        };
        let mut picture =
            picture.with_line_width((60.0 / (mesh.triangles().len() as f64).sqrt()).min(1.0));
        let sides = mesh.triangles().iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let mut edges: Vec<[u32; 2]> = sides.map(|[a, b]| [a.min(b), a.max(b)]).collect();
        edges.sort_unstable();
        edges.dedup();
        let curve = |&[a, b]: &[u32; 2]| space.geodesic(&sites[a as usize], &sites[b as usize]);
        picture.curves(edges.iter().map(curve), Ink::Border);
        picture.curves(mesh.segments().iter().map(curve), Ink::Highlight);
        Ok(picture)
    }
}
