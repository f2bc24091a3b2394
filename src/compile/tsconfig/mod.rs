//! A project as its tsconfig.json describes it: which files, to where, and how.

mod compiler_options;
mod declarations;
mod file;
mod imports;
mod order;
mod patterns;
mod references;
mod resolve;
mod scan;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fs;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use arrowsmith_transforms::symbols::SymbolOptions;
use rustc_hash::FxHashMap;

use self::compiler_options::FileRules;
pub(crate) use self::compiler_options::Note;
use self::declarations::{Declarations, Watched};
use self::file::Tsconfig;
use self::imports::ImportSearch;
use self::patterns::Pattern;
pub(crate) use self::references::build_order;
use self::resolve::Resolver;
use super::build::Build;
use super::options::{CompileOptions, ModuleKind};
use super::plan::{
    Plan, Unit, absolute, files_under, is_declaration, is_source, output_name, shared_folder,
};
use super::project_options::ProjectOptions;
use crate::error::Error;
use crate::files::json::read_json;
use crate::files::paths::relative;

pub(crate) struct Project {
    pub build: Build,
    declarations: Option<Arc<Declarations>>,
    /// The options that are not obeyed.
    pub notes: Vec<Note>,
    config: Tsconfig,
    rules: FileRules,
}

impl Project {
    /// Reads the file at `path`, or the tsconfig.json in that folder.
    pub fn load(path: &Path, options: &ProjectOptions) -> Result<Self, Error> {
        let mut config = Tsconfig::load(path)?;
        if let Some(json) = &options.compiler_options {
            config.add_options(json)?;
        }
        let (mut build, mut rules, mut notes) = compiler_options::interpret(&config)?;
        options.apply(&mut build);
        rules
            .unsupported_module
            .take_if(|_| options.module.is_some());
        notes.retain(|note| note.option != "references" || !options.build);
        Ok(Self {
            build,
            declarations: None,
            notes,
            config,
            rules,
        })
    }

    /// Whether it only refers to other projects.
    pub fn is_solution(&self) -> bool {
        !self.config.references.is_empty() && self.listed_files(None, &mut Vec::new()).is_empty()
    }

    /// Finds the files. `out_dir` overrides the project's own.
    pub fn plan(
        &mut self,
        out_dir: Option<&Path>,
        jobs: Option<NonZeroUsize>,
    ) -> Result<Plan, Error> {
        let mut plan = Plan::default();
        if let (Some(folder), Some(file)) = (out_dir, &mut self.rules.out_file) {
            *file = absolute(folder).join(file.file_name().unwrap_or_default());
        }
        let out_dir = out_dir.map(absolute).or(self.rules.out_dir.clone());
        let mut inputs = self.listed_files(out_dir.as_deref(), &mut plan.faults);
        if inputs.is_empty() && plan.faults.is_empty() {
            let message = "`files` and `include` name no file to compile";
            return Err(Error::usage(&self.config.path, message));
        }
        let listed = self.rules.out_file.is_some().then(|| inputs.clone());
        self.add_imported(&mut inputs, jobs);
        let mut inputs = match &listed {
            Some(listed) => {
                let resolver = Resolver::new(&self.config, &self.rules);
                order::of_scripts(&self.config, &resolver, listed, &inputs)
            }
            None => Vec::from_iter(inputs),
        };
        inputs.retain(|file| !is_declaration(file));
        let root =
            (self.rules.root_dir.clone()).unwrap_or_else(|| shared_folder(inputs.iter().cloned()));
        match self.rules.out_file.as_deref() {
            Some(output) => plan.join(&inputs, output),
            None => self.mirror(&inputs, &root, out_dir.as_deref(), &mut plan),
        }
        // A bundler, which compiles without a plan, reads the sources and links them itself.
        let options = &mut self.build.options;
        options.is_joined = plan.out_file.is_some();
        options.unsupported_module = self.rules.unsupported_module.clone();
        options.rewrites_import_extensions = self.rules.rewrites_import_extensions;
        options.imports_jsx = self.build.jsx_extension;
        self.build.source_root = (self.rules.source_root.clone()).map(|url| (url, root));
        Ok(plan)
    }

