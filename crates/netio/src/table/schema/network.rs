//! The columns of a network's tables.

use super::kind::{Field, Schema, fields};

fields! {
    LINK_ID: text "link_id" = "linkid" "link" "id" "linkno" "edgeid";
    FROM_NODE: text "from_node_id" = "fromnodeid" "fromnode" "initnode" "anode" "nodea" "from"
        "fromid" "fromnodeno" "tail" "tailnode" "startnode" "init" "source" "a" "u";
    TO_NODE: text "to_node_id" = "tonodeid" "tonode" "termnode" "bnode" "nodeb" "to"
        "toid" "tonodeno" "head" "headnode" "endnode" "term" "target" "b" "v";
    DIRECTED: text "directed" = "directed" "oneway";
    DIRECTION: number "direction" = "direction" "dir";
    LINK_CAPACITY: number "link_capacity" = "linkcapacity" "vdfcap#" "vdfcapacity#" "totalcapacity";
    LANE_CAPACITY: number "lane_capacity" = "lanecapacity" "capacityperlane";
    CAPACITY: number "capacity" = "capacity" "cap";
    FREE_FLOW_TIME: number "free_flow_time" = "freeflowtime" "vdffftt#" "fftt#" "fft" "fftime"
        "freeflowtraveltime" "t0" "traveltime" "time";
    LENGTH: number "length" = "length" "distance" "dist" "len";
    FREE_SPEED: number "free_speed" = "freespeed" "freeflowspeed" "ffspeed" "speed" "speedlimit";
    ALPHA: number "alpha" = "alpha" "vdfalpha#" "bpralpha#" "b";
    BETA: number "beta" = "beta" "vdfbeta#" "bprbeta#" "power";
    TOLL: number "toll" = "toll" "vdftoll#";
    LANES: number "lanes" = "lanes" "numberoflanes" "numlanes" "nlanes" "lanecount"
        "nolanes" "nooflanes" "numoflanes" "nrlanes" "nroflanes" "nblanes" "lanesnumber"
        "numberlanes" "thrulanes" "throughlanes" "travellanes";
    CAPACITY_FACTOR: number "capacity_factor" = "capacityfactor";
    DELAY_FUNCTION: text "delay_function" = "delayfunction";
    PRELOAD: number "preload" = "preload";
    LANE_COST: number "lane_cost" = "lanecost";
    MODES: text "modes" = "modes" "allowedmodes";
    TRUCK_TIME: number "truck_time" = "trucktime";
    TRUCK_ACCESS: text "truck_access" = "truckaccess";
    ALLOWED_USES: text "allowed_uses" = "alloweduses" "vdfalloweduses#";
    NAME: text "name" = "name" "streetname" "roadname" "street";
    GEOMETRY: text "geometry" = "geometry" "wkt" "geom";
    GEOMETRY_ID: text "geometry_id" = "geometryid";
    DIR_FLAG: number "dir_flag" = "dirflag";

    ALLOWED_USE: text "allowed_use" = "alloweduse";
    VDF_TYPE: text "vdf_type" = "vdftype";
    PEAK_FACTOR: number "vdf_plf" = "vdfplf";
    VDF_LENGTH: number "vdf_length_mi" = "vdflength";
    VDF_SPEED: number "vdf_free_speed_mph" = "vdffreespeed";
    CONIC_A: number "conic_a" = "conica";
    CONIC_B: number "conic_b" = "conicb";

    FROM_LINK: text "from_link_id" = "fromlinkid" "iblinkid" "fromlink" "inlinkid" "inlink";
    TO_LINK: text "to_link_id" = "tolinkid" "oblinkid" "tolink" "outlinkid" "outlink";
    TURN_START: text "from_node_id" = "fromnodeid" "fromnode" "fromnodeno" "from" "anode" "nodea"
        "a" "i";
    VIA_NODE: text "via_node_id" = "vianodeid" "vianode" "vianodeno" "via" "atnodeid" "atnode" "at"
        "throughnodeid" "throughnode" "thrunode" "through" "nodeid" "node" "bnode" "nodeb" "b" "j";
    TURN_END: text "to_node_id" = "tonodeid" "tonode" "tonodeno" "to" "cnode" "nodec" "c" "k";
    PENALTY: number "penalty" = "penalty" "turnpenalty" "penaltytime" "delay";
    CLASSES: text "classes" = "classes" "class";

    NODE_ID: text "node_id" = "nodeid" "node" "id" "nodeno" "n";
    X: number "x_coord" = "xcoord" "x" "longitude" "lon" "lng" "long" "easting";
    Y: number "y_coord" = "ycoord" "y" "latitude" "lat" "northing";
    ZONE_ID: text "zone_id" = "zoneid";
    ACTIVITY_NODES: text "activity_nodes" = "activitynodes";
    NODE_TYPE: text "node_type" = "nodetype";
    IS_CENTROID: text "is_centroid" = "iscentroid" "centroid";

    FLOW: number "flow" = "flow" "volume";
    COST: number "cost" = "cost" "time";

    LONG_LENGTH: text "long_length" = "longlength";
    SPEED_UNIT: text "speed" = "speed";
    CRS: text "crs" = "crs";
    DATASET_NAME: text "dataset_name" = "datasetname";
    USE_GROUP: text "use_group" = "usegroup";
    USES: text "uses" = "uses";
    USE: text "use" = "use";
    PCE: number "pce" = "pce";

    PERIOD_START: number "demand_period_starting_hours" = "demandperiodstartinghours";
    PERIOD_END: number "demand_period_ending_hours" = "demandperiodendinghours";
    FIRST_THROUGH_NODE: number "first_through_node_id" = "firstthroughnodeid";
    BASE_DEMAND_MODE: number "base_demand_mode" = "basedemandmode";
    MODE_TYPE: text "mode_type" = "modetype";
    VALUE_OF_TIME: number "vot" = "vot";
    OCCUPANCY: number "occ" = "occ" "personoccupancy";
    OPERATING_COST: number "operating_cost" = "operatingcost";
    DEMAND_FILE: text "demand_file" = "demandfile";
}

