//! Finds the moves that a task can make within its deadline, on the whole network.
//!
//! Without turn rules a truck's state is its node. With them it is the link that it came by (the
//! line graph), so a route that repeats no state may pass a node twice, but never a link.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use truckway_core::{LinkId, Network, NodeId, Route, Task, meets_deadline};

use crate::error::Error;

/// An integer that sorts as a time does. Times here are never negative.
#[inline]
pub(crate) fn order(time: f64) -> u64 {
    time.to_bits()
}

/// A link taken from one state to the next. Its time includes the turn on to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub(crate) tail: usize,
    pub(crate) head: usize,
    pub(crate) link: LinkId,
    pub(crate) time: f64,
}

/// The states within reach, numbered in order of time from the origin.
pub(crate) struct Reach {
    pub(crate) destination: usize,
    /// In order of tail.
    pub(crate) moves: Vec<Move>,
    /// Each state's least time to the destination.
    pub(crate) time_to_go: Vec<f64>,
    /// The moves of the quickest route.
    pub(crate) quickest: Vec<u32>,
}

impl Reach {
    pub(crate) fn new(network: &Network, times: &[f64], task: &Task) -> Result<Self, Error> {
        let states = States::new(network, times, task);
        let tree = ReverseTree::grow(&states);
        let quickest = tree.route(&states).ok_or(Error::Unreachable)?;
        let time = quickest.iter().fold(0.0, |sum, step| sum + step.time);
        if !meets_deadline(time, task.deadline) {
            let quickest = Route::new(quickest.iter().map(|step| step.link).collect(), time);
            let deadline = task.deadline;
            return Err(Error::DeadlineMissed { quickest, deadline });
        }
        let (reached, mut moves) = tree.sweep_forward(&states, &quickest);
        let mut number = vec![0; states.count];
        for (position, &state) in reached.iter().enumerate() {
            number[state] = position;
        }
        for step in &mut moves {
            (step.tail, step.head) = (number[step.tail], number[step.head]);
        }
        let position = |step: &Move| {
            let first = moves.partition_point(|other| other.tail < number[step.tail]);
            let offset = moves[first..]
                .iter()
                .position(|other| other.link == step.link);
            (first + offset.expect("the sweep keeps the quickest route")) as u32
        };
        Ok(Self {
            destination: number[states.destination],
            time_to_go: reached.iter().map(|&state| tree.time[state]).collect(),
            quickest: quickest.iter().map(position).collect(),
            moves,
        })
    }
}

/// A task's states and the moves between them. No move leaves the destination, or a zone on the way.
struct States<'a> {
    network: &'a Network,
    times: &'a [f64],
    task: &'a Task,
    /// Whether states are links. The origin and the destination then follow the last of those.
    are_links: bool,
    count: usize,
    origin: usize,
    destination: usize,
}

impl<'a> States<'a> {
    fn new(network: &'a Network, times: &'a [f64], task: &'a Task) -> Self {
        let are_links = !network.turns().is_empty() && task.origin != task.destination;
        let links = network.link_count();
        let (count, origin, destination) = match are_links {
            true => (links + 2, links, links + 1),
            false => (
                network.node_count(),
                task.origin.index(),
                task.destination.index(),
            ),
        };
        Self {
            network,
            times,
            task,
            are_links,
            count,
            origin,
            destination,
        }
    }

    /// The state at the end of a link.
    fn after(&self, link: LinkId) -> usize {
        match self.network.link(link).to {
            to if to == self.task.destination => self.destination,
            _ if self.are_links => link.index(),
            to => to.index(),
        }
    }

    fn step(&self, tail: usize, link: LinkId) -> Move {
        let penalty = match self.are_links && tail != self.origin {
            true => self.network.turn_penalty(LinkId::new(tail), link),
            false => 0.0,
        };
        Move {
            tail,
            head: self.after(link),
            link,
            time: penalty + self.times[link],
        }
    }

