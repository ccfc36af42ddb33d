//! Files in and out: networks, demand and truck tasks in the formats that researchers and road
//! agencies have, and Truckway's own study files and results.
//!
//! Formats are recognised by their content. A reader never guesses in silence: it collects errors,
//! warnings and assumptions as [`Problems`], each with its file, line, column and remedy.
//!
//! ```
//! use truckway_netio::{ReadOptions, Source, Sources, read_inputs};
//!
//! let links = Source::bytes("links.csv", "from,to,capacity,free_flow_time\nA,B,1800,10\n");
//! let trips = Source::bytes("trips.csv", "origin;destination;trips\nA;B;900,5\n");
//! let inputs = read_inputs(&Sources::new(links).with_demand(trips), &ReadOptions::default())?;
//! assert_eq!(inputs.network.link_count(), 1);
//! assert_eq!(inputs.demand.total_trips(), 900.5);
//! # Ok::<(), truckway_netio::ReadError>(())
//! ```

mod assemble;
mod check;
mod draft;
mod formats;
pub mod output;
mod settings;
mod source;
pub mod study_file;
mod table;

pub use assemble::{
    demand::TripAccount,
    inputs::{Inputs, PeriodDemand},
    read::read_inputs,
    sources::{PeriodSource, Sources},
};
pub use check::{Description, check_network, describe};
pub use draft::{
    classes::{ClassSource, DemandSource},
    network::{Units, Zone},
};
pub use formats::flows::{LinkFlow, read_flows};
pub use formats::survey::{Survey, survey};
pub use settings::{
    choices::{
        CapacityPer, Coordinates, DecimalMark, DemandKeys, LengthUnit, Permission, SingleLane,
        SpeedUnit, TimeUnit, UnknownChoice,
    },
    options::{DelayPoints, LinkDefaults, PerTable, ReadOptions},
};
pub use source::{
    formula::{escape_formula, unescape_formula},
    ids::find_links,
    input::Source,
    problem::{Occurrence, Problem, ProblemKind, Problems, ReadError, Severity},
    reader::InputFile,
};
