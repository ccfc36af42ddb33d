//! The values that a link may take from its own row, from its type, or from a default.

use truckway_core::{DelayFunction, TruckAccess, text::plain};

use super::{
    functions::{FunctionId, Functions},
    uses::items,
};
use crate::{
    source::{
        limits,
        problem::{Problem, ProblemKind, shown},
    },
    table::{
        Cells, Column,
        schema::{self, Field},
    },
};

/// A capacity as its column gives it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Capacity {
    OfLink(f64),
    OfLane(f64),
    /// From a column that does not say which.
    Unlabelled(f64),
}

impl Capacity {
    pub(crate) fn value(self) -> f64 {
        let (Self::OfLink(value) | Self::OfLane(value) | Self::Unlabelled(value)) = self;
        value
    }
}

/// What a column of capacities covers, as one of [`Capacity`]'s variants.
type Cover = fn(f64) -> Capacity;

/// A link's delay function, with its parameters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Delay {
    pub(crate) function: FunctionId,
    pub(crate) alpha: f64,
    pub(crate) beta: f64,
}

/// `None` is a blank.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Values {
    pub(crate) capacity: Option<Capacity>,
    pub(crate) capacity_factor: Option<f64>,
    pub(crate) speed: Option<f64>,
    pub(crate) lanes: Option<f64>,
    pub(crate) function: Option<FunctionId>,
    pub(crate) alpha: Option<f64>,
    pub(crate) beta: Option<f64>,
}

