//! The `truckway` binary.

use std::process::ExitCode;

fn main() -> ExitCode {
    truckway_console::run(std::env::args_os()).into()
}
