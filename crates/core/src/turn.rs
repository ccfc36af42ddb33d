//! Turn penalties and bans.

use crate::error::ModelError;
use crate::ids::LinkId;
use crate::link::Link;

/// A rule for going from one link on to the next. A turn without a rule is free.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Turn {
    /// The link into the junction.
    pub from: LinkId,
    /// The link out of it.
    pub to: LinkId,
    /// The time that the turn takes. It is infinite for a ban.
    pub penalty: f64,
}

impl Turn {
    /// A turn that takes `penalty`, in the network's time unit.
    pub fn new(from: LinkId, to: LinkId, penalty: f64) -> Self {
        Self { from, to, penalty }
    }

    /// A turn that nobody may make.
    pub fn banned(from: LinkId, to: LinkId) -> Self {
        Self::new(from, to, f64::INFINITY)
    }

    /// Whether nobody may make it.
    pub fn is_banned(&self) -> bool {
        self.penalty == f64::INFINITY
    }

    pub(crate) fn check(&self, links: &[Link], names: &[String]) -> Result<(), ModelError> {
        let known = |link: LinkId| links.get(link.index());
        let cause = match (known(self.from), known(self.to)) {
            (None, _) | (_, None) => "the network has no such link",
            (Some(from), Some(to)) if from.to != to.from => {
                "the second link does not start where the first ends"
            }
            _ if self.penalty >= 0.0 => return Ok(()),
            _ => "its penalty must be at least 0",
        };
        let name = |link: LinkId| match names.get(link.index()) {
            Some(name) => name.clone(),
            None => link.index().to_string(),
        };
        Err(ModelError::InvalidTurn {
            from: name(self.from),
            to: name(self.to),
            cause,
        })
    }

    /// Puts turns in order of their links. Of two for the same links, the later one stays.
    pub(crate) fn settle(turns: &mut Vec<Self>) {
        turns.reverse();
        turns.sort_by_key(|turn| (turn.from, turn.to));
        turns.dedup_by_key(|turn| (turn.from, turn.to));
    }
}
