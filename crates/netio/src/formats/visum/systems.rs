//! A network's systems of private transport, their demand segments, and which of them are cars.

use std::collections::BTreeSet;

use super::{file::File, values::number};
use crate::{
    settings::options::ReadOptions,
    source::{
        limits,
        problem::{Outcome, Problem, ProblemKind, listed, shown},
        reader::Reader,
    },
};

/// Words that modellers call cars by, in the languages that Visum comes in.
const CAR_WORDS: [&str; 14] = [
    "car",
    "cars",
    "pkw",
    "auto",
    "autos",
    "sov",
    "miv",
    "voiture",
    "vp",
    "vl",
    "coche",
    "osobowy",
    "osobowe",
    "легковой",
];

pub(super) struct System<'a> {
    pub(super) code: &'a str,
    pub(super) name: &'a str,
    pub(super) pce: f64,
}

/// The travellers of one system that have a matrix to themselves.
pub(super) struct Segment<'a> {
    pub(super) code: &'a str,
    pub(super) system: &'a str,
    pub(super) pce: f64,
    /// Persons in one vehicle.
    pub(super) occupancy: f64,
}

pub(super) struct Systems<'a> {
    pub(super) all: Vec<System<'a>>,
    pub(super) segments: Vec<Segment<'a>>,
    /// The code of general traffic's system, which is blank where the file lists none.
    pub(super) general: &'a str,
    /// That of the trucks, where the settings name one.
    pub(super) trucks: Option<&'a str>,
}

impl<'a> Systems<'a> {
    pub(super) fn read(
        file: &File<'a>,
        options: &'a ReadOptions,
        reader: &mut Reader,
    ) -> Outcome<Self> {
        let table = file.table("TSYS")?;
        let [code, name, kind, pcu] = ["CODE", "NAME", "TYPE", "PCU"].map(|c| table.column(c));
        let mut all = Vec::new();
        table.for_each(|row| {
            if matches!(row.text(kind).to_uppercase().as_str(), "PRT" | "IV" | "") {
                let pce = row.value(pcu, number)?.unwrap_or(1.0);
                let (code, name) = (row.text(code), row.text(name));
                all.push(System { code, name, pce });
            }
            limits::check(file.name, "transport systems", all.len(), limits::MODES)
        })?;
        if table.line == 0 {
            all = named_by_links(file)?;
        }
        let named = |wanted: &'a Option<String>, flag| {
            let find = |wanted| {
                find(&all, wanted, flag).map_err(|p| Box::new(p.at(file.name, table.line)))
            };
            wanted.as_deref().map(find).transpose()
        };
        let trucks = named(&options.truck_mode, "--truck-mode")?;
        let general = match named(&options.mode, "--mode")? {
            Some(general) => general,
            None => cars(&all, file.name, reader),
        };
        let segments = segments(file, &all)?;
        Ok(Self {
            all,
            segments,
            general,
            trucks,
        })
    }

    /// Whether a set such as `B,CAR,HGV` has every system of private transport.
    pub(super) fn are_all_in(&self, set: &str) -> bool {
        let is_in = |code: &str| set.split(',').any(|other| other.eq_ignore_ascii_case(code));
        is_in(self.general) && self.all.iter().all(|system| is_in(system.code))
    }
}

/// The systems of a file that has no table of them.
fn named_by_links<'a>(file: &File<'a>) -> Outcome<Vec<System<'a>>> {
    let (table, mut codes) = (file.table("LINK")?, BTreeSet::new());
    let set = table.column("TSYSSET");
    table.for_each_up_to(&[set], |row| {
        codes.extend(row.text(set).split_terminator(','));
        limits::check(file.name, "transport systems", codes.len(), limits::MODES)
    })?;
    Ok(codes
        .into_iter()
        .map(|code| System {
            code,
            name: code,
            pce: 1.0,
        })
        .collect())
}

fn find<'a>(all: &[System<'a>], wanted: &'a str, flag: &str) -> Outcome<&'a str> {
    let is_it = |s: &&System| {
        [s.code, s.name]
            .iter()
            .any(|n| n.eq_ignore_ascii_case(wanted))
    };
    match all.iter().find(is_it) {
        Some(system) => Ok(system.code),
        None if all.is_empty() => Ok(wanted),
        None => {
            let cause = format!(
                "there is no system of private transport `{}`",
                shown(wanted)
            );
            let remedy = format!("give {flag} one of: {}", titles(all));
            Problem::error(ProblemKind::UnknownId, cause)
                .with_remedy(remedy)
                .into()
        }
    }
}

/// The system that is called cars, or else the first whose vehicles count as one car.
fn cars<'a>(all: &[System<'a>], file: &str, reader: &mut Reader) -> &'a str {
    let is_car = |text: &str| {
        let mut words = text.split(|c: char| !c.is_alphabetic());
        words.any(|word| CAR_WORDS.contains(&word.to_lowercase().as_str()))
    };
    let by_code = all.iter().find(|system| is_car(system.code));
    let by_name = || all.iter().find(|system| is_car(system.name));
    // These are the codes that a new network has, in English and in German.
    let by_default = || all.iter().find(|system| ["C", "P"].contains(&system.code));
    let called = by_code.or_else(by_name).or_else(by_default);
    let likely = || all.iter().find(|system| system.pce == 1.0).or(all.first());
    let Some(system) = called.or_else(likely) else {
        return "";
    };
    if all.len() > 1 {
        let (code, others) = (shown(system.code), titles(all));
        let cause = format!("general traffic has the links, speeds and turns of system {code}");
        let problem = match called {
            Some(_) => Problem::assumption(ProblemKind::Default, cause),
            None => Problem::warning(ProblemKind::Ambiguous, cause),
        };
        let remedy = format!("--mode sets this, and --truck-mode the trucks' system: {others}");
        reader.report(problem.in_file(file).with_remedy(remedy));
    }
    system.code
}

fn titles(all: &[System]) -> String {
    listed(all.iter().map(|s| format!("{} ({})", s.code, s.name)))
}

fn segments<'a>(file: &File<'a>, systems: &[System<'a>]) -> Outcome<Vec<Segment<'a>>> {
    let (table, mut modes) = (file.table("MODE")?, Vec::new());
    let [code, set] = ["CODE", "TSYSSET"].map(|name| table.column(name));
    table.for_each(|row| {
        let system = systems.iter().find(|system| system.code == row.text(set));
        modes.extend(system.map(|system| (row.text(code), system)));
        limits::check(file.name, "modes", modes.len(), limits::MODES)
    })?;
    let (table, mut segments) = (file.table("DEMANDSEGMENT")?, Vec::new());
    let [code, mode, persons] = ["CODE", "MODE", "OCCUPANCYRATE"].map(|name| table.column(name));
    table.for_each(|row| {
        if let Some((_, system)) = modes.iter().find(|(name, _)| *name == row.text(mode)) {
            let occupancy = row.value(persons, number)?.filter(|&rate| rate > 0.0);
            segments.push(Segment {
                code: row.text(code),
                system: system.code,
                pce: system.pce,
                occupancy: occupancy.unwrap_or(1.0),
            });
        }
        limits::check(file.name, "demand segments", segments.len(), limits::MODES)
    })?;
    Ok(segments)
}
