//! The flags that set study keys. The study checks their values, as it does a file's.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, Command, ValueHint, value_parser};
use truckway_study::Study;

pub(crate) fn inputs() -> Vec<Arg> {
    let flags = [
        path(
            "network",
            "The roads: TNTP, a GMNS folder, a link table or GeoJSON",
        ),
        path(
            "demand",
            "General traffic's trips: TNTP, a long or square table, or OMX",
        ),
        path(
            "tasks",
            "The truck trips: a table of task_id,origin,destination,deadline",
        ),
        path("nodes", "Node coordinates, for the map"),
        path(
            "link-attributes",
            "A table of lanes, truck times and truck access by link",
        ),
        value(
            "period",
            "PATH",
            "One of several demand files, and its weight in the total",
        )
        .value_names(["PATH", "WEIGHT"])
        .num_args(2)
        .allow_negative_numbers(true)
        .action(ArgAction::Append)
        .value_hint(ValueHint::AnyPath),
    ];
    under("Inputs", flags)
}

pub(crate) fn trucks() -> Vec<Arg> {
    let flags = [
        value(
            "lanes",
            "N",
            "Lanes of each link whose file gives none [default: 2]",
        ),
        value(
            "lane-capacity",
            "C",
            "Without --lanes, count lanes as capacity / C, at least 2",
        ),
        value(
            "truck-time-factor",
            "X",
            "A truck's time over the free-flow time [default: 1]",
        ),
        value(
            "single-lane",
            "RULE",
            "What trucks may do on one-lane links [default: closed]",
        ),
        rare(ids(
            "existing-links",
            "Links that have a truck lane already",
        )),
        rare(ids("closed-links", "Links that trucks may not use")),
        rare(ids(
            "shared-links",
            "Links where trucks run in mixed traffic",
        )),
        rare(value(
            "deadline-factor",
            "X",
            "Multiply every deadline [default: 1]",
        )),
    ];
    under("Lanes and trucks", flags)
}

pub(crate) fn traffic() -> Vec<Arg> {
    let flags = [
        value("demand-multiplier", "X", "Multiply every trip [default: 1]"),
        value(
            "toll-factor",
            "X",
            "Time units that one unit of toll is worth [default: 0]",
        ),
        value(
            "distance-factor",
            "X",
            "Time units that one unit of length is worth [default: 0]",
        ),
        switch(
            "drop-unreachable",
            "Leave out trips that have no path, and say how many",
        ),
    ];
    under("General traffic", flags)
}

pub(crate) fn reading() -> Vec<Arg> {
    let flags = [
        value("length-unit", "UNIT", "The unit of link lengths"),
        value("speed-unit", "UNIT", "The unit of link speeds"),
        value("time-unit", "UNIT", "The unit of link times and deadlines"),
        value(
            "demand-keys",
            "KIND",
            "What the ids in the demand file stand for",
        ),
        value("capacity-per", "WHAT", "What the capacity column covers"),
        value(
            "first-thru-node",
            "N",
            "Nobody passes through nodes numbered below N",
        ),
        value("coordinates", "KIND", "What node coordinates mean"),
        value("matrix", "NAME", "The OMX matrix to read"),
        value("lookup", "NAME", "The OMX lookup that holds the zone ids"),
        value(
            "encoding",
            "NAME",
            "The code page of text that is not Unicode, such as gbk",
        ),
        value(
            "decimal-mark",
            "MARK",
            "For numbers that can be read both ways",
        ),
        value(
            "set",
            "KEY=VALUE",
            "Set any study key, as in columns.links.capacity=CAP_AM",
        )
        .action(ArgAction::Append),
    ];
    under("Reading files", flags.map(rare))
}

fn accuracy() -> [Arg; 3] {
    [
        value(
            "algorithm",
            "NAME",
            "How equilibria are solved [default: path]",
        ),
        value(
            "gap",
            "G",
            "The relative gap to reach [default: 1e-8 with path, else 1e-4]",
        ),
        value(
            "max-iterations",
            "N",
            "The most iterations of one solve [default: 10000]",
        ),
    ]
}

pub(crate) fn assign() -> Vec<Arg> {
    let flags = [
        value("time-limit", "SECONDS", "Stop after this long"),
        switch(
            "system-optimum",
            "Minimise the total cost, not each driver's own",
        ),
        switch(
            "skims",
            "With --out, write the cost between every two zones",
        ),
        switch(
            "used-paths",
            "With --out, write every used path and its flow",
        ),
    ];
    under("Assignment", accuracy().into_iter().chain(flags))
}

