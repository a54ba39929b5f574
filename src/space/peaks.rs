//! Where the distance from a site has a local maximum along a line. In the plane it has none, but it
//! does where a space closes up or wraps round, or where straight lines of the picture are bent.

use super::{Site, Space};
use crate::exact::Scalar;
use crate::shape::Point;
use crate::shape::vector::{along, half_span, max_norm, minus};

/// The shares of the way from one number to another at which it is opposite `site`, modulo `period`.
pub(super) fn half_a_period_away(
    site: f64,
    [from, to]: [f64; 2],
    period: f64,
) -> impl Iterator<Item = f64> {
    let shares = [-0.5, 0.5].map(|turns| (site + turns * period - from) / (to - from));
    shares.into_iter().filter(|share| (0.0..1.0).contains(share))
}

/// Every peak of the distance from `site` along a `side` that is straight in longitude and latitude.
///
/// The cosine of the distance is g = sin φ₀ sin φ + cos φ₀ cos φ cos(λ − λ₀). The side is halved until
/// a bound on g‴ shows that g′ has no root in a piece, or is monotone there. So no root is missed.
pub(super) fn on_the_map(site: Point, side: [Point; 2]) -> Vec<f64> {
    let [site, from, to] = [site, side[0], side[1]].map(|place| place.map(f64::to_radians));
    let ([east, north], (site_sin, site_cos)) = (minus(to, from), site[1].sin_cos());
    let angles = |share: f64| [from[0] - site[0] + share * east, from[1] + share * north];
    let derivatives = |share: f64| {
        let [(sin_x, cos_x), (sin_y, cos_y)] = angles(share).map(f64::sin_cos);
        let first =
            north * site_sin * cos_y - site_cos * (north * sin_y * cos_x + east * cos_y * sin_x);
        let across =
            2.0 * north * east * sin_y * sin_x - (north * north + east * east) * cos_y * cos_x;
        [first, site_cos * across - north * north * site_sin * sin_y]
    };
    let (a, b) = (north.abs(), east.abs());
    let [cos_x, cos_y] =
        [(0, b), (1, a)].map(|(i, step)| (angles(0.5)[i].cos().abs() + step / 2.0).min(1.0));
    let third = a.powi(3) * (site_sin.abs() + site_cos * cos_x)
        + site_cos * b * (3.0 * a * b + (b * b + 3.0 * a * a) * cos_y);
    let (mut peaks, mut pending) = (Vec::new(), vec![[0.0_f64, 1.0]]);
    // A few dozen pieces are enough, unless a coordinate is NaN.
    for _ in 0..4096 {
        let Some([low, high]) = pending.pop() else { break };
        let (middle, half) = (low.midpoint(high), (high - low) / 2.0);
        let [slope, bend] = derivatives(middle).map(f64::abs);
        if slope >= half * (bend + half * third / 2.0) {
            continue;
        } else if bend < half * third && half > 1e-7 {
            pending.extend([[low, middle], [middle, high]]);
        } else if derivatives(low)[0] <= 0.0 && derivatives(high)[0] >= 0.0 {
            peaks.push(bisect([low, high], |share| derivatives(share)[0] < 0.0));
        }
    }
    peaks
}

/// The first number of a range that is not before some place, to the last bit.
pub(crate) fn bisect([mut from, mut to]: [f64; 2], is_before: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..64 {
        let middle = from.midpoint(to);
        *(if is_before(middle) { &mut from } else { &mut to }) = middle;
    }
    to
}

/// The local maxima of a function from 0 to 1, as far as 32 even steps show them. Ternary search
/// then closes in on each.
fn maxima(height: &dyn Fn(f64) -> f64) -> Vec<f64> {
    let inner = (1..32).map(|step| f64::from(step) / 32.0);
    let shares = [0.0, 1e-7].into_iter().chain(inner).chain([1.0 - 1e-7, 1.0]);
    let samples: Vec<[f64; 2]> = shares.map(|share| [share, height(share)]).collect();
    let tops =
        samples.windows(3).filter(|near| near[0][1] < near[1][1] && near[1][1] >= near[2][1]);
    let refined = tops.map(|near| {
        let (mut from, mut to) = (near[0][0], near[2][0]);
        for _ in 0..80 {
            let third = (to - from) / 3.0;
            if height(from + third) < height(to - third) { from += third } else { to -= third }
        }
        from
    });
    refined.collect()
}

fn distance_to<T: Scalar>(space: &(impl Space<T> + ?Sized), site: &Site<T>, picture: Point) -> f64 {
    Site::from_f64(space.to_model(picture)).map_or(f64::NAN, |point| space.distance(site, &point))
}

/// [`Space::peaks`] for a space that has no formula for them.
pub(super) fn sampled_peaks<T: Scalar>(
    space: &(impl Space<T> + ?Sized),
    site: &Site<T>,
    [from, to]: [Point; 2],
) -> Vec<f64> {
    maxima(&|share| distance_to(space, site, along(from, half_span(from, to), 2.0 * share)))
}

/// [`Space::farthest_point`] for a space that has no formula for it. A site that is given twice is
/// paired with a point beside it.
pub(super) fn sampled_farthest_point<T: Scalar>(
    space: &(impl Space<T> + ?Sized),
    a: &Site<T>,
    b: &Site<T>,
) -> Option<Point> {
    let beside = a.shifted([1e-12 * max_norm(a.to_f64()).max(1.0), 0.0]);
    let (path, [from, to]) =
        space.bisector(a, if a == b { &beside } else { b }, [None; 2]).parametrized();
    let at = |share: f64| path(from + share * (to - from));
    let height = |share: f64| distance_to(space, a, at(share));
    let best =
        maxima(&height).into_iter().chain([0.0]).max_by(|&s, &t| height(s).total_cmp(&height(t)));
    best.map(|share| space.to_model(at(share)))
}
