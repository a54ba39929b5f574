//! Farthest-site, order-k and power diagrams, by lifting the sites onto a paraboloid.
//!
//! On the paraboloid, circles are plane sections. So the lower hull of the lifted sites is their
//! Delaunay triangulation (Onishi §4.1), and the upper hull is dual to the farthest-site diagram.
//! The same holds in any space with a [`Lift`](crate::Lift). The space's own in-circle test serves
//! as the hull's orientation test, so no lifted point is ever computed or rounded.
//!
//! The oracle that the hull is given negates z. This lower hull is therefore the oracle's upper
//! hull, whose faces are counter-clockwise from above, as triangles of the plane are.
//!
//! Read [`regions`] first, and then [`mosaic`].
//!
//! | file | its job |
//! |---|---|
//! | [`regions`] | the public [`Regions`] |
//! | [`lifted_sites`] | what is asked of the sites; [`space_sites`] and [`power`] answer it |
//! | [`regular`] | the lower hull, which is the regular triangulation |
//! | [`mosaic`] | the order-k Delaunay mosaic (Edelsbrunner and Osang) |
//! | [`dual`] | a mosaic as a diagram that [`cells`](crate::cells) can draw |
//! | [`delaunay`] | the ordinary diagram by this route |

mod delaunay;
mod dual;
mod lifted_sites;
mod mosaic;
mod power;
mod regions;
mod regular;
mod space_sites;

pub use regions::{Region, Regions};
