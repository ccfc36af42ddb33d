//! Classes of general traffic, as a study or a model's own files define them.

use crate::source::{
    input::Source,
    problem::{Problem, ProblemKind, listed},
    reader::Reader,
};

/// Where trips come from. What is left out is taken from the class, the period or the study.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DemandSource {
    /// The files, whose trips are summed.
    pub files: Vec<Source>,
    /// The matrix, or the column of a long table, to read in each.
    pub matrix: Option<String>,
    /// A factor on every trip. Those of the study, the period and the class multiply.
    pub multiplier: Option<f64>,
}

/// A class of general traffic. What is left at `None` is taken from the model's own class of that
/// name, or else has the default of [`VehicleClass`](truckway_core::VehicleClass).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ClassSource {
    /// Its name in `allowed_uses`, in `toll_<class>` and in results.
    pub name: String,
    /// Its trips.
    pub demand: DemandSource,
    /// The cars' worth of road that one vehicle takes.
    pub pce: Option<f64>,
    /// What one vehicle's time counts in the total.
    pub weight: Option<f64>,
    /// The time that a unit of toll is worth to it.
    pub toll_factor: Option<f64>,
    /// The time that a unit of length is worth to it.
    pub distance_factor: Option<f64>,
    /// Its letter or transport system in a `modes` column. Default: that of general traffic.
    pub mode: Option<String>,
}

impl ClassSource {
    /// A class with nothing but its name.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }

    pub(crate) fn is_called(&self, name: &str) -> bool {
        self.name.to_lowercase() == name.to_lowercase()
    }

    fn fill_from(&mut self, other: &Self) {
        self.pce = self.pce.or(other.pce);
        self.weight = self.weight.or(other.weight);
        self.toll_factor = self.toll_factor.or(other.toll_factor);
        self.distance_factor = self.distance_factor.or(other.distance_factor);
        self.mode = self.mode.take().or(other.mode.clone());
    }
}

/// A set of classes, with a bit for each. Traffic without classes is class 0.
pub(crate) type ClassSet = u64;

#[derive(Default)]
pub(crate) struct Classes {
    /// Empty where general traffic has no classes.
    pub(crate) list: Vec<ClassSource>,
    /// Whether the study or a period names a demand file.
    pub(crate) has_given_demand: bool,
    /// What the model's files say of classes, whether or not they are in the list.
    pub(crate) defined: Vec<ClassSource>,
}

impl Classes {
    pub(crate) fn everyone(&self) -> ClassSet {
        ClassSet::MAX >> (ClassSet::BITS as usize).saturating_sub(self.list.len().max(1))
    }

    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.list.iter().position(|class| class.is_called(name))
    }

    /// What to do about a name that is no class's.
    pub(crate) fn remedy(&self) -> String {
        match self.list.is_empty() {
            true => "define it under [[classes]] in a study file".to_owned(),
            false => format!(
                "the classes are {}",
                listed(self.list.iter().map(|c| &c.name))
            ),
        }
    }

    /// Takes what a model says of a class, in case the study has one of that name.
    pub(crate) fn define(&mut self, class: ClassSource) {
        if let Some(position) = self.position(&class.name) {
            self.list[position].fill_from(&class);
        }
        self.defined.push(class);
    }

    /// Takes the classes that a model is assigned with, unless the study has its own traffic.
    pub(crate) fn offer(&mut self, file: &str, classes: Vec<ClassSource>, reader: &mut Reader) {
        let is_free = self.list.is_empty();
        if is_free && (!self.has_given_demand || classes.len() == 1) {
            self.list = classes.iter().map(|c| ClassSource::new(&c.name)).collect();
        }
        let unused = classes.iter().filter(|c| self.position(&c.name).is_none());
        let unused = listed(unused.map(|class| &class.name));
        if !unused.is_empty() {
            let (reason, remedy) = match is_free {
                true => (
                    "a demand file is given",
                    "leave out --demand to load each class's own",
                ),
                false => (
                    "the study has its own",
                    "add them under [[classes]] if they belong",
                ),
            };
            let cause = format!("the classes {unused} are left out, since {reason}");
            let problem = Problem::warning(ProblemKind::LeftOut, cause).in_file(file);
            reader.report(problem.with_remedy(remedy));
        }
        classes.into_iter().for_each(|class| self.define(class));
    }
}
