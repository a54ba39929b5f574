//! Location and interpolation against spade, and what else is read off a triangulation against its building.

use equidist::{Euclidean, Grid, Interpolation, Interpolator, Location, Voronoi, planar_hull};
use spade::{
    FloatTriangulation, HasPosition, HierarchyHintGenerator, Point2, PositionInTriangulation,
    Triangulation,
};

use crate::planar::built;
use crate::queries::{compare, time};
use crate::timing::relative;
use crate::{MILLION, inputs};

struct HeightSample(Point2<f64>, f64);

impl HasPosition for HeightSample {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.0
    }
}

type Spade = spade::DelaunayTriangulation<HeightSample, (), (), (), HierarchyHintGenerator<f64>>;

/// The same for sums that differ only by rounding.
fn checksum(values: impl Iterator<Item = f64>) -> u64 {
    (100.0 * values.filter(|value| !value.is_nan()).sum::<f64>()) as u64
}

pub fn surfaces() {
    let sites = inputs::uniform(MILLION);
    let places: inputs::Points =
        inputs::uniform(500_000).into_iter().map(|[x, y]| [y, x]).collect();
    let heights: Vec<f64> = sites.iter().map(|[x, y]| (9.0 * x).sin() + y).collect();
    let diagram = Voronoi::new(Euclidean, &sites).unwrap();
    let spade = Spade::bulk_load(
        sites
            .iter()
            .zip(&heights)
            .map(|(&site, &height)| HeightSample(site.into(), height))
            .collect(),
    )
    .unwrap();
    let surface =
        |diagram: &Voronoi<Euclidean>, method, work: &dyn Fn(Interpolator<'_>) -> Vec<f64>| {
            checksum(work(Interpolator::new(diagram, &heights, method).unwrap()).into_iter())
        };
    // Each of our runs is on a fresh copy, and so pays for its index.
    let fresh = |work: &(dyn Fn(&Voronoi<Euclidean>) -> u64 + Sync)| {
        let diagram = diagram.clone();
        time(|| work(&diagram))
    };
    compare(
        "500k located",
        || {
            fresh(&|diagram| {
                diagram
                    .locate_each(&places)
                    .unwrap()
                    .iter()
                    .filter(|found| matches!(found, Location::Triangle(_)))
                    .count() as u64
            })
        },
        || {
            time(|| {
                places
                    .iter()
                    .filter(|&&place| {
                        matches!(spade.locate(place.into()), PositionInTriangulation::OnFace(_))
                    })
                    .count() as u64
            })
        },
    );
    compare(
        "500k linear",
        || {
            fresh(&|diagram| {
                surface(diagram, Interpolation::Linear, &|heights| {
                    heights.at_each(&places).unwrap()
                })
            })
        },
        || {
            time(|| {
                let weights = spade.barycentric();
                checksum(
                    places.iter().filter_map(|&place| {
                        weights.interpolate(|post| post.data().1, place.into())
                    }),
                )
            })
        },
    );
    compare(
        "500k natural",
        || {
            fresh(&|diagram| {
                surface(diagram, Interpolation::Natural, &|heights| {
                    heights.at_each(&places).unwrap()
                })
            })
        },
        || {
            time(|| {
                let weights = spade.natural_neighbor();
                checksum(
                    places.iter().filter_map(|&place| {
                        weights.interpolate(|post| post.data().1, place.into())
                    }),
                )
            })
        },
    );
    let grid = Grid::new([0.0; 2], [1.0; 2], 1.0 / 4000.0).unwrap();
    let raster = |diagram: &Voronoi<Euclidean>| {
        surface(diagram, Interpolation::Linear, &|heights| heights.raster(&grid).unwrap())
    };
    let outline =
        |radius| fresh(&|diagram| diagram.outline(radius).unwrap().polygons().len() as u64);
    relative(&[
        ("the triangulation", Box::new(|| built(Euclidean, &sites, 1))),
        ("a 4000 × 4000 raster", Box::new(|| fresh(&raster))),
        ("the least outline", Box::new(|| outline(None))),
        ("an outline in crumbs", Box::new(|| outline(Some(7e-4)))),
        (
            "the Gabriel graph",
            Box::new(|| fresh(&|diagram| diagram.gabriel_graph().unwrap().len() as u64)),
        ),
        (
            "the relative graph",
            Box::new(|| fresh(&|diagram| diagram.relative_graph().unwrap().len() as u64)),
        ),
        ("the convex hull alone", Box::new(|| time(|| planar_hull(&sites).unwrap().len() as u64))),
    ]);
}
