//! The command as a whole process on two threads, from and to each kind of file.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::timing::{Implementation, relative, timed};
use crate::{MILLION, inputs};

const SITES: usize = 10 * MILLION;

/// Writes a file with a record for each site.
fn save(
    name: &str,
    [start, end]: [&[u8]; 2],
    record: impl Fn(usize, [f64; 2]) -> Vec<u8>,
) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let mut out = BufWriter::new(File::create(&path).unwrap());
    out.write_all(start).unwrap();
    for (i, site) in inputs::uniform(SITES).into_iter().enumerate() {
        out.write_all(&record(i, site)).unwrap();
    }
    out.write_all(end).and_then(|()| out.flush()).unwrap();
    path
}

pub fn files() {
    let Some(program) = option_env!("CARGO_BIN_EXE_equidist").filter(|_| cfg!(feature = "cli"))
    else {
        return println!("(left out: it needs --features cli)");
    };
    let header = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({SITES}, 2), }}\n");
    let start = [b"\x93NUMPY\x01\x00", &[header.len() as u8, 0][..], header.as_bytes()].concat();
    let npy = save("sites.npy", [&start, b""], |_, site| site.map(f64::to_le_bytes).concat());
    let csv = save("sites.csv", [b"x,y\n", b""], |_, [x, y]| format!("{x},{y}\n").into());
    let collection: [&[u8]; 2] = [br#"{"type":"FeatureCollection","features":["#, b"]}"];
    let geojson = save("sites.geojson", collection, |i, [x, y]| {
        let point = format!(r#"{{"type":"Point","coordinates":[{x},{y}]}}"#);
        let feature =
            format!(r#"{{"type":"Feature","properties":{{"id":{i}}},"geometry":{point}}}"#);
        [if i > 0 { ",\n" } else { "\n" }, &feature].concat().into()
    });
    let job = |name, path: &Path, format| -> Implementation<'_> {
        let path = path.to_owned();
        let run = move || {
            let mut command = Command::new(program);
            command.arg("voronoi").arg(&path).args(["--threads", "2", "--format", format]);
            assert!(command.stdout(Stdio::null()).status().unwrap().success());
        };
        (name, Box::new(move || timed(SITES, &run, |()| (0, 0))))
    };
    relative(&[
        job(".npy to a summary", &npy, "summary"),
        job("CSV to a summary", &csv, "summary"),
        job("GeoJSON to a summary", &geojson, "summary"),
        job(".npy to GeoJSON", &npy, "geojson"),
    ]);
    [npy, csv, geojson].into_iter().try_for_each(fs::remove_file).unwrap();
}
