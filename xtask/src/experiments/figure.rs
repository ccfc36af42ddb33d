//! Describes panels of lines or bars to the report's chart engine.

use anyhow::Result;
use truckway_report::chart::{self, Axis, BarChart, Chart, LineChart, Scale, Sheet, Spread, Style};

const COLUMNS: usize = 3;

pub(super) struct Figure {
    /// The file's name, without its ending.
    pub(super) name: String,
    pub(super) title: String,
    /// What the values are, and what their spread is.
    pub(super) subtitle: String,
    /// The name of each series.
    pub(super) legend: Vec<String>,
    pub(super) panels: Vec<(String, Plot)>,
}

/// A value for each `x`.
pub(super) type Series = Vec<(f64, Spread)>;

pub(super) enum Plot {
    /// Marked means in a band from the lowest value to the highest.
    Lines(&'static str, Vec<Series>),
    /// The same with only the last mean marked, on a logarithmic x axis.
    Curves(&'static str, Vec<Series>),
    /// Bars from zero, each with a whisker from its lowest value to its highest.
    Bars(Vec<(String, Spread)>),
}

impl Figure {
    pub(super) fn svg(&self) -> Result<String> {
        let letters = ('a'..='z').cycle();
        let charts = (self.panels.iter().zip(letters))
            .map(|((title, plot), letter)| self.chart(&format!("({letter}) {title}"), plot));
        let sheet = Sheet {
            title: self.title.clone(),
            subtitle: self.subtitle.clone(),
            legend: self.legend.clone(),
            columns: COLUMNS,
            charts: charts.collect(),
        };
        Ok(sheet.svg()?)
    }

    fn chart(&self, title: &str, plot: &Plot) -> Chart {
        let lines = |x: Axis, style: Style, series: &[Series]| {
            let drawn = |points: &Series| chart::Series::new("", style, points.clone());
            let (y, series) = (Axis::new("", Scale::Real), series.iter().map(drawn));
            Chart::Lines(LineChart::new(title, x, y, series.collect(), &[]))
        };
        match plot {
            Plot::Lines(x, series) => lines(Axis::new(*x, Scale::Real), Style::Dots, series),
            Plot::Curves(x, series) => {
                lines(Axis::new(*x, Scale::Logarithmic), Style::Line, series)
            }
            Plot::Bars(values) => {
                let bars = values.iter().map(|(name, it)| (name.clone(), Some(*it)));
                let bars: Vec<_> = bars.collect();
                Chart::Bars(BarChart::new(title, "", &bars, self.longest_bar()))
            }
        }
    }

    /// All panels of bars share one scale.
    fn longest_bar(&self) -> f64 {
        let bars = self.panels.iter().flat_map(|(_, plot)| match plot {
            Plot::Bars(values) => values.as_slice(),
            _ => &[],
        });
        bars.map(|(_, value)| value.high).fold(0.0, f64::max)
    }
}
