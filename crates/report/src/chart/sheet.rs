//! Several charts as one SVG picture.

use minijinja::{context, value::Serde};
use serde::Serialize;

use super::bars::BarChart;
use super::lines::LineChart;
use crate::error::Error;
use crate::page;

const MARGIN: f64 = 20.0;
const COLUMN_WIDTH: f64 = 500.0;
/// The height of a title, of its subtitle, or of the legend.
const LINE: f64 = 28.0;

/// A chart of either kind.
#[derive(Debug, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Chart {
    /// Lines or points.
    Lines(LineChart),
    /// Bars.
    Bars(BarChart),
}

/// Charts in rows, under a title.
#[derive(Debug, Serialize)]
pub struct Sheet {
    /// What the picture shows.
    pub title: String,
    /// A line under the title, or nothing.
    pub subtitle: String,
    /// The names of the series that all charts share, or nothing.
    pub legend: Vec<String>,
    /// The most charts in a row.
    pub columns: usize,
    /// The charts.
    pub charts: Vec<Chart>,
}

impl Sheet {
    /// The picture, as an SVG file.
    pub fn svg(&self) -> Result<String, Error> {
        let columns = self.columns.min(self.charts.len()).max(1);
        let lines = 1 + usize::from(!self.subtitle.is_empty()) + usize::from(self.legend.len() > 1);
        let mut top = MARGIN + LINE * lines as f64 + 10.0;
        let mut corners = Vec::new();
        for row in self.charts.chunks(columns) {
            corners.extend((0..row.len()).map(|i| [MARGIN + COLUMN_WIDTH * i as f64, top]));
            let heights = row.iter().map(|chart| match chart {
                Chart::Lines(chart) => chart.height,
                Chart::Bars(chart) => chart.height,
            });
            top += heights.fold(0.0, f64::max) + MARGIN;
        }
        let content = context! {
            sheet => Serde(self),
            corners => Serde(corners),
            width => MARGIN + COLUMN_WIDTH * columns as f64,
            height => top,
        };
        page::render("sheet.svg", content)
    }
}
