//! Turns the rows of turn tables, and the rules for other turns, into `core`'s turns.

use std::collections::BTreeMap;

use truckway_core::{LinkId, NetworkBuilder, Turn, VehicleClass};

use crate::{
    draft::{
        network::{Draft, DraftTurn},
        uses::Allowed,
    },
    settings::choices::Permission,
    source::{
        limits,
        problem::{Outcome, Problem, ProblemKind},
        reader::Reader,
    },
};

const BANNED: f64 = f64::INFINITY;

/// Gives the network the rules that trucks obey, and each class those in which it differs.
pub(super) fn settle(
    draft: &Draft,
    builder: &mut NetworkBuilder,
    classes: &mut [VehicleClass],
    reader: &mut Reader,
) -> Outcome<()> {
    let bans_u_turns = reader.options.u_turns == Some(Permission::Banned);
    let bans_unlisted = reader.options.unlisted_turns == Some(Permission::Banned);
    if bans_u_turns {
        builder.ban_u_turns();
    }
    let mut rows = rows_by_turn(draft, reader)?;
    if bans_unlisted {
        add_unlisted(draft, &mut rows, reader)?;
    }
    for ([from, to], rows) in rows {
        let [into, out] = [from, to].map(|link| &draft.settled[link as usize]);
        let usual = if bans_u_turns && into.from == out.to {
            BANNED
        } else {
            0.0
        };
        // `None` is the trucks. A row for some classes overrules one for all, and a later an earlier.
        let penalty = |class: Option<usize>| {
            let is_in = |set| class.is_some_and(|class| set >> class & 1 == 1_u64);
            let own = || rows.iter().filter(|row| row.classes.is_none_or(is_in));
            let admits = |allowed: Allowed| {
                is_in(allowed.classes)
                    || (class.is_none() && allowed.trucks && allowed.classes != 0)
            };
            let rule = |row: &DraftTurn| {
                if admits(row.allowed) {
                    row.penalty
                } else {
                    Some(BANNED)
                }
            };
            let rules = own().filter_map(|row| Some((row.classes.is_some(), rule(row)?)));
            match rules.max_by_key(|&(is_limited, _)| is_limited) {
                Some((_, penalty)) => penalty,
                None if bans_unlisted && own().next().is_none() => BANNED,
                None => usual,
            }
        };
        let turn = |penalty| {
            Turn::new(
                LinkId::new(from as usize),
                LinkId::new(to as usize),
                penalty,
            )
        };
        let common = penalty(None);
        if common != usual {
            builder.add_turn(turn(common));
        }
        for (position, class) in classes.iter_mut().enumerate() {
            let own = penalty(Some(position));
            if own != common {
                class.turns.push(turn(own));
            }
        }
    }
    if let Some(table) = draft
        .turn_tables
        .last()
        .filter(|_| reader.options.unlisted_turns.is_none())
    {
        let problem = Problem::assumption(ProblemKind::Turns, "turns that are not listed are free");
        let remedy = "--unlisted-turns banned closes them at each node that has a row";
        reader.report(problem.in_file(&table.file).with_remedy(remedy));
    }
    Ok(())
}

/// The rows of every table, in order, with their penalties in the network's unit.
fn rows_by_turn(draft: &Draft, reader: &mut Reader) -> Outcome<BTreeMap<[u32; 2], Vec<DraftTurn>>> {
    let mut rows: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for table in &draft.turn_tables {
        let has_times = table
            .turns
            .iter()
            .filter_map(|turn| turn.penalty)
            .any(f64::is_normal);
        let scale = match (table.unit.filter(|_| has_times), draft.units.time) {
            (Some(from), Some(to)) if from != to => {
                let cause = format!("penalties were converted from {from}s to the network's {to}s");
                reader.report(Problem::note(ProblemKind::Units, cause).in_file(&table.file));
                from.seconds() / to.seconds()
            }
            (Some(unit), None) => {
                let cause = format!(
                    "the penalties are in {unit}s, but the unit of the links' times is not known"
                );
                let problem = Problem::error(ProblemKind::Units, cause).in_file(&table.file);
                return problem.with_remedy("give it with --time-unit").into();
            }
            _ => 1.0,
        };
        for turn in &table.turns {
            let penalty = turn.penalty.map(|penalty| penalty * scale);
            rows.entry(turn.links)
                .or_default()
                .push(DraftTurn { penalty, ..*turn });
        }
    }
    Ok(rows)
}

/// Adds, without a row, every other turn at the nodes that have one.
fn add_unlisted(
    draft: &Draft,
    rows: &mut BTreeMap<[u32; 2], Vec<DraftTurn>>,
    reader: &mut Reader,
) -> Outcome<()> {
    let Some(table) = draft.turn_tables.last() else {
        let problem = Problem::warning(
            ProblemKind::Setting,
            "unlisted_turns is banned, but no turns are listed",
        );
        reader.report(problem.with_remedy("give a table of them with --turns"));
        return Ok(());
    };
    let nodes = rows.keys().map(|[from, _]| draft.links[*from as usize].to);
    let mut junctions: BTreeMap<_, [Vec<u32>; 2]> =
        nodes.map(|node| (node, Default::default())).collect();
    for (position, link) in draft.links.iter().enumerate() {
        for (side, node) in [link.to, link.from].into_iter().enumerate() {
            junctions
                .entry(node)
                .and_modify(|links| links[side].push(position as u32));
        }
    }
    let count = junctions
        .values()
        .map(|[ins, outs]| ins.len() * outs.len())
        .sum();
    limits::check(&table.file, "turns at its nodes", count, limits::TURNS)?;
    for [ins, outs] in junctions.values() {
        for pair in ins
            .iter()
            .flat_map(|&from| outs.iter().map(move |&to| [from, to]))
        {
            rows.entry(pair).or_default();
        }
    }
    Ok(())
}
