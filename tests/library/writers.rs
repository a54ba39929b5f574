//! Writing cells as a stream.

use std::f64::consts::{PI, TAU};
use std::io::{self, Write};

use equidist::io::{CellFormat, Rows, write_cells, write_delaunay};
use equidist::{Clip, Euclidean, Polygon, Regions, Tiling, Voronoi};
use serde_json::{Value, from_value};

const RIM_SITES: usize = 40_000;

/// Sites on the unit circle, with the centre as the one at `center`.
fn wheel(center: usize) -> Voronoi<Euclidean> {
    let angles = (0..RIM_SITES).map(|i| TAU * i as f64 / RIM_SITES as f64);
    let mut sites: Vec<_> = angles.map(|angle| [angle.cos(), angle.sin()]).collect();
    sites.insert(center, [0.0, 0.0]);
    Voronoi::new(Euclidean, sites).unwrap()
}

#[derive(Default)]
struct Recorder {
    bytes: Vec<u8>,
    longest_write: usize,
}

impl Write for Recorder {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.longest_write = self.longest_write.max(bytes.len());
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn written(tiling: &Tiling<'_>, format: CellFormat) -> Recorder {
    let mut out = Recorder::default();
    write_cells(&mut out, tiling, &Rows::default(), format).unwrap();
    out
}

fn features(tiling: &Tiling<'_>) -> Vec<Value> {
    let text = written(tiling, CellFormat::GeoJson).bytes;
    from_value(serde_json::from_slice::<Value>(&text).unwrap()["features"].take()).unwrap()
}

#[test]
fn the_text_of_a_cell_that_borders_all_others_is_never_held_whole() {
    let diagram = wheel(700);
    let tiling = diagram.tiling(&Clip::default()).unwrap();
    for format in [CellFormat::GeoJson, CellFormat::Csv, CellFormat::Wkt] {
        let Recorder { bytes, longest_write } = written(&tiling, format);
        let longest_line = bytes.split(|&byte| byte == b'\n').map(<[u8]>::len).max().unwrap();
        assert!(4 * longest_write < longest_line, "{format:?}: {longest_write} of {longest_line}");
    }
}

#[test]
fn a_large_cell_keeps_its_corners_and_its_place_in_the_file() {
    for center in [0, 700, RIM_SITES] {
        let features = features(&wheel(center).tiling(&Clip::default()).unwrap());
        let ids = features.iter().map(|feature| feature["properties"]["site"].as_u64().unwrap());
        assert!(ids.eq(0..=RIM_SITES as u64));
        let ring: Vec<[f64; 2]> =
            from_value(features[center]["geometry"]["coordinates"][0].clone()).unwrap();
        assert_eq!((ring.len(), ring[0]), (RIM_SITES + 1, ring[RIM_SITES]));
        // A regular polygon round a circle of radius ½.
        let area = RIM_SITES as f64 * (PI / RIM_SITES as f64).tan() / 4.0;
        assert!((Polygon::new(ring, Vec::new()).area() - area).abs() < 1e-10);
    }
}

#[test]
fn no_comma_comes_before_the_first_region_that_is_written() {
    let regions = Regions::order(Euclidean, (0..5).map(|i| [f64::from(i), 0.0]), 2).unwrap();
    for first in 0..4 {
        let middle = f64::from(first) + 0.5;
        let clip = Clip::rectangle([middle - 0.1, -1.0], [middle + 0.1, 1.0]).unwrap();
        let [feature] = &features(&regions.tiling(&clip).unwrap())[..] else { panic!() };
        assert_eq!(feature["properties"]["sites"], serde_json::json!([first, first + 1]));
    }
}

#[test]
fn the_count_of_sites_covers_their_ids_after_a_removal() {
    let (mut diagram, mut text) =
        (Voronoi::new(Euclidean, [[0, 0], [1, 0], [2, 0]]).unwrap(), Vec::new());
    diagram.remove(1);
    write_delaunay(&mut text, &diagram).unwrap();
    let expected = serde_json::json!({"sites": 3, "removed": [1], "duplicates": [], "triangles": [], "edges": [[0, 2]]});
    assert_eq!(serde_json::from_slice::<Value>(&text).unwrap(), expected);
}
