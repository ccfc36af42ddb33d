//! The little statistics that the tables need.

pub(super) use truckway_report::chart::Spread;

/// The standard error of the mean. It needs two values.
pub(super) fn standard_error(values: &[f64]) -> Option<f64> {
    let (mean, count) = (Spread::of(values.iter().copied()).mean, values.len() as f64);
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    (values.len() > 1).then(|| (squares / (count - 1.0) / count).sqrt())
}

/// The slope of the least-squares line. It needs two different `x`.
pub(super) fn slope(points: &[[f64; 2]]) -> Option<f64> {
    let mean = Spread::of(points.iter().map(|[x, _]| *x)).mean;
    let along: f64 = points.iter().map(|[x, y]| (x - mean) * y).sum();
    let squares: f64 = points.iter().map(|[x, _]| (x - mean).powi(2)).sum();
    (squares > 0.0).then(|| along / squares)
}

/// The exact two-sided p-value of Wilcoxon's signed-rank test on paired differences.
///
/// Zeros are dropped, and equal sizes share their mean rank.
pub(super) fn signed_rank_p(differences: &[f64]) -> f64 {
    let mut sorted: Vec<f64> = differences.iter().copied().filter(|&d| d != 0.0).collect();
    sorted.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    // The chance of each sum of ranks under random signs. Doubled, all ranks are whole.
    let mut chances = vec![1.0];
    let (mut below, mut positive_sum) = (0, 0);
    for equals in sorted.chunk_by(|a, b| a.abs() == b.abs()) {
        let rank = 2 * below + equals.len() + 1;
        below += equals.len();
        for &difference in equals {
            positive_sum += if difference > 0.0 { rank } else { 0 };
            chances.resize(chances.len() + rank, 0.0);
            for sum in (0..chances.len()).rev() {
                let with = sum.checked_sub(rank).map_or(0.0, |rest| chances[rest]);
                chances[sum] = (chances[sum] + with) / 2.0;
            }
        }
    }
    let tail = positive_sum.min(chances.len() - 1 - positive_sum);
    (2.0 * chances[..=tail].iter().sum::<f64>()).min(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_signed_rank_test_matches_a_count_of_all_signs() {
        let differences = [3.0, -1.0, 0.0, 1.0, 4.0, 5.0, -3.0, 9.0, 3.0];
        let ranks = [4.0, 1.5, 1.5, 6.0, 7.0, 4.0, 8.0, 4.0];
        let sum = |signs: u32| {
            (0..8)
                .filter(|i| signs >> i & 1 == 1)
                .map(|i| ranks[i])
                .sum::<f64>()
        };
        let as_extreme = (0..256).filter(|&signs| (sum(signs) - 18.0).abs() >= 18.0 - 5.5);
        assert_eq!(
            signed_rank_p(&differences),
            as_extreme.count() as f64 / 256.0
        );
        assert_eq!(signed_rank_p(&[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]), 2.0 / 64.0);
        assert_eq!(signed_rank_p(&[0.0]), 1.0);
    }

    #[test]
    fn slope_and_standard_error() {
        assert_eq!(slope(&[[1.0, 5.0], [2.0, 9.0], [3.0, 9.0]]), Some(2.0));
        assert_eq!(slope(&[[1.0, 5.0]]), None);
        assert_eq!(standard_error(&[1.0, 5.0]), Some(2.0));
        assert_eq!(standard_error(&[1.0]), None);
    }
}
