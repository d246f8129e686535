//! The budget against the memory that is really used. One test, as both measures are of the whole process.

use mcs_benches::inputs::{Family, Seeded};
use mcseq::*;
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

#[test]
fn the_budget_sees_all_memory() {
    // This comes first, while the process has no freed memory that it could use again.
    #[cfg(target_os = "linux")]
    mapped_memory_is_charged();
    no_question_allocates_much_more_than_its_budget();
}

/// An index and its recording are mapped from the system, which the allocator does not see. The kernel does.
#[cfg(target_os = "linux")]
fn mapped_memory_is_charged() {
    use std::ops::ControlFlow;
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    let status = |field: &str| {
        let status = std::fs::read_to_string("/proc/self/status").unwrap();
        let value = status.lines().find_map(|line| line.strip_prefix(field));
        value
            .unwrap()
            .trim_end_matches("kB")
            .trim()
            .parse::<usize>()
            .unwrap()
            << 10
    };
    let (budget, most_charged) = (Budget::default(), Arc::new(AtomicUsize::new(0)));
    let most = most_charged.clone();
    let context = Context::default()
        .with_budget(budget.clone())
        .sequential()
        .with_progress(move |_| {
            most.fetch_max(budget.used(), Relaxed);
            ControlFlow::Continue(())
        });
    let input = mcs_graph::Input::new(&Family::Random.pair(4000, 4, 1)).unwrap();

    let before = status("VmRSS:");
    HEAP.reset_peak_usage();
    let _index = mcs_graph::Index::new(input.sequences(), &context).unwrap();
    let (resident, charged) = (status("VmHWM:") - before, most_charged.load(Relaxed));
    assert!(
        resident > 2 * HEAP.peak_usage(),
        "most of {resident} should be mapped"
    );
    assert!(
        resident <= charged + charged / 4,
        "{resident} were used, and {charged} charged"
    );
}

fn no_question_allocates_much_more_than_its_budget() {
    type Question = fn(&Mcs<Vec<u32>>) -> Result<()>;
    let questions: [Question; 8] = [
        |set| set.count().map(drop),
        |set| set.histogram_log10().map(drop),
        |set| set.select(5u8).map(drop),
        |set| set.within(20).sample(1).map(drop),
        |set| set.longest().count().map(drop),
        |set| set.stable().count().map(drop),
        |set| set.within(20).anchors(0.9).map(drop),
        |set| set.find(1).map(drop),
    ];
    let mut seeded = Seeded::new(1);
    let (pair, three) = (
        Family::Similar.pair(1200, 4, 1).to_vec(),
        (0..3).map(|_| seeded.sequence(130, 4)).collect(),
    );
    let (mut answered, mut refused) = (0, 0);
    for inputs in [pair, three] {
        for (number, question) in questions.iter().enumerate() {
            for limit in [1 << 20, 4 << 20, 16 << 20] {
                let budget = Budget::new(limit);
                let set = Mcs::of_slices(&inputs)
                    .unwrap()
                    .with_context(Context::default().with_budget(budget.clone()));
                let before = HEAP.current_usage();
                HEAP.reset_peak_usage();
                let answer = question(&set);
                let peak = HEAP.peak_usage() - before;
                // A vector that grows is counted twice for a moment, which the system's allocator avoids.
                assert!(
                    peak <= limit * 3 / 2 + (1 << 19),
                    "question {number} took {peak} of {limit}"
                );
                answered += usize::from(answer.is_ok());
                refused += usize::from(matches!(answer, Err(Error::Memory { .. })));
                drop(set);
                assert_eq!(budget.used(), 0);
            }
        }
    }
    assert!(answered >= 10 && refused >= 10, "{answered} and {refused}");
}
