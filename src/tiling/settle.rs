//! Sorting cells into plain ones and ones for the overlay.
//!
//! The plain cells enter the overlay as one chain: their sides towards the other cells, closed along the
//! perimeter. If each of those sides comes out whole, with the chain's inside on its left alone, then the
//! chain winds round no place twice. So the plain cells overlap neither each other nor the rest.

use std::collections::{BTreeMap, HashSet};

use super::overlay::overlay;
use super::pen::is_within;
use super::perimeter::loose_ends;
use super::sweep::Segment;
use super::winding::{Layer, Winding};
use super::{Pen, Place, Tiles, Tiling, Window, rings};
use crate::error::Error;
use crate::shape::vector::key;
use crate::shape::{Chord, Point, sides, winding_number};
use crate::threads;

impl<'a> Tiling<'a> {
    /// Each tile whose place is not `Border` is known to be simple, and to lie there.
    pub(crate) fn surveyed(
        tiles: Box<dyn Tiles + 'a>,
        window: Window,
        mut places: Vec<Place>,
    ) -> Result<Self, Error> {
        let mut tiling = Self {
            places: Vec::new(),
            corner_tile: None,
            overlaid: BTreeMap::new(),
            tiles,
            window,
        };
        let blocks = places.chunks_mut(threads::BLOCK).enumerate().collect();
        let at_corner =
            threads::map(blocks, |(i, places)| tiling.place_all(i * threads::BLOCK, places));
        let mut at_corner = at_corner.into_iter().flatten();
        tiling.corner_tile = at_corner.next();
        at_corner.for_each(|rival| places[rival as usize] = Place::Border);
        // A space that contradicts itself may leave the region to no tile.
        if places.iter().all(|&place| place == Place::Outside)
            && !tiling.window.probes.is_empty()
            && let Some(tile) = (0..tiling.len()).find_map(|cell| tiling.tiles.tile_of(cell))
        {
            places[tile as usize] = Place::Border;
        }
        tiling.places = places;
        // Each failure takes in twice as many rings of neighbours, so there are few attempts.
        let mut rings = 0;
        while let Some(disturbed) = tiling.try_overlay()? {
            tiling.take_into_overlay(disturbed, rings);
            rings = 2 * rings + 1;
        }
        Ok(tiling)
    }

    /// Settles the places that are in doubt, of the tiles from `first` on. Lists each plain tile as often as it
    /// comes to where laps of the perimeter start.
    fn place_all(&self, first: usize, places: &mut [Place]) -> Vec<u32> {
        let (known, mut at_corner) = (places.to_vec(), Vec::new());
        self.each_in(
            first,
            &known,
            |place| place == Place::Border,
            |tile, pen| {
                let place = self.place(tile, pen);
                places[tile as usize - first] = place;
                if place == Place::Inside {
                    at_corner.extend(std::iter::repeat_n(tile, pen.contour.laps));
                }
            },
        );
        at_corner
    }

    fn place(&self, tile: u32, pen: &mut Pen) -> Place {
        let Some(&probe) = self.window.probes.first() else { return Place::Outside };
        if !self.tiles.solids().is_empty() {
            return Place::Border;
        }
        let contour = self.contour(tile, pen);
        if contour.corners.len() < 2 && !self.tiles.contains(tile, probe) {
            return Place::Outside;
        }
        // If rounding has swapped the ends of a thin cell, its contour takes the long way round.
        let is_wrong = |&&probe: &&Point| {
            (winding_number(sides(&contour.corners), probe) > 0) != self.tiles.contains(tile, probe)
        };
        let is_inverted = || self.window.probes.iter().filter(is_wrong).count() > 1;
        if !contour.is_simple() || (contour.turns && is_inverted()) {
            return Place::Border;
        }
        self.window.place_contour(&contour.corners)
    }

