//! The memory limit in words: where it comes from, and so what would raise it.

use std::fmt::{self, Display};

use mcseq::{Limits, MemoryCause, Size};

/// It is displayed as a clause, such as "--max-memory is 8.0M".
#[derive(Clone, Copy, Debug)]
pub(crate) struct MemoryLimit {
    pub(crate) bytes: usize,
    cause: MemoryCause,
}

impl From<Limits> for MemoryLimit {
    fn from(limits: Limits) -> Self {
        Self {
            bytes: limits.memory,
            cause: limits.memory_cause,
        }
    }
}

impl MemoryLimit {
    pub(crate) fn how_to_raise(self) -> &'static str {
        match self.cause {
            MemoryCause::Ulimit => "Raise ulimit -v or -d",
            MemoryCause::Cgroup => "Give the job or the container more memory",
            MemoryCause::Available => "Free some memory, or set a higher --max-memory",
            _ => "Raise --max-memory",
        }
    }
}

impl Display for MemoryLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = Size(self.bytes as u64);
        match self.cause {
            MemoryCause::Ulimit => write!(f, "ulimit leaves {size}"),
            MemoryCause::Cgroup => write!(f, "the cgroup of the job or container leaves {size}"),
            MemoryCause::Available => write!(
                f,
                "the default of --max-memory, 3/4 of what is available, is {size}"
            ),
            _ => write!(f, "--max-memory is {size}"),
        }
    }
}
