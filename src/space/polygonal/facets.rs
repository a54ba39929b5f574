//! Exact tests on the facets of a polygonal ball.
//!
//! The side from p to q has the normal ν = right(q − p) and the support C = p × q, and gives a vector v the length
//! ν · v / C. A facet has ν ± δ left(ν) in place of ν. Each test is linear in each facet's *row* (ν, C), so it is
//! a polynomial in δ, whose lowest coefficient that is not zero decides.

use std::cmp::Ordering;
use std::ops::Range;

use crate::exact::predicates::cross;
use crate::exact::{Constant, Formula, Number, Ring, Scalar, formula, times};
use crate::shape::{Point, sides};
use crate::space::Site;

/// With corners and offsets of so many bits, no test overflows an `i64`.
const CORNER_BITS: u32 = 6;
const OFFSET_BITS: u32 = 9;

/// A side, and the sign of its tilt.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Facet {
    side: usize,
    tilt: i8,
}

pub(super) struct Facets {
    /// The coordinates of each side's two ends.
    sides: Vec<[Constant; 4]>,
    /// The same as integers, if all are small ones.
    small: Option<Vec<[i64; 4]>>,
    /// Counter-clockwise. A side has one facet, not two, if the foot of the perpendicular is not inside it.
    pub(super) all: Vec<Facet>,
}

#[derive(Clone, Copy)]
struct Row<R> {
    normal: [R; 2],
    support: R,
}

impl<R: Ring> Row<R> {
    /// How far `to` is beyond `from`, along the normal.
    #[inline(always)]
    fn rise(self, from: &[R], to: &[R]) -> R {
        self.normal[0] * (to[0] - from[0]) + self.normal[1] * (to[1] - from[1])
    }
}

/// The determinant with these rows, and the `column` in place of their supports.
#[inline(always)]
fn determinant<R: Ring>([i, j, k]: [[R; 2]; 3], column: [R; 3]) -> R {
    column[0] * cross(j, k) + column[1] * cross(k, i) + column[2] * cross(i, j)
}

/// Positive for three facets in counter-clockwise order.
#[inline(always)]
fn volume<R: Ring>([i, j, k]: [Row<R>; 3]) -> R {
    determinant([i.normal, j.normal, k.normal], [i.support, j.support, k.support])
}

/// The coefficient of one power of δ in a test on `K` facets.
#[derive(Clone, Copy)]
struct Term<const K: usize> {
    tilts: [i8; K],
    power: u32,
}

impl<const K: usize> Term<K> {
    fn new(facets: [Facet; K], power: u32) -> Self {
        Self { tilts: facets.map(|facet| facet.tilt), power }
    }

    /// The sum of `test` over each way to put the tilts of `power` facets in place of their rows.
    #[inline(always)]
    fn sum<R: Ring, const M: usize>(
        self,
        ends: &[R],
        test: impl Fn([Row<R>; K]) -> [R; M],
    ) -> [R; M] {
        let row = |i: usize| {
            let (p, q) = ([ends[4 * i], ends[4 * i + 1]], [ends[4 * i + 2], ends[4 * i + 3]]);
            Row { normal: [q[1] - p[1], p[0] - q[0]], support: cross(p, q) }
        };
        let mut plain = [row(0); K];
        (1..K).for_each(|i| plain[i] = row(i));
        if self.power == 0 { test(plain) } else { self.tilted_sum(plain, &test) }
    }

    #[inline(never)]
    fn tilted_sum<R: Ring, const M: usize>(
        self,
        plain: [Row<R>; K],
        test: &impl Fn([Row<R>; K]) -> [R; M],
    ) -> [R; M] {
        let choices = (0..1_u32 << K).filter(|tilted| tilted.count_ones() == self.power);
        let parts = choices.map(|tilted| {
            let mut rows = plain;
            for i in (0..K).filter(|i| tilted >> i & 1 == 1) {
                let (Row { normal: [x, y], support }, tilt) = (plain[i], self.tilts[i]);
                rows[i] =
                    Row { normal: [times(-tilt, y), times(tilt, x)], support: times(0, support) };
            }
            test(rows)
        });
        let sum = parts.reduce(|mut sum, part| {
            (0..M).for_each(|i| sum[i] = sum[i] + part[i]);
            sum
        });
        sum.unwrap_or_else(|| test(plain))
    }
}

/// One facet, and two sites: how far the first is beyond the second.
impl Formula<8> for Term<1> {
    #[inline(always)]
    fn eval<R: Ring>(self, v: [R; 8]) -> [R; 1] {
        self.sum(&v, |[row]| [row.rise(&v[6..], &v[4..])])
    }
}

/// Two facets, their sites, and a query: the query's distance from the first less that from the second.
impl Formula<14> for Term<2> {
    fn eval<R: Ring>(self, v: [R; 14]) -> [R; 1] {
        self.sum(&v, |[i, j]| {
            [i.rise(&v[8..], &v[12..]) * j.support - j.rise(&v[10..], &v[12..]) * i.support]
        })
    }
}

