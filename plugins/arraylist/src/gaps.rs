//! Between the indexes that a script sees and slots that have gaps among them.

/// A Fenwick tree that counts gaps. Node `n`, from 1, covers the `lowest_bit(n)` slots before slot `n`. The
/// tree is empty or has a power of two of nodes, so its last node counts all; slots past it are no gaps.
#[derive(Default)]
pub struct Gaps(Vec<usize>);

impl Gaps {
    pub fn count(&self) -> usize {
        self.0.last().copied().unwrap_or(0)
    }

    pub fn add(&mut self, slot: usize) {
        while self.0.len() <= slot {
            let (count, size) = (self.count(), (2 * self.0.len()).max(1));
            self.0.resize(size, 0);
            self.0[size - 1] = count;
        }
        let mut node = slot + 1;
        while node <= self.0.len() {
            self.0[node - 1] += 1;
            node += lowest_bit(node);
        }
    }

    /// How many gaps lie before a slot.
    pub fn before(&self, slot: usize) -> usize {
        let (mut node, mut gaps) = (slot.min(self.0.len()), 0);
        while node > 0 {
            gaps += self.0[node - 1];
            node -= lowest_bit(node);
        }
        gaps
    }

    /// The slot of the value that has `index` values before it.
    pub fn slot_of(&self, mut index: usize) -> usize {
        if index + self.count() >= self.0.len() {
            return index + self.count();
        }
        let (mut slot, mut width) = (0, self.0.len() / 2);
        while width > 0 {
            let values = width - self.0[slot + width - 1];
            if values <= index {
                index -= values;
                slot += width;
            }
            width /= 2;
        }
        slot
    }
}

fn lowest_bit(node: usize) -> usize {
    1 << node.trailing_zeros()
}
