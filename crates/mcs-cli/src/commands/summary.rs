//! The figures of `mcs stats`, for one set or for each pair, as cells and as JSON.

use mcseq::{BigUint, Group};
use serde_json::{Value, json};

use crate::job::Set;

const GROUPS: [&str; 3] = ["shortest", "longest", "quasi"];

/// With `--long-only` it has no count and no shortest MCSs.
pub(super) struct Summary {
    pub(super) count: Option<BigUint>,
    pub(super) groups: Vec<(&'static str, Option<Group>)>,
}

impl Summary {
    pub(super) fn of(set: &Set, is_long_only: bool) -> mcseq::Result<Self> {
        let (count, groups) = if is_long_only {
            let stats = set.stats_long_only()?;
            (None, vec![stats.longest, stats.quasi])
        } else {
            let stats = set.stats()?;
            (
                Some(stats.count),
                vec![stats.shortest, stats.longest, stats.quasi],
            )
        };
        Ok(Self {
            count,
            groups: names(is_long_only).zip(groups).collect(),
        })
    }

    pub(super) fn group_columns(is_long_only: bool) -> String {
        let columns = names(is_long_only).map(|name| format!("{name}_length\t{name}_count"));
        Vec::from_iter(columns).join("\t")
    }

    pub(super) fn group_cells(&self) -> String {
        let cells = self.groups.iter().map(|(_, group)| match group {
            Some(Group { length, count }) => format!("{length}\t{count}"),
            None => "NA\t0".into(),
        });
        Vec::from_iter(cells).join("\t")
    }

    pub(super) fn added_to(&self, mut object: Value) -> Value {
        if let Some(count) = &self.count {
            object["count"] = count.to_string().into();
        }
        for (name, group) in &self.groups {
            object[*name] = group
                .as_ref()
                .map(|group| json!({"length": group.length, "count": group.count.to_string()}))
                .into();
        }
        object
    }
}

fn names(is_long_only: bool) -> impl Iterator<Item = &'static str> {
    GROUPS.into_iter().skip(usize::from(is_long_only))
}
