//! A delay function given as points.

use std::sync::Arc;

use crate::error::ModelError;

/// The user's own function: factors on the free-flow time, at values of volume over capacity.
///
/// It is level before its first point, and its last piece runs on.
#[derive(Clone, Debug, PartialEq)]
pub struct DelayTable(Arc<Polyline>);

#[derive(Debug, PartialEq)]
struct Polyline {
    name: String,
    /// The first is at 0.
    points: Vec<[f64; 2]>,
    /// The `x` of all points but the first and the last.
    corners: Vec<f64>,
}

impl DelayTable {
    /// A table of `[x, factor]` points, in rising order of `x`.
    pub fn new(name: impl Into<String>, mut points: Vec<[f64; 2]>) -> Result<Self, ModelError> {
        let name = name.into();
        let fault = |index: usize| {
            let ([x, factor], before) = (points[index], index.checked_sub(1).map(|i| points[i]));
            if ![x, factor].iter().all(|v| v.is_finite() && *v >= 0.0) {
                Some("both of its numbers must be finite and at least 0")
            } else if before.is_some_and(|before| x <= before[0]) {
                Some("its x must be above that of the point before")
            } else if before.is_some_and(|before| factor < before[1]) {
                Some("the table falls here, but a factor must be at least the one before")
            } else {
                None
            }
        };
        let too_few = (points.len() < 2).then_some((points.len(), "two points are needed"));
        let faults = (0..points.len()).filter_map(|index| Some((index, fault(index)?)));
        if let Some((index, cause)) = faults.chain(too_few).next() {
            let point = index + 1;
            return Err(ModelError::InvalidDelayTable { name, point, cause });
        }
        if points[0][0] > 0.0 {
            points.insert(0, [0.0, points[0][1]]);
        }
        let corners = points[1..points.len() - 1].iter().map(|p| p[0]).collect();
        Ok(Self(Arc::new(Polyline {
            name,
            points,
            corners,
        })))
    }

    /// The points, from `x = 0` on.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.0.points
    }

    pub(crate) fn name(&self) -> &str {
        &self.0.name
    }

    /// The `x` at which the slope changes.
    pub(crate) fn corners(&self) -> &[f64] {
        &self.0.corners
    }

    /// The factor at `x`, and its slope.
    pub(crate) fn at(&self, x: f64) -> (f64, f64) {
        let piece = self.0.corners.partition_point(|&corner| corner <= x);
        let ([x0, y0], [x1, y1]) = (self.0.points[piece], self.0.points[piece + 1]);
        let slope = (y1 - y0) / (x1 - x0);
        (y0 + slope * (x - x0), slope)
    }

    pub(crate) fn integral(&self, x: f64) -> f64 {
        let passed = self.0.points.iter().copied().take_while(|p| p[0] < x);
        let trapezoid = |(sum, last): (f64, [f64; 2]), next: [f64; 2]| {
            (sum + (next[0] - last[0]) * (next[1] + last[1]) / 2.0, next)
        };
        let points = passed.chain([[x, self.at(x).0]]);
        points.fold((0.0, self.0.points[0]), trapezoid).0
    }
}
