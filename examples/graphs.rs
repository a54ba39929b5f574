//! Proximity graphs of one set of sites in three spaces. Each is a part of the next.

mod common;

use equidist::io::{Ink, Picture};
use equidist::space::SpaceName;
use equidist::{SiteId, Space, Voronoi};

fn main() -> common::Outcome {
    let towns = common::scatter(60, |u, v| [1.4 * u - 0.7, 1.4 * v - 0.7]);
    for name in ["euclidean", "disk", "lp:4"] {
        let diagram = Voronoi::new(name.parse::<SpaceName>()?.space(), &towns)?;
        let (relative, gabriel) = (diagram.relative_graph()?, diagram.gabriel_graph()?);
        let (tree, delaunay) =
            (diagram.spanning_tree().edges().len(), diagram.delaunay_edges().count());
        println!(
            "{name}: tree {tree}, relative {}, Gabriel {}, Delaunay {delaunay}",
            relative.len(),
            gabriel.len()
        );

        let link = |[a, b]: [SiteId; 2]| {
            Some(diagram.space().geodesic(diagram.cell(a)?.site(), diagram.cell(b)?.site()))
        };
        let mut picture = Picture::around(towns.iter().copied());
        picture.curves(gabriel.into_iter().filter_map(link), Ink::Overlay);
        picture.curves(relative.into_iter().filter_map(link), Ink::Highlight);
        picture.dots(towns.iter().copied(), Ink::Input);
        common::save(&format!("graphs-{}", name.replace(':', "")), &picture)?;
    }
    Ok(())
}
