//! The data behind the map, in compact columns. `assets/types.d.ts` describes the same fields.

pub(crate) mod data;
mod layout;
mod mercator;
mod plane;
mod points;
mod roads;
mod rounded;
