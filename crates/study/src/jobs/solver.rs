//! An assignment that is solved again and again, from warm starts.

use std::ops::ControlFlow;
use std::sync::Arc;

use rayon::ThreadPool;
use serde_json::Value;
use truckway_core::TruckAccess;
use truckway_netio::Problem;

use super::assign::State;
use crate::context::{self, Context};
use crate::error::{Error, refusal};
use crate::event::Event;
use crate::job::Job;
use crate::outcome::Outcome;
use crate::saved;
use crate::settings::Study;
use crate::settings::resolve::Settings;

/// The keys that a solver can take up without reading its files again.
const SOLVER_KEYS: [&str; 11] = [
    "algorithm",
    "gap",
    "max_iterations",
    "time_limit",
    "system_optimum",
    "toll_factor",
    "distance_factor",
    "select_link",
    "skims",
    "skims_format",
    "used_paths",
];

/// A study's assignment, kept so that each solve starts from the last one's flows.
///
/// A clone is cheap: keep one to try a change and roll it back.
#[derive(Clone, Debug)]
pub struct Solver {
    settings: Settings,
    problems: Vec<Problem>,
    pool: Arc<ThreadPool>,
    state: State,
}

impl Solver {
    /// Reads a study's files, and solves nothing yet.
    pub fn new(
        study: &Study,
        mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
    ) -> Result<Self, Error> {
        let mut context = Context::new(Job::Assign, Settings::new(study)?, &mut observer);
        let pool = Arc::new(context::thread_pool(&context.settings)?);
        let state = pool.install(|| State::read(&mut context))?;
        Ok(Self {
            settings: context.settings,
            problems: context.problems,
            pool,
            state,
        })
    }

    /// Changes one of the keys that need no reading: `algorithm`, `gap`, `max_iterations`,
    /// `time_limit`, `system_optimum`, `toll_factor`, `distance_factor`, `select_link`, `skims`,
    /// `skims_format` or `used_paths`.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) -> Result<(), Error> {
        let mut study = self.settings.study().clone();
        study.set(key, value)?;
        if !SOLVER_KEYS.contains(&key) {
            let remedy = format!("make a new one; only {} can", SOLVER_KEYS.join(", "));
            return Err(Error::setting(
                format!("`{key}` cannot change in a solver"),
                remedy,
            ));
        }
        self.settings = Settings::new(&study)?;
        Ok(())
    }

    /// Changes the capacities of some links, by the user's ids. A capacity covers all of a link's
    /// lanes, a reserved one included. After an error nothing has changed.
    pub fn set_capacities(&mut self, capacities: &[(String, f64)]) -> Result<(), Error> {
        let ids: Vec<String> = capacities.iter().map(|(id, _)| id.clone()).collect();
        let links = saved::links(&self.state.network, &ids, "capacities")?;
        let mut builder = self.state.network.to_builder();
        for (link, (_, capacity)) in links.into_iter().zip(capacities) {
            builder.links_mut()[link].capacity = *capacity;
        }
        self.state.network = builder
            .build()
            .map_err(|error| refusal(error.to_string()))?;
        Ok(())
    }

    /// Reserves a lane on exactly these links, by the user's ids, and frees any reserved before.
    pub fn set_reserved_links(&mut self, ids: &[String]) -> Result<(), Error> {
        let network = &self.state.network;
        let links = saved::links(network, ids, "reserved links")?;
        let access = |link| network.link(link).truck_access;
        let has_lane = |link| matches!(access(link), TruckAccess::Reserve | TruckAccess::Existing);
        if let Some(&link) = links.iter().find(|&&link| !has_lane(link)) {
            let cause = format!("link {} has no lane to reserve", network.link_name(link));
            let remedy = "choose links of two lanes or more that are not shared or closed";
            return Err(Error::setting(cause, remedy));
        }
        let new = links
            .into_iter()
            .filter(|&link| access(link) == TruckAccess::Reserve);
        self.state.reserved_links = new.collect();
        Ok(())
    }

    /// Solves, from the last solve's flows.
    pub fn solve(
        &mut self,
        mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
    ) -> Result<Outcome, Error> {
        let mut context = Context::new(Job::Assign, self.settings.clone(), &mut observer);
        context.problems = self.problems.clone();
        let state = &mut self.state;
        for link in state.network.link_ids() {
            let is_reserved = state.reserved_links.contains(link);
            let capacity = state.network.link(link).car_capacity(is_reserved);
            for solver in &mut state.solvers {
                solver.set_capacity(link, capacity)?;
            }
        }
        self.pool.install(|| state.solve(context))
    }
}
