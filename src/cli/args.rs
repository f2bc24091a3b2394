//! The commands and their flags. The doc comments are the help text.

use std::path::PathBuf;

use arrowsmith_transforms::{ArrowParens, Command, PassName};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};

use super::compile;
use crate::project::settings::ALL_OPTIONAL;

/// Moves JavaScript and TypeScript functions between old and new style, and gets `this` right
#[derive(Parser)]
#[command(name = "arrowsmith", bin_name = "arrowsmith", version)]
#[command(after_help = "Exit codes: 0 done; 1 --check found work; 2 bad usage, or a file failed.")]
pub(super) struct Cli {
    #[command(subcommand)]
    pub action: Action,
}

#[derive(Subcommand)]
pub(super) enum Action {
    /// Turn `self = this` aliases, `.bind(this)` and callbacks into arrows
    #[command(mut_args = offer_passes(Command::Modernize))]
    Modernize {
        #[command(flatten)]
        shared: RewriteArgs,
        #[command(flatten)]
        modernize: ModernizeArgs,
        #[command(flatten)]
        arrows: ArrowArgs,
        #[command(flatten)]
        layout: LayoutArgs,
    },
    /// Turn arrows, rest and default parameters into ES5, and leave all else
    #[command(mut_args = offer_passes(Command::Downlevel))]
    Downlevel(RewriteArgs),
    /// Find and fix a `this` that is not what its author meant
    #[command(mut_args = offer_passes(Command::Repair))]
    Repair {
        #[command(flatten)]
        shared: RewriteArgs,
        #[command(flatten)]
        arrows: ArrowArgs,
        #[command(flatten)]
        layout: LayoutArgs,
        #[command(flatten)]
        repair: RepairArgs,
    },
    /// Compile TypeScript or JavaScript to ES5, as `tsc --target es5` did
    Compile(compile::Args),
    /// List the passes that --only, --skip and --with choose from
    Passes,
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub(super) struct RewriteArgs {
    /// Files and folders, or `-` for standard input
    #[arg(value_name = "PATH", default_value = ".", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    /// Rewrite the files in place, rather than print a diff
    #[arg(short, long, conflicts_with = "check")]
    pub write: bool,
    /// Write every source file, changed or not, into this folder
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    #[arg(conflicts_with_all = ["write", "check", "interactive", "verify"])]
    pub out_dir: Option<PathBuf>,
    /// With --write: run this command before and after, and put back the files that break it
    #[arg(long, value_name = "COMMAND", value_hint = ValueHint::CommandString)]
    #[arg(requires = "write", conflicts_with_all = ["check", "interactive"])]
    pub verify: Option<String>,
    /// Count a longer run of that command as failed [default: ten times the first run, plus 5]
    #[arg(long, value_name = "SECONDS", requires = "verify")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    pub verify_timeout: Option<u64>,
    /// Name the files that would change, and exit with 1 if there are any
    #[arg(long)]
    pub check: bool,
    /// Show each file's diff, and ask before writing it
    #[arg(short, long, conflicts_with_all = ["check", "format"])]
    pub interactive: bool,
    /// Also show each site that was left alone, and why
    #[arg(long)]
    pub explain: bool,
    /// Run only these passes
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = pass_of(Command::Modernize))]
    pub only: Vec<PassName>,
    /// Leave out these passes
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = pass_of(Command::Modernize))]
    pub skip: Vec<PassName>,
    /// Whom the report is for
    #[arg(long, value_enum, default_value_t = Format::Human)]
    pub format: Format,
    /// The name of the code on standard input; its extension sets the language
    #[arg(long, value_name = "NAME")]
    pub stdin_filename: Option<PathBuf>,
    /// Pass over the files and folders that match, as in a .gitignore file
    #[arg(long, value_name = "GLOB")]
    pub exclude: Vec<String>,
    /// Also take git-ignored, vendored, minified and generated files
    #[arg(long)]
    pub no_ignore: bool,
    /// Read the settings from this file, rather than from the nearest arrowsmith.json
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub config: Option<PathBuf>,
    /// Read no arrowsmith.json
    #[arg(long, conflicts_with = "config")]
    pub no_config: bool,
    /// How many files to do at once; 0 is one for each core
    #[arg(short, long, value_name = "N", default_value_t = 0)]
    pub jobs: usize,
    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    pub color: ColorChoice,
}

