//! A space that answers anything at all cannot break a diagram.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::hint::black_box;
use std::sync::Mutex;

use equidist::space::{Bregman, Mapped, Normed, SpaceName};
use equidist::{Clip, Curve, Domain, Euclidean, Regions, Site, SiteId, Space, Voronoi};

use crate::geometries::poisson;
use crate::oracle::verify_cover;
use crate::support::{Point, grid, scatter};

/// Lies with a set chance: at random, or always with one answer.
pub struct Liar {
    chance: f64,
    favorite: Option<Ordering>,
    claims_to_be_exact: bool,
    /// The space whose answers are the true ones.
    base: Box<dyn Space + Send>,
    rng: Mutex<fastrand::Rng>,
}

const SIGNS: [Ordering; 3] = [Ordering::Less, Ordering::Equal, Ordering::Greater];

impl Liar {
    pub fn new(seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let chance = rng.choice([0.01, 0.1, 0.5, 1.0]).unwrap();
        Self {
            chance,
            favorite: SIGNS.get(rng.usize(..8)).copied(),
            claims_to_be_exact: seed % 2 == 1,
            base: Box::new(Euclidean),
            rng: Mutex::new(rng),
        }
    }

    /// One that departs from another kind of space for each seed.
    pub fn in_any_space(seed: u64) -> Self {
        let names =
            ["euclidean", "torus:1,1", "cylinder:1", "polygon:2,0,0,1,-1,-1", "kl", "polar:native"];
        let named =
            names.get(seed as usize / 2 % 7).map(|name| name.parse::<SpaceName>().unwrap().space());
        Self { base: named.unwrap_or_else(|| Box::new(poisson())), ..Self::new(seed) }
    }

    fn either<A>(&self, truth: A, lie: impl FnOnce(&mut fastrand::Rng) -> A) -> A {
        let mut rng = self.rng.lock().unwrap();
        if rng.f64() < self.chance { lie(&mut rng) } else { truth }
    }

    pub fn sign(&self, truth: Ordering) -> Ordering {
        self.either(truth, |rng| self.favorite.unwrap_or(SIGNS[rng.usize(..3)]))
    }

    fn number(&self, truth: f64) -> f64 {
        self.either(truth, |rng| {
            let odd = [f64::NAN, f64::INFINITY, -1e308, 0.0].get(rng.usize(..30)).copied();
            odd.unwrap_or(rng.f64())
        })
    }
}

impl Space for Liar {
    fn is_exact(&self) -> bool {
        self.claims_to_be_exact
    }

    fn periods(&self) -> [Option<f64>; 2] {
        self.base.periods()
    }

    fn distance(&self, a: &Site, b: &Site) -> f64 {
        self.number(self.base.distance(a, b))
    }

    fn nearer(&self, a: &Site, b: &Site, query: &Site) -> Ordering {
        self.sign(self.base.nearer(a, b, query))
    }

    fn in_circle(&self, triangle: [&Site; 3], query: &Site) -> Ordering {
        self.sign(self.base.in_circle(triangle, query))
    }

    fn orientation(&self, triangle: [&Site; 3]) -> Ordering {
        self.sign(self.base.orientation(triangle))
    }

    fn open_side(&self, triangle: [&Site; 3]) -> Option<usize> {
        self.either(self.base.open_side(triangle), |rng| {
            Some(rng.usize(..20)).filter(|&side| side < 5)
        })
    }

    fn center(&self, triangle: [&Site; 3]) -> Option<Point> {
        self.either(self.base.center(triangle), |_| None)
            .map(|center| center.map(|x| self.number(x)))
    }

    fn bisector(&self, a: &Site, b: &Site, ends: [Option<Point>; 2]) -> Curve {
        let [from, to] = [(); 2].map(|()| [self.number(0.3), self.number(0.6)]);
        let turn = self.number(1.0);
        self.either(self.base.bisector(a, b, ends), |rng| match rng.u8(..3) {
            0 => Curve::arc(from, to, turn),
            1 => Curve::bent_line(from, &[to], [to, from], ends),
            _ => Curve::line(from, to, ends),
        })
    }
}

impl equidist::Lift for Liar {}

/// Asserts that each of `sites` is one of `count`, and is listed once.
fn assert_distinct(sites: impl IntoIterator<Item = SiteId>, count: usize) {
    let mut seen = BTreeSet::new();
    for site in sites {
        assert!(site.index() < count && seen.insert(site), "{site} is unknown or is listed twice");
    }
}

fn unit_square() -> Clip {
    Clip::rectangle([0.0; 2], [1.0; 2]).unwrap()
}

