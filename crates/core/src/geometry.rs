//! Where a network's nodes and links lie. Only maps need this.

/// A position: `[x, y]`, or `[longitude, latitude]`.
pub type Point = [f64; 2];

/// What a network's coordinates mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CoordinateSystem {
    /// Longitude and latitude, in degrees of WGS 84.
    Geographic,
    /// Any plane with `y` pointing north. Such coordinates are never valid GeoJSON.
    #[default]
    Projected,
}

/// The coordinates known for a network.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// What the coordinates mean.
    pub system: CoordinateSystem,
    /// Each node's position where known, indexed by [`crate::NodeId`].
    pub nodes: Vec<Option<Point>>,
    /// Each link's shape in its direction of travel, ends included, indexed by [`crate::LinkId`].
    /// An empty shape is a straight line between the link's nodes.
    pub shapes: Vec<Vec<Point>>,
}

impl Geometry {
    /// Node positions for a network of `link_count` straight links.
    pub fn new(system: CoordinateSystem, nodes: Vec<Option<Point>>, link_count: usize) -> Self {
        Self {
            system,
            nodes,
            shapes: vec![Vec::new(); link_count],
        }
    }
}
