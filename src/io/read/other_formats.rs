//! Naming the formats that are not read, with a way to convert each.

use super::ReadError;

const GIS: &str = "convert it with GDAL: ogr2ogr out.geojson FILE";
const UNPACK: &str = "unpack it first";
const SAVE: &str = "save its coordinates as CSV or .npy";
const PANDAS: &str = "convert it with ogr2ogr out.geojson FILE, or save it from pandas with to_csv";

/// The bytes that binary formats have at some offset, what each is, and what to do.
const SIGNATURES: [(usize, &[u8], &str, &str); 27] = [
    (0, b"\0\0\x27\x0a", "a shapefile", GIS),
    (0, b"SQLite format 3\0", "a GeoPackage or another SQLite database", GIS),
    (0, b"fgb\x03", "FlatGeobuf", GIS),
    (0, b"PAR1", "Parquet", PANDAS),
    (0, b"ARROW1", "Arrow or Feather", PANDAS),
    (0, b"LASF", "LAS or LAZ", "convert it with PDAL: pdal translate FILE out.csv"),
    (0, b"\x89HDF", "HDF5 or NetCDF", SAVE),
    (0, b"CDF\x01", "NetCDF", SAVE),
    (0, b"CDF\x02", "NetCDF", SAVE),
    (0, b"MATLAB 5.0", "a MATLAB file", SAVE),
    (0, b"II*\0", "a TIFF raster", "convert it with GDAL: gdal_translate -of XYZ FILE out.xyz"),
    (0, b"MM\0*", "a TIFF raster", "convert it with GDAL: gdal_translate -of XYZ FILE out.xyz"),
    (0, b"glTF", "binary glTF", "save it as OBJ, PLY or STL"),
    (0, b"\xd0\xcf\x11\xe0", "a spreadsheet", "save it as CSV"),
    (30, b"[Content_Types].xml", "a spreadsheet", "save it as CSV"),
    (30, b"doc.kml", "KMZ, a zip archive of KML", GIS),
    (0, b"PK\x03\x04", "a zip archive or a spreadsheet", "unpack it first, or save it as CSV"),
    (
        0,
        b"\x1f\x8b",
        "a gzip archive",
        "unpack it first, or pipe it: gzip -dc FILE | equidist JOB -",
    ),
    (0, b"BZh", "a bzip2 archive", UNPACK),
    (0, b"\xfd7zXZ\0", "an xz archive", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "a Zstandard (zstd) archive", UNPACK),
    (0, b"7z\xbc\xaf\x27\x1c", "a 7z archive", UNPACK),
    (0, b"Rar!\x1a\x07", "a RAR archive", UNPACK),
    (257, b"ustar", "a tar archive", UNPACK),
    (0, b"\xff\xfe\0\0", "UTF-32", "save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "UTF-32", "save it as UTF-8"),
    (0, b"%PDF-", "PDF", SAVE),
];

/// What tells the kinds of XML apart.
const TAGS: [(&str, &str, &str); 6] = [
    ("<kml", "KML", GIS),
    ("<gpx", "GPX", "convert it with GDAL: ogr2ogr out.geojson FILE waypoints (or track_points)"),
    ("opengis.net/gml", "GML", GIS),
    ("<gml:", "GML", GIS),
    ("<osm", "OpenStreetMap XML", "convert it with GDAL: ogr2ogr out.geojson FILE points"),
    ("<?xml", "XML", SAVE),
];

fn refusal(name: &str, advice: &str) -> ReadError {
    ReadError::new(format!("this is {name}, which cannot be read; {advice}"))
}

/// Refuses a file that starts as such a binary format does. A table may start with the same letters, but
/// then has no control characters.
pub(super) fn check_binary(start: &[u8]) -> Result<(), ReadError> {
    let is_binary = start.iter().take(1024).any(|&byte| byte < 9 || (14..26).contains(&byte));
    let found = SIGNATURES.iter().find(|(offset, signature, ..)| {
        start.get(*offset..).is_some_and(|rest| rest.starts_with(signature))
            && (is_binary || !signature.iter().all(|byte| (b' '..=b'~').contains(byte)))
    });
    found.map_or(Ok(()), |&(_, _, name, advice)| Err(refusal(name, advice)))
}

/// Refuses a text that starts as XML or TopoJSON does.
pub(super) fn check_text(start: &str) -> Result<(), ReadError> {
    let start: String =
        start.trim_start().chars().take(4096).filter(|c| !c.is_whitespace()).collect();
    if start.starts_with(r#"{"type":"Topology""#) {
        return Err(refusal("TopoJSON", GIS));
    }
    let found = TAGS.iter().find(|tag| start.starts_with('<') && start.contains(tag.0));
    found.map_or(Ok(()), |&(_, name, advice)| Err(refusal(name, advice)))
}
