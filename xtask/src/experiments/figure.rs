//! Draws panels of lines or bars as one SVG picture.

use super::stats::Spread;
use super::table::{escape, whole};

const COLUMNS: usize = 3;
const PANEL: [f64; 2] = [340.0, 262.0];
const HEADING: f64 = 74.0;
const TOP: f64 = 32.0;
const BOTTOM: f64 = PANEL[1] - 44.0;
const RIGHT: f64 = PANEL[0] - 18.0;

/// Okabe and Ito's palette for colour-blind readers, with grey for its yellow.
const COLOURS: [&str; 8] = [
    "#0072b2", "#d55e00", "#8a8a8a", "#e69f00", "#cc79a7", "#009e73", "#56b4e9", "#000000",
];
const DASHES: [&str; 4] = ["none", "7 3", "2 3", "9 3 2 3"];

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
    /// The same without marks, on a logarithmic x axis.
    Curves(&'static str, Vec<Series>),
    /// Bars from zero, each with a whisker from its lowest value to its highest.
    Bars(Vec<(String, Spread)>),
}

impl Figure {
    pub(super) fn svg(&self) -> String {
        let width = PANEL[0] * COLUMNS as f64;
        let height = HEADING + PANEL[1] * self.panels.len().div_ceil(COLUMNS) as f64;
        let mut svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' role='img' \
             font-family='Helvetica, Arial, sans-serif' font-size='12' fill='#333'>\n\
             <title>{0}</title>\n<rect width='100%' height='100%' fill='#fff'/>\n\
             <text x='12' y='22' font-size='16' font-weight='bold'>{0}</text>\n",
            escape(&self.title)
        );
        svg += &text([12.0, 42.0], "start", &self.subtitle);
        let mut x = 12.0;
        for (series, name) in self
            .legend
            .iter()
            .enumerate()
            .filter(|_| self.legend.len() > 1)
        {
            svg += &format!("<path d='M{x} 60h28' {}/>", stroke(series));
            svg += &text([x + 34.0, 64.0], "start", name);
            x += 56.0 + 6.5 * name.chars().count() as f64;
        }
        for (position, (title, plot)) in self.panels.iter().enumerate() {
            let x = PANEL[0] * (position % COLUMNS) as f64;
            let y = HEADING + PANEL[1] * (position / COLUMNS) as f64;
            let letter = char::from(b'a' + (position % 26) as u8);
            let body = match plot {
                Plot::Lines(x_label, series) => lines(x_label, series, false),
                Plot::Curves(x_label, series) => lines(x_label, series, true),
                Plot::Bars(values) => bars(values, self.longest_bar()),
            };
            svg += &format!(
                "<g transform='translate({x} {y})'>\n\
                 <text x='12' y='18' font-size='13' font-weight='bold'>({letter}) {}</text>\n\
                 {body}</g>\n",
                escape(title)
            );
        }
        svg + "</svg>\n"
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

fn lines(x_label: &str, series: &[Series], logarithmic: bool) -> String {
    const LEFT: f64 = 62.0;
    let warp = |x: f64| if logarithmic { x.max(1.0).log10() } else { x };
    let points = || series.iter().flatten();
    let across = Axis::new(points().map(|(x, _)| warp(*x)), [LEFT + 8.0, RIGHT], 0.0);
    let up = Axis::new(
        points().flat_map(|(_, y)| [y.low, y.high]),
        [BOTTOM, TOP],
        0.05,
    );

    let mut svg = String::new();
    for (value, label) in up.ticks() {
        let y = up.place(value);
        svg += &format!("<path d='M{LEFT} {y}H{RIGHT}' stroke='#e6e6e6'/>");
        svg += &text([LEFT - 6.0, y + 4.0], "end", &label);
    }
    svg += &format!("<path d='M{LEFT} {TOP}V{BOTTOM}H{RIGHT}' fill='none' stroke='#888'/>\n");
    for (value, label) in if logarithmic {
        across.decades()
    } else {
        across.ticks()
    } {
        let x = across.place(value);
        svg += &format!("<path d='M{x} {BOTTOM}v4' stroke='#888'/>");
        svg += &text([x, BOTTOM + 17.0], "middle", &label);
    }
    svg += &text([(LEFT + RIGHT) / 2.0, BOTTOM + 34.0], "middle", x_label);

    for (position, series) in series.iter().enumerate().rev() {
        let colour = COLOURS[position % COLOURS.len()];
        let trace = |value: fn(&Spread) -> f64| {
            let place = move |(x, y): &(f64, Spread)| [across.place(warp(*x)), up.place(value(y))];
            series.iter().map(place)
        };
        let band = joined(trace(|y| y.low).chain(trace(|y| y.high).rev()));
        svg += &format!("<polygon points='{band}' fill='{colour}' opacity='.16'/>\n");
        let line = joined(trace(|y| y.mean));
        svg += &format!(
            "<polyline points='{line}' fill='none' {}/>\n",
            stroke(position)
        );
        for [x, y] in trace(|y| y.mean).filter(|_| !logarithmic || series.len() == 1) {
            svg += &format!("<circle cx='{x}' cy='{y}' r='2.5' fill='{colour}'/>");
        }
    }
    svg
}

fn bars(values: &[(String, Spread)], longest: f64) -> String {
    const LEFT: f64 = 150.0;
    let across = Axis::new([0.0, longest].into_iter(), [LEFT, RIGHT - 52.0], 0.0);
    let pitch = ((PANEL[1] - TOP - 8.0) / values.len() as f64)
        .floor()
        .min(24.0);
    let mut svg = String::new();
    for (position, (label, value)) in values.iter().enumerate() {
        let y = TOP + pitch * (position as f64 + 0.5);
        let [low, mean, high] = [value.low, value.mean, value.high].map(|x| across.place(x));
        svg += &format!(
            "<path d='M{LEFT} {y}H{mean}' stroke='#56b4e9' stroke-width='{}'/>\
             <path d='M{low} {y}H{high}' stroke='#000' stroke-width='3'/>",
            (0.7 * pitch).ceil()
        );
        svg += &text([LEFT - 6.0, y + 4.0], "end", label);
        svg += &text([high + 4.0, y + 4.0], "start", &whole(value.mean));
    }
    svg
}

fn text([x, y]: [f64; 2], anchor: &str, content: &str) -> String {
    format!(
        "<text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}'>{}</text>\n",
        escape(content)
    )
}

fn stroke(series: usize) -> String {
    let (colour, dashes) = (
        COLOURS[series % COLOURS.len()],
        DASHES[series % DASHES.len()],
    );
    format!("stroke='{colour}' stroke-width='1.8' stroke-dasharray='{dashes}'")
}

fn joined(points: impl Iterator<Item = [f64; 2]>) -> String {
    points
        .map(|[x, y]| format!("{x},{y}"))
        .collect::<Vec<_>>()
        .join(" ")
}

#[derive(Clone, Copy)]
struct Axis {
    low: f64,
    high: f64,
    pixels: [f64; 2],
}

impl Axis {
    /// Covers `values`, with a share of their range to spare at each end.
    fn new(values: impl Iterator<Item = f64>, pixels: [f64; 2], margin: f64) -> Self {
        let Spread { low, high, .. } = Spread::of(values);
        let is_flat = high - low <= 1e-7 * high.abs();
        let spare = if is_flat {
            (1e-3 * high.abs()).max(1.0)
        } else {
            margin * (high - low)
        };
        Self {
            low: low - spare,
            high: high + spare,
            pixels,
        }
    }

