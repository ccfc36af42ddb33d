//! The released API in use. `scripts/released_api.py` wrote this at the commit in `.ci/released`.
#![allow(warnings)]
use truckway_console::run as _;
use truckway_core::Demand as _;
use truckway_core::OdPair as _;
use truckway_core::Design as _;
use truckway_core::Evaluator as _;
use truckway_core::LinkSet as _;
use truckway_core::Route as _;
use truckway_core::ModelError as _;
use truckway_core::CoordinateSystem as _;
use truckway_core::Geometry as _;
use truckway_core::Point as _;
use truckway_core::LinkId as _;
use truckway_core::NodeId as _;
use truckway_core::Link as _;
use truckway_core::TruckAccess as _;
use truckway_core::ndarray as _;
use truckway_core::Network as _;
use truckway_core::NetworkBuilder as _;
use truckway_core::Task as _;
use truckway_core::meets_deadline as _;
use truckway_datasets::DataFile as _;
use truckway_datasets::Dataset as _;
use truckway_datasets::Publisher as _;
use truckway_datasets::Role as _;
use truckway_datasets::catalogue as _;
use truckway_datasets::find as _;
use truckway_datasets::Demo as _;
use truckway_datasets::DemoFile as _;
use truckway_datasets::demo as _;
use truckway_datasets::Error as _;
use truckway_datasets::Progress as _;
use truckway_datasets::StoredFile as _;
use truckway_datasets::Origin as _;
use truckway_de::Error as _;
use truckway_de::Best as _;
use truckway_de::Improvement as _;
use truckway_de::Outcome as _;
use truckway_de::Progress as _;
use truckway_de::Status as _;
use truckway_de::Search as _;
use truckway_de::Settings as _;
use truckway_de::Design as _;
use truckway_de::Evaluator as _;
use truckway_de::LinkId as _;
use truckway_de::LinkSet as _;
use truckway_de::ModelError as _;
use truckway_de::Network as _;
use truckway_de::Route as _;
use truckway_design::Cause as _;
use truckway_design::Error as _;
use truckway_design::InfeasibleTask as _;
use truckway_design::Evaluation as _;
use truckway_design::evaluate as _;
use truckway_design::evaluate_with as _;
use truckway_design::HistoryPoint as _;
use truckway_design::Note as _;
use truckway_design::Outcome as _;
use truckway_design::PeriodTraffic as _;
use truckway_design::Progress as _;
use truckway_design::RouteCount as _;
use truckway_design::Stage as _;
use truckway_design::Status as _;
use truckway_design::Traffic as _;
use truckway_design::TaskRoutes as _;
use truckway_design::paths as _;
use truckway_design::Period as _;
use truckway_design::Problem as _;
use truckway_design::design as _;
use truckway_design::design_with as _;
use truckway_design::Method as _;
use truckway_design::Settings as _;
use truckway_design::Tradeoff as _;
use truckway_design::TradeoffPoint as _;
use truckway_design::TradeoffSettings as _;
use truckway_design::Variant as _;
use truckway_design::tradeoff as _;
use truckway_design::tradeoff_with as _;
use truckway_design::Demand as _;
use truckway_design::Design as _;
use truckway_design::Link as _;
use truckway_design::LinkId as _;
use truckway_design::LinkSet as _;
use truckway_design::ModelError as _;
use truckway_design::Network as _;
use truckway_design::NetworkBuilder as _;
use truckway_design::NodeId as _;
use truckway_design::OdPair as _;
use truckway_design::Route as _;
use truckway_design::Task as _;
use truckway_design::TruckAccess as _;
use truckway_design::de as _;
use truckway_design::ue as _;
use truckway_generate::Error as _;
use truckway_generate::File as _;
use truckway_generate::Instance as _;
use truckway_generate::generate as _;
use truckway_generate::Settings as _;
use truckway_generate::Demand as _;
use truckway_generate::Geometry as _;
use truckway_generate::ModelError as _;
use truckway_generate::Network as _;
use truckway_generate::Task as _;
use truckway_kpaths::Scratch as _;
use truckway_kpaths::Error as _;
use truckway_kpaths::Router as _;
use truckway_kpaths::Link as _;
use truckway_kpaths::LinkId as _;
use truckway_kpaths::ModelError as _;
use truckway_kpaths::Network as _;
use truckway_kpaths::NetworkBuilder as _;
use truckway_kpaths::NodeId as _;
use truckway_kpaths::Route as _;
use truckway_kpaths::Task as _;
use truckway_kpaths::meets_deadline as _;
use truckway_kpaths::Routes as _;
use truckway_netio::output as _;
use truckway_netio::output::Batch as _;
use truckway_netio::output::Folder as _;
use truckway_netio::output::WriteError as _;
use truckway_netio::output::write_geojson as _;
use truckway_netio::output::Checksum as _;
use truckway_netio::output::SavedDesign as _;
use truckway_netio::output::SavedRoute as _;
use truckway_netio::output::FORMAT_VERSION as _;
use truckway_netio::output::Column as _;
use truckway_netio::output::Table as _;
use truckway_netio::study_file as _;
use truckway_netio::study_file::StudyFile as _;
use truckway_netio::study_file::unknown_key as _;
use truckway_netio::Description as _;
use truckway_netio::check_network as _;
use truckway_netio::describe as _;
use truckway_netio::CapacityPer as _;
use truckway_netio::Coordinates as _;
use truckway_netio::DecimalMark as _;
use truckway_netio::DemandKeys as _;
use truckway_netio::LengthUnit as _;
use truckway_netio::SingleLane as _;
use truckway_netio::SpeedUnit as _;
use truckway_netio::TimeUnit as _;
use truckway_netio::UnknownChoice as _;
use truckway_netio::LinkFlow as _;
use truckway_netio::read_flows as _;
use truckway_netio::escape_formula as _;
use truckway_netio::unescape_formula as _;
use truckway_netio::find_links as _;
use truckway_netio::InputFile as _;
use truckway_netio::Inputs as _;
use truckway_netio::TripAccount as _;
use truckway_netio::Units as _;
use truckway_netio::read_inputs as _;
use truckway_netio::LinkDefaults as _;
use truckway_netio::PerTable as _;
use truckway_netio::ReadOptions as _;
use truckway_netio::Occurrence as _;
use truckway_netio::Problem as _;
use truckway_netio::ProblemKind as _;
use truckway_netio::Problems as _;
use truckway_netio::ReadError as _;
use truckway_netio::Severity as _;
use truckway_netio::Source as _;
use truckway_netio::Sources as _;
use truckway_report::Error as _;
use truckway_report::About as _;
use truckway_report::Lanes as _;
use truckway_report::Period as _;
use truckway_report::Run as _;
use truckway_report::Search as _;
use truckway_report::SearchStep as _;
use truckway_report::Traffic as _;
use truckway_report::Cost as _;
use truckway_report::Tradeoff as _;
use truckway_report::Demand as _;
use truckway_report::Geometry as _;
use truckway_report::LinkSet as _;
use truckway_report::Network as _;
use truckway_report::Route as _;
use truckway_report::Task as _;
use truckway_study::summary as _;
use truckway_study::summary::Description as _;
use truckway_study::summary::Summary as _;
use truckway_study::summary::Assignment as _;
use truckway_study::summary::Design as _;
use truckway_study::summary::Evaluation as _;
use truckway_study::summary::Lanes as _;
use truckway_study::summary::Route as _;
use truckway_study::summary::Period as _;
use truckway_study::summary::PeriodTrips as _;
use truckway_study::summary::Trips as _;
use truckway_study::summary::Paths as _;
use truckway_study::summary::TaskPaths as _;
use truckway_study::summary::Path as _;
use truckway_study::summary::Check as _;
use truckway_study::summary::Tradeoff as _;
use truckway_study::summary::Point as _;
use truckway_study::Error as _;
use truckway_study::ErrorKind as _;
use truckway_study::Event as _;
use truckway_study::Progress as _;
use truckway_study::Stage as _;
use truckway_study::Solver as _;
use truckway_study::assign as _;
use truckway_study::check as _;
use truckway_study::demo as _;
use truckway_study::design as _;
use truckway_study::evaluate as _;
use truckway_study::generate as _;
use truckway_study::paths as _;
use truckway_study::tradeoff as _;
use truckway_study::write_demo as _;
use truckway_study::Outcome as _;
use truckway_study::Study as _;
use truckway_study::Summary as _;
use truckway_study::Network as _;
use truckway_study::GenerateSettings as _;
use truckway_study::Column as _;
use truckway_study::FORMAT_VERSION as _;
use truckway_study::Table as _;
use truckway_study::Problem as _;
use truckway_study::ProblemKind as _;
use truckway_study::Severity as _;
use truckway_study::Source as _;
use truckway_study::Units as _;
use truckway_ue::Error as _;
use truckway_ue::Algorithm as _;
use truckway_ue::Objective as _;
use truckway_ue::Settings as _;
use truckway_ue::Skims as _;
use truckway_ue::Progress as _;
use truckway_ue::Solution as _;
use truckway_ue::Status as _;
use truckway_ue::UsedPath as _;
use truckway_ue::Solver as _;
use truckway_ue::Demand as _;
use truckway_ue::Link as _;
use truckway_ue::LinkId as _;
use truckway_ue::ModelError as _;
use truckway_ue::Network as _;
use truckway_ue::NetworkBuilder as _;
use truckway_ue::NodeId as _;
use truckway_ue::OdPair as _;
use truckway_ue::TruckAccess as _;
use truckway_ue::ndarray as _;
fn f243(_0: (impl std::iter::IntoIterator<Item = (impl std::convert::Into<std::ffi::OsString>)>)) { let _: u8 = truckway_console::run(_0); }
fn f244() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::Demand>() }
fn f245(_0: (impl std::iter::IntoIterator<Item = truckway_core::OdPair>)) { let _: std::result::Result<truckway_core::Demand, truckway_core::ModelError> = truckway_core::Demand::new(_0); }
fn f246(_0: &[usize], _1: &[usize], _2: &[f64]) { let _: std::result::Result<truckway_core::Demand, truckway_core::ModelError> = truckway_core::Demand::from_arrays(_0, _1, _2); }
fn f247(_0: &[truckway_core::NodeId], _1: ndarray::ArrayView2<'_, f64>) { let _: std::result::Result<truckway_core::Demand, truckway_core::ModelError> = truckway_core::Demand::from_matrix(_0, _1); }
fn f248(_0: &truckway_core::Demand, _1: f64) { let _: std::result::Result<truckway_core::Demand, truckway_core::ModelError> = truckway_core::Demand::scaled(_0, _1); }
fn f249(_0: &truckway_core::Demand) { let _: &[truckway_core::OdPair] = truckway_core::Demand::pairs(_0); }
fn f250(_0: &truckway_core::Demand) { fn has<'a>(_: impl std::iter::Iterator<Item = &'a [truckway_core::OdPair]>) {} has(truckway_core::Demand::by_origin(_0)) }
fn f251(_0: &truckway_core::Demand) { let _: f64 = truckway_core::Demand::total_trips(_0); }
fn f252(_0: &truckway_core::Demand) { let _: f64 = truckway_core::Demand::intrazonal_trips(_0); }
fn f253(it: truckway_core::OdPair) { if let truckway_core::OdPair { origin: _0, destination: _1, trips: _2, .. } = it { let _: truckway_core::NodeId = _0; let _: truckway_core::NodeId = _1; let _: f64 = _2; } }
fn f254() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::OdPair>() }
fn f255(_0: truckway_core::NodeId, _1: truckway_core::NodeId, _2: f64) { let _: truckway_core::OdPair = truckway_core::OdPair::new(_0, _1, _2); }
fn f256(it: truckway_core::Design) { if let truckway_core::Design { routes: _0, .. } = it { let _: std::vec::Vec<truckway_core::Route> = _0; } }
fn f257() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::Design>() }
fn f258(_0: std::vec::Vec<truckway_core::Route>) { let _: truckway_core::Design = truckway_core::Design::new(_0); }
fn f259(_0: &truckway_core::Design, _1: &truckway_core::Network) { let _: truckway_core::LinkSet = truckway_core::Design::reserved_links(_0, _1); }
fn f260() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::default::Default + std::fmt::Debug + std::hash::Hash + std::iter::FromIterator<truckway_core::LinkId> + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::LinkSet>() }
fn f261<'a>(_0: &truckway_core::Network, _1: (impl std::iter::IntoIterator<Item = &'a truckway_core::Route>)) { let _: truckway_core::LinkSet = truckway_core::LinkSet::reserved_by(_0, _1); }
fn f262(_0: &truckway_core::LinkSet) { let _: &[truckway_core::LinkId] = truckway_core::LinkSet::as_slice(_0); }
fn f263(_0: &truckway_core::LinkSet) { fn has<'a>(_: impl std::iter::ExactSizeIterator<Item = truckway_core::LinkId> + std::clone::Clone) {} has(truckway_core::LinkSet::iter(_0)) }
fn f264(_0: &truckway_core::LinkSet, _1: truckway_core::LinkId) { let _: bool = truckway_core::LinkSet::contains(_0, _1); }
fn f265(_0: &truckway_core::LinkSet) { let _: usize = truckway_core::LinkSet::len(_0); }
fn f266(_0: &truckway_core::LinkSet) { let _: bool = truckway_core::LinkSet::is_empty(_0); }
fn f267(it: truckway_core::Route) { if let truckway_core::Route { links: _0, time: _1, .. } = it { let _: std::vec::Vec<truckway_core::LinkId> = _0; let _: f64 = _1; } }
fn f268() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::Route>() }
fn f269(_0: std::vec::Vec<truckway_core::LinkId>, _1: f64) { let _: truckway_core::Route = truckway_core::Route::new(_0, _1); }
fn f270(it: truckway_core::ModelError) { if let truckway_core::ModelError::InvalidLink { link: _0, name: _1, field: _2, value: _3, expected: _4, .. } = it { let _: truckway_core::LinkId = _0; let _: std::string::String = _1; let _: &'static str = _2; let _: f64 = _3; let _: &'static str = _4; } }
fn f271(it: truckway_core::ModelError) { if let truckway_core::ModelError::UnknownNode { node: _0, node_count: _1, .. } = it { let _: usize = _0; let _: usize = _1; } }
fn f272(it: truckway_core::ModelError) { if let truckway_core::ModelError::InvalidTrips { origin: _0, destination: _1, trips: _2, .. } = it { let _: usize = _0; let _: usize = _1; let _: f64 = _2; } }
fn f273(it: truckway_core::ModelError) { if let truckway_core::ModelError::LengthMismatch { what: _0, found: _1, expected: _2, .. } = it { let _: &'static str = _0; let _: usize = _1; let _: usize = _2; } }
fn f274(it: truckway_core::ModelError) { if let truckway_core::ModelError::TooMany { 0: _0 } = it { let _: &'static str = _0; } }
fn f275() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::ModelError>() }
fn f276(it: truckway_core::CoordinateSystem) { if let truckway_core::CoordinateSystem::Geographic {  } = it { } }
fn f277(it: truckway_core::CoordinateSystem) { if let truckway_core::CoordinateSystem::Projected {  } = it { } }
fn f278() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::CoordinateSystem>() }
fn f279(it: truckway_core::Geometry) { if let truckway_core::Geometry { system: _0, nodes: _1, shapes: _2, .. } = it { let _: truckway_core::CoordinateSystem = _0; let _: std::vec::Vec<std::option::Option<truckway_core::Point>> = _1; let _: std::vec::Vec<std::vec::Vec<truckway_core::Point>> = _2; } }
fn f280() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::Geometry>() }
fn f281(_0: truckway_core::CoordinateSystem, _1: std::vec::Vec<std::option::Option<truckway_core::Point>>, _2: usize) { let _: truckway_core::Geometry = truckway_core::Geometry::new(_0, _1, _2); }
fn f282() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::LinkId>() }
fn f283() { fn has<It: ?Sized + std::iter::FromIterator<truckway_core::LinkId>>() {} has::<truckway_core::LinkSet>() }
fn f284() { fn has<It: ?Sized + std::ops::Index<truckway_core::LinkId> + std::ops::IndexMut<truckway_core::LinkId>>() {} has::<[String]>() }
fn f285() { fn has<It: ?Sized + std::ops::Index<truckway_core::LinkId> + std::ops::IndexMut<truckway_core::LinkId>>() {} has::<std::vec::Vec<String>>() }
fn f286(_0: usize) { let _: truckway_core::LinkId = truckway_core::LinkId::new(_0); }
fn f287(_0: truckway_core::LinkId) { let _: usize = truckway_core::LinkId::index(_0); }
fn f288() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::NodeId>() }
fn f289() { fn has<It: ?Sized + std::ops::Index<truckway_core::NodeId> + std::ops::IndexMut<truckway_core::NodeId>>() {} has::<[String]>() }
fn f290() { fn has<It: ?Sized + std::ops::Index<truckway_core::NodeId> + std::ops::IndexMut<truckway_core::NodeId>>() {} has::<std::vec::Vec<String>>() }
fn f291(_0: usize) { let _: truckway_core::NodeId = truckway_core::NodeId::new(_0); }
fn f292(_0: truckway_core::NodeId) { let _: usize = truckway_core::NodeId::index(_0); }
fn f293(it: truckway_core::Link) { if let truckway_core::Link { from: _0, to: _1, free_flow_time: _2, capacity: _3, alpha: _4, beta: _5, length: _6, toll: _7, lanes: _8, truck_time: _9, truck_access: _10, .. } = it { let _: truckway_core::NodeId = _0; let _: truckway_core::NodeId = _1; let _: f64 = _2; let _: f64 = _3; let _: f64 = _4; let _: f64 = _5; let _: f64 = _6; let _: f64 = _7; let _: u32 = _8; let _: f64 = _9; let _: truckway_core::TruckAccess = _10; } }
fn f294() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::Link>() }
fn f295(_0: truckway_core::NodeId, _1: truckway_core::NodeId, _2: f64, _3: f64) { let _: truckway_core::Link = truckway_core::Link::new(_0, _1, _2, _3); }
fn f296(_0: truckway_core::Link, _1: f64, _2: f64) { let _: truckway_core::Link = truckway_core::Link::with_bpr(_0, _1, _2); }
fn f297(_0: &truckway_core::Link, _1: bool) { let _: f64 = truckway_core::Link::car_capacity(_0, _1); }
fn f298(_0: &truckway_core::Link, _1: f64, _2: bool) { let _: f64 = truckway_core::Link::car_time(_0, _1, _2); }
fn f299(it: truckway_core::TruckAccess) { if let truckway_core::TruckAccess::Reserve {  } = it { } }
fn f300(it: truckway_core::TruckAccess) { if let truckway_core::TruckAccess::Existing {  } = it { } }
fn f301(it: truckway_core::TruckAccess) { if let truckway_core::TruckAccess::Shared {  } = it { } }
fn f302(it: truckway_core::TruckAccess) { if let truckway_core::TruckAccess::Closed {  } = it { } }
fn f303() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::TruckAccess>() }
fn f304() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::Network>() }
fn f305(_0: usize, _1: (impl std::iter::IntoIterator<Item = truckway_core::Link>)) { let _: std::result::Result<truckway_core::Network, truckway_core::ModelError> = truckway_core::Network::new(_0, _1); }
fn f306(_0: &[usize], _1: &[usize], _2: &[f64], _3: &[f64]) { let _: std::result::Result<truckway_core::Network, truckway_core::ModelError> = truckway_core::Network::from_arrays(_0, _1, _2, _3); }
fn f307(_0: &truckway_core::Network) { let _: truckway_core::NetworkBuilder = truckway_core::Network::to_builder(_0); }
fn f308(_0: &truckway_core::Network) { let _: usize = truckway_core::Network::node_count(_0); }
fn f309(_0: &truckway_core::Network) { let _: usize = truckway_core::Network::link_count(_0); }
fn f310(_0: &truckway_core::Network) { fn has<'a>(_: impl std::iter::DoubleEndedIterator<Item = truckway_core::NodeId> + std::iter::ExactSizeIterator + std::clone::Clone) {} has(truckway_core::Network::node_ids(_0)) }
fn f311(_0: &truckway_core::Network) { fn has<'a>(_: impl std::iter::DoubleEndedIterator<Item = truckway_core::LinkId> + std::iter::ExactSizeIterator + std::clone::Clone) {} has(truckway_core::Network::link_ids(_0)) }
fn f312(_0: &truckway_core::Network) { let _: &[truckway_core::Link] = truckway_core::Network::links(_0); }
fn f313(_0: &truckway_core::Network, _1: truckway_core::LinkId) { let _: &truckway_core::Link = truckway_core::Network::link(_0, _1); }
fn f314(_0: &truckway_core::Network, _1: truckway_core::NodeId) { let _: &[truckway_core::LinkId] = truckway_core::Network::outgoing(_0, _1); }
fn f315(_0: &truckway_core::Network, _1: truckway_core::NodeId) { let _: &[truckway_core::LinkId] = truckway_core::Network::incoming(_0, _1); }
fn f316(_0: &truckway_core::Network, _1: truckway_core::NodeId) { let _: bool = truckway_core::Network::allows_through(_0, _1); }
fn f317(_0: &truckway_core::Network, _1: truckway_core::NodeId) { let _: &str = truckway_core::Network::node_name(_0, _1); }
fn f318(_0: &truckway_core::Network, _1: truckway_core::LinkId) { let _: &str = truckway_core::Network::link_name(_0, _1); }
fn f319(_0: &truckway_core::Network, _1: &str) { let _: std::option::Option<truckway_core::NodeId> = truckway_core::Network::find_node(_0, _1); }
fn f320(_0: &truckway_core::Network, _1: &str) { let _: std::option::Option<truckway_core::LinkId> = truckway_core::Network::find_link(_0, _1); }
fn f321(_0: &truckway_core::Network, _1: truckway_core::NodeId) { let _: std::result::Result<(), truckway_core::ModelError> = truckway_core::Network::check_node(_0, _1); }
fn f322() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::NetworkBuilder>() }
fn f323(_0: &mut truckway_core::NetworkBuilder, _1: (impl std::convert::Into<std::string::String>)) { let _: truckway_core::NodeId = truckway_core::NetworkBuilder::add_node(_0, _1); }
fn f324(_0: &mut truckway_core::NetworkBuilder, _1: truckway_core::NodeId, _2: bool) { truckway_core::NetworkBuilder::set_through(_0, _1, _2); }
fn f325(_0: &mut truckway_core::NetworkBuilder, _1: (impl std::convert::Into<std::string::String>), _2: truckway_core::Link) { let _: truckway_core::LinkId = truckway_core::NetworkBuilder::add_link(_0, _1, _2); }
fn f326(_0: &mut truckway_core::NetworkBuilder) { let _: &mut [truckway_core::Link] = truckway_core::NetworkBuilder::links_mut(_0); }
fn f327(_0: truckway_core::NetworkBuilder) { let _: std::result::Result<truckway_core::Network, truckway_core::ModelError> = truckway_core::NetworkBuilder::build(_0); }
fn f328(it: truckway_core::Task) { if let truckway_core::Task { name: _0, origin: _1, destination: _2, deadline: _3, .. } = it { let _: std::string::String = _0; let _: truckway_core::NodeId = _1; let _: truckway_core::NodeId = _2; let _: f64 = _3; } }
fn f329() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_core::Task>() }
fn f330(_0: (impl std::convert::Into<std::string::String>), _1: truckway_core::NodeId, _2: truckway_core::NodeId, _3: f64) { let _: truckway_core::Task = truckway_core::Task::new(_0, _1, _2, _3); }
fn f331(_0: f64, _1: f64) { let _: bool = truckway_core::meets_deadline(_0, _1); }
fn f332(it: truckway_datasets::DataFile) { if let truckway_datasets::DataFile { role: _0, path: _1, size: _2, sha256: _3, .. } = it { let _: truckway_datasets::Role = _0; let _: &'static str = _1; let _: u64 = _2; let _: &'static str = _3; } }
fn f333() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_datasets::DataFile>() }
fn f334(_0: &truckway_datasets::DataFile) { let _: &'static str = truckway_datasets::DataFile::name(_0); }
fn f335(it: truckway_datasets::Dataset) { if let truckway_datasets::Dataset { name: _0, description: _1, folder: _2, publisher: _3, files: _4, .. } = it { let _: &'static str = _0; let _: &'static str = _1; let _: &'static str = _2; let _: &'static truckway_datasets::Publisher = _3; let _: &'static [truckway_datasets::DataFile] = _4; } }
fn f336() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_datasets::Dataset>() }
fn f337(_0: &truckway_datasets::Dataset) { let _: u64 = truckway_datasets::Dataset::size(_0); }
fn f338(_0: &truckway_datasets::Dataset, _1: &std::path::Path, _2: truckway_datasets::Role) { let _: std::option::Option<std::path::PathBuf> = truckway_datasets::Dataset::path(_0, _1, _2); }
fn f339(_0: &truckway_datasets::Dataset, _1: &truckway_datasets::Origin, _2: &std::path::Path, _3: (impl std::ops::FnMut(&truckway_datasets::Progress) -> std::ops::ControlFlow<()>)) { let _: std::result::Result<std::vec::Vec<truckway_datasets::StoredFile>, truckway_datasets::Error> = truckway_datasets::Dataset::get(_0, _1, _2, _3); }
fn f340(it: truckway_datasets::Publisher) { if let truckway_datasets::Publisher { repository: _0, commit: _1, terms: _2, citation: _3, .. } = it { let _: &'static str = _0; let _: &'static str = _1; let _: &'static str = _2; let _: &'static str = _3; } }
fn f341() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_datasets::Publisher>() }
fn f342(it: truckway_datasets::Role) { if let truckway_datasets::Role::Network {  } = it { } }
fn f343(it: truckway_datasets::Role) { if let truckway_datasets::Role::Demand {  } = it { } }
fn f344(it: truckway_datasets::Role) { if let truckway_datasets::Role::Nodes {  } = it { } }
fn f345(it: truckway_datasets::Role) { if let truckway_datasets::Role::Flows {  } = it { } }
fn f346(it: truckway_datasets::Role) { if let truckway_datasets::Role::Other {  } = it { } }
fn f347() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_datasets::Role>() }
fn f348() { let _: &'static [truckway_datasets::Dataset] = truckway_datasets::catalogue(); }
fn f349(_0: &str) { let _: std::result::Result<&'static truckway_datasets::Dataset, truckway_datasets::Error> = truckway_datasets::find(_0); }
fn f350(it: truckway_datasets::Demo) { if let truckway_datasets::Demo { network: _0, demand: _1, nodes: _2, tasks: _3, .. } = it { let _: truckway_datasets::DemoFile = _0; let _: truckway_datasets::DemoFile = _1; let _: truckway_datasets::DemoFile = _2; let _: truckway_datasets::DemoFile = _3; } }
fn f351() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_datasets::Demo>() }
fn f352(_0: &truckway_datasets::Demo) { fn has<'a>(_: impl std::iter::Iterator<Item = truckway_datasets::DemoFile>) {} has(truckway_datasets::Demo::files(_0)) }
fn f353(it: truckway_datasets::DemoFile) { if let truckway_datasets::DemoFile { name: _0, text: _1, .. } = it { let _: &'static str = _0; let _: &'static str = _1; } }
fn f354() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_datasets::DemoFile>() }
fn f355() { let _: truckway_datasets::Demo = truckway_datasets::demo(); }
fn f356(it: truckway_datasets::Error) { if let truckway_datasets::Error::UnknownName { name: _0, nearest: _1, .. } = it { let _: std::string::String = _0; let _: std::option::Option<&'static str> = _1; } }
fn f357(it: truckway_datasets::Error) { if let truckway_datasets::Error::NotInFolder { folder: _0, name: _1, repository: _2, .. } = it { let _: std::path::PathBuf = _0; let _: &'static str = _1; let _: &'static str = _2; } }
fn f358(it: truckway_datasets::Error) { if let truckway_datasets::Error::WrongCopy { path: _0, sha256: _1, commit: _2, .. } = it { let _: std::path::PathBuf = _0; let _: &'static str = _1; let _: &'static str = _2; } }
fn f359(it: truckway_datasets::Error) { if let truckway_datasets::Error::Occupied { 0: _0 } = it { let _: std::path::PathBuf = _0; } }
fn f360(it: truckway_datasets::Error) { if let truckway_datasets::Error::Download { url: _0, cause: _1, .. } = it { let _: std::string::String = _0; let _: std::string::String = _1; } }
fn f361(it: truckway_datasets::Error) { if let truckway_datasets::Error::Io { action: _0, path: _1, cause: _2, .. } = it { let _: &'static str = _0; let _: std::path::PathBuf = _1; let _: std::io::Error = _2; } }
fn f362(it: truckway_datasets::Error) { if let truckway_datasets::Error::Interrupted {  } = it { } }
fn f363() { fn has<It: ?Sized + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin>() {} has::<truckway_datasets::Error>() }
fn f364(_0: &truckway_datasets::Error) { let _: bool = truckway_datasets::Error::is_bad_input(_0); }
fn f365(it: truckway_datasets::Progress) { if let truckway_datasets::Progress { file: _0, bytes: _1, total_bytes: _2, .. } = it { let _: &'static str = _0; let _: u64 = _1; let _: u64 = _2; } }
fn f366() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_datasets::Progress>() }
fn f367(it: truckway_datasets::StoredFile) { if let truckway_datasets::StoredFile { path: _0, role: _1, was_present: _2, .. } = it { let _: std::path::PathBuf = _0; let _: truckway_datasets::Role = _1; let _: bool = _2; } }
fn f368() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_datasets::StoredFile>() }
fn f369(it: truckway_datasets::Origin) { if let truckway_datasets::Origin::Published {  } = it { } }
fn f370(it: truckway_datasets::Origin) { if let truckway_datasets::Origin::Mirror { 0: _0 } = it { let _: std::string::String = _0; } }
fn f371(it: truckway_datasets::Origin) { if let truckway_datasets::Origin::Folder { 0: _0 } = it { let _: std::path::PathBuf = _0; } }
fn f372() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_datasets::Origin>() }
fn f373(it: truckway_de::Error) { if let truckway_de::Error::InvalidSetting { name: _0, value: _1, expected: _2, .. } = it { let _: &'static str = _0; let _: f64 = _1; let _: &'static str = _2; } }
fn f374(it: truckway_de::Error) { if let truckway_de::Error::NoRoute { 0: _0 } = it { let _: usize = _0; } }
fn f375(it: truckway_de::Error) { if let truckway_de::Error::UnknownLink { 0: _0 } = it { let _: usize = _0; } }
fn f376(it: truckway_de::Error) { if let truckway_de::Error::StartMismatch { routes: _0, tasks: _1, .. } = it { let _: usize = _0; let _: usize = _1; } }
fn f377() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_de::Error>() }
fn f378(it: truckway_de::Best) { if let truckway_de::Best { design: _0, reserved_links: _1, total_travel_time: _2, .. } = it { let _: truckway_core::Design = _0; let _: truckway_core::LinkSet = _1; let _: f64 = _2; } }
fn f379() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_de::Best>() }
fn f380(it: truckway_de::Improvement) { if let truckway_de::Improvement { generation: _0, evaluations: _1, total_travel_time: _2, .. } = it { let _: usize = _0; let _: usize = _1; let _: f64 = _2; } }
fn f381() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_de::Improvement>() }
fn f382(it: truckway_de::Outcome) { if let truckway_de::Outcome { status: _0, best: _1, evaluations: _2, history: _3, .. } = it { let _: truckway_de::Status = _0; let _: std::option::Option<truckway_de::Best> = _1; let _: usize = _2; let _: std::vec::Vec<truckway_de::Improvement> = _3; } }
fn f383() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_de::Outcome>() }
fn f384<'a>(it: truckway_de::Progress<'a>) { if let truckway_de::Progress { generation: _0, evaluations: _1, best: _2, .. } = it { let _: usize = _0; let _: usize = _1; let _: &'a truckway_de::Best = _2; } }
fn f385() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_de::Progress<'static>>() }
fn f386(it: truckway_de::Status) { if let truckway_de::Status::GenerationLimit {  } = it { } }
fn f387(it: truckway_de::Status) { if let truckway_de::Status::EvaluationLimit {  } = it { } }
fn f388(it: truckway_de::Status) { if let truckway_de::Status::NoChoice {  } = it { } }
fn f389(it: truckway_de::Status) { if let truckway_de::Status::Interrupted {  } = it { } }
fn f390() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_de::Status>() }
fn f391<'a>(it: truckway_de::Search<'a>) { if let truckway_de::Search { settings: _0, seed: _1, max_evaluations: _2, start: _3, .. } = it { let _: truckway_de::Settings = _0; let _: u64 = _1; let _: std::option::Option<usize> = _2; let _: std::option::Option<&'a truckway_core::Design> = _3; } }
fn f392() { fn has<It: ?Sized + std::clone::Clone + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin>() {} has::<truckway_de::Search<'static>>() }
fn f393<'a>(_0: &'a truckway_core::Network, _1: &'a (dyn truckway_core::Evaluator)) { let _: truckway_de::Search<'a> = truckway_de::Search::new(_0, _1); }
fn f394<'a>(_0: &truckway_de::Search<'a>, _1: &[std::vec::Vec<truckway_core::Route>], _2: (impl std::ops::FnMut(&truckway_de::Progress<'_>) -> std::ops::ControlFlow<()>)) { let _: std::result::Result<truckway_de::Outcome, truckway_de::Error> = truckway_de::Search::idea(_0, _1, _2); }
fn f395<'a>(_0: &truckway_de::Search<'a>, _1: &[std::vec::Vec<truckway_core::Route>], _2: (impl std::ops::FnMut(&truckway_de::Progress<'_>) -> std::ops::ControlFlow<()>)) { let _: std::result::Result<truckway_de::Outcome, truckway_de::Error> = truckway_de::Search::random_routes(_0, _1, _2); }
fn f396<'a>(_0: &truckway_de::Search<'a>, _1: usize, _2: (impl std::ops::Fn(usize, &[f64]) -> truckway_core::Route + std::marker::Sync), _3: (impl std::ops::FnMut(&truckway_de::Progress<'_>) -> std::ops::ControlFlow<()>)) { let _: std::result::Result<truckway_de::Outcome, truckway_de::Error> = truckway_de::Search::bdea(_0, _1, _2, _3); }
fn f397(it: truckway_de::Settings) { if let truckway_de::Settings { population: _0, generations: _1, mutation_factor: _2, .. } = it { let _: usize = _0; let _: usize = _1; let _: f64 = _2; } }
fn f398() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_de::Settings>() }
fn f399(_0: &truckway_de::Settings) { let _: usize = truckway_de::Settings::budget(_0); }
fn f400(_0: &truckway_de::Settings) { let _: std::result::Result<(), truckway_de::Error> = truckway_de::Settings::check(_0); }
fn f401(it: truckway_design::Cause) { if let truckway_design::Cause::OneLaneLinks {  } = it { } }
fn f402(it: truckway_design::Cause) { if let truckway_design::Cause::ClosedLinks {  } = it { } }
fn f403(it: truckway_design::Cause) { if let truckway_design::Cause::Deadline {  } = it { } }
fn f404(it: truckway_design::Cause) { if let truckway_design::Cause::Disconnected {  } = it { } }
fn f405() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Cause>() }
fn f406(it: truckway_design::Error) { if let truckway_design::Error::Infeasible { 0: _0 } = it { let _: std::vec::Vec<truckway_design::InfeasibleTask> = _0; } }
fn f407(it: truckway_design::Error) { if let truckway_design::Error::Invalid { what: _0, value: _1, expected: _2, .. } = it { let _: std::string::String = _0; let _: std::string::String = _1; let _: std::string::String = _2; } }
fn f408(it: truckway_design::Error) { if let truckway_design::Error::NotReservable { link: _0, reason: _1, .. } = it { let _: std::string::String = _0; let _: &'static str = _1; } }
fn f409(it: truckway_design::Error) { if let truckway_design::Error::Model { 0: _0 } = it { let _: truckway_core::ModelError = _0; } }
fn f410(it: truckway_design::Error) { if let truckway_design::Error::Equilibrium { 0: _0 } = it { let _: truckway_ue::Error = _0; } }
fn f411(it: truckway_design::Error) { if let truckway_design::Error::Evolution { 0: _0 } = it { let _: truckway_de::Error = _0; } }
fn f412() { fn has<It: ?Sized + std::clone::Clone + std::convert::From<truckway_core::ModelError> + std::convert::From<truckway_de::Error> + std::convert::From<truckway_ue::Error> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Error>() }
fn f413(it: truckway_design::InfeasibleTask) { if let truckway_design::InfeasibleTask { task: _0, name: _1, deadline: _2, quickest_time: _3, cause: _4, .. } = it { let _: usize = _0; let _: std::string::String = _1; let _: f64 = _2; let _: std::option::Option<f64> = _3; let _: truckway_design::Cause = _4; } }
fn f414() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::InfeasibleTask>() }
fn f415(it: truckway_design::Evaluation) { if let truckway_design::Evaluation { status: _0, reserved_links: _1, traffic: _2, baseline: _3, routes: _4, .. } = it { let _: truckway_design::Status = _0; let _: truckway_core::LinkSet = _1; let _: truckway_design::Traffic = _2; let _: truckway_design::Traffic = _3; let _: std::vec::Vec<std::option::Option<truckway_core::Route>> = _4; } }
fn f416() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Evaluation>() }
fn f417(_0: &truckway_design::Evaluation) { let _: f64 = truckway_design::Evaluation::delay(_0); }
fn f418(_0: &truckway_design::Problem, _1: &truckway_core::LinkSet, _2: &truckway_design::Settings) { let _: std::result::Result<truckway_design::Evaluation, truckway_design::Error> = truckway_design::evaluate(_0, _1, _2); }
fn f419(_0: &truckway_design::Problem, _1: &truckway_core::LinkSet, _2: &truckway_design::Settings, _3: (impl std::ops::FnMut(&truckway_design::Progress<'_>) -> std::ops::ControlFlow<()> + std::marker::Send)) { let _: std::result::Result<truckway_design::Evaluation, truckway_design::Error> = truckway_design::evaluate_with(_0, _1, _2, _3); }
fn f420(it: truckway_design::HistoryPoint) { if let truckway_design::HistoryPoint { evaluations: _0, total_travel_time: _1, lower_bound: _2, seconds: _3, .. } = it { let _: usize = _0; let _: f64 = _1; let _: f64 = _2; let _: f64 = _3; } }
fn f421() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::HistoryPoint>() }
fn f422(it: truckway_design::Note) { if let truckway_design::Note::EmptyRoute { 0: _0 } = it { let _: std::string::String = _0; } }
fn f423(it: truckway_design::Note) { if let truckway_design::Note::RoutesTruncated { 0: _0 } = it { let _: std::vec::Vec<std::string::String> = _0; } }
fn f424(it: truckway_design::Note) { if let truckway_design::Note::TooManyRoutesToProve { 0: _0 } = it { let _: std::vec::Vec<std::string::String> = _0; } }
fn f425(it: truckway_design::Note) { if let truckway_design::Note::StartRepaired { 0: _0 } = it { let _: std::vec::Vec<std::string::String> = _0; } }
fn f426(it: truckway_design::Note) { if let truckway_design::Note::StartIgnored {  } = it { } }
fn f427(it: truckway_design::Note) { if let truckway_design::Note::NotCompared {  } = it { } }
fn f428() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Note>() }
fn f429(_0: &truckway_design::Note) { let _: bool = truckway_design::Note::is_warning(_0); }
fn f430(it: truckway_design::Outcome) { if let truckway_design::Outcome { status: _0, design: _1, reserved_links: _2, traffic: _3, baseline: _4, lower_bound: _5, shortest_total_travel_time: _6, frozen_flow_total_travel_time: _7, frozen_flow_exact: _8, evaluations: _9, route_counts: _10, history: _11, notes: _12, .. } = it { let _: truckway_design::Status = _0; let _: truckway_core::Design = _1; let _: truckway_core::LinkSet = _2; let _: truckway_design::Traffic = _3; let _: truckway_design::Traffic = _4; let _: f64 = _5; let _: std::option::Option<f64> = _6; let _: std::option::Option<f64> = _7; let _: bool = _8; let _: usize = _9; let _: std::vec::Vec<truckway_design::RouteCount> = _10; let _: std::vec::Vec<truckway_design::HistoryPoint> = _11; let _: std::vec::Vec<truckway_design::Note> = _12; } }
fn f431() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Outcome>() }
fn f432(_0: &truckway_design::Outcome) { let _: f64 = truckway_design::Outcome::delay(_0); }
fn f433(it: truckway_design::PeriodTraffic) { if let truckway_design::PeriodTraffic { solution: _0, od_costs: _1, unreachable_pairs: _2, .. } = it { let _: truckway_ue::Solution = _0; let _: std::vec::Vec<f64> = _1; let _: std::vec::Vec<truckway_core::OdPair> = _2; } }
fn f434() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::PeriodTraffic>() }
fn f435<'a>(it: truckway_design::Progress<'a>) { if let truckway_design::Progress { stage: _0, evaluations: _1, best_design: _2, best_total_travel_time: _3, improved: _4, baseline_total_travel_time: _5, lower_bound: _6, fraction_done: _7, seconds: _8, .. } = it { let _: truckway_design::Stage = _0; let _: usize = _1; let _: std::option::Option<&'a truckway_core::Design> = _2; let _: std::option::Option<f64> = _3; let _: bool = _4; let _: std::option::Option<f64> = _5; let _: std::option::Option<f64> = _6; let _: f64 = _7; let _: f64 = _8; } }
fn f436() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Progress<'static>>() }
fn f437(it: truckway_design::RouteCount) { if let truckway_design::RouteCount { routes: _0, truncated: _1, .. } = it { let _: usize = _0; let _: bool = _1; } }
fn f438() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::RouteCount>() }
fn f439(it: truckway_design::Stage) { if let truckway_design::Stage::Baseline {  } = it { } }
fn f440(it: truckway_design::Stage) { if let truckway_design::Stage::Search {  } = it { } }
fn f441(it: truckway_design::Stage) { if let truckway_design::Stage::Proof {  } = it { } }
fn f442(it: truckway_design::Stage) { if let truckway_design::Stage::FinalSolve {  } = it { } }
fn f443() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Stage>() }
fn f444(it: truckway_design::Status) { if let truckway_design::Status::Optimal {  } = it { } }
fn f445(it: truckway_design::Status) { if let truckway_design::Status::Completed {  } = it { } }
fn f446(it: truckway_design::Status) { if let truckway_design::Status::Stalled {  } = it { } }
fn f447(it: truckway_design::Status) { if let truckway_design::Status::EvaluationLimit {  } = it { } }
fn f448(it: truckway_design::Status) { if let truckway_design::Status::TimeLimit {  } = it { } }
fn f449(it: truckway_design::Status) { if let truckway_design::Status::RouteLimit {  } = it { } }
fn f450(it: truckway_design::Status) { if let truckway_design::Status::Interrupted {  } = it { } }
fn f451() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Status>() }
fn f452(_0: truckway_design::Status) { let _: &'static str = truckway_design::Status::name(_0); }
fn f453(it: truckway_design::Traffic) { if let truckway_design::Traffic { total_travel_time: _0, relative_gap: _1, periods: _2, .. } = it { let _: f64 = _0; let _: f64 = _1; let _: std::vec::Vec<truckway_design::PeriodTraffic> = _2; } }
fn f454() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Traffic>() }
fn f455(it: truckway_design::TaskRoutes) { if let truckway_design::TaskRoutes { routes: _0, truncated: _1, infeasible: _2, .. } = it { let _: std::vec::Vec<truckway_core::Route> = _0; let _: bool = _1; let _: std::option::Option<truckway_design::InfeasibleTask> = _2; } }
fn f456() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::TaskRoutes>() }
fn f457(_0: &truckway_design::Problem, _1: &truckway_design::Settings) { let _: std::result::Result<std::vec::Vec<truckway_design::TaskRoutes>, truckway_design::Error> = truckway_design::paths(_0, _1); }
fn f458(it: truckway_design::Period) { if let truckway_design::Period { demand: _0, weight: _1, .. } = it { let _: truckway_core::Demand = _0; let _: f64 = _1; } }
fn f459() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Period>() }
fn f460(_0: truckway_core::Demand, _1: f64) { let _: truckway_design::Period = truckway_design::Period::new(_0, _1); }
fn f461(it: truckway_design::Problem) { if let truckway_design::Problem { network: _0, periods: _1, tasks: _2, .. } = it { let _: truckway_core::Network = _0; let _: std::vec::Vec<truckway_design::Period> = _1; let _: std::vec::Vec<truckway_core::Task> = _2; } }
fn f462() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Problem>() }
fn f463(_0: truckway_core::Network, _1: truckway_core::Demand, _2: std::vec::Vec<truckway_core::Task>) { let _: truckway_design::Problem = truckway_design::Problem::new(_0, _1, _2); }
fn f464(_0: truckway_core::Network, _1: std::vec::Vec<truckway_design::Period>, _2: std::vec::Vec<truckway_core::Task>) { let _: truckway_design::Problem = truckway_design::Problem::with_periods(_0, _1, _2); }
fn f465(_0: &truckway_design::Problem, _1: &truckway_design::Settings) { let _: std::result::Result<truckway_design::Outcome, truckway_design::Error> = truckway_design::design(_0, _1); }
fn f466(_0: &truckway_design::Problem, _1: &truckway_design::Settings, _2: (impl std::ops::FnMut(&truckway_design::Progress<'_>) -> std::ops::ControlFlow<()> + std::marker::Send)) { let _: std::result::Result<truckway_design::Outcome, truckway_design::Error> = truckway_design::design_with(_0, _1, _2); }
fn f467(it: truckway_design::Method) { if let truckway_design::Method::Auto {  } = it { } }
fn f468(it: truckway_design::Method) { if let truckway_design::Method::Search {  } = it { } }
fn f469(it: truckway_design::Method) { if let truckway_design::Method::Exact {  } = it { } }
fn f470(it: truckway_design::Method) { if let truckway_design::Method::Idea {  } = it { } }
fn f471(it: truckway_design::Method) { if let truckway_design::Method::Bdea {  } = it { } }
fn f472(it: truckway_design::Method) { if let truckway_design::Method::FrozenFlow {  } = it { } }
fn f473(it: truckway_design::Method) { if let truckway_design::Method::Shortest {  } = it { } }
fn f474(it: truckway_design::Method) { if let truckway_design::Method::Random {  } = it { } }
fn f475() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr>() {} has::<truckway_design::Method>() }
fn f476() { let _: &[truckway_design::Method] = truckway_design::Method::ALL; }
fn f477(_0: truckway_design::Method) { let _: &'static str = truckway_design::Method::name(_0); }
fn f478(it: truckway_design::Settings) { if let truckway_design::Settings { method: _0, seed: _1, time_limit: _2, max_evaluations: _3, max_routes: _4, evolution: _5, equilibrium: _6, start: _7, evaluations_spent: _8, compare: _9, .. } = it { let _: truckway_design::Method = _0; let _: u64 = _1; let _: std::option::Option<std::time::Duration> = _2; let _: std::option::Option<usize> = _3; let _: usize = _4; let _: truckway_de::Settings = _5; let _: truckway_ue::Settings = _6; let _: std::option::Option<truckway_core::Design> = _7; let _: usize = _8; let _: bool = _9; } }
fn f479() { fn has<It: ?Sized + std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Settings>() }
fn f480(it: truckway_design::Tradeoff) { if let truckway_design::Tradeoff { baseline_total_travel_time: _0, points: _1, interrupted: _2, .. } = it { let _: f64 = _0; let _: std::vec::Vec<(truckway_design::Variant,std::result::Result<truckway_design::TradeoffPoint, std::vec::Vec<truckway_design::InfeasibleTask>>,)> = _1; let _: bool = _2; } }
fn f481() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Tradeoff>() }
fn f482(it: truckway_design::TradeoffPoint) { if let truckway_design::TradeoffPoint { status: _0, design: _1, reserved_links: _2, total_travel_time: _3, delay: _4, lower_bound: _5, evaluations: _6, notes: _7, .. } = it { let _: truckway_design::Status = _0; let _: truckway_core::Design = _1; let _: truckway_core::LinkSet = _2; let _: f64 = _3; let _: f64 = _4; let _: f64 = _5; let _: usize = _6; let _: std::vec::Vec<truckway_design::Note> = _7; } }
fn f483() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::TradeoffPoint>() }
fn f484(it: truckway_design::TradeoffSettings) { if let truckway_design::TradeoffSettings { deadline_factors: _0, drop_tasks: _1, .. } = it { let _: std::vec::Vec<f64> = _0; let _: bool = _1; } }
fn f485() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::TradeoffSettings>() }
fn f486(it: truckway_design::Variant) { if let truckway_design::Variant::DeadlineFactor { 0: _0 } = it { let _: f64 = _0; } }
fn f487(it: truckway_design::Variant) { if let truckway_design::Variant::WithoutTask { 0: _0 } = it { let _: usize = _0; } }
fn f488() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_design::Variant>() }
fn f489(_0: &truckway_design::Problem, _1: &truckway_design::Settings, _2: &truckway_design::TradeoffSettings) { let _: std::result::Result<truckway_design::Tradeoff, truckway_design::Error> = truckway_design::tradeoff(_0, _1, _2); }
fn f490(_0: &truckway_design::Problem, _1: &truckway_design::Settings, _2: &truckway_design::TradeoffSettings, _3: (impl std::ops::FnMut(truckway_design::Variant, &truckway_design::Progress<'_>) -> std::ops::ControlFlow<()> + std::marker::Send)) { let _: std::result::Result<truckway_design::Tradeoff, truckway_design::Error> = truckway_design::tradeoff_with(_0, _1, _2, _3); }
fn f491(it: truckway_generate::Error) { if let truckway_generate::Error::InvalidSetting { name: _0, value: _1, expected: _2, .. } = it { let _: &'static str = _0; let _: std::string::String = _1; let _: std::string::String = _2; } }
fn f492(it: truckway_generate::Error) { if let truckway_generate::Error::Model { 0: _0 } = it { let _: truckway_core::ModelError = _0; } }
fn f493() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::convert::From<truckway_core::ModelError> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_generate::Error>() }
fn f494(it: truckway_generate::File) { if let truckway_generate::File::Network {  } = it { } }
fn f495(it: truckway_generate::File) { if let truckway_generate::File::Demand {  } = it { } }
fn f496(it: truckway_generate::File) { if let truckway_generate::File::Nodes {  } = it { } }
fn f497(it: truckway_generate::File) { if let truckway_generate::File::Tasks {  } = it { } }
fn f498() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_generate::File>() }
fn f499() { let _: &[truckway_generate::File] = truckway_generate::File::ALL; }
fn f500(_0: truckway_generate::File) { let _: &'static str = truckway_generate::File::name(_0); }
fn f501(it: truckway_generate::Instance) { if let truckway_generate::Instance { network: _0, demand: _1, tasks: _2, geometry: _3, zones: _4, .. } = it { let _: truckway_core::Network = _0; let _: truckway_core::Demand = _1; let _: std::vec::Vec<truckway_core::Task> = _2; let _: truckway_core::Geometry = _3; let _: usize = _4; } }
fn f502() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_generate::Instance>() }
fn f503(_0: &truckway_generate::Instance, _1: truckway_generate::File, _2: (impl std::io::Write)) { let _: std::io::Result<()> = truckway_generate::Instance::write(_0, _1, _2); }
fn f504(_0: &truckway_generate::Settings) { let _: std::result::Result<truckway_generate::Instance, truckway_generate::Error> = truckway_generate::generate(_0); }
fn f505(it: truckway_generate::Settings) { if let truckway_generate::Settings { nodes: _0, links: _1, od_pairs: _2, tasks: _3, seed: _4, zones: _5, lanes: _6, lane_capacity: _7, free_flow_time: _8, truck_time_factor: _9, trips: _10, max_load: _11, deadline_factor: _12, .. } = it { let _: usize = _0; let _: usize = _1; let _: usize = _2; let _: usize = _3; let _: u64 = _4; let _: std::option::Option<usize> = _5; let _: [u32; 2] = _6; let _: f64 = _7; let _: [f64; 2] = _8; let _: f64 = _9; let _: [f64; 2] = _10; let _: f64 = _11; let _: [f64; 2] = _12; } }
fn f506() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_generate::Settings>() }
fn f507(_0: usize, _1: usize, _2: usize, _3: usize) { let _: truckway_generate::Settings = truckway_generate::Settings::new(_0, _1, _2, _3); }
fn f508(_0: &truckway_generate::Settings) { let _: std::result::Result<(), truckway_generate::Error> = truckway_generate::Settings::check(_0); }
fn f509() { fn has<It: ?Sized + std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_kpaths::Scratch>() }
fn f510(it: truckway_kpaths::Error) { if let truckway_kpaths::Error::Unreachable {  } = it { } }
fn f511(it: truckway_kpaths::Error) { if let truckway_kpaths::Error::DeadlineMissed { quickest: _0, deadline: _1, .. } = it { let _: truckway_core::Route = _0; let _: f64 = _1; } }
fn f512(it: truckway_kpaths::Error) { if let truckway_kpaths::Error::InvalidDeadline { 0: _0 } = it { let _: f64 = _0; } }
fn f513(it: truckway_kpaths::Error) { if let truckway_kpaths::Error::InvalidTime { link: _0, time: _1, .. } = it { let _: truckway_core::LinkId = _0; let _: f64 = _1; } }
fn f514(it: truckway_kpaths::Error) { if let truckway_kpaths::Error::TimeCount { found: _0, expected: _1, .. } = it { let _: usize = _0; let _: usize = _1; } }
fn f515(it: truckway_kpaths::Error) { if let truckway_kpaths::Error::Model { 0: _0 } = it { let _: truckway_core::ModelError = _0; } }
fn f516() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::convert::From<truckway_core::ModelError> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_kpaths::Error>() }
fn f517() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_kpaths::Router>() }
fn f518(_0: &truckway_core::Network, _1: &[f64], _2: &truckway_core::Task) { let _: std::result::Result<truckway_kpaths::Router, truckway_kpaths::Error> = truckway_kpaths::Router::new(_0, _1, _2); }
fn f519(_0: &truckway_kpaths::Router) { let _: truckway_core::Route = truckway_kpaths::Router::quickest(_0); }
fn f520(_0: &truckway_kpaths::Router) { let _: truckway_kpaths::Routes<'_> = truckway_kpaths::Router::routes(_0); }
fn f521(_0: &truckway_kpaths::Router, _1: &[f64], _2: &mut truckway_kpaths::Scratch) { let _: std::option::Option<truckway_core::Route> = truckway_kpaths::Router::cheapest(_0, _1, _2); }
fn f522(_0: &truckway_kpaths::Router, _1: (impl std::ops::FnMut(truckway_core::LinkId) -> f64), _2: &mut truckway_kpaths::Scratch) { let _: std::option::Option<truckway_core::Route> = truckway_kpaths::Router::cheapest_by(_0, _1, _2); }
fn f523(_0: &truckway_kpaths::Router) { let _: &[truckway_core::LinkId] = truckway_kpaths::Router::usable_links(_0); }
fn f524(_0: &truckway_kpaths::Router) { let _: std::vec::Vec<truckway_core::LinkId> = truckway_kpaths::Router::required_links(_0); }
fn f525() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_kpaths::Routes<'static>>() }
fn f526() { fn has<It: ?Sized + std::iter::FusedIterator + std::iter::Iterator>() {} has::<truckway_kpaths::Routes<'static>>() }
fn f527() { fn has<It: ?Sized + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::output::Batch<'static>>() }
fn f528(_0: &mut truckway_netio::output::Batch<'_>, _1: &str, _2: (impl std::ops::FnOnce(&mut (dyn std::io::Write)) -> std::io::Result<()>)) { let _: std::result::Result<(), truckway_netio::output::WriteError> = truckway_netio::output::Batch::add(_0, _1, _2); }
fn f529(_0: &mut truckway_netio::output::Batch<'_>, _1: &str, _2: &(impl serde::Serialize)) { let _: std::result::Result<(), truckway_netio::output::WriteError> = truckway_netio::output::Batch::add_json(_0, _1, _2); }
fn f530(_0: truckway_netio::output::Batch<'_>) { let _: std::result::Result<std::vec::Vec<std::path::PathBuf>, truckway_netio::output::WriteError> = truckway_netio::output::Batch::commit(_0); }
fn f531() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::output::Folder>() }
fn f532(_0: &std::path::Path, _1: &[&str], _2: &[std::path::PathBuf]) { let _: std::result::Result<truckway_netio::output::Folder, truckway_netio::output::WriteError> = truckway_netio::output::Folder::prepare(_0, _1, _2); }
fn f533(_0: &truckway_netio::output::Folder, _1: &str) { let _: std::path::PathBuf = truckway_netio::output::Folder::path_of(_0, _1); }
fn f534(_0: &truckway_netio::output::Folder, _1: &str) { let _: bool = truckway_netio::output::Folder::holds_result(_0, _1); }
fn f535(_0: &truckway_netio::output::Folder) { let _: truckway_netio::output::Batch<'_> = truckway_netio::output::Folder::batch(_0); }
fn f536(it: truckway_netio::output::WriteError) { if let truckway_netio::output::WriteError::WouldOverwriteInput { 0: _0 } = it { let _: std::path::PathBuf = _0; } }
fn f537(it: truckway_netio::output::WriteError) { if let truckway_netio::output::WriteError::Io { path: _0, source: _1, .. } = it { let _: std::path::PathBuf = _0; let _: std::io::Error = _1; } }
fn f538() { fn has<It: ?Sized + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin>() {} has::<truckway_netio::output::WriteError>() }
fn f539(_0: &truckway_netio::output::WriteError) { let _: bool = truckway_netio::output::WriteError::is_machine_failure(_0); }
fn f540(_0: (impl std::io::Write), _1: &truckway_netio::output::Table, _2: &truckway_core::Network, _3: &truckway_core::Geometry, _4: (impl std::ops::Fn(usize) -> std::vec::Vec<truckway_core::LinkId>)) { let _: std::io::Result<()> = truckway_netio::output::write_geojson(_0, _1, _2, _3, _4); }
fn f541(it: truckway_netio::output::Checksum) { if let truckway_netio::output::Checksum { file: _0, sha256: _1, .. } = it { let _: std::string::String = _0; let _: std::string::String = _1; } }
fn f542() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::output::Checksum>() }
fn f543(_0: std::string::String, _1: std::string::String) { let _: truckway_netio::output::Checksum = truckway_netio::output::Checksum::new(_0, _1); }
fn f544(it: truckway_netio::output::SavedDesign) { if let truckway_netio::output::SavedDesign { command: _0, total_travel_time: _1, evaluations: _2, reserved_links: _3, routes: _4, settings: _5, inputs: _6, .. } = it { let _: std::string::String = _0; let _: std::option::Option<f64> = _1; let _: usize = _2; let _: std::vec::Vec<std::string::String> = _3; let _: std::vec::Vec<truckway_netio::output::SavedRoute> = _4; let _: serde_json::Map<std::string::String, serde_json::Value> = _5; let _: std::vec::Vec<truckway_netio::output::Checksum> = _6; } }
fn f545() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::output::SavedDesign>() }
fn f546(_0: serde_json::Map<std::string::String, serde_json::Value>, _1: std::vec::Vec<truckway_netio::output::Checksum>) { let _: truckway_netio::output::SavedDesign = truckway_netio::output::SavedDesign::new(_0, _1); }
fn f547(_0: &truckway_netio::Source) { let _: std::result::Result<(truckway_netio::output::SavedDesign,truckway_netio::output::Checksum,), truckway_netio::ReadError> = truckway_netio::output::SavedDesign::read(_0); }
fn f548(it: truckway_netio::output::SavedRoute) { if let truckway_netio::output::SavedRoute { task: _0, links: _1, .. } = it { let _: std::string::String = _0; let _: std::option::Option<std::vec::Vec<std::string::String>> = _1; } }
fn f549() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::output::SavedRoute>() }
fn f550(_0: std::string::String, _1: std::vec::Vec<std::string::String>) { let _: truckway_netio::output::SavedRoute = truckway_netio::output::SavedRoute::new(_0, _1); }
fn f551() { let _: u64 = truckway_netio::output::FORMAT_VERSION; }
fn f552(it: truckway_netio::output::Column) { if let truckway_netio::output::Column::Text { 0: _0 } = it { let _: std::vec::Vec<std::string::String> = _0; } }
fn f553(it: truckway_netio::output::Column) { if let truckway_netio::output::Column::Number { 0: _0 } = it { let _: std::vec::Vec<std::option::Option<f64>> = _0; } }
fn f554(it: truckway_netio::output::Column) { if let truckway_netio::output::Column::Count { 0: _0 } = it { let _: std::vec::Vec<std::option::Option<u64>> = _0; } }
fn f555(it: truckway_netio::output::Column) { if let truckway_netio::output::Column::Flag { 0: _0 } = it { let _: std::vec::Vec<bool> = _0; } }
fn f556() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::output::Column>() }
fn f557() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::output::Table>() }
fn f558(_0: &truckway_netio::output::Table) { let _: &[(&'static str,truckway_netio::output::Column,)] = truckway_netio::output::Table::columns(_0); }
fn f559(_0: &truckway_netio::output::Table) { let _: usize = truckway_netio::output::Table::row_count(_0); }
fn f560(_0: &mut truckway_netio::output::Table, _1: &'static str, _2: (impl std::iter::Iterator<Item = (impl std::convert::Into<std::string::String>)>)) { truckway_netio::output::Table::text(_0, _1, _2); }
fn f561(_0: &mut truckway_netio::output::Table, _1: &'static str, _2: (impl std::iter::Iterator<Item = (impl std::convert::Into<std::option::Option<f64>>)>)) { truckway_netio::output::Table::numbers(_0, _1, _2); }
fn f562(_0: &mut truckway_netio::output::Table, _1: &'static str, _2: (impl std::iter::Iterator<Item = (impl std::convert::Into<std::option::Option<usize>>)>)) { truckway_netio::output::Table::counts(_0, _1, _2); }
fn f563(_0: &mut truckway_netio::output::Table, _1: &'static str, _2: (impl std::iter::Iterator<Item = bool>)) { truckway_netio::output::Table::flags(_0, _1, _2); }
fn f564(_0: &mut truckway_netio::output::Table, _1: truckway_netio::output::Table) { truckway_netio::output::Table::append(_0, _1); }
fn f565(_0: &truckway_netio::output::Table, _1: (impl std::io::Write)) { let _: std::io::Result<()> = truckway_netio::output::Table::write_csv(_0, _1); }
fn f566(_0: &truckway_netio::output::Table, _1: (impl std::io::Write)) { let _: std::io::Result<()> = truckway_netio::output::Table::write_csv_rows(_0, _1); }
fn f567() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::study_file::StudyFile>() }
fn f568(_0: &truckway_netio::Source) { let _: std::result::Result<truckway_netio::study_file::StudyFile, truckway_netio::ReadError> = truckway_netio::study_file::StudyFile::read(_0); }
fn f569(_0: &truckway_netio::study_file::StudyFile) { fn has<'a>(_: impl std::iter::Iterator<Item = (&'a str,&'a serde_json::Value,)>) {} has(truckway_netio::study_file::StudyFile::entries(_0)) }
fn f570(_0: &truckway_netio::study_file::StudyFile, _1: &[std::string::String], _2: truckway_netio::Problem) { let _: truckway_netio::Problem = truckway_netio::study_file::StudyFile::place(_0, _1, _2); }
fn f571(_0: &str, _1: &[&str]) { let _: truckway_netio::Problem = truckway_netio::study_file::unknown_key(_0, _1); }
fn f572(it: truckway_netio::Description) { if let truckway_netio::Description { nodes: _0, links: _1, reservable_links: _2, existing_links: _3, shared_links: _4, closed_links: _5, total_length: _6, units: _7, coordinates: _8, zones: _9, od_pairs: _10, trips: _11, tasks: _12, .. } = it { let _: usize = _0; let _: usize = _1; let _: usize = _2; let _: usize = _3; let _: usize = _4; let _: usize = _5; let _: f64 = _6; let _: truckway_netio::Units = _7; let _: std::option::Option<truckway_netio::Coordinates> = _8; let _: usize = _9; let _: usize = _10; let _: std::option::Option<truckway_netio::TripAccount> = _11; let _: usize = _12; } }
fn f573() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::Description>() }
fn f574(_0: &truckway_netio::Inputs) { let _: truckway_netio::Problems = truckway_netio::check_network(_0); }
fn f575(_0: &truckway_netio::Inputs) { let _: truckway_netio::Description = truckway_netio::describe(_0); }
fn f576(it: truckway_netio::CapacityPer) { if let truckway_netio::CapacityPer::Link {  } = it { } }
fn f577(it: truckway_netio::CapacityPer) { if let truckway_netio::CapacityPer::Lane {  } = it { } }
fn f578() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr>() {} has::<truckway_netio::CapacityPer>() }
fn f579() { let _: &[&str] = truckway_netio::CapacityPer::NAMES; }
fn f580(_0: truckway_netio::CapacityPer) { let _: &'static str = truckway_netio::CapacityPer::name(_0); }
fn f581(it: truckway_netio::Coordinates) { if let truckway_netio::Coordinates::Geographic {  } = it { } }
fn f582(it: truckway_netio::Coordinates) { if let truckway_netio::Coordinates::Projected {  } = it { } }
fn f583() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr>() {} has::<truckway_netio::Coordinates>() }
fn f584() { let _: &[&str] = truckway_netio::Coordinates::NAMES; }
fn f585(_0: truckway_netio::Coordinates) { let _: &'static str = truckway_netio::Coordinates::name(_0); }
fn f586(it: truckway_netio::DecimalMark) { if let truckway_netio::DecimalMark::Point {  } = it { } }
fn f587(it: truckway_netio::DecimalMark) { if let truckway_netio::DecimalMark::Comma {  } = it { } }
fn f588() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr>() {} has::<truckway_netio::DecimalMark>() }
fn f589() { let _: &[&str] = truckway_netio::DecimalMark::NAMES; }
fn f590(_0: truckway_netio::DecimalMark) { let _: &'static str = truckway_netio::DecimalMark::name(_0); }
fn f591(it: truckway_netio::DemandKeys) { if let truckway_netio::DemandKeys::Zone {  } = it { } }
fn f592(it: truckway_netio::DemandKeys) { if let truckway_netio::DemandKeys::Node {  } = it { } }
fn f593() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr>() {} has::<truckway_netio::DemandKeys>() }
fn f594() { let _: &[&str] = truckway_netio::DemandKeys::NAMES; }
fn f595(_0: truckway_netio::DemandKeys) { let _: &'static str = truckway_netio::DemandKeys::name(_0); }
fn f596(it: truckway_netio::LengthUnit) { if let truckway_netio::LengthUnit::Meter {  } = it { } }
fn f597(it: truckway_netio::LengthUnit) { if let truckway_netio::LengthUnit::Kilometer {  } = it { } }
fn f598(it: truckway_netio::LengthUnit) { if let truckway_netio::LengthUnit::Foot {  } = it { } }
fn f599(it: truckway_netio::LengthUnit) { if let truckway_netio::LengthUnit::Mile {  } = it { } }
fn f600() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr>() {} has::<truckway_netio::LengthUnit>() }
fn f601() { let _: &[&str] = truckway_netio::LengthUnit::NAMES; }
fn f602(_0: truckway_netio::LengthUnit) { let _: &'static str = truckway_netio::LengthUnit::name(_0); }
fn f603(_0: truckway_netio::LengthUnit) { let _: f64 = truckway_netio::LengthUnit::meters(_0); }
fn f604(it: truckway_netio::SingleLane) { if let truckway_netio::SingleLane::Closed {  } = it { } }
fn f605(it: truckway_netio::SingleLane) { if let truckway_netio::SingleLane::Shared {  } = it { } }
fn f606() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr>() {} has::<truckway_netio::SingleLane>() }
fn f607() { let _: &[&str] = truckway_netio::SingleLane::NAMES; }
fn f608(_0: truckway_netio::SingleLane) { let _: &'static str = truckway_netio::SingleLane::name(_0); }
fn f609(it: truckway_netio::SpeedUnit) { if let truckway_netio::SpeedUnit::KilometersPerHour {  } = it { } }
fn f610(it: truckway_netio::SpeedUnit) { if let truckway_netio::SpeedUnit::MilesPerHour {  } = it { } }
fn f611(it: truckway_netio::SpeedUnit) { if let truckway_netio::SpeedUnit::MetersPerSecond {  } = it { } }
fn f612() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr>() {} has::<truckway_netio::SpeedUnit>() }
fn f613() { let _: &[&str] = truckway_netio::SpeedUnit::NAMES; }
fn f614(_0: truckway_netio::SpeedUnit) { let _: &'static str = truckway_netio::SpeedUnit::name(_0); }
fn f615(it: truckway_netio::TimeUnit) { if let truckway_netio::TimeUnit::Second {  } = it { } }
fn f616(it: truckway_netio::TimeUnit) { if let truckway_netio::TimeUnit::Minute {  } = it { } }
fn f617(it: truckway_netio::TimeUnit) { if let truckway_netio::TimeUnit::Hour {  } = it { } }
fn f618() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr>() {} has::<truckway_netio::TimeUnit>() }
fn f619() { let _: &[&str] = truckway_netio::TimeUnit::NAMES; }
fn f620(_0: truckway_netio::TimeUnit) { let _: &'static str = truckway_netio::TimeUnit::name(_0); }
fn f621(_0: truckway_netio::TimeUnit) { let _: f64 = truckway_netio::TimeUnit::seconds(_0); }
fn f622() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::UnknownChoice>() }
fn f623(it: truckway_netio::LinkFlow) { if let truckway_netio::LinkFlow { flow: _0, cost: _1, .. } = it { let _: f64 = _0; let _: std::option::Option<f64> = _1; } }
fn f624() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::LinkFlow>() }
fn f625(_0: &truckway_netio::Source, _1: &truckway_core::Network) { let _: std::result::Result<std::vec::Vec<truckway_netio::LinkFlow>, truckway_netio::ReadError> = truckway_netio::read_flows(_0, _1); }
fn f626(_0: &str) { let _: std::borrow::Cow<'_, str> = truckway_netio::escape_formula(_0); }
fn f627(_0: &str) { let _: &str = truckway_netio::unescape_formula(_0); }
fn f628<'a>(_0: &truckway_core::Network, _1: (impl std::iter::IntoIterator<Item = &'a str>)) { let _: std::vec::Vec<std::option::Option<truckway_core::LinkId>> = truckway_netio::find_links(_0, _1); }
fn f629(it: truckway_netio::InputFile) { if let truckway_netio::InputFile { name: _0, path: _1, size: _2, sha256: _3, .. } = it { let _: std::string::String = _0; let _: std::option::Option<std::path::PathBuf> = _1; let _: u64 = _2; let _: std::option::Option<std::string::String> = _3; } }
fn f630() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::InputFile>() }
fn f631(it: truckway_netio::Inputs) { if let truckway_netio::Inputs { network: _0, demand: _1, trips: _2, tasks: _3, geometry: _4, street_names: _5, units: _6, files: _7, problems: _8, .. } = it { let _: truckway_core::Network = _0; let _: truckway_core::Demand = _1; let _: std::option::Option<truckway_netio::TripAccount> = _2; let _: std::vec::Vec<truckway_core::Task> = _3; let _: std::option::Option<truckway_core::Geometry> = _4; let _: std::vec::Vec<std::string::String> = _5; let _: truckway_netio::Units = _6; let _: std::vec::Vec<truckway_netio::InputFile> = _7; let _: truckway_netio::Problems = _8; } }
fn f632() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::Inputs>() }
fn f633(it: truckway_netio::TripAccount) { if let truckway_netio::TripAccount { read: _0, multiplier: _1, loaded: _2, intrazonal: _3, summed_entries: _4, .. } = it { let _: f64 = _0; let _: f64 = _1; let _: f64 = _2; let _: f64 = _3; let _: usize = _4; } }
fn f634() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::TripAccount>() }
fn f635(it: truckway_netio::Units) { if let truckway_netio::Units { time: _0, length: _1, .. } = it { let _: std::option::Option<truckway_netio::TimeUnit> = _0; let _: std::option::Option<truckway_netio::LengthUnit> = _1; } }
fn f636() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::Units>() }
fn f637(_0: &truckway_netio::Sources, _1: &truckway_netio::ReadOptions) { let _: std::result::Result<truckway_netio::Inputs, truckway_netio::ReadError> = truckway_netio::read_inputs(_0, _1); }
fn f638(it: truckway_netio::LinkDefaults) { if let truckway_netio::LinkDefaults { capacity: _0, free_speed: _1, alpha: _2, beta: _3, .. } = it { let _: std::option::Option<f64> = _0; let _: std::option::Option<f64> = _1; let _: std::option::Option<f64> = _2; let _: std::option::Option<f64> = _3; } }
fn f639() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::LinkDefaults>() }
fn f640<T>(it: truckway_netio::PerTable<T>) { if let truckway_netio::PerTable { links: _0, nodes: _1, link_attributes: _2, demand: _3, tasks: _4, .. } = it { let _: T = _0; let _: T = _1; let _: T = _2; let _: T = _3; let _: T = _4; } }
fn f641() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::PerTable<String>>() }
fn f642(it: truckway_netio::ReadOptions) { if let truckway_netio::ReadOptions { lanes: _0, lane_capacity: _1, truck_time_factor: _2, single_lane: _3, closed_links: _4, shared_links: _5, existing_links: _6, first_thru_node: _7, capacity_per: _8, length_unit: _9, speed_unit: _10, time_unit: _11, coordinates: _12, demand_keys: _13, demand_multiplier: _14, matrix: _15, lookup: _16, encoding: _17, decimal_mark: _18, sheets: _19, columns: _20, defaults: _21, .. } = it { let _: std::option::Option<u32> = _0; let _: std::option::Option<f64> = _1; let _: std::option::Option<f64> = _2; let _: truckway_netio::SingleLane = _3; let _: std::vec::Vec<std::string::String> = _4; let _: std::vec::Vec<std::string::String> = _5; let _: std::vec::Vec<std::string::String> = _6; let _: std::option::Option<u64> = _7; let _: std::option::Option<truckway_netio::CapacityPer> = _8; let _: std::option::Option<truckway_netio::LengthUnit> = _9; let _: std::option::Option<truckway_netio::SpeedUnit> = _10; let _: std::option::Option<truckway_netio::TimeUnit> = _11; let _: std::option::Option<truckway_netio::Coordinates> = _12; let _: std::option::Option<truckway_netio::DemandKeys> = _13; let _: std::option::Option<f64> = _14; let _: std::option::Option<std::string::String> = _15; let _: std::option::Option<std::string::String> = _16; let _: std::option::Option<std::string::String> = _17; let _: std::option::Option<truckway_netio::DecimalMark> = _18; let _: truckway_netio::PerTable<std::option::Option<std::string::String>> = _19; let _: truckway_netio::PerTable<std::collections::BTreeMap<std::string::String, std::string::String>> = _20; let _: truckway_netio::LinkDefaults = _21; } }
fn f643() { fn has<It: ?Sized + serde::Deserialize<'static> + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::ReadOptions>() }
fn f644(it: truckway_netio::Occurrence) { if let truckway_netio::Occurrence { line: _0, cause: _1, .. } = it { let _: std::option::Option<usize> = _0; let _: std::string::String = _1; } }
fn f645() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::Occurrence>() }
fn f646(it: truckway_netio::Problem) { if let truckway_netio::Problem { severity: _0, kind: _1, file: _2, line: _3, column: _4, cause: _5, remedy: _6, count: _7, others: _8, .. } = it { let _: truckway_netio::Severity = _0; let _: truckway_netio::ProblemKind = _1; let _: std::option::Option<std::string::String> = _2; let _: std::option::Option<usize> = _3; let _: std::option::Option<std::string::String> = _4; let _: std::string::String = _5; let _: std::option::Option<std::string::String> = _6; let _: usize = _7; let _: std::vec::Vec<truckway_netio::Occurrence> = _8; } }
fn f647() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::Problem>() }
fn f648() { fn has<It: ?Sized + std::convert::From<truckway_netio::Problem>>() {} has::<truckway_netio::ReadError>() }
fn f649() { fn has<It: ?Sized + std::iter::Extend<truckway_netio::Problem>>() {} has::<truckway_netio::Problems>() }
fn f650() { fn has<It: ?Sized + std::convert::From<truckway_netio::Problem>>() {} has::<std::result::Result<String, std::boxed::Box<truckway_netio::Problem>>>() }
fn f651(_0: truckway_netio::Severity, _1: truckway_netio::ProblemKind, _2: (impl std::convert::Into<std::string::String>)) { let _: truckway_netio::Problem = truckway_netio::Problem::new(_0, _1, _2); }
fn f652(_0: truckway_netio::Problem, _1: (impl std::convert::Into<std::string::String>)) { let _: truckway_netio::Problem = truckway_netio::Problem::with_remedy(_0, _1); }
fn f653(_0: truckway_netio::Problem, _1: &str) { let _: truckway_netio::Problem = truckway_netio::Problem::in_file(_0, _1); }
fn f654(_0: truckway_netio::Problem, _1: &str, _2: usize) { let _: truckway_netio::Problem = truckway_netio::Problem::at(_0, _1, _2); }
fn f655(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Setting {  } = it { } }
fn f656(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Unreadable {  } = it { } }
fn f657(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::TooLarge {  } = it { } }
fn f658(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::WrongFile {  } = it { } }
fn f659(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Encoding {  } = it { } }
fn f660(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Syntax {  } = it { } }
fn f661(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Column {  } = it { } }
fn f662(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Ambiguous {  } = it { } }
fn f663(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::MissingValue {  } = it { } }
fn f664(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::InvalidValue {  } = it { } }
fn f665(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::DuplicateId {  } = it { } }
fn f666(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::UnknownId {  } = it { } }
fn f667(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::CountMismatch {  } = it { } }
fn f668(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::LeftOut {  } = it { } }
fn f669(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Units {  } = it { } }
fn f670(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Lanes {  } = it { } }
fn f671(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Trucks {  } = it { } }
fn f672(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Zones {  } = it { } }
fn f673(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Coordinates {  } = it { } }
fn f674(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Default {  } = it { } }
fn f675(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::UnreachablePair {  } = it { } }
fn f676(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Island {  } = it { } }
fn f677(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::UnconnectedZone {  } = it { } }
fn f678(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Implausible {  } = it { } }
fn f679(it: truckway_netio::ProblemKind) { if let truckway_netio::ProblemKind::Deadline {  } = it { } }
fn f680() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::ProblemKind>() }
fn f681() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::iter::Extend<truckway_netio::Problem> + std::iter::IntoIterator + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::Problems>() }
fn f682(_0: &mut truckway_netio::Problems, _1: truckway_netio::Problem) { truckway_netio::Problems::push(_0, _1); }
fn f683(_0: &truckway_netio::Problems) { let _: std::slice::Iter<'_, truckway_netio::Problem> = truckway_netio::Problems::iter(_0); }
fn f684(_0: &truckway_netio::Problems, _1: truckway_netio::Severity) { fn has<'a>(_: impl std::iter::Iterator<Item = &'a truckway_netio::Problem>) {} has(truckway_netio::Problems::of(_0, _1)) }
fn f685(_0: &truckway_netio::Problems) { let _: bool = truckway_netio::Problems::has_errors(_0); }
fn f686(it: truckway_netio::ReadError) { if let truckway_netio::ReadError { problems: _0, .. } = it { let _: truckway_netio::Problems = _0; } }
fn f687() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::convert::From<truckway_netio::Problem> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::ReadError>() }
fn f688(it: truckway_netio::Severity) { if let truckway_netio::Severity::Error {  } = it { } }
fn f689(it: truckway_netio::Severity) { if let truckway_netio::Severity::Warning {  } = it { } }
fn f690(it: truckway_netio::Severity) { if let truckway_netio::Severity::Note {  } = it { } }
fn f691(it: truckway_netio::Severity) { if let truckway_netio::Severity::Assumption {  } = it { } }
fn f692() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::Severity>() }
fn f693(it: truckway_netio::Source) { if let truckway_netio::Source::Path { 0: _0 } = it { let _: std::path::PathBuf = _0; } }
fn f694(it: truckway_netio::Source) { if let truckway_netio::Source::Bytes { name: _0, bytes: _1 } = it { let _: std::string::String = _0; let _: std::sync::Arc<[u8]> = _1; } }
fn f695(it: truckway_netio::Source) { if let truckway_netio::Source::Folder { name: _0, files: _1 } = it { let _: std::string::String = _0; let _: std::vec::Vec<truckway_netio::Source> = _1; } }
fn f696() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::convert::From<String> + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::Source>() }
fn f697(_0: (impl std::convert::Into<std::string::String>), _1: (impl std::convert::AsRef<[u8]>)) { let _: truckway_netio::Source = truckway_netio::Source::bytes(_0, _1); }
fn f698(_0: (impl std::convert::Into<std::string::String>), _1: (impl std::iter::IntoIterator<Item = truckway_netio::Source>)) { let _: truckway_netio::Source = truckway_netio::Source::folder(_0, _1); }
fn f699(_0: &truckway_netio::Source) { let _: std::string::String = truckway_netio::Source::name(_0); }
fn f700(_0: &truckway_netio::Source, _1: &str) { let _: std::option::Option<truckway_netio::Source> = truckway_netio::Source::table(_0, _1); }
fn f701(_0: &truckway_netio::Source) { let _: std::result::Result<truckway_netio::Source, truckway_netio::ReadError> = truckway_netio::Source::in_memory(_0); }
fn f702(it: truckway_netio::Sources) { if let truckway_netio::Sources { network: _0, nodes: _1, link_attributes: _2, demand: _3, tasks: _4, checksums: _5, .. } = it { let _: truckway_netio::Source = _0; let _: std::option::Option<truckway_netio::Source> = _1; let _: std::option::Option<truckway_netio::Source> = _2; let _: std::option::Option<truckway_netio::Source> = _3; let _: std::option::Option<truckway_netio::Source> = _4; let _: bool = _5; } }
fn f703() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_netio::Sources>() }
fn f704(_0: (impl std::convert::Into<truckway_netio::Source>)) { let _: truckway_netio::Sources = truckway_netio::Sources::new(_0); }
fn f705(_0: truckway_netio::Sources, _1: (impl std::convert::Into<truckway_netio::Source>)) { let _: truckway_netio::Sources = truckway_netio::Sources::with_nodes(_0, _1); }
fn f706(_0: truckway_netio::Sources, _1: (impl std::convert::Into<truckway_netio::Source>)) { let _: truckway_netio::Sources = truckway_netio::Sources::with_link_attributes(_0, _1); }
fn f707(_0: truckway_netio::Sources, _1: (impl std::convert::Into<truckway_netio::Source>)) { let _: truckway_netio::Sources = truckway_netio::Sources::with_demand(_0, _1); }
fn f708(_0: truckway_netio::Sources, _1: (impl std::convert::Into<truckway_netio::Source>)) { let _: truckway_netio::Sources = truckway_netio::Sources::with_tasks(_0, _1); }
fn f709(it: truckway_report::Error) { if let truckway_report::Error::LengthMismatch { what: _0, found: _1, expected: _2, .. } = it { let _: &'static str = _0; let _: usize = _1; let _: usize = _2; } }
fn f710(it: truckway_report::Error) { if let truckway_report::Error::Inconsistent { 0: _0 } = it { let _: &'static str = _0; } }
fn f711(it: truckway_report::Error) { if let truckway_report::Error::Template { 0: _0 } = it { let _: std::string::String = _0; } }
fn f712() { fn has<It: ?Sized + std::convert::From<minijinja::Error> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_report::Error>() }
fn f713(it: truckway_report::About) { if let truckway_report::About { title: _0, time_unit: _1, length_unit: _2, settings: _3, assumptions: _4, warnings: _5, checksums: _6, .. } = it { let _: std::string::String = _0; let _: std::option::Option<std::string::String> = _1; let _: std::option::Option<std::string::String> = _2; let _: std::vec::Vec<(std::string::String,std::string::String,)> = _3; let _: std::vec::Vec<std::string::String> = _4; let _: std::vec::Vec<std::string::String> = _5; let _: std::vec::Vec<(std::string::String,std::string::String,)> = _6; } }
fn f714() { fn has<It: ?Sized + std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_report::About>() }
fn f715<'a>(it: truckway_report::Lanes<'a>) { if let truckway_report::Lanes { reserved_links: _0, baseline_total_travel_time: _1, tasks: _2, routes: _3, search: _4, .. } = it { let _: &'a truckway_core::LinkSet = _0; let _: f64 = _1; let _: &'a [truckway_core::Task] = _2; let _: &'a [std::option::Option<truckway_core::Route>] = _3; let _: std::option::Option<truckway_report::Search> = _4; } }
fn f716() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_report::Lanes<'static>>() }
fn f717<'a>(_0: &'a truckway_core::LinkSet, _1: f64) { let _: truckway_report::Lanes<'a> = truckway_report::Lanes::new(_0, _1); }
fn f718<'a>(it: truckway_report::Period<'a>) { if let truckway_report::Period { name: _0, weight: _1, demand: _2, traffic: _3, baseline: _4, relative_gaps: _5, .. } = it { let _: std::string::String = _0; let _: f64 = _1; let _: &'a truckway_core::Demand = _2; let _: truckway_report::Traffic<'a> = _3; let _: std::option::Option<truckway_report::Traffic<'a>> = _4; let _: std::vec::Vec<f64> = _5; } }
fn f719() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_report::Period<'static>>() }
fn f720<'a>(_0: (impl std::convert::Into<std::string::String>), _1: &'a truckway_core::Demand, _2: truckway_report::Traffic<'a>) { let _: truckway_report::Period<'a> = truckway_report::Period::new(_0, _1, _2); }
fn f721<'a>(it: truckway_report::Run<'a>) { if let truckway_report::Run { network: _0, geometry: _1, street_names: _2, periods: _3, total_travel_time: _4, status: _5, relative_gap: _6, system_optimum: _7, lanes: _8, about: _9, .. } = it { let _: &'a truckway_core::Network = _0; let _: std::option::Option<&'a truckway_core::Geometry> = _1; let _: &'a [std::string::String] = _2; let _: std::vec::Vec<truckway_report::Period<'a>> = _3; let _: f64 = _4; let _: std::string::String = _5; let _: f64 = _6; let _: bool = _7; let _: std::option::Option<truckway_report::Lanes<'a>> = _8; let _: truckway_report::About = _9; } }
fn f722() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_report::Run<'static>>() }
fn f723<'a>(_0: &'a truckway_core::Network, _1: std::vec::Vec<truckway_report::Period<'a>>, _2: f64, _3: (impl std::convert::Into<std::string::String>), _4: f64) { let _: truckway_report::Run<'a> = truckway_report::Run::new(_0, _1, _2, _3, _4); }
fn f724(_0: &truckway_report::Run<'_>) { let _: std::result::Result<std::string::String, truckway_report::Error> = truckway_report::Run::html(_0); }
fn f725(it: truckway_report::Search) { if let truckway_report::Search { method: _0, optimal: _1, lower_bound: _2, evaluations: _3, shortest_total_travel_time: _4, frozen_flow_total_travel_time: _5, history: _6, .. } = it { let _: std::string::String = _0; let _: bool = _1; let _: std::option::Option<f64> = _2; let _: usize = _3; let _: std::option::Option<f64> = _4; let _: std::option::Option<f64> = _5; let _: std::vec::Vec<truckway_report::SearchStep> = _6; } }
fn f726() { fn has<It: ?Sized + std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_report::Search>() }
fn f727(it: truckway_report::SearchStep) { if let truckway_report::SearchStep { evaluations: _0, total_travel_time: _1, lower_bound: _2, .. } = it { let _: usize = _0; let _: f64 = _1; let _: std::option::Option<f64> = _2; } }
fn f728() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_report::SearchStep>() }
fn f729(_0: usize, _1: f64, _2: std::option::Option<f64>) { let _: truckway_report::SearchStep = truckway_report::SearchStep::new(_0, _1, _2); }
fn f730<'a>(it: truckway_report::Traffic<'a>) { if let truckway_report::Traffic { flows: _0, times: _1, od_costs: _2, .. } = it { let _: &'a [f64] = _0; let _: &'a [f64] = _1; let _: &'a [f64] = _2; } }
fn f731() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_report::Traffic<'static>>() }
fn f732<'a>(_0: &'a [f64], _1: &'a [f64], _2: &'a [f64]) { let _: truckway_report::Traffic<'a> = truckway_report::Traffic::new(_0, _1, _2); }
fn f733(it: truckway_report::Cost) { if let truckway_report::Cost { delay: _0, lanes: _1, length: _2, optimal: _3, .. } = it { let _: f64 = _0; let _: usize = _1; let _: f64 = _2; let _: bool = _3; } }
fn f734() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_report::Cost>() }
fn f735(_0: f64, _1: usize, _2: f64, _3: bool) { let _: truckway_report::Cost = truckway_report::Cost::new(_0, _1, _2, _3); }
fn f736(it: truckway_report::Tradeoff) { if let truckway_report::Tradeoff { deadlines: _0, dropped_tasks: _1, baseline_total_travel_time: _2, about: _3, .. } = it { let _: std::vec::Vec<(f64,std::option::Option<truckway_report::Cost>,)> = _0; let _: std::vec::Vec<(std::string::String,std::option::Option<truckway_report::Cost>,)> = _1; let _: f64 = _2; let _: truckway_report::About = _3; } }
fn f737() { fn has<It: ?Sized + std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_report::Tradeoff>() }
fn f738(_0: &truckway_report::Tradeoff) { let _: std::result::Result<std::string::String, truckway_report::Error> = truckway_report::Tradeoff::svg(_0); }
fn f739(_0: &truckway_report::Tradeoff) { let _: std::result::Result<std::string::String, truckway_report::Error> = truckway_report::Tradeoff::html(_0); }
fn f740(it: truckway_study::summary::Summary) { if let truckway_study::summary::Summary::Assign { 0: _0 } = it { let _: truckway_study::summary::Assignment = _0; } }
fn f741(it: truckway_study::summary::Summary) { if let truckway_study::summary::Summary::Design { 0: _0 } = it { let _: truckway_study::summary::Design = _0; } }
fn f742(it: truckway_study::summary::Summary) { if let truckway_study::summary::Summary::Evaluate { 0: _0 } = it { let _: truckway_study::summary::Evaluation = _0; } }
fn f743(it: truckway_study::summary::Summary) { if let truckway_study::summary::Summary::Paths { 0: _0 } = it { let _: truckway_study::summary::Paths = _0; } }
fn f744(it: truckway_study::summary::Summary) { if let truckway_study::summary::Summary::Check { 0: _0 } = it { let _: truckway_study::summary::Check = _0; } }
fn f745(it: truckway_study::summary::Summary) { if let truckway_study::summary::Summary::Tradeoff { 0: _0 } = it { let _: truckway_study::summary::Tradeoff = _0; } }
fn f746() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::Summary>() }
fn f747(it: truckway_study::summary::Assignment) { if let truckway_study::summary::Assignment { status: _0, algorithm: _1, system_optimum: _2, total_travel_time: _3, beckmann_objective: _4, relative_gap: _5, iterations: _6, periods: _7, .. } = it { let _: &'static str = _0; let _: std::string::String = _1; let _: bool = _2; let _: f64 = _3; let _: f64 = _4; let _: f64 = _5; let _: usize = _6; let _: std::vec::Vec<truckway_study::summary::Period> = _7; } }
fn f748() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::Assignment>() }
fn f749(it: truckway_study::summary::Design) { if let truckway_study::summary::Design { status: _0, method: _1, lower_bound: _2, evaluations: _3, shortest_total_travel_time: _4, frozen_flow_total_travel_time: _5, frozen_flow_exact: _6, lanes: _7, .. } = it { let _: &'static str = _0; let _: &'static str = _1; let _: f64 = _2; let _: usize = _3; let _: std::option::Option<f64> = _4; let _: std::option::Option<f64> = _5; let _: bool = _6; let _: truckway_study::summary::Lanes = _7; } }
fn f750() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::Design>() }
fn f751(it: truckway_study::summary::Evaluation) { if let truckway_study::summary::Evaluation { status: _0, beckmann_objective: _1, iterations: _2, lanes: _3, .. } = it { let _: &'static str = _0; let _: f64 = _1; let _: usize = _2; let _: truckway_study::summary::Lanes = _3; } }
fn f752() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::Evaluation>() }
fn f753(it: truckway_study::summary::Lanes) { if let truckway_study::summary::Lanes { total_travel_time: _0, baseline_total_travel_time: _1, delay: _2, delay_percent: _3, relative_gap: _4, reserved_links: _5, reserved_length: _6, routes: _7, periods: _8, .. } = it { let _: f64 = _0; let _: f64 = _1; let _: f64 = _2; let _: f64 = _3; let _: f64 = _4; let _: std::vec::Vec<std::string::String> = _5; let _: f64 = _6; let _: std::vec::Vec<truckway_study::summary::Route> = _7; let _: std::vec::Vec<truckway_study::summary::Period> = _8; } }
fn f754() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::Lanes>() }
fn f755(it: truckway_study::summary::Route) { if let truckway_study::summary::Route { task: _0, origin: _1, destination: _2, links: _3, nodes: _4, time: _5, deadline: _6, slack: _7, routes_listed: _8, truncated: _9, .. } = it { let _: std::string::String = _0; let _: std::string::String = _1; let _: std::string::String = _2; let _: std::option::Option<std::vec::Vec<std::string::String>> = _3; let _: std::option::Option<std::vec::Vec<std::string::String>> = _4; let _: std::option::Option<f64> = _5; let _: f64 = _6; let _: std::option::Option<f64> = _7; let _: std::option::Option<usize> = _8; let _: bool = _9; } }
fn f756() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::Route>() }
fn f757(it: truckway_study::summary::Period) { if let truckway_study::summary::Period { name: _0, weight: _1, total_travel_time: _2, baseline_total_travel_time: _3, relative_gap: _4, trips: _5, .. } = it { let _: std::string::String = _0; let _: f64 = _1; let _: f64 = _2; let _: std::option::Option<f64> = _3; let _: f64 = _4; let _: truckway_study::summary::Trips = _5; } }
fn f758() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::Period>() }
fn f759(it: truckway_study::summary::PeriodTrips) { if let truckway_study::summary::PeriodTrips { name: _0, weight: _1, trips: _2, .. } = it { let _: std::string::String = _0; let _: f64 = _1; let _: truckway_study::summary::Trips = _2; } }
fn f760() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::PeriodTrips>() }
fn f761(it: truckway_study::summary::Trips) { if let truckway_study::summary::Trips { read: _0, multiplier: _1, loaded: _2, intrazonal: _3, unreachable: _4, unreachable_pairs: _5, .. } = it { let _: f64 = _0; let _: f64 = _1; let _: f64 = _2; let _: f64 = _3; let _: f64 = _4; let _: usize = _5; } }
fn f762() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::Trips>() }
fn f763(it: truckway_study::summary::Paths) { if let truckway_study::summary::Paths { tasks: _0, .. } = it { let _: std::vec::Vec<truckway_study::summary::TaskPaths> = _0; } }
fn f764() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::Paths>() }
fn f765(it: truckway_study::summary::TaskPaths) { if let truckway_study::summary::TaskPaths { task: _0, origin: _1, destination: _2, deadline: _3, truncated: _4, paths: _5, .. } = it { let _: std::string::String = _0; let _: std::string::String = _1; let _: std::string::String = _2; let _: f64 = _3; let _: bool = _4; let _: std::vec::Vec<truckway_study::summary::Path> = _5; } }
fn f766() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::TaskPaths>() }
fn f767(it: truckway_study::summary::Path) { if let truckway_study::summary::Path { links: _0, time: _1, .. } = it { let _: std::vec::Vec<std::string::String> = _0; let _: f64 = _1; } }
fn f768() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::Path>() }
fn f769(it: truckway_study::summary::Check) { if let truckway_study::summary::Check { status: _0, network: _1, periods: _2, .. } = it { let _: &'static str = _0; let _: std::option::Option<truckway_netio::Description> = _1; let _: std::vec::Vec<truckway_study::summary::PeriodTrips> = _2; } }
fn f770() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::Check>() }
fn f771(it: truckway_study::summary::Tradeoff) { if let truckway_study::summary::Tradeoff { status: _0, method: _1, baseline_total_travel_time: _2, evaluations: _3, points: _4, periods: _5, .. } = it { let _: &'static str = _0; let _: &'static str = _1; let _: f64 = _2; let _: usize = _3; let _: std::vec::Vec<truckway_study::summary::Point> = _4; let _: std::vec::Vec<truckway_study::summary::PeriodTrips> = _5; } }
fn f772() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::Tradeoff>() }
fn f773(it: truckway_study::summary::Point) { if let truckway_study::summary::Point { deadline_factor: _0, dropped_task: _1, status: _2, total_travel_time: _3, delay: _4, delay_percent: _5, lower_bound: _6, reserved_links: _7, reserved_length: _8, infeasible_tasks: _9, .. } = it { let _: f64 = _0; let _: std::option::Option<std::string::String> = _1; let _: &'static str = _2; let _: std::option::Option<f64> = _3; let _: std::option::Option<f64> = _4; let _: std::option::Option<f64> = _5; let _: std::option::Option<f64> = _6; let _: std::option::Option<std::vec::Vec<std::string::String>> = _7; let _: std::option::Option<f64> = _8; let _: std::vec::Vec<std::string::String> = _9; } }
fn f774() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::summary::Point>() }
fn f775() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::convert::From<truckway_design::Error> + std::convert::From<truckway_netio::Problem> + std::convert::From<truckway_netio::ReadError> + std::convert::From<truckway_netio::output::WriteError> + std::convert::From<truckway_report::Error> + std::convert::From<truckway_ue::Error> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::Error>() }
fn f776(_0: &truckway_study::Error) { let _: truckway_study::ErrorKind = truckway_study::Error::kind(_0); }
fn f777(_0: &truckway_study::Error) { let _: &[truckway_netio::Problem] = truckway_study::Error::problems(_0); }
fn f778(it: truckway_study::ErrorKind) { if let truckway_study::ErrorKind::Machine {  } = it { } }
fn f779(it: truckway_study::ErrorKind) { if let truckway_study::ErrorKind::Input {  } = it { } }
fn f780(it: truckway_study::ErrorKind) { if let truckway_study::ErrorKind::Infeasible {  } = it { } }
fn f781(it: truckway_study::ErrorKind) { if let truckway_study::ErrorKind::Interrupted {  } = it { } }
fn f782() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::ErrorKind>() }
fn f783(_0: truckway_study::ErrorKind) { let _: u8 = truckway_study::ErrorKind::exit_code(_0); }
fn f784<'a>(it: truckway_study::Event<'a>) { if let truckway_study::Event::Problem { 0: _0 } = it { let _: &'a truckway_netio::Problem = _0; } }
fn f785<'a>(it: truckway_study::Event<'a>) { if let truckway_study::Event::Progress { 0: _0 } = it { let _: truckway_study::Progress = _0; } }
fn f786() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::Event<'static>>() }
fn f787(it: truckway_study::Progress) { if let truckway_study::Progress { stage: _0, fraction_done: _1, evaluations: _2, iterations: _3, relative_gap: _4, total_travel_time: _5, baseline_total_travel_time: _6, lower_bound: _7, .. } = it { let _: truckway_study::Stage = _0; let _: f64 = _1; let _: usize = _2; let _: usize = _3; let _: std::option::Option<f64> = _4; let _: std::option::Option<f64> = _5; let _: std::option::Option<f64> = _6; let _: std::option::Option<f64> = _7; } }
fn f788() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::Progress>() }
fn f789(it: truckway_study::Stage) { if let truckway_study::Stage::Read {  } = it { } }
fn f790(it: truckway_study::Stage) { if let truckway_study::Stage::Assign {  } = it { } }
fn f791(it: truckway_study::Stage) { if let truckway_study::Stage::Baseline {  } = it { } }
fn f792(it: truckway_study::Stage) { if let truckway_study::Stage::Search {  } = it { } }
fn f793(it: truckway_study::Stage) { if let truckway_study::Stage::Proof {  } = it { } }
fn f794(it: truckway_study::Stage) { if let truckway_study::Stage::FinalSolve {  } = it { } }
fn f795(it: truckway_study::Stage) { if let truckway_study::Stage::Write {  } = it { } }
fn f796() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::Stage>() }
fn f797(_0: truckway_study::Stage) { let _: &'static str = truckway_study::Stage::name(_0); }
fn f798() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin>() {} has::<truckway_study::Solver>() }
fn f799(_0: &truckway_study::Study, _1: (impl std::ops::FnMut(&truckway_study::Event<'_>) -> std::ops::ControlFlow<()> + std::marker::Send)) { let _: std::result::Result<truckway_study::Solver, truckway_study::Error> = truckway_study::Solver::new(_0, _1); }
fn f800(_0: &mut truckway_study::Solver, _1: &str, _2: (impl std::convert::Into<serde_json::Value>)) { let _: std::result::Result<(), truckway_study::Error> = truckway_study::Solver::set(_0, _1, _2); }
fn f801(_0: &mut truckway_study::Solver, _1: &[(std::string::String,f64,)]) { let _: std::result::Result<(), truckway_study::Error> = truckway_study::Solver::set_capacities(_0, _1); }
fn f802(_0: &mut truckway_study::Solver, _1: &[std::string::String]) { let _: std::result::Result<(), truckway_study::Error> = truckway_study::Solver::set_reserved_links(_0, _1); }
fn f803(_0: &mut truckway_study::Solver, _1: (impl std::ops::FnMut(&truckway_study::Event<'_>) -> std::ops::ControlFlow<()> + std::marker::Send)) { let _: std::result::Result<truckway_study::Outcome, truckway_study::Error> = truckway_study::Solver::solve(_0, _1); }
fn f804(_0: &truckway_study::Study, _1: (impl std::ops::FnMut(&truckway_study::Event<'_>) -> std::ops::ControlFlow<()> + std::marker::Send)) { let _: std::result::Result<truckway_study::Outcome, truckway_study::Error> = truckway_study::assign(_0, _1); }
fn f805(_0: &truckway_study::Study, _1: (impl std::ops::FnMut(&truckway_study::Event<'_>) -> std::ops::ControlFlow<()> + std::marker::Send)) { let _: std::result::Result<truckway_study::Outcome, truckway_study::Error> = truckway_study::check(_0, _1); }
fn f806() { let _: std::result::Result<truckway_study::Study, truckway_study::Error> = truckway_study::demo(); }
fn f807(_0: &truckway_study::Study, _1: (impl std::ops::FnMut(&truckway_study::Event<'_>) -> std::ops::ControlFlow<()> + std::marker::Send)) { let _: std::result::Result<truckway_study::Outcome, truckway_study::Error> = truckway_study::design(_0, _1); }
fn f808(_0: &truckway_study::Study, _1: (impl std::ops::FnMut(&truckway_study::Event<'_>) -> std::ops::ControlFlow<()> + std::marker::Send)) { let _: std::result::Result<truckway_study::Outcome, truckway_study::Error> = truckway_study::evaluate(_0, _1); }
fn f809(_0: &truckway_generate::Settings, _1: (impl std::convert::AsRef<std::path::Path>)) { let _: std::result::Result<std::vec::Vec<std::path::PathBuf>, truckway_study::Error> = truckway_study::generate(_0, _1); }
fn f810(_0: &truckway_study::Study, _1: (impl std::ops::FnMut(&truckway_study::Event<'_>) -> std::ops::ControlFlow<()> + std::marker::Send)) { let _: std::result::Result<truckway_study::Outcome, truckway_study::Error> = truckway_study::paths(_0, _1); }
fn f811(_0: &truckway_study::Study, _1: (impl std::ops::FnMut(&truckway_study::Event<'_>) -> std::ops::ControlFlow<()> + std::marker::Send)) { let _: std::result::Result<truckway_study::Outcome, truckway_study::Error> = truckway_study::tradeoff(_0, _1); }
fn f812(_0: (impl std::convert::AsRef<std::path::Path>)) { let _: std::result::Result<std::path::PathBuf, truckway_study::Error> = truckway_study::write_demo(_0); }
fn f813(it: truckway_study::Outcome) { if let truckway_study::Outcome { summary: _0, problems: _1, units: _2, seconds: _3, files: _4, .. } = it { let _: truckway_study::Summary = _0; let _: std::vec::Vec<truckway_netio::Problem> = _1; let _: truckway_netio::Units = _2; let _: f64 = _3; let _: std::vec::Vec<std::path::PathBuf> = _4; } }
fn f814() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::Outcome>() }
fn f815(_0: &truckway_study::Outcome) { let _: std::string::String = truckway_study::Outcome::title(_0); }
fn f816(_0: &truckway_study::Outcome) { let _: std::option::Option<&truckway_core::Network> = truckway_study::Outcome::network(_0); }
fn f817(_0: &truckway_study::Outcome) { let _: std::option::Option<truckway_study::ErrorKind> = truckway_study::Outcome::failure(_0); }
fn f818(_0: &truckway_study::Outcome) { let _: serde_json::Map<std::string::String, serde_json::Value> = truckway_study::Outcome::json(_0); }
fn f819(_0: &truckway_study::Outcome) { let _: serde_json::Map<std::string::String, serde_json::Value> = truckway_study::Outcome::record(_0); }
fn f820(_0: &truckway_study::Outcome) { let _: &'static [&'static str] = truckway_study::Outcome::table_names(_0); }
fn f821(_0: &truckway_study::Outcome, _1: &str) { let _: std::option::Option<truckway_netio::output::Table> = truckway_study::Outcome::table(_0, _1); }
fn f822(_0: &truckway_study::Outcome) { let _: std::result::Result<std::string::String, truckway_study::Error> = truckway_study::Outcome::report(_0); }
fn f823(_0: &truckway_study::Outcome, _1: (impl std::convert::AsRef<std::path::Path>)) { let _: std::result::Result<std::vec::Vec<std::path::PathBuf>, truckway_study::Error> = truckway_study::Outcome::write(_0, _1); }
fn f824() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::Study>() }
fn f825(_0: (impl std::convert::Into<truckway_netio::Source>)) { let _: std::result::Result<truckway_study::Study, truckway_study::Error> = truckway_study::Study::read(_0); }
fn f826() { fn has<'a>(_: impl std::iter::Iterator<Item = &'a str>) {} has(truckway_study::Study::keys()) }
fn f827(_0: &str) { let _: std::option::Option<std::vec::Vec<&'static str>> = truckway_study::Study::choices(_0); }
fn f828(_0: &mut truckway_study::Study, _1: &str, _2: (impl std::convert::Into<serde_json::Value>)) { let _: std::result::Result<(), truckway_study::Error> = truckway_study::Study::set(_0, _1, _2); }
fn f829(_0: &mut truckway_study::Study, _1: &str, _2: (impl std::convert::Into<truckway_netio::Source>)) { let _: std::result::Result<(), truckway_study::Error> = truckway_study::Study::set_source(_0, _1, _2); }
fn f830(_0: &mut truckway_study::Study) { truckway_study::Study::use_as_defaults(_0); }
fn f831(_0: &mut truckway_study::Study) { truckway_study::Study::skip_checksums(_0); }
fn f832(_0: &truckway_study::Study) { let _: &serde_json::Map<std::string::String, serde_json::Value> = truckway_study::Study::settings(_0); }
fn f833(_0: &truckway_study::Study) { fn has<'a>(_: impl std::iter::Iterator<Item = (&'a str,&'a truckway_netio::Source,)>) {} has(truckway_study::Study::sources(_0)) }
fn f834(it: truckway_study::Summary) { if let truckway_study::Summary::Assign { 0: _0 } = it { let _: truckway_study::summary::Assignment = _0; } }
fn f835(it: truckway_study::Summary) { if let truckway_study::Summary::Design { 0: _0 } = it { let _: truckway_study::summary::Design = _0; } }
fn f836(it: truckway_study::Summary) { if let truckway_study::Summary::Evaluate { 0: _0 } = it { let _: truckway_study::summary::Evaluation = _0; } }
fn f837(it: truckway_study::Summary) { if let truckway_study::Summary::Paths { 0: _0 } = it { let _: truckway_study::summary::Paths = _0; } }
fn f838(it: truckway_study::Summary) { if let truckway_study::Summary::Check { 0: _0 } = it { let _: truckway_study::summary::Check = _0; } }
fn f839(it: truckway_study::Summary) { if let truckway_study::Summary::Tradeoff { 0: _0 } = it { let _: truckway_study::summary::Tradeoff = _0; } }
fn f840() { fn has<It: ?Sized + serde::Serialize + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_study::Summary>() }
fn f841(it: truckway_ue::Error) { if let truckway_ue::Error::Model { 0: _0 } = it { let _: truckway_core::ModelError = _0; } }
fn f842(it: truckway_ue::Error) { if let truckway_ue::Error::InvalidSetting { name: _0, value: _1, expected: _2, .. } = it { let _: &'static str = _0; let _: f64 = _1; let _: &'static str = _2; } }
fn f843(it: truckway_ue::Error) { if let truckway_ue::Error::Unreachable { pair: _0, origin: _1, destination: _2, pair_count: _3, trips: _4, .. } = it { let _: truckway_core::OdPair = _0; let _: std::string::String = _1; let _: std::string::String = _2; let _: usize = _3; let _: f64 = _4; } }
fn f844(it: truckway_ue::Error) { if let truckway_ue::Error::TooManyTrips { 0: _0 } = it { let _: f64 = _0; } }
fn f845(it: truckway_ue::Error) { if let truckway_ue::Error::UnknownLink { 0: _0 } = it { let _: truckway_core::LinkId = _0; } }
fn f846(it: truckway_ue::Error) { if let truckway_ue::Error::InvalidCapacity { link: _0, capacity: _1, .. } = it { let _: std::string::String = _0; let _: f64 = _1; } }
fn f847() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::convert::From<truckway_core::ModelError> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_ue::Error>() }
fn f848(it: truckway_ue::Algorithm) { if let truckway_ue::Algorithm::Path {  } = it { } }
fn f849(it: truckway_ue::Algorithm) { if let truckway_ue::Algorithm::FrankWolfe {  } = it { } }
fn f850(it: truckway_ue::Algorithm) { if let truckway_ue::Algorithm::ConjugateFrankWolfe {  } = it { } }
fn f851(it: truckway_ue::Algorithm) { if let truckway_ue::Algorithm::BiconjugateFrankWolfe {  } = it { } }
fn f852(it: truckway_ue::Algorithm) { if let truckway_ue::Algorithm::Msa {  } = it { } }
fn f853() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_ue::Algorithm>() }
fn f854(it: truckway_ue::Objective) { if let truckway_ue::Objective::UserEquilibrium {  } = it { } }
fn f855(it: truckway_ue::Objective) { if let truckway_ue::Objective::SystemOptimum {  } = it { } }
fn f856() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_ue::Objective>() }
fn f857(it: truckway_ue::Settings) { if let truckway_ue::Settings { algorithm: _0, objective: _1, relative_gap: _2, max_iterations: _3, time_limit: _4, toll_factor: _5, distance_factor: _6, drop_unreachable: _7, .. } = it { let _: truckway_ue::Algorithm = _0; let _: truckway_ue::Objective = _1; let _: f64 = _2; let _: usize = _3; let _: std::option::Option<std::time::Duration> = _4; let _: f64 = _5; let _: f64 = _6; let _: bool = _7; } }
fn f858() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_ue::Settings>() }
fn f859(it: truckway_ue::Skims) { if let truckway_ue::Skims { zones: _0, costs: _1, .. } = it { let _: std::vec::Vec<truckway_core::NodeId> = _0; let _: ndarray::Array2<f64> = _1; } }
fn f860() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_ue::Skims>() }
fn f861(it: truckway_ue::Progress) { if let truckway_ue::Progress { iteration: _0, relative_gap: _1, total_travel_time: _2, lower_bound: _3, seconds: _4, .. } = it { let _: usize = _0; let _: f64 = _1; let _: f64 = _2; let _: f64 = _3; let _: f64 = _4; } }
fn f862() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_ue::Progress>() }
fn f863(it: truckway_ue::Solution) { if let truckway_ue::Solution { status: _0, flows: _1, times: _2, total_travel_time: _3, beckmann_objective: _4, relative_gap: _5, lower_bound: _6, iterations: _7, trees: _8, history: _9, .. } = it { let _: truckway_ue::Status = _0; let _: std::vec::Vec<f64> = _1; let _: std::vec::Vec<f64> = _2; let _: f64 = _3; let _: f64 = _4; let _: f64 = _5; let _: f64 = _6; let _: usize = _7; let _: usize = _8; let _: std::vec::Vec<truckway_ue::Progress> = _9; } }
fn f864() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_ue::Solution>() }
fn f865(it: truckway_ue::Status) { if let truckway_ue::Status::Converged {  } = it { } }
fn f866(it: truckway_ue::Status) { if let truckway_ue::Status::IterationLimit {  } = it { } }
fn f867(it: truckway_ue::Status) { if let truckway_ue::Status::TimeLimit {  } = it { } }
fn f868(it: truckway_ue::Status) { if let truckway_ue::Status::Interrupted {  } = it { } }
fn f869(it: truckway_ue::Status) { if let truckway_ue::Status::Stalled {  } = it { } }
fn f870(it: truckway_ue::Status) { if let truckway_ue::Status::Overflow {  } = it { } }
fn f871(it: truckway_ue::Status) { if let truckway_ue::Status::Estimated {  } = it { } }
fn f872() { fn has<It: ?Sized + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_ue::Status>() }
fn f873(it: truckway_ue::UsedPath) { if let truckway_ue::UsedPath { origin: _0, destination: _1, links: _2, flow: _3, cost: _4, .. } = it { let _: truckway_core::NodeId = _0; let _: truckway_core::NodeId = _1; let _: std::vec::Vec<truckway_core::LinkId> = _2; let _: f64 = _3; let _: f64 = _4; } }
fn f874() { fn has<It: ?Sized + std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_ue::UsedPath>() }
fn f875() { fn has<It: ?Sized + std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<truckway_ue::Solver>() }
fn f876(_0: &truckway_core::Network, _1: &truckway_core::Demand, _2: truckway_ue::Settings) { let _: std::result::Result<truckway_ue::Solver, truckway_ue::Error> = truckway_ue::Solver::new(_0, _1, _2); }
fn f877(_0: &truckway_ue::Solver) { let _: &truckway_ue::Settings = truckway_ue::Solver::settings(_0); }
fn f878(_0: &mut truckway_ue::Solver, _1: truckway_ue::Settings) { let _: std::result::Result<(), truckway_ue::Error> = truckway_ue::Solver::set_settings(_0, _1); }
fn f879(_0: &mut truckway_ue::Solver, _1: truckway_core::LinkId, _2: f64) { let _: std::result::Result<(), truckway_ue::Error> = truckway_ue::Solver::set_capacity(_0, _1, _2); }
fn f880(_0: &mut truckway_ue::Solver) { let _: truckway_ue::Solution = truckway_ue::Solver::solve(_0); }
fn f881(_0: &mut truckway_ue::Solver, _1: (impl std::ops::FnMut(&truckway_ue::Progress) -> std::ops::ControlFlow<()>)) { let _: truckway_ue::Solution = truckway_ue::Solver::solve_with(_0, _1); }
fn f882(_0: &mut truckway_ue::Solver) { let _: truckway_ue::Solution = truckway_ue::Solver::estimate(_0); }
fn f883(_0: &truckway_ue::Solver) { let _: std::vec::Vec<f64> = truckway_ue::Solver::capacity_sensitivity(_0); }
fn f884(_0: &truckway_ue::Solver) { let _: truckway_ue::Skims = truckway_ue::Solver::skims(_0); }
fn f885(_0: &truckway_ue::Solver) { let _: std::vec::Vec<f64> = truckway_ue::Solver::od_costs(_0); }
fn f886(_0: &truckway_ue::Solver) { fn has<'a>(_: impl std::iter::Iterator<Item = truckway_ue::UsedPath>) {} has(truckway_ue::Solver::used_paths(_0)) }
fn f887(_0: &truckway_ue::Solver) { let _: &[truckway_core::OdPair] = truckway_ue::Solver::unreachable_pairs(_0); }