#[rustfmt::skip]
pub(crate) const LINKS: Schema = Schema {
    what: "a link table",
    stems: &["link", "links"],
    key: "links",
    flag: "--network",
    telling: &[FROM_NODE, TO_NODE],
    fields: &[
        LINK_ID, FROM_NODE, TO_NODE, DIRECTED, DIRECTION, LINK_CAPACITY, LANE_CAPACITY, CAPACITY,
        FREE_FLOW_TIME, LENGTH, FREE_SPEED, ALPHA, BETA, TOLL, LANES, TRUCK_TIME, TRUCK_ACCESS,
        ALLOWED_USES, NAME, GEOMETRY, GEOMETRY_ID, DIR_FLAG, CAPACITY_FACTOR, DELAY_FUNCTION,
        PRELOAD, LANE_COST, MODES, VDF_TYPE, PEAK_FACTOR, VDF_LENGTH, VDF_SPEED, CONIC_A, CONIC_B,
        ALLOWED_USE,
    ],
};

pub(crate) const NODES: Schema = Schema {
    what: "a node table",
    stems: &["node", "nodes"],
    key: "nodes",
    flag: "--nodes",
    telling: &[NODE_ID],
    fields: &[NODE_ID, X, Y, GEOMETRY, ZONE_ID, NODE_TYPE, IS_CENTROID],
};

#[rustfmt::skip]
pub(crate) const LINK_ATTRIBUTES: Schema = Schema {
    what: "a link-attributes table",
    stems: &["link_attributes", "link attributes"],
    key: "link_attributes",
    flag: "--link-attributes",
    telling: &[],
    fields: &[
        LINK_ID, FROM_NODE, TO_NODE, LANES, TRUCK_TIME, TRUCK_ACCESS, CAPACITY_FACTOR, PRELOAD,
        LANE_COST, DELAY_FUNCTION, ALPHA, BETA, NAME,
    ],
};

