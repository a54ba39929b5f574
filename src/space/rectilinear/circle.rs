//! Exact circles, in the frame where balls are diamonds.
//!
//! If p − z has the signs n, then |p − z|₁ + |p − z|² / M is, but for a constant, the squared
//! Euclidean distance from z to p + M·n/2, over M. So once each site's quadrant about the centre is
//! known, the circle is the Euclidean one through the displaced sites. Each predicate is then a
//! polynomial in M, whose leading coefficient decides. The right quadrants are those, of sixteen
//! choices, that the resulting centre agrees with.

use std::cmp::Ordering;

use crate::exact::predicates::{cross, lift};
use crate::exact::{Formula, Number, Ring, Scalar, formula, times};
use crate::shape::Point;
use crate::space::Site;
use crate::space::site::{sign, values};

/// For each site, the sign on each axis of its offset from the centre.
type Quadrants = [[i8; 2]; 4];

/// With `TURN`, a vector turned left by 45° and stretched by √2. That swaps squares and diamonds.
#[inline(always)]
pub(super) fn diamond_frame<R: Ring, const TURN: bool>([x, y]: [R; 2]) -> [R; 2] {
    if TURN { [x - y, x + y] } else { [x, y] }
}

formula! {
    Along<const SUM>[ax, ay, bx, by] -> 1 { [diamond_frame::<R, true>([ax - bx, ay - by])[usize::from(SUM)]] }
}

/// The order of two sites along an axis of the frame.
#[inline]
pub(super) fn compare<T: Scalar, const TURN: bool>(
    a: &Site<T>,
    b: &Site<T>,
    axis: usize,
) -> Ordering {
    match (TURN, axis) {
        (false, _) => a.0[axis].compare(&b.0[axis]),
        (true, 0) => sign(Along::<false>, &[a, b]),
        (true, _) => sign(Along::<true>, &[a, b]),
    }
}

/// The order of two sites along an axis of the frame where balls are squares.
pub(super) fn compare_squared<T: Scalar, const TURN: bool>(
    a: &Site<T>,
    b: &Site<T>,
    axis: usize,
) -> Ordering {
    if TURN { compare::<T, false>(a, b, axis) } else { compare::<T, true>(a, b, axis) }
}

/// A displaced site, seen from the first: it is at `at + M·step`, with the lift `square + M·slope`.
#[derive(Clone, Copy)]
struct Displaced<R> {
    at: [R; 2],
    step: [i8; 2],
    square: R,
    slope: R,
}

#[inline(always)]
fn step(quadrants: &Quadrants, site: usize) -> [i8; 2] {
    [(quadrants[site][0] - quadrants[0][0]) / 2, (quadrants[site][1] - quadrants[0][1]) / 2]
}

#[inline(always)]
fn displaced<R: Ring, const TURN: bool>(
    points: &[R],
    quadrants: &Quadrants,
    site: usize,
) -> Displaced<R> {
    let at =
        diamond_frame::<R, TURN>([points[2 * site] - points[0], points[2 * site + 1] - points[1]]);
    let slope = times(quadrants[site][0], at[0]) + times(quadrants[site][1], at[1]);
    Displaced { at, step: step(quadrants, site), square: lift::<R, false>(at), slope }
}

/// The coefficient of M² in twice the displaced triangle's area: 1 if it is in three quadrants.
fn spread(quadrants: &Quadrants) -> i8 {
    cross(step(quadrants, 1), step(quadrants, 2))
}

/// The circle through the origin and two displaced sites. Its centre is `vector / (2 · area)`.
struct Circle<R>(Displaced<R>, Displaced<R>);

impl<R: Ring> Circle<R> {
    /// The coefficient of M or of 1.
    #[inline(always)]
    fn area(&self, power: u8) -> R {
        let Self(b, c) = self;
        let mixed = |step: [i8; 2], at: [R; 2]| times(step[0], at[1]) - times(step[1], at[0]);
        if power == 1 { mixed(b.step, c.at) - mixed(c.step, b.at) } else { cross(b.at, c.at) }
    }

    /// The coefficient of this power of M in the area, times `factor`.
    #[inline(always)]
    fn area_times(&self, power: u8, factor: R) -> R {
        if power == 2 {
            times(cross(self.0.step, self.1.step), factor)
        } else {
            self.area(power) * factor
        }
    }

    #[inline(always)]
    fn vector(&self, power: u8, axis: usize) -> R {
        let half = |p: &Displaced<R>, q: &Displaced<R>| match power {
            2 => times(q.step[1 - axis], p.slope),
            1 => times(q.step[1 - axis], p.square) + p.slope * q.at[1 - axis],
            _ => p.square * q.at[1 - axis],
        };
        times(1 - 2 * axis as i8, half(&self.0, &self.1) - half(&self.1, &self.0))
    }
}