    fn place(self, value: f64) -> f64 {
        let [start, end] = self.pixels;
        let pixel = start + (end - start) * (value - self.low) / (self.high - self.low);
        (pixel * 10.0).round() / 10.0
    }

    /// The multiples of `step` on this axis.
    fn multiples(self, step: f64) -> impl Iterator<Item = f64> {
        let first = (self.low / step - 1e-9).ceil() as i64;
        (first..=(self.high / step + 1e-9).floor() as i64).map(move |count| count as f64 * step)
    }

    fn ticks(self) -> Vec<(f64, String)> {
        let least = (self.high - self.low) / 8.0 * (1.0 - 1e-9);
        let magnitude = 10_f64.powf(least.log10().floor());
        let steps = [1.0, 2.0, 5.0].map(|digit| digit * magnitude);
        let step = steps
            .into_iter()
            .find(|&step| step >= least)
            .unwrap_or(10.0 * magnitude);
        let (unit, suffix) = match self.high.abs().max(self.low.abs()) {
            1e6.. => (1e6, "M"),
            1e4.. => (1e3, "k"),
            _ => (1.0, ""),
        };
        let decimals = -((step / unit).log10() + 1e-9).floor() as usize;
        let label = |value: f64| (value, format!("{:.decimals$}{suffix}", value / unit));
        self.multiples(step).map(label).collect()
    }

    /// The ticks of an axis whose values are exponents of 10.
    fn decades(self) -> Vec<(f64, String)> {
        let exponents = self.multiples(1.0).filter(|&exponent| exponent >= 0.0);
        exponents
            .map(|exponent| (exponent, whole(10_f64.powf(exponent))))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_differ() {
        let labels = |values: &[f64]| {
            let ticks = Axis::new(values.iter().copied(), [0.0, 1.0], 0.0).ticks();
            ticks
                .into_iter()
                .map(|(_, label)| label)
                .collect::<Vec<_>>()
                .join(" ")
        };
        assert_eq!(labels(&[4.0, 20.0]), "4 6 8 10 12 14 16 18 20");
        assert_eq!(labels(&[0.1, 0.9]), "0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9");
        assert_eq!(labels(&[8.875e6, 8.925e6]), "8.88M 8.89M 8.90M 8.91M 8.92M");
        assert_eq!(labels(&[0.0]), "-1.0 -0.5 0.0 0.5 1.0");
    }
}