    /// Overlays the tiles that are not plain. Fails with the plain tiles whose sides that changes.
    fn try_overlay(&mut self) -> Result<Option<Vec<u32>>, Error> {
        let tiles: Vec<u32> =
            (0..).zip(&self.places).filter(|t| *t.1 == Place::Border).map(|t| t.0).collect();
        let Some(&first) = tiles.first() else { return Ok(None) };
        let (mut segments, mut frontier, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        let mut add =
            |layer, chord, count| segments.push(Segment::new(chord, Winding::of(layer, count)));
        let mut pen = Pen::new(&self.window, tiles.len()).keeping_chords();
        let bounds = self.window.bounds;
        for &tile in &tiles {
            self.outline(tile, &mut pen);
            for &(beyond, [from, to]) in &pen.chords {
                add(Layer(tile), [from, to], 1);
                if self.places[beyond as usize] == Place::Inside && is_within(bounds, [from, to]) {
                    add(Layer::PLAIN, [to, from], 1);
                    frontier.push((beyond, [to, from]));
                }
            }
            let loose = loose_ends(&pen.chords);
            if !loose.is_empty() || !pen.contour.is_simple() {
                ends.extend(loose.into_iter().map(|end| (end.0, 0)));
                let closure = pen.closure(|probe| self.tiles.contains(tile, probe));
                closure.into_iter().for_each(|(chord, count)| add(Layer(tile), chord, count));
            }
        }
        let (solids, first_solid) = (self.tiles.solids(), self.tiles.count() as u32);
        for (layer, (_, chords)) in (first_solid..).zip(solids) {
            chords.iter().for_each(|&chord| add(Layer(layer), chord, 1));
        }
        ends.extend(loose_ends(&frontier));
        let laps = self.corner_tile.is_some_and(|tile| self.places[tile as usize] == Place::Inside);
        self.window.borders(ends, laps.into(), add);
        let layers = self.window.layers();
        let borders = overlay(segments, &|winding| {
            let in_region = layers.iter().all(|&layer| winding.count(layer) > 0);
            let plain = (winding.count(Layer::PLAIN) > 0).then_some(Layer::PLAIN);
            let solid = winding
                .first_from(Layer(first_solid))
                .map(|layer| Layer(solids[(layer.0 - first_solid) as usize].0));
            // A face that no tile winds round comes only from a space that contradicts itself.
            in_region.then(|| solid.or(plain).or(winding.first_cell()).unwrap_or(Layer(first)))
        })?;
        let (overlaid, plain) =
            borders.split_at(borders.partition_point(|border| border.0 < Layer::PLAIN));
        let mut kept: HashSet<_> = plain.iter().map(|border| border.1.map(key)).collect();
        frontier.retain(|(_, chord): &(u32, Chord)| !kept.remove(&chord.map(key)));
        if !frontier.is_empty() {
            return Ok(Some(frontier.into_iter().map(|side| side.0).collect()));
        }
        let shapes = overlaid.chunk_by(|a, b| a.0 == b.0);
        self.overlaid = shapes
            .map(|sides| (sides[0].0.0, rings::polygons(sides.iter().map(|s| s.1).collect())))
            .collect();
        Ok(None)
    }

    fn take_into_overlay(&mut self, mut tiles: Vec<u32>, rings: u32) {
        let mut pen = Pen::new(&self.window, tiles.len()).keeping_chords();
        for _ in 0..=rings {
            tiles.retain(|&tile| {
                let place = &mut self.places[tile as usize];
                *place == Place::Inside && std::mem::replace(place, Place::Border) == Place::Inside
            });
            let mut next = Vec::new();
            for tile in tiles {
                self.outline(tile, &mut pen);
                next.extend(pen.chords.iter().map(|chord| chord.0));
            }
            tiles = next;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use crate::{Clip, Euclidean, PoincareDisk, Space, Voronoi};

    const COUNT: usize = 20_000;

    /// The overlay is serial and stores its polygons, so it must not get a cell just for being an outer one.
    fn assert_few_overlaid(space: impl Space, mut place: impl FnMut(usize, f64) -> [f64; 2]) {
        let sites = (0..COUNT).map(|i| place(i, i as f64 / COUNT as f64));
        let diagram = Voronoi::new(space, sites).unwrap();
        let tiling = diagram.tiling(&Clip::default()).unwrap();
        assert!(tiling.overlaid.len() < COUNT / 100, "{}", tiling.overlaid.len());
    }

    fn polar(radius: f64, turns: f64) -> [f64; 2] {
        [radius * (TAU * turns).cos(), radius * (TAU * turns).sin()]
    }

    #[test]
    fn cells_that_cross_the_sides_of_a_box_are_plain() {
        let curves: [fn(usize, f64) -> [f64; 2]; 6] = [
            |_, t| [t, 0.0],
            |i, _| [i as f64, 3.0 * i as f64],
            |i, t| [t, (i % 2) as f64],
            |i, t| polar(i.min(1) as f64, t),
            |_, t| [t, t * t],
            |_, t| polar(t, 20.0 * t),
        ];
        curves.into_iter().for_each(|curve| assert_few_overlaid(Euclidean, curve));
    }

    #[test]
    fn cells_that_reach_the_rim_are_plain() {
        let mut rng = fastrand::Rng::with_seed(1);
        assert_few_overlaid(PoincareDisk, |_, t| polar(1.0 - 1e-4 / (t + 1e-3), rng.f64()));
    }
}
