//! Which part of the old spec is which part of the new one.

pub(super) struct Pairs {
    /// The new index for each old one.
    successors: Vec<Option<usize>>,
    new_count: usize,
}

impl Pairs {
    /// Each test in turn pairs what the earlier ones left over.
    pub(super) fn of<T>(old: &[T], new: &[T], tests: &[fn(&T, &T) -> bool]) -> Self {
        let mut successors = vec![None; old.len()];
        for is_same in tests {
            for (at, before) in old.iter().enumerate() {
                let is_free = |id| !successors.contains(&Some(id));
                successors[at] =
                    successors[at].or_else(|| (0..new.len()).find(|&id| is_same(before, &new[id]) && is_free(id)));
            }
        }
        Self { successors, new_count: new.len() }
    }

    pub(super) fn successor(&self, old: usize) -> Option<usize> {
        self.successors[old]
    }

    pub(super) fn kept(&self) -> Vec<(usize, usize)> {
        self.successors.iter().enumerate().filter_map(|(old, new)| Some((old, (*new)?))).collect()
    }

    pub(super) fn removed(&self) -> impl Iterator<Item = usize> {
        (0..self.successors.len()).filter(|&old| self.successors[old].is_none())
    }

    pub(super) fn added(&self) -> impl Iterator<Item = usize> {
        (0..self.new_count).filter(|&new| !self.successors.contains(&Some(new)))
    }
}
