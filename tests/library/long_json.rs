//! GeoJSON is read in pieces, and where they are cut makes no difference.

use std::io::{self, Read};

use equidist::io::{ReadError, ReadOptions, Rows, read_points};
use equidist::{Euclidean, Voronoi};

use crate::readers::utf16;
use crate::support::Point;

/// Enough features for several pieces.
const COUNT: usize = 3000;

fn read(reader: impl Read) -> Result<(Vec<Point>, Rows), ReadError> {
    read_points(reader, &ReadOptions::default())
}

/// Feature `i` is at (i, 0), and starts on line 2 + 2i.
fn collection(line_end: &str, name: impl Fn(usize) -> &'static [u8]) -> Vec<u8> {
    let mut file = format!(r#"{{"bbox":[0,0,1,1],"features":[{line_end}"#).into_bytes();
    for i in 0..COUNT {
        let geometry = format!(r#""geometry":{{"type":"Point","coordinates":[{i},0]}}"#);
        file.extend(format!(r#"{{"id":{i},{line_end}{geometry},"properties":{{"name":""#).bytes());
        file.extend(name(i));
        file.extend(format!("\"}}}}{}{line_end}", if i + 1 < COUNT { "," } else { "" }).bytes());
    }
    [&file[..], br#"],"type":"FeatureCollection"}"#].concat()
}

#[test]
fn every_feature_keeps_its_point_its_properties_and_its_line() {
    for (start, line_end, end) in [("", "\n", ""), ("\u{feff}", "\r\n", "\u{1a}"), ("", "\r", "\0")]
    {
        let body = collection(line_end, |_| "Ōra, 東京, Köln".as_bytes());
        let (points, rows) = read(start.as_bytes().chain(&body[..]).chain(end.as_bytes())).unwrap();
        assert!(points.into_iter().eq((0..COUNT).map(|i| [i as f64, 0.0])));
        assert_eq!(rows.texts("name").unwrap(), ["Ōra, 東京, Köln"; COUNT]);
        assert!(rows.numbers::<f64>("id").unwrap().into_iter().eq((0..COUNT).map(|i| i as f64)));
        for index in (0..COUNT).step_by(111) {
            let sites = (0..=index).map(|i| [if i == index { f64::NAN } else { 0.0 }; 2]);
            let error = Voronoi::new(Euclidean, sites).unwrap_err();
            assert_eq!(rows.explain(error).line(), Some(2 + 2 * index as u64));
        }
    }
}

#[test]
fn a_late_byte_that_is_not_utf8_is_judged_by_the_whole_file() {
    for (first, last) in [("Koeln", "K\u{f6}ln"), ("Köln Süd Ōra", "K\u{fffd}ln")] {
        let name = |i| match i {
            0 => first.as_bytes(),
            _ if i + 1 == COUNT => &b"K\xf6ln"[..],
            _ => &b""[..],
        };
        let (_, rows) = read(&collection("\n", name)[..]).unwrap();
        let names = rows.texts("name").unwrap();
        assert_eq!((names[0], names[COUNT - 1], rows.notes().count()), (first, last, 1));
    }
}

#[test]
fn any_known_encoding_is_read_in_pieces() {
    // In UTF-16, each of these characters has a comma's byte.
    const NAME: &str = "Ĭ Ⱄ 𝄬";
    let text = String::from_utf8(collection("\r\n", |_| NAME.as_bytes())).unwrap();
    for (mark, order) in [("\u{feff}", u16::to_be_bytes as fn(_) -> _), ("", u16::to_le_bytes)] {
        let file = utf16(&format!("{mark}{text}\0"), order);
        assert_eq!(read(&file[..]).unwrap().1.texts("name").unwrap(), [NAME; COUNT]);

        let late = file.len() / 4 * 2;
        let damaged = [&file[..late], &[0xdc; 4], &file[late..]].concat();
        for file in [&damaged[..], &file[..file.len() - 1]] {
            assert!(read(file).unwrap_err().to_string().contains("not valid UTF-16"));
        }
        let early = utf16(&format!("{mark}[[1,2],\n[3,true]{}", ",".repeat(1 << 20)), order);
        let mut rest = &early[..];
        assert_eq!(read(&mut rest).unwrap_err().line(), Some(2));
        assert!(rest.len() > 1 << 20);
    }
    let (file, options) = (collection("\n", |_| b"\x82\xa0"), ReadOptions::default());
    let (_, rows) = read_points::<f64, 2>(&file[..], &options.encoding("shift_jis")).unwrap();
    assert_eq!(rows.texts("name").unwrap(), ["あ"; COUNT]);
}

#[test]
fn a_late_fault_is_named_by_its_line() {
    for fault in [&b"\0"[..], b"\"", b"\\x"] {
        let file = collection("\r\n", |i| if i == 2500 { fault } else { b"" });
        assert_eq!(read(&file[..]).unwrap_err().line(), Some(3 + 2 * 2500));
    }
    let file = collection("\n", |_| b"");
    assert!(read(&file[..file.len() - 1]).is_err());
}

#[test]
fn an_early_fault_is_found_without_reading_the_rest() {
    let mut rest = io::repeat(b',').take(10 << 20);
    let error = read(b"[[1,2],\n[3,true]".chain(&mut rest)).unwrap_err();
    assert_eq!(error.line(), Some(2));
    assert!(rest.limit() > 9 << 20);
}

#[test]
fn a_failure_of_the_reader_is_reported() {
    struct Unplugged;
    impl Read for Unplugged {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("unplugged"))
        }
    }
    for start in [collection("\n", |_| b""), "[[1,2]]\n".repeat(50_000).into()] {
        assert_eq!(read(start.chain(Unplugged)).unwrap_err().to_string(), "unplugged");
    }
}

#[test]
fn a_feature_may_lack_a_property_or_have_several_points() {
    let text = r#"{"type":"Point","coordinates":[0,0]}
        {"properties":{"a":1,"a":2},"geometry":{"type":"MultiPoint","coordinates":[[1,0],[2,0]]}}
        {"properties":{"b":"x"},"features":null,"geometry":{"type":"Point","coordinates":[3,0]}}"#;
    let (_, rows) = read(text.as_bytes()).unwrap();
    assert_eq!(rows.texts("a").unwrap(), ["", "2", "2", ""]);
    assert_eq!(rows.texts("b").unwrap(), ["", "", "", "x"]);
}
