//! Why a search cannot start.

/// Bad settings or arguments.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A field of [`crate::Settings`] is outside its range.
    #[error("{name} is {value}, but must be {expected}")]
    #[non_exhaustive]
    InvalidSetting {
        /// The field at fault.
        name: &'static str,
        /// The value given.
        value: f64,
        /// The values allowed.
        expected: &'static str,
    },
    /// The task at this position has an empty list of routes.
    #[error("task {0}, counted from 0, has no route to choose")]
    NoRoute(usize),
    /// A route of the task at this position has a link that the network lacks.
    #[error("a route of task {0}, counted from 0, has a link that is not in the network")]
    UnknownLink(usize),
    /// The starting design does not have one route per task.
    #[error("the starting design has {routes} routes, but there are {tasks} tasks")]
    #[non_exhaustive]
    StartMismatch {
        /// The number of routes in the design.
        routes: usize,
        /// The number of tasks.
        tasks: usize,
    },
}
