//! Column names that hold a class's name.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

/// A name such as `flow_lorry`. Tables hold static names, so each distinct one is kept for good.
pub(super) fn of_class(quantity: &str, class: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let name = format!("{quantity}_{class}");
    names.get(name.as_str()).copied().unwrap_or_else(|| {
        let name = &*name.leak();
        names.insert(name);
        name
    })
}
