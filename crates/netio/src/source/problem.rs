//! What readers find: errors, warnings, notes and assumptions, each with its place and remedy.

use std::fmt;

use serde::Serialize;

/// How many occurrences of one problem are listed after the first. The rest are only counted.
const LISTED_OTHERS: usize = 9;

/// How much a problem matters, most serious first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Severity {
    /// The input cannot be used.
    Error,
    /// The input can be used, but is probably not what was meant.
    Warning,
    /// Something was left out or combined, by a documented rule.
    Note,
    /// A value that neither the files nor the settings gave.
    Assumption,
}

/// What a problem is about. Problems of one kind in one column of one file are grouped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProblemKind {
    /// A setting is out of range, or contradicts another.
    Setting,
    /// A file cannot be opened, or is damaged.
    Unreadable,
    /// A file is larger than the documented limits.
    TooLarge,
    /// A file holds something else than what it was given for.
    WrongFile,
    /// How text is encoded.
    Encoding,
    /// A line does not have the shape that its format needs.
    Syntax,
    /// A column is missing, repeated or unused.
    Column,
    /// A file can be read in more than one way, and a setting must choose.
    Ambiguous,
    /// A needed cell is blank.
    MissingValue,
    /// A cell is not a number, or is out of range.
    InvalidValue,
    /// An id is used twice.
    DuplicateId,
    /// An id refers to nothing.
    UnknownId,
    /// A file's own counts or totals disagree with its rows.
    CountMismatch,
    /// Rows or trips that are not part of the model.
    LeftOut,
    /// Units of length, speed or time.
    Units,
    /// Lane counts.
    Lanes,
    /// Truck times and truck access.
    Trucks,
    /// Zones, and how demand reaches them.
    Zones,
    /// Node positions and link shapes.
    Coordinates,
    /// A default filled blank cells.
    Default,
    /// An OD pair has trips and no path.
    UnreachablePair,
    /// A part of the network is cut off from the rest.
    Island,
    /// A zone has trips but no link in or out.
    UnconnectedZone,
    /// A speed, capacity or other value is legal but unlikely.
    Implausible,
    /// A task cannot meet its deadline.
    Deadline,
    /// Turn bans and penalties.
    Turns,
}

/// A further occurrence of a [`Problem`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Occurrence {
    /// The line, counted from 1.
    pub line: Option<usize>,
    /// What is wrong there.
    pub cause: String,
}

/// One finding, with its repeats.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// How much it matters.
    pub severity: Severity,
    /// What it is about.
    pub kind: ProblemKind,
    /// The file, as the user named it.
    pub file: Option<String>,
    /// The line or sheet row of the first occurrence, counted from 1.
    pub line: Option<usize>,
    /// The column, as the file names it.
    pub column: Option<String>,
    /// What is wrong.
    pub cause: String,
    /// What to do about it.
    pub remedy: Option<String>,
    /// How often it occurs, the first time included.
    pub count: usize,
    /// The next few occurrences.
    pub others: Vec<Occurrence>,
}

impl Problem {
    /// A problem with no place and no remedy yet.
    pub fn new(severity: Severity, kind: ProblemKind, cause: impl Into<String>) -> Self {
        Self {
            severity,
            kind,
            file: None,
            line: None,
            column: None,
            cause: cause.into(),
            remedy: None,
            count: 1,
            others: Vec::new(),
        }
    }

    /// The same problem with advice.
    #[must_use]
    pub fn with_remedy(mut self, remedy: impl Into<String>) -> Self {
        self.remedy = Some(remedy.into());
        self
    }

    /// The same problem in a file.
    #[must_use]
    pub fn in_file(mut self, file: &str) -> Self {
        self.file = Some(file.to_owned());
        self
    }

    /// The same problem at a line of a file. Line 0 stands for a file that has no lines.
    #[must_use]
    pub fn at(mut self, file: &str, line: usize) -> Self {
        self.line = (line > 0).then_some(line);
        self.in_file(file)
    }

    pub(crate) fn in_column(mut self, column: &str) -> Self {
        self.column = Some(column.to_owned());
        self
    }

    pub(crate) fn error(kind: ProblemKind, cause: impl Into<String>) -> Self {
        Self::new(Severity::Error, kind, cause)
    }

    pub(crate) fn warning(kind: ProblemKind, cause: impl Into<String>) -> Self {
        Self::new(Severity::Warning, kind, cause)
    }

    pub(crate) fn note(kind: ProblemKind, cause: impl Into<String>) -> Self {
        Self::new(Severity::Note, kind, cause)
    }

    pub(crate) fn assumption(kind: ProblemKind, cause: impl Into<String>) -> Self {
        Self::new(Severity::Assumption, kind, cause)
    }

