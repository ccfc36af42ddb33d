//! Reports of Truckway's results: one HTML file that works offline and asks nothing of any server.
//!
//! Describe a [`Run`] or a [`Tradeoff`], and ask for its page. The same description always gives
//! the same bytes.
//!
//! ```
//! use truckway_report::{Demand, Network, Period, Run, Traffic};
//!
//! let network = Network::from_arrays(&[0], &[1], &[10.0], &[1_000.0])?;
//! let demand = Demand::from_arrays(&[0], &[1], &[1_000.0])?;
//! let period = Period::new("peak", &demand, Traffic::new(&[1_000.0], &[11.5], &[11.5]));
//! let html = Run::new(&network, vec![period], 11_500.0, "converged", 0.0).html()?;
//! assert!(html.contains("11,500"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod chart;
mod check;
mod error;
mod map;
mod page;
mod progress;
mod run;
mod summary;
mod tables;
mod tradeoff;
mod wording;

pub use error::Error;
pub use run::{About, Lanes, Period, Run, Search, SearchStep, Traffic};
pub use tradeoff::{Cost, Tradeoff};
pub use truckway_core::{Demand, Geometry, LinkSet, Network, Route, Task};

use minijinja::{context, value::Serde};

impl Run<'_> {
    /// The report, as one HTML file.
    pub fn html(&self) -> Result<String, Error> {
        check::run(self)?;
        let units = wording::Units::new(&self.about);
        let map = map::Map::new(self, &units);
        let content = context! {
            summary => Serde(summary::Summary::new(self, &units)),
            tables => Serde(tables::Tables::new(self, &units)),
            progress => Serde(progress::Progress::new(self, &units)),
            map_note => map.note.as_deref(),
            map_data => page::json(&map)?,
        };
        page::html("report.html", page::REPORT_SCRIPTS, &self.about, content)
    }
}
