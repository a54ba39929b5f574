//! Handing methods of [`Space`](super::Space) on to another space.

/// Inside `impl Space<$t>`, writes groups of methods as calls to `$base`.
/// The types in their signatures must be in scope.
macro_rules! forward {
    ($t:ty, |$this:pat_param| $base:expr; $($group:ident),+) => {
        $(forward!(@ $group, $t, |$this| $base);)+
    };
    (@ predicates, $t:ty, $($base:tt)+) => {
        forward! { @ methods $t, $($base)+;
            is_exact() -> bool;
            distance(a: &Site<$t>, b: &Site<$t>) -> f64;
            nearer(a: &Site<$t>, b: &Site<$t>, query: &Site<$t>) -> Ordering;
            in_circle(triangle: [&Site<$t>; 3], query: &Site<$t>) -> Ordering;
            center(triangle: [&Site<$t>; 3]) -> Option<Point>;
            orientation(triangle: [&Site<$t>; 3]) -> Ordering;
            open_side(triangle: [&Site<$t>; 3]) -> Option<usize>;
            same_center(corners: [&Site<$t>; 4]) -> bool;
            turn(triangle: [&Site<$t>; 3]) -> Ordering;
            geodesic_area(corners: &[Point]) -> Option<f64>;
        }
    };
    (@ curves, $t:ty, $($base:tt)+) => {
        forward! { @ methods $t, $($base)+;
            bisector(a: &Site<$t>, b: &Site<$t>, ends: [Option<Point>; 2]) -> Curve;
            geodesic(a: &Site<$t>, b: &Site<$t>) -> Curve;
            to_picture(model: Point) -> Point;
            to_model(picture: Point) -> Point;
            polygon_area(ring: &[Point]) -> f64;
        }
    };
    (@ extent, $t:ty, $($base:tt)+) => {
        forward! { @ methods $t, $($base)+;
            admit(input: Site<$t>) -> Result<Site<$t>, DomainError>;
            domain() -> Domain;
        }
    };
    (@ methods $t:ty, |$this:pat_param| $base:expr;
        $($method:ident($($name:ident: $type:ty),*) -> $output:ty;)+) => {$(
        #[inline(always)]
        fn $method(&self, $($name: $type),*) -> $output {
            let $this = self;
            Space::<$t>::$method(&$base, $($name),*)
        }
    )+};
}
pub(super) use forward;
