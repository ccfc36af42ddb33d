//! Distances, boxes and quantiles of points on a plane.

use truckway_core::Point;

pub(super) fn distance(a: Point, b: Point) -> f64 {
    let (dx, dy) = (a[0] - b[0], a[1] - b[1]);
    (dx * dx + dy * dy).sqrt()
}

/// The lowest and highest corner; the origin if there are no points.
pub(super) fn bounds(points: impl Iterator<Item = Point>) -> [Point; 2] {
    let merge = |[low, high]: [Point; 2], [point, _]: [Point; 2]| {
        [
            [low[0].min(point[0]), low[1].min(point[1])],
            [high[0].max(point[0]), high[1].max(point[1])],
        ]
    };
    points
        .map(|point| [point, point])
        .reduce(merge)
        .unwrap_or_default()
}

/// The value with a share of the others below it; 0 if there are none.
pub(super) fn quantile(values: &mut [f64], share: f64) -> f64 {
    let Some(last) = values.len().checked_sub(1) else {
        return 0.0;
    };
    *values
        .select_nth_unstable_by((share * last as f64).round() as usize, f64::total_cmp)
        .1
}
