//! The laws that each method of a space must keep, on two, three or four sites.

use std::cmp::Ordering;

use super::Law;
use crate::exact::Scalar;
use crate::shape::vector::{along, half_span, left, length, midpoint, minus, shift_towards};
use crate::shape::{Accuracy, Chord, Point, Rect};
use crate::space::{Site, Space};

/// Distances that agree to this share count as equal.
const SLACK: f64 = 1e-6;

/// The same in a space that says it is inexact. Such a space may put a far point in place of a centre that it cannot find.
const INEXACT_SLACK: f64 = 1e-4;

pub(super) fn all<T: Scalar>() -> [(&'static str, Law<T>); 10] {
    [
        ("distance is positive", distance_is_positive),
        ("no detour is shorter", no_detour_is_shorter),
        ("nearer agrees with distance", nearer_agrees),
        ("orientation changes sign when two corners swap", orientation_alternates),
        ("a triangle has a centre just when it has no open side", center_or_open_side),
        ("a centre is equally far from its sites", center_is_equidistant),
        ("in_circle agrees with the distance from the centre", in_circle_agrees),
        ("in_circle gives one answer for four sites", in_circle_is_consistent),
        ("to_model undoes to_picture", picture_is_reversible),
        (
            "a bisector is equally far from its sites, with the first on its left",
            bisector_is_equidistant,
        ),
    ]
}

pub(super) fn require(holds: bool, detail: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(detail()) }
}

/// The order of two distances, unless it is too close to call.
pub(super) fn clear_order<T: Scalar>(space: &dyn Space<T>, a: f64, b: f64) -> Option<Ordering> {
    let slack = if space.is_exact() { SLACK } else { INEXACT_SLACK };
    a.partial_cmp(&b).filter(|_| (a - b).abs() > slack * a.max(b))
}

