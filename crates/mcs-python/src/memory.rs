//! The limit on memory, and what to tell a user who has run into it.
//!
//! The libraries only say what did not fit. What would help depends on the question and on where the
//! limit comes from, and is worded here in the terms of Python.

use std::fmt::{self, Display};

use mcseq::{Budget, Limits, MemoryCause, Size};

/// A budget, and why it is no larger. It displays as a clause, such as "max_memory allows 1.0G".
#[derive(Clone)]
pub(crate) struct MemoryLimit {
    pub(crate) budget: Budget,
    cause: MemoryCause,
}

impl MemoryLimit {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self {
            budget: Budget::new(limits.memory),
            cause: limits.memory_cause,
        }
    }

    /// The message for a structure that needs more than the limit, with each of `remedies` as a sentence.
    pub(crate) fn refusal(&self, what: &str, needed: usize, remedies: &[&str]) -> String {
        // If the budget had room, it was the allocator that said no. A ulimit can make it do that, since
        // it also counts the interpreter and the stacks of threads.
        let shortage = match (needed > self.budget.limit(), self.cause) {
            (true, _) => format!("{self}. {}", self.how_to_raise()),
            (false, MemoryCause::Ulimit) => {
                format!("the system refused it. {}", self.how_to_raise())
            }
            (false, _) => "the system refused it".to_owned(),
        };
        let needed = Size(needed as u64);
        let problem = format!(
            "there is too little memory for {what}: that takes {needed} or more, and {shortage}"
        );
        [&[problem.as_str()], remedies].concat().join(". ")
    }

    /// The warning for a search that had to leave out some of its work.
    pub(crate) fn search_cut_short(&self) -> String {
        let remedy = self.how_to_raise();
        format!("memory cut the search short, as {self}. {remedy}, and it may find a longer MCS")
    }

    fn how_to_raise(&self) -> &'static str {
        match self.cause {
            MemoryCause::Ulimit => "Raise the ulimit",
            MemoryCause::Cgroup => "Give the container or the job more memory",
            MemoryCause::Available => "Free some memory or set max_memory",
            _ => "Raise max_memory",
        }
    }
}

impl Display for MemoryLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let source = match self.cause {
            MemoryCause::Ulimit => "the ulimit of the process",
            MemoryCause::Cgroup => "the cgroup of the container or job",
            MemoryCause::Available => "the available memory",
            _ => "max_memory",
        };
        write!(f, "{source} allows {}", Size(self.budget.limit() as u64))
    }
}

/// Ways to ask for less.
pub(crate) mod remedy {
    pub(crate) const SHORTER_INPUTS: &str = "Shorter sequences need less";
    pub(crate) const FEWER_INPUTS: &str =
        "The need grows exponentially with the number of sequences";
    pub(crate) const ONLY_LONG: &str =
        "The long MCSs alone, as in within(3) or longest(), need far less";
    pub(crate) const ONLY_LCSS: &str = "The LCSs alone, as in longest(), need less";
    pub(crate) const LESS_SLACK: &str = "A smaller number in within() needs less";
    pub(crate) const LONG_STATS: &str = "long_only=True needs far less";
    pub(crate) const LINEAR_ALGORITHM: &str = "algorithm=\"auto\" needs the least";
    pub(crate) const NO_EDGES: &str = "Without edges=True only the size is given";
    pub(crate) const ONE_MCS: &str = "find() gives one long MCS, and needs the least";
}
