//! `truckway init`.

use std::path::PathBuf;

use clap::ArgMatches;
use serde_json::json;

use crate::failure::Failure;
use crate::interrupt;
use crate::terminal::Terminal;
use crate::wording::quoted;

pub(crate) fn run(matches: &ArgMatches, terminal: &Terminal) -> Result<(), Failure> {
    interrupt::watch(terminal, false);
    let path = |name: &str| {
        matches
            .get_one::<PathBuf>(name)
            .cloned()
            .unwrap_or_default()
    };
    let study = truckway_study::init(path("model"), path("out"))?;
    study
        .settled
        .iter()
        .for_each(|problem| terminal.report(problem));
    let json = || {
        let keys = json!({
            "status": if study.blanks.is_empty() { "complete" } else { "incomplete" },
            "study": study.path.display().to_string(),
            "found": study.findings,
            "blanks": study.blanks,
        });
        terminal.object("init", keys)
    };
    terminal.print(json, || {
        let mut text = format!("Wrote {}.\n\n", study.path.display());
        text.extend(study.findings.iter().map(|line| format!("{line}\n")));
        if !study.findings.is_empty() {
            text += "\n";
        }
        let (advice, command) = match (study.blanks.is_empty(), study.has_tasks) {
            (true, true) => ("It runs as it is:", "design"),
            (true, false) => (
                "It runs as it is, and a design needs only its `tasks`:",
                "assign",
            ),
            (false, _) => {
                text += "To fill in:\n";
                text.extend(study.blanks.iter().map(|blank| format!("- {blank}\n")));
                ("\nThe file has a line for each setting. Then:", "check")
            }
        };
        format!(
            "{text}{advice}\n  truckway {command} {}\n",
            quoted(&study.path)
        )
    })
}
