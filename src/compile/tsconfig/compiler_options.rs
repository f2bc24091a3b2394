//! What each of the `compilerOptions` means for us, with the defaults of TypeScript 5.9.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use arrowsmith_transforms::WarningKind;
use arrowsmith_transforms::symbols::SymbolOptions;
use serde_json::Value;

use super::file::Tsconfig;
use crate::compile::build::Build;
use crate::compile::options::{Helpers, Jsx, ModuleKind};
use crate::compile::plan::{is_source, is_typescript};
use crate::error::Error;

/// The options that change tsc's output in a way that we do not follow, with what to say of each.
const UNSUPPORTED: &[(&str, &str)] = &[
    ("composite", NO_DECLARATIONS),
    ("declaration", NO_DECLARATIONS),
    ("declarationMap", NO_DECLARATIONS),
    (
        "emitDeclarationOnly",
        "JavaScript is written, and declarations are not",
    ),
    ("importsNotUsedAsValues", "use `verbatimModuleSyntax`"),
    (
        "mapRoot",
        "each source map is written, and looked for, beside its code",
    ),
    ("noEmit", "the output is written"),
    (
        "noEmitOnError",
        "types are not checked, and each file that compiles is written",
    ),
    (
        "noImplicitUseStrict",
        "CommonJS output starts with \"use strict\"",
    ),
    ("out", "use `outFile`"),
    ("preserveValueImports", "use `verbatimModuleSyntax`"),
];
const NO_DECLARATIONS: &str = "no .d.ts file is written; `tsc --emitDeclarationOnly` writes them";
/// The values of `module` under which only scripts can be compiled.
const OTHER_FORMATS: [&str; 3] = ["amd", "umd", "system"];

/// The options that bear on checking, declarations or tsc's own reports, and on no JavaScript.
const HARMLESS: &str = "allowArbitraryExtensions allowImportingTsExtensions \
    allowSyntheticDefaultImports allowUmdGlobalAccess allowUnreachableCode allowUnusedLabels \
    assumeChangesOnlyAffectDirectDependencies charset diagnostics \
    disableReferencedProjectLoad disableSizeLimit disableSolutionSearching \
    disableSourceOfProjectReferenceRedirect erasableSyntaxOnly exactOptionalPropertyTypes \
    explainFiles extendedDiagnostics forceConsistentCasingInFileNames generateCpuProfile \
    generateTrace ignoreDeprecations incremental isolatedDeclarations \
    keyofStringsOnly lib libReplacement listEmittedFiles listFiles locale maxNodeModuleJsDepth \
    noCheck noErrorTruncation noFallthroughCasesInSwitch noImplicitAny noImplicitOverride \
    noImplicitReturns noImplicitThis noLib noPropertyAccessFromIndexSignature \
    noStrictGenericChecks noUncheckedIndexedAccess noUncheckedSideEffectImports noUnusedLocals \
    noUnusedParameters plugins preserveSymlinks preserveWatchOutput pretty \
    resolvePackageJsonExports resolvePackageJsonImports skipDefaultLibCheck skipLibCheck \
    strictBindCallApply strictBuiltinIteratorReturn strictFunctionTypes \
    strictPropertyInitialization stripInternal suppressExcessPropertyErrors \
    suppressImplicitAnyIndexErrors traceResolution tsBuildInfoFile \
    useUnknownInCatchVariables paths";

/// An option that is not obeyed.
pub(crate) struct Note {
    pub kind: WarningKind,
    pub file: PathBuf,
    pub option: String,
    pub message: String,
}

