//! The few HDF5 structures that an OMX file needs, by the HDF5 File Format Specification 3.0.
//!
//! The oldest version of each is used: those have no checksums, and every reader knows them.

/// The address of a structure that is not there.
const NOWHERE: u64 = u64::MAX;
pub(super) const SUPERBLOCK_BYTES: u64 = 96;
/// The entries of one node of a chunk index, which a superblock of version 0 fixes.
pub(super) const MOST_CHUNKS: usize = 64;

/// The type of a dataset's cells or of an attribute.
#[derive(Clone, Copy)]
pub(super) enum Datatype {
    Float64,
    /// Signed, of so many bytes.
    Integer(u16),
    /// Of so many bytes, padded with zeros.
    Text(u32),
}

/// The file's first bytes.
pub(super) fn superblock(root: u64, end: u64) -> Vec<u8> {
    let mut bytes = b"\x89HDF\r\n\x1a\n".to_vec();
    // Versions, addresses and lengths of 8 bytes, and the usual sizes of a group's B-tree nodes.
    bytes.extend([0, 0, 0, 0, 0, 8, 8, 0, 4, 0, 16, 0, 0, 0, 0, 0]);
    bytes.extend(words(&[0, NOWHERE, end, NOWHERE, 0, root, 0, 0, 0]));
    bytes
}

/// The index of a square matrix of floats that is stored from `start` on, in bands of rows.
pub(super) fn chunk_index(start: u64, zones: usize, band: usize) -> Vec<u8> {
    const KEY_BYTES: usize = 32;
    let (chunks, band) = (zones.div_ceil(band) as u64, band as u64);
    let chunk_bytes = band * zones as u64 * 8;
    let mut bytes = b"TREE\x01\x00".to_vec();
    bytes.extend((chunks as u16).to_le_bytes());
    bytes.extend(words(&[NOWHERE, NOWHERE]));
    let size = bytes.len() + MOST_CHUNKS * (KEY_BYTES + 8) + KEY_BYTES;
    for chunk in 0..chunks {
        let address = start + chunk * chunk_bytes;
        bytes.extend(words(&[chunk_bytes, chunk * band, 0, 0, address]));
    }
    bytes.extend(words(&[0, chunks * band, 0, 0]));
    bytes.resize(size, 0);
    bytes
}

/// The header of a group or a dataset.
#[derive(Default)]
pub(super) struct Object {
    messages: Vec<u8>,
    count: u16,
}

impl Object {
    pub(super) fn group<'a>(members: impl IntoIterator<Item = (&'a str, u64)>) -> Self {
        const LINK_INFO: u16 = 0x02;
        const LINK: u16 = 0x06;
        const GROUP_INFO: u16 = 0x0a;
        let no_index = [&[0, 0], &words(&[NOWHERE, NOWHERE])[..]].concat();
        let group = Self::default().with(LINK_INFO, &no_index);
        let group = group.with(GROUP_INFO, &[0, 0]);
        members.into_iter().fold(group, |group, (name, address)| {
            // The name is in UTF-8, and its length takes two bytes.
            let mut link = vec![1, 0x11, 1];
            link.extend((name.len() as u16).to_le_bytes());
            link.extend(name.bytes().chain(address.to_le_bytes()));
            group.with(LINK, &link)
        })
    }

    /// A vector that is stored in one piece.
    pub(super) fn vector(datatype: Datatype, length: usize, address: u64, bytes: usize) -> Self {
        let layout = [&[3, 1], &words(&[address, bytes as u64])[..]].concat();
        Self::dataset(datatype, &[length as u64], &layout)
    }

    /// The matrix of a [`chunk_index`].
    pub(super) fn matrix(zones: usize, band: usize, index: u64) -> Self {
        let mut layout = vec![3, 2, 3];
        layout.extend(index.to_le_bytes());
        layout.extend([band, zones, 8].map(|n| (n as u32).to_le_bytes()).concat());
        Self::dataset(Datatype::Float64, &[zones as u64; 2], &layout)
    }

    fn dataset(datatype: Datatype, shape: &[u64], layout: &[u8]) -> Self {
        const DATASPACE: u16 = 0x01;
        const DATATYPE: u16 = 0x03;
        const FILL_VALUE: u16 = 0x05;
        const LAYOUT: u16 = 0x08;
        Self::default()
            .with(DATASPACE, &dataspace(shape))
            .with(DATATYPE, &datatype.encoded())
            .with(FILL_VALUE, &[2, 1, 2, 1, 0, 0, 0, 0])
            .with(LAYOUT, layout)
    }

    pub(super) fn with_text(self, name: &str, text: &str) -> Self {
        let datatype = Datatype::Text(text.len() as u32);
        self.with_attribute(name, datatype, &[], text.as_bytes())
    }

    pub(super) fn with_attribute(
        self,
        name: &str,
        datatype: Datatype,
        shape: &[u64],
        value: &[u8],
    ) -> Self {
        const ATTRIBUTE: u16 = 0x0c;
        let name = [name.as_bytes(), &[0]].concat();
        let parts = [name, datatype.encoded(), dataspace(shape)];
        let mut body = vec![1, 0];
        body.extend(parts.iter().flat_map(|p| (p.len() as u16).to_le_bytes()));
        body.extend(parts.iter().flat_map(|part| padded(part)));
        body.extend(value);
        self.with(ATTRIBUTE, &body)
    }

    fn with(mut self, kind: u16, body: &[u8]) -> Self {
        let body = padded(body);
        let head = [kind, body.len() as u16, 0, 0].map(u16::to_le_bytes);
        self.messages.extend(head.concat());
        self.messages.extend(body);
        self.count += 1;
        self
    }

    pub(super) fn encoded(self) -> Vec<u8> {
        let mut bytes = vec![1, 0];
        bytes.extend(self.count.to_le_bytes());
        let (references, size) = (1, self.messages.len() as u32);
        bytes.extend([references, size, 0].map(u32::to_le_bytes).concat());
        bytes.extend(self.messages);
        bytes
    }
}

impl Datatype {
    /// Class and version, flags, size, and then where the bits are. All are little-endian.
    fn encoded(self) -> Vec<u8> {
        match self {
            Self::Float64 => vec![
                0x11, 0x20, 63, 0, 8, 0, 0, 0, 0, 0, 64, 0, 52, 11, 0, 52, 0xff, 3, 0, 0,
            ],
            Self::Integer(size) => [0x0810, 0, size, 0, 0, 8 * size]
                .map(u16::to_le_bytes)
                .concat(),
            Self::Text(size) => [[0x13, 1, 0, 0], size.to_le_bytes()].concat(),
        }
    }
}

fn dataspace(shape: &[u64]) -> Vec<u8> {
    [vec![1, shape.len() as u8, 0, 0, 0, 0, 0, 0], words(shape)].concat()
}

fn words(values: &[u64]) -> Vec<u8> {
    values.iter().flat_map(|word| word.to_le_bytes()).collect()
}

pub(super) fn padded(bytes: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    bytes
}
