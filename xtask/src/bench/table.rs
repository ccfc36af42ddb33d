//! Medians, and the Markdown tables that show them.

pub(super) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[values.len() / 2] + values[(values.len() - 1) / 2]) / 2.0
}

/// Starts a Markdown table, whose rows are printed as they are measured.
pub(super) fn heading(title: &str, columns: &[impl AsRef<str>]) {
    println!("\n## {title}\n");
    row(columns);
    println!("|{}", "---|".repeat(columns.len()));
}

pub(super) fn row(cells: &[impl AsRef<str>]) {
    println!(
        "| {} |",
        cells
            .iter()
            .map(AsRef::as_ref)
            .collect::<Vec<_>>()
            .join(" | ")
    );
}

/// Seconds to about three digits.
pub(super) fn seconds(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}
