//! The commands, their flags and their help.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use clap_complete::Shell;

use crate::flags::{self, path, switch};

pub(crate) fn parse(args: &[OsString]) -> Result<ArgMatches, clap::Error> {
    let command = command();
    // A flag that takes negative numbers and ids would also swallow the flag after it.
    let swallows = |word: &OsString| {
        let name = word.to_str().and_then(|word| word.strip_prefix("--"));
        let own = command.get_subcommands().flat_map(Command::get_arguments);
        let mut flags = own.chain(command.get_arguments());
        flags.any(|flag| flag.is_allow_hyphen_values_set() && flag.get_long() == name)
    };
    for (word, next) in args.iter().zip(args.iter().skip(1)) {
        if next.as_encoded_bytes().starts_with(b"--") && swallows(word) {
            let (flag, next) = (word.display(), next.display());
            let message = format!("{flag} needs a value, but {next} follows it\n");
            return Err(clap::Error::raw(ErrorKind::InvalidValue, message));
        }
    }
    let parsed = command.try_get_matches_from(args);
    parsed.map_err(|error| misplaced(&error).unwrap_or(error))
}

/// Names the commands that take a flag, where clap would suggest one that is merely spelt alike.
fn misplaced(error: &clap::Error) -> Option<clap::Error> {
    let flag = error.get(ContextKind::InvalidArg)?.to_string();
    let name = flag.strip_prefix("--")?;
    let takes = |job: &&Command| {
        let mut flags = job.get_arguments().filter(|flag| !flag.is_hide_set());
        flags.any(|flag| flag.get_long() == Some(name))
    };
    let command = command();
    let jobs: Vec<_> = command
        .get_subcommands()
        .filter(takes)
        .map(Command::get_name)
        .collect();
    (error.kind() == ErrorKind::UnknownArgument && !jobs.is_empty()).then(|| {
        let jobs = jobs.join(", ");
        let message = format!("{flag} does not belong here\n  help: it can follow: {jobs}\n");
        clap::Error::raw(error.kind(), message)
    })
}

pub(crate) fn command() -> Command {
    let verbose = Arg::new("verbose")
        .short('v')
        .long("verbose")
        .action(ArgAction::Count);
    let everywhere = [
        switch("json", "Print the result as one JSON object"),
        switch("quiet", "Print no progress and no notes").short('q'),
        verbose.help("Log each step; twice for each iteration"),
    ];
    let everywhere = everywhere.into_iter().chain(flags::threads());
    Command::new("truckway")
        .bin_name("truckway")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Chooses the lanes for automated trucks that delay other traffic least")
        .after_help(include_str!("help/truckway.txt"))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .args_override_self(true)
        .max_term_width(110)
        .args(everywhere.map(|flag| flag.global(true).help_heading("Any command")))
        .subcommands(jobs())
        .subcommands([init(), generate(), demo(), datasets(), completions()])
}

fn jobs() -> [Command; 6] {
    [
        job("design")
            .about("Choose the lanes, and say how sure the choice is")
            .after_help(include_str!("help/design.txt"))
            .arg(open()),
        job("evaluate")
            .about("Say what lanes of your own choice cost general traffic")
            .after_help(include_str!("help/evaluate.txt"))
            .arg(open()),
        job("assign")
            .about("Solve general traffic's equilibrium, with no new lanes")
            .after_help(include_str!("help/assign.txt"))
            .arg(open()),
        job("paths")
            .about("List each task's routes within its deadline")
            .after_help(include_str!("help/paths.txt")),
        job("check")
            .about("Find every problem in the inputs, and describe the network")
            .after_help(include_str!("help/check.txt"))
            .arg(open().hide(true)),
        job("tradeoff")
            .about("Show what other deadlines, one task fewer or shorter lanes would do")
            .after_help(include_str!("help/tradeoff.txt"))
            .arg(open()),
    ]
}

/// A command that takes a study.
fn job(name: &'static str) -> Command {
    let study = Arg::new("study")
        .value_name("STUDY.toml")
        .help("A file with the same settings as the flags, which win over it; or a model as it is")
        .value_parser(value_parser!(PathBuf));
    Command::new(name).arg(study).args(flags::of_job(name))
}

fn completions() -> Command {
    let shell = Arg::new("shell").value_name("SHELL").required(true);
    Command::new("completions")
        .about("Print a shell's completion script")
        .after_help(include_str!("help/completions.txt"))
        .arg(shell.value_parser(value_parser!(Shell)))
}

fn open() -> Arg {
    switch("open", "Open the report in a browser").help_heading("Output")
}

fn demo() -> Command {
    let out = "Write the result files to this folder [default: truckway-demo]";
    Command::new("demo")
        .about("Design lanes for a made-up city, and write its report")
        .after_help(include_str!("help/demo.txt"))
        .args(flags::of_demo())
        .mut_arg("out", |flag| flag.help(out))
        .arg(open())
}

fn init() -> Command {
    let model = Arg::new("model").value_name("PATH").required(true);
    let out = "Write study.toml to this folder [default: the current one]";
    Command::new("init")
        .about("Look at a model, and write a study file with what it holds and lacks")
        .after_help(include_str!("help/init.txt"))
        .arg(
            model
                .help("The model's folder, or its network file")
                .value_parser(value_parser!(PathBuf)),
        )
        .arg(path("out", out).value_name("DIR"))
}

fn generate() -> Command {
    let count = |name: &'static str, value_name: &'static str, help: &'static str| {
        let flag = Arg::new(name).long(name).value_name(value_name).help(help);
        flag.allow_negative_numbers(true)
            .value_parser(value_parser!(usize))
    };
    let command = Command::new("generate")
        .about("Make a random city with demand and tasks")
        .after_help(include_str!("help/generate.txt"));
    command.args([
        count("nodes", "N", "Nodes [default: 50]"),
        count("links", "M", "Directed links [default: about four a node]"),
        count(
            "od-pairs",
            "P",
            "OD pairs of general traffic [default: 100, if there are so many]",
        ),
        count("tasks", "K", "Truck tasks [default: 6]"),
        count("seed", "S", "Seeds every random choice [default: 1]")
            .value_parser(value_parser!(u64)),
        count("lanes", "N", "Lanes of every link [default: 2 or 3]")
            .value_parser(value_parser!(u32)),
        count(
            "lane-capacity",
            "C",
            "The capacity of one lane [default: 1100]",
        )
        .value_parser(value_parser!(f64)),
        count(
            "truck-time-factor",
            "X",
            "A truck's time over the free-flow time [default: 0.7]",
        )
        .value_parser(value_parser!(f64)),
        path("out", "Write the files to this folder")
            .value_name("DIR")
            .required(true),
    ])
}

fn datasets() -> Command {
    let get = [
        Arg::new("name")
            .value_name("NAME")
            .required(true)
            .help("A name from `truckway datasets list`"),
        path(
            "from",
            "Copy the files from this folder, and download nothing",
        )
        .value_name("DIR"),
        Arg::new("mirror")
            .long("mirror")
            .value_name("URL")
            .conflicts_with("from")
            .help("Download from a server that offers URL/owner/name/commit/path"),
        path(
            "out",
            "Make the network's folder in this one [default: the current folder]",
        )
        .value_name("DIR"),
    ];
    Command::new("datasets")
        .about("List or fetch public networks")
        .after_help(include_str!("help/datasets.txt"))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommand(Command::new("list").about("List the public networks"))
        .subcommand(
            Command::new("get")
                .about("Fetch a network, check its checksums, and print its terms and citation")
                .after_help(include_str!("help/datasets.txt"))
                .args(get),
        )
}
