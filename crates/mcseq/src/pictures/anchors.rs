//! The anchors as a dot plot, with a track of their shares along each input.

use std::collections::BTreeMap;
use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Drawn, page};
use crate::{Anchors, Run};

/// The side of the plot, and the depth of a track, in pixels.
const SIDE: i32 = 620;
const TRACK: i32 = 56;

/// The top left of the plot, and the space between it and a track.
const LEFT: i32 = 110;
const TOP: i32 = 92 + TRACK + SPACE;
const SPACE: i32 = 12;

/// So few that the picture stays under 2 MB.
const MAX_MARKS: usize = 12_000;

const FRAME: RGBColor = RGBColor(0x55, 0x60, 0x6e);

type Page<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// The positions of one input.
#[derive(Clone, Copy)]
struct Axis {
    offset: u64,
    len: u64,
}

impl Axis {
    /// The pixel at which the symbols up to `position` end.
    fn pixel(self, position: u64) -> i32 {
        ((position - self.offset) * SIDE as u64 / self.len) as i32
    }

    /// Round positions, each with the pixel of its middle.
    fn ticks(self) -> impl Iterator<Item = (u64, i32)> {
        let most = if self.offset + self.len < 1_000_000 {
            9
        } else {
            5
        };
        let steps = (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
        let step = steps
            .into_iter()
            .find(|step| self.len / step <= most)
            .unwrap_or(1);
        let positions = (self.offset / step + 1..=(self.offset + self.len) / step)
            .map(move |number| number * step);
        positions.map(move |position| {
            (
                position,
                (self.pixel(position - 1) + self.pixel(position)) / 2,
            )
        })
    }

    /// For each pixel, the mean share of its symbols. One that is no anchor counts as 0.
    fn track(self, spans: impl Iterator<Item = (u64, u64, f64)>) -> Vec<f64> {
        // Bins of a few pixels hold enough symbols to show a trend.
        let bins = self.len.min(SIDE as u64 / 4);
        let bin_of = |position: u64| ((position - self.offset - 1) * bins / self.len) as usize;
        let (mut sums, mut sizes) = (vec![0.0; bins as usize], vec![0.0; bins as usize]);
        (self.offset + 1..=self.offset + self.len)
            .for_each(|position| sizes[bin_of(position)] += 1.0);
        for (start, end, share) in spans {
            (start..=end).for_each(|position| sums[bin_of(position)] += share);
        }
        let mean = |pixel: usize| {
            let bin = pixel * bins as usize / SIDE as usize;
            (sums[bin] / sizes[bin]).min(1.0)
        };
        (0..SIDE as usize).map(mean).collect()
    }
}

impl<S> Anchors<S> {
    /// A dot plot shaded by share, with the first input from left to right and a track of the share along
    /// each. Linear in the inputs, and under 2 MB for any.
    pub fn svg(&self) -> String {
        let [x, y] = self.axes.each_ref().map(|(label, len)| Axis {
            offset: label.offset.min(u64::MAX / 2),
            len: (*len as u64).max(1),
        });
        page((900, (TOP + SIDE + 70) as u32), |page| {
            self.draw_titles(page)?;
            draw_frame(page, x, y)?;
            self.draw_runs(page, x, y)?;
            let across = x.track(
                self.runs
                    .iter()
                    .map(|run| (run.start1, run.end1, run.share)),
            );
            let upward = y.track(
                self.runs
                    .iter()
                    .map(|run| (run.start2, run.end2, run.share)),
            );
            draw_track(page, &across, |along, depth| {
                (LEFT + along, TOP - SPACE - depth)
            })?;
            draw_track(page, &upward, |along, depth| {
                (LEFT + SIDE + SPACE + depth, TOP + SIDE - along)
            })?;
            self.draw_scale(page)
        })
    }

    fn draw_titles(&self, page: &Page<'_>) -> Drawn {
        let [first, second] = self.axes.each_ref().map(|(label, _)| label.short_name(30));
        let about = format!(
            "{} matches, each pinned by {}% or more of the MCSs within {} of the longest",
            self.matches(),
            (self.min_share * 1e6).round() / 1e4,
            self.within
        );
        page.draw_text(
            &format!("Anchors of {first} and {second}"),
            &font(24, HPos::Left),
            (LEFT, 30),
        )?;
        page.draw_text(&about, &font(17, HPos::Left).color(&FRAME), (LEFT, 58))?;
        page.draw_text(
            &format!("Position in {first}"),
            &font(20, HPos::Center),
            (LEFT + SIDE / 2, TOP + SIDE + 48),
        )?;
        let upright = font(20, HPos::Center).transform(FontTransform::Rotate270);
        Ok(page.draw_text(
            &format!("Position in {second}"),
            &upright,
            (20, TOP + SIDE / 2),
        )?)
    }

