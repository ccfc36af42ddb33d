//! Drives the real `xtask` binary.

mod experiments;
