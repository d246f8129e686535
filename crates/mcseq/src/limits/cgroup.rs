//! The memory limit of the control groups that the process is in, for both versions of them.

use std::path::{Path, PathBuf};

pub(super) fn limit() -> Option<u64> {
    let read = |name| std::fs::read_to_string(Path::new("/proc/self").join(name));
    least_limit(&read("cgroup").ok()?, &read("mountinfo").ok()?)
}

/// A batch system sets its limit on a group above that of the process, so all ancestors count.
fn least_limit(memberships: &str, mounts: &str) -> Option<u64> {
    let mut limits = Vec::new();
    for mount in mounts.lines().filter_map(Mount::parse) {
        // Each line is `number:controllers:group`.
        for line in memberships.lines() {
            let [_, controllers, group] = line.splitn(3, ':').collect::<Vec<_>>()[..] else {
                continue;
            };
            // In a container, the mount shows only a part of the hierarchy.
            let group = Path::new(group).strip_prefix(&mount.root);
            for folder in group.unwrap_or(Path::new("")).ancestors() {
                let files = mount.files_with_limits(controllers).iter();
                let paths = files.map(|file| mount.point.join(folder).join(file));
                limits.extend(paths.filter_map(read_number));
            }
        }
    }
    limits.into_iter().min()
}

/// `None` for a file that is missing or says `max`.
fn read_number(path: PathBuf) -> Option<u64> {
    std::fs::read_to_string(path).ok()?.trim().parse().ok()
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

    /// Above `memory.max` a process is killed. Above `memory.high` it is slowed until it all but stops.
    fn files_with_limits(&self, controllers: &str) -> &'static [&'static str] {
        let has_memory = |list: &str| list.split(',').any(|name| name == "memory");
        match self.kind {
            "cgroup2" if controllers.is_empty() => &["memory.max", "memory.high"],
            "cgroup" if has_memory(controllers) && has_memory(self.options) => {
                &["memory.limit_in_bytes"]
            }
            _ => &[],
        }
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
        for (high, least) in [("max", 4096), ("9000", 4096), ("1024", 1024)] {
            std::fs::write(folder.path().join("job/step/memory.high"), high).unwrap();
            assert_eq!(
                least_limit("0::/job/step\n", &mount("/", unified)),
                Some(least)
            );
        }
    }
}