    /// A square for each anchor while they are large enough to tell apart, and else the mean for each cell
    /// of a grid that is coarse enough.
    fn draw_runs(&self, page: &Page<'_>, x: Axis, y: Axis) -> Drawn {
        let anchors = || {
            self.runs.iter().flat_map(|run: &Run<S>| {
                (0..run.length as u64)
                    .map(move |step| (run.start1 + step, run.start2 + step, run.share))
            })
        };
        let mut cells = BTreeMap::new();
        for grain in [2, 4, 8] {
            let span = |axis: Axis, position: u64| {
                let start = (axis.pixel(position - 1) / grain * grain).min(SIDE - grain);
                (
                    start,
                    (axis.pixel(position) / grain * grain).max(start + grain),
                )
            };
            cells.clear();
            for (first, second, share) in anchors() {
                let (sum, count) = cells
                    .entry((span(x, first), span(y, second)))
                    .or_insert((0.0, 0.0));
                *sum += share;
                *count += 1.0;
            }
            if cells.len() <= MAX_MARKS {
                break;
            }
        }
        for (((left, right), (bottom, top)), (sum, count)) in cells {
            // The least marks get a rim, or a line of them would be too faint.
            let rim = i32::from(right - left <= 2);
            let corners = [
                (LEFT + left - rim, TOP + SIDE - top - rim),
                (LEFT + right + rim, TOP + SIDE - bottom + rim),
            ];
            page.draw(&Rectangle::new(
                corners,
                shade(self.shares(), sum / count).filled(),
            ))?;
        }
        Ok(())
    }

    fn shares(&self) -> Range<f64> {
        self.min_share.min(0.99)..1.0
    }

    fn draw_scale(&self, page: &Page<'_>) -> Drawn {
        const STEPS: i32 = 25;
        let (shares, left, bottom) = (
            self.shares(),
            LEFT + SIDE + 2 * SPACE + TRACK + 16,
            TOP + SIDE,
        );
        for step in 0..STEPS {
            let share =
                shares.start + (1.0 - shares.start) * f64::from(step) / f64::from(STEPS - 1);
            let corners = [
                (left, bottom - 8 * (step + 1)),
                (left + 16, bottom - 8 * step),
            ];
            page.draw(&Rectangle::new(
                corners,
                shade(shares.clone(), share).filled(),
            ))?;
        }
        for (share, height) in [
            (shares.start, 4),
            (shares.start.midpoint(1.0), 4 * STEPS),
            (1.0, 8 * STEPS - 4),
        ] {
            page.draw_text(
                &format!("{share:.2}"),
                &font(16, HPos::Left),
                (left + 22, bottom - height),
            )?;
        }
        page.draw_text(
            "Share",
            &font(18, HPos::Left),
            (left, bottom - 8 * STEPS - 16),
        )?;
        page.draw_text(
            "Mean share",
            &font(16, HPos::Left),
            (LEFT + SIDE + SPACE, TOP - SPACE - TRACK / 2),
        )?;
        for (text, depth) in [("0", 0), ("1", TRACK)] {
            page.draw_text(
                text,
                &font(16, HPos::Right),
                (LEFT - 8, TOP - SPACE - depth),
            )?;
            page.draw_text(
                text,
                &font(16, HPos::Center),
                (LEFT + SIDE + SPACE + depth, TOP + SIDE + 18),
            )?;
        }
        Ok(())
    }
}

fn font(size: i32, side: HPos) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", size).into_font()).pos(Pos::new(side, VPos::Center))
}

/// From orange to dark blue, which differ in lightness too.
fn shade(shares: Range<f64>, share: f64) -> RGBColor {
    let part = ((share - shares.start) / (shares.end - shares.start)).clamp(0.0, 1.0);
    let mix = |low: f64, high: f64| (low + (high - low) * part) as u8;
    RGBColor(mix(245.0, 16.0), mix(166.0, 58.0), mix(35.0, 125.0))
}

fn draw_frame(page: &Page<'_>, x: Axis, y: Axis) -> Drawn {
    let (right, bottom, grid) = (LEFT + SIDE, TOP + SIDE, RGBColor(0xe6, 0xe8, 0xeb));
    for (position, pixel) in x.ticks() {
        page.draw(&PathElement::new(
            [(LEFT + pixel, TOP), (LEFT + pixel, bottom + 5)],
            grid,
        ))?;
        // The last label would run into that of the track.
        if pixel < SIDE - 24 || x.len < 100 {
            page.draw_text(
                &position.to_string(),
                &font(16, HPos::Center),
                (LEFT + pixel, bottom + 18),
            )?;
        }
    }
    for (position, pixel) in y.ticks() {
        page.draw(&PathElement::new(
            [(LEFT - 5, bottom - pixel), (right, bottom - pixel)],
            grid,
        ))?;
        page.draw_text(
            &position.to_string(),
            &font(16, HPos::Right),
            (LEFT - 8, bottom - pixel),
        )?;
    }
    Ok(page.draw(&Rectangle::new([(LEFT, TOP), (right, bottom)], FRAME))?)
}

/// `place` turns a distance along the track and one into it into a point of the page.
fn draw_track(page: &Page<'_>, means: &[f64], place: impl Fn(i32, i32) -> (i32, i32)) -> Drawn {
    let mut outline = vec![place(0, 0)];
    let mut along = 0;
    for level in means.chunk_by(|a, b| a == b) {
        let depth = (level[0] * f64::from(TRACK)).round() as i32;
        outline.extend([
            place(along, depth),
            place(along + level.len() as i32, depth),
        ]);
        along += level.len() as i32;
    }
    outline.push(place(SIDE, 0));
    page.draw(&Polygon::new(outline, RGBColor(0x8f, 0xb0, 0xd6).filled()))?;
    let corners = [(0, 0), (SIDE, 0), (SIDE, TRACK), (0, TRACK), (0, 0)]
        .map(|(along, depth)| place(along, depth));
    Ok(page.draw(&PathElement::new(corners, FRAME))?)
}
