//! Which file an import runs. oxc_resolver does the work; this says how it is asked.
//!
//! The rules are Node's, widened to what bundlers and TypeScript accept: an extension may be left
//! out, `./a.js` may mean `./a.ts`, and the `paths` of the nearest tsconfig.json count.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use arrowsmith_transforms::linking::Import;
use oxc_resolver::{AliasValue, ResolveContext, ResolveError, ResolveOptions, TsconfigDiscovery};
use rustc_hash::FxHashMap;

use super::layout::Layout;
use crate::files::lenient::LenientFiles;
use crate::parallel::lock;
use crate::source::dialect::FileKind;

const JAVASCRIPT_FIRST: &str =
    ".js .json .node .mjs .cjs .jsx .ts .tsx .mts .cts .vue .svelte .es6";
const TYPESCRIPT_FIRST: &str = ".ts .tsx .js .jsx .json .node .mts .mjs .cts .cjs .vue .svelte";
/// Each extension of an output, with those of the sources that it can be made from.
const SOURCES_OF: [(&str, &str); 4] = [
    (".js", ".ts .tsx"),
    (".jsx", ".tsx"),
    (".mjs", ".mts"),
    (".cjs", ".cts"),
];

/// How a module is asked for. It picks among the conditions of `exports` and `imports`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ImportKind {
    Require,
    Import,
    /// By a bundler, which minds the `browser` field.
    Browser,
}

impl ImportKind {
    pub fn of(import: &Import) -> Self {
        if import.is_require {
            Self::Require
        } else {
            Self::Import
        }
    }
}

/// What a specifier names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Resolved {
    /// The canonical path. The file need not be code: it may be JSON, a style sheet or an addon.
    File(PathBuf),
    BuiltIn,
    NotFound,
}

impl Resolved {
    pub fn file(self) -> Option<PathBuf> {
        match self {
            Self::File(path) => Some(path),
            _ => None,
        }
    }
}

type Oxc = oxc_resolver::ResolverGeneric<LenientFiles>;

/// Resolves from any thread, and remembers what it has seen of the file system.
pub(crate) struct Resolver {
    /// For each [`ImportKind`]: one that prefers JavaScript, and one that prefers TypeScript.
    by_kind: [[Oxc; 2]; 3],
    /// By folder.
    nearest_configs: Mutex<FxHashMap<PathBuf, Option<PathBuf>>>,
}

impl Resolver {
    /// Reads nothing yet.
    pub fn new(layout: &Layout) -> Self {
        let cache = Oxc::default();
        let pair =
            |kind| [false, true].map(|it| cache.clone_with_options(options(kind, it, layout)));
        Self {
            by_kind: ["require", "import", "browser"].map(pair),
            nearest_configs: Mutex::default(),
        }
    }

    /// What `specifier` names in the file `importer`. Packages are looked for from that path as it
    /// is given, so it should be canonical, as it is for Node.
    pub fn resolve(&self, importer: &Path, specifier: &str, kind: ImportKind) -> Resolved {
        let is_typescript =
            matches!(FileKind::of(importer), Some(FileKind::Code(it)) if it.language.is_typed());
        // A package runs its JavaScript, even if it ships the sources too.
        let prefers_typescript = is_typescript && specifier.starts_with('.');
        let resolver = &self.by_kind[kind as usize][usize::from(prefers_typescript)];
        let specifier = match names_folder(specifier) {
            true => &format!("{specifier}/"),
            false => specifier,
        };
        match catch_unwind(AssertUnwindSafe(|| {
            self.find(resolver, importer, specifier)
        })) {
            Ok(Ok(path)) => Resolved::File(path),
            Ok(Err(ResolveError::Builtin { .. })) => Resolved::BuiltIn,
            _ => Resolved::NotFound,
        }
    }

    /// Frees what it remembers. No other thread may be resolving.
    pub fn forget(&self) {
        // They all share one cache.
        self.by_kind[0][0].clear_cache();
    }

    fn find(
        &self,
        resolver: &Oxc,
        importer: &Path,
        specifier: &str,
    ) -> Result<PathBuf, ResolveError> {
        let found = resolver.resolve_file(importer, specifier).or_else(|error| {
            // That used the tsconfig.json that includes the importer, which may be missing or broken.
            let folder = importer.parent().unwrap_or(importer);
            let config = resolver.resolve_tsconfig(self.nearest_config(folder).ok_or(error)?);
            let context = &mut ResolveContext::default();
            resolver.resolve_with_context(folder, specifier, config.ok().as_deref(), context)
        });
        found.map(oxc_resolver::Resolution::into_path_buf)
    }

    fn nearest_config(&self, folder: &Path) -> Option<PathBuf> {
        if let Some(known) = lock(&self.nearest_configs).get(folder) {
            return known.clone();
        }
        let mut own = ["tsconfig.json", "jsconfig.json"]
            .into_iter()
            .map(|name| folder.join(name));
        let found = (own.find(|it| it.is_file())).or_else(|| self.nearest_config(folder.parent()?));
        let found = found.filter(|_| !folder.ends_with("node_modules"));
        lock(&self.nearest_configs).insert(folder.to_owned(), found.clone());
        found
    }
}

