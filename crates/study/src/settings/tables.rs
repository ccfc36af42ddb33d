//! The keys within the settings that are tables.

use super::kind::Kind::{self, *};

pub(super) const CLASS: Kind = Table(&[
    ("name", Id),
    ("demand", Paths),
    ("matrix", Text),
    ("demand_multiplier", AtLeastZero),
    ("pce", AboveZero),
    ("weight", AtLeastZero),
    ("toll_factor", AtLeastZero),
    ("distance_factor", AtLeastZero),
    ("mode", Text),
]);

const CLASS_IN_PERIOD: Kind = Table(&[
    ("name", Id),
    ("demand", Paths),
    ("matrix", Text),
    ("demand_multiplier", AtLeastZero),
]);

pub(super) const PERIOD: Kind = Table(&[
    ("name", Id),
    ("demand", Paths),
    ("matrix", Text),
    ("demand_multiplier", AtLeastZero),
    ("weight", AboveZero),
    ("capacity_factor", AboveZero),
    ("classes", List(&CLASS_IN_PERIOD)),
]);

pub(super) const DELAY_TABLE: Kind = Table(&[("points", Points)]);

pub(super) const DEFAULTS: Kind = Table(&[
    ("capacity", AboveZero),
    ("free_speed", AboveZero),
    ("alpha", AtLeastZero),
    ("beta", AtLeastZero),
]);
