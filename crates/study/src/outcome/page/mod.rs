//! Describes a result to the report.

mod about;
mod lanes;
mod run;
mod tradeoff;
mod traffic;