/// Two facets, a triangle, and a query: the in-circle determinant, for hyperbolas with the facets as asymptotes.
impl Formula<16> for Term<2> {
    fn eval<R: Ring>(self, v: [R; 16]) -> [R; 1] {
        let (corners, query) = ([&v[8..], &v[10..], &v[12..]], &v[14..]);
        let offsets = corners.map(|corner| [corner[0] - query[0], corner[1] - query[1]]);
        self.sum(&v, |[i, j]| {
            [determinant(
                offsets,
                corners.map(|corner| i.rise(query, corner) * j.rise(query, corner)),
            )]
        })
    }
}

/// Four facets and their sites: negative if the centre of the first three is farther from the last.
impl Formula<24> for Term<4> {
    fn eval<R: Ring>(self, v: [R; 24]) -> [R; 1] {
        self.sum(&v, |[i, j, k, l]| {
            let [b, c, d] = [
                j.rise(&v[16..], &v[18..]),
                k.rise(&v[16..], &v[20..]),
                l.rise(&v[16..], &v[22..]),
            ];
            [b * volume([i, k, l]) - c * volume([i, j, l]) + d * volume([i, j, k])]
        })
    }
}

impl Term<3> {
    /// The first term that is not zero in a centre. Two facets of one side are parallel but for their tilts.
    fn leading(facets: [Facet; 3]) -> Self {
        let [i, j, k] = facets.map(|facet| facet.side);
        Self::new(facets, u32::from(i == j || j == k || k == i))
    }

    /// The way from `a` to the centre in homogeneous coordinates, by Cramer's rule.
    fn center<R: Ring>(self, ends: &[R], [a, b, c]: [&[R]; 3]) -> [R; 3] {
        self.sum(ends, |[i, j, k]| {
            let (to_b, to_c) = (j.rise(a, b), k.rise(a, c));
            let minor = |u: Row<R>, v: Row<R>, axis: usize| {
                u.normal[axis] * v.support - v.normal[axis] * u.support
            };
            [
                to_b * minor(k, i, 1) + to_c * minor(i, j, 1),
                to_b * minor(i, k, 0) + to_c * minor(j, i, 0),
                volume([i, j, k]),
            ]
        })
    }
}

/// Three facets and their sites: the centre, in homogeneous coordinates.
impl Formula<18, 3> for Term<3> {
    fn eval<R: Ring>(self, v: [R; 18]) -> [R; 3] {
        let [x, y, weight] = self.center(&v, [&v[12..], &v[14..], &v[16..]]);
        [v[12] * weight + x, v[13] * weight + y, weight]
    }
}

/// Six facets and four sites: zero on both axes just when the triangles a, b, c and a, c, d have one centre.
impl Formula<32, 2> for [Term<3>; 2] {
    fn eval<R: Ring>(self, v: [R; 32]) -> [R; 2] {
        let [a, b, c, d] = [&v[24..], &v[26..], &v[28..], &v[30..]];
        let (first, second) = (self[0].center(&v, [a, b, c]), self[1].center(&v[12..], [a, c, d]));
        [0, 1].map(|axis| first[axis] * second[2] - second[axis] * first[2])
    }
}

formula! {
    /// Negative if the foot of the perpendicular from the origin is on the way from `p` to `q`, or beyond.
    Ahead[px, py, qx, qy] -> 1 { [(qx - px) * px + (qy - py) * py] }
}

impl Facets {
    pub(super) fn new(corners: &[Point]) -> Self {
        let is_ahead = |p: Point, q: Point| f64::sign(Ahead, [&p[0], &p[1], &q[0], &q[1]]).is_lt();
        let is_small = |x: &f64| x.fract() == 0.0 && x.abs() < f64::from(1 << CORNER_BITS);
        let of_side = |(side, [p, q]): (usize, [Point; 2])| {
            let tilts = [is_ahead(p, q).then_some(-1), is_ahead(q, p).then_some(1)];
            tilts.into_iter().flatten().map(move |tilt| Facet { side, tilt })
        };
        Self {
            sides: sides(corners)
                .map(|[p, q]| [p[0], p[1], q[0], q[1]].map(Constant::new))
                .collect(),
            small: corners.as_flattened().iter().all(is_small).then(|| {
                sides(corners).map(|[p, q]| [p[0], p[1], q[0], q[1]].map(|x| x as i64)).collect()
            }),
            all: sides(corners).enumerate().flat_map(of_side).collect(),
        }
    }

