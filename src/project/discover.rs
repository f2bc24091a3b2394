//! Looks up the imports of a project's files, and reads those that it loads although no walk has met them.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::graph::{Graph, Jobs};
use super::lookup::Lookup;
use crate::files::pages::script_at;
use crate::files::paths::{
    begins_with, files_starting_with, installed_package, real, real_paths, relative,
};
use crate::parallel;

/// The resolver remembers some kilobytes for each importer, so it starts afresh after this many.
const FILES_PER_CACHE: usize = 2_500;

impl Graph<'_> {
    /// By member, by script and by import, what it has come to. Members are added only if `is_whole`.
    pub(super) fn discover(&mut self, is_whole: bool, jobs: Jobs) -> Vec<Vec<Vec<Lookup>>> {
        self.real_paths = real_paths(self.members.iter().map(|it| &*it.path));
        let mut known =
            BTreeSet::from_iter(self.real_paths.iter().map(|it| it.as_os_str().to_owned()));
        let (here, mut all) = (real(Path::new(".")), Vec::new());
        while all.len() < self.members.len() {
            let new = Vec::from_iter(all.len()..self.members.len());
            let mut loaded = Vec::from_iter(new.iter().flat_map(|&it| self.take_in(it)));
            for members in new.chunks(FILES_PER_CACHE) {
                all.extend(parallel::map(members.iter(), jobs, |&member| {
                    let indexes = self.members[member]
                        .scripts
                        .iter()
                        .map(|it| it.index.as_ref());
                    let look_up = |it| self.finder.look_up(&self.real_paths[member], it);
                    Vec::from_iter(indexes.map(|it| it.map_or(Vec::new(), |it| look_up(it))))
                }));
                self.finder.resolver.forget();
            }
            let is_walked = |start: &Path| {
                let next = known.range(start.as_os_str().to_owned()..).next();
                next.is_some_and(|it| begins_with(Path::new(it), start))
            };
            for &member in &new {
                let files = all[member].iter().flatten().flat_map(|it| match it {
                    Lookup::Files(files) => files.clone(),
                    Lookup::Starts(starts) => {
                        let skipped = starts.iter().filter(|it| !is_walked(it));
                        skipped.flat_map(|it| files_starting_with(it)).collect()
                    }
                    _ => Vec::new(),
                });
                loaded.extend(files.map(|it| (member, it)));
            }
            loaded.retain(|(member, file)| {
                is_whole
                    && installed_package(file) == installed_package(&self.real_paths[*member])
                    && known.insert(OsStr::to_owned(file.as_os_str()))
            });
            let read = |(_, file): (_, PathBuf)| {
                Some((self.reader.member(&relative(&here, &file), true)?, file))
            };
            for (member, file) in parallel::map(loaded.into_iter(), jobs, read)
                .into_iter()
                .flatten()
            {
                self.members.push(member);
                self.real_paths.push(file);
            }
        }
        all
    }

    /// Notes what a member says of the project's layout. If it is a page, gives the scripts that it loads.
    fn take_in(&mut self, member: usize) -> Vec<(usize, PathBuf)> {
        let (path, finder) = (&self.real_paths[member], &mut self.finder);
        finder.manifests.read_above(path);
        let indexes = self.members[member].scripts.iter().flat_map(|it| &it.index);
        indexes.for_each(|it| finder.amd.note(path, it));
        let scripts = self.members[member].urls.iter().filter_map(|it| {
            let file = script_at(path, &it.url)?;
            it.is_amd_main.then(|| finder.amd.configure(&file, &[]));
            Some((member, file))
        });
        scripts.collect()
    }
}
