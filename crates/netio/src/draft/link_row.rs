//! Makes a link from one direction of a row, with its blanks filled by its type and the defaults.

use truckway_core::{
    DelayFunction, NodeId, TruckAccess,
    text::{counted, plain},
};

use super::{
    columns::Side,
    link_types::TypeIndex,
    network::{Dialect, Draft, DraftLink},
    uses::Allowed,
    values::{self, Capacity, Delay, Values, stated},
};
use crate::{
    settings::options::ReadOptions,
    source::problem::{Problem, ProblemKind},
    table::Cells,
};

/// The values that have a default.
const DEFAULTED: [&str; 4] = ["alpha", "beta", "capacity", "free_speed"];

pub(super) struct LinkReader<'a> {
    options: &'a ReadOptions,
    types: Option<TypeIndex>,
    /// For each of [`DEFAULTED`]: how many rows took the default, and its value.
    filled: [(usize, f64); 4],
}

impl<'a> LinkReader<'a> {
    pub(super) fn new(options: &'a ReadOptions, types: Option<TypeIndex>) -> Self {
        Self {
            options,
            types,
            filled: Default::default(),
        }
    }

    /// The link in one side's columns, unless it is left out. A bad value is reported.
    pub(super) fn read(
        &mut self,
        draft: &mut Draft,
        cells: &mut Cells,
        side: &Side,
        row: u32,
        [from, to]: [NodeId; 2],
        allowed: Allowed,
    ) -> Option<DraftLink> {
        let mut values =
            side.values
                .read(cells, &draft.functions, draft.conventions.has_part_lanes);
        let has_whole_capacity = matches!(values.capacity, Some(Capacity::OfLink(_)));
        if values.lanes == Some(0.0) && draft.dialect == Dialect::Gmns && !has_whole_capacity {
            let problem = Problem::warning(ProblemKind::LeftOut, "a link with 0 lanes is left out");
            cells.report(
                side.values.lanes,
                problem.with_remedy("if cars use it, give it lanes"),
            );
            return None;
        }
        let [time, length] = self.time_and_length(draft, cells, side, &mut values);
        if draft.conventions.zero_is_unset {
            values.speed = values.speed.filter(|&speed| speed != 0.0);
            values.lanes = values.lanes.filter(|&lanes| lanes != 0.0);
            values.capacity = values.capacity.filter(|capacity| capacity.value() != 0.0);
        }
        if let Some(types) = &self.types {
            types.fill(&mut values, cells, &side.type_keys);
        }
        let given = Values {
            speed: values.speed.or(time),
            ..values
        };
        self.fill_defaults(draft, &mut values);
        let delay = side.values.delay(cells, &values, &draft.functions);
        self.count_defaults(draft, [given, values], delay);
        if values.capacity.is_none()
            && draft
                .functions
                .get(delay.function)
                .needs_capacity(delay.alpha)
        {
            let usual = "fill it in, give it in --link-types, or give `capacity` under [defaults] in a study file";
            let remedy = draft.conventions.capacity_remedy.unwrap_or(usual);
            let problem = Problem::error(ProblemKind::MissingValue, "the link has no capacity");
            cells.report(side.values.any_capacity(), problem.with_remedy(remedy));
        }
        let peak_factor = values::above_zero(cells, side.peak_factor);
        let access = values::truck_access(cells, side.truck_access);
        Some(DraftLink {
            row,
            is_reverse: false,
            from,
            to,
            time,
            length,
            speed: time
                .is_none()
                .then(|| needed_speed(draft, cells, side, values.speed))
                .flatten(),
            delay,
            capacity: values.capacity,
            capacity_factor: values.capacity_factor.unwrap_or(1.0) * peak_factor.unwrap_or(1.0),
            lanes: values.lanes,
            toll: cells.amount(side.toll).unwrap_or(0.0),
            classes: allowed.classes,
            truck_time: cells.amount(side.truck_time),
            access: access.or((!allowed.trucks).then_some(TruckAccess::Closed)),
        })
    }

