//! Lays out charts, which `templates/chart.svg` then draws.
//!
//! The paper's experiments draw their figures with it too. It is no part of the stable API.

pub(crate) mod axis;
pub(crate) mod bars;
pub(crate) mod lines;
pub(crate) mod sheet;

pub use axis::{Axis, Scale, Spread};
pub use bars::BarChart;
pub use lines::{LineChart, Series, Style};
pub use sheet::{Chart, Sheet};
