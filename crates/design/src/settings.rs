//! How to look for a design, and for how long.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use truckway_core::Design;
use truckway_de as de;
use truckway_ue as ue;

use crate::error::Error;
use crate::problem::definition::Problem;
use crate::run::round::Round;

/// A way to choose a design.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Search, then prove where that is within reach.
    #[default]
    Auto,
    /// Re-route tasks at link prices learnt from the equilibria solved so far. Lists no routes.
    Search,
    /// Branch and bound, until the design is proved optimal.
    Exact,
    /// Wu and Yan's differential evolution on route numbers.
    Idea,
    /// Differential evolution on one gene per link, with repair.
    Bdea,
    /// The least delay if nobody re-routed.
    FrozenFlow,
    /// Every task on its quickest route.
    Shortest,
    /// Listed routes drawn at random, on IDEA's budget: a control.
    Random,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Search,
        Self::Exact,
        Self::Idea,
        Self::Bdea,
        Self::FrozenFlow,
        Self::Shortest,
        Self::Random,
    ];

    /// The name that [`FromStr`] reads, such as `frozen-flow`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Search => "search",
            Self::Exact => "exact",
            Self::Idea => "idea",
            Self::Bdea => "bdea",
            Self::FrozenFlow => "frozen-flow",
            Self::Shortest => "shortest",
            Self::Random => "random",
        }
    }

    /// Whether it begins with the search, and so promises to beat the two simple designs.
    pub(crate) fn searches(self) -> bool {
        matches!(self, Self::Auto | Self::Search | Self::Exact)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|method| method.name() == name);
        found.copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|method| method.name()).collect();
            Error::invalid("the method", name, format!("one of {}", names.join(", ")))
        })
    }
}

/// The settings of a design run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Default [`Method::Auto`].
    pub method: Method,
    /// Seeds every random choice. Default 1.
    pub seed: u64,
    /// Ends the call this long after it began, to within a second or a tenth. Default none.
    ///
    /// Only the first loading of trips may overrun. If the limit cuts the baseline's or the final
    /// solve short, [`Outcome::delay_error`](crate::Outcome::delay_error) says what that means.
    pub time_limit: Option<Duration>,
    /// Stops the method at this many [evaluations](crate::Outcome::evaluations). Default none.
    ///
    /// Given either limit, `search` and `auto` go on until they reach it, prove their design
    /// optimal or run out of new designs. Given neither, they stop when they no longer improve.
    pub max_evaluations: Option<usize>,
    /// The most routes that `idea`, `random` and [`paths`](crate::paths) list for a task.
    /// Default 1,000. `exact` lists up to this many or 20,000, whichever is more.
    pub max_routes: usize,
    /// The population, generations and scale of `idea` and `bdea`, and so the budget of `random`.
    pub evolution: de::Settings,
    /// The lower level. Its algorithm, gap and iteration limit serve to compare designs; by
    /// default that is the path-based method to a gap of 1e-8. Its toll and distance factors and
    /// `drop_unreachable` hold for every solve. Its objective, time limit and capacity factor
    /// are not used; each period has its own factor.
    pub equilibrium: ue::Settings,
    /// An earlier design to start from, one route per task. A route that is empty, broken or late
    /// is replaced. `shortest` and `frozen-flow` have no use for it. Default none.
    pub start: Option<Design>,
    /// The evaluations that an earlier run spent on [`start`](Self::start), when this run resumes
    /// it. The count goes on from here. Default 0.
    pub evaluations_spent: usize,
    /// The rounds of a [`Session`](crate::Session) that this run concludes. They count towards its
    /// [evidence](crate::Evidence). Default none.
    pub earlier_rounds: Vec<Round>,
    /// Whether methods that don't need them also solve the quickest-route and frozen-flow designs
    /// and one system optimum, to report comparisons and a tighter bound, and whether a run solves
    /// its stages of building and the case of doing nothing. Default true.
    pub compare: bool,
    /// The most [stages of building](crate::Outcome::stages). Each but the last takes a solve.
    /// Default 4.
    pub max_stages: usize,
}

impl Default for Settings {
    fn default() -> Self {
        let mut equilibrium = ue::Settings::default();
        equilibrium.relative_gap = 1e-8;
        Self {
            method: Method::default(),
            seed: 1,
            time_limit: None,
            max_evaluations: None,
            max_routes: 1_000,
            evolution: de::Settings::default(),
            equilibrium,
            start: None,
            evaluations_spent: 0,
            earlier_rounds: Vec::new(),
            compare: true,
            max_stages: 4,
        }
    }
}

impl Settings {
    pub(crate) fn check(&self, problem: &Problem) -> Result<(), Error> {
        if self.max_routes == 0 {
            return Err(Error::invalid("the cap on routes", 0, "at least 1"));
        }
        let routes = self.start.as_ref().map(|start| start.routes.len());
        if let Some(routes) = routes.filter(|&routes| routes != problem.tasks.len()) {
            let expected = format!("{}, one for each task", problem.tasks.len());
            return Err(Error::invalid(
                "the number of routes in the starting design",
                routes,
                expected,
            ));
        }
        let designs = self.earlier_rounds.iter().map(|round| &round.design);
        let mut links = designs
            .flat_map(|design| &design.routes)
            .flat_map(|route| &route.links);
        if let Some(link) = links.find(|link| link.index() >= problem.network.link_count()) {
            let what = "the position of a link in an earlier round";
            return Err(Error::invalid(
                what,
                link.index(),
                "that of a link of the network",
            ));
        }
        Ok(self.evolution.check()?)
    }

    /// Whether the caller chose when to stop.
    pub(crate) fn has_limit(&self) -> bool {
        self.time_limit.is_some() || self.max_evaluations.is_some()
    }
}
