//! The made-up city that is built into the binary.

/// One of the demo city's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DemoFile {
    /// Its name, such as `network.tntp`.
    pub name: &'static str,
    /// Its content.
    pub text: &'static str,
}

/// A made-up city. Its times are in minutes, and its first four files are a study by themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Demo {
    /// The links in TNTP form, with lanes and truck times.
    pub network: DemoFile,
    /// An hour's trips in TNTP form.
    pub demand: DemoFile,
    /// The coordinates in TNTP form, in metres on a plane.
    pub nodes: DemoFile,
    /// The task table, with truck volumes.
    pub tasks: DemoFile,
    /// A link-attributes table of street names, which also narrows the harbour's ramps to one lane.
    pub streets: DemoFile,
    /// An hour's trips of a second vehicle class, as a table.
    pub vans: DemoFile,
}

impl Demo {
    /// Every file.
    pub fn files(&self) -> impl Iterator<Item = DemoFile> + use<> {
        [
            self.network,
            self.demand,
            self.nodes,
            self.tasks,
            self.streets,
            self.vans,
        ]
        .into_iter()
    }
}

/// The demo city.
pub fn demo() -> Demo {
    macro_rules! built_in {
        ($name:literal) => {
            DemoFile {
                name: $name,
                text: include_str!(concat!("../demo/", $name)),
            }
        };
    }
    Demo {
        network: built_in!("network.tntp"),
        demand: built_in!("demand.tntp"),
        nodes: built_in!("nodes.tntp"),
        tasks: built_in!("tasks.csv"),
        streets: built_in!("streets.csv"),
        vans: built_in!("vans.csv"),
    }
}
