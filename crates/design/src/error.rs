//! Why a problem cannot be solved as given.

use std::fmt;

use truckway_core::ModelError;
use truckway_de as de;
use truckway_ue as ue;

/// A problem or setting that cannot be used.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Some tasks have no route within their deadlines. The message has a line for each.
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

/// A task whose deadline nothing meets.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct InfeasibleTask {
    /// The task's position.
    pub task: usize,
    /// The user's id for the task.
    pub name: String,
    /// Its deadline.
    pub deadline: f64,
    /// The time of its quickest route, or `None` if trucks have no route at all.
    pub quickest_time: Option<f64>,
    /// What stands in the way.
    pub cause: Cause,
}

/// Why a task has no route within its deadline.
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
}

impl fmt::Display for InfeasibleTask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, deadline, .. } = self;
        write!(
            f,
            "task {name} cannot meet its deadline of {}: ",
            rounded(*deadline, None)
        )?;
        match self.quickest_time {
            Some(time) => write!(
                f,
                "its quickest route takes {}",
                rounded(time, Some(*deadline))
            )?,
            None => write!(f, "trucks have no route")?,
        }
        f.write_str(match self.cause {
            Cause::OneLaneLinks => {
                ". One-lane links are the cause: it would be on time if trucks could share them"
            }
            Cause::ClosedLinks => {
                ". Links closed to trucks are the cause; sharing one-lane links would not be enough"
            }
            Cause::Deadline => ". One-lane links are not the cause: it needs a later deadline",
            Cause::Disconnected => {
                ", and nor have cars. One-lane links are not the cause: check the origin and \
                 destination, and the links' directions"
            }
        })
    }
}

/// Four decimals at most, unless those would hide that the value is above a limit.
fn rounded(value: f64, above: Option<f64>) -> f64 {
    let short = (value * 1e4).round() / 1e4;
    let hides = above.is_some_and(|limit| short <= limit + 1e-4);
    if hides || short == 0.0 || !short.is_finite() {
        value
    } else {
        short
    }
}
