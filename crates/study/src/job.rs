//! The jobs that take a study.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Job {
    Assign,
    Design,
    Evaluate,
    Paths,
    Check,
    Tradeoff,
}

impl Job {
    /// The command that runs it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Assign => "assign",
            Self::Design => "design",
            Self::Evaluate => "evaluate",
            Self::Paths => "paths",
            Self::Check => "check",
            Self::Tradeoff => "tradeoff",
        }
    }
}
