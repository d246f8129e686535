//! The Cartesian tree of a whole slice.

use alloc::vec;
use alloc::vec::Vec;

use crate::order::Order;

const NONE: usize = usize::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Links {
    parent: usize,
    left: usize,
    right: usize,
}

/// The binary tree whose root is the leftmost best element, with the trees of the two sides below it.
///
/// Nodes are indices into the data. The best element of a range is the lowest common ancestor of its
/// ends. The accessors return `None` for an index out of bounds.
///
/// ```
/// use mcs_rmq::{CartesianTree, Min};
///
/// let tree = CartesianTree::new(&[5, 2, 8, 2], Min);
/// assert_eq!((tree.root(), tree.left(1), tree.right(1)), (Some(1), Some(0), Some(3)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CartesianTree {
    root: usize,
    links: Vec<Links>,
}

impl CartesianTree {
    /// Builds the tree with under 2n comparisons, in three words for each element.
    pub fn new<T>(data: &[T], order: impl Order<T>) -> Self {
        let mut links = vec![
            Links {
                parent: NONE,
                left: NONE,
                right: NONE
            };
            data.len()
        ];
        let mut root = NONE;
        for node in 0..data.len() {
            let (mut parent, mut left) = (node.checked_sub(1).unwrap_or(NONE), NONE);
            while parent != NONE && order.precedes(&data[node], &data[parent]) {
                (left, parent) = (parent, links[parent].parent);
            }
            links[node] = Links {
                parent,
                left,
                right: NONE,
            };
            if let Some(child) = links.get_mut(left) {
                child.parent = node;
            }
            *links
                .get_mut(parent)
                .map_or(&mut root, |above| &mut above.right) = node;
        }
        Self { root, links }
    }

    /// The number of nodes. O(1).
    pub fn len(&self) -> usize {
        self.links.len()
    }

    /// Whether there is no node. O(1).
    pub fn is_empty(&self) -> bool {
        self.links.is_empty()
    }

    /// The best element of all. O(1).
    pub fn root(&self) -> Option<usize> {
        present(self.root)
    }

    /// The parent of `node`. O(1).
    pub fn parent(&self, node: usize) -> Option<usize> {
        present(self.links.get(node)?.parent)
    }

    /// The left child of `node`. O(1).
    pub fn left(&self, node: usize) -> Option<usize> {
        present(self.links.get(node)?.left)
    }

    /// The right child of `node`. O(1).
    pub fn right(&self, node: usize) -> Option<usize> {
        present(self.links.get(node)?.right)
    }

    /// The bytes allocated. O(1).
    pub fn heap_size(&self) -> usize {
        self.links.capacity() * size_of::<Links>()
    }
}

fn present(link: usize) -> Option<usize> {
    (link != NONE).then_some(link)
}
