//! Timing implementations against one another.

use std::hint::black_box;
use std::time::Instant;

/// How long some work took, and what came of it.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub seconds: f64,
    pub count: u64,
    pub checksum: u64,
}

/// Times `work`, which is on `size` items and is repeated if they are few. `digest` is not timed.
pub fn timed<R>(
    size: usize,
    mut work: impl FnMut() -> R,
    digest: impl FnOnce(R) -> (u64, u64),
) -> Run {
    let repeats = 1 + 100_000 / (size + 1);
    let start = Instant::now();
    for _ in 1..repeats {
        black_box(work());
    }
    let result = black_box(work());
    let seconds = start.elapsed().as_secs_f64() / repeats as f64;
    let (count, checksum) = digest(result);
    Run { seconds, count, checksum }
}

pub fn on_threads<R: Send>(threads: usize, work: impl FnOnce() -> R + Send) -> R {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

pub type Implementation<'a> = (&'static str, Box<dyn Fn() -> Run + 'a>);

/// Each implementation's best time. They take turns, so that a slow spell hits all alike: four
/// turns each, or two if a run takes over a second. A turn is two runs, since the first pays for
/// memory that has gone cold. A run of over ten seconds is not repeated.
pub fn best_times(implementations: &[Implementation<'_>]) -> Vec<Run> {
    let mut best: Vec<Option<Run>> = vec![None; implementations.len()];
    for turn in 0..4 {
        let limit = if turn < 2 { 10.0 } else { 1.0 };
        for (best, implementation) in best.iter_mut().zip(implementations) {
            for _ in 0..2 {
                match best {
                    None => *best = Some(implementation.1()),
                    Some(run) if run.seconds < limit => {
                        run.seconds = run.seconds.min(implementation.1().seconds)
                    }
                    Some(_) => {}
                }
            }
        }
    }
    best.into_iter().flatten().collect()
}

pub fn duration(seconds: f64) -> String {
    let time = std::time::Duration::try_from_secs_f64(seconds);
    time.map_or("crashed".into(), |time| format!("{time:.3?}"))
}

/// Prints one row: our times first, then the peers', then the fastest peer's time over each of ours.
pub fn report(input: &str, implementations: &[Implementation<'_>], runs: &[Run], ours: usize) {
    let times: Vec<String> = implementations
        .iter()
        .zip(runs)
        .map(|(who, run)| format!("{} {}", who.0, duration(run.seconds)))
        .collect();
    let fastest = runs[ours..].iter().map(|run| run.seconds).fold(f64::NAN, f64::min);
    let ratios: Vec<String> =
        runs[..ours].iter().map(|run| format!("{:.2}×", fastest / run.seconds)).collect();
    println!("{input:<22} {:<15} {}", ratios.join(" "), times.join(" | "));
}

/// Prints each time as a multiple of the first.
pub fn relative(implementations: &[Implementation<'_>]) {
    let runs = best_times(implementations);
    for ((name, _), run) in implementations.iter().zip(&runs) {
        println!("{name:<28} {:.2}× {}", run.seconds / runs[0].seconds, duration(run.seconds));
    }
}
