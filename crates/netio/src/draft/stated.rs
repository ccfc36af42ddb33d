//! What a network's files say about its units.

use crate::{
    settings::choices::{CapacityPer, LengthUnit, SpeedUnit, TimeUnit},
    source::problem::shown,
    table::{Column, Table, schema},
};

/// What the files say about units.
#[derive(Default)]
pub(crate) struct Stated {
    pub(crate) length: Option<LengthUnit>,
    /// The file and line that give `length`.
    pub(crate) length_place: (String, usize),
    pub(crate) speed: Option<SpeedUnit>,
    pub(crate) time: Option<TimeUnit>,
    /// Whether the times are Path4GMNS's `VDF_fftt`, which is in minutes.
    pub(crate) is_vdf_time: bool,
    pub(crate) truck_time: Option<TimeUnit>,
    /// Headings whose unit is not a known one: length and speed.
    pub(crate) unknown: [Option<String>; 2],
    pub(crate) capacity_per: Option<CapacityPer>,
    /// Whether the columns are those of osm2gmns 1.0. Earlier releases write `from_biway`.
    pub(crate) is_from_osm: bool,
    /// Whether the coordinates can measure lengths.
    pub(crate) has_scale: bool,
}

impl Stated {
    /// Takes the units in a link table's headings, which overrule a config table.
    pub(crate) fn add_headings(&mut self, table: &Table, time: Option<Column>) {
        if let Some(unit) = table.unit(schema::LENGTH) {
            self.length = Some(unit);
            self.length_place = (table.file.clone(), table.header_line);
        }
        self.speed = table.unit(schema::FREE_SPEED).or(self.speed);
        self.time = time.and(table.unit(schema::FREE_FLOW_TIME));
        self.is_vdf_time = time.is_some_and(|time| table.heading(time).key.starts_with("vdf"));
        self.truck_time = table.unit(schema::TRUCK_TIME);
        let unknown = |column: Option<Column>, is_known: bool| {
            let heading = table.heading(column?);
            (!is_known && !heading.unit.is_empty()).then(|| shown(&heading.unit))
        };
        self.unknown = [
            unknown(
                table.column(schema::LENGTH),
                table.unit::<LengthUnit>(schema::LENGTH).is_some(),
            ),
            unknown(
                table.column(schema::FREE_SPEED),
                table.unit::<SpeedUnit>(schema::FREE_SPEED).is_some(),
            ),
        ];
        let capacity = table.column(schema::CAPACITY);
        self.capacity_per = capacity.and_then(|column| capacity_per(&table.heading(column).unit));
        let has = |key: &str| table.headings.iter().any(|heading| heading.key == key);
        self.is_from_osm = has("osmwayid") && !has("frombiway");
    }
}

/// What the brackets in a heading say, as in `capacity (veh/h/lane)` or `capacity (all lanes)`.
fn capacity_per(unit: &str) -> Option<CapacityPer> {
    if unit.contains("lanes") || unit.contains("link") || unit.contains("total") {
        Some(CapacityPer::Link)
    } else {
        let names_lane = unit.contains("lane") || unit.ends_with("pl") || unit.contains("/ln");
        names_lane.then_some(CapacityPer::Lane)
    }
}
