//! What the matrix formats share: choosing a matrix by name, and accounting for its cells.

use crate::{
    draft::trips::Entries,
    source::{
        ids::Key,
        problem::{Outcome, Problem, ProblemKind, listed, shown},
        reader::Reader,
    },
};

/// A file with more faults than this is something else than trips, and is read no further.
const MOST_FAULTS: usize = 10_000;

/// The position of the matrix that was asked for, or of the only one. Each may have several names.
pub(super) fn choose(file: &str, matrices: &[Vec<&str>], wanted: Option<&str>) -> Outcome<usize> {
    let called = |is_it: &dyn Fn(&str) -> bool| {
        let all = 0..matrices.len();
        all.filter(|&i| matrices[i].iter().any(|name| is_it(name)))
            .collect()
    };
    let mut found: Vec<usize> = called(&|name| wanted.is_none_or(|wanted| name == wanted));
    if let (Some(wanted), []) = (wanted, &found[..]) {
        found = called(&|name| name.eq_ignore_ascii_case(wanted));
    }
    let title = |i: usize| {
        let names = matrices[i].iter().copied().filter(|name| !name.is_empty());
        names.collect::<Vec<_>>().join(" ")
    };
    let (kind, cause) = match (&found[..], wanted) {
        (&[only], _) => return Ok(only),
        ([], Some(wanted)) if !matrices.is_empty() => {
            let (wanted, names) = (shown(wanted), listed((0..matrices.len()).map(title)));
            let cause = format!("there is no matrix `{wanted}`; the file has: {names}");
            (ProblemKind::UnknownId, cause)
        }
        ([], _) => {
            return Problem::error(ProblemKind::WrongFile, "there is no matrix of trips here")
                .in_file(file)
                .with_remedy("export a full matrix with its values, or save it as OMX or CSV")
                .into();
        }
        _ => {
            let names = listed(found.into_iter().map(title));
            (
                ProblemKind::Ambiguous,
                format!("there are several matrices: {names}"),
            )
        }
    };
    let problem = Problem::error(kind, cause).in_file(file);
    problem.with_remedy("choose one with --matrix NAME").into()
}

/// A matrix while its cells are read.
pub(super) struct Matrix {
    pub(super) entries: Entries,
    name: String,
    missing: usize,
    faults: usize,
}

impl Matrix {
    /// `name` is blank where the file holds only this one.
    pub(super) fn new(file: &str, name: &str) -> Self {
        Self {
            entries: Entries::new(file),
            name: shown(name),
            missing: 0,
            faults: 0,
        }
    }

    /// The zone of each row or column, from ids that must all differ.
    pub(super) fn zones<T: AsRef<str>>(&mut self, ids: &[T], line: usize) -> Outcome<Vec<usize>> {
        let mut is_seen = vec![false; self.entries.zones.len() + ids.len()];
        let zone = |id: &T| {
            let key = Key::of(id.as_ref().trim());
            let zone = self.entries.zone(key, line)?;
            if std::mem::replace(&mut is_seen[zone], true) {
                let cause = format!("the lookup has zone {key} twice");
                return Problem::error(ProblemKind::DuplicateId, cause)
                    .at(&self.entries.file, line)
                    .with_remedy(
                        "give each zone its own id, or choose other ids with --lookup NAME",
                    )
                    .into();
            }
            Ok(zone)
        };
        ids.iter().map(zone).collect()
    }

    /// Takes a cell. Not-a-number stands for a missing value.
    #[inline]
    pub(super) fn add(
        &mut self,
        [origin, destination]: [usize; 2],
        trips: f64,
        line: usize,
        reader: &mut Reader,
    ) -> Outcome<()> {
        if trips > 0.0 && trips.is_finite() {
            return self.entries.push(origin, destination, trips);
        }
        self.missing += usize::from(trips.is_nan());
        if trips == 0.0 || trips.is_nan() {
            return Ok(());
        }
        let [from, to] = [origin, destination].map(|zone| self.entries.zones.key(zone));
        let cause = format!("the trips from {from} to {to} are {trips}");
        let mut problem = Problem::error(ProblemKind::InvalidValue, cause)
            .at(&self.entries.file, line)
            .with_remedy("give finite numbers of at least 0");
        if !self.name.is_empty() {
            problem = problem.in_column(&self.name);
        }
        self.faults += 1;
        if self.faults == MOST_FAULTS {
            return problem.into();
        }
        reader.report(problem);
        Ok(())
    }

    pub(super) fn finish(self, reader: &mut Reader) -> Entries {
        if self.missing > 0 {
            let count = self.missing;
            let cause =
                format!("cells that hold NaN or the matrix's NA value have no trips: {count}");
            reader.report(Problem::note(ProblemKind::LeftOut, cause).in_file(&self.entries.file));
        }
        self.entries
    }
}
