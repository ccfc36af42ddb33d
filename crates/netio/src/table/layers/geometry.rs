//! Reads binary points and lines: a shapefile's records, and the blobs of GeoPackage and SpatiaLite.
//!
//! Nothing is reserved by a count that the bytes claim: each point is there before it is kept.

use truckway_core::Point;

/// The lines of a geometry. A point is a line of one, and an area has none.
pub(super) type Parts = Vec<Vec<Point>>;

/// What a layer's features are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Points,
    Lines,
    Areas,
    /// No geometry, or any.
    Unknown,
}

impl Kind {
    /// By a shapefile's type. Those with heights or measures are 10 or 20 higher.
    pub(super) fn of_shape(code: u32) -> Self {
        match code {
            1 | 11 | 21 | 8 | 18 | 28 => Self::Points,
            3 | 13 | 23 => Self::Lines,
            0 => Self::Unknown,
            _ => Self::Areas,
        }
    }

    /// By the name of a geometry column's type.
    pub(super) fn named(name: &str) -> Self {
        let name = name.to_uppercase();
        let kinds = [
            ("POINT", Self::Points),
            ("LINE", Self::Lines),
            ("CURVE", Self::Lines),
            ("POLYGON", Self::Areas),
            ("SURFACE", Self::Areas),
        ];
        let found = kinds.iter().find(|(word, _)| name.contains(word));
        found.map_or(Self::Unknown, |&(_, kind)| kind)
    }
}

struct Bytes<'a> {
    rest: &'a [u8],
    is_little_endian: bool,
}

impl Bytes<'_> {
    fn skip(&mut self, count: usize) -> Option<()> {
        self.rest = self.rest.get(count..)?;
        Some(())
    }

    /// The next bytes, with the least significant first.
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (&(mut bytes), rest) = self.rest.split_first_chunk::<N>()?;
        self.rest = rest;
        if !self.is_little_endian {
            bytes.reverse();
        }
        Some(bytes)
    }

    fn count(&mut self) -> Option<usize> {
        Some(u32::from_le_bytes(self.take()?) as usize)
    }

    fn byte_order(&mut self) -> Option<()> {
        self.is_little_endian = self.take::<1>()? == [1];
        Some(())
    }

    /// Points that are each followed by `spare` bytes of height and measure.
    fn points(&mut self, count: usize, spare: usize) -> Option<Vec<Point>> {
        let mut points = Vec::with_capacity(count.min(self.rest.len() / 16));
        for _ in 0..count {
            let point = [self.take()?, self.take()?].map(f64::from_le_bytes);
            self.skip(spare)?;
            // An empty point is stored as not-a-number.
            if point.iter().all(|value| value.is_finite()) {
                points.push(point);
            }
        }
        Some(points)
    }

    /// SpatiaLite's compressed line, whose inner points are short steps from the one before.
    fn steps(&mut self, count: usize, has_z: bool, has_m: bool) -> Option<Vec<Point>> {
        let (z, m) = (usize::from(has_z), usize::from(has_m));
        let mut points = Vec::new();
        for index in 0..count {
            if index == 0 || index + 1 == count {
                points.push(self.points(1, 8 * (z + m))?.pop()?);
                continue;
            }
            let [dx, dy] = [self.take()?, self.take()?].map(f32::from_le_bytes);
            self.skip(4 * z + 8 * m)?;
            let [x, y]: Point = *points.last().filter(|_| (dx + dy).is_finite())?;
            points.push([x + f64::from(dx), y + f64::from(dy)]);
        }
        Some(points)
    }

    /// A geometry from its type on, as in ISO well-known binary. SpatiaLite's differs only in
    /// having a mark where each member has its byte order.
    fn body(&mut self, has_marks: bool, is_member: bool) -> Option<Parts> {
        const COMPRESSED: usize = 1_000_000;
        let code = self.count()?;
        let (shape, extras) = (code % 1000, code % COMPRESSED / 1000);
        let (has_z, has_m) = (extras & 1 != 0, extras & 2 != 0);
        let spare = 8 * (usize::from(has_z) + usize::from(has_m));
        match shape {
            _ if extras > 3 || code >= 2 * COMPRESSED => None,
            1 => Some(vec![self.points(1, spare)?]),
            // An arc is drawn through the points that define it.
            2 | 8 => {
                let count = self.count()?;
                Some(vec![match code >= COMPRESSED {
                    true => self.steps(count, has_z, has_m)?,
                    false => self.points(count, spare)?,
                }])
            }
            4 | 5 | 7 | 9 | 11 if !is_member => {
                let mut parts = Vec::new();
                for _ in 0..self.count()? {
                    match has_marks {
                        true => self.skip(1)?,
                        false => self.byte_order()?,
                    }
                    parts.extend(self.body(has_marks, true)?);
                }
                Some(parts)
            }
            _ if is_member => None,
            _ => Some(Vec::new()),
        }
    }
}

fn little_endian(rest: &[u8]) -> Bytes<'_> {
    Bytes {
        rest,
        is_little_endian: true,
    }
}

/// A geometry as a database stores it. `None` if it is damaged.
pub(super) fn of_blob(blob: &[u8]) -> Option<Parts> {
    let mut bytes = little_endian(blob);
    match *blob {
        [b'G', b'P', _, flags, ..] => {
            let envelope = [0, 32, 48, 48, 64].get(usize::from(flags >> 1 & 7))?;
            bytes.skip(8 + envelope)?;
        }
        // SpatiaLite: byte order, system and bounding box, between two marks.
        [0, order @ (0 | 1), .., 0xfe] if blob.get(38) == Some(&0x7c) => {
            bytes.is_little_endian = order == 1;
            bytes.skip(39)?;
            return bytes.body(true, false);
        }
        _ => {}
    }
    bytes.byte_order()?;
    bytes.body(false, false)
}

/// The content of a shapefile's record. `None` if it is damaged.
pub(super) fn of_record(record: &[u8]) -> Option<Parts> {
    const BOUNDING_BOX: usize = 32;
    let mut bytes = little_endian(record);
    match bytes.count()? {
        1 | 11 | 21 => Some(vec![bytes.points(1, 0)?]),
        8 | 18 | 28 => {
            bytes.skip(BOUNDING_BOX)?;
            let count = bytes.count()?;
            Some(vec![bytes.points(count.min(1), 0)?])
        }
        3 | 13 | 23 => {
            bytes.skip(BOUNDING_BOX)?;
            let (parts, points) = (bytes.count()?, bytes.count()?);
            let mut starts = little_endian(bytes.rest);
            bytes.skip(parts.checked_mul(4)?)?;
            starts.skip(4 * parts.min(1))?;
            let mut start = 0;
            let part = |next: usize| {
                let end = if next < parts {
                    starts.count()?
                } else {
                    points
                };
                let count = end.checked_sub(std::mem::replace(&mut start, end))?;
                bytes.points(count, 0)
            };
            (1..=parts).map(part).collect()
        }
        _ => Some(Vec::new()),
    }
}
