//! The settings that are one word from a fixed list.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// A word that is not among a setting's choices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{word}` is not one of {}", .choices.join(", "))]
pub struct UnknownChoice {
    word: String,
    choices: &'static [&'static str],
}

macro_rules! choice {
    ($(#[$doc:meta])* $name:ident {
        $($(#[$variant_doc:meta])* $variant:ident = $word:literal $(| $alias:literal)*,)+
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)+
        }

        impl $name {
            /// The word for each choice. Parsing also takes common abbreviations, in any case.
            pub const NAMES: &[&str] = &[$($word),+];

            /// The word for this choice.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)+
                }
            }
        }

        impl FromStr for $name {
            type Err = UnknownChoice;

            fn from_str(word: &str) -> Result<Self, UnknownChoice> {
                match word.trim().to_lowercase().as_str() {
                    $($word $(| $alias)* => Ok(Self::$variant),)+
                    _ => Err(UnknownChoice { word: word.to_owned(), choices: Self::NAMES }),
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.name())
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }
    };
}

choice! {
    /// The unit of link lengths.
    LengthUnit {
        /// Metres.
        Meter = "meter" | "meters" | "metre" | "metres" | "m",
        /// Kilometres.
        Kilometer = "kilometer" | "kilometers" | "kilometre" | "kilometres" | "km",
        /// International feet.
        Foot = "foot" | "feet" | "ft",
        /// Statute miles.
        Mile = "mile" | "miles" | "mi",
    }
}

choice! {
    /// The unit of link speeds.
    SpeedUnit {
        /// Kilometres an hour.
        KilometersPerHour = "kph" | "km/h" | "kmh" | "kmph" | "km/hr",
        /// Miles an hour.
        MilesPerHour = "mph" | "mi/h",
        /// Metres a second.
        MetersPerSecond = "mps" | "m/s",
    }
}

choice! {
    /// The unit of link times and deadlines.
    TimeUnit {
        /// Seconds.
        Second = "second" | "seconds" | "sec" | "secs" | "s",
        /// Minutes.
        Minute = "minute" | "minutes" | "min" | "mins",
        /// Hours.
        Hour = "hour" | "hours" | "hr" | "hrs" | "h",
    }
}

choice! {
    /// What the ids in a demand file stand for.
    DemandKeys {
        /// Values of the node table's `zone_id` column.
        Zone = "zone",
        /// Node ids.
        Node = "node",
    }
}

choice! {
    /// What trucks may do on a link that has no lane to spare.
    #[derive(Default)]
    SingleLane {
        /// Stay off it.
        #[default]
        Closed = "closed",
        /// Run in mixed traffic.
        Shared = "shared",
        /// Run in mixed traffic, but only as far as a route must.
        Minimal = "minimal",
    }
}

choice! {
    /// Whether traffic may do something.
    Permission {
        /// It may.
        Allowed = "allowed",
        /// It may not.
        Banned = "banned",
    }
}

choice! {
    /// What a link table's `capacity` column covers.
    CapacityPer {
        /// All lanes together.
        Link = "link",
        /// One lane.
        Lane = "lane",
    }
}

choice! {
    /// The sign between a number's whole part and its fraction.
    DecimalMark {
        /// `1,234.5`
        Point = "point" | "dot" | ".",
        /// `1.234,5`
        Comma = "comma" | ",",
    }
}

choice! {
    /// What node coordinates mean.
    Coordinates {
        /// Longitude and latitude.
        Geographic = "geographic",
        /// A plane.
        Projected = "projected",
    }
}

impl LengthUnit {
    pub(crate) const fn is_imperial(self) -> bool {
        matches!(self, Self::Foot | Self::Mile)
    }

    pub(crate) const fn plural(self) -> &'static str {
        match self {
            Self::Meter => "metres",
            Self::Kilometer => "kilometres",
            Self::Foot => "feet",
            Self::Mile => "miles",
        }
    }

    /// The metres in one of this unit.
    pub const fn meters(self) -> f64 {
        match self {
            Self::Meter => 1.0,
            Self::Kilometer => 1_000.0,
            Self::Foot => 0.3048,
            Self::Mile => 1_609.344,
        }
    }
}

impl SpeedUnit {
    /// The metres covered in an hour at one of this unit.
    pub(crate) const fn meters_per_hour(self) -> f64 {
        match self {
            Self::KilometersPerHour => 1_000.0,
            Self::MilesPerHour => 1_609.344,
            Self::MetersPerSecond => 3_600.0,
        }
    }
}

impl TimeUnit {
    /// The seconds in one of this unit.
    pub const fn seconds(self) -> f64 {
        match self {
            Self::Second => 1.0,
            Self::Minute => 60.0,
            Self::Hour => 3_600.0,
        }
    }
}
