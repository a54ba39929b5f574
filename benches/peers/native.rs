//! Peers written in C++, built on first use where they are installed.

use std::path::PathBuf;
use std::process::Command;

use crate::timing::Run;

pub struct Native {
    program: PathBuf,
}

impl Native {
    /// Builds `name.cpp`, or says why that peer is left out.
    pub fn build(name: &str, libraries: &[&str]) -> Option<Self> {
        let source =
            PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(format!("benches/peers/{name}.cpp"));
        let program = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
        let age = |path: &PathBuf| path.metadata().and_then(|data| data.modified()).ok();
        let mut compiler = Command::new("c++");
        compiler
            .args(["-std=c++17", "-O3", "-DNDEBUG", "-o"])
            .args([&program, &source])
            .args(libraries);
        if age(&program) < age(&source)
            && !compiler.output().is_ok_and(|done| done.status.success())
        {
            println!("({name} is left out: {} does not build here)", source.display());
            return None;
        }
        Some(Self { program })
    }

    pub fn cgal() -> Option<Self> {
        Self::build("cgal", &["-lgmp", "-lmpfr"])
    }

    /// The peer times itself, without reading the file. If it crashes, its time is NaN.
    pub fn run<const N: usize>(&self, job: &str, points: &[[f64; N]]) -> Run {
        let input = self.program.with_extension("bin");
        std::fs::write(
            &input,
            points.as_flattened().iter().flat_map(|x| x.to_ne_bytes()).collect::<Vec<_>>(),
        )
        .unwrap();
        let output = Command::new(&self.program).arg(job).arg(&input).output().unwrap();
        let output = String::from_utf8(output.stdout).unwrap();
        let [seconds, count, checksum] = output.split_whitespace().collect::<Vec<_>>()[..] else {
            return Run { seconds: f64::NAN, count: 0, checksum: 0 };
        };
        Run {
            seconds: seconds.parse().unwrap(),
            count: count.parse().unwrap(),
            checksum: checksum.parse().unwrap(),
        }
    }
}