    /// Gets ready for tests on these sites.
    pub(super) fn with<'a, T: Scalar>(&'a self, sites: [&'a Site<T>; 4]) -> Sites<'a, T> {
        let lattice = self.small.as_deref().and_then(|sides| {
            let offsets = T::Number::small_offsets(sites.map(|site| &site.0))?;
            let bits = offsets.as_flattened().iter().fold(0, |bits, x| bits | x.unsigned_abs());
            let zeros = bits.trailing_zeros().min(31);
            (bits >> zeros < 1 << OFFSET_BITS)
                .then(|| (sides, offsets.map(|offset| offset.map(|x| i64::from(x >> zeros)))))
        });
        Sites { facets: self, sites, lattice }
    }
}

/// Four sites, which the tests name by their places. The first three are a triangle, and the last is a query.
pub(super) struct Sites<'a, T: Scalar> {
    pub(super) facets: &'a Facets,
    sites: [&'a Site<T>; 4],
    /// On a lattice, the sides and the sites' offsets as integers, with which nothing needs a filter.
    lattice: Option<Lattice<'a>>,
}

type Lattice<'a> = (&'a [[i64; 4]], [[i64; 2]; 4]);

/// The ends of each facet's side, and then the sites at some `places`.
#[inline(always)]
fn variables<A: Copy, const N: usize>(
    facets: &[Facet],
    places: &[usize],
    end: impl Fn(usize, usize) -> A,
    site: impl Fn(usize, usize) -> A,
) -> [A; N] {
    let mut all = [site(0, 0); N];
    for (i, variable) in all.iter_mut().enumerate() {
        *variable = match facets.get(i / 4) {
            Some(facet) => end(facet.side, i % 4),
            None => site(places[i / 2 - 2 * facets.len()], i % 2),
        };
    }
    all
}

impl<T: Scalar> Sites<'_, T> {
    #[inline(always)]
    fn numbers<const N: usize>(&self, facets: &[Facet], places: &[usize]) -> [&T::Number; N] {
        variables(
            facets,
            places,
            |side, i| T::Number::of(&self.facets.sides[side][i]),
            |place, i| &self.sites[place].0[i],
        )
    }

    /// The sign of the first coefficient that is not zero, among some `powers`.
    #[inline(always)]
    fn sign<const K: usize, const N: usize>(
        &self,
        facets: [Facet; K],
        places: &[usize],
        powers: Range<u32>,
    ) -> Ordering
    where
        Term<K>: Formula<N>,
    {
        for term in powers.map(|power| Term::new(facets, power)) {
            let sign = match &self.lattice {
                Some((sides, offsets)) => term.eval(variables(
                    &facets,
                    places,
                    |side, i| sides[side][i],
                    |place, i| offsets[place][i],
                ))[0]
                    .cmp(&0),
                None => T::Number::sign(term, self.numbers(&facets, places)),
            };
            if sign.is_ne() {
                return sign;
            }
        }
        Ordering::Equal
    }

    /// The order of two sites along the normal of a side.
    pub(super) fn side_level(&self, side: usize, a: usize, b: usize) -> Ordering {
        self.sign::<1, 8>([Facet { side, tilt: 0 }], &[a, b], 0..1)
    }

    /// The same for a facet. Only a site and itself are equal.
    pub(super) fn level(&self, facet: Facet, a: usize, b: usize) -> Ordering {
        self.side_level(facet.side, a, b).then_with(|| self.sign::<1, 8>([facet], &[a, b], 1..2))
    }

    /// `Less` if the query is nearer to the first site than to the second.
    #[inline(never)]
    pub(super) fn nearer(&self) -> Ordering {
        let compare = |[i, j]: [Facet; 2], a: usize, b: usize| {
            self.sign::<2, 14>([i, j], &[a, b, 3], u32::from(i.side == j.side && a == b)..2)
        };
        let reaching = |site| {
            let longer = |i, &j| if compare([i, j], site, site).is_lt() { j } else { i };
            self.facets.all[1..].iter().fold(self.facets.all[0], longer)
        };
        compare([reaching(0), reaching(1)], 0, 1)
    }

    /// `Less` if the query is on the convex side of the hyperbola through the counter-clockwise triangle.
    pub(super) fn in_hyperbola(&self, asymptotes: [Facet; 2]) -> Ordering {
        self.sign::<2, 16>(asymptotes, &[0, 1, 2, 3], 0..3)
    }

    /// `Greater` if `facet` makes the centre farther from `site` than from the corners, which reach it with the
    /// facets that are `touching`.
    #[inline(never)]
    pub(super) fn excess(&self, [i, j, k]: [Facet; 3], facet: Facet, site: usize) -> Ordering {
        let has_twin = [i, j, k].get(site).is_some_and(|own| own.side == facet.side);
        self.sign::<4, 24>([i, j, k, facet], &[0, 1, 2, site], u32::from(has_twin)..4).reverse()
    }

    pub(super) fn center(&self, touching: [Facet; 3]) -> Point {
        let [x, y, weight] = T::Number::values::<18, 3>(
            Term::leading(touching),
            self.numbers(&touching, &[0, 1, 2]),
        );
        [x, y].map(|x| (x / weight).to_f64())
    }

    /// Whether the triangle has the same centre as that of its first and last corner and the query.
    pub(super) fn same_center(&self, touching: [[Facet; 3]; 2]) -> bool {
        let gap = T::Number::values(
            touching.map(Term::leading),
            self.numbers(touching.as_flattened(), &[0, 1, 2, 3]),
        );
        gap.iter().all(|part| part.sign().is_eq())
    }
}
