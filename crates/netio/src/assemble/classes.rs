//! Works out which files hold the trips of each class in each period, and makes `core`'s classes.

use std::sync::Arc;

use truckway_core::{Demand, LinkId, VehicleClass};

use super::sources::{PeriodSource, Sources};
use crate::{
    draft::{
        classes::{ClassSource, Classes, DemandSource},
        network::{Draft, Extra},
    },
    settings::options::ReadOptions,
    source::{
        input::Source,
        problem::{Outcome, Problem, ProblemKind, listed, shown},
        reader::Reader,
    },
};

/// The name of general traffic that has no classes.
const ALL: &str = "all";

/// By period and class, the demand with nothing left to inherit. There is at least one of each.
pub(super) fn demand(
    sources: &Sources,
    draft: Option<&Draft>,
    reader: &mut Reader,
) -> Outcome<Vec<Vec<DemandSource>>> {
    let study = Classes {
        list: sources.classes.clone(),
        ..Classes::default()
    };
    let classes = draft.map_or(&study, |draft| &draft.classes);
    let own = draft
        .filter(|_| sources.own_demand)
        .map(|draft| &draft.demand[..]);
    let (one_period, one_class) = ([PeriodSource::default()], [ClassSource::new(ALL)]);
    let periods = if sources.periods.is_empty() {
        &one_period
    } else {
        &sources.periods[..]
    };
    let list = if classes.list.is_empty() {
        &one_class
    } else {
        &classes.list[..]
    };
    let mut plan = Plan {
        study: sources.demand_files(),
        own,
        classes,
        options: reader.options,
        uses_study: false,
        taken: Vec::new(),
    };
    let mut all = Vec::new();
    for period in periods {
        let unknown = period
            .classes
            .keys()
            .find(|name| classes.position(name).is_none());
        if let Some(name) = unknown.filter(|_| draft.is_some()) {
            let cause = format!(
                "period {} has demand for `{}`, but there is no such class",
                shown(&period.name),
                shown(name)
            );
            return Problem::error(ProblemKind::Setting, cause)
                .with_remedy(classes.remedy())
                .into();
        }
        all.push(
            list.iter()
                .map(|class| plan.of(period, class))
                .collect::<Outcome<Vec<_>>>()?,
        );
    }
    if all.iter().flatten().any(|demand| !demand.files.is_empty()) {
        for (period, demands) in periods.iter().zip(&all) {
            if let Some((class, _)) = list.iter().zip(demands).find(|(_, d)| d.files.is_empty()) {
                let cause = format!("no demand file is given for {}", whose(period, class));
                return Problem::error(ProblemKind::Setting, cause)
                    .with_remedy("give it `demand = \"PATH\"`")
                    .into();
            }
        }
    }
    if !plan.study.is_empty() && !plan.uses_study {
        let cause = "`demand` would not be used, since every class or period has its own";
        return Problem::error(ProblemKind::Setting, cause)
            .with_remedy("remove it, or make it a class too")
            .into();
    }
    if !plan.taken.is_empty() {
        let verb = if plan.taken.len() == 1 { "is" } else { "are" };
        let cause = format!(
            "no --demand was given, so {} {verb} read",
            plan.taken.join(", ")
        );
        reader.report(Problem::assumption(ProblemKind::Setting, cause));
    }
    Ok(all)
}

struct Plan<'a> {
    study: Vec<Source>,
    /// The files that come with the network, if those are to be read.
    own: Option<&'a [Source]>,
    classes: &'a Classes,
    options: &'a ReadOptions,
    uses_study: bool,
    /// The names of the model's own files that are used.
    taken: Vec<String>,
}

impl Plan<'_> {
    fn of(&mut self, period: &PeriodSource, class: &ClassSource) -> Outcome<DemandSource> {
        let none = DemandSource::default();
        let both = period
            .classes
            .iter()
            .find(|(name, _)| class.is_called(name));
        let both = both.map_or(&none, |(_, demand)| demand);
        let levels = [both, &class.demand, &period.demand];
        let clash = |what: &str, given: [bool; 3]| match given {
            [false, true, true] => {
                let cause = format!(
                    "both the class and the period give a {what} for {}",
                    whose(period, class)
                );
                let remedy = "in the period, give each class its own; or give one of them the file, and the other the matrix";
                Problem::error(ProblemKind::Setting, cause)
                    .with_remedy(remedy)
                    .into()
            }
            _ => Outcome::Ok(()),
        };
        clash("demand file", levels.map(|level| !level.files.is_empty()))?;
        clash("matrix", levels.map(|level| level.matrix.is_some()))?;
        let mut matrix = levels
            .iter()
            .find_map(|level| level.matrix.clone())
            .or(self.options.matrix.clone());
        let given = levels
            .iter()
            .map(|level| &level.files)
            .find(|files| !files.is_empty());
        let files = match (given, self.own) {
            (Some(files), _) => files.clone(),
            (None, Some(own)) if self.study.is_empty() => {
                let mut defined = self
                    .classes
                    .defined
                    .iter()
                    .filter(|c| c.is_called(&class.name));
                let defined = defined
                    .find(|c| !c.demand.files.is_empty())
                    .map(|c| &c.demand);
                matrix = matrix.or(defined.and_then(|demand| demand.matrix.clone()));
                // The network's one matrix cannot be that of each of several classes.
                let is_shared = self.classes.list.len() > 1
                    && matrix.is_none()
                    && class.demand.multiplier.is_none();
                let files =
                    defined.map_or(if is_shared { &[] } else { own }, |demand| &demand.files);
                for name in files.iter().map(Source::name) {
                    if !self.taken.contains(&name) {
                        self.taken.push(name);
                    }
                }
                files.to_vec()
            }
            (None, _) => {
                self.uses_study = true;
                self.study.clone()
            }
        };
        let multipliers = levels
            .iter()
            .map(|level| level.multiplier)
            .chain([self.options.demand_multiplier]);
        Ok(DemandSource {
            files,
            matrix,
            multiplier: Some(multipliers.flatten().product()),
        })
    }
}

fn whose(period: &PeriodSource, class: &ClassSource) -> String {
    let names = [("class", &*class.name), ("period", &*period.name)];
    let names = names.iter().filter(|(_, name)| !["", ALL].contains(name));
    let names: Vec<String> = names
        .map(|(kind, name)| format!("{kind} {}", listed([name])))
        .collect();
    names.join(" in ")
}

/// The classes with their tolls and closed links, and no trips or turns yet.
pub(super) fn build(draft: &Draft) -> Vec<VehicleClass> {
    if draft.classes.list.is_empty() {
        return vec![VehicleClass::new(ALL, Demand::default())];
    }
    let build = |(position, source): (usize, &ClassSource)| {
        let mut class = VehicleClass::new(&source.name, Demand::default());
        class.pce = source.pce.unwrap_or(class.pce);
        class.weight = source.weight.unwrap_or(class.weight);
        (class.toll_factor, class.distance_factor) = (source.toll_factor, source.distance_factor);
        class.tolls = draft.extra(Extra::TollOf(position)).map(|own| {
            let toll = |link: usize| {
                own.get(link)
                    .copied()
                    .flatten()
                    .unwrap_or(draft.settled[link].toll)
            };
            (0..draft.settled.len()).map(toll).collect::<Arc<[f64]>>()
        });
        let is_closed = |&link: &usize| draft.links[link].classes >> position & 1 == 0;
        class.closed_links = (0..draft.links.len())
            .filter(is_closed)
            .map(LinkId::new)
            .collect();
        class
    };
    draft.classes.list.iter().enumerate().map(build).collect()
}
