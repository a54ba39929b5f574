//! Handing methods of `Space` on to another space.

use std::sync::Arc;

use super::{Lift, Site, Space};
use crate::exact::Scalar;

/// Inside `impl Space<$t>`, writes the named methods, or groups of them, as calls to `$base`.
macro_rules! forward {
    ($t:ty, |$this:pat_param| $base:expr; $($name:ident),+) => {
        $($crate::space::forward::forward!(@ $name, $t, |$this| $base);)+
    };
    (@ all, $($to:tt)+) => { forward!($($to)+; predicates, metric, curves, admit, domain, is_metric, check_definition, open_sides, centroid, to_input); };
    (@ predicates, $($to:tt)+) => { forward!($($to)+; triangles, center, open_side); };
    (@ triangles, $($to:tt)+) => {
        forward!($($to)+; is_exact, in_circle, batch_filter, quick_centers, orientation, same_center, turn, is_closed, in_diametral_circle, surface);
    };
    (@ metric, $($to:tt)+) => { forward!($($to)+; distance, nearer, cell_area, period, periods, farthest_point); };
    (@ curves, $($to:tt)+) => { forward!($($to)+; bisector, is_straight, sagitta, bends, geodesic, to_picture, to_model, polygon_area, peaks); };

    (@ is_exact, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; is_exact() -> bool); };
    (@ is_closed, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; is_closed() -> bool); };
    (@ is_straight, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; is_straight() -> bool); };
    (@ quick_centers, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; quick_centers() -> Option<$crate::space::circle::QuickCenters>); };
    (@ batch_filter, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; batch_filter() -> Option<$crate::exact::BatchFilter<'_>>); };
    (@ period, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; period() -> Option<f64>); };
    (@ surface, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; surface() -> Option<$crate::space::Surface>); };
    (@ in_diametral_circle, $t:ty, $($to:tt)+) => {
        forward!(= $t, $($to)+; in_diametral_circle(ends: [&Site<$t>; 2], query: &Site<$t>) -> Option<std::cmp::Ordering>);
    };
    (@ periods, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; periods() -> [Option<f64>; 2]); };
    (@ is_metric, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; is_metric() -> bool); };
    (@ check_definition, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; check_definition() -> Result<(), $crate::error::Error>); };
    (@ open_sides, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; open_sides(triangle: [&Site<$t>; 3]) -> Option<u8>); };
    (@ to_input, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; to_input(picture: [f64; 2]) -> [f64; 2]); };
    (@ centroid, $t:ty, $($to:tt)+) => {
        forward!(= $t, $($to)+; centroid(site: &Site<$t>, polygons: &[$crate::shape::Polygon]) -> Option<[f64; 2]>);
    };
    (@ domain, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; domain() -> $crate::shape::Domain); };
    (@ admit, $t:ty, $($to:tt)+) => {
        forward!(= $t, $($to)+; admit(input: Site<$t>) -> Result<Site<$t>, $crate::error::DomainError>);
    };
    (@ distance, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; distance(a: &Site<$t>, b: &Site<$t>) -> f64); };
    (@ nearer, $t:ty, $($to:tt)+) => {
        forward!(= $t, $($to)+; nearer(a: &Site<$t>, b: &Site<$t>, query: &Site<$t>) -> std::cmp::Ordering);
    };
    (@ in_circle, $t:ty, $($to:tt)+) => {
        forward!(= $t, $($to)+; in_circle(triangle: [&Site<$t>; 3], query: &Site<$t>) -> std::cmp::Ordering);
    };
    (@ center, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; center(triangle: [&Site<$t>; 3]) -> Option<[f64; 2]>); };
    (@ orientation, $t:ty, $($to:tt)+) => {
        forward!(= $t, $($to)+; orientation(triangle: [&Site<$t>; 3]) -> std::cmp::Ordering);
    };
    (@ open_side, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; open_side(triangle: [&Site<$t>; 3]) -> Option<usize>); };
    (@ same_center, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; same_center(corners: [&Site<$t>; 4]) -> bool); };
    (@ turn, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; turn(triangle: [&Site<$t>; 3]) -> std::cmp::Ordering); };
    (@ cell_area, $t:ty, $($to:tt)+) => {
        forward!(= $t, $($to)+; cell_area(site: &Site<$t>, edges: &[$crate::space::Border<'_, $t>]) -> Option<f64>);
    };
    (@ bisector, $t:ty, $($to:tt)+) => {
        forward!(= $t, $($to)+; bisector(a: &Site<$t>, b: &Site<$t>, ends: [Option<[f64; 2]>; 2]) -> $crate::shape::Curve);
    };
    (@ sagitta, $t:ty, $($to:tt)+) => {
        forward!(= $t, $($to)+; sagitta(a: &Site<$t>, b: &Site<$t>, ends: [[f64; 2]; 2]) -> f64);
    };
    (@ bends, $t:ty, $($to:tt)+) => {
        forward!(= $t, $($to)+; bends(a: &Site<$t>, b: &Site<$t>, ends: [[f64; 2]; 2]) -> Option<$crate::shape::Bends>);
    };
    (@ geodesic, $t:ty, $($to:tt)+) => {
        forward!(= $t, $($to)+; geodesic(a: &Site<$t>, b: &Site<$t>) -> $crate::shape::Curve);
    };
    (@ to_picture, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; to_picture(model: [f64; 2]) -> [f64; 2]); };
    (@ to_model, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; to_model(picture: [f64; 2]) -> [f64; 2]); };
    (@ polygon_area, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; polygon_area(ring: &[[f64; 2]]) -> f64); };
    (@ peaks, $t:ty, $($to:tt)+) => { forward!(= $t, $($to)+; peaks(site: &Site<$t>, side: [[f64; 2]; 2]) -> Vec<f64>); };
    (@ farthest_point, $t:ty, $($to:tt)+) => {
        forward!(= $t, $($to)+; farthest_point(a: &Site<$t>, b: &Site<$t>) -> Option<[f64; 2]>);
    };

    (= $t:ty, |$this:pat_param| $base:expr; $method:ident($($name:ident: $type:ty),*) -> $output:ty) => {
        #[inline(always)]
        fn $method(&self, $($name: $type),*) -> $output {
            let $this = self;
            Space::<$t>::$method(&$base, $($name),*)
        }
    };
}
pub(super) use forward;

/// A pointer to a space is a space.
macro_rules! pointers {
    ($($pointer:ty $(: $bound:ident)?),+) => {$(
        impl<T: Scalar, S: Space<T> $(+ $bound)? + ?Sized> Space<T> for $pointer {
            forward!(T, |this| **this; all);
        }

        impl<T: Scalar, S: Lift<T> $(+ $bound)? + ?Sized> Lift<T> for $pointer {}
    )+};
}

pointers!(&S, Box<S>, Arc<S>: Send);
