//! The jobs that Truckway's front ends share: resolve a [`Study`], read its files, solve, and
//! write the results. Nothing here prints, exits or catches a signal.
//!
//! Every job takes a study and an observer, which hears of problems and progress and may stop the
//! run. It gives an [`Outcome`], and writes its files if the study has an `out` folder.
//!
//! ```
//! use std::ops::ControlFlow;
//! use truckway_study::{Source, Study, Summary};
//!
//! let links = "link_id,from_node_id,to_node_id,free_flow_time,capacity\na,1,2,10,1000\n";
//! let mut study = Study::default();
//! study.set_source("network", Source::bytes("links.csv", links))?;
//! study.set_source("demand", Source::bytes("trips.csv", "origin,destination,trips\n1,2,1000\n"))?;
//! study.set("gap", 1e-10)?;
//! let outcome = truckway_study::assign(&study, |_| ControlFlow::Continue(()))?;
//! let Summary::Assign(assignment) = &outcome.summary else { unreachable!() };
//! assert!((assignment.total_travel_time - 11_500.0).abs() < 1e-6);
//! assert_eq!(outcome.table("links").map(|links| links.row_count()), Some(1));
//! # Ok::<(), truckway_study::Error>(())
//! ```

mod checkpoint;
mod context;
mod error;
mod event;
mod job;
mod jobs;
mod lock;
mod model;
mod outcome;
mod reading;
mod saved;
mod settings;
pub mod summary;
mod traffic;
mod validation;

pub use error::{Error, ErrorKind};
pub use event::{Event, Progress, Stage};
pub use jobs::{
    Initialised, Solver, assign, check, demo, design, evaluate, generate, init, paths, tradeoff,
    write_demo,
};
// For the Python package, which is released with this crate. No other program may rely on them.
#[doc(hidden)]
pub use jobs::{design_in_rounds, rounds};
pub use outcome::Outcome;
pub use settings::Study;
pub use settings::kind::ValueType;
pub use settings::setting::Setting;
pub use summary::Summary;
pub use truckway_core::Network;
pub use truckway_generate::Settings as GenerateSettings;
pub use truckway_netio::output::{Column, FORMAT_VERSION, Table};
pub use truckway_netio::{Problem, ProblemKind, Severity, Source, Units};
pub use truckway_report::Brief;
