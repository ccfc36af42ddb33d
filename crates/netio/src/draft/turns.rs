//! Reads the rows of a turn table, which name each turn by two links or by three nodes.

use rustc_hash::FxHashMap;
use truckway_core::NodeId;

use super::{
    classes::ClassSet,
    network::{Draft, DraftTurn, TurnTable},
    unread,
    uses::{Access, USE_FIELDS, items},
};
use crate::{
    settings::choices::{Permission, TimeUnit},
    source::{
        ids::Key,
        limits,
        problem::{Outcome, Problem, ProblemKind, Severity, shown},
        reader::Reader,
    },
    table::{Cells, Column, Table, schema},
};

const BANS: [&str; 5] = ["banned", "ban", "prohibited", "forbidden", "inf"];

/// Positions in [`Draft::links`].
type Pair = [usize; 2];

struct Turns<'a> {
    draft: &'a Draft,
    links: Option<[Column; 2]>,
    ends: Option<[Column; 2]>,
    via: Option<Column>,
    penalty: Option<Column>,
    /// A GMNS movement table lists turns whether or not they cost anything, some several times.
    is_movements: bool,
    may_be_blank: bool,
    by_ends: FxHashMap<[NodeId; 2], Vec<usize>>,
}

/// Adds a table's turns to a draft that has its links. Those of a later table overrule them.
pub(crate) fn read(table: &Table, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let options = reader.options;
    let both = |first, second| Some([table.column(first)?, table.column(second)?]);
    let links = both(schema::FROM_LINK, schema::TO_LINK);
    let via = table.column(schema::VIA_NODE);
    let ends = both(schema::TURN_START, schema::TURN_END).filter(|_| via.is_some());
    if links.or(ends).is_none() {
        let names = "from_link_id and to_link_id, nor from_node_id, via_node_id and to_node_id";
        return table.missing_column(names).into();
    }
    let is_movements = links.is_some_and(|[from, _]| table.heading(from).key == "iblinkid");
    let may_be_blank = is_movements || options.unlisted_turns == Some(Permission::Banned);
    let penalty = table.column(schema::PENALTY);
    let uses = USE_FIELDS.map(|field| table.column(field));
    let may_be_blank = may_be_blank || uses.iter().any(Option::is_some);
    if !may_be_blank {
        table.require(schema::PENALTY)?;
    }
    let read: Vec<_> = schema::TURNS
        .fields
        .iter()
        .map(|f| table.column(f))
        .collect();
    let is_lane = |&column: &Column| table.heading(column).key.contains("lane");
    let lanes = (0..table.headings.len())
        .map(Column)
        .filter(is_lane)
        .map(Some);
    unread::report_columns(
        table,
        &[read, lanes.collect()].concat(),
        &schema::TURNS,
        is_movements,
        reader,
    );
    table.warn_of_unknown_time_unit(penalty, reader);
    let mut rows = Turns {
        draft,
        links,
        ends,
        via,
        penalty,
        is_movements,
        may_be_blank,
        by_ends: FxHashMap::default(),
    };
    for (position, link) in draft.links.iter().enumerate().filter(|_| ends.is_some()) {
        rows.by_ends
            .entry([link.from, link.to])
            .or_default()
            .push(position);
    }
    let mut access = Access::new(&draft.uses, &draft.classes, options, uses);
    let (mut turns, mut count) = (Vec::<DraftTurn>::new(), 0);
    // By pair of links: the line and position of each of its rows.
    let mut listed: FxHashMap<Pair, Vec<(usize, usize)>> = FxHashMap::default();
    table.for_each_row(&mut reader.problems, |cells| {
        count += 1;
        let penalty = rows.penalty(cells);
        let classes = rows.classes(cells, table.column(schema::CLASSES));
        let allowed = access.of_row(cells);
        for pair in rows
            .pairs(
                cells,
                penalty.is_some_and(|p| p > 0.0) || allowed != access.everyone(),
            )
            .unwrap_or_default()
        {
            let turn = DraftTurn {
                links: pair.map(|link| link as u32),
                penalty,
                classes,
                allowed,
            };
            let earlier = listed.entry(pair).or_default();
            let overlaps = |&&(_, other): &&(usize, usize)| match (turns[other].classes, classes) {
                (Some(theirs), Some(ours)) => {
                    theirs & ours != 0 && (theirs == ours || turns[other].penalty != penalty)
                }
                (theirs, ours) => theirs == ours,
            };
            match earlier.iter().find(overlaps) {
                None => {
                    earlier.push((cells.line(), turns.len()));
                    turns.push(turn);
                }
                // Rows for several lanes: a driver takes the best.
                Some(&(_, other)) if is_movements => {
                    let other = &mut turns[other];
                    other.penalty = other.penalty.zip(penalty).map(|(a, b)| a.min(b));
                    other.allowed.classes |= allowed.classes;
                    other.allowed.trucks |= allowed.trucks;
                }
                Some(&(_, other))
                    if (turns[other].penalty, turns[other].allowed) == (penalty, allowed) => {}
                Some(&(line, _)) => {
                    let cause = format!("this turn has another penalty at line {line}");
                    let problem = Problem::error(ProblemKind::DuplicateId, cause);
                    cells.report(
                        None,
                        problem.with_remedy("keep one row for each turn and class"),
                    );
                }
            }
            limits::check(&table.file, "turns", turns.len(), limits::TURNS)?;
        }
        Ok(())
    })?;
    unread::warn_if_empty(table, count, reader);
    let unit = table
        .unit(schema::PENALTY)
        .or(is_movements.then_some(TimeUnit::Second));
    draft.turn_tables.push(TurnTable {
        file: table.file.clone(),
        unit,
        turns,
    });
    Ok(())
}