/// The flags that only some of the three commands have.
#[derive(Default)]
pub(super) struct OwnArgs {
    pub modernize: ModernizeArgs,
    pub arrows: ArrowArgs,
    pub layout: LayoutArgs,
    pub repair: RepairArgs,
}

#[derive(Args, Default)]
pub(super) struct RepairArgs {
    /// With --check, also exit with 1 if there is a finding that has no fix
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, requires = "check")]
    #[arg(default_missing_value = "true", hide_possible_values = true)]
    pub fail_on_findings: Option<bool>,
}

#[derive(Args, Default)]
pub(super) struct ArrowArgs {
    /// Write a lone parameter as `(x) =>` or as `x =>` [default: always]
    #[arg(long, value_name = "WHEN", value_parser = arrow_parens())]
    pub arrow_parens: Option<ArrowParens>,
}

#[derive(Args, Default)]
pub(super) struct ModernizeArgs {
    /// Also run these passes, which are off by default
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = optional_pass())]
    with: Vec<String>,
    /// Also convert named function expressions, whose names then leave stack traces
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true", hide_possible_values = true)]
    pub drop_names: Option<bool>,
    /// Keep the functions passed to this callee, such as `define` or `app.service`
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub keep_callee: Vec<String>,
    /// Assume nothing of code that cannot be read
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true", hide_possible_values = true)]
    pub proven_only: Option<bool>,
    /// Make no class of a constructor that a published package's entry points expose
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true", hide_possible_values = true)]
    pub keep_public: Option<bool>,
}

#[derive(Args, Default)]
pub(super) struct LayoutArgs {
    /// Take imports of NAME and NAME/… for PATH, as a bundler's alias does
    #[arg(long, value_name = "NAME=PATH", value_parser = alias)]
    pub alias: Vec<(String, PathBuf)>,
    /// Also look for modules in this folder, as NODE_PATH has Node do
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub root: Vec<PathBuf>,
}

fn alias(text: &str) -> Result<(String, PathBuf), &'static str> {
    match text.split_once('=') {
        Some((name, path)) if !name.is_empty() && !path.is_empty() => {
            Ok((name.into(), path.into()))
        }
        _ => Err("an alias is a name, `=` and a path, such as @=src"),
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Human,
    Json,
    Github,
}

impl RewriteArgs {
    /// `downlevel` must lower all that an old engine will load, whoever wrote it.
    pub fn spares_others(&self, command: Command) -> bool {
        command != Command::Downlevel && !self.no_ignore
    }
}

impl ModernizeArgs {
    /// The passes that `--with` adds.
    pub fn added_passes(&self) -> impl Iterator<Item = PassName> {
        let is_named = |pass: &PassName| {
            self.with
                .iter()
                .any(|it| it == ALL_OPTIONAL || it == pass.name())
        };
        Command::Modernize.optional_passes().filter(is_named)
    }
}

/// Makes `--only` and `--skip` accept, list and complete the passes of `command`.
fn offer_passes(command: Command) -> impl FnMut(clap::Arg) -> clap::Arg {
    move |arg| match arg.get_id().as_str() {
        "only" | "skip" => arg.value_parser(pass_of(command)),
        _ => arg,
    }
}

fn pass_of(command: Command) -> impl TypedValueParser<Value = PassName> {
    let names = command
        .all_passes()
        .map(|pass| PossibleValue::new(pass.name()));
    PossibleValuesParser::new(names)
        .try_map(|name| PassName::from_name(&name).ok_or("no such pass"))
}

fn optional_pass() -> PossibleValuesParser {
    let names = Command::Modernize.optional_passes().map(PassName::name);
    PossibleValuesParser::new(names.chain([ALL_OPTIONAL]))
}

fn arrow_parens() -> impl TypedValueParser<Value = ArrowParens> {
    PossibleValuesParser::new(ArrowParens::ALL.iter().map(|it| it.name()))
        .try_map(|name| ArrowParens::from_name(&name).ok_or("no such style"))
}
