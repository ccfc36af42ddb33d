//! Decides from GMNS `allowed_uses` whether a link is open to general traffic, and to trucks.

use rustc_hash::FxHashMap;

use crate::{
    source::{
        limits,
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
    table::{Cells, Column, Table, schema},
};

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Allowed {
    pub(crate) cars: bool,
    pub(crate) trucks: bool,
}

const EVERYONE: Allowed = Allowed {
    cars: true,
    trucks: true,
};

/// The groups that a network's `use_group` table defines.
#[derive(Default)]
pub(crate) struct Uses {
    groups: FxHashMap<String, Allowed>,
}

impl Uses {
    pub(crate) fn read(table: &Table, reader: &mut Reader) -> Outcome<Self> {
        const MOST_GROUPS: usize = 1_000;
        const DEEPEST: usize = 8;
        let [group, members] = [schema::USE_GROUP, schema::USES].map(|field| table.column(field));
        let mut rows = Vec::new();
        table.for_each_row(&mut reader.problems, |cells| {
            rows.push((
                cells.text(group).to_lowercase(),
                cells.text(members).to_owned(),
            ));
            limits::check(&table.file, "groups of uses", rows.len(), MOST_GROUPS)
        })?;
        let mut uses = Self::default();
        // Groups hold groups, in any order.
        for _ in 0..DEEPEST {
            for (name, members) in &rows {
                if let (allowed, None) | (allowed @ Allowed { cars: true, .. }, _) =
                    uses.of(members)
                {
                    uses.groups.insert(name.clone(), allowed);
                }
            }
        }
        Ok(uses)
    }

    /// Who may use a row's link. A row that is closed to cars or to trucks gets a note.
    #[inline]
    pub(crate) fn allowed(&self, cells: &mut Cells, column: Option<Column>) -> Allowed {
        if column.is_none() || cells.is_blank(column) {
            return EVERYONE;
        }
        let text = cells.text(column);
        let (allowed, unknown) = self.of(text);
        let problem = match unknown {
            _ if allowed == EVERYONE => return allowed,
            Some(word) => {
                let cause = format!("`{}` is not a known use, so the link is kept", shown(word));
                let remedy = "define the use in use_group.csv, or write auto, walk, bike or bus";
                cells.report(
                    column,
                    Problem::warning(ProblemKind::InvalidValue, cause).with_remedy(remedy),
                );
                return EVERYONE;
            }
            None if allowed.cars => Problem::note(ProblemKind::Trucks, "the link bans trucks"),
            None => Problem::note(
                ProblemKind::LeftOut,
                "a link that is not for cars is left out",
            ),
        };
        cells.report(column, problem);
        allowed
    }

    /// What a list of uses allows, and one of its words that is not known.
    fn of<'a>(&self, list: &'a str) -> (Allowed, Option<&'a str>) {
        let (mut all, mut unknown) = (Allowed::default(), None);
        let words = list.split(|c: char| c.is_whitespace() || ",;|[]'\"".contains(c));
        for word in words.filter(|word| !word.is_empty()) {
            let lower = word.to_lowercase();
            match self
                .groups
                .get(&lower)
                .copied()
                .or_else(|| standard(&lower))
            {
                Some(one) => {
                    (all.cars, all.trucks) = (all.cars | one.cars, all.trucks | one.trucks)
                }
                None => unknown = Some(word),
            }
        }
        (all, unknown)
    }
}

/// The uses of the specification's example tables, and those of osm2gmns and Path4GMNS.
fn standard(word: &str) -> Option<Allowed> {
    let (cars, trucks) = match word {
        "all" | "auto" | "a" | "p" | "drive" | "vehicle" => (true, true),
        "car" | "sov" => (true, false),
        "truck" | "hgv" => (false, true),
        "walk" | "w" | "ped" | "pedestrian" | "foot" | "bike" | "b" | "bicycle" | "bus"
        | "transit" | "rail" | "railway" | "aeroway" | "ferry" | "hov" | "hov2" | "hov3"
        | "hov3+" | "shoulder" | "parking" => (false, false),
        _ => return None,
    };
    Some(Allowed { cars, trucks })
}
