//! Looks for faults in inputs that were read without an error, and describes them.

mod description;
mod paths;
mod places;
mod reach;
mod values;

pub use description::{Description, describe};

use crate::{assemble::inputs::Inputs, source::problem::Problems};

/// Finds OD pairs that a class has no path for, which are errors, and warns of zones without connectors,
/// islands, repeated links and implausible values.
///
/// It takes time linear in the network and the demand, plus one search for each origin that is
/// cut off from the main part of the network. Deadlines need routing, and are not checked here.
pub fn check_network(inputs: &Inputs) -> Problems {
    let mut problems = Problems::default();
    paths::check(inputs, &mut problems);
    reach::check(inputs, &mut problems);
    values::check(inputs, &mut problems);
    problems
}