    /// Visits the moves out of a state from which the destination can be reached.
    fn leave(&self, state: usize, visit: impl FnMut(Move)) {
        let node = match state {
            _ if state == self.origin => self.task.origin,
            _ if self.are_links => self.network.link(LinkId::new(state)).to,
            _ => NodeId::new(state),
        };
        let links = self.network.outgoing(node).iter();
        links.map(|&link| self.step(state, link)).for_each(visit);
    }

    /// Visits the moves into a state other than the origin.
    fn enter(&self, state: usize, mut visit: impl FnMut(Move)) {
        let (network, task) = (self.network, self.task);
        let own = [LinkId::new(state)];
        let links = match state {
            _ if state == self.destination => network.incoming(task.destination),
            _ if self.are_links => &own,
            _ => network.incoming(NodeId::new(state)),
        };
        for &link in links.iter().filter(|&&link| self.times[link].is_finite()) {
            let from = network.link(link).from;
            if from == task.origin {
                visit(self.step(self.origin, link));
            }
            if from == task.destination || !network.allows_through(from) {
                continue;
            }
            if self.are_links {
                let before = network.incoming(from).iter();
                before.for_each(|before| visit(self.step(before.index(), link)));
            } else if from != task.origin {
                visit(self.step(from.index(), link));
            }
        }
    }
}

/// The quickest way to the destination from each state that is near enough to matter.
struct ReverseTree {
    time: Vec<f64>,
    next: Vec<Option<LinkId>>,
}

impl ReverseTree {
    fn grow(states: &States<'_>) -> Self {
        let mut time = vec![f64::INFINITY; states.count];
        let mut next = vec![None; states.count];
        time[states.destination] = 0.0;
        let mut queue = BinaryHeap::from([Reverse((order(0.0), states.destination))]);
        while let Some(Reverse((key, state))) = queue.pop() {
            let here = time[state];
            // Past the deadline, only the origin is wanted: an error gives its quickest time.
            if !meets_deadline(here, states.task.deadline) && here >= time[states.origin] {
                break;
            }
            if key != order(here) || state == states.origin {
                continue;
            }
            states.enter(state, |step| {
                let there = here + step.time;
                if there < time[step.tail] {
                    (time[step.tail], next[step.tail]) = (there, Some(step.link));
                    queue.push(Reverse((order(there), step.tail)));
                }
            });
        }
        Self { time, next }
    }

    fn route(&self, states: &States<'_>) -> Option<Vec<Move>> {
        let (mut route, mut state) = (Vec::new(), states.origin);
        while state != states.destination {
            let step = states.step(state, self.next[state]?);
            route.push(step);
            state = step.head;
        }
        Some(route)
    }

    /// The states within reach in order of time from the origin, and the moves in order of tail.
    fn sweep_forward(&self, states: &States<'_>, quickest: &[Move]) -> (Vec<usize>, Vec<Move>) {
        // Sums in another order round otherwise, and must not lose the quickest route.
        let mut on_quickest = vec![false; states.count];
        for step in quickest {
            on_quickest[step.tail] = true;
        }
        let (mut reached, mut moves) = (Vec::new(), Vec::new());
        let mut time = vec![f64::INFINITY; states.count];
        time[states.origin] = 0.0;
        let mut queue = BinaryHeap::from([Reverse((order(0.0), states.origin))]);
        while let Some(Reverse((key, state))) = queue.pop() {
            let here = time[state];
            if key != order(here) {
                continue;
            }
            reached.push(state);
            if state == states.destination {
                continue;
            }
            states.leave(state, |step| {
                let there = here + step.time;
                let arrival = there + self.time[step.head];
                let in_time = arrival.is_finite() && meets_deadline(arrival, states.task.deadline);
                let is_quickest = on_quickest[state] && self.next[state] == Some(step.link);
                if is_quickest || (in_time && step.head != state && step.head != states.origin) {
                    moves.push(step);
                    if there < time[step.head] {
                        time[step.head] = there;
                        queue.push(Reverse((order(there), step.head)));
                    }
                }
            });
        }
        (reached, moves)
    }
}
