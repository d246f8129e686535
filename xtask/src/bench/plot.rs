//! Log-log plots and plots of percentages, and the slope of a line in the former.

use std::path::Path;

use anyhow::Result;
use plotters::coord::ranged1d::ValueFormatter;
use plotters::prelude::*;
use serde::Serialize;

use super::cell::{Cell, Unit};

/// Told apart with any kind of colour blindness.
const COLORS: [RGBColor; 5] = [
    RGBColor(0, 0, 0),
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
];
const PANEL: (u32, u32) = (330, 270);
const LEGEND: u32 = 36;

#[derive(Serialize)]
pub(super) struct Panel {
    title: String,
    x: &'static str,
    #[serde(skip)]
    unit: Unit,
    is_linear: bool,
    pub(super) series: Vec<(&'static str, Vec<(f64, f64)>)>,
}

impl Panel {
    pub(super) fn new(title: String, x: &'static str, unit: Unit) -> Self {
        Self {
            title,
            x,
            unit,
            is_linear: false,
            series: Vec::new(),
        }
    }

    pub(super) fn of_percentages(title: String, x: &'static str) -> Self {
        Self {
            is_linear: true,
            ..Self::new(title, x, Cell::Percent)
        }
    }

    fn span(&self, coordinate: fn(&(f64, f64)) -> f64) -> (f64, f64) {
        let values = self
            .series
            .iter()
            .flat_map(|(_, points)| points)
            .map(coordinate);
        values.fold((f64::MAX, f64::MIN), |(least, most), value| {
            (least.min(value), most.max(value))
        })
    }
}

/// The exponent of the power law that fits `points` by least squares.
pub(super) fn slope(points: &[(f64, f64)]) -> f64 {
    let mean = |of: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|(x, y)| of(x.ln(), y.ln())).sum::<f64>() / points.len() as f64
    };
    let (mean_x, mean_y) = (mean(&|x, _| x), mean(&|_, y| y));
    mean(&|x, y| (x - mean_x) * (y - mean_y)) / mean(&|x, _| (x - mean_x).powi(2))
}

/// All panels have the same series, so there is one legend.
pub(super) fn draw(path: &Path, panels: &[Panel], columns: usize) -> Result<()> {
    let rows = panels.len().div_ceil(columns);
    let area = SVGBackend::new(
        path,
        (PANEL.0 * columns as u32, PANEL.1 * rows as u32 + LEGEND),
    )
    .into_drawing_area();
    area.fill(&WHITE)?;
    let (legend, grid) = area.split_vertically(LEGEND);
    for (at, ((name, _), color)) in (0..).zip(panels[0].series.iter().zip(COLORS)) {
        legend.draw(&PathElement::new(
            [(60 + 160 * at, 18), (85 + 160 * at, 18)],
            color.stroke_width(3),
        ))?;
        legend.draw(&Text::new(*name, (92 + 160 * at, 11), ("sans-serif", 18)))?;
    }
    for (panel, area) in panels.iter().zip(grid.split_evenly((rows, columns))) {
        let ((left, right), (bottom, top)) =
            (panel.span(|point| point.0), panel.span(|point| point.1));
        let mut ticks: Vec<f64> = panel
            .series
            .iter()
            .flat_map(|(_, points)| points)
            .map(|point| point.0)
            .collect();
        ticks.sort_by(f64::total_cmp);
        ticks.dedup();
        let decades: Vec<f64> = (bottom.log10().floor() as i32..=top.log10().ceil() as i32)
            .map(|power| 10f64.powi(power))
            .collect();
        let y = (decades[0]..decades[decades.len() - 1])
            .log_scale()
            .with_key_points(decades);
        let mut builder = ChartBuilder::on(&area);
        builder
            .caption(&panel.title, ("sans-serif", 17))
            .margin(10)
            .margin_right(22)
            .x_label_area_size(38)
            .y_label_area_size(56);
        if panel.is_linear {
            let chart = builder.build_cartesian_2d(0.0..right * 1.05, 0.0..100.0)?;
            draw_lines(chart, panel, |x| format!("{x:.0}%"))?;
        } else {
            let x = (left / 1.15..right * 1.15)
                .log_scale()
                .with_key_points(ticks);
            draw_lines(builder.build_cartesian_2d(x, y)?, panel, |&x| {
                if x < 1e4 {
                    format!("{x:.0}")
                } else {
                    format!("{x:e}")
                }
            })?;
        }
    }
    Ok(area.present()?)
}

fn draw_lines<A: Ranged<ValueType = f64> + ValueFormatter<f64>>(
    mut chart: ChartContext<'_, SVGBackend<'_>, Cartesian2d<A, A>>,
    panel: &Panel,
    x_label: fn(&f64) -> String,
) -> Result<()> {
    chart
        .configure_mesh()
        .x_desc(panel.x)
        .x_labels(7)
        .x_label_formatter(&x_label)
        .y_label_formatter(&|&y| {
            (panel.unit)(y)
                .to_string()
                .replace(".00 ", " ")
                .replace(".0 ", " ")
                .replace(".0%", "%")
        })
        .label_style(("sans-serif", 14))
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.1))
        .draw()?;
    for ((_, points), color) in panel.series.iter().zip(COLORS) {
        chart.draw_series(
            LineSeries::new(points.clone(), color.filled().stroke_width(2)).point_size(2),
        )?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_slope_of_a_power_law_is_its_exponent() {
        assert!(
            (super::slope(&[2.0, 5.0, 30.0].map(|x: f64| (x, 7.0 * x.powf(1.5)))) - 1.5).abs()
                < 1e-9
        );
    }
}
