//! Yamada and Sugihara's results: linear work on curves, and fewer wrong signs on close pairs.
//!
//! The argument is the largest number of sites, by default a million.

#[path = "common/counting.rs"]
mod counting;
#[path = "common/paper.rs"]
mod paper;

fn main() -> Result<(), std::num::ParseIntError> {
    let largest = std::env::args().nth(1).map_or(Ok(1_000_000), |text| text.parse())?;
    let sizes: Vec<usize> =
        (3..10).map(|power| 10_usize.pow(power)).take_while(|&size| size <= largest).collect();
    println!("exponents of growth over {sizes:?} sites, and the work a site at the last");
    for drawing in 0..3 {
        let work: Vec<[f64; 3]> =
            sizes.iter().map(|&size| paper::work(&paper::drawings(size)[drawing].1)).collect();
        println!("{}", paper::drawings(8)[drawing].0);
        for (i, name) in ["in-circle tests", "new edges", "search steps"].into_iter().enumerate() {
            let each = work
                .iter()
                .zip(&sizes)
                .map(|(work, &size)| work[i] / size as f64)
                .next_back()
                .unwrap_or_default();
            println!(
                "  {name:<16} {:.2} {each:5.1}",
                paper::exponent(&sizes, work.iter().map(|work| work[i]))
            );
        }
    }
    println!("\nwrong signs among 100000 in f32");
    for gap in [1e-3, 1e-4, 1e-5, 1e-6] {
        let [old, new] = paper::wrong_signs(gap, 100_000);
        println!("  pairs {gap:e} apart: {old} by formula (4), {new} by formula (5)");
    }
    Ok(())
}
