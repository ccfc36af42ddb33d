//! A public network as a study with made-up delay functions, classes or turn rules.

use std::collections::{HashSet, VecDeque};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use truckway_netio::{ReadOptions, Sources, read_inputs};
use truckway_ue::{LinkId, Network};

use super::cases::Case;

/// With this, a conical function is as steep at capacity as a fourth power.
pub(super) const CONICAL_ALPHA: f64 = 4.0;
/// Every so many links, one has a toll, and one is closed to some classes.
const TOLL_EVERY: usize = 20;
const CLOSED_EVERY: usize = 50;
/// Every so many nodes, a junction of four ways or more has a ban.
const BAN_EVERY: usize = 5;
/// Worth a minute to a car, which is enough to change routes.
const TOLL: f64 = 25.0;
/// In minutes. Each junction's turns take these in turn, so none is without a penalty.
const PENALTIES: [f64; 3] = [0.25, 0.0, 0.1];

#[derive(Clone, Copy)]
pub(super) struct Class {
    pub(super) name: &'static str,
    /// Of the case's trips.
    pub(super) share: f64,
    pub(super) pce: f64,
    pub(super) toll_factor: f64,
    /// Whether the closed links are closed to it.
    pub(super) is_restricted: bool,
}

impl Class {
    /// Three classes that differ in tolls or access.
    pub(super) const DIFFERING: &[Self] = &[
        Self::new("car", 0.6, 0.04),
        Self::new("van", 0.3, 0.015),
        Self {
            is_restricted: true,
            ..Self::new("lorry", 0.1, 0.015)
        },
    ];

