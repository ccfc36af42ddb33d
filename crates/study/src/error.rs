//! Why a job gave no result, in words that say what to do about it.

use std::fmt;

use truckway_design::{self as design, Cause, InfeasibleTask};
use truckway_netio::output::WriteError;
use truckway_netio::{Problem, ProblemKind, ReadError, Severity};
use truckway_ue as ue;

/// Whose fault an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The machine failed, as with a full disk.
    Machine,
    /// A setting or an input file cannot be used.
    Input,
    /// A task has no route within its deadline.
    Infeasible,
    /// The observer stopped the run before it had any result.
    Interrupted,
}

impl ErrorKind {
    /// The code with which the `truckway` command exits.
    pub const fn exit_code(self) -> u8 {
        match self {
            Self::Machine => 1,
            Self::Input => 2,
            Self::Infeasible => 3,
            Self::Interrupted => 130,
        }
    }
}

/// A job's failure. It displays each of its problems, with place, cause and remedy.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    kind: ErrorKind,
    problems: Vec<Problem>,
}

impl Error {
    /// Whose fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What is wrong: at least one problem, each an error.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    pub(crate) fn new(kind: ErrorKind, problems: impl IntoIterator<Item = Problem>) -> Self {
        let problems = problems.into_iter().collect();
        Self { kind, problems }
    }

    pub(crate) fn setting(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        refusal(cause).with_remedy(remedy).into()
    }

    pub(crate) fn machine(cause: impl Into<String>, remedy: &str) -> Self {
        Self::new(ErrorKind::Machine, [refusal(cause).with_remedy(remedy)])
    }

    pub(crate) fn interrupted() -> Self {
        let cause = "interrupted before there was any result; nothing was written";
        Self::new(ErrorKind::Interrupted, [refusal(cause)])
    }
}

/// The problem of a setting that cannot be used.
pub(crate) fn refusal(cause: impl Into<String>) -> Problem {
    Problem::new(Severity::Error, ProblemKind::Setting, cause)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let problems: Vec<String> = self.problems.iter().map(Problem::to_string).collect();
        f.write_str(&problems.join("\n"))
    }
}

impl std::error::Error for Error {}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::new(ErrorKind::Input, [problem])
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        let errors = error.problems.of(Severity::Error).cloned();
        Self::new(ErrorKind::Input, errors)
    }
}

impl From<WriteError> for Error {
    fn from(error: WriteError) -> Self {
        if error.is_machine_failure() {
            let remedy = "free some space or choose another --out; earlier results are unharmed";
            Self::machine(error.to_string(), remedy)
        } else {
            Self::setting(error.to_string(), "choose another folder with --out")
        }
    }
}

impl From<ue::Error> for Error {
    fn from(error: ue::Error) -> Self {
        let cause = error.to_string();
        match error {
            ue::Error::Unreachable { .. } => {
                let remedy = "connect them, or leave those trips out with --drop-unreachable; \
                              `truckway check` says more";
                let problem = Problem::new(Severity::Error, ProblemKind::UnreachablePair, cause);
                problem.with_remedy(remedy).into()
            }
            _ => refusal(cause).into(),
        }
    }
}

impl From<design::Error> for Error {
    fn from(error: design::Error) -> Self {
        match error {
            design::Error::Infeasible(tasks) => {
                Self::new(ErrorKind::Infeasible, tasks.iter().map(missed_deadline))
            }
            design::Error::Equilibrium(error) => error.into(),
            other => refusal(other.to_string()).into(),
        }
    }
}

impl From<truckway_report::Error> for Error {
    fn from(error: truckway_report::Error) -> Self {
        let remedy = "this is a fault in Truckway; please report it";
        Self::machine(error.to_string(), remedy)
    }
}

fn missed_deadline(task: &InfeasibleTask) -> Problem {
    let problem = Problem::new(Severity::Error, ProblemKind::Deadline, task.to_string());
    let remedy = match task.cause {
        Cause::OneLaneLinks => {
            "let trucks cross one-lane links where they must, with --single-lane minimal"
        }
        Cause::MixedTime => {
            "allow more time in mixed traffic: raise max_mixed_time or --mixed-allowance"
        }
        Cause::Congestion => {
            "give a later deadline, or leave out a task whose lanes divert traffic"
        }
        Cause::LaneCapacity => {
            "raise --truck-lane-capacity, or give later deadlines, so that trucks can spread"
        }
        Cause::LaneLength => {
            "raise --max-lane-length; `truckway tradeoff --vary length` shows what each length buys"
        }
        Cause::ClosedLinks => "open some of the closed links, or give a later deadline",
        Cause::Deadline => "give a later deadline, in the time unit of the network",
        _ => "`truckway check` lists the parts of the network that are cut off",
    };
    problem.with_remedy(match task.is_proved {
        true => remedy.into(),
        false => format!("{remedy}; or look further, with --method exact or a longer limit"),
    })
}
