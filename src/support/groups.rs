//! Numbers grouped by a key, in compressed sparse row (CSR) form.

/// The members of each group, in one allocation.
#[derive(Clone)]
pub(crate) struct Groups {
    starts: Vec<u32>,
    members: Vec<u32>,
}

impl Groups {
    /// From pairs of a group, below `count`, and a member. Members keep their order.
    pub(crate) fn new(count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(group, _)| starts[group as usize + 2] += 1);
        for i in 2..starts.len() {
            starts[i] += starts[i - 1];
        }
        let mut members = vec![0; starts[count + 1] as usize];
        for (group, member) in pairs {
            let next = &mut starts[group as usize + 1];
            members[*next as usize] = member;
            *next += 1;
        }
        Self { starts, members }
    }

    /// All members, group by group.
    pub(crate) fn into_members(self) -> Vec<u32> {
        self.members
    }

    pub(crate) fn get(&self, group: u32) -> &[u32] {
        &self.members
            [self.starts[group as usize] as usize..self.starts[group as usize + 1] as usize]
    }
}
