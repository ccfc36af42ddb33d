//! The jobs. Each reads what it needs, proves that it can write, solves, and sums up.

mod assign;
mod check;
mod demo;
mod design;
mod evaluate;
mod generate;
mod init;
mod lanes;
mod paths;
pub mod rounds;
mod solver;
mod tradeoff;

pub use assign::assign;
pub use check::check;
pub use demo::{demo, write_demo};
pub use design::{design, design_in_rounds};
pub use evaluate::evaluate;
pub use generate::generate;
pub use init::{Initialised, init};
pub use paths::paths;
pub use solver::Solver;
pub use tradeoff::tradeoff;
