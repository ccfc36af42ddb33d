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
    ORIGIN_X: number "origin_lon" =
        "originlon" "originlng" "originlong" "originlongitude" "originx"
        "origlon" "origlng" "origlong" "origlongitude" "origx"
        "olon" "olng" "olong" "olongitude" "ox"
        "fromlon" "fromlng" "fromlong" "fromlongitude" "fromx"
        "startlon" "startlng" "startlong" "startlongitude" "startx";
    ORIGIN_Y: number "origin_lat" =
        "originlat" "originlatitude" "originy"
        "origlat" "origlatitude" "origy"
        "olat" "olatitude" "oy"
        "fromlat" "fromlatitude" "fromy"
        "startlat" "startlatitude" "starty";
    DESTINATION_X: number "destination_lon" =
        "destinationlon" "destinationlng" "destinationlong" "destinationlongitude" "destinationx"
        "destlon" "destlng" "destlong" "destlongitude" "destx"
        "dlon" "dlng" "dlong" "dlongitude" "dx"
        "tolon" "tolng" "tolong" "tolongitude" "tox"
        "endlon" "endlng" "endlong" "endlongitude" "endx";
    DESTINATION_Y: number "destination_lat" =
        "destinationlat" "destinationlatitude" "destinationy"
        "destlat" "destlatitude" "desty"
        "dlat" "dlatitude" "dy"
        "tolat" "tolatitude" "toy"
        "endlat" "endlatitude" "endy";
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
    telling: &[DEADLINE],
    fields: &[
        TASK_ID,
        ORIGIN,
        DESTINATION,
        DEADLINE,
        TRUCKS_PER_HOUR,
        MAX_MIXED_TIME,
        ORIGIN_X,
        ORIGIN_Y,
        DESTINATION_X,
        DESTINATION_Y,
    ],
};
