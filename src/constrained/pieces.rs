//! The constrained edges, by their two vertices. So the mesh can move its triangles without moving any flags.

use std::collections::HashMap;

use crate::mesh::NONE;

#[derive(Clone, Copy)]
struct Piece {
    ends: [u32; 2],
    /// A place among the `sources`, or [`NONE`] for a side of the hull that is on no segment.
    last_source: u32,
}

#[derive(Clone, Default)]
pub(super) struct Pieces {
    pieces: Vec<Piece>,
    /// Linked lists: a segment, and the place of the source before it.
    sources: Vec<[u32; 2]>,
    /// By vertex: up to two lesser vertices that it has a constrained edge to, each with its piece.
    edges: Vec<[[u32; 2]; 2]>,
    /// The pieces of all further edges, by their greater and their lesser vertex.
    overflow: HashMap<[u32; 2], u32>,
}

impl Pieces {
    /// The piece that the edge between two vertices lies on, if any.
    #[inline(always)]
    pub(super) fn along(&self, a: u32, b: u32) -> Option<u32> {
        let (greater, lesser) = (a.max(b), a.min(b));
        let piece = match *self.edges.get(greater as usize)? {
            [[other, piece], _] | [_, [other, piece]] if other == lesser => piece,
            [_, [NONE, _]] => NONE,
            _ => self.overflow.get(&[greater, lesser]).copied().unwrap_or(NONE),
        };
        (piece != NONE).then_some(piece)
    }

    /// Puts an edge on a piece, or with [`NONE`] on none.
    pub(super) fn assign(&mut self, [a, b]: [u32; 2], piece: u32) {
        let (greater, lesser) = (a.max(b), a.min(b));
        if self.edges.len() <= greater as usize {
            self.edges.resize(greater as usize + 1, [[NONE; 2]; 2]);
        }
        match self.edges[greater as usize]
            .iter_mut()
            .find(|slot| slot[0] == lesser || slot[0] == NONE)
        {
            Some(slot) => *slot = [lesser, piece],
            None => drop(self.overflow.insert([greater, lesser], piece)),
        }
    }

    /// Constrains an edge, for a segment or for none.
    pub(super) fn add(&mut self, ends: [u32; 2], source: Option<u32>) {
        let piece = self.along(ends[0], ends[1]).unwrap_or_else(|| {
            self.assign(ends, self.len());
            self.pieces.push(Piece { ends, last_source: NONE });
            self.len() - 1
        });
        if let Some(source) = source {
            let before = std::mem::replace(
                &mut self.pieces[piece as usize].last_source,
                self.sources.len() as u32,
            );
            self.sources.push([source, before]);
        }
    }

    pub(super) fn len(&self) -> u32 {
        self.pieces.len() as u32
    }

    pub(super) fn ends(&self, piece: u32) -> [u32; 2] {
        self.pieces[piece as usize].ends
    }

    /// The segments that run along a piece, in no order.
    pub(super) fn sources(&self, piece: u32) -> impl Iterator<Item = u32> {
        let link = |place: u32| self.sources.get(place as usize);
        std::iter::successors(link(self.pieces[piece as usize].last_source), move |link_after| {
            link(link_after[1])
        })
        .map(|link| link[0])
    }

    /// Each constrained edge, the lesser vertex first, with its piece.
    pub(super) fn edges(&self) -> impl Iterator<Item = ([u32; 2], u32)> {
        let mut further: Vec<_> = self
            .overflow
            .iter()
            .map(|(&[greater, lesser], &piece)| ([lesser, greater], piece))
            .collect();
        further.sort_unstable();
        let first = (0..)
            .zip(&self.edges)
            .flat_map(|(greater, slots)| slots.map(|[lesser, piece]| ([lesser, greater], piece)));
        first.chain(further).filter(|edge| edge.1 != NONE)
    }
}
