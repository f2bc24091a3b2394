//! Which file tsc reads for an import: sources and declarations, not what runs.
//!
//! oxc_resolver finds files, folders and packages. `paths`, `rootDirs` and their kin are applied
//! here, because it would read the configuration again, and refuses some that tsc accepts.

use std::path::{Path, PathBuf};

use oxc_resolver::{Resolution, ResolveOptions};
use serde_json::Value;

use super::compiler_options::{FileRules, ModuleResolution};
use super::file::Tsconfig;
use crate::compile::plan::{absolute, is_typescript};
use crate::files::json::read_json;
use crate::project::resolve::{names_folder, words};

pub(super) struct Resolver {
    oxc: oxc_resolver::Resolver,
    rules: FileRules,
    /// `paths`: each pattern with the absolute paths that it stands for.
    aliases: Vec<(String, Vec<PathBuf>)>,
}

impl Resolver {
    pub fn new(config: &Tsconfig, rules: &FileRules) -> Self {
        let mut aliases = Vec::new();
        if let Some(paths) = config.options.get("paths") {
            let origin = (rules.base_url.as_ref())
                .map_or(paths.origin.clone(), |it| it.join("tsconfig.json"));
            for (pattern, targets) in paths.value.as_object().into_iter().flatten() {
                let targets = targets
                    .as_array()
                    .into_iter()
                    .flatten()
                    .filter_map(Value::as_str);
                aliases.push((
                    pattern.clone(),
                    targets.map(|it| config.locate(it, &origin)).collect(),
                ));
            }
        }
        // An exact name wins, and then the longest start.
        aliases
            .sort_by_key(|(pattern, _)| std::cmp::Reverse(pattern.find('*').unwrap_or(usize::MAX)));
        let sources = [
            (".js", ".ts .tsx .d.ts .js"),
            (".mjs", ".mts .d.mts .mjs"),
            (".cjs", ".cts .d.cts .cjs"),
        ];
        let oxc = oxc_resolver::Resolver::new(ResolveOptions {
            condition_names: rules.conditions.clone(),
            extension_alias: sources
                .map(|(output, sources)| (output.into(), words(sources)))
                .into(),
            // A path through `node_modules` shows that a file is a package's, even a linked one's.
            symlinks: false,
            ..ResolveOptions::default()
        });
        Self {
            oxc,
            rules: rules.clone(),
            aliases,
        }
    }

    /// The file that `name` means in an import in the absolute `folder`.
    pub fn import(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let name = &name.replace('\\', "/");
        let find = |target: PathBuf| {
            let (target, is_folder) = (absolute(&target), names_folder(name));
            self.with_suffix(&target, is_folder)
                .or_else(|| match is_folder {
                    true => self.in_folder(&target),
                    false => self.at(&target),
                })
        };
        if matches!(name.split('/').next(), Some("." | ".." | "")) {
            let target = absolute(&folder.join(name));
            let roots = &self.rules.root_dirs;
            let inside = roots
                .iter()
                .filter_map(|root| target.strip_prefix(root).ok());
            let inside = inside.min_by_key(|it| it.as_os_str().len());
            return find(target.clone())
                .or_else(|| roots.iter().find_map(|root| find(root.join(inside?))));
        }
        let based = self.rules.base_url.iter().map(|base| base.join(name));
        let is_classic = self.rules.resolution == ModuleResolution::Classic;
        let above = folder
            .ancestors()
            .filter(|_| is_classic)
            .map(|it| it.join(name));
        let mut targets = self.aliased(name).into_iter().chain(based);
        let own = targets.find_map(find).or_else(|| {
            // Classic resolution knows no folders.
            above
                .filter_map(|target| self.at(&target).filter(|it| !it.starts_with(&target)))
                .next()
        });
        own.or_else(|| self.in_package(folder, name))
    }

    /// The file that `/// <reference types="name" />` in `folder` means, or `name` in `types`.
    pub fn types(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let mut roots = self
            .rules
            .type_roots
            .iter()
            .filter(|_| !name.starts_with('.'));
        roots
            .find_map(|root| self.at(&root.join(name)))
            .or_else(|| self.in_package(folder, name))
    }

    /// The file that `target` means, with another extension or as a folder.
    pub fn at(&self, target: &Path) -> Option<PathBuf> {
        let target = absolute(target);
        // As a specifier, the path would be cut short at a `#` or a `?`.
        match self.declared(&target, ".") {
            Some(file) if is_typescript(&file) => Some(file),
            // Data, a style sheet or a component.
            None => (target.extension().is_some() && target.is_file()).then_some(target),
            // TypeScript in a folder wins over JavaScript beside it.
            script => self
                .declared(&target, "./index")
                .filter(|it| is_typescript(it))
                .or(script),
        }
    }

    fn with_suffix(&self, target: &Path, is_folder: bool) -> Option<PathBuf> {
        let suffixes = || self.rules.module_suffixes.iter();
        let path = target.to_str()?;
        let stem = path.strip_suffix(".js").unwrap_or(path);
        let files = suffixes()
            .filter(|_| !is_folder)
            .map(|suffix| format!("{stem}{suffix}"));
        let indexes = suffixes().map(|suffix| format!("{path}/index{suffix}"));
        let as_file = |target: String| {
            self.at(target.as_ref())
                .filter(|it| !it.starts_with(&target))
        };
        files.chain(indexes).find_map(as_file)
    }

    fn in_folder(&self, folder: &Path) -> Option<PathBuf> {
        let manifest = read_json(&folder.join("package.json")).unwrap_or_default();
        let entry = ["typings", "types", "main"]
            .iter()
            .find_map(|key| manifest[key].as_str());
        entry
            .and_then(|entry| self.at(&folder.join(entry)))
            .or_else(|| self.declared(folder, "./index"))
    }

    fn in_package(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let found = self.declared(folder, name);
        if self.rules.resolution == ModuleResolution::Modern
            || found.as_deref().is_some_and(is_typescript)
        {
            return found;
        }
        // The older kinds of resolution do not look at `exports`.
        let mut targets = folder
            .ancestors()
            .map(|it| it.join("node_modules").join(name));
        targets.find_map(|target| self.at(&target)).or(found)
    }

    fn declared(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let found = self.oxc.resolve_dts(folder.join("importer"), name);
        found.ok().map(Resolution::into_path_buf)
    }

    fn aliased(&self, name: &str) -> Vec<PathBuf> {
        let targets = self.aliases.iter().find_map(|(pattern, targets)| {
            let part = match pattern.split_once('*') {
                Some((before, after)) => name.strip_prefix(before)?.strip_suffix(after)?,
                None => (pattern == name).then_some("")?,
            };
            Some(
                targets
                    .iter()
                    .map(|it| it.to_string_lossy().replace('*', part).into())
                    .collect(),
            )
        });
        targets.unwrap_or_default()
    }
}
