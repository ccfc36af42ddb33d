//! What a run was made from, and where its background map comes from.

use serde::Serialize;

use crate::error::Error;

/// What a reader needs to trust and repeat a run. Every part may be left empty.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct About {
    /// The study's name, such as `Sioux Falls`.
    pub title: String,
    /// The unit of times, in the singular: `minute`. Not all inputs say.
    pub time_unit: Option<String>,
    /// The unit of link lengths, in the singular: `mile`, `foot`, `kilometre`, `metre`.
    pub length_unit: Option<String>,
    /// The settings, as study key and value.
    pub settings: Vec<(String, String)>,
    /// How many lanes the links were taken to have. No assumption moves a design more.
    pub lane_rule: Option<String>,
    /// What else the run assumed.
    pub assumptions: Vec<String>,
    /// What the run warned of.
    pub warnings: Vec<String>,
    /// The inputs, as name and SHA-256 in hexadecimal.
    pub checksums: Vec<(String, String)>,
    /// The background map that a reader may switch on, given longitudes and latitudes.
    pub tiles: Option<Tiles>,
}

/// A server of map tiles in Web Mercator. A page asks nothing of it until its reader says so.
#[derive(Clone, Debug, Serialize)]
pub struct Tiles {
    url: String,
    attribution: String,
    /// The scheme, host and port.
    pub(crate) origin: String,
}

impl Tiles {
    /// The tiles at an address with `{z}`, `{x}` and `{y}`, and the credit that their terms ask for.
    pub fn new(url: &str, attribution: &str) -> Result<Self, Error> {
        let rest = url.strip_prefix("https://").or(url.strip_prefix("http://"));
        let (host, path) = rest.and_then(|it| it.split_once('/')).unwrap_or_default();
        // The host goes into the page's security policy, where other characters have a meaning.
        let is_plain = |c: char| c.is_ascii_alphanumeric() || ".-:".contains(c);
        let has_places = ["{z}", "{x}", "{y}"].iter().all(|it| path.contains(it));
        if host.is_empty() || !host.chars().all(is_plain) || !has_places {
            return Err(Error::TileUrl(url.into()));
        }
        Ok(Self {
            url: url.into(),
            // Whoever made the tiles is named, if only by their server.
            attribution: if attribution.is_empty() {
                format!("Map: {host}")
            } else {
                attribution.into()
            },
            origin: url[..url.len() - path.len() - 1].into(),
        })
    }
}

/// OpenStreetMap's own tiles.
impl Default for Tiles {
    fn default() -> Self {
        let origin = "https://tile.openstreetmap.org";
        Self {
            url: format!("{origin}/{{z}}/{{x}}/{{y}}.png"),
            attribution: "© OpenStreetMap contributors, openstreetmap.org/copyright".into(),
            origin: origin.into(),
        }
    }
}
