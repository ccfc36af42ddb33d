//! Renders the templates, and puts the styles and scripts inside the page.

use base64::{Engine, engine::general_purpose::STANDARD};
use minijinja::{AutoEscape, Environment, Value, context, value::Serde};
use serde::Serialize;
use sha2::{Digest, Sha256};

use crate::about::{About, Tiles};
use crate::error::Error;

const TEMPLATES: [(&str, &str); 7] = [
    ("base.html", include_str!("../templates/base.html")),
    ("chart.svg", include_str!("../templates/chart.svg")),
    ("map.html", include_str!("../templates/map.html")),
    ("parts.html", include_str!("../templates/parts.html")),
    ("report.html", include_str!("../templates/report.html")),
    ("sheet.svg", include_str!("../templates/sheet.svg")),
    ("tradeoff.html", include_str!("../templates/tradeoff.html")),
];

const STYLES: [&str; 4] = [
    include_str!("../assets/page.css"),
    include_str!("../assets/tables.css"),
    include_str!("../assets/map.css"),
    include_str!("../assets/print.css"),
];

/// Modules in an order in which each follows those that it imports.
const MAP_SCRIPTS: &[&str] = &[
    include_str!("../assets/dom.js"),
    include_str!("../assets/numbers.js"),
    include_str!("../assets/colours.js"),
    include_str!("../assets/view.js"),
    include_str!("../assets/roads.js"),
    include_str!("../assets/classes.js"),
    include_str!("../assets/layers.js"),
    include_str!("../assets/scene.js"),
    include_str!("../assets/labels.js"),
    include_str!("../assets/marks.js"),
    include_str!("../assets/canvas.js"),
    include_str!("../assets/tiles.js"),
    include_str!("../assets/svg.js"),
    include_str!("../assets/gestures.js"),
    include_str!("../assets/panel.js"),
    include_str!("../assets/main.js"),
];

const SORTING_SCRIPT: &str = include_str!("../assets/sorting.js");

/// What a page needs for its map.
pub(crate) struct MapParts<'a> {
    pub(crate) data: Value,
    pub(crate) note: Option<&'a str>,
    pub(crate) tiles: Option<&'a Tiles>,
}

/// A whole page. Its policy admits only the style and script put in here, by their hashes, and
/// the pictures of the map's tile server.
pub(crate) fn html(
    template: &str,
    about: &About,
    map: Option<MapParts<'_>>,
    content: Value,
) -> Result<String, Error> {
    let tiles = map.as_ref().and_then(|map| map.tiles);
    let scripts = if map.is_some() { MAP_SCRIPTS } else { &[] };
    // Browsers hash text after turning CRLF, as in a Windows checkout, into LF.
    let style = STYLES.concat().replace('\r', "");
    let script: String = [SORTING_SCRIPT]
        .iter()
        .chain(scripts)
        .map(|module| without_imports(module))
        .collect();
    let policy = format!(
        "default-src 'none'; style-src '{}'; script-src '{}'; img-src data:{}; base-uri 'none'; form-action 'none'",
        hash(&style),
        hash(&script),
        tiles.map_or(String::new(), |tiles| format!(" {}", tiles.origin)),
    );
    let sentences =
        |messages: &[String]| -> Value { messages.iter().map(|it| sentence(it)).collect() };
    let page = context! {
        policy => Value::from_safe_string(policy),
        style => Value::from_safe_string(style),
        script => Value::from_safe_string(script),
        version => env!("CARGO_PKG_VERSION"),
        title => about.title.as_str(),
        settings => Serde(&about.settings),
        map_data => map.as_ref().map(|map| map.data.clone()),
        map_note => map.as_ref().and_then(|map| map.note),
        tiles => Serde(tiles),
        lane_rule => about.lane_rule.as_deref().map(sentence),
        assumptions => sentences(&about.assumptions),
        warnings => sentences(&about.warnings),
        checksums => Serde(&about.checksums),
        ..content
    };
    render(template, page)
}

/// A template, with every value escaped as text.
pub(crate) fn render(template: &str, content: Value) -> Result<String, Error> {
    let mut environment = Environment::new();
    environment.set_auto_escape_callback(|_| AutoEscape::Html);
    for (name, source) in TEMPLATES {
        environment.add_template(name, source)?;
    }
    let text = environment.get_template(template)?.render(content)?;
    // XML has no way to write these, and HTML calls them errors.
    let unwritable = |c| matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}');
    Ok(text.replace(unwritable, "\u{fffd}") + "\n")
}

/// JSON that cannot end the `<script>` element that holds it.
pub(crate) fn json(data: &impl Serialize) -> Result<Value, Error> {
    let text = serde_json::to_string(data).map_err(|error| Error::Template(error.to_string()))?;
    Ok(Value::from_safe_string(text.replace('<', "\\u003c")))
}

/// The modules share one scope in the page, where imports have nothing left to do.
fn without_imports(module: &str) -> String {
    let mut in_import = false;
    let kept = module.lines().filter(|line| {
        let dropped = in_import || line.starts_with("import ");
        in_import = dropped && !line.ends_with(';');
        !dropped
    });
    kept.flat_map(|line| [line, "\n"]).collect()
}

fn hash(source: &str) -> String {
    format!("sha256-{}", STANDARD.encode(Sha256::digest(source)))
}

/// A message as a sentence. One that opens with a name, such as a file's, keeps its case.
fn sentence(message: &str) -> String {
    let mut text = message.to_owned();
    let word = message.split(' ').next().unwrap_or_default();
    if !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase()) {
        text[..1].make_ascii_uppercase();
    }
    if !text.ends_with(['.', '?', '!']) {
        text.push('.');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn messages_become_sentences_and_names_keep_their_case() {
        assert_eq!(
            sentence("every link has 2 lanes"),
            "Every link has 2 lanes."
        );
        assert_eq!(sentence("link.csv: is it empty?"), "link.csv: is it empty?");
    }
}