/// Which files belong to a project, where they go, and how they see each other.
#[derive(Clone)]
pub(super) struct FileRules {
    pub out_dir: Option<PathBuf>,
    pub out_file: Option<PathBuf>,
    /// The value of `module`, if it is a format that we do not write.
    pub unsupported_module: Option<String>,
    pub rewrites_import_extensions: bool,
    pub declaration_dir: Option<PathBuf>,
    pub root_dir: Option<PathBuf>,
    pub root_dirs: Vec<PathBuf>,
    pub base_url: Option<PathBuf>,
    pub source_root: Option<String>,
    pub allow_js: bool,
    pub copies_json: bool,
    pub follows_imports: bool,
    pub resolution: ModuleResolution,
    /// Those that hold in a package's `exports` and `imports`.
    pub conditions: Vec<String>,
    /// Such as `.ios`, for `a.ios.ts`, in the order in which they are tried.
    pub module_suffixes: Vec<String>,
    pub type_roots: Vec<PathBuf>,
    /// Without it, every package in the type roots is taken.
    pub types: Option<Vec<String>>,
    pub symbols: SymbolOptions,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ModuleResolution {
    Classic,
    Node10,
    /// `node16`, `nodenext` and `bundler`, which obey `exports`.
    Modern,
}

impl FileRules {
    /// Whether a pattern or an import brings the code at `path` into the project.
    pub fn takes(&self, path: &Path) -> bool {
        is_typescript(path) || (self.allow_js && is_source(path))
    }
}

pub(super) fn interpret(config: &Tsconfig) -> Result<(Build, FileRules, Vec<Note>), Error> {
    let mut reader = Reader {
        config,
        unread: config.options.keys().map(String::as_str).collect(),
        notes: Vec::new(),
        fault: None,
    };
    let mut build = Build::default();
    let module = reader.modules(&mut build);
    reader.language(&module, &mut build);
    reader.jsx(&mut build);
    reader.printing(&mut build);
    let rules = reader.file_rules(&module, &build);
    build.copies_json = rules.copies_json;
    reader.note_the_rest();
    reader.fault.map_or(Ok((build, rules, reader.notes)), Err)
}

struct Reader<'a> {
    config: &'a Tsconfig,
    unread: BTreeSet<&'a str>,
    notes: Vec<Note>,
    fault: Option<Error>,
}

impl<'a> Reader<'a> {
    /// Returns the value of `module`, or nothing if it has none.
    fn modules(&mut self, build: &mut Build) -> String {
        let module = self.word("module").unwrap_or_default();
        let is_node = module.starts_with("node");
        let options = &mut build.options;
        options.module = match &*module {
            "" if self.target_year(&module) < 2015 => ModuleKind::CommonJs,
            "commonjs" | "none" | "node16" | "node18" | "node20" | "nodenext" => {
                ModuleKind::CommonJs
            }
            "" | "es6" | "es2015" | "es2020" | "es2022" | "esnext" | "preserve" => ModuleKind::Es,
            format if OTHER_FORMATS.contains(&format) => ModuleKind::Es,
            _ => self.refuse(
                "module",
                "a kind of module, such as \"commonjs\" or \"esnext\"",
            ),
        };
        options.es_module_interop = self
            .flag("esModuleInterop")
            .unwrap_or(is_node || module == "preserve");
        options.verbatim_module_syntax = self.is_on("verbatimModuleSyntax");
        options.all_modules = self
            .word("moduleDetection")
            .map_or(is_node, |it| it == "force");
        options.keeps_dynamic_import = is_node;
        options.helpers = match (self.is_on("importHelpers"), self.is_on("noEmitHelpers")) {
            (true, _) => Helpers::Import,
            (false, true) => Helpers::None,
            (false, false) => Helpers::Inline,
        };
        build.module_by_package = is_node;
        module
    }

    /// A later `target` does not change the output's, but it does change these defaults.
    fn language(&mut self, module: &str, build: &mut Build) {
        let (year, options) = (self.target_year(module), &mut build.options);
        if let Some(target) = self.word("target").filter(|it| it != "es5") {
            self.unsupported("target", Some(&target), "the output is ES5");
        }
        options.assume_arrays = !self.is_on("downlevelIteration") && year < 2015;
        options.define_class_fields = self.flag("useDefineForClassFields").unwrap_or(year >= 2022);
        let strict = self.is_on("strict");
        options.always_strict = self.flag("alwaysStrict").unwrap_or(strict);
        options.experimental_decorators = self.is_on("experimentalDecorators");
        options.decorator_metadata = self.is_on("emitDecoratorMetadata");
    }

