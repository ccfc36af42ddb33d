//! Makes a turn table of the turns and main turns that are closed to some system or take time.

use super::{
    file::File,
    links::{CLOSED, LinkIds},
    nodes::Nodes,
    systems::Systems,
    values::{minutes, number},
};
use crate::{
    source::{
        problem::{Outcome, Problem, ProblemKind},
        reader::Reader,
    },
    table::Builder,
};

/// The capacity that Visum gives a turn for which none was set.
const UNLIMITED: f64 = 99_999.0;

pub(super) fn read(
    file: &File,
    systems: &Systems,
    nodes: &Nodes,
    links: &LinkIds,
    reader: &mut Reader,
) -> Outcome<Builder> {
    let mut rows = Builder::new(
        file.name,
        ["from_link_id", "to_link_id", "penalty (min)", "modes"],
    );
    let tables = [
        ("TURN", "VIANODENO", "VIANODENO"),
        ("MAINTURN", "FROMCORDONNODENO", "TOCORDONNODENO"),
    ];
    for (name, entry, exit) in tables {
        let table = file.table(name)?;
        let ends = table.require(["FROMNODENO", entry, exit, "TONODENO"])?;
        let values = ["TSYSSET", "T0PRT", "CAPPRT"].map(|name| table.column(name));
        let [set, time, capacity] = values;
        // Most rows have the set of the one before.
        let mut open_set = None;
        table.for_each_up_to(&[&ends[..], &values].concat(), |row| {
            let time = match row.text(time) {
                "0s" => None,
                _ => row.value(time, minutes)?.filter(|&time| time != 0.0),
            };
            let admitted = row.text(set);
            if set.is_none() || open_set == Some(admitted) || systems.are_all_in(admitted) {
                open_set = Some(admitted);
                if time.is_none() {
                    return Ok(());
                }
            }
            let [from, entry, exit, to] = ends.map(|column| row.id(column));
            let (into, out) = ([from?, entry?], [exit?, to?]);
            if name == "TURN" && nodes.main_node(into[1]).is_some() {
                return Ok(());
            }
            let Some((from, to)) = links.between(into).zip(links.between(out)) else {
                let cause = "a turn between links that are not in the file is left out";
                reader.report(Problem::note(ProblemKind::LeftOut, cause).at(file.name, row.line));
                return Ok(());
            };
            if time.is_some() && row.value(capacity, number)?.is_some_and(|c| c < UNLIMITED) {
                let cause = "the turn takes its free time at any volume: its capacity is not read";
                let problem = Problem::warning(ProblemKind::LeftOut, cause).at(file.name, row.line);
                reader
                    .report(problem.with_remedy("to charge congested times, give them in --turns"));
            }
            rows.row(row.line);
            rows.text(&from)?;
            rows.text(&to)?;
            rows.numbers(&[time])?;
            rows.text(if set.is_some() && admitted.is_empty() {
                CLOSED
            } else {
                admitted
            })
        })?;
    }
    Ok(rows)
}
