//! How much memory and how many threads the process may use.

use std::fmt;
use std::str::FromStr;

/// A number of bytes, written as `500M` or `8G`. The units are powers of 1024.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size(pub(crate) u64);

const UNITS: [&str; 6] = ["", "K", "M", "G", "T", "P"];

impl FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.to_ascii_uppercase();
        let (number, unit) = text.split_at(
            text.find(|c: char| c.is_ascii_alphabetic())
                .unwrap_or(text.len()),
        );
        let unit = unit
            .strip_suffix("IB")
            .or(unit.strip_suffix('B'))
            .unwrap_or(unit);
        let power = UNITS.iter().position(|&known| known == unit);
        let bytes = number
            .trim()
            .parse::<f64>()
            .ok()
            .zip(power)
            .map(|(number, power)| number * 1024f64.powi(power as i32));
        bytes
            .filter(|&bytes| bytes >= 1.0)
            .map(|bytes| Self(bytes as u64))
            .ok_or("expected a size such as 500M or 8G")
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0.max(1).ilog2() as usize / 10).min(UNITS.len() - 1) {
            0 => write!(f, "{} bytes", self.0),
            power => write!(
                f,
                "{:.1}{}",
                self.0 as f64 / 1024f64.powi(power as i32),
                UNITS[power]
            ),
        }
    }
}

/// The address space that the program takes before it has done anything.
const PROGRAM_SPACE: u64 = 12 << 20;

/// The address space that a thread can tie up unused: its stack, and a heap of the C library's allocator.
const THREAD_SPACE: u64 = 68 << 20;

/// The threads and the memory budget: what was asked for, within what the system allows.
pub(crate) fn grant(threads: Option<usize>, memory: Option<Size>) -> (usize, usize) {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let mut threads = threads.unwrap_or(cores).min(16 * cores) as u64;
    let mut ceiling = cgroup_limit().unwrap_or(u64::MAX);
    if let Some(space) = address_space_limit() {
        threads = threads.min(1 + space / (4 * THREAD_SPACE));
        ceiling = ceiling.min(space.saturating_sub(PROGRAM_SPACE + (threads - 1) * THREAD_SPACE));
    }
    let wanted = memory.map_or_else(|| available_memory() / 4 * 3, |size| size.0);
    (
        threads as usize,
        usize::try_from(wanted.min(ceiling / 4 * 3)).unwrap_or(usize::MAX),
    )
}

fn available_memory() -> u64 {
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    // Some systems count their caches as used, and some report nothing.
    Some(system.available_memory().max(system.total_memory() / 4))
        .filter(|&bytes| bytes > 0)
        .unwrap_or(u64::MAX)
}

#[cfg(unix)]
fn address_space_limit() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data]
        .into_iter()
        .filter_map(|resource| getrlimit(resource).current)
        .min()
}

#[cfg(not(unix))]
fn address_space_limit() -> Option<u64> {
    None
}

fn cgroup_limit() -> Option<u64> {
    least_cgroup_limit(
        &std::fs::read_to_string("/proc/self/cgroup").ok()?,
        "/sys/fs/cgroup".as_ref(),
    )
}

/// A batch system sets its limit on a group above that of the process, so all ancestors count.
fn least_cgroup_limit(memberships: &str, root: &std::path::Path) -> Option<u64> {
    let limit_of = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (mount, file) = match controllers {
            "" => ("", "memory.max"),
            "memory" => ("memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let read = |group| {
            std::fs::read_to_string(root.join(mount).join(group).join(file))
                .ok()?
                .trim()
                .parse::<u64>()
                .ok()
        };
        std::path::Path::new(group)
            .ancestors()
            .filter_map(read)
            .min()
    };
    memberships.lines().filter_map(limit_of).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes() {
        for (text, bytes) in [
            ("500M", 500 << 20),
            ("8g", 8 << 30),
            ("1.5 KiB", 1536),
            ("2MB", 2 << 20),
            ("77", 77),
        ] {
            assert_eq!(text.parse(), Ok(Size(bytes)));
        }
        assert!(
            ["", "M", "-1G", "0", "3X", "nan", "inf"]
                .iter()
                .all(|text| text.parse::<Size>().is_err())
        );
    }

    #[test]
    fn the_limit_of_an_enclosing_cgroup_counts() {
        let root = tempfile::tempdir().unwrap();
        std::fs::create_dir_all(root.path().join("job/step")).unwrap();
        std::fs::write(root.path().join("job/memory.max"), "4096\n").unwrap();
        std::fs::write(root.path().join("job/step/memory.max"), "max\n").unwrap();
        assert_eq!(
            least_cgroup_limit("3:cpu:/x\n0::/job/step\n", root.path()),
            Some(4096)
        );
        assert_eq!(least_cgroup_limit("0::/\n", root.path()), None);
    }
}