pub(crate) fn search() -> Vec<Arg> {
    let flags = [
        value("method", "NAME", "How to choose the design [default: auto]"),
        value("seed", "N", "Seeds every random choice [default: 1]"),
        value("time-limit", "SECONDS", "Stop the search after this long"),
        value(
            "max-evaluations",
            "N",
            "Stop the search after solving this many designs",
        ),
        path("start", "Start from the design in an earlier result").value_name("RESULT.json"),
        rare(value(
            "max-routes",
            "K",
            "The most routes listed for a task [default: 1000]",
        )),
        rare(value(
            "population",
            "N",
            "Individuals of idea and bdea [default: 40]",
        )),
        rare(value(
            "generations",
            "N",
            "Generations of idea and bdea [default: 90]",
        )),
        rare(value(
            "mutation-factor",
            "F",
            "Mutation step of idea and bdea [default: 0.2]",
        )),
    ];
    let mut flags = under("Search", flags);
    flags.extend(under("Comparing designs", accuracy().map(rare)));
    flags
}

pub(crate) fn resume() -> Arg {
    switch("resume", "Go on from the checkpoint in --out").help_heading("Search")
}

pub(crate) fn evaluate() -> Vec<Arg> {
    let flags = [
        ids("reserve", "The links that lose a lane").conflicts_with("design"),
        path("design", "Take the lanes from a result").value_name("RESULT.json"),
    ];
    under("Lanes to evaluate", flags)
}

pub(crate) fn paths() -> Vec<Arg> {
    let limit = value("limit", "K", "The most routes for a task [default: 1000]");
    under("Routes", [limit])
}

pub(crate) fn tradeoff() -> Vec<Arg> {
    let factors = "The factors on all deadlines [default: 0.8,0.9,1,1.1,1.25,1.5]";
    let flags = [
        ids("deadline-factors", factors).value_name("X,X,..."),
        value(
            "vary",
            "WHAT",
            "Scale the deadlines, drop each task, or both [default: both]",
        ),
    ];
    under("Tradeoff", flags)
}

pub(crate) fn output() -> Vec<Arg> {
    let out = path("out", "Write the result files to this folder");
    let flags = [
        out.value_name("DIR").value_hint(ValueHint::DirPath),
        rare(value(
            "title",
            "TEXT",
            "The study's name in the summary and the report",
        )),
    ];
    under("Output", flags)
}

pub(crate) fn threads() -> Arg {
    value(
        "threads",
        "N",
        "Threads to use; results don't depend on it [default: all cores]",
    )
}

pub(crate) fn path(name: &'static str, help: &'static str) -> Arg {
    let flag = Arg::new(name).long(name).value_name("PATH").help(help);
    flag.value_parser(value_parser!(std::path::PathBuf))
}

pub(crate) fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name)
        .long(name)
        .help(help)
        .action(ArgAction::SetTrue)
}

fn value(name: &'static str, value_name: &'static str, help: &'static str) -> Arg {
    let flag = Arg::new(name).long(name).value_name(value_name).help(help);
    // So that a negative number is an id or is refused as a number, and not as an unknown flag.
    let is_text = ["NAME", "TEXT", "PATH"].contains(&value_name);
    flag.allow_hyphen_values(!is_text).value_parser(Word(name))
}

fn ids(name: &'static str, help: &'static str) -> Arg {
    value(name, "ID,ID,...", help).action(ArgAction::Append)
}

/// Shown by `--help`, and not by `-h`.
fn rare(flag: Arg) -> Arg {
    flag.hide_short_help(true)
}

fn under(heading: &'static str, flags: impl IntoIterator<Item = Arg>) -> Vec<Arg> {
    flags
        .into_iter()
        .map(|flag| flag.help_heading(heading))
        .collect()
}

/// Offers a key's words to help and completions, and leaves other spellings to the study.
#[derive(Clone)]
struct Word(&'static str);

impl TypedValueParser for Word {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        flag: Option<&Arg>,
        text: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, flag, text)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(
            Study::choices(self.0)?.into_iter().map(PossibleValue::new),
        ))
    }
}
