//! The public networks that are benchmarked, with their known answers.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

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

/// Name, the files' stem, and total travel time with the made-up demand.
const REGIONS: [(&str, &str, f64); 2] = [
    ("Chicago-Regional", "ChicagoRegional", 33_848_418.13),
    ("Sydney", "Sydney", 18_144_225.0),
];
const REGIONAL_GAP: f64 = 1e-6;

#[derive(Clone)]
pub(super) struct Case {
    pub(super) name: &'static str,
    pub(super) network: PathBuf,
    pub(super) demand: PathBuf,
    pub(super) gap: f64,
    /// Whether it takes so long that only the parts made for regions use it.
    pub(super) is_region: bool,
    total_travel_time: f64,
}

impl Case {
    pub(super) fn is_present(&self) -> bool {
        self.network.is_file() && self.demand.is_file()
    }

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

/// Every case, whether or not its files are there. A region's demand may lie in any of `regional`.
pub(super) fn all(data: &Path, regional: &[PathBuf]) -> Vec<Case> {
    let cities = KNOWN.map(|(name, stem, extension, gap, total_travel_time)| {
        let file = |kind: &str| data.join(name).join(format!("{stem}_{kind}.{extension}"));
        Case {
            name,
            network: file("net"),
            demand: file("trips"),
            gap,
            is_region: false,
            total_travel_time,
        }
    });
    let regions = REGIONS.map(|(name, stem, total_travel_time)| {
        let file = |kind: &str| {
            let names = ["tntp", "tntp.gz"].map(|extension| format!("{stem}_{kind}.{extension}"));
            let in_folder = |folder: &PathBuf| names.clone().map(|name| folder.join(name));
            let found = regional.iter().flat_map(in_folder).find(|it| it.is_file());
            found.unwrap_or_default()
        };
        Case {
            name,
            network: file("net"),
            demand: file("trips"),
            gap: REGIONAL_GAP,
            is_region: true,
            total_travel_time,
        }
    });
    cities.into_iter().chain(regions).collect()
}

/// A task table of `configs/cases`, such as `anaheim-12`.
pub(super) fn tasks(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../configs/cases/{name}.csv"))
}
