//! Local anchors of made-up genomes, against where their bases really came from.

use std::collections::HashSet;
use std::ops::ControlFlow;

use mcs_benches::inputs::{Seeded, letters};
use mcs_benches::rearranged::{Match, Rearranged, draft, reverse_complement};
use mcseq::{Budget, Context, Error, Label, LocalAnchors, LocalError, Mcs, Shard, Strand};

type Anchors = LocalAnchors<String>;

fn dna(len: usize, seed: u64) -> String {
    letters(&Seeded::new(seed).sequence(len, 4))
}

fn set(inputs: &[impl AsRef<str>]) -> Mcs<String> {
    Mcs::of_strings(inputs).unwrap()
}

fn local(inputs: &[impl AsRef<str>]) -> Anchors {
    set(inputs).local().anchors(0.9).unwrap()
}

fn rearranged(len: usize, rate: f64) -> ([String; 2], HashSet<Match>) {
    let Rearranged { pair, truth } = Rearranged::new(len, rate, 7);
    (pair.map(|bases| letters(&bases)), truth)
}

fn matches(anchors: &Anchors) -> Vec<Match> {
    let mut matches = Vec::new();
    for block in &anchors.blocks {
        let is_turned = block.strand == Strand::Reverse;
        for run in &block.runs {
            matches.extend((0..run.length as u64).map(|step| {
                let second = if is_turned {
                    run.end2 - step
                } else {
                    run.start2 + step
                };
                (
                    (run.start1 + step - 1) as usize,
                    second as usize - 1,
                    is_turned,
                )
            }));
        }
    }
    matches
}

fn spans<S>(anchors: &LocalAnchors<S>) -> Vec<(u64, u64, u64, u64, Strand)> {
    let blocks = anchors.blocks.iter();
    blocks
        .map(|it| (it.start1, it.end1, it.start2, it.end2, it.strand))
        .collect()
}

/// Every run is where it says, inside its block, and the blocks are in order.
#[track_caller]
fn assert_sound(anchors: &Anchors, inputs: &[impl AsRef<str>]) {
    let text = |input: usize, start: u64, end: u64| {
        &inputs[input].as_ref()[start as usize - 1..end as usize]
    };
    assert!(
        anchors
            .blocks
            .is_sorted_by_key(|block| (block.input1, block.start1))
    );
    for block in &anchors.blocks {
        assert!(block.runs.is_sorted_by_key(|run| run.start1));
        for run in &block.runs {
            assert_eq!(text(block.input1, run.start1, run.end1), run.sequence);
            let second = text(block.input2, run.start2, run.end2);
            match block.strand {
                Strand::Forward => assert_eq!(second, run.sequence),
                Strand::Reverse => assert_eq!(reverse_complement(second), run.sequence),
            }
            assert!(block.start1 <= run.start1 && run.end1 <= block.end1);
            assert!(block.start2 <= run.start2 && run.end2 <= block.end2);
            assert!(run.length == run.sequence.len() && run.share >= anchors.min_share - 1e-9);
        }
    }
}

#[track_caller]
fn assert_disjoint(anchors: &Anchors) {
    let mut spans = Vec::new();
    for block in &anchors.blocks {
        spans.push((block.input1, block.start1, block.end1));
        spans.push((block.input2, block.start2, block.end2));
    }
    spans.sort_unstable();
    assert!(
        spans.is_sorted_by(|a, b| a.0 < b.0 || a.2 < b.1),
        "{spans:?}"
    );
}

#[test]
fn a_rearranged_pair_gives_its_true_matches() {
    // One short pair scatters by some tenths of a point around what the bench measures on many.
    for (rate, least_right, least_found) in [(0.05, 0.997, 0.94), (0.25, 0.965, 0.72)] {
        let (pair, truth) = rearranged(30_000, rate);
        let anchors = local(&pair);
        assert_sound(&anchors, &pair);
        assert_disjoint(&anchors);
        let given = matches(&anchors);
        let right = given.iter().filter(|at| truth.contains(at)).count() as f64;
        let scores = [right / given.len() as f64, right / truth.len() as f64];
        assert!(
            scores[0] >= least_right && scores[1] >= least_found,
            "{rate}: {scores:?}"
        );
    }
}

