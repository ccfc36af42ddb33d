//! A report's main sentences, for a front end that has no page.

use crate::check;
use crate::error::Error;
use crate::run::Run;
use crate::units::Units;
use crate::words::summary::Summary;
use crate::words::{gains, rivals};

/// The answer of a [`Run`], in the words of its page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Brief {
    /// The answer in one sentence.
    pub headline: String,
    /// What a reader must not miss, the gains and losses, and how simpler designs compare.
    pub findings: Vec<String>,
    /// How far the answer can be trusted.
    pub verdict: String,
    /// The unit in which the sentences give lengths, in the plural.
    pub length_unit: String,
    /// Turns a link's length into that unit.
    pub length_factor: f64,
}

impl Run<'_> {
    /// The main sentences of the report.
    pub fn brief(&self) -> Result<Brief, Error> {
        check::run(self)?;
        let units = Units::new(&self.about);
        let summary = Summary::new(self, &units);
        let mut findings = summary.cautions;
        if let Some(lanes) = &self.lanes {
            findings.extend(gains::balance(lanes, &units));
            findings.extend(rivals::sentence(self, lanes, &units));
        }
        Ok(Brief {
            headline: summary.headline,
            findings,
            verdict: format!("{}. {}", summary.verdict.text, summary.verdict.note),
            length_unit: units.length,
            length_factor: units.length_factor,
        })
    }
}
