//! The columns of each kind of table, with the other names that they go by.
//!
//! Aliases are in lower case without punctuation, the preferred one first. A final `#` stands for
//! an optional period number. An earlier field of a schema has first pick of the columns.

use std::{borrow::Cow, collections::BTreeMap};

use crate::{PerTable, Problem, ProblemKind, Problems, ReadOptions, problem::shown};

pub(crate) struct Field {
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) is_numeric: bool,
}

macro_rules! fields {
    ($($constant:ident: $kind:ident $name:literal = $($alias:literal)+;)+) => {
        $(pub(crate) const $constant: &Field = &Field {
            name: $name,
            aliases: &[$($alias),+],
            is_numeric: fields!(@is_numeric $kind),
        };)+
    };
    (@is_numeric number) => { true };
    (@is_numeric text) => { false };
}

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
    LANES: number "lanes" = "lanes" "numberoflanes" "numlanes" "nlanes" "lanecount";
    TRUCK_TIME: number "truck_time" = "trucktime";
    TRUCK_ACCESS: text "truck_access" = "truckaccess";
    ALLOWED_USES: text "allowed_uses" = "alloweduses" "vdfalloweduses#";
    NAME: text "name" = "name" "streetname" "roadname" "street";
    GEOMETRY: text "geometry" = "geometry" "wkt" "geom";
    GEOMETRY_ID: text "geometry_id" = "geometryid";
    DIR_FLAG: number "dir_flag" = "dirflag";

    NODE_ID: text "node_id" = "nodeid" "node" "id" "nodeno" "n";
    X: number "x_coord" = "xcoord" "x" "longitude" "lon" "lng" "long" "easting";
    Y: number "y_coord" = "ycoord" "y" "latitude" "lat" "northing";
    ZONE_ID: text "zone_id" = "zoneid";
    ACTIVITY_NODES: text "activity_nodes" = "activitynodes";
    NODE_TYPE: text "node_type" = "nodetype";
    IS_CENTROID: text "is_centroid" = "iscentroid" "centroid";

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

    FLOW: number "flow" = "flow" "volume";
    COST: number "cost" = "cost" "time";

    LONG_LENGTH: text "long_length" = "longlength";
    SPEED_UNIT: text "speed" = "speed";
    CRS: text "crs" = "crs";
    DATASET_NAME: text "dataset_name" = "datasetname";
    USE_GROUP: text "use_group" = "usegroup";
    USES: text "uses" = "uses";
}

/// A kind of table.
pub(crate) struct Schema {
    /// What messages call it.
    pub(crate) what: &'static str,
    /// Its key in [`PerTable`], if it has one.
    pub(crate) key: &'static str,
    /// The flag that takes it.
    pub(crate) flag: &'static str,
    /// What its file is called in a folder, or its sheet in a workbook.
    pub(crate) stems: &'static [&'static str],
    /// The fields by which its header is told from a title, or from another table's.
    pub(crate) telling: &'static [&'static Field],
    pub(crate) fields: &'static [&'static Field],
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
        ALLOWED_USES, NAME, GEOMETRY, GEOMETRY_ID, DIR_FLAG,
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

pub(crate) const LINK_ATTRIBUTES: Schema = Schema {
    what: "a link-attributes table",
    stems: &["link_attributes", "link attributes"],
    key: "link_attributes",
    flag: "--link-attributes",
    telling: &[],
    fields: &[LINK_ID, FROM_NODE, TO_NODE, LANES, TRUCK_TIME, TRUCK_ACCESS],
};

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
    fields: &[TASK_ID, ORIGIN, DESTINATION, DEADLINE],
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

impl Schema {
    pub(crate) fn is_called(&self, sheet: &str) -> bool {
        self.stems
            .iter()
            .any(|stem| stem.eq_ignore_ascii_case(sheet.trim()))
    }

    fn pick<'a, T>(&self, settings: &'a PerTable<T>) -> Option<&'a T> {
        match self.key {
            "links" => Some(&settings.links),
            "nodes" => Some(&settings.nodes),
            "link_attributes" => Some(&settings.link_attributes),
            "demand" => Some(&settings.demand),
            "tasks" => Some(&settings.tasks),
            _ => None,
        }
    }

    /// The user's names for this table's columns.
    pub(crate) fn renamed<'a>(&self, of: &'a ReadOptions) -> Cow<'a, BTreeMap<String, String>> {
        let mut names = self
            .pick(&of.columns)
            .map_or_else(Cow::default, Cow::Borrowed);
        if let Some(matrix) = of.matrix.as_ref().filter(|_| self.key == DEMAND.key) {
            names.to_mut().insert(TRIPS.name.to_owned(), matrix.clone());
        }
        names
    }

    /// The sheet that the user chose for this table.
    pub(crate) fn sheet<'a>(&self, options: &'a ReadOptions) -> Option<&'a str> {
        self.pick(&options.sheets)?.as_deref()
    }
}

/// Reports each entry of the column maps that is not one of our names.
pub(crate) fn validate_renaming(options: &ReadOptions, problems: &mut Problems) {
    for schema in [LINKS, NODES, LINK_ATTRIBUTES, DEMAND, TASKS] {
        let names: Vec<&str> = schema.fields.iter().map(|field| field.name).collect();
        for ours in schema.renamed(options).keys() {
            if !names.contains(&ours.as_str()) {
                let cause = format!("[columns.{}] has the key `{}`", schema.key, shown(ours));
                let remedy = format!(
                    "write our name = \"your name\"; ours are {}",
                    names.join(", ")
                );
                problems.push(Problem::error(ProblemKind::Setting, cause).with_remedy(remedy));
            }
        }
    }
}
