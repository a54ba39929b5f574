//! Centres of gravity of polygons that are straight in the picture, in spaces that are not flat there.
//!
//! On the sphere and in the hyperbolic plane, the centre of gravity is the mean of the points on the sphere or the
//! hyperboloid, scaled back onto that surface (Du, Gunzburger and Ju's constrained centroid).

use super::peaks::half_a_period_away;
use crate::exact::predicates::cross;
use crate::shape::vector::{along, dot, max_norm, midpoint, minus, plus, shift_towards};
use crate::shape::{Point, Polygon, sides};

/// A triangle is cut into four at most this often.
const MAX_DEPTH: u8 = 8;

/// Radon's rule of degree 5, as the weight and the two equal barycentric coordinates of each three points.
const RULE: [(f64, f64); 3] = [
    (0.075, 1.0 / 3.0),
    (0.132_394_152_788_506_2, 0.470_142_064_105_115_1),
    (0.125_939_180_544_827_15, 0.101_286_507_323_456_34),
];

/// The integral of a vector over some polygons. The rule is used on triangles all of whose sides are `short`.
pub(super) fn integral(
    polygons: &[Polygon],
    vector: &dyn Fn(Point) -> [f64; 3],
    is_short: &dyn Fn(Point, Point) -> bool,
) -> [f64; 3] {
    let rings = polygons.iter().flat_map(Polygon::rings);
    let fans =
        rings.flat_map(|ring| ring.windows(2).skip(1).map(|side| ([ring[0], side[0], side[1]], 0)));
    let (mut pending, mut sum): (Vec<_>, _) = (fans.collect(), [0.0; 3]);
    while let Some(([a, b, c], depth)) = pending.pop() {
        if depth < MAX_DEPTH && !(is_short(a, b) && is_short(b, c) && is_short(c, a)) {
            let [ab, bc, ca] = [midpoint(a, b), midpoint(b, c), midpoint(c, a)];
            pending.extend(
                [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]].map(|part| (part, depth + 1)),
            );
            continue;
        }
        let area = cross(minus(b, a), minus(c, a)) / 2.0;
        for (weight, share) in RULE {
            for [a, b, c] in [[a, b, c], [b, c, a], [c, a, b]] {
                let value = vector(along(a, plus(minus(b, a), minus(c, a)), share));
                sum = [0, 1, 2].map(|i| sum[i] + area * weight * value[i]);
            }
        }
    }
    sum
}

/// The centre in the half-plane, where `site` is too. `chart` gives the place there of a point of the picture,
/// and the density of area at it.
pub(super) fn hyperbolic(
    site: Point,
    polygons: &[Polygon],
    chart: &dyn Fn(Point) -> (Point, f64),
) -> Point {
    // These are linear on the hyperboloid. They are taken about the site, so that nothing cancels.
    let coordinates = |picture| {
        let (point, density) = chart(picture);
        let [x, y] = [point[0] - site[0], point[1]].map(|x| x / site[1]);
        [1.0, x, x * x + y * y].map(|value| value * density / y)
    };
    let is_short = |from, to| {
        let (from, to) = (chart(from).0, chart(to).0);
        dot(minus(to, from), minus(to, from)) < 0.1 * from[1] * to[1]
    };
    let [weight, across, square] = integral(polygons, &coordinates, &is_short);
    let x = across / weight;
    let height = (square / weight - x * x).sqrt();
    if height > 0.0 { [site[0] + site[1] * x, site[1] * height] } else { site }
}

/// The mean of the copies of the points that are nearest to `site`, in a flat picture with these `periods`.
///
/// By Green's theorem, the moment along an axis is the integral of half the squared offset round the border. That
/// square is continuous across the seams, and along a side it is quadratic but for a kink opposite the site.
pub(super) fn periodic(site: Point, polygons: &[Polygon], periods: [Option<f64>; 2]) -> Point {
    let offset = |point: Point| minus(plus(point, shift_towards(point, site, periods)), site);
    let corners = polygons.iter().flat_map(|polygon| polygon.exterior());
    let size = corners.map(|&corner| max_norm(minus(corner, site))).fold(0.0, f64::max);
    let (mut area, mut moment) = (0.0, [0.0; 2]);
    for ring in polygons.iter().flat_map(Polygon::rings) {
        for [from, to] in sides(ring) {
            let step = minus(to, from).map(|x| x / size);
            area += cross(minus(from, ring[0]).map(|x| x / size), step) / 2.0;
            for (i, across) in [(0, step[1]), (1, -step[0])] {
                let square =
                    |share| (offset(along(from, minus(to, from), share))[i] / size).powi(2);
                let simpson = |a: f64, b: f64| {
                    (b - a) * (square(a) + 4.0 * square(a.midpoint(b)) + square(b)) / 6.0
                };
                let kink = periods[i].and_then(|period| {
                    half_a_period_away(site[i], [from[i], to[i]], period).next()
                });
                moment[i] += across / 2.0
                    * kink.map_or_else(
                        || simpson(0.0, 1.0),
                        |kink| simpson(0.0, kink) + simpson(kink, 1.0),
                    );
            }
        }
    }
    if area > 0.0 { along(site, moment, size / area) } else { site }
}