impl Values {
    /// Fills blanks. Parameters are never taken from another function.
    pub(crate) fn fill_from(&mut self, other: &Self) {
        self.capacity = self.capacity.or(other.capacity);
        self.capacity_factor = self.capacity_factor.or(other.capacity_factor);
        self.speed = self.speed.or(other.speed);
        self.lanes = self.lanes.or(other.lanes);
        self.function = self.function.or(other.function);
        if other.function.is_none() || other.function == self.function {
            self.alpha = self.alpha.or(other.alpha);
            self.beta = self.beta.or(other.beta);
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct ValueColumns {
    pub(crate) link_capacity: Option<Column>,
    pub(crate) lane_capacity: Option<Column>,
    pub(crate) capacity: Option<Column>,
    pub(crate) capacity_factor: Option<Column>,
    pub(crate) speed: Option<Column>,
    pub(crate) lanes: Option<Column>,
    pub(crate) function: Option<Column>,
    vdf_type: Option<Column>,
    pub(crate) alpha: Option<Column>,
    pub(crate) beta: Option<Column>,
    conic: [Option<Column>; 2],
}

impl ValueColumns {
    pub(crate) fn find(mut column: impl FnMut(&Field) -> Option<Column>) -> Self {
        Self {
            link_capacity: column(schema::LINK_CAPACITY),
            lane_capacity: column(schema::LANE_CAPACITY),
            capacity: column(schema::CAPACITY),
            capacity_factor: column(schema::CAPACITY_FACTOR),
            speed: column(schema::FREE_SPEED),
            lanes: column(schema::LANES),
            function: column(schema::DELAY_FUNCTION),
            vdf_type: column(schema::VDF_TYPE),
            alpha: column(schema::ALPHA),
            beta: column(schema::BETA),
            conic: [schema::CONIC_A, schema::CONIC_B].map(column),
        }
    }

    pub(crate) fn any_capacity(&self) -> Option<Column> {
        self.capacity.or(self.link_capacity).or(self.lane_capacity)
    }

    /// The first column with a capacity in this row, and what it covers.
    #[inline]
    fn filled_capacity(&self, cells: &Cells) -> Option<(Column, Cover)> {
        let filled = |column: Option<Column>| column.filter(|&column| !cells.is_blank(column));
        (filled(self.link_capacity).map(|c| (c, Capacity::OfLink as Cover)))
            .or_else(|| Some((filled(self.lane_capacity)?, Capacity::OfLane)))
            .or_else(|| Some((filled(self.capacity)?, Capacity::Unlabelled)))
    }

    /// A row's values but its speed, which a link with a time does not need.
    #[inline]
    pub(crate) fn read(
        &self,
        cells: &mut Cells,
        functions: &Functions,
        has_part_lanes: bool,
    ) -> Values {
        let capacity = self.filled_capacity(cells);
        let mut values = Values {
            capacity: capacity.and_then(|(column, kind)| stated(cells, Some(column)).map(kind)),
            capacity_factor: above_zero(cells, self.capacity_factor),
            speed: None,
            lanes: lanes(cells, self.lanes, has_part_lanes),
            function: (functions.named(cells, self.function))
                .or_else(|| functions.numbered(cells, self.vdf_type)),
            alpha: cells.amount(self.alpha),
            beta: cells.amount(self.beta),
        };
        // TAPLite writes 0 where these two are not set.
        if values
            .function
            .is_some_and(|id| *functions.get(id) == DelayFunction::Conical)
        {
            let [a, b] = self
                .conic
                .map(|column| cells.amount(column).filter(|&v| v > 0.0));
            if a.is_some() {
                (values.alpha, values.beta) = (a, None);
            }
            values.beta = b.or(values.beta);
        }
        values
    }

    /// The function of a row whose blanks are filled. What is out of range is reported.
    #[inline]
    pub(crate) fn delay(&self, cells: &mut Cells, values: &Values, functions: &Functions) -> Delay {
        let id = values.function.unwrap_or(functions.default);
        let function = functions.get(id);
        let Some((alpha, beta)) = function.default_parameters(values.alpha, values.beta) else {
            let (name, column) = match values.alpha {
                None => ("alpha", self.alpha),
                Some(_) => ("beta", self.beta),
            };
            let cause = format!("the {} function has no {name}", function.name());
            let remedy = "give it in the link's row, or in a table of link types";
            cells.report(
                column,
                Problem::error(ProblemKind::MissingValue, cause).with_remedy(remedy),
            );
            return Delay {
                function: FunctionId::default(),
                alpha: 0.0,
                beta: 1.0,
            };
        };
        let capacity = values.capacity.map_or(1.0, Capacity::value);
        if let Some((name, value, expected)) = function.fault(alpha, beta, capacity) {
            let mut cause = format!("{name} is {}, which is out of range", plain(value));
            let mut remedy = format!("give a number that is {expected}");
            let column = match name {
                "alpha" => self.alpha,
                "beta" => self.beta,
                _ => {
                    cause = "the capacity is 0, but the time depends on it".to_owned();
                    remedy = "give a capacity above 0, or bpr with alpha 0 for a constant time"
                        .to_owned();
                    self.filled_capacity(cells).map(|(column, _)| column)
                }
            };
            cells.report(
                column,
                Problem::error(ProblemKind::InvalidValue, cause).with_remedy(remedy),
            );
        }
        Delay {
            function: id,
            alpha,
            beta,
        }
    }
}

/// An amount, or `None` if blank. A bad one stands as 1, so that it is not also called missing.
#[inline]
pub(crate) fn stated(cells: &mut Cells, column: Option<Column>) -> Option<f64> {
    cells
        .amount(column?)
        .or_else(|| (!cells.is_blank(column)).then_some(1.0))
}

/// An amount that others are multiplied or divided by.
#[inline]
pub(crate) fn above_zero(cells: &mut Cells, column: Option<Column>) -> Option<f64> {
    let factor = cells.amount(column?)?;
    if factor == 0.0 {
        cells.refuse(
            column?,
            "the value is 0".to_owned(),
            "give a number above 0, or leave it blank",
        );
    }
    (factor > 0.0).then_some(factor)
}

/// A count of lanes. Of several, as OpenStreetMap gives for a road that widens, the least holds.
#[inline]
fn lanes(cells: &mut Cells, column: Option<Column>, has_part_lanes: bool) -> Option<f64> {
    let text = cells.text(column?);
    let least = || {
        let counts = items(text).map(|item| item.parse::<u16>().ok());
        // `None` is less than any count, so one bad item spoils the list.
        counts.min().flatten().map(f64::from)
    };
    let lanes = match text.contains([';', '|', '[']).then(least).flatten() {
        Some(least) => {
            cells.report(
                column,
                Problem::note(
                    ProblemKind::Lanes,
                    "of several counts of lanes, the least is taken",
                ),
            );
            least
        }
        None => cells.amount(column)?,
    };
    if (lanes.fract() != 0.0 && !has_part_lanes) || lanes > f64::from(limits::LANES) {
        let cause = format!("{} is not a count of lanes", shown(text));
        cells.refuse(
            column?,
            cause,
            &format!("give a whole number up to {}", limits::LANES),
        );
        return None;
    }
    Some(lanes)
}

/// A `truck_access` cell.
#[inline]
pub(crate) fn truck_access(cells: &mut Cells, column: Option<Column>) -> Option<TruckAccess> {
    let column = column?;
    let text = cells.text(column);
    match text.to_lowercase().as_str() {
        "reserve" | "reservable" => Some(TruckAccess::Reserve),
        "existing" => Some(TruckAccess::Existing),
        "shared" | "mixed" => Some(TruckAccess::Shared),
        "closed" | "forbidden" => Some(TruckAccess::Closed),
        // `None` is Python's blank, but here it may as well mean no access.
        word if word != "none" && cells.is_blank(column) => None,
        _ => {
            let cause = format!("`{}` is not a kind of truck access", shown(text));
            cells.refuse(column, cause, "write reserve, existing, shared or closed");
            None
        }
    }
}
