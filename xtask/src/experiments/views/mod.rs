//! The figures and tables of each kind of experiment.

mod convergence;
mod parts;
mod random;
mod scenarios;
mod sensitivity;

use anyhow::Result;

use super::config::Study;
use super::results::Results;
use parts::View;

pub(super) fn of(results: &Results<'_>) -> Result<View> {
    Ok(match &results.plan.config.study {
        Study::Scenarios(study) => scenarios::view(results, study)?,
        Study::Sensitivity(_) => sensitivity::view(results),
        Study::Random(study) => random::view(results, study),
    })
}
