//! What comes out, and how.

use std::process::Stdio;

use crate::run::Folder;

#[test]
fn users_text_stays_text() {
    let folder = Folder::with("name,x,y\n\"<b>&\"\"\",0,0\n=SUM(A1),1,1\n");
    assert_eq!(folder.json("voronoi in.csv")["features"][0]["properties"]["name"], "<b>&\"");
    assert!(folder.text("voronoi in.csv --format csv").contains(",'=SUM(A1),\"POLYGON (("));
    let svg = folder.text("voronoi in.csv --labels name --color name --format svg");
    assert!(svg.contains("&lt;b&gt;&amp;") && !svg.contains("<b>"));
}

#[test]
fn numbers_are_numbers_in_any_dialect() {
    let folder = Folder::with("x;y;depth;zip\n0,5;1;1.250,5;01234\n2;3;7;99\n");
    let properties = &folder.json("voronoi in.csv")["features"][0]["properties"];
    assert_eq!(properties, &serde_json::json!({"site": 0, "depth": 1250.5, "zip": "01234"}));
}

#[test]
fn pictures_and_surfaces_have_their_formats() {
    let folder = Folder::with("u,v\n1,2\n4,3\n");
    folder.text("voronoi in.csv -o out.png");
    assert!(folder.read("out.png").starts_with(b"\x89PNG"));
    for line in folder
        .text("voronoi in.csv --space sphere --format obj")
        .lines()
        .filter_map(|line| line.strip_prefix("v "))
    {
        assert!(
            (line.split(' ').map(|x| x.parse::<f64>().unwrap().powi(2)).sum::<f64>() - 1.0).abs()
                < 1e-12
        );
    }
    assert!(folder.text("voronoi in.csv --space pseudosphere --format obj").contains("o cell_1"));
}

#[test]
fn longitude_and_latitude_bring_a_hint() {
    let folder = Folder::with("Latitude,Longitude\n50,8\n");
    let messages = |line| String::from_utf8(folder.command(line).output().unwrap().stderr).unwrap();
    assert!(messages("voronoi in.csv").contains("--space sphere"));
    assert_eq!(messages("voronoi in.csv --space euclidean"), "");
    assert!(messages("mst in.csv --space sphere --clip=0,0,9,9").contains("--clip only changes"));
}

#[test]
fn threads_change_no_byte_and_a_closed_pipe_ends_quietly() {
    let mut rng = fastrand::Rng::with_seed(1);
    let folder = Folder::with(
        (0..20_000).map(|_| format!("{},{}\n", rng.f64(), rng.f64())).collect::<String>(),
    );
    assert!(folder.text("voronoi in.csv --threads 1") == folder.text("voronoi in.csv --threads 3"));
    let mut child = folder
        .command("voronoi in.csv")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn the_faces_of_a_globe_name_their_vertices_from_the_start() {
    let globe = Folder::with("1,2\n40,30\n").text("voronoi in.csv --space sphere --format obj");
    let elements = globe.lines().filter(|line| line.starts_with(['f', 'l']));
    let indices = elements
        .flat_map(|line| line.split(' ').skip(1))
        .map(|index| index.parse::<usize>().unwrap());
    assert!(indices.eq(1..=globe.lines().filter(|line| line.starts_with('v')).count()));
}

#[test]
fn the_coordinate_system_and_the_ids_are_kept_and_checked() {
    let crs =
        serde_json::json!({"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32633"}});
    let well = serde_json::json!({"type": "Feature", "id": "w7", "geometry": {"type": "Point", "coordinates": [1, 1]}});
    let folder = Folder::with(serde_json::json!({"features": [well], "crs": crs}).to_string())
        .and("same.wkt", "SRID=32633;POLYGON ((0 0, 4 0, 0 4))")
        .and("other.wkt", "SRID=4326;POLYGON ((0 0, 4 0, 0 4))")
        .and("query.wkt", "SRID=4326;POINT (0 0)");
    let cells = folder.json("voronoi in.csv --clip same.wkt");
    assert_eq!((&cells["crs"], &cells["features"][0]["id"]), (&crs, &"w7".into()));
    for line in [
        "relax in.csv --clip other.wkt",
        "figures in.csv --clip other.wkt",
        "nearest in.csv query.wkt",
    ] {
        folder.refuses(line, 1, &["EPSG:4326", "EPSG:32633"]);
    }
}

#[test]
fn measures_come_before_a_column_of_the_same_name() {
    let folder = Folder::with("lon,lat,area\n175,45,a\n-175,45,b\n");
    let line = "voronoi in.csv --space sphere --clip=170,0,-170,90 --measures";
    let properties = &folder.json(line)["features"][1]["properties"];
    assert!((properties["area"].as_f64().unwrap() - 10_f64.to_radians()).abs() < 1e-9);
    assert_eq!(
        (&properties["neighbors"], &properties["area_2"]),
        (&serde_json::json!([0]), &"b".into())
    );
    assert!(
        folder
            .text(&format!("{line} --format csv"))
            .starts_with("site,duplicate_of,area,neighbors,area_2,wkt")
    );
}