pub(crate) const FLOWS: Schema = Schema {
    what: "a table of link flows",
    stems: &["flows"],
    key: "",
    flag: "",
    telling: &[FROM_NODE, TO_NODE, FLOW],
    fields: &[FROM_NODE, TO_NODE, FLOW, COST],
};

pub(crate) const CONFIG: Schema = Schema {
    what: "a GMNS config table",
    stems: &["config"],
    key: "",
    flag: "",
    telling: &[],
    fields: &[DATASET_NAME, LONG_LENGTH, SPEED_UNIT, CRS],
};

pub(crate) const SHAPES: Schema = Schema {
    what: "a GMNS geometry table",
    stems: &["geometry"],
    key: "",
    flag: "",
    telling: &[GEOMETRY_ID, GEOMETRY],
    fields: &[GEOMETRY_ID, GEOMETRY],
};

pub(crate) const ZONES: Schema = Schema {
    what: "a GMNS zone table",
    stems: &["zone", "syn_zone"],
    key: "",
    flag: "",
    telling: &[ZONE_ID],
    fields: &[ZONE_ID, ACTIVITY_NODES],
};

pub(crate) const USE_GROUPS: Schema = Schema {
    what: "a GMNS use_group table",
    stems: &["use_group"],
    key: "",
    flag: "",
    telling: &[USE_GROUP, USES],
    fields: &[USE_GROUP, USES],
};

pub(crate) const LINK_SHAPES: Schema = Schema {
    what: "lines between nodes",
    stems: &[],
    key: "",
    flag: "",
    telling: &[FROM_NODE, TO_NODE, GEOMETRY],
    fields: &[FROM_NODE, TO_NODE, GEOMETRY],
};

#[rustfmt::skip]
pub(crate) const TURNS: Schema = Schema {
    what: "a turn table",
    stems: &["turns", "turn"],
    key: "turns",
    flag: "--turns",
    telling: &[],
    fields: &[
        FROM_LINK, TO_LINK, TURN_START, TURN_END, VIA_NODE, PENALTY, CLASSES, ALLOWED_USES, MODES,
    ],
};

pub(crate) const MOVEMENTS: Schema = Schema {
    what: "a GMNS movement table",
    stems: &["movement", "movements"],
    key: "",
    flag: "",
    ..TURNS
};

#[rustfmt::skip]
pub(crate) const LINK_TYPES: Schema = Schema {
    what: "a table of link types",
    stems: &["link_types", "link types"],
    key: "link_types",
    flag: "--link-types",
    telling: &[],
    fields: &[
        LINK_CAPACITY, LANE_CAPACITY, CAPACITY, CAPACITY_FACTOR, FREE_SPEED, LANES,
        DELAY_FUNCTION, VDF_TYPE, ALPHA, BETA, CONIC_A, CONIC_B,
    ],
};

pub(crate) const USE_DEFINITIONS: Schema = Schema {
    what: "a GMNS use_definition table",
    stems: &["use_definition"],
    key: "",
    flag: "",
    telling: &[USE],
    fields: &[USE, PCE],
};

pub(crate) const SETTINGS: Schema = Schema {
    what: "TAPLite's settings",
    stems: &["settings"],
    key: "",
    flag: "",
    telling: &[],
    fields: &[
        PERIOD_START,
        PERIOD_END,
        FIRST_THROUGH_NODE,
        BASE_DEMAND_MODE,
    ],
};

pub(crate) const MODE_TYPES: Schema = Schema {
    what: "TAPLite's table of classes",
    stems: &["mode_type"],
    key: "",
    flag: "",
    telling: &[MODE_TYPE],
    fields: &[
        MODE_TYPE,
        VALUE_OF_TIME,
        PCE,
        OCCUPANCY,
        OPERATING_COST,
        DEMAND_FILE,
    ],
};
