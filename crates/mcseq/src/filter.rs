//! What a set has been narrowed by.

use crate::Shard;

/// Conditions on the MCSs themselves. Each is judged against all MCSs, so their order does not matter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Filter {
    /// 0 stands for the LCSs.
    pub(crate) within: Option<usize>,
    pub(crate) min_len: usize,
    pub(crate) max_len: Option<usize>,
    pub(crate) shortest: bool,
    pub(crate) quasi: bool,
    pub(crate) stable: bool,
}

impl Filter {
    pub(crate) fn passes_all(&self) -> bool {
        *self == Self::default()
    }

    /// Whether it asks nothing but that an MCS be long enough.
    pub(crate) fn is_only_a_floor(&self) -> bool {
        Self {
            within: None,
            min_len: 0,
            ..*self
        }
        .passes_all()
    }
}

/// A stretch of the list of the MCSs that pass the filter.
#[derive(Clone, Debug)]
pub(crate) struct Part<T> {
    /// `None` if two prefixes contradict each other.
    pub(crate) prefix: Option<Vec<T>>,
    /// Each splits what the prefix and the shards before it leave.
    pub(crate) shards: Vec<Shard>,
    /// It resumes within the shard.
    pub(crate) after: Option<Vec<T>>,
}

impl<T> Part<T> {
    pub(crate) fn whole() -> Self {
        Self {
            prefix: Some(Vec::new()),
            shards: Vec::new(),
            after: None,
        }
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.prefix.as_ref().is_some_and(Vec::is_empty)
            && self.shards.is_empty()
            && self.after.is_none()
    }
}