    fn fill_defaults(&self, draft: &Draft, values: &mut Values) {
        let (options, defaults) = (self.options, &self.options.defaults);
        let has_lanes = values.lanes.is_some() || options.lanes.is_some();
        let of_lane = options
            .lane_capacity
            .filter(|_| has_lanes)
            .map(Capacity::OfLane);
        values.fill_from(&Values {
            capacity: defaults.capacity.map(Capacity::Unlabelled).or(of_lane),
            speed: defaults.free_speed,
            function: Some(draft.functions.default),
            alpha: defaults.alpha,
            beta: defaults.beta,
            ..Values::default()
        });
    }

    /// Also reads the speed of a link without a time.
    fn time_and_length(
        &self,
        draft: &mut Draft,
        cells: &mut Cells,
        side: &Side,
        values: &mut Values,
    ) -> [Option<f64>; 2] {
        let time = stated(cells, side.time);
        let mut length = stated(cells, side.length);
        match time {
            Some(time) => draft
                .stated
                .weigh_time(time, length, || cells.text(side.values.speed)),
            None => values.speed = stated(cells, side.values.speed),
        }
        // TAPLite times a link by its own two columns. A speed that gives that time serves any unit.
        if time.is_none()
            && let (Some(miles), Some(mph)) =
                (cells.amount(side.vdf_length), cells.amount(side.vdf_speed))
            && miles > 0.0
        {
            let (per_mile, per_mph) = draft.stated.imperial_scales(self.options);
            let length = *length.get_or_insert(miles * per_mile);
            if length > 0.0 {
                values.speed = Some(mph * per_mph * (length / (miles * per_mile)));
            }
        }
        [time, length]
    }

    fn count_defaults(&mut self, draft: &Draft, [given, filled]: [Values; 2], delay: Delay) {
        // Other functions have no parameters of their own to assume.
        let is_bpr = matches!(
            draft.functions.get(delay.function),
            DelayFunction::Bpr | DelayFunction::Bpr2
        );
        let taken = [
            filled
                .alpha
                .or(is_bpr.then_some(delay.alpha))
                .filter(|_| given.alpha.is_none()),
            filled
                .beta
                .or(is_bpr.then_some(delay.beta))
                .filter(|_| given.beta.is_none()),
            filled
                .capacity
                .map(Capacity::value)
                .filter(|_| given.capacity.is_none()),
            filled.speed.filter(|_| given.speed.is_none()),
        ];
        for (tally, value) in self.filled.iter_mut().zip(taken) {
            *tally = value.map_or(*tally, |value| (tally.0 + 1, value));
        }
    }

    /// The defaults that rows took.
    pub(super) fn assumptions(&self) -> impl Iterator<Item = Problem> {
        let taken = DEFAULTED
            .into_iter()
            .zip(self.filled)
            .filter(|(_, (count, _))| *count > 0);
        taken.map(|(name, (count, value))| {
            let cause = format!(
                "{name} is {} on {} without one",
                plain(value),
                counted(count, "row")
            );
            Problem::assumption(ProblemKind::Default, cause)
        })
    }
}

/// The speed of a link that has no time.
fn needed_speed(draft: &Draft, cells: &mut Cells, side: &Side, speed: Option<f64>) -> Option<f64> {
    let usual = "fill it in, give it in --link-types, or give `free_speed` under [defaults] in a study file";
    let problem = match speed {
        Some(0.0) => Problem::error(ProblemKind::InvalidValue, "the speed is 0")
            .with_remedy("give a speed above 0, or a free_flow_time"),
        Some(_) => return speed,
        None => Problem::error(
            ProblemKind::MissingValue,
            "the link has no time and no speed",
        )
        .with_remedy(draft.conventions.time_remedy.unwrap_or(usual)),
    };
    cells.report(side.values.speed.or(side.time), problem);
    None
}
