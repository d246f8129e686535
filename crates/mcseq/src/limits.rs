//! How much memory and how many threads the process may use.

mod cgroup;

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;

use mcs_core::Error;

/// A number of bytes, written as `500M` or `8G`. The units are powers of 1024.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size(pub u64);

const UNITS: [&str; 6] = ["", "K", "M", "G", "T", "P"];

impl FromStr for Size {
    type Err = Error;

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
            .ok_or(Error::InvalidArgument {
                reason: "expected a size such as 500M or 8G",
            })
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

/// The threads and the memory that work may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The number of threads.
    pub threads: NonZeroUsize,
    /// The bytes for a [`Budget`](crate::Budget).
    pub memory: usize,
    /// `ulimit` or `cgroup`, if that allows less memory than was asked for.
    pub lowered_by: Option<&'static str>,
}

impl Limits {
    /// What was asked for, within what the system allows. It reads a few small files.
    ///
    /// The defaults are all cores, and three quarters of the memory that is available.
    pub fn grant(threads: Option<NonZeroUsize>, memory: Option<Size>) -> Self {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let mut threads = threads.map_or(cores, usize::from).min(16 * cores) as u64;
        let mut ceiling = (cgroup::limit().unwrap_or(u64::MAX), "cgroup");
        if let Some(space) = address_space_limit() {
            threads = threads.min(1 + space / (4 * THREAD_SPACE));
            ceiling = ceiling.min((
                space.saturating_sub(PROGRAM_SPACE + (threads - 1) * THREAD_SPACE),
                "ulimit",
            ));
        }
        let wanted = memory.map_or_else(|| available_memory() / 4 * 3, |size| size.0);
        let allowed = ceiling.0 / 4 * 3;
        Self {
            threads: NonZeroUsize::new(threads as usize).unwrap_or(NonZeroUsize::MIN),
            memory: usize::try_from(wanted.min(allowed)).unwrap_or(usize::MAX),
            lowered_by: (memory.is_some() && wanted > allowed).then_some(ceiling.1),
        }
    }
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
}