/// Whether `specifier` can only mean a folder, and never `folder.js` beside it.
pub(crate) fn names_folder(specifier: &str) -> bool {
    matches!(specifier.rsplit('/').next(), Some("." | "..")) || specifier.ends_with('/')
}

/// The items of a list such as `".js .json"`, as oxc_resolver's options take them.
pub(crate) fn words(list: &str) -> Vec<String> {
    list.split(' ').map(String::from).collect()
}

fn options(condition: &str, prefers_typescript: bool, layout: &Layout) -> ResolveOptions {
    let text = |path: &PathBuf| path.to_string_lossy().into_owned();
    let browser = (condition == "browser").then(|| words(condition));
    let alias = |(output, sources): (&str, &str)| {
        let order = match prefers_typescript {
            true => format!("{sources} {output}"),
            false => format!("{output} {sources}"),
        };
        (output.to_owned(), words(&order))
    };
    ResolveOptions {
        tsconfig: Some(TsconfigDiscovery::Auto),
        condition_names: words(&match browser {
            Some(_) => "browser import require".into(),
            None => format!("node {condition}"),
        }),
        main_fields: [browser.clone().unwrap_or_default(), words("main")].concat(),
        alias_fields: Vec::from_iter(browser),
        alias: Vec::from_iter(
            layout
                .alias
                .iter()
                .map(|(name, path)| (name.clone(), vec![AliasValue::Path(text(path))])),
        ),
        modules: [
            words("node_modules"),
            layout.roots.iter().map(text).collect(),
        ]
        .concat(),
        roots: layout.roots.clone(),
        extensions: words(match prefers_typescript {
            true => TYPESCRIPT_FIRST,
            false => JAVASCRIPT_FIRST,
        }),
        extension_alias: SOURCES_OF.map(alias).into(),
        builtin_modules: true,
        // The result must not depend on the environment of one run.
        node_path: false,
        ..ResolveOptions::default()
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::ImportKind::{Import, Require};
    use super::*;

    /// Lays out `files`, and checks that each specifier in its importer names the expected file.
    fn check(files: &[(&str, &str)], cases: &[(&str, &str, ImportKind, &str)]) {
        let folder = tempfile::tempdir().unwrap();
        let root = fs::canonicalize(folder.path()).unwrap();
        for (path, text) in files {
            let path = root.join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            match text.strip_prefix("-> ") {
                #[cfg(unix)]
                Some(target) => std::os::unix::fs::symlink(target, path).unwrap(),
                _ => fs::write(path, text).unwrap(),
            }
        }
        let resolver = Resolver::new(&Layout::default());
        for &(importer, specifier, kind, expected) in cases {
            let expected = match expected {
                "built-in" => Resolved::BuiltIn,
                "not found" => Resolved::NotFound,
                path => Resolved::File(root.join(path)),
            };
            let found = resolver.resolve(&root.join(importer), specifier, kind);
            assert_eq!(found, expected, "{specifier} in {importer}");
        }
    }

    #[test]
    fn a_path_finds_sources_and_folders() {
        let files = ["a.js", "a.ts", "b.tsx", "c.vue", "d.js", "d/index.js"];
        check(
            &files.map(|path| (path, "")),
            &[
                ("m.js", "./a", Require, "a.js"),
                ("m.ts", "./a.js", Import, "a.ts"),
                ("m.js", "./b.js", Import, "b.tsx"),
                ("m.js", "./c", Import, "c.vue"),
                ("m.js", "./d", Require, "d.js"),
                ("d/e/m.js", "..", Require, "d/index.js"),
                ("m.js", "fs/promises", Require, "built-in"),
                ("m.js", "node:test", Import, "built-in"),
                ("m.js", "./z", Import, "not found"),
                ("m.js", "", Import, "not found"),
            ],
        );
    }

    #[test]
    #[cfg(unix)]
    fn a_linked_package_is_entered_by_its_conditions() {
        let manifest = r##"{ "exports": { "import": "./e.mjs", "require": "./c.js" },
            "imports": { "#own": { "browser": "./e.mjs", "node": "./c.js" } } }"##;
        check(
            &[
                ("p/package.json", manifest),
                ("p/e.mjs", ""),
                ("p/c.js", ""),
                ("node_modules/p", "-> ../p"),
            ],
            &[
                ("m.js", "p", Require, "p/c.js"),
                ("m.js", "p", Import, "p/e.mjs"),
                ("p/e.mjs", "#own", Import, "p/c.js"),
            ],
        );
    }

    #[test]
    fn the_nearest_configuration_gives_aliases_and_a_broken_one_does_no_harm() {
        let config = r#"{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }"#;
        check(
            &[
                ("tsconfig.json", config),
                ("src/a.ts", ""),
                ("bad/tsconfig.json", "{"),
                ("bad/b.js", ""),
            ],
            &[
                ("src/m.ts", "@/a", Import, "src/a.ts"),
                ("src/m.js", "@/a", Require, "src/a.ts"),
                ("bad/m.ts", "./b", Import, "bad/b.js"),
                ("bad/m.ts", "fs", Import, "built-in"),
            ],
        );
    }
}
