//! Decides from `allowed_uses` or `modes` who may use a link or a turn.

use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::{ClassSet, Classes};
use crate::{
    settings::options::ReadOptions,
    source::{
        limits,
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
    table::{
        Cells, Column, Table,
        schema::{self, Field},
    },
};

/// The letter of cars in Emme and AequilibraE.
const CAR_MODE: &str = "c";

/// The columns that say who may pass. Where a table has several, all must agree.
pub(crate) const USE_FIELDS: [&Field; 3] =
    [schema::ALLOWED_USES, schema::ALLOWED_USE, schema::MODES];

pub(crate) type UseColumns = [Option<Column>; USE_FIELDS.len()];

/// What a format says about who travels.
#[derive(Default)]
pub(crate) struct Uses {
    /// The members of each group in a GMNS `use_group` table.
    groups: FxHashMap<String, String>,
    /// The mode of general traffic, unless the study names one.
    pub(crate) mode: Option<String>,
    /// Whether a `modes` cell lists codes between commas, and is never a run of letters.
    pub(crate) modes_are_words: bool,
}

impl Uses {
    pub(crate) fn read_groups(&mut self, table: &Table, reader: &mut Reader) -> Outcome<()> {
        const MOST_GROUPS: usize = 1_000;
        let [group, members] = [schema::USE_GROUP, schema::USES].map(|field| table.column(field));
        table.for_each_row(&mut reader.problems, |cells| {
            self.groups.insert(
                cells.text(group).to_lowercase(),
                cells.text(members).to_owned(),
            );
            limits::check(
                &table.file,
                "groups of uses",
                self.groups.len(),
                MOST_GROUPS,
            )
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Allowed {
    pub(crate) classes: ClassSet,
    /// The trucks of the tasks.
    pub(crate) trucks: bool,
}

/// What a list comes to.
#[derive(Clone, Default)]
struct Reading {
    allowed: Allowed,
    /// A word that is not known.
    unknown: Option<String>,
    has_known_word: bool,
}

/// Reads the `allowed_uses` and `modes` cells of one table.
pub(crate) struct Access<'a> {
    uses: &'a Uses,
    classes: &'a Classes,
    options: &'a ReadOptions,
    columns: UseColumns,
    /// For each column. A network has few different lists.
    known: [FxHashMap<String, Reading>; 3],
}

impl<'a> Access<'a> {
    pub(crate) fn new(
        uses: &'a Uses,
        classes: &'a Classes,
        options: &'a ReadOptions,
        columns: UseColumns,
    ) -> Self {
        Self {
            uses,
            classes,
            options,
            columns,
            known: Default::default(),
        }
    }

    pub(crate) fn everyone(&self) -> Allowed {
        Allowed {
            classes: self.classes.everyone(),
            trucks: true,
        }
    }

    pub(crate) fn column(&self) -> Option<Column> {
        self.columns.into_iter().flatten().next()
    }

    #[inline]
    pub(crate) fn of_row(&mut self, cells: &mut Cells) -> Allowed {
        let mut all = self.everyone();
        for (kind, column) in self.columns.into_iter().enumerate() {
            let text = cells.text(column);
            if column.is_none() || cells.is_blank(column) {
                continue;
            }
            if !self.known[kind].contains_key(text) {
                let reading = self.read(text, USE_FIELDS[kind].name == schema::MODES.name);
                self.known[kind].insert(text.to_owned(), reading);
            }
            let reading = &self.known[kind][text];
            // Traffic without classes may go by any name, so a list that says nothing known is open.
            let is_open = self.classes.list.is_empty() && !reading.has_known_word;
            if let Some(word) = reading
                .unknown
                .as_ref()
                .filter(|_| reading.allowed != self.everyone())
            {
                cells.report(column, self.unknown(word, is_open));
            }
            if !is_open {
                all.classes &= reading.allowed.classes;
                all.trucks &= reading.allowed.trucks;
            }
        }
        all
    }

    fn unknown(&self, word: &str, is_open: bool) -> Problem {
        let (what, remedy) = match self.classes.list.is_empty() {
            true => ("a known use", "define the use in use_group.csv, name that of cars with --mode, or write auto, walk, bike or bus".to_owned()),
            false => ("a class", self.classes.remedy()),
        };
        let effect = if is_open {
            "so all may pass"
        } else {
            "and admits nobody"
        };
        let cause = format!("`{}` is not {what}, {effect}", shown(word));
        Problem::warning(ProblemKind::InvalidValue, cause).with_remedy(remedy)
    }

    fn read(&self, text: &str, is_modes: bool) -> Reading {
        let mut reading = Reading::default();
        let mut waiting: Vec<&str> = items(text).collect();
        let mut expanded = FxHashSet::default();
        while let Some(item) = waiting.pop() {
            let word = item.to_lowercase();
            let admits_all = !self.classes.list.is_empty() && ["all", "auto"].contains(&&*word);
            let group = self.uses.groups.get(&word).filter(|_| !admits_all);
            let is_code = is_modes && (self.uses.modes_are_words || item.chars().count() == 1);
            let found = match is_code && !["all", "auto"].contains(&&*word) {
                true => Some(self.of_mode(item)),
                false => self.of_word(&word, group.is_some()),
            };
            match (found, group) {
                (_, Some(members)) if expanded.insert(word) => waiting.extend(items(members)),
                (Some(_), _) | (_, Some(_)) => {}
                _ if is_modes && item.contains(' ') => waiting.extend(item.split_whitespace()),
                _ if is_modes => waiting.extend(item.split_inclusive(|_| true)),
                // `auto bike` is two uses, and `emergency vehicle` is one.
                _ if item.contains(' ')
                    && item.split_whitespace().all(|word| self.is_known(word)) =>
                {
                    waiting.extend(item.split_whitespace());
                }
                _ => reading.unknown = Some(item.to_owned()),
            }
            if let Some(found) = found {
                reading.has_known_word = true;
                reading.allowed.classes |= found.classes;
                reading.allowed.trucks |= found.trucks;
            }
        }
        reading
    }

    fn is_known(&self, word: &str) -> bool {
        let word = word.to_lowercase();
        self.uses.groups.contains_key(&word) || self.of_word(&word, false).is_some()
    }

    /// Letters differ by case, and longer codes do not.
    fn of_mode(&self, code: &str) -> Allowed {
        let is_it = |mode: &str| {
            // The model may know a mode by a name too. A letter is always a code.
            let mut named = self
                .classes
                .defined
                .iter()
                .filter(|c| mode.len() > 1 && c.is_called(mode));
            let mode = named
                .find_map(|class| class.mode.as_deref())
                .unwrap_or(mode);
            match self.uses.modes_are_words || mode.len() > 1 {
                true => mode.trim().eq_ignore_ascii_case(code),
                false => mode == code,
            }
        };
        let general = self.options.mode.as_deref().or(self.uses.mode.as_deref());
        let general = general.unwrap_or(CAR_MODE);
        let classes = match &self.classes.list[..] {
            [] => ClassSet::from(is_it(general)),
            list => set_of(
                list.iter()
                    .map(|class| is_it(class.mode.as_deref().unwrap_or(general))),
            ),
        };
        let trucks = self
            .options
            .truck_mode
            .as_deref()
            .map_or(classes != 0, is_it);
        Allowed { classes, trucks }
    }

    /// What a word in lower case admits by itself, if it is known.
    fn of_word(&self, word: &str, is_group: bool) -> Option<Allowed> {
        let is_it = |mode: &Option<String>| mode.as_ref().is_some_and(|m| m.to_lowercase() == word);
        let list = &self.classes.list;
        let named = set_of(list.iter().map(|c| c.is_called(word) || is_it(&c.mode)));
        let kind = Use::named(word).filter(|_| !is_group);
        let classes = match kind {
            Some(Use::Any) => self.classes.everyone(),
            Some(Use::Cars) if list.is_empty() => 1,
            _ if is_it(&self.options.mode) => {
                named | self.of_mode(self.options.mode.as_ref()?).classes
            }
            _ => named,
        };
        let trucks = match kind {
            _ if is_it(&self.options.truck_mode) => true,
            Some(kind) => matches!(kind, Use::Any | Use::Trucks),
            // A class of the user's own naming that takes more room than a car is one of trucks.
            None => {
                classes == self.classes.everyone() && !is_group
                    || list.iter().any(|c| c.is_called(word) && c.pce > Some(1.0))
            }
        };
        let is_known = classes != 0
            || trucks
            || kind.is_some_and(|kind| kind != Use::Cars)
            || (!list.is_empty() && self.classes.defined.iter().any(|c| c.is_called(word)));
        is_known.then_some(Allowed { classes, trucks })
    }
}

fn set_of(members: impl DoubleEndedIterator<Item = bool>) -> ClassSet {
    members
        .rev()
        .fold(0, |set, is_in| set << 1 | ClassSet::from(is_in))
}

/// The items of a list, in any of the ways in which programs write one.
pub(crate) fn items(list: &str) -> impl Iterator<Item = &str> {
    let items = list.split([',', ';', '|', '[', ']', '{', '}', '\'', '"']);
    items.map(str::trim).filter(|item| !item.is_empty())
}

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Any,
    Cars,
    Trucks,
    Other,
}

impl Use {
    /// The uses of the GMNS specification's examples, osm2gmns, Path4GMNS and TAPLite.
    fn named(word: &str) -> Option<Self> {
        Some(match &*word.replace(['_', '-'], " ") {
            "all" | "auto" | "a" | "p" | "drive" | "vehicle" | "motor vehicle"
            | "motor vehicles" => Self::Any,
            "car" | "cars" | "sov" | "passenger car" => Self::Cars,
            "truck" | "trucks" | "trk" | "hgv" | "lorry" | "freight" => Self::Trucks,
            "walk" | "w" | "ped" | "pedestrian" | "foot" | "bike" | "b" | "bicycle" | "bus"
            | "pt" | "transit" | "rail" | "railway" | "aeroway" | "ferry" | "hov" | "hov2"
            | "hov3" | "hov2+" | "hov3+" | "shoulder" | "parking" | "taxi" | "emergency"
            | "emergency vehicle" | "emergency vehicles" | "closed" | "none" => Self::Other,
            _ => return None,
        })
    }
}
