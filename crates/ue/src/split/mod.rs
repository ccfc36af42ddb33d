//! Who is on each link: the split of its flow among origins, destinations and classes.
//!
//! An equilibrium fixes each link's flow, but not whose it is. The split here is Bar-Gera's
//! proportional one: wherever there are two segments of equal cost, all who can choose between
//! them do so in the same proportion.

mod analyses;
mod equalise;
mod ordered;
mod ties;

pub use analyses::Split;