    /// Gives each of `inputs` an output of its own.
    fn mirror(&self, inputs: &[PathBuf], root: &Path, out_dir: Option<&Path>, plan: &mut Plan) {
        let here = absolute(Path::new(""));
        let mut packages = FxHashMap::default();
        for input in inputs {
            let output = match (out_dir, input.strip_prefix(root)) {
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
    }

    /// Does the part of [`Self::plan`] that a text needs to be compiled in memory.
    pub fn find_declarations(&mut self, jobs: Option<NonZeroUsize>) {
        // A file that cannot be read is reported if an answer depends on it.
        let mut inputs = self.listed_files(None, &mut Vec::new());
        self.add_imported(&mut inputs, jobs);
    }

    /// What the files declare, once they have been found.
    pub fn watch_declarations(&self) -> Option<(Watched<'_>, SymbolOptions)> {
        Some((
            Watched::new(self.declarations.as_ref()?),
            self.rules.symbols,
        ))
    }

    /// The options for the file at the absolute `path`.
    pub fn options_for(&self, path: &Path) -> CompileOptions {
        let options = self.build.options.clone();
        match self.build.module_by_package {
            true => options.module(module_of_package(path, &mut FxHashMap::default())),
            false => options,
        }
    }

    pub fn configuration_files(&self) -> &[PathBuf] {
        &self.config.files_read
    }

    /// Adds the files that `inputs` lead to, and lets the build see what they all declare.
    fn add_imported(&mut self, inputs: &mut BTreeSet<PathBuf>, jobs: Option<NonZeroUsize>) {
        let (config, rules) = (&self.config, &self.rules);
        let resolver = Resolver::new(config, rules);
        let types = rules.types.clone().unwrap_or_else(|| {
            let entries = rules
                .type_roots
                .iter()
                .flat_map(fs::read_dir)
                .flatten()
                .flatten();
            let names = entries
                .filter(|it| it.path().is_dir())
                .filter_map(|it| it.file_name().into_string().ok());
            names.filter(|name| !name.starts_with('.')).collect()
        });
        let types = types
            .iter()
            .filter_map(|name| resolver.types(&config.folder, name));
        let (packages, own): (Vec<_>, Vec<_>) = types.partition(|it| imports::is_in_package(it));
        inputs.extend(own.into_iter().filter(|it| is_declaration(it)));

        let references = config.references.iter();
        let folders = references.filter_map(|it| {
            if it.is_dir() {
                Some(&**it)
            } else {
                it.parent()
            }
        });
        let (referenced_files, joined) = self.referenced_files();
        let search = ImportSearch {
            referenced_files: &referenced_files,
            resolver: &resolver,
            rules,
            referenced_projects: folders
                .filter(|folder| !config.folder.starts_with(folder))
                .collect(),
        };
        let mut sources = search.complete(inputs, jobs);
        sources.packages.extend(packages);
        sources.own.extend(joined);
        let all_modules = self.build.options.all_modules;
        let declarations = Arc::new(Declarations::new(resolver, sources, all_modules, jobs));
        self.build.declarations = Some((declarations.clone(), rules.symbols));
        self.declarations = Some(declarations);
    }

    /// The files of the projects that this one leads to, and those of them that go into an
    /// `outFile`, whose globals it sees. A project that cannot be read is reported when it is built.
    fn referenced_files(&self) -> (BTreeSet<PathBuf>, Vec<PathBuf>) {
        let (mut all, mut joined) = (BTreeSet::new(), Vec::new());
        if self.config.references.is_empty() {
            return (all, joined);
        }
        let mut paths = build_order(&self.config.path).unwrap_or_default();
        paths.pop();
        for project in paths
            .iter()
            .flat_map(|it| Self::load(it, &ProjectOptions::new()))
        {
            let files = project.listed_files(None, &mut Vec::new());
            joined.extend(
                files
                    .iter()
                    .filter(|_| project.rules.out_file.is_some())
                    .cloned(),
            );
            all.extend(files);
        }
        (all, joined)
    }

    /// The fault of each file that the build needed and could not read.
    pub fn take_faults(&self) -> Vec<Error> {
        Vec::from_iter(self.declarations.iter().flat_map(|it| it.take_faults()))
    }

    /// What `files` names and `include` finds.
    fn listed_files(&self, out_dir: Option<&Path>, faults: &mut Vec<Error>) -> BTreeSet<PathBuf> {
        let (config, rules) = (&self.config, &self.rules);
        let everything = Vec::from_iter(config.files.is_none().then(|| config.folder.join("**/*")));
        let outputs = [
            out_dir,
            rules.out_dir.as_deref(),
            rules.declaration_dir.as_deref(),
        ];
        // An `outDir` of `.` holds the sources too.
        let outputs = outputs
            .into_iter()
            .flatten()
            .filter(|it| !config.folder.starts_with(it));
        let excludes = match &config.exclude {
            Some(excludes) => Vec::from_iter(excludes.iter().map(|it| Pattern::exclude(it))),
            None => outputs.map(Pattern::exclude).collect(),
        };
        // Of the paths that links give one folder, the first in the alphabet counts.
        let first_paths = RefCell::new(FxHashMap::default());
        let is_first_path = |folder: &Path| {
            let real = fs::canonicalize(folder).unwrap_or_else(|_| folder.to_owned());
            first_paths
                .borrow_mut()
                .entry(real)
                .or_insert_with(|| folder.to_owned())
                == folder
        };

        let mut found = BTreeSet::new();
        for include in BTreeSet::from_iter(config.include.as_ref().unwrap_or(&everything)) {
            let takes_json =
                rules.copies_json && include.extension().is_some_and(|it| it == "json");
            let include = Pattern::include(include);
            let enters = |path: &Path, is_folder: bool| {
                !excludes.iter().any(|exclude| exclude.matches(path))
                    && match is_folder {
                        true => include.may_match_within(path) && is_first_path(path),
                        false => include.matches(path),
                    }
            };
            let wanted = |path: &Path| (takes_json || rules.takes(path)) && enters(path, false);
            if include.start().exists() && is_first_path(include.start()) {
                found.extend(files_under(include.start(), enters, wanted, faults));
            }
        }
        let named = BTreeSet::from_iter(config.files.iter().flatten().cloned());
        let is_listed = |twin| found.contains(&twin) || named.contains(&twin);
        let preferred = found
            .iter()
            .filter(|file| !preferred_twins(file).into_iter().any(is_listed));
        preferred.chain(&named).cloned().collect()
    }
}

/// The files that would make `file` redundant, as `a.ts` does `a.js` and `a.d.ts`.
fn preferred_twins(file: &Path) -> Vec<PathBuf> {
    let (stem, extension) = (
        file.with_extension(""),
        file.extension().and_then(|it| it.to_str()),
    );
    let stem = if is_declaration(file) && stem.extension().is_some_and(|it| it == "d") {
        stem.with_extension("")
    } else {
        stem
    };
    let better: &[&str] = match extension {
        Some("ts") if is_declaration(file) => &["ts", "tsx"],
        Some("tsx") => &["ts"],
        Some("js") => &["ts", "tsx"],
        Some("jsx") => &["ts", "tsx", "js"],
        Some("mjs" | "mts") => &["mts"],
        Some("cjs" | "cts") => &["cts"],
        _ => &[],
    };
    let twins = better
        .iter()
        .map(|extension| stem.with_added_extension(extension));
    twins.filter(|twin| twin != file).collect()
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