#[test]
fn a_pair_in_step_gives_the_plain_anchors() {
    let mut seeded = Seeded::new(3);
    let middle = seeded.sequence(3000, 4);
    let pair = [letters(&seeded.mutated(&middle, 4)), letters(&middle)];
    let pair = pair.map(|middle| dna(40, 1) + &middle + &dna(40, 2));
    for (within, min_share) in [(0, 1.0), (3, 0.9), (10, 0.6), (3, 0.2)] {
        let set = set(&pair).within(within);
        let anchors = set.local().anchors(min_share).unwrap();
        assert_eq!(anchors.blocks.len(), 1);
        assert_eq!(anchors.blocks[0].runs, set.anchors(min_share).unwrap().runs);
    }
}

#[test]
fn a_long_stretch_is_one_block_though_it_is_solved_in_parts() {
    let genome = dna(100_000, 1);
    let anchors = local(&[&genome, &reverse_complement(&genome)]);
    assert_eq!(spans(&anchors), [(1, 100_000, 1, 100_000, Strand::Reverse)]);
    assert_eq!(anchors.blocks[0].runs.len(), 1);
}

#[test]
fn unrelated_sequences_have_no_block() {
    let mut with_block = 0;
    for seed in 0..200 {
        let mut seeded = Seeded::new(seed);
        let (len, sigma) = (30 + seeded.below(600), [2, 4, 4, 20][seed as usize % 4]);
        let pair = [(); 2].map(|()| letters(&seeded.sequence(len, sigma)));
        with_block += usize::from(!local(&pair).blocks.is_empty());
    }
    assert!(with_block <= 1, "{with_block}");
}

#[test]
fn prose_has_blocks_only_where_its_wording_is_shared() {
    let words = Vec::from_iter(include_str!("../LICENSE-APACHE").split_whitespace());
    let passages = Vec::from_iter(words.chunks_exact(190).map(|words| words.join(" ")));
    let mut lucky_anchors = 0;
    for (at, passage) in passages.iter().enumerate() {
        for later in &passages[at + 1..] {
            lucky_anchors += local(&[passage, later]).matches();
        }
        let reworded = passage
            .replace(" the ", " any such ")
            .replace(" of ", " in ");
        assert!(4 * local(&[passage, &reworded]).matches() > 3 * passage.len());
    }
    // The licence does repeat a few long phrases.
    assert!(lucky_anchors < 1000, "{lucky_anchors}");
}

#[test]
fn a_draft_keeps_nearly_all_anchors() {
    let ([genome, copy], _) = rearranged(60_000, 0.02);
    let uncut = local(&[&genome, &copy]).matches();
    let mut inputs = draft(&genome, 40, 1);
    inputs.extend([String::new(), copy]);
    let anchors = set(&inputs).local().split(41).anchors(0.9).unwrap();
    assert_sound(&anchors, &inputs);
    assert_disjoint(&anchors);
    assert!(100 * anchors.matches() >= 98 * uncut);
    assert_eq!(anchors.anchored(), [anchors.matches() as u64; 2]);
}

#[test]
fn repeats_and_low_shares_put_no_position_in_two_blocks() {
    for seed in 0..40 {
        let mut seeded = Seeded::new(seed);
        let units: Vec<_> = (0..6).map(|_| seeded.sequence(150, 4)).collect();
        let mut record = || {
            let mut text = String::new();
            for _ in 0..seeded.below(8) {
                let unit = &units[seeded.below(units.len())];
                let unit = letters(&seeded.edited(unit, 4, 0.03).0);
                text += &if seeded.below(3) == 0 {
                    reverse_complement(&unit)
                } else {
                    unit
                };
            }
            text
        };
        let inputs = [record(), record(), record(), record()];
        let min_share = [0.9, 0.2][seed as usize % 2];
        let anchors = set(&inputs).local().split(2).anchors(min_share).unwrap();
        assert_sound(&anchors, &inputs);
        assert_disjoint(&anchors);
        assert_eq!(
            anchors.paf().to_string().lines().count(),
            anchors.blocks.len()
        );
    }
}

