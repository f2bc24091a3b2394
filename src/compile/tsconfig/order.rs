//! The order in which tsc puts the scripts of a project into an `outFile`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::text_of;
use super::file::Tsconfig;
use super::patterns::Pattern;
use super::resolve::Resolver;
use super::scan;

/// `files` come first, and then what each of `include` finds. Before each of those `listed` stand
/// the files that it names in `/// <reference path>`.
pub(super) fn of_scripts(
    config: &Tsconfig,
    resolver: &Resolver,
    listed: &BTreeSet<PathBuf>,
    all: &BTreeSet<PathBuf>,
) -> Vec<PathBuf> {
    let named = config
        .files
        .as_deref()
        .unwrap_or_default()
        .iter()
        .enumerate();
    // Backwards, so that a file that is named twice has its first place.
    let named = FxHashMap::from_iter(named.rev().map(|(index, file)| (file, index)));
    let includes = Vec::from_iter(
        config
            .include
            .iter()
            .flatten()
            .map(|it| Pattern::include(it)),
    );
    let mut roots = Vec::from_iter(listed);
    roots.sort_by_cached_key(|&file| {
        let include = includes.iter().position(|it| it.matches(file));
        // The files of a folder come before its folders.
        let folder = file.parent();
        (
            named.get(file).copied().unwrap_or(usize::MAX),
            include,
            folder,
            file,
        )
    });

    let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
    let roots = roots.into_iter().chain(all).rev();
    let mut pending = Vec::from_iter(roots.map(|file| (file, false)));
    while let Some((file, is_ready)) = pending.pop() {
        if is_ready {
            order.push(file.clone());
        } else if seen.insert(file) {
            pending.push((file, true));
            // A file that cannot be read is reported when it is compiled.
            let (text, folder) = (
                text_of(file).unwrap_or_default(),
                file.parent().unwrap_or(Path::new("")),
            );
            let referenced = scan::referenced_files(&text, folder, resolver);
            pending.extend(
                referenced
                    .iter()
                    .rev()
                    .filter_map(|it| Some((all.get(it)?, false))),
            );
        }
    }
    order
}
