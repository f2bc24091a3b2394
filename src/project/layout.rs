//! What a project's bundler or `NODE_PATH` adds to Node's rules. Its config file is never run, so the user says it.

use std::path::PathBuf;

/// All paths are absolute.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    /// The start of a specifier, and the file or folder that it stands for. The first that fits counts.
    pub alias: Vec<(String, PathBuf)>,
    /// Folders that are searched as `node_modules` is.
    pub roots: Vec<PathBuf>,
}

impl Layout {
    /// The places that a `specifier` which is not relative may stand for.
    pub fn places<'a>(&'a self, specifier: &'a str) -> impl Iterator<Item = PathBuf> + 'a {
        let aliased = (self.alias.iter())
            .filter_map(|(name, path)| Some(path.join(after_segments(specifier, name)?)));
        let rooted = (self.roots.iter()).map(|it| it.join(specifier.trim_start_matches('/')));
        aliased.chain(rooted)
    }
}

/// What follows `start` in `specifier`, if that is a whole number of its segments.
pub(super) fn after_segments<'a>(specifier: &'a str, start: &str) -> Option<&'a str> {
    let rest = specifier.strip_prefix(start)?;
    rest.strip_prefix('/').or(rest.is_empty().then_some(rest))
}
