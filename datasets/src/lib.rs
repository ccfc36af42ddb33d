//! The demo city, and a catalogue of public road networks.
