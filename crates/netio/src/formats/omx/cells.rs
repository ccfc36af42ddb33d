//! The loops over a dataset's cells. They are here so that `hdf5-reader` needs no optimising, and
//! its large generic readers are compiled for one type and not for ten.

use hdf5_reader::error::{Error, Result};
use hdf5_reader::filters::FILTER_SHUFFLE;
use hdf5_reader::{ByteOrder, Dataset, Datatype, FilterRegistry, H5Type, SliceInfo};

/// The bits of a number of any width, with zeros above them.
#[derive(Clone, Copy)]
struct Bits(u64);

/// The bytes of one number and their order, unless the type is not a number that we can hold.
fn layout(dtype: &Datatype) -> Result<(usize, ByteOrder)> {
    match *dtype {
        Datatype::FixedPoint {
            size: size @ (1 | 2 | 4 | 8),
            byte_order,
            ..
        }
        | Datatype::FloatingPoint {
            size: size @ (4 | 8),
            byte_order,
        } => Ok((size.into(), byte_order)),
        _ => Err(Error::TypeMismatch {
            expected: "a number".into(),
            actual: format!("{dtype:?}"),
        }),
    }
}

fn widened<const SIZE: usize>(raw: &[u8], order: ByteOrder) -> Vec<Bits> {
    let widen = |bytes: &[u8; SIZE]| {
        let mut wide = [0; 8];
        wide[..SIZE].copy_from_slice(bytes);
        if order == ByteOrder::BigEndian {
            wide[..SIZE].reverse();
        }
        Bits(u64::from_le_bytes(wide))
    };
    raw.as_chunks().0.iter().map(widen).collect()
}

fn decode(raw: &[u8], dtype: &Datatype, count: usize) -> Result<Vec<Bits>> {
    let (size, order) = layout(dtype)?;
    let raw = raw.get(..count.saturating_mul(size));
    let raw = raw.ok_or_else(|| Error::InvalidData("cells are missing".into()))?;
    Ok(match size {
        1 => widened::<1>(raw, order),
        2 => widened::<2>(raw, order),
        4 => widened::<4>(raw, order),
        _ => widened::<8>(raw, order),
    })
}

impl H5Type for Bits {
    fn hdf5_type() -> Datatype {
        u64::hdf5_type()
    }

    fn from_bytes(bytes: &[u8], dtype: &Datatype) -> Result<Self> {
        Ok(decode(bytes, dtype, 1)?[0])
    }

    fn element_size(dtype: &Datatype) -> usize {
        layout(dtype).map_or(size_of::<Self>(), |(size, _)| size)
    }

    fn decode_vec(raw: &[u8], dtype: &Datatype, count: usize) -> Option<Result<Vec<Self>>> {
        Some(decode(raw, dtype, count))
    }
}

impl Bits {
    fn signed(self, size: u8) -> i64 {
        let above = 64 - 8 * u32::from(size);
        (self.0 << above).cast_signed() >> above
    }

    fn number(self, dtype: &Datatype) -> f64 {
        match *dtype {
            Datatype::FixedPoint {
                size, signed: true, ..
            } => self.signed(size) as f64,
            Datatype::FixedPoint { .. } => self.0 as f64,
            Datatype::FloatingPoint { size: 4, .. } => f32::from_bits(self.0 as u32).into(),
            _ => f64::from_bits(self.0),
        }
    }
}

fn read<T>(dataset: &Dataset, part: &SliceInfo, convert: impl Fn(Bits) -> T) -> Result<Vec<T>> {
    let cells = dataset.read_slice::<Bits>(part)?;
    Ok(cells.iter().copied().map(convert).collect())
}

pub(super) fn numbers(dataset: &Dataset, part: &SliceInfo) -> Result<Vec<f64>> {
    let dtype = dataset.dtype();
    read(dataset, part, |cell| cell.number(dtype))
}

/// A lookup's ids as text. Whole numbers do not all fit a float.
pub(super) fn labels(lookup: &Dataset) -> Result<Vec<String>> {
    let (all, dtype) = (&SliceInfo::all(1), lookup.dtype());
    match *dtype {
        Datatype::FixedPoint {
            size, signed: true, ..
        } => read(lookup, all, |id| id.signed(size).to_string()),
        Datatype::FixedPoint { .. } => read(lookup, all, |id| id.0.to_string()),
        Datatype::FloatingPoint { .. } => read(lookup, all, |id| id.number(dtype).to_string()),
        _ => lookup.read_strings(),
    }
}

pub(super) fn filters() -> FilterRegistry {
    let mut filters = FilterRegistry::new();
    filters.register(
        FILTER_SHUFFLE,
        Box::new(|_, bytes, size| Ok(unshuffled(bytes, size))),
    );
    filters
}

/// HDF5's shuffle stores the first bytes of all cells, then their second bytes, and so on.
fn unshuffled(bytes: &[u8], size: usize) -> Vec<u8> {
    let mut cells = bytes.to_vec();
    if let Some(count @ 1..) = bytes.len().checked_div(size) {
        for (place, plane) in bytes.chunks_exact(count).take(size).enumerate() {
            for (cell, &byte) in cells.chunks_exact_mut(size).zip(plane) {
                cell[place] = byte;
            }
        }
    }
    cells
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_their_sign_and_byte_order() {
        let byte_order = ByteOrder::BigEndian;
        let whole = |signed| Datatype::FixedPoint {
            size: 2,
            signed,
            byte_order,
        };
        let number = |bytes: &[u8], dtype| Bits::from_bytes(bytes, &dtype).unwrap().number(&dtype);
        assert_eq!(number(&[0xff, 0xfe], whole(true)), -2.0);
        assert_eq!(number(&[0xff, 0xfe], whole(false)), 65_534.0);
        let float = Datatype::FloatingPoint {
            size: 4,
            byte_order,
        };
        assert_eq!(number(&1.5_f32.to_be_bytes(), float), 1.5);
        assert!(Bits::from_bytes(&[0], &whole(true)).is_err());
    }

    #[test]
    fn bytes_beyond_the_last_whole_cell_are_not_shuffled() {
        assert_eq!(unshuffled(&[1, 3, 5, 2, 4, 6, 7], 2), [1, 2, 3, 4, 5, 6, 7]);
        assert_eq!(unshuffled(&[1], 2), [1]);
    }
}
