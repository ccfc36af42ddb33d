//! Why a problem cannot be solved as given.

use std::fmt;

use truckway_core::text::plain;
use truckway_core::{ModelError, Task};
use truckway_de as de;
use truckway_ue as ue;

/// A problem or setting that cannot be used.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Some tasks cannot meet their deadlines or another constraint. The message has a line for
    /// each fault.
    #[error("{}", .0.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"))]
    Infeasible(Vec<InfeasibleTask>),
    /// A value is out of range.
    #[error("{what} is {value}, but must be {expected}")]
    #[non_exhaustive]
    Invalid {
        /// The value's name.
        what: String,
        /// The value given.
        value: String,
        /// The values allowed.
        expected: String,
    },
    /// A lane was asked for on a link that can have none.
    #[error("no lane can be reserved on link {link}: {reason}")]
    #[non_exhaustive]
    NotReservable {
        /// The user's id for the link.
        link: String,
        /// Why not.
        reason: &'static str,
    },
    /// A task names a node outside the network.
    #[error(transparent)]
    Model(#[from] ModelError),
    /// The lower level refused the demand or its settings.
    #[error(transparent)]
    Equilibrium(#[from] ue::Error),
    /// Differential evolution refused its settings.
    #[error(transparent)]
    Evolution(#[from] de::Error),
}

impl Error {
    pub(crate) fn invalid(
        what: impl Into<String>,
        value: impl ToString,
        expected: impl Into<String>,
    ) -> Self {
        Self::Invalid {
            what: what.into(),
            value: value.to_string(),
            expected: expected.into(),
        }
    }
}

/// A task, or a group of them, that cannot meet a constraint.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct InfeasibleTask {
    /// The task's position.
    pub task: usize,
    /// The user's id for the task.
    pub name: String,
    /// Its deadline.
    pub deadline: f64,
    /// The time of its quickest route, where the fault is the task's own and it has a route.
    pub quickest_time: Option<f64>,
    /// What stands in the way.
    pub cause: Cause,
    /// Whether no design is feasible. Otherwise the method only found none.
    pub is_proved: bool,
    /// The ids of the other tasks that share the lane or the budget.
    pub other_tasks: Vec<String>,
    /// The amount and its limit. Boxed, to keep this error small.
    pub(crate) excess: Option<Box<Excess>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Excess {
    amount: f64,
    limit: f64,
    /// The user's id for the link that is overloaded, or `None` for another fault.
    link: Option<String>,
    /// Whether the amount is the least that any design can have, and not one design's.
    is_bound: bool,
}

/// Why a task has no feasible route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The deadline could be met if trucks shared one-lane links with general traffic.
    OneLaneLinks,
    /// It could be met only by opening wider links that are closed to trucks.
    ClosedLinks,
    /// It could not be met with every link open.
    Deadline,
    /// No road leads from the origin to the destination.
    Disconnected,
    /// The task spends too long in mixed traffic.
    MixedTime,
    /// It is late in the design's own equilibrium, though not at free flow.
    Congestion,
    /// The tasks put more trucks on a lane than it can carry.
    LaneCapacity,
    /// Their lanes are longer than the budget.
    LaneLength,
}

impl InfeasibleTask {
    pub(crate) fn new(position: usize, task: &Task, cause: Cause) -> Self {
        Self {
            task: position,
            name: task.name.clone(),
            deadline: task.deadline,
            quickest_time: None,
            cause,
            is_proved: true,
            other_tasks: Vec::new(),
            excess: None,
        }
    }

    /// The fault that the tasks at some positions share, if there are any.
    pub(crate) fn of_all(tasks: &[Task], positions: &[usize], cause: Cause) -> Option<Self> {
        let (&first, others) = positions.split_first()?;
        Some(Self {
            other_tasks: others
                .iter()
                .map(|&task| tasks[task].name.clone())
                .collect(),
            ..Self::new(first, &tasks[first], cause)
        })
    }

    pub(crate) fn over(self, amount: f64, limit: f64) -> Self {
        self.with(Excess {
            amount,
            limit,
            link: None,
            is_bound: false,
        })
    }

    pub(crate) fn over_on(self, link: &str, amount: f64, limit: f64) -> Self {
        self.with(Excess {
            amount,
            limit,
            link: Some(link.to_owned()),
            is_bound: false,
        })
    }

    /// The fault of every design, none of which has less than `amount`.
    pub(crate) fn always_over(self, amount: f64, limit: f64) -> Self {
        self.with(Excess {
            amount,
            limit,
            link: None,
            is_bound: true,
        })
    }

    fn with(self, excess: Excess) -> Self {
        Self {
            excess: Some(Box::new(excess)),
            ..self
        }
    }

    /// The tasks and their fault in words. `Display` adds whether it is proved.
    pub fn fault(&self) -> String {
        let Some(excess) = &self.excess else {
            return self.missed_deadline();
        };
        let tasks = name_tasks(&[std::slice::from_ref(&self.name), &self.other_tasks].concat());
        let at_least = if excess.is_bound { "at least " } else { "" };
        let amount = format!("{at_least}{}", above(excess.amount, excess.limit));
        let (limit, lane) = (
            plain(excess.limit),
            excess
                .link
                .as_ref()
                .map_or("any lane on its way".to_owned(), |link| {
                    format!("the lane on link {link}")
                }),
        );
        match self.cause {
            Cause::MixedTime => format!(
                "{tasks} cannot keep to its limit of {limit} in mixed traffic (max_mixed_time, or \
                 mixed_allowance): it spends {amount} there"
            ),
            Cause::LaneCapacity => format!(
                "{tasks} cannot keep to the truck_lane_capacity of {limit}: {lane} carries \
                 {amount} trucks an hour"
            ),
            Cause::LaneLength => format!(
                "{tasks} cannot keep to the max_lane_length of {limit}: the new lanes come to {amount}"
            ),
            _ => format!(
                "{tasks} cannot meet its deadline of {limit}: with the lanes built, general \
                 traffic on shared links slows it to {amount}"
            ),
        }
    }

    fn missed_deadline(&self) -> String {
        let (name, deadline) = (&self.name, plain(self.deadline));
        let quickest = match self.quickest_time {
            Some(time) => format!("its quickest route takes {}", above(time, self.deadline)),
            None => "trucks have no route".to_owned(),
        };
        let cause = match self.cause {
            Cause::OneLaneLinks => {
                ". One-lane links are the cause: it would be on time if trucks could share them"
            }
            Cause::ClosedLinks => {
                ". Links closed to trucks are the cause; sharing one-lane links would not be enough"
            }
            Cause::Disconnected => {
                ", and nor have cars. One-lane links are not the cause: check the origin and \
                 destination, and the links' directions"
            }
            _ => ". One-lane links are not the cause: it needs a later deadline",
        };
        format!("task {name} cannot meet its deadline of {deadline}: {quickest}{cause}")
    }
}

impl fmt::Display for InfeasibleTask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = match (self.is_proved, &self.excess) {
            (true, None) => " (proved)",
            (true, Some(_)) => ". It is proved that no design meets every constraint",
            (false, None) => " (not proved: lanes elsewhere may take traffic off its shared links)",
            (false, Some(_)) => {
                " in the nearest design. A feasible design was not found, but one may exist"
            }
        };
        write!(f, "{}{verdict}", self.fault())
    }
}

/// `task a`, or `tasks a, b`, with a count in the place of a long list's tail.
pub(crate) fn name_tasks(names: &[String]) -> String {
    const MOST_NAMED: usize = 30;
    match names.split_at_checked(MOST_NAMED) {
        Some((named, rest)) if !rest.is_empty() => {
            format!("tasks {} and {} more", named.join(", "), rest.len())
        }
        _ if names.len() == 1 => format!("task {}", names[0]),
        _ => format!("tasks {}", names.join(", ")),
    }
}

/// An amount in short, unless that would hide that it is above a limit.
fn above(amount: f64, limit: f64) -> String {
    match plain(amount) {
        short if short == plain(limit) => amount.to_string(),
        short => short,
    }
}