#[derive(Clone, Copy)]
enum Question {
    Area,
    /// Which side of the centre is this site on, along this axis?
    Side(usize, usize),
    /// Is the fourth site outside?
    Outside,
}

/// The coefficient of one power of M in the answer to a question.
#[derive(Clone, Copy)]
struct Term<const TURN: bool> {
    quadrants: Quadrants,
    question: Question,
    power: u8,
}

impl<const TURN: bool> Formula<8> for Term<TURN> {
    fn eval<R: Ring>(self, points: [R; 8]) -> [R; 1] {
        let site = |site| displaced::<R, TURN>(&points, &self.quadrants, site);
        let (circle, power) = (Circle(site(1), site(2)), self.power);
        [match self.question {
            Question::Area => circle.area(power),
            Question::Side(i, axis) => {
                circle.area_times(power, site(i).at[axis]).doubled() - circle.vector(power, axis)
            }
            Question::Outside => {
                let q = site(3);
                let steady = |power| {
                    circle.area_times(power, q.square)
                        - (circle.vector(power, 0) * q.at[0] + circle.vector(power, 1) * q.at[1])
                };
                let growing = |power| {
                    let [x, y] = [0, 1].map(|axis| times(q.step[axis], circle.vector(power, axis)));
                    circle.area_times(power, q.slope) - (x + y)
                };
                match power {
                    0 => steady(0),
                    3 => growing(2),
                    _ => steady(power) + growing(power - 1),
                }
            }
        }]
    }
}

/// A counter-clockwise triangle and a fourth site.
struct Sites<'a, T: Scalar, const TURN: bool> {
    sites: [&'a Site<T>; 4],
    /// On a lattice, their offsets as integers, with which nothing needs a filter.
    small: Option<[i128; 8]>,
}

