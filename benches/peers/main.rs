//! equidist against its peers, in one run: `cargo bench`, or `cargo bench -- GROUP...`.
//!
//! Each row gives the fastest peer's time over ours, and checks that the results agree.

mod cells;
mod files;
mod hulls;
mod inputs;
mod meshes;
mod native;
mod planar;
mod queries;
mod spaces;
mod surfaces;
mod timing;

const MILLION: usize = 1_000_000;

const GROUPS: &[(&str, fn())] = &[
    ("uniform", planar::uniform),
    ("distributions", planar::distributions),
    ("hyperbolic", planar::hyperbolic),
    ("small", planar::small),
    ("cells", cells::cells),
    ("files", files::files),
    ("scaling", planar::scaling),
    ("rationals", planar::rationals),
    ("spaces", spaces::spaces),
    ("hulls", hulls::hulls),
    ("lifting", hulls::lifting),
    ("figures", queries::figures),
    ("queries", queries::queries),
    ("surfaces", surfaces::surfaces),
    ("meshes", meshes::meshes),
    ("clipping", queries::clipping),
];

fn main() {
    let (flags, chosen): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|word| word.starts_with('-'));
    // `cargo test --all-targets` runs this too, unoptimised and without the flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return;
    }
    for (name, group) in
        GROUPS.iter().filter(|group| chosen.is_empty() || chosen.iter().any(|name| name == group.0))
    {
        println!("\n## {name}");
        group();
    }
}
