//! Disjoint sets of numbers (union-find).

/// The parent of each number. The root of a set is its least.
pub(crate) struct UnionFind(Vec<u32>);

impl UnionFind {
    /// Each number below `count` in a set of its own.
    pub(crate) fn new(count: u32) -> Self {
        Self((0..count).collect())
    }

    /// Adds the next number, and returns it.
    pub(crate) fn add(&mut self) -> u32 {
        self.0.push(self.0.len() as u32);
        self.0.len() as u32 - 1
    }

    pub(crate) fn root(&mut self, mut item: u32) -> u32 {
        while self.0[item as usize] != item {
            let grandparent = self.0[self.0[item as usize] as usize];
            self.0[item as usize] = grandparent;
            item = grandparent;
        }
        item
    }

    /// Says whether the two were apart.
    pub(crate) fn join(&mut self, items: [u32; 2]) -> bool {
        let [a, b] = items.map(|item| self.root(item));
        self.0[a.max(b) as usize] = a.min(b);
        a != b
    }
}
