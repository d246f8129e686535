//! The coldest day of each week, from borrowed floats.

use mcs_rmq::{BlockRmq, By, RangeQuery};

fn main() {
    let degrees = [
        3.5, 1.0, -2.5, 0.0, 4.0, 6.5, 5.0, 2.0, 2.5, -0.5, 1.5, -0.5, 3.0, 7.0,
    ];
    let coldest = BlockRmq::new(&degrees, By(f64::total_cmp));
    for start in (0..degrees.len()).step_by(7) {
        if let Some(day) = coldest.query(start..start + 7) {
            println!(
                "week {}: day {} at {} degrees",
                start / 7 + 1,
                day + 1,
                degrees[day]
            );
        }
    }
}
