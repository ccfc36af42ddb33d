//! The tags and comments that open a TNTP file.

use truckway_core::text::plain;

use crate::{
    draft::trips::CostTags,
    source::{
        number,
        problem::{Problem, ProblemKind, shown},
        reader::Reader,
    },
};

/// The tagged lines that open a TNTP file. Counts here are only compared with the rows.
pub(crate) struct Metadata<'a> {
    /// Line, tag in upper case, and value.
    tags: Vec<(usize, String, &'a str)>,
    /// The last few comments before the rows, without their `~`.
    pub(super) comments: Vec<&'a str>,
    /// How many lines come before the rows.
    pub(super) lines: usize,
    /// The text after those lines.
    pub(super) rows: &'a str,
}

impl<'a> Metadata<'a> {
    pub(super) fn read(text: &'a str) -> Self {
        const KEPT: usize = 100;
        let mut metadata = Self {
            tags: Vec::new(),
            comments: Vec::new(),
            lines: 0,
            rows: text,
        };
        for whole_line in text.split_inclusive('\n') {
            let line = whole_line.trim();
            if let Some((tag, value)) = line.strip_prefix('<').and_then(|l| l.split_once('>')) {
                let tag = tag.split_whitespace().collect::<Vec<_>>().join(" ");
                if metadata.tags.len() < KEPT {
                    let entry = (metadata.lines + 1, tag.to_uppercase(), value.trim());
                    metadata.tags.push(entry);
                }
            } else if line.starts_with(|c: char| c.is_ascii_digit())
                || crate::source::sniff::starts_with(line, "origin")
            {
                break;
            } else if !line.is_empty() {
                if metadata.comments.len() == KEPT {
                    metadata.comments.remove(0);
                }
                // Titles and headers are not always marked as comments.
                if line.starts_with(['+', '-', '.']) && line.ends_with(';') {
                    break;
                }
                metadata.comments.push(line.trim_start_matches('~'));
            }
            metadata.lines += 1;
            metadata.rows = &metadata.rows[whole_line.len()..];
        }
        metadata
    }

    /// A tag's line and value.
    pub(super) fn get(&self, tag: &str) -> Option<(usize, &'a str)> {
        let found = self.tags.iter().find(|(_, name, _)| name == tag);
        found.map(|&(line, _, value)| (line, value))
    }

    pub(super) fn number(&self, tag: &str) -> Option<(usize, f64)> {
        let (line, value) = self.get(tag)?;
        let value = value.split(['~', ';']).next()?.trim();
        let (point, comma) = number::readings(value);
        Some((line, point.or(comma).filter(|value| value.is_finite())?))
    }

    /// The tags by which tap-b and the published files give costs, and scale the demand.
    pub(super) fn cost_tags(&self, file: &str, reader: &mut Reader) -> CostTags {
        const READ: [&str; 3] = ["TOLL FACTOR", "DISTANCE FACTOR", "DEMAND MULTIPLIER"];
        const TELLING: [&str; 6] = ["FACTOR", "MULTIPLIER", "PCE", "TOLL", "COST", "VALUE OF"];
        for (line, tag, _) in &self.tags {
            if !READ.contains(&&**tag) && TELLING.iter().any(|word| tag.contains(word)) {
                let cause = format!("<{}> may shape the model, but is not read", shown(tag));
                let remedy = format!("the tags that are read are <{}>", READ.join(">, <"));
                let problem = Problem::warning(ProblemKind::LeftOut, cause).at(file, *line);
                reader.report(problem.with_remedy(remedy));
            }
        }
        let [toll_factor, distance_factor, demand_multiplier] = READ.map(|tag| {
            let (line, text) = self.get(tag)?;
            let value = self
                .number(tag)
                .map(|(_, value)| value)
                .filter(|&value| value >= 0.0);
            let problem = match value {
                Some(value) => {
                    Problem::note(ProblemKind::Setting, format!("<{tag}> is {}", plain(value)))
                }
                None => Problem::error(
                    ProblemKind::InvalidValue,
                    format!("<{tag}> is `{}`", shown(text)),
                )
                .with_remedy("give a number of at least 0"),
            };
            reader.report(problem.at(file, line));
            value
        });
        CostTags {
            toll_factor,
            distance_factor,
            demand_multiplier,
        }
    }
}
