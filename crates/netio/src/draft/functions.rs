//! The delay functions that a study knows, by their names and by TAPLite's numbers.

use truckway_core::{DelayFunction, DelayTable};

use crate::{
    settings::options::ReadOptions,
    source::{
        ids::Key,
        problem::{Problem, ProblemKind, Problems, listed, shown},
    },
    table::{Cells, Column},
};

/// A position in [`Functions`]. The first is BPR.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct FunctionId(u32);

pub(crate) struct Functions {
    list: Vec<DelayFunction>,
    /// That of links without their own.
    pub(crate) default: FunctionId,
}

impl Default for Functions {
    fn default() -> Self {
        let list = DelayFunction::names()
            .filter_map(DelayFunction::named)
            .collect();
        Self {
            list,
            default: FunctionId::default(),
        }
    }
}

impl Functions {
    /// The built-in functions, and the study's tables.
    pub(crate) fn new(options: &ReadOptions, problems: &mut Problems) -> Self {
        let mut functions = Self::default();
        let mut refuse = |cause: String, remedy: &str| {
            problems.push(Problem::error(ProblemKind::Setting, cause).with_remedy(remedy));
        };
        for (name, table) in &options.delay_functions {
            let place = format!("[delay_functions.{}]", shown(name));
            match DelayTable::new(name, table.points.clone()) {
                _ if functions.find(name).is_some() => {
                    refuse(
                        format!("{place} has the name of another function"),
                        "rename it",
                    );
                }
                Ok(table) => functions.list.push(DelayFunction::Table(table)),
                Err(error) => refuse(
                    error.to_string(),
                    &format!(
                        "under {place}, give points = [[x, factor], ...], with x rising and the factor never falling"
                    ),
                ),
            }
        }
        if let Some(name) = &options.delay_function {
            match functions.find(name) {
                Some(function) => functions.default = function,
                None if options.delay_functions.contains_key(name) => {}
                None => refuse(
                    format!("delay_function is `{}`", shown(name)),
                    &functions.remedy(),
                ),
            }
        }
        functions
    }

    pub(crate) fn get(&self, id: FunctionId) -> &DelayFunction {
        &self.list[id.0 as usize]
    }

    fn find(&self, name: &str) -> Option<FunctionId> {
        let is_it = |f: &DelayFunction| f.name().eq_ignore_ascii_case(name.trim());
        Some(FunctionId(self.list.iter().position(is_it)? as u32))
    }

    fn remedy(&self) -> String {
        let names = listed(self.list.iter().map(DelayFunction::name));
        format!("give one of {names}, or define it as [delay_functions.NAME] in a study file")
    }

    /// A `delay_function` cell. An unknown name is reported, and stands as BPR.
    pub(crate) fn named(&self, cells: &mut Cells, column: Option<Column>) -> Option<FunctionId> {
        let column = column.filter(|&column| !cells.is_blank(column))?;
        let name = cells.text(column);
        // A table may be named by the number that another tool gave the function.
        let found = self
            .find(name)
            .or_else(|| self.find(&Key::of(name).to_name()));
        if found.is_none() {
            let cause = format!("`{}` is not a known delay function", shown(name));
            cells.refuse(column, cause, &self.remedy());
        }
        Some(found.unwrap_or_default())
    }

    /// A `vdf_type` cell of TAPLite. A table of the study that is named by the number wins.
    pub(crate) fn numbered(&self, cells: &mut Cells, column: Option<Column>) -> Option<FunctionId> {
        let Key::Number(number) = Key::of(cells.text(column?)) else {
            return self.named(cells, column);
        };
        let name = match number {
            0 => "bpr",
            1 => "conical",
            2 => "QVDF",
            3 => "bpr2",
            4 => "inrets",
            5 => "akcelik_unscaled",
            6 => "BPR with signal delay",
            _ => "unknown",
        };
        let found = self
            .find(itoa::Buffer::new().format(number))
            .or_else(|| self.find(name));
        if found.is_none() {
            let cause = format!("delay function {number} ({name}) is not supported");
            let remedy = "give 0 (BPR), 1 (conical), 3 (BPR2), 4 (INRETS) or 5 (Akcelik), or define the number as [delay_functions.N] in a study file";
            cells.refuse(column?, cause, remedy);
        }
        Some(found.unwrap_or_default())
    }
}
