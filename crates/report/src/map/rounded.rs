//! Keeps the map's columns of numbers small.

use serde::{Serialize, Serializer};

/// A column written to four significant digits or as whole numbers, which is all that is shown.
#[derive(Debug, Default)]
pub(super) struct Rounded(Vec<f64>);

impl FromIterator<f64> for Rounded {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}

impl From<&[f64]> for Rounded {
    fn from(values: &[f64]) -> Self {
        Self(values.to_vec())
    }
}

impl Serialize for Rounded {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|&value| {
            let scale = 10_f64.powf((3.0 - value.abs().log10().floor()).clamp(0.0, 8.0));
            match (value * scale).round() / scale {
                whole if whole.fract() == 0.0 && whole.abs() < 1e15 => {
                    serde_json::Value::from(whole as i64)
                }
                other => other.into(),
            }
        }))
    }
}