#[test]
fn blocks_are_not_joined_over_a_third() {
    let (start, end) = (dna(400, 1), dna(600, 2));
    let [left, right, filler1, filler2] = [3, 4, 5, 6].map(|seed| dna(250, seed));
    let short = dna(49, 7);
    let anchors = local(&[
        format!("{start}{filler1}{short}{filler2}{end}{left}{right}"),
        format!("{start}{left}{short}{right}{end}"),
    ]);
    assert_eq!(anchors.blocks.len(), 5);
    assert_disjoint(&anchors);
}

#[test]
fn of_two_equal_records_one_gets_the_block() {
    let gene = dna(500, 1);
    let anchors = set(&[&gene, &gene, &gene])
        .local()
        .split(1)
        .anchors(0.9)
        .unwrap();
    assert_eq!(spans(&anchors), [(1, 500, 1, 500, Strand::Forward)]);
}

#[test]
fn unknown_bases_make_no_anchors() {
    let codes: String = Seeded::new(1)
        .sequence(400, 10)
        .iter()
        .map(|&at| char::from(b"RYKMSWBDHV"[at as usize]))
        .collect();
    for unknown in ["N".repeat(400), codes] {
        let around = |seed: u64| dna(300, seed) + &unknown + &dna(300, seed + 10);
        assert_eq!(spans(&local(&[around(1), around(2)])), []);
        assert_eq!(local(&[around(1), around(1)]).matches(), 600);
    }
    // The bases that a run of N hides must not put those beside them in doubt.
    let genome = dna(3000, 1);
    let masked = format!("{}{}{}", &genome[..1000], "N".repeat(1000), &genome[2000..]);
    assert!(local(&[genome, masked]).matches() > 1950);
}

#[test]
fn rna_and_lower_case_have_another_strand() {
    let gene = dna(300, 1);
    let spellings: [fn(&str) -> String; 2] = [|dna| dna.replace('T', "U"), str::to_lowercase];
    for spell in spellings {
        let anchors = local(&[spell(&gene), spell(&reverse_complement(&gene))]);
        assert_eq!(spans(&anchors), [(1, 300, 1, 300, Strand::Reverse)]);
        assert_eq!(anchors.blocks[0].runs[0].sequence, spell(&gene));
    }
    let bytes = Mcs::of_slices(&[gene.as_bytes(), reverse_complement(&gene).as_bytes()]).unwrap();
    assert_eq!(bytes.local().anchors(0.9).unwrap().matches(), 0);
    assert_eq!(bytes.local().letters().anchors(0.9).unwrap().matches(), 300);
}

#[test]
fn any_symbols_are_compared_forward() {
    for sigma in [20, 5000] {
        let first = Seeded::new(1).sequence(900, sigma);
        let mut second = first.clone();
        second.rotate_left(300);
        let anchors = Mcs::of_slices(&[first, second])
            .unwrap()
            .local()
            .anchors(0.9)
            .unwrap();
        let expected = [
            (1, 300, 601, 900, Strand::Forward),
            (301, 900, 1, 600, Strand::Forward),
        ];
        assert_eq!(
            (spans(&anchors), anchors.has_strands),
            (expected.into(), false)
        );
    }
}

#[test]
fn unmatched_symbols_are_in_no_anchor() {
    let gene = dna(600, 1);
    let set = set(&[&gene, &reverse_complement(&gene)]).unmatched("A");
    let anchors = set.local().anchors(0.9).unwrap();
    let mut runs = anchors.blocks.iter().flat_map(|block| &block.runs);
    assert!(runs.all(|run| !run.sequence.contains('A')));
}

#[test]
fn positions_are_those_of_the_file_for_any_range_and_strand() {
    let gene = dna(300, 1);
    let files = [
        format!("{}{gene}{}", "N".repeat(100), "N".repeat(50)),
        format!("NNNNN{gene}{}", "N".repeat(20)),
    ];
    for reversed in [[false, false], [true, false], [false, true], [true, true]] {
        let inputs = [0, 1].map(|at| match reversed[at] {
            true => reverse_complement(&files[at])[3..].to_owned(),
            false => files[at][3..].to_owned(),
        });
        let labels = [0, 1]
            .map(|at| Label::new(["q", "t"][at], 3).part_of(files[at].len() as u64, reversed[at]));
        let set = set(&inputs).with_labels(labels);
        let anchors = set.local().anchors(0.9).unwrap();
        assert_eq!(spans(&anchors), [(101, 400, 6, 305, Strand::Forward)]);
        assert_sound(&anchors, &files);
        let paf = anchors.paf().to_string();
        assert!(paf.starts_with("q\t450\t100\t400\t+\tt\t325\t5\t305\t300\t300\t"));
        assert_eq!(
            set.local().regions(paf.as_bytes()).unwrap().anchors(0.9),
            Ok(anchors)
        );
    }
}

