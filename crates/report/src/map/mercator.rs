//! Web Mercator, the projection of map tiles.

use std::f64::consts::TAU;

use truckway_core::Point;

const EQUATOR_METRES: f64 = 40_075_017.0;
/// The square of the world's tiles ends here.
const HIGHEST_LATITUDE: f64 = 85.051_128_78;

/// The projection, shifted to a centre and scaled to true metres there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mercator {
    centre: Point,
    /// The side of the world's square.
    side: f64,
}

impl Mercator {
    pub(super) fn about(centre: Point) -> Self {
        let latitude = centre[1].clamp(-HIGHEST_LATITUDE, HIGHEST_LATITUDE);
        Self {
            centre: on_square(centre),
            side: EQUATOR_METRES * latitude.to_radians().cos(),
        }
    }

    /// Metres east and north of the centre, the shorter way round.
    pub(super) fn project(&self, point: Point) -> Point {
        let [x, y] = on_square(point);
        let east = (x - self.centre[0] + 0.5).rem_euclid(1.0) - 0.5;
        [east * self.side, (self.centre[1] - y) * self.side]
    }

    /// A projected point and a length, as shares of the world's square.
    pub(super) fn on_world(&self, [east, north]: Point, length: f64) -> [f64; 3] {
        let [x, y] = self.centre;
        [
            x + east / self.side,
            y - north / self.side,
            length / self.side,
        ]
    }
}

/// From 0 to 1, eastwards and southwards.
fn on_square([longitude, latitude]: Point) -> Point {
    let latitude = latitude.clamp(-HIGHEST_LATITUDE, HIGHEST_LATITUDE);
    [
        0.5 + longitude / 360.0,
        0.5 - latitude.to_radians().tan().asinh() / TAU,
    ]
}
