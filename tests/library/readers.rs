//! Files as people save them give the same points as clean ones, and damaged ones never a panic.

use equidist::io::{ReadOptions, read_figures, read_points, read_polygons};
use equidist::{BigRational, Clip, PoincareDisk, Voronoi};

use crate::support::{Point, check, snapshot};

fn read(bytes: impl AsRef<[u8]>) -> Result<Vec<Point>, String> {
    read_points(bytes.as_ref(), &ReadOptions::default())
        .map(|read| read.0)
        .map_err(|error| error.to_string())
}

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// A table in a dialect that is chosen by chance.
fn table(points: &[Point], rng: &mut fastrand::Rng) -> Vec<u8> {
    let delimiter = rng.choice([",", ";", "\t", "  ", "|"]).unwrap();
    let (has_comma, has_quotes, has_header) =
        (delimiter != "  " && rng.bool(), rng.bool(), rng.u8(..4) > 0);
    let names = rng
        .choice([
            ["x", "y"],
            ["LON", "Lat"],
            ["Easting", "Northing"],
            ["r", "theta"],
            ["mu", "sigma"],
        ])
        .unwrap();
    let mut order = [0, 1, 2];
    if has_header {
        rng.shuffle(&mut order);
    }
    let line = |fields: [String; 3]| {
        let quoted = |field: &String| {
            if has_quotes || field.contains(delimiter) || field.contains(' ') {
                format!("\"{field}\"")
            } else {
                field.clone()
            }
        };
        order.map(|i| quoted(&fields[i])).join(delimiter)
    };
    let mut lines: Vec<String> = rng
        .choice([vec![], vec!["Survey of wells", ""], vec!["# exported, twice"]])
        .unwrap()
        .into_iter()
        .map(Into::into)
        .collect();
    lines.extend(has_header.then(|| line([names[0], names[1], "place"].map(Into::into))));
    for point in points {
        let [x, y] =
            point.map(|x| format!("{x:.4}").replace('.', if has_comma { "," } else { "." }));
        lines.push(line([x, y, rng.choice(["Köln", "St. Ives", "a, b", "=1+1"]).unwrap().into()]));
        lines.extend((rng.u8(..9) == 0).then(String::new));
    }
    let text = lines.join(rng.choice(["\n", "\r\n", "\r"]).unwrap());
    match rng.u8(..6) {
        0 => format!("\u{feff}{text}").into(),
        1 => utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        2 => utf16(&text, u16::to_le_bytes),
        3 => text.chars().map(|c| c as u8).collect(),
        _ => text.into(),
    }
}

/// The same points in every other format.
fn formats(points: &[Point]) -> Vec<String> {
    let each = |between: &str, item: &dyn Fn(usize, f64, f64) -> String| {
        points.iter().zip(1..).map(|(&[x, y], i)| item(i, x, y)).collect::<Vec<_>>().join(between)
    };
    let feature = |i, x, y| {
        format!(
            r#"{{"properties":{{"n":{i}}},"geometry":{{"coordinates":[{x},{y},7],"type":"Point"}},"type":"Feature"}}"#
        )
    };
    let count = points.len();
    vec![
        format!(r#"{{"features":[{}],"type":"FeatureCollection"}}"#, each(",\n", &feature)),
        each("\n", &feature),
        format!(
            r#"{{"type":"MultiPoint","coordinates":[{}]}}"#,
            each(",", &|_, x, y| format!("[{x},{y}]"))
        ),
        format!("SRID=4326;multipoint ({})", each(", ", &|_, x, y| format!("({x} {y})"))),
        each("\n", &|_, x, y| format!("POINT Z ({x} {y} 1)")),
        format!(
            "WKT,height,age\n{}",
            each("\n", &|i, x, y| format!("\"POINT ({x} {y})\",{i},{i}"))
        ),
        format!(
            "NAME : t\nDIMENSION: {count}\nNODE_COORD_SECTION\n{}\nEOF\n",
            each("\n", &|i, x, y| format!("{i} {x:e} {y:e}"))
        ),
        format!(
            "# mesh\n{count} 2 0 1\n{}\n# made by hand",
            each("\n", &|i, x, y| format!("{i}  {x} {y}  1"))
        ),
        format!(
            "{count} 2\n{}",
            each("\n", &|i, x, y| format!("{} {x} {y}", ["#tag", "17", "word"][i % 3]))
        ),
        format!("o thing\n{}\nf 1 1 1", each("\n", &|_, x, y| format!("v {x} {y} 0\nvn 0 0 1"))),
        format!("OFF\n{count} 1 0\n{}\n3 0 0 0", each("\n", &|_, x, y| format!("{x} {y} 0"))),
        format!(
            "solid s\nfacet normal 0 0 1\n{}\nendsolid",
            each("\n", &|_, x, y| format!(" vertex {x} {y} 0"))
        ),
        format!(
            "ply\nformat ascii 1.0\nelement vertex {count}\nproperty float y\nproperty float x\nend_header\n{}",
            each("\n", &|_, x, y| format!("{y} {x}"))
        ),
    ]
}

fn binary_formats(points: &[Point]) -> [Vec<u8>; 2] {
    let header = format!(
        "ply\nformat binary_big_endian 1.0\nelement vertex {}\nproperty double x\nproperty uchar red\nproperty float y\nend_header\n",
        points.len()
    );
    let records = points
        .iter()
        .flat_map(|&[x, y]| [&x.to_be_bytes()[..], &[9], &(y as f32).to_be_bytes()].concat());
    let facet = |corners: &[Point]| {
        let floats = [0.0; 3]
            .into_iter()
            .chain(corners.iter().flat_map(|&[x, y]| [x as f32, y as f32, 0.0]));
        floats.flat_map(f32::to_le_bytes).chain([0; 2]).collect::<Vec<u8>>()
    };
    let stl = [
        format!("{:80}", "solid, though binary").as_bytes(),
        &(points.len() as u32 / 3).to_le_bytes(),
    ]
    .concat();
    [
        header.bytes().chain(records).collect(),
        stl.into_iter().chain(points.chunks(3).flat_map(facet)).collect(),
    ]
}

fn files(seed: u64) -> (Vec<Point>, Vec<Vec<u8>>, fastrand::Rng) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let points: Vec<Point> = (0..3 * rng.usize(1..5))
        .map(|_| [(); 2].map(|()| f64::from(rng.i32(-90_000..90_000)) / 16.0))
        .collect();
    let mut files: Vec<Vec<u8>> = formats(&points)
        .into_iter()
        .map(String::into_bytes)
        .chain(binary_formats(&points))
        .collect();
    files.extend((0..6).map(|_| table(&points, &mut rng)));
    (points, files, rng)
}

