//! The budget against what is really allocated. One test, as the allocator's peak is global.

use mcs_benches::inputs::{Family, Seeded};
use mcseq::*;
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

#[test]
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
