//! A bucket sort that can be cleared in time proportional to its use.

/// Sorts items into groups by a small key, in O(1) for each and in the order in which the keys first come.
pub(super) struct Groups<T> {
    /// For each key, one more than the number of its group, or 0.
    numbers: Vec<u32>,
    keys: Vec<usize>,
    members: Vec<Vec<T>>,
}

impl<T> Groups<T> {
    pub(super) fn new(key_count: usize) -> Self {
        Self {
            numbers: vec![0; key_count],
            keys: Vec::new(),
            members: Vec::new(),
        }
    }

    pub(super) fn clear(&mut self) {
        for (key, members) in self.keys.drain(..).zip(&mut self.members) {
            self.numbers[key] = 0;
            members.clear();
        }
    }

    /// The number of the group of `key`, which is opened if it is new.
    pub(super) fn open(&mut self, key: usize) -> usize {
        if self.numbers[key] == 0 {
            self.keys.push(key);
            self.numbers[key] = self.keys.len() as u32;
            self.members
                .resize_with(self.members.len().max(self.keys.len()), Vec::new);
        }
        self.numbers[key] as usize - 1
    }

    pub(super) fn add(&mut self, key: usize, item: T) {
        let number = self.open(key);
        self.members[number].push(item);
    }

    pub(super) fn get_mut(&mut self, key: usize) -> Option<&mut Vec<T>> {
        self.members
            .get_mut((self.numbers[key] as usize).checked_sub(1)?)
    }

    pub(super) fn groups(&self) -> &[Vec<T>] {
        &self.members[..self.keys.len()]
    }
}