#[test]
fn the_cigar_has_the_anchors_and_nothing_else() {
    let (pair, _) = rearranged(5000, 0.1);
    let anchors = local(&pair);
    let mut lifted = Vec::new();
    for line in anchors.paf().to_string().lines() {
        let fields: Vec<&str> = line.split('\t').collect();
        let number = |at: usize| fields[at].parse::<usize>().unwrap();
        let is_turned = fields[4] == "-";
        let (mut query, mut target) = (number(2)..number(3), number(7)..number(8));
        let mut step = || {
            if is_turned {
                query.next_back()
            } else {
                query.next()
            }
            .unwrap()
        };
        for operation in fields[12]["cg:Z:".len()..].split_inclusive(['M', 'I', 'D']) {
            let (len, kind) = operation.split_at(operation.len() - 1);
            for _ in 0..len.parse().unwrap() {
                let pair = (
                    (kind != "D").then(&mut step),
                    (kind != "I").then(|| target.next().unwrap()),
                );
                lifted.extend(pair.0.zip(pair.1).map(|(x, y)| (x, y, is_turned)));
            }
        }
        assert!(query.is_empty() && target.is_empty());
        assert_eq!(fields[15], format!("NM:i:{}", number(10) - number(9)));
    }
    lifted.sort_unstable();
    assert_eq!(lifted, matches(&anchors));
}

#[test]
fn given_regions_may_overlap_and_split_into_shards() {
    let (pair, _) = rearranged(5000, 0.05);
    let set = set(&pair);
    let found = set.local().anchors(0.9).unwrap();
    let paf = found.paf().to_string();
    let inside = |paf: &str, shard| {
        set.local()
            .regions(paf.as_bytes())
            .unwrap()
            .shard(shard)
            .anchors(0.9)
            .unwrap()
    };
    let whole = inside(&paf, Shard::WHOLE);
    assert_sound(&whole, &pair);
    assert_eq!(whole.blocks.len(), found.blocks.len());

    let twice = inside(&paf.repeat(2), Shard::WHOLE);
    assert_eq!(
        (twice.matches(), twice.anchored()),
        (2 * whole.matches(), whole.anchored())
    );
    let secondary = paf.clone() + &paf.replace("tp:A:P", "tp:A:S");
    assert_eq!(inside(&secondary, Shard::WHOLE), whole);
    let parts = (1..=3).flat_map(|part| inside(&paf, Shard::new(part, 3).unwrap()).blocks);
    assert_eq!(Vec::from_iter(parts), whole.blocks);
}

#[test]
fn a_faulty_line_is_named() {
    let labels = ["q", "twin", "twin", "t"].map(|name| Label::new(name, 0));
    let set = set(&["PEPTIDE"; 4]).with_labels(labels);
    for (line, expected) in [
        ("q 7 0 7 + t 7 0 7", "12 or more columns"),
        ("q 7 0 x + t 7 0 7 7 7 60", "query's end is \"x\""),
        (
            "q 7 0 7 + t 7 0 8 7 7 60",
            "target's start 0, end 8 and length 7",
        ),
        ("q 7 0 7 ? t 7 0 7 7 7 60", "strand"),
        ("q 7 0 7 + t 7 0 7 7 7 tp:A:P", "column 12"),
        ("q 9 0 7 + t 7 0 7 7 7 60", "length 9 here, but 7"),
        (
            "q 7 0 7 + u\u{1b} 7 0 7 7 7 60",
            "\"u\\x1b\" is not in the second",
        ),
        ("t 7 0 7 + q 7 0 7 7 7 60", "Swap the inputs"),
        ("twin 7 0 7 + t 7 0 7 7 7 60", "ambiguous"),
        ("q 7 0 7 - t 7 0 7 7 7 60", "only DNA and RNA"),
    ] {
        let paf = format!("q 7 0 0 * * 0 0 0 0 0 0\r\n\nq 7 3 3 + t 7 7 7 0 0 0\n{line}")
            .replace(' ', "\t");
        let outcome = set
            .local()
            .split(3)
            .regions(paf.as_bytes())
            .and_then(|given| given.anchors(0.9));
        let error = outcome.unwrap_err().to_string();
        assert!(
            error.starts_with("line 4: ") && error.contains(expected),
            "{error}"
        );
    }
}