    fn target_year(&mut self, module: &str) -> u32 {
        match self.word("target").as_deref() {
            None if module.starts_with("node") => 2022,
            None | Some("es3" | "es5") => 2009,
            Some("es6") => 2015,
            Some("esnext") => u32::MAX,
            Some(other) => (other.strip_prefix("es").and_then(|year| year.parse().ok()))
                .unwrap_or_else(|| {
                    self.refuse("target", "a version of the language, such as \"es5\"")
                }),
        }
    }

    fn jsx(&mut self, build: &mut Build) {
        let (mode, options) = (self.word("jsx"), &mut build.options);
        options.jsx = match mode.as_deref() {
            None | Some("react") => Jsx::React,
            Some("react-jsx") => Jsx::ReactJsx,
            Some("react-jsxdev") => Jsx::ReactJsxDev,
            Some("preserve" | "react-native") => Jsx::Preserve,
            Some(_) => self.refuse(
                "jsx",
                "one of react, react-jsx, react-jsxdev, preserve and react-native",
            ),
        };
        let namespace = self.text("reactNamespace");
        let of_namespace = |name| namespace.map(|namespace| format!("{namespace}.{name}"));
        options.jsx_factory = self
            .text("jsxFactory")
            .map(Into::into)
            .or(of_namespace("createElement"));
        options.jsx_fragment_factory = self
            .text("jsxFragmentFactory")
            .map(Into::into)
            .or(of_namespace("Fragment"));
        options.jsx_import_source = self.text("jsxImportSource").map(Into::into);
        build.jsx_extension = mode.as_deref() == Some("preserve");
    }

    fn printing(&mut self, build: &mut Build) {
        build.options.remove_comments = self.is_on("removeComments");
        build.options.crlf = match self.word("newLine").as_deref() {
            None | Some("lf") => false,
            Some("crlf") => true,
            Some(_) => self.refuse("newLine", "\"lf\" or \"crlf\""),
        };
        build.inline_map = self.is_on("inlineSourceMap");
        build.inline_sources = self.is_on("inlineSources");
        build.options.source_map = self.is_on("sourceMap") || build.inline_map;
        build.bom = self.is_on("emitBOM");
    }

    fn file_rules(&mut self, module: &str, build: &Build) -> FileRules {
        let is_jsconfig = self.config.path.ends_with("jsconfig.json");
        let checks_js = self.is_on("checkJs");
        let named_resolution = self.word("moduleResolution");
        let for_bundler =
            (named_resolution.as_ref()).map_or(module == "preserve", |it| it == "bundler");
        let is_commonjs = build.options.module == ModuleKind::CommonJs;
        let resolution = match named_resolution.as_deref() {
            Some("classic") => ModuleResolution::Classic,
            Some("node" | "node10") => ModuleResolution::Node10,
            None if !for_bundler && !build.module_by_package => match is_commonjs {
                true => ModuleResolution::Node10,
                false => ModuleResolution::Classic,
            },
            _ => ModuleResolution::Modern,
        };
        let mut conditions = self.list("customConditions").unwrap_or_default();
        conditions.push("types".into());
        conditions.extend((!for_bundler).then(|| "node".into()));
        conditions.extend((is_commonjs).then(|| "require".into()));
        conditions.extend((!is_commonjs || build.module_by_package).then(|| "import".into()));
        let above = self
            .config
            .folder
            .ancestors()
            .map(|it| it.join("node_modules/@types"));
        let composite_root = self.is_on("composite").then(|| self.config.folder.clone());
        FileRules {
            out_dir: self.path("outDir"),
            out_file: (self.text("outFile").filter(|it| !it.is_empty()))
                .and_then(|_| self.path("outFile")),
            unsupported_module: OTHER_FORMATS.contains(&module).then(|| module.into()),
            rewrites_import_extensions: self.is_on("rewriteRelativeImportExtensions"),
            declaration_dir: self.path("declarationDir"),
            root_dirs: self.paths("rootDirs").unwrap_or_default(),
            root_dir: self.path("rootDir").or(composite_root),
            base_url: self.path("baseUrl"),
            source_root: self
                .text("sourceRoot")
                .filter(|it| !it.is_empty())
                .map(Into::into),
            allow_js: self.flag("allowJs").unwrap_or(checks_js || is_jsconfig),
            copies_json: (self.flag("resolveJsonModule"))
                .unwrap_or(for_bundler || matches!(module, "node20" | "nodenext")),
            follows_imports: !self.is_on("noResolve"),
            resolution,
            conditions,
            module_suffixes: self.list("moduleSuffixes").unwrap_or_default(),
            type_roots: self.paths("typeRoots").unwrap_or_else(|| above.collect()),
            types: self.list("types"),
            symbols: self.symbols(),
        }
    }

