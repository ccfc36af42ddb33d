//! The columns of demand and task tables.

use super::kind::{Field, Schema, fields};

fields! {
    ORIGIN: text "origin" = "origin" "ozoneid" "origtaz" "onodeid" "originid" "originzone"
        "originzoneid" "origintaz" "originnode" "originnodeid" "fromzoneid" "fromzone" "fromtaz"
        "fromnodeid" "fromnode" "ozone" "otaz" "orig" "from" "o" "i";
    DESTINATION: text "destination" = "destination" "dzoneid" "desttaz" "dnodeid" "destinationid"
        "destinationzone" "destinationzoneid" "destinationtaz" "destinationnode"
        "destinationnodeid" "tozoneid" "tozone" "totaz" "tonodeid" "tonode" "dzone" "dtaz" "dest"
        "to" "d" "j";
    TRIPS: number "trips" = "trips" "volume" "demand" "total" "flow" "odflow" "vehicles" "value";
    TASK_ID: text "task_id" = "taskid" "task" "id" "name";
    DEADLINE: number "deadline" = "deadline";
    TRUCKS_PER_HOUR: number "trucks_per_hour" = "trucksperhour" "truckperhour" "trucksperh"
        "trucksperhr" "truckshour" "truckshr" "trucksh" "hourlytrucks";
    MAX_MIXED_TIME: number "max_mixed_time" = "maxmixedtime" "maximummixedtime";
}

pub(crate) const DEMAND: Schema = Schema {
    what: "a demand table",
    stems: &["demand", "trips", "od"],
    key: "demand",
    flag: "--demand",
    telling: &[ORIGIN, DESTINATION, TRIPS],
    fields: &[ORIGIN, DESTINATION, TRIPS],
};

pub(crate) const TASKS: Schema = Schema {
    what: "a task table",
    stems: &["tasks", "task"],
    key: "tasks",
    flag: "--tasks",
    telling: &[ORIGIN, DESTINATION, DEADLINE],
    fields: &[
        TASK_ID,
        ORIGIN,
        DESTINATION,
        DEADLINE,
        TRUCKS_PER_HOUR,
        MAX_MIXED_TIME,
    ],
};
