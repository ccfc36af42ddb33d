//! Files in and out.

pub mod output;
pub mod study_file;
