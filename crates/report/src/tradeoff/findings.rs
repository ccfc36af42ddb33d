//! A trade-off's answer in sentences.

use truckway_core::text::{counted, number, percent};

use super::points::{Cost, Tradeoff, percentage};
use crate::measures::difference;
use crate::units::Units;

impl Tradeoff {
    /// The first is the headline. The points must be in ascending order.
    pub(super) fn findings(&self, units: &Units) -> Vec<String> {
        let mut findings = self.of_lengths(units);
        findings.extend(self.of_deadlines(units));
        findings.extend(self.of_dropped_tasks(units));
        findings
    }

    fn needs(&self, cost: Cost, units: &Units) -> String {
        let lanes = match cost.length > 0.0 {
            true => format!("{} of lane", units.length_of(cost.length)),
            false => counted(cost.lanes, "lane"),
        };
        let delay = units.hours_of(self.saving(cost.delay, 0.0));
        format!("{lanes} and a delay of {delay}")
    }

    /// A share of the delay means nothing once lanes speed traffic up.
    fn cut(&self, delay: f64, lower: f64, units: &Units) -> String {
        let saving = self.saving(delay, lower);
        match self.saving(0.0, lower) > 0.0 {
            true => units.hours_of(saving),
            false => percent((saving / delay).min(1.0)),
        }
    }

    fn of_lengths(&self, units: &Units) -> Vec<String> {
        let costs = self.lengths.iter().filter_map(|point| point.1);
        let shortest = costs.clone().min_by(|a, b| a.length.total_cmp(&b.length));
        let best = costs.min_by(|a, b| a.delay.total_cmp(&b.delay));
        let (Some(shortest), Some(best)) = (shortest, best) else {
            let none = "No design was found within any of the budgets tried.";
            return Vec::from_iter((!self.lengths.is_empty()).then(|| none.into()));
        };
        let mut findings = vec![
            match self.saving(shortest.delay, best.delay) > 0.0 && best.length > shortest.length {
                true => format!(
                    "{} more lane than the shortest design would cut the delay to general traffic by {}.",
                    units.length_of(best.length - shortest.length),
                    self.cut(shortest.delay, best.delay, units),
                ),
                false => {
                    "A longer budget of lane does not cut the delay to general traffic.".into()
                }
            },
            format!(
                "The shortest design found needs {}.",
                self.needs(shortest, units)
            ),
        ];
        if let Some((budget, _)) = self.lengths.iter().rfind(|(_, cost)| cost.is_none()) {
            findings.push(format!(
                "None was found within {}.",
                units.length_of(*budget)
            ));
        }
        findings
    }

    fn of_deadlines(&self, units: &Units) -> Vec<String> {
        let (deadlines, given) = (&self.deadlines, self.given().flatten());
        let mut findings = Vec::new();
        let feasible = deadlines
            .iter()
            .filter_map(|&(factor, cost)| Some((factor, cost?)));
        // The first of equal minima, so that no more loosening is asked for than helps.
        let best = feasible
            .clone()
            .min_by(|a, b| a.1.delay.total_cmp(&b.1.delay));
        match (given, best) {
            (Some(given), Some((factor, best))) => {
                let saving = self.saving(given.delay, best.delay);
                if factor > 1.0 && saving > 0.0 {
                    let size = self.cut(given.delay, best.delay, units);
                    findings.push(format!(
                        "Deadlines {}% looser would cut the delay to general traffic by {size}.",
                        number(percentage(factor - 1.0)),
                    ));
                } else if self.saving(given.delay, 0.0) > 0.0
                    && feasible.clone().any(|(factor, _)| factor > 1.0)
                {
                    findings.push(
                        "None of the looser deadlines tried cuts the delay to general traffic."
                            .into(),
                    );
                }
                findings.push(format!(
                    "The deadlines as given need {}.",
                    self.needs(given, units)
                ));
            }
            (None, Some((factor, best))) => findings.push(format!(
                "Deadlines at {}% of those given need {}.",
                number(percentage(factor)),
                self.needs(best, units),
            )),
            (_, None) if !deadlines.is_empty() => {
                findings.push("None of the deadlines tried can be met.".into())
            }
            (_, None) => {}
        }
        if let Some((factor, _)) = deadlines.iter().rfind(|(_, cost)| cost.is_none()) {
            findings.push(format!(
                "At {}% of the given deadlines, no design serves every task.",
                number(percentage(*factor))
            ));
        }
        findings
    }

    fn of_dropped_tasks(&self, units: &Units) -> Option<String> {
        let dropped = self
            .dropped_tasks
            .iter()
            .filter_map(|(name, cost)| Some((name, (*cost)?)));
        let (name, cost) = dropped.min_by(|a, b| a.1.delay.total_cmp(&b.1.delay))?;
        let needs = self.needs(cost, units);
        let is_cut = |given: Cost| self.saving(given.delay, cost.delay) > 0.0;
        Some(match self.given().flatten().map(is_cut) {
            Some(true) => format!("Task {name} costs most: without it, the others need {needs}."),
            Some(false) => "Dropping any one task does not cut the delay.".into(),
            None => format!("Without task {name}, the others need {needs}."),
        })
    }

    /// How far one delay lies below another, beyond the solver's noise.
    fn saving(&self, delay: f64, lower: f64) -> f64 {
        let baseline = self.baseline_total_travel_time;
        difference(baseline + delay, baseline + lower)
    }
}
