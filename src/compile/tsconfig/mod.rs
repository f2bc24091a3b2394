//! A project as its tsconfig.json describes it: which files, to where, and how.

mod compiler_options;
mod file;
mod imports;
mod patterns;
mod resolve;

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use self::compiler_options::FileRules;
pub(crate) use self::compiler_options::Note;
use self::file::Tsconfig;
use self::patterns::Pattern;
use self::resolve::Resolver;
use super::build::Build;
use super::options::ModuleKind;
use super::plan::{Plan, Unit, absolute, files_under, is_source, output_name, shared_folder};
use crate::error::Error;
use crate::files::json::read_json;
use crate::files::paths::relative;

pub(crate) struct Project {
    pub build: Build,
    /// The options that are not obeyed.
    pub notes: Vec<Note>,
    config: Tsconfig,
    rules: FileRules,
}

impl Project {
    /// Reads the file at `path`, or the tsconfig.json in that folder.
    pub fn load(path: &Path) -> Result<Self, Error> {
        let config = match path.is_dir() {
            true => Tsconfig::load(&path.join("tsconfig.json"))?,
            false => Tsconfig::load(path)?,
        };
        let (build, rules, notes) = compiler_options::interpret(&config)?;
        Ok(Self {
            build,
            notes,
            config,
            rules,
        })
    }

    /// Finds the files. `out_dir` overrides the project's own.
    pub fn plan(
        &mut self,
        out_dir: Option<&Path>,
        jobs: Option<NonZeroUsize>,
    ) -> Result<Plan, Error> {
        let mut plan = Plan::default();
        let out_dir = out_dir.map(absolute).or(self.rules.out_dir.clone());
        let mut inputs = self.listed_files(out_dir.as_deref(), &mut plan.faults)?;
        if self.rules.follows_imports {
            imports::add_imported(&mut inputs, &Resolver::new(&self.config, &self.rules), jobs);
        }
        if inputs.is_empty() && plan.faults.is_empty() {
            let message = "`files` and `include` name no file to compile";
            return Err(Error::usage(&self.config.path, message));
        }
        let root =
            (self.rules.root_dir.clone()).unwrap_or_else(|| shared_folder(inputs.iter().cloned()));
        let here = absolute(Path::new(""));
        let mut packages = FxHashMap::default();
        for input in &inputs {
            let output = match (&out_dir, input.strip_prefix(&root)) {
                (Some(out_dir), Ok(inside)) => out_dir.join(inside),
                (Some(_), Err(_)) => {
                    let message =
                        format!("not compiled: it is outside `rootDir`, {}", root.display());
                    plan.refuse(relative(&here, input), message);
                    continue;
                }
                (None, _) if !is_source(input) => continue,
                (None, _) => input.clone(),
            };
            plan.add(Unit {
                input: relative(&here, input),
                output: relative(&here, &output_name(&output, self.build.jsx_extension)),
                module: (self.build.module_by_package)
                    .then(|| module_of_package(input, &mut packages)),
            });
        }
        self.build.source_root = (self.rules.source_root.clone()).map(|url| (url, root));
        Ok(plan)
    }

    /// What `files` names and `include` finds, without declaration files.
    fn listed_files(
        &self,
        out_dir: Option<&Path>,
        faults: &mut Vec<Error>,
    ) -> Result<BTreeSet<PathBuf>, Error> {
        let config = &self.config;
        let everything = Vec::from_iter(config.files.is_none().then(|| config.folder.join("**/*")));
        let outputs = [out_dir, self.rules.out_dir.as_deref()]
            .into_iter()
            .flatten();
        // An `outDir` of `.` holds the sources too.
        let outputs = Vec::from_iter(
            outputs
                .filter(|it| !config.folder.starts_with(it))
                .map(Path::to_owned),
        );
        let bad = |error: globset::Error| Error::usage(&config.path, error.to_string());
        let excludes = config
            .exclude
            .as_ref()
            .unwrap_or(&outputs)
            .iter()
            .map(|it| Pattern::exclude(it));
        let excludes: Vec<_> = excludes.collect::<Result<_, _>>().map_err(bad)?;

        let mut found = BTreeSet::new();
        for include in config.include.as_ref().unwrap_or(&everything) {
            let takes_json =
                self.rules.copies_json && include.extension().is_some_and(|it| it == "json");
            let include = Pattern::include(include).map_err(bad)?;
            let enters = |path: &Path, is_folder: bool| {
                let is_included = if is_folder {
                    include.may_match_within(path)
                } else {
                    include.matches(path)
                };
                is_included && !excludes.iter().any(|exclude| exclude.matches(path))
            };
            let wanted =
                |path: &Path| (takes_json || self.rules.takes(path)) && enters(path, false);
            if include.start().exists() {
                found.extend(files_under(include.start(), enters, wanted, faults));
            }
        }
        let named = config.files.iter().flatten();
        let named = BTreeSet::from_iter(named.filter(|it| !resolve::is_declaration(it)).cloned());
        let has_better_twin = |file: &PathBuf| {
            let mut twins = resolve::preferred_twins(file);
            twins.any(|twin| found.contains(&twin) || named.contains(&twin))
        };
        Ok((found.iter().filter(|file| !has_better_twin(file)))
            .chain(&named)
            .cloned()
            .collect())
    }
}

/// What the `type` in the nearest package.json makes of a `.js` file.
fn module_of_package(path: &Path, known: &mut FxHashMap<PathBuf, ModuleKind>) -> ModuleKind {
    let Some(folder) = path.parent() else {
        return ModuleKind::CommonJs;
    };
    if let Some(&kind) = known.get(folder) {
        return kind;
    }
    let kind = match read_json(&folder.join("package.json")) {
        Ok(package) if package["type"] == "module" => ModuleKind::Es,
        Ok(_) => ModuleKind::CommonJs,
        Err(_) => module_of_package(folder, known),
    };
    known.insert(folder.to_owned(), kind);
    kind
}
