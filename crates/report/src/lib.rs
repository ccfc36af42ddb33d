//! Reports of Truckway's results: one HTML file that works offline, and asks nothing of any server
//! unless its reader switches on a background map.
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

mod about;
mod brief;
#[doc(hidden)]
pub mod chart;
mod check;
mod error;
mod lanes;
mod map;
mod measures;
mod page;
mod period;
mod plots;
mod run;
mod run_page;
mod tables;
mod tradeoff;
mod units;
mod words;

pub use about::{About, Tiles};
pub use brief::Brief;
pub use error::Error;
pub use lanes::{Balance, Corridor, Evidence, Lanes, Search, SearchStep, Stage};
pub use period::{Class, Journeys, Period, SelectLink, Traffic};
pub use run::{CountedLink, Counts, Run};
pub use tradeoff::points::{Cost, Tradeoff, TradeoffDesign, TradeoffMap};
pub use truckway_core::{Demand, Geometry, LinkSet, Network, Route, Task};
