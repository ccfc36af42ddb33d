//! What a network's files say about its units.

use std::{ops::RangeInclusive, str::FromStr};

use crate::{
    settings::{
        choices::{CapacityPer, LengthUnit, SpeedUnit, TimeUnit},
        options::ReadOptions,
    },
    source::problem::shown,
    table::{Column, Heading, Table},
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
    /// Time times speed over length, for a sample of the links.
    paces: Vec<f64>,
}

impl Stated {
    /// Takes the units in a link table's headings, which overrule a config table.
    pub(crate) fn add_headings(&mut self, table: &Table, columns: [Option<Column>; 5]) {
        let [time, length, speed, truck_time, capacity] = columns.map(|c| Some(table.heading(c?)));
        fn unit<U: FromStr>(heading: Option<&Heading>) -> Option<U> {
            heading?.unit.parse().ok()
        }
        if let Some(unit) = unit(length) {
            self.length = Some(unit);
            self.length_place = (table.file.clone(), table.header_line);
        }
        self.speed = unit(speed).or(self.speed);
        self.time = unit(time).or(self.time);
        self.is_vdf_time = time.is_some_and(|time| time.key.starts_with("vdf"));
        self.truck_time = unit(truck_time).or(self.truck_time);
        let unknown = |heading: Option<&Heading>, is_known: bool| {
            heading
                .filter(|h| !is_known && !h.unit.is_empty())
                .map(|h| shown(&h.unit))
        };
        self.unknown = [
            unknown(length, unit::<LengthUnit>(length).is_some()),
            unknown(speed, unit::<SpeedUnit>(speed).is_some()),
        ];
        self.capacity_per = capacity
            .and_then(|h| capacity_per(&h.unit))
            .or(self.capacity_per);
        let has = |key: &str| table.headings.iter().any(|heading| heading.key == key);
        self.is_from_osm = has("osmwayid") && !has("frombiway");
    }

    /// Without a word on units, they are those of osm2gmns. One stated unit implies the other's system.
    pub(crate) fn length_and_speed(&self, options: &ReadOptions) -> (LengthUnit, SpeedUnit) {
        let speed = options.speed_unit.or(self.speed);
        let length = options.length_unit.or(self.length).unwrap_or(match speed {
            Some(SpeedUnit::MilesPerHour) => LengthUnit::Mile,
            _ => LengthUnit::Meter,
        });
        let speed = speed.unwrap_or(match length.is_imperial() {
            true => SpeedUnit::MilesPerHour,
            false => SpeedUnit::KilometersPerHour,
        });
        (length, speed)
    }

    /// A mile and a mile an hour, in the network's units.
    pub(crate) fn imperial_scales(&self, options: &ReadOptions) -> (f64, f64) {
        let (length, speed) = self.length_and_speed(options);
        let mile = LengthUnit::Mile.meters();
        (mile / length.meters(), mile / speed.meters_per_hour())
    }

    /// Takes evidence on the unit of times from a link that has a length and a speed as well.
    #[inline]
    pub(crate) fn weigh_time<'a>(
        &mut self,
        time: f64,
        length: Option<f64>,
        speed: impl FnOnce() -> &'a str,
    ) {
        const SAMPLE: usize = 500;
        if self.speed.is_some() && self.time.is_none() && self.paces.len() < SAMPLE {
            let pace = length
                .zip(speed().parse::<f64>().ok())
                .map(|(l, speed)| time * speed / l);
            self.paces.extend(pace.filter(|pace| pace.is_normal()));
        }
    }

    /// Whether the times are the seconds that lengths and speeds give, as OSMnx writes them.
    pub(crate) fn times_are_seconds(&self, options: &ReadOptions) -> bool {
        // Rounding and small delays, but far from any other mix of units.
        const AGREES: RangeInclusive<f64> = 0.8..=1.3;
        let (length, speed) = self.length_and_speed(options);
        let seconds = 3_600.0 * length.meters() / speed.meters_per_hour();
        let agreeing = self
            .paces
            .iter()
            .filter(|&pace| AGREES.contains(&(pace / seconds)));
        !self.is_vdf_time && 2 * agreeing.count() > self.paces.len()
    }
}

/// What the brackets in a heading say, as in `capacity (veh/h/lane)` or `capacity (all lanes)`.
pub(super) fn capacity_per(unit: &str) -> Option<CapacityPer> {
    if unit.contains("lanes") || unit.contains("link") || unit.contains("total") {
        Some(CapacityPer::Link)
    } else {
        let names_lane = unit.contains("lane") || unit.ends_with("pl") || unit.contains("/ln");
        names_lane.then_some(CapacityPer::Lane)
    }
}
