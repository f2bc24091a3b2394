//! Which file of the project an import names. Packages are never part of it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::compiler_options::FileRules;
use super::file::Tsconfig;
use crate::compile::plan::absolute;
use crate::source::dialect::has_inner_extension;

/// The extensions that can stand for one another, in the order that tsc prefers them.
const FAMILIES: [&[&str]; 3] = [
    &["ts", "tsx", "d.ts", "js", "jsx"],
    &["mts", "d.mts", "mjs"],
    &["cts", "d.cts", "cjs"],
];

pub(super) struct Resolver<'a> {
    rules: &'a FileRules,
    /// `paths`: each pattern with the absolute paths that it stands for.
    aliases: Vec<(&'a str, Vec<PathBuf>)>,
    /// The folders of the projects that this one refers to, which compile their own files.
    referenced_projects: Vec<&'a Path>,
}

impl<'a> Resolver<'a> {
    pub fn new(config: &'a Tsconfig, rules: &'a FileRules) -> Self {
        let mut aliases = Vec::new();
        if let Some(paths) = config.options.get("paths") {
            let origin = rules
                .base_url
                .as_ref()
                .map_or(paths.origin.clone(), |it| it.join("tsconfig.json"));
            for (pattern, targets) in paths.value.as_object().into_iter().flatten() {
                let targets = targets
                    .as_array()
                    .into_iter()
                    .flatten()
                    .filter_map(Value::as_str);
                aliases.push((
                    &**pattern,
                    targets.map(|it| config.locate(it, &origin)).collect(),
                ));
            }
        }
        // An exact name wins, and then the longest start.
        aliases
            .sort_by_key(|(pattern, _)| std::cmp::Reverse(pattern.find('*').unwrap_or(usize::MAX)));
        let folders = config.references.iter().filter_map(|it| {
            if it.is_dir() {
                Some(&**it)
            } else {
                it.parent()
            }
        });
        Self {
            rules,
            aliases,
            referenced_projects: folders
                .filter(|folder| !config.folder.starts_with(folder))
                .collect(),
        }
    }

    /// The file that `name` means in `importer`, if that belongs in the project and is not `known`.
    pub fn new_file(
        &self,
        name: &str,
        importer: &Path,
        known: &BTreeSet<PathBuf>,
    ) -> Option<PathBuf> {
        let mut candidates = self
            .targets(name, importer)
            .into_iter()
            .flat_map(|target| candidates(&target));
        let file = candidates.find(|file| known.contains(file) || file.is_file())?;
        let is_json = file.extension().is_some_and(|it| it == "json");
        let is_ours = !file.iter().any(|name| name == "node_modules")
            && !self
                .referenced_projects
                .iter()
                .any(|folder| file.starts_with(folder))
            && (self.rules.takes(&file) || (is_json && self.rules.copies_json));
        (is_ours && !known.contains(&file)).then_some(file)
    }

    fn targets(&self, name: &str, importer: &Path) -> Vec<PathBuf> {
        if matches!(name.split('/').next(), Some("." | "..")) {
            return vec![absolute(&importer.with_file_name("").join(name))];
        }
        let aliased = self.aliases.iter().find_map(|(pattern, targets)| {
            let part = match pattern.split_once('*') {
                Some((before, after)) => name.strip_prefix(before)?.strip_suffix(after)?,
                None => (*pattern == name).then_some("")?,
            };
            Some(
                targets
                    .iter()
                    .map(move |it| PathBuf::from(it.to_string_lossy().replace('*', part))),
            )
        });
        let based = self.rules.base_url.iter().map(|base| base.join(name));
        aliased
            .into_iter()
            .flatten()
            .chain(based)
            .map(|it| absolute(&it))
            .collect()
    }
}

/// The files that would make `file` redundant, as `a.ts` does `a.js`.
pub(super) fn preferred_twins(file: &Path) -> impl Iterator<Item = PathBuf> {
    let better = family_of(file)
        .iter()
        .take_while(|it| file.extension().is_some_and(|own| own != **it));
    better.map(|extension| file.with_extension(extension))
}

pub(super) fn is_declaration(file: &Path) -> bool {
    let is_typescript = file
        .extension()
        .is_some_and(|it| it.as_encoded_bytes().ends_with(b"ts"));
    is_typescript && has_inner_extension(file, "d")
}

fn family_of(file: &Path) -> &'static [&'static str] {
    let extension = file
        .extension()
        .and_then(|it| it.to_str())
        .unwrap_or_default();
    FAMILIES
        .into_iter()
        .find(|family| family.contains(&extension))
        .unwrap_or_default()
}

/// The files that an import of `target` can mean, in order.
fn candidates(target: &Path) -> Vec<PathBuf> {
    let replaced = family_of(target).iter().map(|it| target.with_extension(it));
    let json = target
        .extension()
        .filter(|it| *it == "json")
        .map(|_| target.to_owned());
    let added = FAMILIES[0].iter().map(|it| target.with_added_extension(it));
    let index = FAMILIES[0]
        .iter()
        .map(|it| target.join("index").with_extension(it));
    replaced.chain(json).chain(added).chain(index).collect()
}