    fn is_repeated_by(&self, other: &Self) -> bool {
        (self.severity, self.kind) == (other.severity, other.kind)
            && self.severity != Severity::Assumption
            && (&self.file, &self.column) == (&other.file, &other.column)
            && self.remedy == other.remedy
    }
}

/// Place and cause on the first line, then repeats and the remedy, indented. No severity.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = [
            self.file.clone(),
            self.line.map(|line| format!("line {line}")),
            self.column.as_ref().map(|name| format!("column {name}")),
        ];
        let place: Vec<String> = place.into_iter().flatten().collect();
        if !place.is_empty() {
            write!(f, "{}: ", place.join(", "))?;
        }
        f.write_str(&self.cause)?;
        if self.count > 1 {
            write!(f, " (the first of {})", self.count)?;
        }
        let same = |other: &Occurrence| other.line.is_some() && other.cause == self.cause;
        let unlisted = self.count.saturating_sub(1 + self.others.len());
        if !self.others.is_empty() && self.others.iter().all(same) {
            let lines = self.others.iter().filter_map(|other| other.line);
            let lines: Vec<String> = lines.map(|line| line.to_string()).collect();
            let more = if unlisted > 0 { ", ..." } else { "" };
            write!(f, "\n  also at line {}{more}", lines.join(", "))?;
        } else {
            for other in &self.others {
                match other.line {
                    Some(line) => write!(f, "\n  line {line}: {}", other.cause)?,
                    None => write!(f, "\n  {}", other.cause)?,
                }
            }
            if unlisted > 0 {
                write!(f, "\n  and {unlisted} more")?;
            }
        }
        match &self.remedy {
            Some(remedy) => write!(f, "\n  help: {remedy}"),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
            Self::Assumption => "assumption",
        })
    }
}

/// Problems in the order found, with repeats grouped.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(transparent)]
pub struct Problems(Vec<Problem>);

impl Problems {
    /// Adds a problem, or counts it with an earlier one of the same kind, place and remedy.
    pub fn push(&mut self, problem: Problem) {
        let Some(first) = self.0.iter_mut().rfind(|p| p.is_repeated_by(&problem)) else {
            return self.0.push(problem);
        };
        first.count += problem.count;
        let (line, cause) = (problem.line, problem.cause);
        let room = LISTED_OTHERS.saturating_sub(first.others.len());
        let repeats = std::iter::once(Occurrence { line, cause }).chain(problem.others);
        first.others.extend(repeats.take(room));
    }

    /// Every problem.
    pub fn iter(&self) -> std::slice::Iter<'_, Problem> {
        self.0.iter()
    }

    /// The problems of one severity.
    pub fn of(&self, severity: Severity) -> impl Iterator<Item = &Problem> {
        self.iter().filter(move |p| p.severity == severity)
    }

    /// Whether any problem is an error.
    pub fn has_errors(&self) -> bool {
        self.of(Severity::Error).next().is_some()
    }

    /// The value, or `None` once its problem is recorded.
    pub(crate) fn keep<T>(&mut self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|problem| self.push(*problem)).ok()
    }
}

impl Extend<Problem> for Problems {
    fn extend<I: IntoIterator<Item = Problem>>(&mut self, problems: I) {
        problems.into_iter().for_each(|problem| self.push(problem));
    }
}

impl IntoIterator for Problems {
    type Item = Problem;
    type IntoIter = std::vec::IntoIter<Problem>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

/// Input that cannot be used. It displays its errors.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// Everything found, with at least one error.
    pub problems: Problems,
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let errors = self.problems.of(Severity::Error).map(Problem::to_string);
        f.write_str(&errors.collect::<Vec<_>>().join("\n"))
    }
}

/// A value, or the problem that stops the reading of a cell or a file.
pub(crate) type Outcome<T> = Result<T, Box<Problem>>;

impl<T> From<Problem> for Outcome<T> {
    fn from(problem: Problem) -> Self {
        Err(Box::new(problem))
    }
}

/// Text from a file, made short and safe to show on a terminal.
pub(crate) fn shown(text: &str) -> String {
    const LONGEST: usize = 60;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let mut short: String = text.chars().take(LONGEST).map(printable).collect();
    if text.chars().nth(LONGEST).is_some() {
        short.push_str("...");
    }
    short
}

/// The first few of some names from a file.
pub(crate) fn listed<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> String {
    const MOST: usize = 30;
    let mut names = names.into_iter();
    let first = names.by_ref().take(MOST).map(|name| shown(name.as_ref()));
    let mut list = first.collect::<Vec<_>>().join(", ");
    if names.next().is_some() {
        list.push_str(", ...");
    }
    list
}
