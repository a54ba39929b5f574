//! The command damages no file, and ends in good order where memory is short.

#![cfg(target_os = "linux")]

use crate::run::Folder;

#[test]
fn an_open_stream_is_appended_to() {
    let folder = Folder::with("0,0\n3,4\n").and("log", "earlier\n");
    for target in ["/dev/stdout >> log", "/dev/fd/3 3>> log", "/dev/stderr 2>> log"] {
        assert!(folder.shell(&format!("$0 mst in.csv -o {target}")).status.success());
    }
    let tree = folder.text("mst in.csv");
    assert_eq!(
        String::from_utf8(folder.read("log")).unwrap(),
        format!("earlier\n{}", tree.repeat(3))
    );
}

/// The limit on a file's size kills the process in the middle of writing, as Ctrl-C would.
#[test]
fn a_run_that_is_killed_leaves_no_draft() {
    let folder = Folder::with((0..999).map(|i| format!("{i},{}\n", i * i)).collect::<String>())
        .and("out.geojson", "old");
    assert!(
        !folder
            .shell("ulimit -c 0; ulimit -f 8; $0 voronoi in.csv -o out.geojson")
            .status
            .success()
    );
    assert_eq!((folder.names().len(), folder.read("out.geojson")), (2, b"old".into()));
}

#[test]
fn short_memory_gives_a_result_or_a_refusal() {
    let header: String = (0..9000).map(|i| format!(",c{i}")).collect();
    let rows: String = (0..20_000).map(|i| format!("\n{i},{}", i * i % 977)).collect();
    let folder =
        Folder::with(format!("x,y{header}{rows}")).and("lines.wkt", "LINESTRING (0 0, 2 0)");
    let capped = |line: &str| folder.shell(&format!("ulimit -v 1000000; {line} --format summary"));
    assert!(capped("$0 voronoi in.csv --threads 2").status.success());
    assert!(matches!(
        capped("RAYON_NUM_THREADS=1024 $0 delaunay in.csv").status.code(),
        Some(0 | 2)
    ));
    let refused = capped("$0 figures lines.wkt --spacing 1e-7");
    assert_eq!(refused.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&refused.stderr).contains("megabytes for the samples"));
}
