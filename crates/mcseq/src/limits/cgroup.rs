//! The memory limit of the control groups that the process is in, for both versions of them.

use std::path::{Path, PathBuf};

pub(super) fn limit() -> Option<u64> {
    let read = |name| std::fs::read_to_string(Path::new("/proc/self").join(name));
    least_limit(&read("cgroup").ok()?, &read("mountinfo").ok()?)
}

/// A batch system sets its limit on a group above that of the process, so all ancestors count.
fn least_limit(memberships: &str, mounts: &str) -> Option<u64> {
    let has_memory = |list: &str| list.split(',').any(|name| name == "memory");
    let mut limits = Vec::new();
    for mount in mounts.lines().filter_map(Mount::parse) {
        for (controllers, group) in memberships
            .lines()
            .filter_map(|line| line.split_once(':')?.1.split_once(':'))
        {
            let file = match mount.kind {
                "cgroup2" if controllers.is_empty() => "memory.max",
                "cgroup" if has_memory(controllers) && has_memory(mount.options) => {
                    "memory.limit_in_bytes"
                }
                _ => continue,
            };
            // In a container, the mount shows only a part of the hierarchy.
            let group = Path::new(group)
                .strip_prefix(&mount.root)
                .unwrap_or(Path::new(""));
            let read = |group| {
                std::fs::read_to_string(mount.point.join(group).join(file))
                    .ok()?
                    .trim()
                    .parse::<u64>()
                    .ok()
            };
            limits.extend(group.ancestors().filter_map(read));
        }
    }
    limits.into_iter().min()
}

/// A line of `mountinfo`.
struct Mount<'a> {
    root: PathBuf,
    point: PathBuf,
    kind: &'a str,
    options: &'a str,
}

impl<'a> Mount<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (place, system) = line.split_once(" - ")?;
        let mut paths = place
            .split(' ')
            .skip(3)
            .map(|path| PathBuf::from(path.replace("\\040", " ")));
        let mut words = system.split(' ');
        Some(Self {
            root: paths.next()?,
            point: paths.next()?,
            kind: words.next()?,
            options: words.nth(1)?,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn enclosing_groups_joint_mounts_and_containers_count() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir_all(folder.path().join("job/step")).unwrap();
        for (file, limit) in [
            ("job/memory.max", "4096\n"),
            ("job/step/memory.max", "max\n"),
            ("job/memory.limit_in_bytes", "8192\n"),
        ] {
            std::fs::write(folder.path().join(file), limit).unwrap();
        }
        let mount = |root, system| {
            format!(
                "30 24 0:26 {root} {} rw shared:4 - {system}\n",
                folder.path().display()
            )
        };
        let (unified, joint) = ("cgroup2 cgroup2 rw", "cgroup cgroup rw,cpu,memory");
        assert_eq!(
            least_limit("3:cpu:/x\n0::/job/step\n", &mount("/", unified)),
            Some(4096)
        );
        assert_eq!(least_limit("0::/\n", &mount("/", unified)), None);
        assert_eq!(
            least_limit("4:cpu,memory:/job/step\n", &mount("/", joint)),
            Some(8192)
        );
        assert_eq!(
            least_limit("4:cpu,memory:/docker/job\n", &mount("/docker", joint)),
            Some(8192)
        );
        assert_eq!(
            least_limit("4:cpu:/job\n", &mount("/", "cgroup cgroup rw,cpu")),
            None
        );
    }
}
