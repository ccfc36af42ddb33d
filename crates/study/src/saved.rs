//! Fits a saved design, which has the user's ids, to the model at hand.

use std::collections::HashMap;

use truckway_core::{Design, LinkId, Network, Route, Task};
use truckway_netio::output::SavedDesign;
use truckway_netio::{Problem, ProblemKind, Severity, find_links};

use crate::error::Error;
use crate::model::Model;
use crate::settings::Study;

/// How many unknown ids a message names.
const MOST_NAMED: usize = 10;

/// The links with some ids. `origin` is the flag or file that gave them.
pub(crate) fn links(network: &Network, ids: &[String], origin: &str) -> Result<Vec<LinkId>, Error> {
    let found = find_links(network, ids.iter().map(String::as_str));
    let unknown = ids.iter().zip(&found).filter(|(_, link)| link.is_none());
    let mut unknown: Vec<String> = unknown.map(|(id, _)| format!("`{id}`")).collect();
    if unknown.is_empty() {
        return Ok(found.into_iter().flatten().collect());
    }
    if unknown.len() > MOST_NAMED {
        unknown[MOST_NAMED] = format!("and {} more", unknown.len() - MOST_NAMED);
        unknown.truncate(MOST_NAMED + 1);
    }
    let examples = network.link_ids().take(3).map(|id| network.link_name(id));
    let cause = format!("{origin}: the network has no link {}", unknown.join(", "));
    let remedy = format!(
        "give ids as links.csv shows them, such as {}",
        examples.collect::<Vec<_>>().join(",")
    );
    let problem = Problem::new(Severity::Error, ProblemKind::UnknownId, cause);
    Err(problem.with_remedy(remedy).into())
}

/// Each task's saved route. It is empty where the task or one of its links is not known.
pub(crate) fn design(saved: &SavedDesign, network: &Network, tasks: &[Task]) -> Design {
    let routes = saved.routes.iter();
    let routes: Vec<_> = routes
        .filter_map(|route| Some((&route.task, route.links.as_ref()?)))
        .collect();
    let ids = routes.iter().flat_map(|(_, links)| *links);
    let mut found = find_links(network, ids.map(String::as_str)).into_iter();
    let mut by_task: HashMap<&String, Vec<LinkId>> = HashMap::new();
    for (task, ids) in routes {
        let links: Vec<_> = found.by_ref().take(ids.len()).collect();
        by_task.insert(
            task,
            links.into_iter().collect::<Option<_>>().unwrap_or_default(),
        );
    }
    // The solvers work out a route's time for themselves.
    let route = |task: &Task| Route::new(by_task.remove(&task.name).unwrap_or_default(), 0.0);
    Design::new(tasks.iter().map(route).collect())
}

/// How the inputs and the model's settings differ from those of a saved run.
pub(crate) fn changes(saved: &SavedDesign, study: &Study, model: &Model) -> Vec<String> {
    let was_read = |sha256: &str| saved.inputs.iter().any(|input| input.sha256 == sha256);
    let files = model
        .checksums()
        .into_iter()
        .filter(|it| !was_read(&it.sha256));
    let files = files.map(|it| format!("{} is new or has changed", it.file));
    files.chain(study.changed_since(&saved.settings)).collect()
}

/// The user's ids for some links.
pub(crate) fn link_names(network: &Network, links: impl Iterator<Item = LinkId>) -> Vec<String> {
    links.map(|link| network.link_name(link).into()).collect()
}
