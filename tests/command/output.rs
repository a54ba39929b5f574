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
    assert!(messages("voronoi in.csv --space sphere --clip=170,0,190,9").contains("does not wrap"));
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