#[test]
fn every_form_of_a_file_gives_its_points() {
    let property: fn(u64) = |seed| {
        let (points, files, _) = files(seed);
        for file in files {
            assert_eq!(read(&file), Ok(points.clone()), "{}", String::from_utf8_lossy(&file));
        }
    };
    check(300, property);
}

#[test]
fn pasted_and_slightly_damaged_text_is_still_read() {
    for text in
        ["```csv\nx,y\n1,2\n```\n", "// one\n{\"type\":\"Point\",\"coordinates\":[\"1\",\"2\"]}"]
    {
        assert_eq!(read(text), Ok(vec![[1.0, 2.0]]));
    }
    let bytes = ["name,x,y\nKöln Süd Ōra".as_bytes(), b"\xff,1,2"].concat();
    let (_, rows) = read_points::<f64, 2>(&bytes[..], &ReadOptions::default()).unwrap();
    assert_eq!(
        (rows.texts("name").unwrap(), rows.notes().count()),
        (vec!["Köln Süd Ōra\u{fffd}"], 1)
    );
}

#[test]
fn latitude_is_found_within_a_longer_name() {
    for header in [
        "decimalLatitude,decimalLongitude",
        "stop_lat,stop_lon",
        "GPSLatitude,GPSLongitude",
        "lat1,lon1",
        "Latitud,Longitud",
        "Breite,Länge",
        "N,E",
        "centroid_y,centroid_x",
    ] {
        assert_eq!(read(format!("{header}\n48,11\n")), Ok(vec![[11.0, 48.0]]), "{header}");
    }
}

#[test]
fn a_doubtful_choice_of_columns_gets_a_note() {
    let notes = |text: &str, options: ReadOptions| {
        read_points::<f64, 2>(text.as_bytes(), &options).unwrap().1.notes().count()
    };
    let sphere = || ReadOptions::default().expecting(["lon", "lat"]);
    assert_eq!(notes("mean,variance\n0,4", ReadOptions::default().expecting(["mu", "sigma"])), 1);
    assert_eq!(notes("x,y,z\n1,0,0", sphere()), 1);
    assert_eq!(notes("lat,lon\n48,11", sphere().columns(["lat", "lon"])), 1);
    assert_eq!(notes("lat,lon\n48,11", sphere()), 0);
    assert_eq!(notes("x,y\n11,48", sphere()), 0);
}

#[test]
fn columns_can_be_swapped_in_any_format() {
    let options = ReadOptions::default().columns(["2", "x"]);
    for text in ["POINT(48 11)", "[[48, 11]]", "x,y\n48,11"] {
        assert_eq!(read_points::<f64, 2>(text.as_bytes(), &options).unwrap().0, [[11.0, 48.0]]);
    }
    assert!(read_figures("POINT(48 11)".as_bytes(), &options).is_err());
}