impl<'a, T: Scalar, const TURN: bool> Sites<'a, T, TURN> {
    #[inline]
    fn new(sites: [&'a Site<T>; 4], lattice: Option<[[i32; 2]; 4]>) -> Self {
        let widened = |[_, [bx, by], [cx, cy], [dx, dy]]: [[i32; 2]; 4]| {
            [0, 0, bx.into(), by.into(), cx.into(), cy.into(), dx.into(), dy.into()]
        };
        Self { sites, small: lattice.map(widened) }
    }

    fn ask(&self, quadrants: Quadrants, question: Question) -> Ordering {
        let top = match question {
            Question::Area if spread(&quadrants) != 0 => return spread(&quadrants).cmp(&0),
            Question::Area => 1,
            Question::Side(..) => 2,
            Question::Outside => 3,
        };
        for power in (0..top + 1).rev() {
            let term = Term::<TURN> { quadrants, question, power };
            let sign = match self.small {
                Some(small) => term.eval(small)[0].cmp(&0),
                None => sign(term, &self.sites),
            };
            if sign.is_ne() {
                return sign;
            }
        }
        Ordering::Equal
    }

    /// The quadrants of the triangle's corners. Each sign that is `known` already is not 0 there.
    fn quadrants(&self, known: Quadrants) -> Quadrants {
        // Along each axis: the corners in order.
        let order = |axis: usize| {
            let along = |small: &[i128; 8], i: usize| {
                diamond_frame::<i128, TURN>([small[2 * i], small[2 * i + 1]])[axis]
            };
            let swaps = |i: usize, j: usize| {
                usize::from(match &self.small {
                    Some(small) => along(small, i) > along(small, j),
                    None => compare::<T, TURN>(self.sites[i], self.sites[j], axis).is_gt(),
                })
            };
            let (ab, ac, bc) = (swaps(0, 1), swaps(0, 2), swaps(1, 2));
            let mut order = [0; 3];
            (order[1 - ab + bc], order[2 - ac - bc]) = (1, 2);
            order
        };
        let orders = [order(0), order(1)];
        // How many corners come before the centre on each axis, the likeliest first.
        const SPLITS: [[usize; 2]; 16] = [
            [1, 1],
            [1, 2],
            [2, 1],
            [2, 2],
            [0, 1],
            [0, 2],
            [3, 1],
            [3, 2],
            [1, 0],
            [2, 0],
            [1, 3],
            [2, 3],
            [0, 0],
            [0, 3],
            [3, 0],
            [3, 3],
        ];
        let count =
            |axis: usize, sign: i8| known[..3].iter().filter(|site| site[axis] == sign).count();
        let possible = [count(0, -1)..=3 - count(0, 1), count(1, -1)..=3 - count(1, 1)];
        let fitting = |split: [usize; 2]| {
            (possible[0].contains(&split[0]) && possible[1].contains(&split[1])).then_some(())?;
            let mut quadrants = [[1; 2]; 4];
            for axis in 0..2 {
                orders[axis][..split[axis]].iter().for_each(|&site| quadrants[site][axis] = -1);
            }
            let agrees = |axis: usize| {
                let mut next_to_center =
                    orders[axis].iter().take(split[axis] + 1).skip(split[axis].saturating_sub(1));
                next_to_center.all(|&site| {
                    known[site][axis] != 0
                        || self.ask(quadrants, Question::Side(site, axis)) as i8
                            != -quadrants[site][axis]
                })
            };
            (self.ask(quadrants, Question::Area).is_gt() && agrees(0) && agrees(1))
                .then_some(quadrants)
        };
        SPLITS.into_iter().find_map(fitting).unwrap_or([[1; 2]; 4])
    }
}

/// The exact in-circle test. `lattice` has the sites' [`small_offsets`](Number::small_offsets), if
/// they have any. `from_center` is the result of [`from_center`](super::square::from_center), if
/// any, which gives the quadrant of each site that is not at a corner of the square.
#[inline(never)]
pub(super) fn in_circle<T: Scalar, const TURN: bool>(
    sites: [&Site<T>; 4],
    lattice: Option<[[i32; 2]; 4]>,
    from_center: Option<[Point; 4]>,
) -> Ordering {
    let mut known = [[0; 2]; 4];
    for (signs, [x, y]) in known.iter_mut().zip(from_center.into_iter().flatten()) {
        let [u, v] = if TURN { [x - y, x + y] } else { [x + y, y - x] };
        *signs = [i8::from(u > 0.0) - i8::from(u < 0.0), i8::from(v > 0.0) - i8::from(v < 0.0)];
    }
    let sites = Sites::<T, TURN>::new(sites, lattice);
    let mut quadrants = sites.quadrants(known);
    for axis in 0..2 {
        quadrants[3][axis] = match known[3][axis] {
            0 if sites.ask(quadrants, Question::Side(3, axis)).is_lt() => -1,
            0 => 1,
            sign => sign,
        };
    }
    sites.ask(quadrants, Question::Outside)
}

/// The limit of a centre that stays finite, from the first site, as a vector and a divisor.
#[inline(always)]
fn limit<R: Ring, const TURN: bool>(points: &[R], quadrants: &Quadrants, one: R) -> ([R; 2], R) {
    let site = |site| displaced::<R, TURN>(points, quadrants, site);
    let circle = Circle(site(1), site(2));
    let ([x, y], area) = if spread(quadrants) == 0 {
        ([0, 1].map(|axis| circle.vector(1, axis)), circle.area(1))
    } else {
        ([0, 1].map(|axis| circle.vector(2, axis) * one), one)
    };
    if TURN { ([x + y, y - x], area.doubled().doubled()) } else { ([x, y], area.doubled()) }
}

#[derive(Clone, Copy)]
struct Center<const TURN: bool>(Quadrants);

impl<const TURN: bool> Formula<7, 3> for Center<TURN> {
    fn eval<R: Ring>(self, points: [R; 7]) -> [R; 3] {
        let ([x, y], weight) = limit::<R, TURN>(&points, &self.0, points[6]);
        [points[0] * weight + x, points[1] * weight + y, weight]
    }
}

/// Zero on both axes just when the triangles a, b, c and a, c, d have one centre.
#[derive(Clone, Copy)]
struct Gap<const TURN: bool>([Quadrants; 2]);

impl<const TURN: bool> Formula<9, 2> for Gap<TURN> {
    fn eval<R: Ring>(self, [ax, ay, bx, by, cx, cy, dx, dy, one]: [R; 9]) -> [R; 2] {
        let first = limit::<R, TURN>(&[ax, ay, bx, by, cx, cy], &self.0[0], one);
        let second = limit::<R, TURN>(&[ax, ay, cx, cy, dx, dy], &self.0[1], one);
        [0, 1].map(|axis| first.0[axis] * second.1 - second.0[axis] * first.1)
    }
}

fn quadrants<T: Scalar, const TURN: bool>([a, b, c]: [&Site<T>; 3]) -> Quadrants {
    let lattice = T::Number::small_offsets([&a.0, &b.0, &c.0, &a.0]);
    Sites::<T, TURN>::new([a, b, c, a], lattice).quadrants([[0; 2]; 4])
}

/// The centre of a counter-clockwise triangle that has one.
pub(super) fn center<T: Scalar, const TURN: bool>(triangle: [&Site<T>; 3]) -> Point {
    let [x, y, weight] = values(Center::<TURN>(quadrants::<T, TURN>(triangle)), &triangle);
    [x, y].map(|x| (x / weight).to_f64())
}

pub(super) fn same_center<T: Scalar, const TURN: bool>([a, b, c, d]: [&Site<T>; 4]) -> bool {
    let gap = Gap::<TURN>([[a, b, c], [a, c, d]].map(quadrants::<T, TURN>));
    values(gap, &[a, b, c, d]).iter().all(|part| part.sign().is_eq())
}