#[test]
fn threads_and_budgets_change_no_answer() {
    let (pair, _) = rearranged(8000, 0.1);
    let expected = local(&pair);
    let mut refusals = 0;
    for step in 0..24 {
        let budget = Budget::new((20_000.0 * 1.3f64.powi(step)) as usize);
        let set = set(&pair).with_context(Context::default().with_budget(budget.clone()));
        let threads = (1 + step as usize % 3).try_into().unwrap();
        match set.with_threads(threads).local().anchors(0.9) {
            Ok(anchors) => assert_eq!(anchors, expected),
            Err(error) => {
                assert!(error.to_string().contains("not enough memory"), "{error}");
                refusals += 1;
            }
        }
        assert_eq!(budget.used(), 0);
    }
    assert!((1..20).contains(&refusals), "{refusals}");
}

#[test]
fn a_region_that_does_not_fit_is_named() {
    let set = set(&[dna(3000, 1), dna(3000, 2)]).within(500);
    let set = set.with_context(Context::default().with_budget(Budget::new(500_000)));
    let paf = "sequence1\t3000\t0\t3000\t-\tsequence2\t3000\t10\t2900\t0\t0\t0";
    let error = set
        .local()
        .regions(paf.as_bytes())
        .unwrap()
        .anchors(0.9)
        .unwrap_err();
    let expected = "the region sequence1:1-3000 with sequence2:11-2900 (-): not enough memory";
    assert!(error.to_string().starts_with(expected), "{error}");
}

#[test]
fn bad_questions_and_cancelling_are_errors() {
    let pair = set(&[dna(300, 1), dna(300, 1)]);
    for outcome in [
        pair.local().anchors(0.0),
        pair.quasi().local().anchors(0.9),
        pair.min_len(5).local().anchors(0.9),
        pair.local().split(2).anchors(0.9),
        pair.local().shard(Shard::new(1, 2).unwrap()).anchors(0.9),
    ] {
        assert!(matches!(
            outcome,
            Err(LocalError::Question(Error::InvalidArgument { .. }))
        ));
    }
    let three = set(&["A", "C", "G"]).local().anchors(0.9);
    assert_eq!(three, Err(Error::NotAPair { found: 3 }.into()));
    let stopped = pair.with_context(Context::default().with_progress(|_| ControlFlow::Break(())));
    assert_eq!(stopped.local().anchors(0.9), Err(Error::Cancelled.into()));
    for pair in [["", ""], ["", "ACGT"], ["A", "A"], ["NNNN", "NNNN"]] {
        assert_eq!(spans(&local(&pair)), []);
        assert!(set(&pair).local().layout().unwrap().is_end_to_end());
    }
}

#[test]
fn the_layout_says_what_plain_anchors_would_miss() {
    let genome = dna(30_000, 1);
    let (start, middle, end) = (
        &genome[..10_000],
        &genome[10_000..20_000],
        &genome[20_000..],
    );
    let seen = |other: &str| {
        let layout = set(&[&genome, other]).local().layout().unwrap();
        [layout.out_of_order, layout.other_strand, layout.overhang].map(|size| (size + 500) / 1000)
    };
    assert_eq!(seen(&[middle, end, start].concat()), [10, 0, 0]);
    assert_eq!(
        seen(&[start, &reverse_complement(middle), end].concat()),
        [0, 10, 0]
    );
    assert_eq!(seen(middle), [0, 0, 20]);
    assert_eq!(seen(&[end, &dna(5000, 2)].concat()), [0, 0, 25]);
    assert_eq!(seen(&[start, end].concat()), [0, 0, 0]);
    assert_eq!(seen(&dna(30_000, 2)), [0, 0, 0]);
}