#[test]
fn one_late_value_settles_the_decimal_mark_of_all() {
    let first = |last: &str| read(format!("x\ty\n{}7\t{last}\n", "1,250\t2\n".repeat(1000)));
    assert_eq!(first("0,5").unwrap()[0], [1.25, 2.0]);
    assert_eq!(first("0.5").unwrap()[0], [1250.0, 2.0]);
    assert!(first("5").is_err());
}

#[test]
fn a_refused_site_is_named_by_its_line_with_or_without_gaps() {
    for (text, line) in [("x,y\n0,0\n0.5,0\n2,2\n", 4), ("x,y\n0,0\n\n0.5,0\n\n2,2\n", 6)] {
        let (points, rows) =
            read_points::<f64, 2>(text.as_bytes(), &ReadOptions::default()).unwrap();
        let message = rows.explain(Voronoi::new(PoincareDisk, points).unwrap_err()).to_string();
        assert!(message.starts_with(&format!("line {line}:")), "{message}");
    }
}

#[test]
fn row_names_need_no_header() {
    assert_eq!(read("\"x\" \"y\"\n\"1\" 0.5 7\n\"2\" 1.5 8\n"), Ok(vec![[0.5, 7.0], [1.5, 8.0]]));
}

#[test]
fn a_damaged_file_is_read_or_refused() {
    let property: fn(u64) = |seed| {
        let (_, mut files, mut rng) = files(seed);
        files.push(b"GEOMETRYCOLLECTION(POLYGON((0 0,4 0,4 4,0 0),(2 1,3 1,3 2)),MULTIPOLYGON(((5 5,6 5,6 7))))".into());
        for mut file in files {
            for _ in 0..rng.usize(1..4) {
                let (start, junk) = (
                    rng.usize(..=file.len()),
                    rng.choice([
                        "",
                        "\"",
                        "(",
                        "[",
                        ",",
                        "\n",
                        "9999999999",
                        "e999",
                        "\u{e9}",
                        "-",
                        "#",
                        "nan",
                    ])
                    .unwrap(),
                );
                file.splice(start..file.len().min(start + rng.usize(..9)), junk.bytes());
            }
            let options = ReadOptions::default();
            assert!(
                read(&file).is_ok_and(|points| points.as_flattened().iter().all(|x| x.is_finite()))
                    || read(&file).is_err()
            );
            let refusals = [
                read_points::<BigRational, 3>(&file[..], &options)
                    .err()
                    .map(|error| error.to_string()),
                read_figures(&file[..], &options).err().map(|error| error.to_string()),
                read_polygons(&file[..], &options)
                    .ok()
                    .and_then(|polygons| Clip::polygons(polygons).err())
                    .map(|error| error.to_string()),
            ];
            assert!(refusals.iter().flatten().all(|message| (10..2000).contains(&message.len())));
        }
    };
    check(300, property);
}

#[test]
fn doubt_and_damage_are_named() {
    let deep =
        format!("{}POINT(1 2){}", "GEOMETRYCOLLECTION(".repeat(100_000), ")".repeat(100_000));
    let files = [
        "1,2,3\n4,5,6\n7,8,9\n",
        "x\ty\n1,234\t5,678\n",
        "x,y\n1,2\n3,4,5\n",
        "name,x,y\n\"Ash,1,2\nElm,3,4\n",
        "x,y\n1,\n",
        "name,x,y\nAsh,1,2\nElm,3,4\nTotal,4,6\n",
        "name,x,y\nAsh\0,1,2\n",
        "// wells\n[[1,\nNaN]]",
        "3 2\na 1 2\nb 3 4\n",
        "2 5\na 1 2 3 4 5\nb 1 2 3 4 5\n",
        "{\"type\":\"Feature\",\n\"geometry\":null}",
        "{\"type\":\"Point\",\n\"coordinates\":[1,\n\"two\"]}",
        "LINESTRING (0 0, 1 1)",
        "POINT (1 2)\nPOINT (3 4",
        "x,y,name\n1,2,A\n#N/A,#N/A,B\n5,6,C\n",
        "x,y\n1,2\n#DIV/0!,3\n",
        "x,y\n1,2\n#####,3\n",
        "name,x,y\nA,1,2\n#2,NA,4\n",
        "name,x,y\nA,1,2\nB,3,4\nTotal,4,6\nMean,2,3\n",
        "x;y;w\n512.345;412.000;1,5\n",
        "stop_id,stop_lat,stop_lon\n7,48.1,11.5\n",
        "[{\"x\":1,\"y\":2}]",
        &format!("{:80}\x02\0\0\0{:90}", "cut short", ""),
        "PK\x03\x04",
        &deep,
        &"[".repeat(100_000),
        "[[1,2],\n3é]",
        "[[1,2],\n3]",
        "{\"features\":\n{}}",
        "[[1,2]]\nnull",
        "{\"name\":\"Ash\nElm\"}",
    ];
    snapshot("errors-of-readers", &files.map(|file| read(file).unwrap_err()).join("\n"));
}