/// Tests each ordered choice of `N` different sites.
fn for_each<'a, T: Scalar, const N: usize>(
    sites: &[&'a Site<T>],
    test: impl Fn([&'a Site<T>; N]) -> Result<(), String>,
) -> Result<(), String> {
    let choices = (0..sites.len().pow(N as u32))
        .map(|code| std::array::from_fn(|i| code / sites.len().pow(i as u32) % sites.len()));
    let different =
        choices.filter(|choice: &[usize; N]| (1..N).all(|i| !choice[..i].contains(&choice[i])));
    different.map(|choice| choice.map(|i| sites[i])).try_for_each(test)
}

/// Whether the model's own way between `point` and each site is the short one.
fn is_direct<T: Scalar>(space: &dyn Space<T>, point: Point, sites: &[&Site<T>]) -> bool {
    sites.iter().all(|site| shift_towards(site.to_f64(), point, space.periods()) == [0.0; 2])
}

fn is_triangle<T: Scalar>(space: &dyn Space<T>, triangle: [&Site<T>; 3]) -> bool {
    space.is_closed() || space.orientation(triangle).is_gt()
}

/// The distances from the centre of the first three sites, if they are a triangle that has one.
fn radii<T: Scalar, const N: usize>(
    space: &dyn Space<T>,
    sites: [&Site<T>; N],
) -> Option<[f64; N]> {
    let triangle =
        Some([sites[0], sites[1], sites[2]]).filter(|&triangle| is_triangle(space, triangle))?;
    let center = space.center(triangle).filter(|&center| is_direct(space, center, &sites))?;
    let center = Site::from_f64(center).ok()?;
    Some(sites.map(|site| space.distance(site, &center)))
}

fn distance_is_positive<T: Scalar>(space: &dyn Space<T>, sites: &[&Site<T>]) -> Result<(), String> {
    for_each(sites, |[a, b]| {
        let [there, none] = [space.distance(a, b), space.distance(a, a)];
        require(there > 0.0 && none.abs() <= SLACK * SLACK * there, || {
            format!("it is {there} between two sites, and {none} from a site to itself")
        })
    })
}

/// This holds only of a metric. A distance that differs from one way to the other is none, whatever the space says.
fn no_detour_is_shorter<T: Scalar>(space: &dyn Space<T>, sites: &[&Site<T>]) -> Result<(), String> {
    let is_even = |[a, b]: [&Site<T>; 2]| {
        clear_order(space, space.distance(a, b), space.distance(b, a)).is_none()
    };
    if !space.is_metric() || for_each(sites, |pair| require(is_even(pair), String::new)).is_err() {
        return Ok(());
    }
    for_each(sites, |[a, b, c]| {
        let (direct, detour) = (space.distance(a, c), space.distance(a, b) + space.distance(b, c));
        require(clear_order(space, detour, direct) != Some(Ordering::Less), || {
            format!("a distance is {direct}, but a detour is {detour}")
        })
    })
}

fn nearer_agrees<T: Scalar>(space: &dyn Space<T>, sites: &[&Site<T>]) -> Result<(), String> {
    for_each(sites, |[a, b, query]| {
        let (answer, swapped) = (space.nearer(a, b, query), space.nearer(b, a, query));
        let [to_a, to_b] = [a, b].map(|site| space.distance(site, query));
        require(
            clear_order(space, to_a, to_b).is_none_or(|order| order == answer)
                && answer == swapped.reverse(),
            || {
                format!(
                    "for the distances {to_a} and {to_b} it says {answer:?}, and swapped {swapped:?}"
                )
            },
        )
    })
}

fn orientation_alternates<T: Scalar>(
    space: &dyn Space<T>,
    sites: &[&Site<T>],
) -> Result<(), String> {
    for_each(sites, |[a, b, c]| {
        let turns = [[a, b, c], [b, c, a], [b, a, c]].map(|triangle| space.orientation(triangle));
        require(turns[0] == turns[1] && turns[0] == turns[2].reverse(), || {
            format!("abc, bca and bac give {turns:?}")
        })
    })
}

fn center_or_open_side<T: Scalar>(space: &dyn Space<T>, sites: &[&Site<T>]) -> Result<(), String> {
    for_each(sites, |triangle| {
        let answers = is_triangle(space, triangle)
            .then(|| (space.center(triangle), space.open_side(triangle)));
        require(matches!(answers, None | Some((Some(_), None) | (None, Some(0..3)))), || {
            format!("center and open_side give {answers:?}")
        })
    })
}

fn center_is_equidistant<T: Scalar>(
    space: &dyn Space<T>,
    sites: &[&Site<T>],
) -> Result<(), String> {
    for_each(sites, |triangle: [_; 3]| {
        let Some([a, b, c]) = radii(space, triangle) else { return Ok(()) };
        require(clear_order(space, a, b).or(clear_order(space, a, c)).is_none(), || {
            format!("the distances are {a}, {b} and {c}")
        })
    })
}

fn in_circle_agrees<T: Scalar>(space: &dyn Space<T>, sites: &[&Site<T>]) -> Result<(), String> {
    for_each(sites, |[a, b, c, query]| {
        let Some([radius, _, _, distance]) = radii(space, [a, b, c, query]) else { return Ok(()) };
        let answer = space.in_circle([a, b, c], query);
        require(clear_order(space, distance, radius).is_none_or(|order| order == answer), || {
            format!("the radius is {radius} and the distance {distance}, but it says {answer:?}")
        })
    })
}

/// Of the two ways to cut a convex quadrilateral, just one has empty circles.
fn in_circle_is_consistent<T: Scalar>(
    space: &dyn Space<T>,
    sites: &[&Site<T>],
) -> Result<(), String> {
    for_each(sites, |[a, b, c, d]| {
        if !space.is_exact() || !is_triangle(space, [a, b, c]) {
            return Ok(());
        }
        let answer = space.in_circle([a, b, c], d);
        let flipped =
            is_triangle(space, [b, c, d]).then(|| space.in_circle([b, c, d], a).reverse());
        let is_beyond = space.is_closed() || space.orientation([c, a, d]).is_lt();
        let others = [Some(space.in_circle([b, c, a], d)), flipped.filter(|_| is_beyond)];
        require(others.iter().flatten().all(|&other| other == answer), || {
            format!("it says {answer:?}, but from other corners {others:?}")
        })
    })
}

fn picture_is_reversible<T: Scalar>(
    space: &dyn Space<T>,
    sites: &[&Site<T>],
) -> Result<(), String> {
    for_each(sites, |[a, b]| {
        let back = space.to_model(space.to_picture(a.to_f64()));
        let is_close = Site::from_f64(back)
            .is_ok_and(|back| space.distance(a, &back) <= SLACK * space.distance(a, b));
        require(is_close, || format!("{:?} comes back as {back:?}", a.to_f64()))
    })
}

fn bisector_is_equidistant<T: Scalar>(
    space: &dyn Space<T>,
    sites: &[&Site<T>],
) -> Result<(), String> {
    for_each(sites, |[a, b]| {
        let pictures = Rect::around([a, b].map(|site| space.to_picture(site.to_f64())));
        let view = pictures.grown([pictures.size(); 2]);
        let (tolerance, mut chords) = (1e-4 * view.size(), Vec::<Chord>::new());
        space.bisector(a, b, [None; 2]).add_chords(&Accuracy::new(view, tolerance), &mut chords);
        require(!chords.is_empty() || space.is_closed(), || {
            "it does not pass near the sites".into()
        })?;
        chords
            .iter()
            .filter(|chord| length(half_span(chord[0], chord[1])) > 4.0 * tolerance)
            .try_for_each(|&[from, to]| {
                let (middle, step) = (midpoint(from, to), minus(to, from));
                let beside = |side: f64| {
                    let picture = along(middle, left(step), side * 3.0 * tolerance / length(step));
                    let model = space.to_model(picture);
                    let site = Site::from_f64(model).ok().filter(|_| {
                        space.domain().contains(picture) && is_direct(space, model, &[a, b])
                    })?;
                    Some(space.nearer(a, b, &site))
                };
                let answers = [beside(1.0), beside(-1.0)];
                require(
                    answers[0] != Some(Ordering::Greater) && answers[1] != Some(Ordering::Less),
                    || format!("just left and right of {middle:?}, nearer says {answers:?}"),
                )
            })
    })
}
