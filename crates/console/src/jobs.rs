//! The commands that take a study: flags in, a summary out.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use clap::parser::ValueSource;
use serde_json::{Value, json};
use truckway_study::{self as study, Event, Outcome, Setting, Severity, Study};

use crate::failure::{BAD_INPUT, Failure, INTERRUPTED};
use crate::terminal::Terminal;
use crate::wording::quoted;
use crate::{flags, interrupt, summary};

pub(crate) fn run(job: &str, matches: &ArgMatches, terminal: &Terminal) -> Result<u8, Failure> {
    interrupt::watch(terminal, !["paths", "check"].contains(&job));
    let study = study(job, matches)?;
    let observer = |event: &Event<'_>| {
        match (event, &terminal.bar) {
            // A check's problems are its result.
            (Event::Problem(problem), _) if job != "check" => terminal.report(problem),
            (Event::Progress(progress), Some(bar)) => bar.show_job(progress),
            _ => {}
        }
        match interrupt::is_asked() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    };
    let outcome = match job {
        "assign" => study::assign(&study, observer),
        "evaluate" => study::evaluate(&study, observer),
        "paths" => study::paths(&study, observer),
        "check" => study::check(&study, observer),
        "tradeoff" => study::tradeoff(&study, observer),
        _ => study::design(&study, observer),
    }?;
    if job == "demo" {
        keep_demo_inputs(&outcome, terminal)?;
    }
    present(&outcome, &study, matches, terminal)?;
    let code = match outcome.failure() {
        _ if interrupt::is_asked() => INTERRUPTED,
        failure => failure.map_or(0, |kind| kind.exit_code()),
    };
    // Freeing a large network's paths one by one would only delay the exit.
    std::mem::forget(outcome);
    Ok(code)
}

fn present(
    outcome: &Outcome,
    study: &Study,
    matches: &ArgMatches,
    terminal: &Terminal,
) -> Result<(), Failure> {
    if !terminal.shows_summary() {
        let errors = outcome
            .problems
            .iter()
            .filter(|it| it.severity == Severity::Error);
        errors.for_each(|error| terminal.report(error));
    }
    let lists_every_path = study.settings().contains_key("limit");
    terminal.print(|| outcome.json(), || summary::of(outcome, lists_every_path))?;
    let Some(report) = summary::report_of(outcome) else {
        return Ok(());
    };
    if terminal.json {
        terminal.note(&format!("the report is {}", report.display()));
    }
    if is_given(matches, "open") && !interrupt::is_asked() {
        open(report, terminal);
    }
    Ok(())
}

fn open(report: &Path, terminal: &Terminal) {
    let path = std::path::absolute(report).unwrap_or_else(|_| report.to_owned());
    let opened = match std::env::var("BROWSER") {
        Ok(browser) if !browser.is_empty() => open::with_detached(&path, browser),
        _ => open::that_detached(&path),
    };
    if let Err(error) = opened {
        let message = format!(
            "cannot start a browser ({error}); open {} yourself",
            path.display()
        );
        terminal.tell("warning", &message);
    }
}

/// The study file, or the demo, with the flags laid over it.
fn study(job: &str, matches: &ArgMatches) -> Result<Study, Failure> {
    let mut study = match job {
        "demo" => demo()?,
        _ => (matches.get_one::<PathBuf>("study")).map_or(Ok(Study::default()), Study::read)?,
    };
    study.skip_checksums();
    if is_given(matches, "period") {
        let pairs = matches
            .get_occurrences::<String>("period")
            .into_iter()
            .flatten();
        let periods = pairs.map(|mut pair| json!({"demand": pair.next(), "weight": pair.next()}));
        study.set("periods", periods.collect::<Value>())?;
    }
    let given = || {
        let settings = Study::declarations().iter();
        settings.filter(|setting| is_given(matches, &flags::name_of(setting)))
    };
    for setting in given() {
        set(&mut study, setting, matches)?;
    }
    for entry in matches
        .try_get_many::<String>("set")
        .ok()
        .flatten()
        .into_iter()
        .flatten()
    {
        let no_value = || {
            Failure::new(
                BAD_INPUT,
                format!("--set is `{entry}`\n  help: give KEY=VALUE"),
            )
        };
        let (key, value) = entry.split_once('=').ok_or_else(no_value)?;
        study.set(key.trim(), value.trim())?;
    }
    let writing = given().find(|it| it.needs_folder()).map(flags::name_of);
    let needs_folder = writing.or_else(|| is_given(matches, "open").then(|| "open".into()));
    match needs_folder.filter(|_| !study.settings().contains_key("out")) {
        Some(name) => {
            let message =
                format!("--{name} needs a folder to write to\n  help: give one with --out");
            Err(Failure::new(BAD_INPUT, message))
        }
        None => Ok(study),
    }
}

/// Sets a key from its flag, in the flag's spelling, which messages then use.
fn set(study: &mut Study, setting: &Setting, matches: &ArgMatches) -> Result<(), study::Error> {
    let name = flags::name_of(setting);
    let flag = format!("--{name}");
    if let Ok(Some(texts)) = matches.try_get_many::<String>(&name) {
        return study.set(&flag, texts.cloned().collect::<Vec<_>>().join(","));
    }
    let Ok(Some(paths)) = matches.try_get_many::<PathBuf>(&name) else {
        return study.set(&flag, true);
    };
    let paths: Vec<_> = paths.collect();
    if let [path] = paths[..] {
        return study.set_source(&flag, path);
    }
    let names = paths.iter().map(|path| path.display().to_string());
    study.set(&flag, names.collect::<Value>())?;
    // A path need not be text.
    let mut paths = paths.into_iter().enumerate();
    paths.try_for_each(|(position, path)| study.set_source(&format!("{flag}.{position}"), path))
}

fn demo() -> Result<Study, Failure> {
    let mut study = study::demo()?;
    study.set("out", "truckway-demo")?;
    Ok(study)
}

/// Leaves the demo's inputs beside its results, to look at and to change.
fn keep_demo_inputs(outcome: &Outcome, terminal: &Terminal) -> Result<(), Failure> {
    if let Some(report) = summary::report_of(outcome) {
        let file = quoted(&study::write_demo(report.with_file_name("city"))?);
        terminal.note(&format!(
            "the city's own files are kept too: try `truckway tradeoff {file}`"
        ));
    }
    Ok(())
}

fn is_given(matches: &ArgMatches, name: &str) -> bool {
    matches.ids().any(|id| id == name)
        && matches.value_source(name) == Some(ValueSource::CommandLine)
}
