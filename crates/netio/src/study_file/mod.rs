//! TOML study files.
