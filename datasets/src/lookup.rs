//! Looks a public network up in the catalogue.

use crate::catalogue::DATASETS;
use crate::dataset::Dataset;
use crate::error::Error;

/// Every public network: first those ready for assignment, by size.
pub fn catalogue() -> &'static [Dataset] {
    DATASETS
}

/// The network with a name or a folder name, whatever the letter case and punctuation.
pub fn find(name: &str) -> Result<&'static Dataset, Error> {
    let key = |name: &str| -> String {
        let letters = name.chars().filter(|c| c.is_alphanumeric());
        letters.flat_map(char::to_lowercase).take(100).collect()
    };
    let wanted = key(name);
    let matches = |dataset: &&Dataset| [dataset.name, dataset.folder].map(key).contains(&wanted);
    DATASETS.iter().find(matches).ok_or_else(|| {
        let likeness = |name: &str| strsim::jaro_winkler(&key(name), &wanted);
        let names = DATASETS.iter().map(|dataset| dataset.name);
        let nearest = names.max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        Error::UnknownName {
            name: name.to_owned(),
            nearest: nearest.filter(|name| likeness(name) > 0.75),
        }
    })
}