#[test]
fn any_answers_can_be_lifted() {
    let mut orders_built = 0;
    for seed in 0..400 {
        let sites = scatter(4 + seed as usize % 40, seed);
        assert_eq!(Voronoi::by_lifting(Liar::new(seed), &sites).unwrap().check_topology(), Ok(()));
        let farthest = Regions::farthest(Liar::new(seed), &sites).unwrap();
        verify_cover(&farthest.tiling(&unit_square()).unwrap());
        match Regions::order(Liar::new(seed), &sites, 1 + seed as usize % (sites.len() - 1)) {
            Ok(regions) => {
                verify_cover(&regions.tiling(&unit_square()).unwrap());
                orders_built += 1;
            }
            Err(error) => assert!(matches!(error, equidist::Error::Inconsistent { .. })),
        }
    }
    assert!(orders_built > 0, "every order was refused");
}

#[test]
fn any_answers_give_a_valid_subdivision() {
    for seed in 0..1500 {
        let sites = if seed % 3 == 0 { grid(6) } else { scatter(seed as usize % 60, seed) };
        let (early, late) = sites.split_at(sites.len() / 2);
        let mut diagram = Voronoi::new(Liar::in_any_space(seed), early).unwrap();
        assert_eq!(diagram.check_topology(), Ok(()), "seed {seed}");
        for site in late {
            diagram.insert(site).unwrap();
        }
        assert_eq!(diagram.check_topology(), Ok(()), "seed {seed}");
        let positions: Vec<Point> = diagram.cells().map(|cell| cell.position()).collect();
        assert!(positions == sites || diagram.space().periods()[0].is_some(), "seed {seed}");
    }
}

#[test]
fn any_answers_give_a_valid_subdivision_in_batches() {
    for seed in (1..120).step_by(2) {
        let diagram = Voronoi::new(Liar::new(seed), scatter(1500, seed)).unwrap();
        assert_eq!(diagram.check_topology(), Ok(()), "seed {seed}");
    }
}

#[test]
fn any_answers_can_be_read_and_drawn() {
    for seed in 0..300 {
        let count = 1 + seed as usize % 25;
        let diagram = Voronoi::new(Liar::new(seed), scatter(count, seed)).unwrap();
        assert!(diagram.vertices().all(|vertex| vertex.sites().len() >= 3));
        // Euler's formula bounds the edges of a planar graph.
        assert!(diagram.edges().count() <= (3 * count).saturating_sub(6).max(count - 1));
        assert_distinct(diagram.convex_hull(), count);
        let mut found = diagram
            .locate_each(scatter(9, 1))
            .unwrap()
            .into_iter()
            .filter_map(|location| location.triangle());
        assert!(found.all(|id| id.index() < diagram.triangle_count()));
        diagram
            .relative_graph()
            .into_iter()
            .flatten()
            .for_each(|edge| assert_distinct(edge, count));
        for cell in diagram.cells() {
            assert_distinct(cell.neighbors().chain([cell.id()]), count);
            // Wrong answers allow any area, but the call must return.
            black_box(cell.area());
        }
        verify_cover(&diagram.tiling(&unit_square()).unwrap());
    }
}

#[test]
fn any_answers_can_be_edited_and_drawn_in_any_space() {
    for seed in 0..140 {
        let count = 1 + seed as usize % 9;
        let mut diagram = Voronoi::new(Liar::in_any_space(seed), scatter(count, seed)).unwrap();
        diagram.insert([0.5, 0.5]).unwrap();
        assert!(diagram.remove(0));
        assert_eq!(diagram.check_topology(), Ok(()), "seed {seed}");
        assert!(diagram.vertices().all(|vertex| vertex.sites().len() >= 3));
        assert!(
            diagram
                .edges()
                .all(|edge| edge.sites().iter().all(|&site| diagram.cell(site).is_some()))
        );
        verify_cover(&diagram.tiling(&unit_square()).unwrap());
    }
}

/// A norm, a function or a map that answers at random is refused, or gives a valid subdivision.
#[test]
fn any_definition_is_refused_or_gives_a_valid_subdivision() {
    let mut built = 0;
    for seed in 0..200 {
        let [first, second] = [(); 2].map(|()| Liar::new(seed));
        let moved = move |point: Point| point.map(|x| second.number(x));
        let space: Box<dyn Space> = match seed % 3 {
            0 => Box::new(Normed::new(move |[x, y]: Point| first.number(x.hypot(y)))),
            1 => Box::new(Bregman::new(move |[x, y]| first.number((x * x + y * y) / 2.0), moved)),
            _ => {
                let square =
                    Domain::polygon([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]).unwrap();
                Box::new(Mapped::new(Euclidean, |point| point).with_inverse(moved, square))
            }
        };
        if let Ok(diagram) = Voronoi::new(space, scatter(12, seed)) {
            assert_eq!(diagram.check_topology(), Ok(()), "seed {seed}");
            verify_cover(&diagram.tiling(&unit_square().with_tolerance(0.01)).unwrap());
            built += 1;
        }
    }
    assert!(built > 10, "only {built} were built");
}
