//! The variants of a problem that a trade-off designs.

use std::time::Duration;

use crate::error::Error;
use crate::problem::definition::{Problem, check_amount};

/// The budgets tried where none are given: enough to show the curve's bend.
pub(super) const DEFAULT_BUDGETS: usize = 6;

/// What a trade-off varies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Vary {
    /// The deadlines, and then the tasks.
    #[default]
    Deadlines,
    /// The budget on the length of new lanes.
    Length,
}

/// Which variants of a problem to design.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TradeoffSettings {
    /// Each multiplies every deadline. The factor 1 always joins them.
    /// Default 0.8, 0.9, 1, 1.1, 1.25 and 1.5.
    pub deadline_factors: Vec<f64>,
    /// Whether to leave out each task in turn, at the deadlines as given. Default true.
    pub drop_tasks: bool,
    /// Default [`Vary::Deadlines`], for which the two fields above hold.
    pub vary: Vary,
    /// The budgets for [`Vary::Length`]. By default there are six, from the shortest lanes that
    /// can be found to those of the best design for the problem as given.
    pub max_lane_lengths: Vec<f64>,
    /// A limit on all runs together. Each gets an equal share of what is left. Default none.
    pub time_limit: Option<Duration>,
}

impl Default for TradeoffSettings {
    fn default() -> Self {
        Self {
            deadline_factors: vec![0.8, 0.9, 1.0, 1.1, 1.25, 1.5],
            drop_tasks: true,
            vary: Vary::default(),
            max_lane_lengths: Vec::new(),
            time_limit: None,
        }
    }
}

/// How a problem is changed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Variant {
    /// Every deadline is multiplied by this.
    DeadlineFactor(f64),
    /// The task at this position is left out.
    WithoutTask(usize),
    /// New lanes may be this long at most. It is infinite while the run that sets the default
    /// budgets reports its progress.
    MaxLaneLength(f64),
}

/// Evenly spaced budgets from one length to another, rounded up to four figures.
pub(super) fn budgets_between([least, most]: [f64; 2], limit: Option<f64>) -> Vec<Variant> {
    let least = least.min(most);
    let scale = 10.0_f64.powi(3 - most.max(1e-9).log10().floor() as i32);
    let budget = |step: usize| {
        let length = least + (most - least) * step as f64 / (DEFAULT_BUDGETS - 1) as f64;
        let rounded = (length * scale * (1.0 - 1e-12)).ceil() / scale;
        Variant::MaxLaneLength(rounded.min(limit.unwrap_or(f64::INFINITY)))
    };
    let mut budgets: Vec<Variant> = (0..DEFAULT_BUDGETS).map(budget).collect();
    budgets.dedup();
    budgets
}

impl TradeoffSettings {
    /// The variants, or none if they are the default budgets.
    pub(super) fn list(&self, problem: &Problem) -> Result<Vec<Variant>, Error> {
        if self.vary == Vary::Length {
            if problem
                .network
                .links()
                .iter()
                .all(|link| link.length == 0.0)
            {
                return Err(Error::invalid(
                    "the length of every link",
                    0,
                    "above 0 for some, to vary the lanes' length",
                ));
            }
            let mut budgets = self.max_lane_lengths.clone();
            for &budget in &budgets {
                check_amount(format_args!("a budget on length"), Some(budget))?;
            }
            budgets.sort_by(f64::total_cmp);
            budgets.dedup();
            return Ok(budgets.into_iter().map(Variant::MaxLaneLength).collect());
        }
        let mut factors = self.deadline_factors.clone();
        if let Some(factor) = factors
            .iter()
            .find(|factor| !(factor.is_finite() && **factor > 0.0))
        {
            return Err(Error::invalid(
                "a deadline factor",
                factor,
                "finite and above 0",
            ));
        }
        factors.push(1.0);
        factors.sort_by(f64::total_cmp);
        factors.dedup();
        let dropped = (0..problem.tasks.len()).filter(|_| self.drop_tasks);
        Ok(factors
            .into_iter()
            .map(Variant::DeadlineFactor)
            .chain(dropped.map(Variant::WithoutTask))
            .collect())
    }
}
