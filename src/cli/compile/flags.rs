//! The flags of `compile`. The doc comments are the help text.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ColorChoice, ValueHint};

use crate::compile::{Helpers, Jsx, ModuleKind, ProjectOptions, Templates};

#[derive(clap::Args)]
#[command(after_help = "A switch also takes `=false`, to turn off what tsconfig.json turns on.")]
pub(in crate::cli) struct Args {
    /// Files and folders, or `-` for standard input
    #[arg(value_name = "PATH", required_unless_present = "project", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    /// Compile the project of this tsconfig.json, or of the one in this folder; flags win over it
    #[arg(short, long, value_name = "PATH", conflicts_with = "paths", value_hint = ValueHint::AnyPath)]
    pub project: Option<PathBuf>,
    /// With --project, first compile the projects in its `references`, as `tsc -b` does
    #[arg(short, long, requires = "project", conflicts_with_all = ["paths", "out_dir"])]
    build: bool,
    /// Where the results go; without it, one file goes to standard output
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub out_dir: Option<PathBuf>,
    /// Where helpers such as `__extends` come from [default: inline]
    #[arg(long, value_name = "FROM", value_parser = one_of(Helpers::NAMED))]
    helpers: Option<Helpers>,
    /// Whether a template string becomes `"a".concat(b)` or `"a" + b` [default: concat]
    #[arg(long, value_name = "FORM", value_parser = one_of(Templates::NAMED))]
    templates: Option<Templates>,
    /// Whether `import` and `export` stay or become `require` and `exports` [default: esnext]
    #[arg(long, value_name = "KIND", value_parser = one_of(ModuleKind::NAMED))]
    module: Option<ModuleKind>,
    /// What JSX becomes [default: react]
    #[arg(long, value_name = "MODE", value_parser = one_of(Jsx::NAMED))]
    jsx: Option<Jsx>,
    #[command(flatten)]
    switches: Switches,
    /// The name of the code on standard input; its extension sets the language
    #[arg(long, value_name = "NAME")]
    pub stdin_filename: Option<PathBuf>,
    /// How many files to do at once; 0 is one for each core
    #[arg(short, long, value_name = "N", default_value_t = 0)]
    jobs: usize,
    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    pub color: ColorChoice,
}

/// Declares flags that are on, off or not given, each named after the option that it sets.
macro_rules! switches {
    ($($(#[$help:meta])+ $flag:ident,)+) => {
        #[derive(clap::Args)]
        struct Switches {$(
            $(#[$help])+
            #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
            #[arg(default_missing_value = "true", hide_possible_values = true)]
            $flag: Option<bool>,
        )+}

        impl Switches {
            fn apply(&self, options: &mut ProjectOptions) {
                $(options.$flag = self.$flag;)+
            }
        }
    };
}

switches! {
    /// Start each script with "use strict"
    always_strict,
    /// Iterate, spread and destructure by index, as tsc does without downlevelIteration
    assume_arrays,
    /// Create class fields with Object.defineProperty, as useDefineForClassFields does
    define_class_fields,
    /// In CommonJS output, let `import x from` take a plain CommonJS module
    es_module_interop,
    /// Take decorators to be TypeScript's experimental ones
    experimental_decorators,
    /// Drop comments, but for `/*! … */`
    remove_comments,
    /// Print without layout or comments
    minify,
    /// Write a source map beside each result, or into it on standard output
    source_map,
}

impl Args {
    pub(super) fn options(&self) -> ProjectOptions {
        let mut options = ProjectOptions {
            out_dir: self.out_dir.clone(),
            build: self.build,
            helpers: self.helpers,
            templates: self.templates,
            module: self.module,
            jsx: self.jsx,
            ..ProjectOptions::new().jobs(self.jobs)
        };
        self.switches.apply(&mut options);
        options
    }
}

fn one_of<T: Copy + Send + Sync>(
    choices: &'static [(&str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(|given| {
        let found = choices.iter().find(|(name, _)| *name == given);
        found.map(|(_, choice)| *choice).ok_or("no such value")
    })
}
