//! A scenario's nodes, links, shapes and turns, as its transactions leave them.

use rustc_hash::FxHashMap;
use truckway_core::Point;

use super::records::{Record, Section, records};
use crate::source::{
    limits,
    problem::{Outcome, Problem, ProblemKind},
};

const NODE_FIELDS: [&str; 7] = ["i", "x", "y", "ui1", "ui2", "ui3", "lab"];
const LINK_FIELDS: [&str; 10] = [
    "i", "j", "len", "mod", "typ", "lan", "vdf", "ul1", "ul2", "ul3",
];
/// The junction comes first, then the nodes before and after it.
const TURN_FIELDS: [&str; 7] = ["j", "i", "k", "tpf", "up1", "up2", "up3"];

/// Things by their nodes' numbers, in the order in which they were added.
pub(super) struct Listed<const N: usize, T> {
    positions: FxHashMap<[u32; N], usize>,
    items: Vec<([u32; N], Option<T>)>,
}

impl<const N: usize, T> Default for Listed<N, T> {
    fn default() -> Self {
        let (positions, items) = Default::default();
        Self { positions, items }
    }
}

impl<const N: usize, T> Listed<N, T> {
    pub(super) fn iter(&self) -> impl Iterator<Item = ([u32; N], &T)> {
        self.items
            .iter()
            .filter_map(|(key, item)| Some((*key, item.as_ref()?)))
    }

    pub(super) fn get(&self, key: [u32; N]) -> Option<&T> {
        self.items[*self.positions.get(&key)?].1.as_ref()
    }

    fn slot(&mut self, key: [u32; N], file: &str) -> Outcome<&mut Option<T>> {
        let position = *self.positions.entry(key).or_insert(self.items.len());
        if position == self.items.len() {
            limits::check(file, "records", position + 1, limits::LINKS)?;
            limits::make_room(file, &mut self.items)?;
            self.items.push((key, None));
        }
        Ok(&mut self.items[position].1)
    }

    /// Carries out a record, and gives the item that it adds or modifies.
    fn apply(&mut self, key: [u32; N], record: &Record, new: T) -> Outcome<Option<&mut T>> {
        let slot = self.slot(key, record.file)?;
        let (kind, fault) = match (record.code, slot.is_some()) {
            (b'a', false) => return Ok(Some(slot.insert(new))),
            (b'm', true) => return Ok(slot.as_mut()),
            (b'd', _) => return Ok(slot.take().and(None)),
            (b'a', true) => (ProblemKind::DuplicateId, "is added a second time"),
            (b'm', false) => (ProblemKind::UnknownId, "is modified, but was never added"),
            _ => (
                ProblemKind::Syntax,
                "has a record that starts with none of a, m and d",
            ),
        };
        let what = if N == 1 { "node" } else { "link" };
        let cause = format!("{what} {} {fault}", key.map(|id| id.to_string()).join("-"));
        Problem::error(kind, cause)
            .at(record.file, record.line)
            .with_remedy("export the whole base network from Emme")
            .into()
    }
}

#[derive(Default)]
pub(super) struct Node {
    pub(super) is_centroid: bool,
    pub(super) position: [Option<f64>; 2],
}

pub(super) struct Link<'a> {
    pub(super) line: usize,
    pub(super) modes: std::borrow::Cow<'a, str>,
    /// The record's fields, from the length on.
    pub(super) fields: [&'a str; 8],
}

pub(super) struct Turn<'a> {
    pub(super) file: &'a str,
    pub(super) line: usize,
    /// 0 bans the turn, -1 leaves it free, and any other is the number of a penalty function.
    pub(super) function: f64,
    /// `up1` to `up3`.
    pub(super) data: [&'a str; 3],
}

pub(super) struct Mode<'a> {
    pub(super) letter: &'a str,
    pub(super) name: &'a str,
    /// 1 for cars, 2 for transit, 3 for walking, and 4 for other road traffic.
    pub(super) kind: &'a str,
}

#[derive(Default)]
pub(super) struct Scenario<'a> {
    pub(super) nodes: Listed<1, Node>,
    pub(super) links: Listed<2, Link<'a>>,
    /// By the nodes in the order of travel.
    pub(super) turns: Listed<3, Turn<'a>>,
    /// The points between a link's nodes, each with its place among them.
    vertices: Listed<2, Vec<(u32, Point)>>,
    pub(super) modes: Vec<Mode<'a>>,
}