    fn symbols(&mut self) -> SymbolOptions {
        let mut options = SymbolOptions::default();
        options.isolated_modules =
            self.is_on("isolatedModules") || self.is_on("verbatimModuleSyntax");
        options.preserve_const_enums = self.is_on("preserveConstEnums");
        options.strict_null_checks = self
            .flag("strictNullChecks")
            .unwrap_or(self.is_on("strict"));
        options
    }

    fn note_the_rest(&mut self) {
        for (name, consequence) in UNSUPPORTED {
            let is_off = |value: &Value| *value == false || value == "" || value == "remove";
            if self.get(name, "", |value| Some(!is_off(value))) == Some(true) {
                self.unsupported(name, None, consequence);
            }
        }
        for name in std::mem::take(&mut self.unread) {
            if !HARMLESS.split(' ').any(|harmless| harmless == name) {
                self.note(
                    WarningKind::UnknownOption,
                    name,
                    format!("`{name}` is not an option that arrowsmith knows, and is ignored"),
                );
            }
        }
        if !self.config.references.is_empty() {
            self.unsupported(
                "references",
                None,
                "only this project is compiled; pass --build to do them first",
            );
        }
    }

    fn is_on(&mut self, name: &str) -> bool {
        self.flag(name) == Some(true)
    }

    fn flag(&mut self, name: &str) -> Option<bool> {
        self.get(name, "true or false", Value::as_bool)
    }

    fn text(&mut self, name: &str) -> Option<&'a str> {
        self.get(name, "a string", Value::as_str)
    }

    /// A value that may be in any letter case.
    fn word(&mut self, name: &str) -> Option<String> {
        self.text(name).map(str::to_ascii_lowercase)
    }

    fn path(&mut self, name: &str) -> Option<PathBuf> {
        let text = self.text(name)?;
        Some(self.config.locate(text, self.origin(name)))
    }

    fn list(&mut self, name: &str) -> Option<Vec<String>> {
        self.get(name, "a list of strings", |value| {
            serde_json::from_value(value.clone()).ok()
        })
    }

    fn paths(&mut self, name: &str) -> Option<Vec<PathBuf>> {
        let texts = self.list(name)?;
        Some(
            texts
                .iter()
                .map(|text| self.config.locate(text, self.origin(name)))
                .collect(),
        )
    }

    fn get<T>(
        &mut self,
        name: &str,
        expected: &str,
        read: impl Fn(&'a Value) -> Option<T>,
    ) -> Option<T> {
        self.unread.remove(name);
        read(&self.config.options.get(name)?.value).or_else(|| self.refuse(name, expected))
    }

    /// Records the fault, and returns a value to go on with.
    fn refuse<T: Default>(&mut self, name: &str, expected: &str) -> T {
        let fault = Error::usage(self.origin(name), format!("`{name}` must be {expected}"));
        self.fault.get_or_insert(fault);
        T::default()
    }

    fn unsupported(&mut self, name: &str, value: Option<&str>, consequence: &str) {
        let value = value.map(|it| format!(" \"{it}\"")).unwrap_or_default();
        let message = format!("`{name}`{value} is not supported: {consequence}");
        self.note(WarningKind::UnsupportedOption, name, message);
    }

    fn note(&mut self, kind: WarningKind, name: &str, message: String) {
        self.notes.push(Note {
            kind,
            file: self.origin(name).to_owned(),
            option: name.to_owned(),
            message,
        });
    }

    fn origin(&self, name: &str) -> &'a Path {
        let option = self.config.options.get(name);
        option.map_or(&self.config.path, |option| &option.origin)
    }
}
