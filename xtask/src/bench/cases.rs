//! The public networks that are benchmarked, with their known answers.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

/// Folder, the files' stem and extension, relative gap, and total travel time at equilibrium.
const KNOWN: [(&str, &str, &str, f64, f64); 7] = [
    ("SiouxFalls", "SiouxFalls", "tntp", 1e-8, 7_480_225.344_9),
    ("Anaheim", "Anaheim", "tntp", 1e-8, 1_419_913.851_1),
    ("Barcelona", "Barcelona", "tntp", 1e-8, 1_365_715.683_8),
    ("Winnipeg", "Winnipeg", "tntp", 1e-8, 925_828.073_7),
    (
        "Chicago-Sketch",
        "ChicagoSketch",
        "tntp",
        1e-8,
        18_377_329.576_7,
    ),
    ("Berlin-Center", "berlin-center", "tntp", 1e-6, 21_275_594.0),
    ("Austin", "Austin_sdb", "txt", 1e-6, 20_575_312.31),
];

pub(super) struct Case {
    pub(super) name: &'static str,
    pub(super) network: PathBuf,
    pub(super) demand: PathBuf,
    pub(super) gap: f64,
    total_travel_time: f64,
}

impl Case {
    /// Refuses a total that is too far off for a solve to this case's gap.
    pub(super) fn check(&self, total: f64) -> Result<()> {
        // Misplaced flow shows in the total at first order, and in the gap only at second order.
        let close = (total / self.total_travel_time - 1.0).abs() <= 0.2 * self.gap.sqrt();
        ensure!(
            close,
            "its total is {total}, and should be {}",
            self.total_travel_time
        );
        Ok(())
    }
}

/// The cases with the given `names`, or else all that `data` holds.
pub(super) fn find(data: Option<&Path>, names: &[String]) -> Result<Vec<Case>> {
    let advice = "`truckway datasets get NAME --out DIR` fetches a network";
    let data = data.with_context(|| format!("give --data DIR or set TRUCKWAY_DATA; {advice}"))?;
    let data = std::path::absolute(data)?;
    let mut cases = Vec::from(
        KNOWN.map(|(name, stem, extension, gap, total_travel_time)| {
            let file = |kind: &str| data.join(name).join(format!("{stem}_{kind}.{extension}"));
            Case {
                name,
                network: file("net"),
                demand: file("trips"),
                gap,
                total_travel_time,
            }
        }),
    );
    cases.retain(|case| {
        case.network.is_file() && (names.is_empty() || names.iter().any(|name| name == case.name))
    });
    let known = KNOWN.map(|known| known.0).join(", ");
    for name in names {
        ensure!(
            cases.iter().any(|case| case.name == name),
            "{} has no network {name} among {known}; {advice}",
            data.display()
        );
    }
    ensure!(
        !cases.is_empty(),
        "{} has none of {known}; {advice}",
        data.display()
    );
    Ok(cases)
}