impl<'a> Scenario<'a> {
    pub(super) fn apply(&mut self, file: &'a str, text: &'a str) -> Outcome<()> {
        let mut before = (b'a', b' ');
        for mut record in records(file, text) {
            if record.code == b' ' {
                (record.code, record.mark) = before;
            }
            before = (record.code, record.mark);
            match record.section {
                Section::Nodes => self.node(&record)?,
                Section::Links => self.link(&record)?,
                Section::Turns => self.turn(&record)?,
                Section::Vertices => self.vertex(&record)?,
                Section::Modes if record.code == b'a' => self.mode(&record)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// The shape of a link that is not straight.
    pub(super) fn shape(&self, ends: [u32; 2]) -> Option<Vec<Point>> {
        let mut vertices = self.vertices.get(ends)?.clone();
        vertices.sort_by_key(|&(place, _)| place);
        let [from, to] = ends.map(|end| {
            let [x, y] = self.nodes.get([end])?.position;
            Some([x?, y?])
        });
        let between = vertices.into_iter().map(|(_, point)| point);
        let mut points: Vec<Point> = [from?].into_iter().chain(between).chain([to?]).collect();
        points.dedup();
        Some(points)
    }

    fn node(&mut self, record: &Record<'a>) -> Outcome<()> {
        let [id, x, y, ..] = record.fields(NODE_FIELDS)?;
        let new = Node {
            is_centroid: record.mark == b'*',
            ..Node::default()
        };
        if let Some(node) = self.nodes.apply([record.id(id)?], record, new)? {
            for (value, field) in node.position.iter_mut().zip([x, y]) {
                if !field.is_empty() {
                    *value = Some(record.number(field)?);
                }
            }
        }
        Ok(())
    }

    fn link(&mut self, record: &Record<'a>) -> Outcome<()> {
        let [from, to, fields @ ..] = record.fields(LINK_FIELDS)?;
        let (from, to, modes) = (record.id(from)?, record.id(to)?, fields[1]);
        if record.code == b'a' && modes.is_empty() {
            return record.malformed("the link has no modes".to_owned()).into();
        }
        let directions = if record.mark == b'=' { 2 } else { 1 };
        for &ends in &[[from, to], [to, from]][..directions] {
            let (line, modes_now) = (record.line, "".into());
            let new = Link {
                line,
                modes: modes_now,
                fields,
            };
            let Some(link) = self.links.apply(ends, record, new)? else {
                continue;
            };
            let given = link
                .fields
                .iter_mut()
                .zip(fields)
                .filter(|(_, new)| !new.is_empty());
            given.for_each(|(old, new)| *old = new);
            match modes.split_at_checked(1) {
                Some(("+", added)) => link.modes.to_mut().push_str(added),
                Some(("-", removed)) => link.modes.to_mut().retain(|mode| !removed.contains(mode)),
                _ if modes.is_empty() => {}
                _ => link.modes = modes.into(),
            }
            limits::check(
                record.file,
                "modes on a link",
                link.modes.len(),
                limits::MODES,
            )?;
        }
        Ok(())
    }

    fn turn(&mut self, record: &Record<'a>) -> Outcome<()> {
        let [at, from, to, function, data @ ..] = record.fields(TURN_FIELDS)?;
        let nodes = [record.id(from)?, record.id(at)?, record.id(to)?];
        let slot = self.turns.slot(nodes, record.file)?;
        if record.code == b'd' {
            *slot = None;
            return Ok(());
        }
        let (file, line) = (record.file, record.line);
        let turn = slot.get_or_insert(Turn {
            file,
            line,
            function: -1.0,
            data,
        });
        if !function.is_empty() {
            turn.function = record.number(function)?;
        }
        let given = turn
            .data
            .iter_mut()
            .zip(data)
            .filter(|(_, new)| !new.is_empty());
        given.for_each(|(old, new)| *old = new);
        Ok(())
    }

    fn vertex(&mut self, record: &Record<'a>) -> Outcome<()> {
        let [from, to, place, x, y] = record.fields(["i", "j", "vertex", "x", "y"])?;
        let slot = self
            .vertices
            .slot([record.id(from)?, record.id(to)?], record.file)?;
        match record.code {
            b'a' | b'm' => {
                let point = [record.number(x)?, record.number(y)?];
                slot.get_or_insert_default()
                    .push((record.id(place)?, point));
            }
            _ => *slot = None,
        }
        Ok(())
    }

    fn mode(&mut self, record: &Record<'a>) -> Outcome<()> {
        let mut words = super::records::words(record.rest);
        let [letter, name, kind] = [(); 3].map(|()| words.next().unwrap_or("").trim());
        self.modes.push(Mode { letter, name, kind });
        limits::check(record.file, "modes", self.modes.len(), limits::MODES)
    }
}