    pub(super) const fn new(name: &'static str, share: f64, toll_factor: f64) -> Self {
        Self {
            name,
            share,
            pce: 1.0,
            toll_factor,
            is_restricted: false,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Turns {
    Free,
    /// One turn is banned at some junctions.
    Bans,
    /// Every junction has penalties, and bans U-turns.
    Everywhere,
}

#[derive(Clone, Copy)]
pub(super) struct Variant {
    pub(super) name: &'static str,
    pub(super) is_conical: bool,
    pub(super) turns: Turns,
    pub(super) classes: &'static [Class],
}

impl Variant {
    pub(super) const PLAIN: Self = Self {
        name: "one class, BPR, no turns",
        is_conical: false,
        turns: Turns::Free,
        classes: &[Class::new("car", 1.0, 0.0)],
    };
}

/// A case's network, and the links that are closed to restricted classes.
pub(super) struct Roads<'a> {
    pub(super) case: &'a Case,
    pub(super) network: Network,
    pub(super) closed: HashSet<LinkId>,
}

pub(super) fn toll(link: LinkId) -> f64 {
    if link.index().is_multiple_of(TOLL_EVERY) {
        TOLL
    } else {
        0.0
    }
}

impl<'a> Roads<'a> {
    pub(super) fn read(case: &'a Case) -> Result<Self> {
        let network = read_inputs(&Sources::new(&case.network), &ReadOptions::default())?.network;
        let mut roads = Self {
            case,
            network: network.clone(),
            closed: HashSet::new(),
        };
        for link in network.link_ids().skip(1).step_by(CLOSED_EVERY) {
            if roads.has_detour(link) {
                roads.closed.insert(link);
            }
        }
        Ok(roads)
    }

    /// Whether closing a link too would leave every trip a path.
    fn has_detour(&self, link: LinkId) -> bool {
        let (network, ends) = (&self.network, self.network.link(link));
        let (mut seen, mut queue) = (HashSet::from([ends.from]), VecDeque::from([ends.from]));
        while let Some(node) = queue.pop_front() {
            let is_open = |other: &&LinkId| **other != link && !self.closed.contains(other);
            for &next in network.outgoing(node).iter().filter(is_open) {
                let head = network.link(next).to;
                if head == ends.to {
                    return true;
                }
                if network.allows_through(head) && seen.insert(head) {
                    queue.push_back(head);
                }
            }
        }
        false
    }

    /// Every turn with its penalty, which is infinite for a ban.
    pub(super) fn turns(&self, rules: Turns) -> Vec<(LinkId, LinkId, f64)> {
        let (network, mut turns) = (&self.network, Vec::new());
        for node in network
            .node_ids()
            .filter(|&node| network.allows_through(node))
        {
            let mut penalties = PENALTIES.into_iter().cycle();
            let mut bans_one =
                node.index().is_multiple_of(BAN_EVERY) && network.outgoing(node).len() >= 4;
            for &from in network.incoming(node) {
                for &to in network.outgoing(node) {
                    let is_u_turn = network.link(from).from == network.link(to).to;
                    let ends = [network.link(from).from, network.link(to).to];
                    let joins_roads =
                        !is_u_turn && ends.iter().all(|&end| network.allows_through(end));
                    let penalty = match rules {
                        Turns::Everywhere if is_u_turn => None,
                        Turns::Everywhere => penalties.next(),
                        Turns::Bans if joins_roads && std::mem::take(&mut bans_one) => None,
                        Turns::Bans | Turns::Free => Some(0.0),
                    };
                    turns.push((from, to, penalty.unwrap_or(f64::INFINITY)));
                }
            }
        }
        turns
    }

    /// The nodes before this one, in TNTP's numbering, are not passed through.
    pub(super) fn first_thru_node(&self) -> usize {
        let network = &self.network;
        let zones = network
            .node_ids()
            .filter(|&node| !network.allows_through(node));
        let numbers = zones.filter_map(|zone| network.node_name(zone).parse::<usize>().ok());
        numbers.max().unwrap_or(0) + 1
    }

    /// Writes a variant's files into a new `folder`, and gives the study file.
    pub(super) fn write(&self, variant: Variant, folder: &Path) -> Result<PathBuf> {
        fs::create_dir(folder)?;
        fs::write(folder.join("links.csv"), self.link_table(variant)?)?;
        let mut study = format!(
            "network = \"links.csv\"\ntime_unit = \"minute\"\nfirst_thru_node = {}\n",
            self.first_thru_node()
        );
        if variant.turns != Turns::Free {
            fs::write(folder.join("turns.csv"), self.turn_table(variant.turns)?)?;
            study += "turns = \"turns.csv\"\n";
        }
        let demand = toml::Value::from(self.case.demand.to_string_lossy().as_ref());
        for class in variant.classes {
            let Class {
                name,
                share,
                pce,
                toll_factor,
                ..
            } = class;
            writeln!(study, "[[classes]]\nname = \"{name}\"\ndemand = {demand}")?;
            writeln!(
                study,
                "demand_multiplier = {share}\npce = {pce}\ntoll_factor = {toll_factor}"
            )?;
        }
        fs::write(folder.join("study.toml"), study)?;
        Ok(folder.join("study.toml"))
    }

    fn link_table(&self, variant: Variant) -> Result<String> {
        let network = &self.network;
        let mut table = String::from(
            "link_id,from_node_id,to_node_id,free_flow_time,link_capacity,toll,allowed_uses,\
             delay_function,alpha,beta\n",
        );
        let free = variant.classes.iter().filter(|class| !class.is_restricted);
        let free = free.map(|class| class.name).collect::<Vec<_>>().join(",");
        for id in network.link_ids() {
            let link = network.link(id);
            let [from, to] = [link.from, link.to].map(|node| network.node_name(node));
            let (name, time, capacity) =
                (network.link_name(id), link.free_flow_time, link.capacity);
            let uses = if self.closed.contains(&id) {
                &free
            } else {
                "all"
            };
            write!(
                table,
                "{name},{from},{to},{time},{capacity},{},\"{uses}\",",
                toll(id)
            )?;
            match variant.is_conical && link.alpha > 0.0 {
                true => writeln!(table, "conical,{CONICAL_ALPHA},"),
                false => writeln!(table, "bpr,{},{}", link.alpha, link.beta),
            }?;
        }
        Ok(table)
    }

    fn turn_table(&self, rules: Turns) -> Result<String> {
        let mut table = String::from("from_link_id,to_link_id,penalty\n");
        for (from, to, penalty) in self.turns(rules).into_iter().filter(|turn| turn.2 > 0.0) {
            let [from, to] = [from, to].map(|link| self.network.link_name(link));
            match penalty.is_finite() {
                true => writeln!(table, "{from},{to},{penalty}"),
                false => writeln!(table, "{from},{to},banned"),
            }?;
        }
        Ok(table)
    }
}
