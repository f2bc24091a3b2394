//! Looks for what an import loads, in each of the ways that the project may.

use std::path::{Path, PathBuf};

use arrowsmith_transforms::internal::Index;
use swc_core::atoms::Atom;

use super::amd::Amd;
use super::layout::Layout;
use super::resolve::{ImportKind, Resolved, Resolver};
use crate::files::manifests::{Manifests, split_package};
use crate::files::paths::{installed_package, real};

/// How the names of files end that are loaded, but hold no code.
const DATA: [&str; 7] = [".json", ".node", ".css", ".html", ".png", ".svg", ".jpg"];

/// What an import has come to. All paths are real.
pub(super) enum Lookup {
    /// With none, it is built in, or no code.
    Files(Vec<PathBuf>),
    /// It is computed, and may be any file whose path begins like one of these.
    Starts(Vec<PathBuf>),
    /// It names the project's packages in these folders, whose entry points are not built.
    Unbuilt(Vec<PathBuf>),
    /// It does not resolve, and may be a file whose path ends like this.
    Ending(String),
    /// It is computed, and may be any file in a folder whose path ends like this.
    Within(String),
    Missing,
    Unseen,
}

pub(super) struct Finder<'a> {
    layout: &'a Layout,
    pub resolver: Resolver,
    pub manifests: Manifests,
    pub amd: Amd,
}

impl<'a> Finder<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        Self {
            layout,
            resolver: Resolver::new(layout),
            manifests: Manifests::default(),
            amd: Amd::default(),
        }
    }

    /// Each import of `index`, which is that of the real path `importer`.
    pub fn look_up(&self, importer: &Path, index: &Index) -> Vec<Lookup> {
        let each = index.imports().iter().zip(index.import_sites());
        let each = each.map(|(import, site)| {
            // A loader's plugin stands before the `!`.
            let specifier = import.specifier.rsplit('!').next().unwrap_or_default();
            let is_resource =
                specifier.len() < import.specifier.len() && (site.is_amd || specifier.is_empty());
            match specifier.strip_suffix('*') {
                _ if is_resource || importer.as_os_str().is_empty() => Lookup::Files(Vec::new()),
                Some(start) => self.computed(importer, start, &site.end, site.is_amd),
                None if site.is_amd
                    && let Some(files) = self.amd_module(importer, specifier) =>
                {
                    Lookup::Files(files)
                }
                None => self.named(importer, specifier, ImportKind::of(import), site.is_amd),
            }
        });
        each.collect()
    }

    fn amd_module(&self, importer: &Path, id: &str) -> Option<Vec<PathBuf>> {
        let script = |place: &Path| {
            let mut file = place.as_os_str().to_owned();
            file.push(if id.ends_with(".js") { "" } else { ".js" });
            Path::new(&file).is_file().then(|| real(Path::new(&file)))
        };
        let id = Some(id).filter(|it| !it.starts_with('.'))?;
        let (mut files, defined) = (
            self.amd.find(importer, id, script),
            self.amd.defined.get(&Atom::from(id)),
        );
        files.extend(defined.into_iter().flatten().flatten().cloned());
        (defined.is_some() || !files.is_empty()).then_some(files)
    }

    fn named(&self, importer: &Path, specifier: &str, kind: ImportKind, is_amd: bool) -> Lookup {
        let mut files = match self.resolver.resolve(importer, specifier, kind) {
            Resolved::File(path) => vec![path],
            _ if specifier.contains(':') => return Lookup::Files(Vec::new()),
            // In a browser, `util` and `events` are ids like any other.
            Resolved::BuiltIn if !is_amd => return Lookup::Files(Vec::new()),
            _ => Vec::new(),
        };
        let (package, path) = split_package(specifier);
        let own_packages = self.manifests.named(package, importer);
        let mut ways = vec![(importer.to_owned(), specifier.to_owned())];
        for manifest in own_packages.iter().map(|it| it.join("package.json")) {
            // A package with `exports` can be asked for by name from within.
            let spellings = [specifier.to_owned(), format!("./{path}")];
            for spelling in spellings {
                let file = self.resolver.resolve(&manifest, &spelling, kind).file();
                if let Some(file) = file.filter(|it| it.starts_with(manifest.with_file_name(""))) {
                    files.push(file);
                    ways.push((manifest, spelling));
                    break;
                }
            }
        }
        for (from, specifier) in ways.iter().filter(|_| self.manifests.has_browser_files) {
            let file = self
                .resolver
                .resolve(from, specifier, ImportKind::Browser)
                .file();
            files.extend(file.filter(|it| installed_package(it) == installed_package(importer)));
        }
        let names = specifier.trim_start_matches(['.', '/']);
        match () {
            () if !files.is_empty() => Lookup::Files(files),
            () if !own_packages.is_empty() => Lookup::Unbuilt(own_packages),
            () if self.manifests.list(package, importer) => Lookup::Missing,
            () if names.len() < specifier.len() => Lookup::Ending(names.to_owned()),
            // The first segment may be an alias for any folder.
            () if path.is_empty() => Lookup::Ending(last_segment(package).to_owned()),
            () => Lookup::Ending(path.to_owned()),
        }
    }

    fn computed(&self, importer: &Path, start: &str, end: &str, is_amd: bool) -> Lookup {
        if DATA.iter().any(|it| end.ends_with(it)) {
            return Lookup::Files(Vec::new());
        }
        let Some((folder, name)) = start.rsplit_once('/') else {
            return match end.split_once('/') {
                _ if start.starts_with(char::is_alphanumeric) => Lookup::Files(Vec::new()),
                Some((_, names)) if !names.is_empty() => {
                    Lookup::Ending(names.trim_start_matches(['.', '/']).to_owned())
                }
                _ => Lookup::Unseen,
            };
        };
        let start_in = |folder: &Path| folder.is_dir().then(|| real(folder).join(name));
        if start.starts_with('.') {
            return Lookup::Starts(Vec::from_iter(start_in(&importer.with_file_name(folder))));
        }
        let (package, path) = split_package(folder);
        let own = self
            .manifests
            .named(package, importer)
            .into_iter()
            .map(|it| it.join(path));
        let places = self.layout.places(folder).chain(own);
        let mut starts = Vec::from_iter(places.filter_map(|it| start_in(&it)));
        if is_amd {
            starts.extend(self.amd.find(importer, folder, start_in));
        }
        match () {
            () if !starts.is_empty() => Lookup::Starts(starts),
            () if self.manifests.list(package, importer) || start.contains(':') => {
                Lookup::Files(Vec::new())
            }
            () if folder.contains(char::is_alphanumeric) => {
                Lookup::Within(last_segment(folder).to_owned())
            }
            () => Lookup::Unseen,
        }
    }
}

fn last_segment(specifier: &str) -> &str {
    specifier.rsplit('/').next().unwrap_or(specifier)
}
