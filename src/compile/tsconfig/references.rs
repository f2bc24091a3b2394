//! The projects that a project refers to, directly or through others.

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::file::Tsconfig;
use crate::error::Error;

/// The configuration at `path` and all that it leads to, each after those that it refers to.
pub(crate) fn build_order(path: &Path) -> Result<Vec<PathBuf>, Error> {
    let (mut order, mut is_done) = (Vec::new(), FxHashMap::default());
    let mut pending = vec![(Tsconfig::file_at(path), false)];
    while let Some((path, is_ready)) = pending.pop() {
        let real = fs::canonicalize(&path).map_err(|cause| Error::reading(&path, cause))?;
        if is_ready {
            is_done.insert(real, true);
            order.push(path);
            continue;
        }
        match is_done.get(&real) {
            Some(true) => continue,
            Some(false) => return Err(Error::usage(&path, "`references` lead back to this file")),
            None => is_done.insert(real, false),
        };
        let references = Tsconfig::load(&path)?.references;
        pending.push((path, true));
        pending.extend(
            references
                .iter()
                .rev()
                .map(|it| (Tsconfig::file_at(it), false)),
        );
    }
    Ok(order)
}
