//! Building from segments that may cross, in the Euclidean plane.

use super::trace::{Geometry, oriented};
use super::triangulation::{Constrained, Numbered};
use crate::cells::node;
use crate::error::Error;
use crate::shape::vector::key;
use crate::shape::{Chord, Point};
use crate::space::Site;
use crate::support::progress::checkpoint;

impl Constrained {
    /// The segments between points, cut at each vertex that is exactly on one. That comes before any crossing is rounded,
    /// which would bend them past such vertices, and off the segments that they overlap.
    fn cut_at_vertices(
        &self,
        geometry: &Geometry<'_>,
        segments: impl Iterator<Item = Numbered>,
    ) -> Vec<(Chord, u32)> {
        let (triangulation, mut crossed, mut chords) =
            (&self.triangulation, Vec::new(), Vec::new());
        for (ends, source) in segments {
            checkpoint();
            let ([mut from, to], is_edge) = oriented(triangulation, self.vertices(ends));
            while from != to {
                let next = if is_edge {
                    None
                } else {
                    geometry.trace(triangulation, [from, to], &mut crossed, |_| false)
                };
                let next = next.unwrap_or(to);
                chords
                    .push(([from, next].map(|vertex| triangulation.site(vertex).to_f64()), source));
                from = next;
            }
        }
        chords
    }

    /// The triangulation of some points, in which even the numbers of the vertices depend only on the set of them.
    pub(super) fn sorted(
        geometry: &Geometry<'_>,
        points: impl Iterator<Item = Point>,
    ) -> Result<Self, Error> {
        let mut points: Vec<_> = points.map(|point| point.map(|x| x + 0.0)).zip(0_u32..).collect();
        points.sort_unstable_by_key(|point| key(point.0));
        let (mut sites, mut place_of) = (Vec::with_capacity(points.len()), vec![0; points.len()]);
        for same in points.chunk_by(|a, b| a.0 == b.0) {
            same.iter().for_each(|point| place_of[point.1 as usize] = sites.len() as u32);
            sites.push(Site::from_f64(same[0].0)?);
        }
        drop(points);
        let mut built = Self::new(geometry, sites)?;
        place_of.iter_mut().for_each(|place| *place = built.vertex_of[*place as usize]);
        built.vertex_of = place_of;
        Ok(built)
    }

    /// The triangulation of the same points with these segments and their crossings.
    pub(super) fn with_crossings(
        &self,
        geometry: &Geometry<'_>,
        segments: impl Iterator<Item = Numbered>,
    ) -> Result<Self, Error> {
        let (pieces, count) =
            (node(self.cut_at_vertices(geometry, segments).into_iter())?, self.vertex_of.len());
        let given = self.vertex_of.iter().map(|&vertex| self.triangulation.site(vertex).to_f64());
        let mut built =
            Self::sorted(geometry, given.chain(pieces.iter().flat_map(|piece| piece.0)))?;
        let segments = (count as u32..)
            .step_by(2)
            .zip(&pieces)
            .map(|(first, piece)| ([first, first + 1], piece.1));
        built.insert_all(geometry, segments).map_err(|_| Error::Inconsistent {})?;
        built.vertex_of.truncate(count);
        Ok(built)
    }
}
