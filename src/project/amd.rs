//! Where RequireJS looks for an id: under a `baseUrl` or the folder of a page's `data-main`, after `paths`.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use arrowsmith_transforms::internal::Index;
use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;

use super::layout::after_segments;
use crate::files::paths::folders_above;

#[derive(Default)]
pub(super) struct Amd {
    configs: Vec<Config>,
    /// The files that define each id. None stands for a bundle, whose ids the link joins.
    pub defined: FxHashMap<Atom, Vec<Option<PathBuf>>>,
}

struct Config {
    file: PathBuf,
    /// A `baseUrl` counts from a page, which may lie in any folder above the file.
    bases: Vec<PathBuf>,
    paths: Vec<(Atom, Atom)>,
}

impl Amd {
    pub fn note(&mut self, file: &Path, index: &Index) {
        let ids = index.defined_ids();
        for id in ids {
            let file = (ids.len() == 1).then(|| file.to_owned());
            self.defined.entry(id.clone()).or_default().push(file);
        }
        if !index.amd_paths().is_empty() {
            self.configure(file, index.amd_paths());
        }
    }

    pub fn configure(&mut self, file: &Path, paths: &[(Atom, Atom)]) {
        let url = paths.iter().find(|(id, _)| id.is_empty());
        let url = url.map_or("", |(_, url)| url.trim_start_matches('/'));
        let bases = folders_above(file).map(|it| it.join(url));
        self.configs.push(Config {
            file: file.to_owned(),
            bases: bases.filter(|it| it.is_dir()).collect(),
            paths: paths.to_vec(),
        });
    }

    /// What `find` makes of the places for `id`, by the configurations nearest to `importer` that have any.
    pub fn find<T>(&self, importer: &Path, id: &str, find: impl Fn(&Path) -> Option<T>) -> Vec<T> {
        let nearness = |it: &Config| {
            let pairs = it.file.components().zip(importer.components());
            pairs
                .take_while(|(a, b)| a == b)
                .count()
                .min(importer.components().count() - 1)
        };
        let mut configs = Vec::from_iter(self.configs.iter().map(|it| (Reverse(nearness(it)), it)));
        configs.sort_by_key(|&(nearness, _)| nearness);
        let by_config = |(_, config): &(_, &Config)| {
            let paths = config.paths.iter().filter(|(start, _)| !start.is_empty());
            let fitting = paths.filter_map(|(start, to)| Some((to, after_segments(id, start)?)));
            let path = match fitting.min_by_key(|(_, rest)| rest.len()) {
                Some((to, rest)) if !rest.is_empty() || id.ends_with('/') => {
                    format!("{to}/{rest}")
                }
                Some((to, _)) => to.to_string(),
                None => id.to_owned(),
            };
            (config.bases.iter()).find_map(|it| find(&it.join(path.trim_start_matches('/'))))
        };
        let tiers = configs.chunk_by(|a, b| a.0 == b.0);
        let mut found = tiers.map(|it| Vec::from_iter(it.iter().filter_map(by_config)));
        found.find(|it| !it.is_empty()).unwrap_or_default()
    }
}
