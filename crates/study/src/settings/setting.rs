//! What the declaration of a setting holds.

use serde_json::{Map, Value};

use super::kind::{Kind, ValueType};
use crate::job::Job;

/// The keys that a study sets.
pub(crate) type Given = Map<String, Value>;

/// What a setting can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The problem itself. Two studies that differ in it cannot share a checkpoint.
    Model,
    /// How the problem is solved or shown. A result records it, with its default.
    Method,
    /// Where a job runs and writes, which no result records.
    Process,
}

/// One study key. Its flag, help, Python keyword and saved record all follow from this.
#[derive(Clone, Debug)]
pub struct Setting {
    pub(crate) name: &'static str,
    pub(crate) kind: Kind,
    pub(crate) role: Role,
    pub(crate) jobs: &'static [Job],
    heading: &'static str,
    help: &'static str,
    value_name: Option<&'static str>,
    default: fn(&Given) -> Value,
    default_text: Option<&'static str>,
    /// Whether the other keys give this one any effect.
    pub(crate) is_used: fn(&Given) -> bool,
    is_common: bool,
    needs_folder: bool,
}

impl Setting {
    /// The study key. The flag is the same word with hyphens.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it holds.
    pub fn value_type(&self) -> ValueType {
        self.kind.value_type()
    }

    /// One line on what it does, without a full stop.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// The heading under which help lists it.
    pub fn heading(&self) -> &'static str {
        self.heading
    }

    /// What help calls its value, such as `SECONDS`.
    pub fn value_name(&self) -> &'static str {
        self.value_name.unwrap_or(match self.value_type() {
            ValueType::Path | ValueType::Paths => "PATH",
            ValueType::Integer => "N",
            ValueType::Number => "X",
            ValueType::Ids => "ID,ID,...",
            ValueType::Numbers => "X,X,...",
            _ => "NAME",
        })
    }

    /// What holds when it is not given, as help says it.
    pub fn default_text(&self) -> Option<String> {
        let stated = self.default_text.map(String::from);
        stated.or_else(|| as_flag_value(&(self.default)(&Given::new())))
    }

    /// Whether most users need it, so that short help shows it.
    pub fn is_common(&self) -> bool {
        self.is_common
    }

    /// Whether it is part of the problem, and not of how that is solved or shown.
    pub fn shapes_model(&self) -> bool {
        self.role == Role::Model
    }

    /// Whether all that it does is to add a file under `out`.
    pub fn needs_folder(&self) -> bool {
        self.needs_folder
    }

    /// Whether it has any effect on a command, such as `design`.
    pub fn bears_on(&self, command: &str) -> bool {
        self.jobs.iter().any(|job| job.name() == command)
    }

    /// Its value in a study: the one given, or else its default, or else null.
    pub(crate) fn value(&self, given: &Given) -> Value {
        let value = given.get(self.name).cloned();
        value.unwrap_or_else(|| (self.default)(given))
    }

    pub(super) fn takes(self, value_name: &'static str) -> Self {
        let value_name = Some(value_name);
        Self { value_name, ..self }
    }

    pub(super) fn or(self, default: fn(&Given) -> Value) -> Self {
        Self { default, ..self }
    }

    /// For a default that is no one value.
    pub(super) fn or_in_words(self, text: &'static str) -> Self {
        let default_text = Some(text);
        Self {
            default_text,
            ..self
        }
    }

    pub(super) fn only_for(self, jobs: &'static [Job]) -> Self {
        Self { jobs, ..self }
    }

    pub(super) fn only_if(self, is_used: fn(&Given) -> bool) -> Self {
        Self { is_used, ..self }
    }

    pub(super) fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub(super) fn rare(mut self) -> Self {
        self.is_common = false;
        self
    }

    pub(super) fn adds_file(mut self) -> Self {
        self.needs_folder = true;
        self
    }
}

/// Declares the settings under one heading of the help.
pub(super) fn section(
    heading: &'static str,
    role: Role,
    jobs: &'static [Job],
) -> impl Fn(&'static str, Kind, &'static str) -> Setting {
    move |name, kind, help| Setting {
        name,
        kind,
        role,
        jobs,
        heading,
        help,
        value_name: None,
        default: |_| Value::Null,
        default_text: None,
        is_used: |_| true,
        is_common: true,
        needs_folder: false,
    }
}

fn as_flag_value(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(number.as_f64()?.to_string()),
        Value::Array(items) => {
            let items: Option<Vec<_>> = items.iter().map(as_flag_value).collect();
            Some(items?.join(","))
        }
        _ => None,
    }
}