/// So many rows make a file that is read in several parts.
const MANY: usize = 30_000;

#[test]
fn a_long_table_keeps_its_rows_and_their_lines() {
    let label =
        |i: usize| if i.is_multiple_of(7) { format!("two\nlines, {i}") } else { String::new() };
    let rows: String = (0..MANY).map(|i| format!("{i}.25,-{i},\"{}\"\n", label(i))).collect();
    let text = format!("x,y,name\n{rows}");
    let (points, rows) = read_points::<f64, 2>(text.as_bytes(), &ReadOptions::default()).unwrap();
    assert!(points.into_iter().eq((0..MANY).map(|i| [i as f64 + 0.25, -(i as f64)])));
    assert!(rows.texts("name").unwrap().into_iter().eq((0..MANY).map(label)));
    let last = text.lines().count() as u64;
    assert_eq!(rows.explain_at(MANY - 1, "").line(), Some(last));
    let error =
        read(format!("{text}1,oops,\n{}2,later,\n", "0,0,\n".repeat(3 * MANY))).unwrap_err();
    assert!(error.starts_with(&format!("line {}: y is \"oops\"", last + 1)), "{error}");
}

#[test]
fn the_last_row_of_a_long_table_can_settle_the_decimal_mark() {
    let points = read(format!("x\ty\n{}0,5\t3\n", "1,250\t2,500\n".repeat(MANY))).unwrap();
    assert_eq!([points[0], points[MANY - 1], points[MANY]], [[1.25, 2.5], [1.25, 2.5], [0.5, 3.0]]);
}

#[test]
fn a_long_collection_keeps_its_features_and_their_lines() {
    let feature = |i: usize| {
        let late = if i + 1 == MANY { r#","late":"\ud83d""# } else { "" };
        format!(
            r#"{{"properties":{{"n":{i}{late}}},"geometry":{{"coordinates":[{i},2],"type":"Point"}}}}"#
        )
    };
    for separator in [",", ",\n"] {
        let features = (0..MANY).map(feature).collect::<Vec<_>>().join(separator);
        let text = format!(r#"{{"features":[{features}]}}"#);
        let (points, rows) =
            read_points::<f64, 2>(text.as_bytes(), &ReadOptions::default()).unwrap();
        assert!(points.into_iter().eq((0..MANY).map(|i| [i as f64, 2.0])));
        assert!(rows.numbers::<f64>("n").unwrap().into_iter().eq((0..MANY).map(|i| i as f64)));
        let late = rows.texts("late").unwrap();
        assert_eq!(late.iter().position(|text| !text.is_empty()), Some(MANY - 1));

        let damaged = text.replace("}]}", "},NaN]}");
        let (line, last) = (damaged.lines().count(), damaged.lines().last().unwrap());
        let place = format!(
            "line {line}: this is not valid JSON at column {}:",
            last.find("NaN").unwrap() + 1
        );
        assert!(read(damaged).unwrap_err().starts_with(&place));
    }
}

#[test]
fn a_long_array_is_read_in_either_order() {
    for is_by_columns in [false, true] {
        let order = if is_by_columns { "True" } else { "False" };
        let header =
            format!("{{'descr': '>i4', 'fortran_order': {order}, 'shape': ({MANY}, 3), }}\n");
        let mut bytes =
            [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes()]
                .concat();
        // Each entry is three times its row, plus its column.
        let entry = |i: usize| if is_by_columns { 3 * (i % MANY) + i / MANY } else { i };
        bytes.extend((0..3 * MANY).flat_map(|i| (entry(i) as i32).to_be_bytes()));
        let options = ReadOptions::default().columns(["3", "1"]).attributes(["2"]);
        let (points, rows) = read_points::<f64, 2>(&bytes[..], &options).unwrap();
        assert!(
            points.into_iter().eq((0..MANY).map(|row| [3 * row + 2, 3 * row].map(|x| x as f64)))
        );
        assert!(
            rows.numbers::<f64>("2")
                .unwrap()
                .into_iter()
                .eq((0..MANY).map(|row| (3 * row + 1) as f64))
        );
    }
}