impl Turns<'_> {
    fn penalty(&self, cells: &mut Cells) -> Option<f64> {
        let column = self.penalty?;
        let text = cells.text(column);
        let remedy = "give a time of at least 0, or write banned";
        if BANS.iter().any(|ban| ban.eq_ignore_ascii_case(text)) {
            return Some(f64::INFINITY);
        } else if cells.is_blank(column) {
            // TransCAD means a ban by a blank, and others mean no delay.
            if !self.may_be_blank {
                cells.report_blank(column, remedy);
            }
            return None;
        } else if text.starts_with(|c: char| c == '-' || c.is_alphabetic()) {
            cells.refuse(
                column,
                format!("`{}` is not a penalty", shown(text)),
                remedy,
            );
            return None;
        }
        let penalty = cells.amount(column)?;
        match self
            .draft
            .conventions
            .banning_penalty
            .filter(|_| self.is_movements)
        {
            Some(least) if penalty >= least => Some(f64::INFINITY),
            Some(least) if penalty > 0.0 => {
                let cause = format!("a penalty under {least} has no effect, as in TAPLite");
                let remedy =
                    "to charge it, give the turn in --turns, by from_link_id and to_link_id";
                cells.report(
                    column,
                    Problem::warning(ProblemKind::LeftOut, cause).with_remedy(remedy),
                );
                None
            }
            _ => Some(penalty),
        }
    }

    fn classes(&self, cells: &mut Cells, column: Option<Column>) -> Option<ClassSet> {
        let column = column.filter(|&column| !cells.is_blank(column))?;
        let (known, mut set) = (&self.draft.classes, 0);
        let names = items(cells.text(column)).flat_map(|item| {
            let is_one = known.position(item).is_some();
            item.split(move |c| c == ' ' && !is_one)
                .filter(|name| !name.is_empty())
        });
        for name in names {
            match known.position(name) {
                Some(position) => set |= 1 << position,
                None if name.eq_ignore_ascii_case("all") => return None,
                None => {
                    let problem = Problem::error(
                        ProblemKind::UnknownId,
                        format!("there is no class `{}`", shown(name)),
                    );
                    cells.report(column, problem.with_remedy(known.remedy()));
                }
            }
        }
        Some(set)
    }

    /// The pairs of links that a row is for. There are none where a link was left out.
    fn pairs(&self, cells: &mut Cells, has_effect: bool) -> Option<Vec<Pair>> {
        match (self.links, self.ends.zip(self.via)) {
            (Some(links), nodes) if nodes.is_none() || !cells.is_blank(links[0]) => {
                self.by_links(cells, links, has_effect)
            }
            (_, nodes) => nodes.and_then(|([from, to], via)| self.by_nodes(cells, [from, via, to])),
        }
    }

    fn by_links(
        &self,
        cells: &mut Cells,
        columns: [Column; 2],
        has_effect: bool,
    ) -> Option<Vec<Pair>> {
        let (draft, links) = (self.draft, &self.draft.links);
        // A network that was cut from a larger one keeps movements that no longer matter.
        let severity = if self.is_movements && !has_effect {
            Severity::Warning
        } else {
            Severity::Error
        };
        let [from, to] = columns.map(|column| {
            let key = cells.id(column)?;
            let found = draft.links_named(key);
            if found.is_none() {
                let cause = format!("the network has no link {key}{}", draft.row_ids.hint(key));
                let remedy = "use the network's link ids: in TNTP, row numbers from 1";
                cells.report(
                    column,
                    Problem::new(severity, ProblemKind::UnknownId, cause).with_remedy(remedy),
                );
            }
            Some((key, found.filter(|found| !found.is_empty())?))
        });
        let ((from_key, from), (to_key, to)) = from.zip(to)?;
        let via = match self.via.filter(|&via| !cells.is_blank(via)) {
            Some(via) => Some(draft.nodes.find_or_report(cells.id(via)?, via, cells)?),
            None => None,
        };
        let meets = |&[a, b]: &Pair| {
            links[a].to == links[b].from && via.is_none_or(|via| via == links[a].to)
        };
        let all = from.clone().flat_map(|a| to.clone().map(move |b| [a, b]));
        let found: Vec<Pair> = all.filter(meets).collect();
        let name = |node: NodeId| draft.nodes.ids.key(node.index());
        let problem = match found[..] {
            [only] => return Some(vec![only]),
            // Of a two-way row, the bare id is the link along it.
            [..] if found.contains(&[from.start, to.start]) => {
                return Some(vec![[from.start, to.start]]);
            }
            [] => {
                let (end, start) = (links[from.start].to, links[to.start].from);
                let cause = match via.filter(|_| end == start) {
                    Some(via) => format!(
                        "links {from_key} and {to_key} meet at node {}, not at {}",
                        name(end),
                        name(via)
                    ),
                    None => format!(
                        "links {from_key} and {to_key} do not meet: the first ends at node {}, and the second starts at node {}",
                        name(end),
                        name(start)
                    ),
                };
                Problem::new(severity, ProblemKind::InvalidValue, cause)
                    .with_remedy("give the link into the junction, and then the link out of it")
            }
            _ => Problem::new(
                severity,
                ProblemKind::Ambiguous,
                format!("links {from_key} and {to_key} meet at both of their ends"),
            )
            .with_remedy("say where in a via_node_id column"),
        };
        cells.report(None, problem);
        None
    }

    fn by_nodes(&self, cells: &mut Cells, columns: [Column; 3]) -> Option<Vec<Pair>> {
        let [from, via, to] = columns.map(|column| cells.id(column));
        let (from, via, to) = (from?, via?, to?);
        let [ins, outs] = [[from, via], [via, to]].map(|ends: [Key; 2]| {
            let [a, b] = ends.map(|key| self.draft.nodes.ids.find(key).map(NodeId::new));
            let found = a
                .zip(b)
                .and_then(|ends| self.by_ends.get(&<[NodeId; 2]>::from(ends)));
            let was_left_out =
                |ends: [Key; 2]| self.draft.left_out.contains(&ends.map(Key::to_name));
            if found.is_none() && !was_left_out(ends) && !was_left_out([ends[1], ends[0]]) {
                let cause = format!("no link runs from node {} to node {}", ends[0], ends[1]);
                let remedy = "give the nodes before, at and after the junction, in that order";
                cells.report(
                    None,
                    Problem::error(ProblemKind::UnknownId, cause).with_remedy(remedy),
                );
            }
            found
        });
        let (ins, outs) = ins.zip(outs)?;
        let pairs = ins.iter().flat_map(|&a| outs.iter().map(move |&b| [a, b]));
        Some(pairs.take(limits::TURNS + 1).collect())
    }
}
