//! Flags, made from the declarations of the study keys. The study checks their values, as it does
//! a file's.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, Command, ValueHint, value_parser};
use truckway_study::{Setting, Study, ValueType};

/// The one key whose flag every command takes.
const THREADS: &str = "threads";

/// The flags of a command that takes a study.
///
/// Some are taken without being shown: the whole model's, so that one set of flags serves every
/// command, and in `check` those of `design`, so that its command line can be checked as it stands.
pub(crate) fn of_job(job: &str) -> Vec<Arg> {
    let is_taken = |setting: &Setting| {
        let is_checked = job == "check" && setting.bears_on("design");
        setting.bears_on(job) || setting.shapes_model() || is_checked
    };
    let mut flags = chosen(is_taken, job);
    flags.extend([period(), set()]);
    flags
}

/// Those of `design`, less the model's, which is built in.
pub(crate) fn of_demo() -> Vec<Arg> {
    chosen(|it| it.bears_on("design") && !it.shapes_model(), "design")
}

pub(crate) fn threads() -> Option<Arg> {
    let mut settings = Study::declarations().iter();
    settings.find(|it| it.name() == THREADS).and_then(flag)
}

pub(crate) fn name_of(setting: &Setting) -> String {
    setting.name().replace('_', "-")
}

fn chosen(is_taken: impl Fn(&Setting) -> bool, job: &str) -> Vec<Arg> {
    let settings = Study::declarations().iter();
    let settings = settings.filter(|it| is_taken(it) && it.name() != THREADS);
    let flags = settings.filter_map(|it| Some(flag(it)?.hide(!it.bears_on(job))));
    flags.collect()
}

/// A table has no flag of its own: `--set` fills it.
fn flag(setting: &Setting) -> Option<Arg> {
    let help = match setting.default_text() {
        Some(default) => format!("{} [default: {default}]", setting.help()),
        None => setting.help().into(),
    };
    let (name, value_name) = (name_of(setting), setting.value_name());
    let flag = match setting.value_type() {
        ValueType::Table | ValueType::Tables => return None,
        ValueType::Flag => switch(name, help),
        ValueType::Path if value_name == "DIR" => {
            (path(name, help).value_name(value_name)).value_hint(ValueHint::DirPath)
        }
        ValueType::Path => path(name, help).value_name(value_name),
        ValueType::Paths => path(name, help).action(ArgAction::Append),
        ValueType::Ids | ValueType::Numbers => {
            value(name, value_name, help).action(ArgAction::Append)
        }
        _ => value(name, value_name, help),
    };
    let flag = flag.help_heading(setting.heading());
    Some(flag.hide_short_help(!setting.is_common()))
}

fn period() -> Arg {
    let help = "One of several demand files, and its weight in the total";
    value("period", "PATH", help)
        .value_names(["PATH", "WEIGHT"])
        .num_args(2)
        .allow_negative_numbers(true)
        .action(ArgAction::Append)
        .value_hint(ValueHint::AnyPath)
        .help_heading("Inputs")
}

fn set() -> Arg {
    let help = "Set any study key, as in columns.links.capacity=CAP_AM";
    value("set", "KEY=VALUE", help)
        .action(ArgAction::Append)
        .hide_short_help(true)
        .help_heading("Reading files")
}

fn named(name: impl Into<String>, help: impl Into<String>) -> Arg {
    let name = name.into();
    Arg::new(name.clone()).long(name).help(help.into())
}

pub(crate) fn path(name: impl Into<String>, help: impl Into<String>) -> Arg {
    let flag = named(name, help).value_name("PATH");
    flag.value_parser(value_parser!(std::path::PathBuf))
}

pub(crate) fn switch(name: impl Into<String>, help: impl Into<String>) -> Arg {
    named(name, help).action(ArgAction::SetTrue)
}

fn value(name: impl Into<String>, value_name: &'static str, help: impl Into<String>) -> Arg {
    let flag = named(name, help).value_name(value_name);
    let choices = Word(Study::choices(flag.get_id().as_str()));
    // So that a negative number is an id or is refused as a number, and not as an unknown flag.
    let is_text = ["NAME", "TEXT", "PATH"].contains(&value_name);
    flag.allow_hyphen_values(!is_text).value_parser(choices)
}

/// Offers a key's words to help and completions, and leaves other spellings to the study.
#[derive(Clone)]
struct Word(Option<Vec<&'static str>>);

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
        Some(Box::new(self.0.as_ref()?.iter().map(PossibleValue::new)))
    }
}
