//! Sets assigned flows against counts or another model's flows, by the usual validation statistics.

use crate::summary::Comparison;

/// Guidelines commonly ask that 85% of links stay below this GEH, for hourly flows.
const GOOD_GEH: f64 = 5.0;

/// The GEH statistic, which forgives a larger share on a small flow than on a large one.
pub(crate) fn geh(flow: f64, count: f64) -> f64 {
    match flow + count {
        sum if sum > 0.0 => (2.0 / sum).sqrt() * (flow - count).abs(),
        _ => 0.0,
    }
}

/// Over the links that have a count. `None` if none has.
pub(crate) fn compare(column: &str, flows: &[f64], counts: &[Option<f64>]) -> Option<Comparison> {
    let pairs = flows.iter().zip(counts);
    let pairs: Vec<_> = pairs
        .filter_map(|(&flow, count)| Some((flow, (*count)?)))
        .collect();
    let mean = |term: &dyn Fn(f64, f64) -> f64| {
        let sum: f64 = pairs.iter().map(|&(flow, count)| term(flow, count)).sum();
        sum / pairs.len() as f64
    };
    let (mean_flow, mean_count) = (mean(&|flow, _| flow), mean(&|_, count| count));
    let rmse = mean(&|flow, count| (flow - count).powi(2)).sqrt();
    let covariance = mean(&|flow, count| (flow - mean_flow) * (count - mean_count));
    let variances = mean(&|flow, _| (flow - mean_flow).powi(2))
        * mean(&|_, count| (count - mean_count).powi(2));
    (!pairs.is_empty()).then(|| Comparison {
        column: column.into(),
        links: pairs.len(),
        mean_flow,
        mean_compared: mean_count,
        rmse,
        percent_rmse: (mean_count > 0.0).then(|| 100.0 * rmse / mean_count),
        r_squared: (variances > 0.0).then(|| (covariance.powi(2) / variances).min(1.0)),
        mean_geh: mean(&geh),
        percent_geh_below_5: 100.0 * mean(&|flow, count| (geh(flow, count) < GOOD_GEH).into()),
    })
}
