//! Reports of Truckway's results: one HTML file that works offline and asks nothing of any server.

mod error;
mod run;
mod tradeoff;

pub use error::Error;
pub use run::{About, Lanes, Period, Run, Search, SearchStep, Traffic};
pub use tradeoff::{Outcome, Tradeoff};
pub use truckway_core::{Demand, Geometry, LinkSet, Network, Route, Task};

impl Run<'_> {
    /// The report, as one HTML file.
    pub fn html(&self) -> Result<String, Error> {
        let context = minijinja::context!(title => self.about.title.as_str(), total => self.total_travel_time);
        let source = include_str!("../templates/report.html");
        Ok(minijinja::Environment::new().render_named_str("report.html", source, context)?)
    }
}
