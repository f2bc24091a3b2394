//! One text from start to end: parse, lower, check that the result is ES5, and print.

use std::ops::Range;
use std::path::Path;

use arrowsmith_transforms::es5::{self, Lowering};
use arrowsmith_transforms::internal::{ImportExtensions, is_strict_script, keep_declared_exports};
use arrowsmith_transforms::swc_passes::{Problem, SwcPasses};
use arrowsmith_transforms::symbols::{ProjectFile, Symbols};
use arrowsmith_transforms::{WarningKind, commonjs, modules};
use swc_core::atoms::Atom;
use swc_core::common::Spanned;
use swc_core::common::comments::SingleThreadedComments;
use swc_core::ecma::ast::{Program, Script};

use super::layout::{self, Layout};
use super::options::{CompileOptions, Helpers, Jsx, ModuleKind};
use super::{es5_check, minify};
use crate::error::{Error, ErrorKind};
use crate::guard::guarded;
use crate::position::{Excerpt, Lines, Position, range_of};
use crate::source::dialect::{Dialect, FileKind, Goal, Language};
use crate::source::parse::parse;
use crate::source_map::{self, Header};

/// A text after [`compile`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// The ES5. It has no `sourceMappingURL` comment.
    pub code: String,
    /// The source map as JSON, if the options asked for one. It holds the source's text.
    pub source_map: Option<String>,
    /// Where the output may not do what the source does, in order.
    pub warnings: Vec<Warning>,
    pub(super) preamble: Preamble,
}

/// What a part of an `outFile` needs at the top of that file, and does not hold itself.
#[derive(Clone, Debug, Default)]
pub(super) struct Preamble {
    pub shebang: Option<Atom>,
    pub is_strict: bool,
    helpers: String,
}

impl Preamble {
    /// The declaration of each helper. Only its first line starts with a letter.
    pub fn helpers(&self) -> impl Iterator<Item = &str> {
        let code = &*self.helpers;
        let line_starts = code.match_indices('\n').map(|(at, _)| at + 1);
        let is_between =
            |&at: &usize| at == code.len() || code[at..].starts_with(char::is_alphabetic);
        line_starts.filter(is_between).scan(0, |start, end| {
            Some(&code[std::mem::replace(start, end)..end])
        })
    }
}

/// Code whose output may not do what its source does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Warning {
    /// What it is about. [`WarningKind::code`] is its stable name.
    pub kind: WarningKind,
    /// What may go wrong.
    pub message: String,
    /// Where, in the source.
    pub position: Position,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) excerpt: Excerpt,
}

impl Warning {
    pub(super) fn new(
        kind: WarningKind,
        message: String,
        lines: &Lines,
        range: Range<usize>,
    ) -> Self {
        let excerpt = lines.excerpt(range);
        Self {
            kind,
            message,
            position: excerpt.position,
            excerpt,
        }
    }
}

/// Compiles TypeScript or JavaScript to ES5, as `tsc --target es5` did. Types are not checked.
///
/// ```
/// use arrowsmith::{CompileOptions, ErrorKind};
///
/// let options = CompileOptions::new().filename("big.ts");
/// let error = arrowsmith::compile("let big = 1n;", &options).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Unsupported);
/// assert!(error.to_string().starts_with("big.ts:1:11: "));
/// ```
///
/// # Errors
/// If the text does not parse, is past the limits or has syntax with no ES5 form, or if its name has
/// an unknown extension.
pub fn compile(text: &str, options: &CompileOptions) -> Result<Compiled, Error> {
    compile_in(text, options, None)
}

pub(super) fn compile_in(
    text: &str,
    options: &CompileOptions,
    project: Option<ProjectFile>,
) -> Result<Compiled, Error> {
    let name = options.filename.as_deref();
    let dialect = dialect_of(name.unwrap_or(Path::new("")))?;
    let header = Header::of_text(name);
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    let header = options.source_map.then_some(&header);
    run(text, dialect, options, header, project).map_err(|error| match name {
        Some(name) => error.in_file(name),
        None => error,
    })
}

/// How to parse the file that the user named.
pub(super) fn dialect_of(path: &Path) -> Result<Dialect, Error> {
    let message = match FileKind::of_named(path) {
        Ok(FileKind::Code(dialect)) if dialect.language != Language::Declarations => {
            return Ok(dialect);
        }
        Ok(FileKind::Code(_)) => "a declaration file has no code to compile",
        _ => {
            "cannot be compiled: the name must end in one of .ts .tsx .mts .cts .js .jsx .mjs .cjs"
        }
    };
    Err(Error::new(ErrorKind::Unsupported, message).in_file(path))
}

/// Compiles `text`, which has no byte-order mark. Given its header, it also makes a source map.
pub(super) fn run(
    text: &str,
    dialect: Dialect,
    options: &CompileOptions,
    map_header: Option<&Header>,
    project: Option<ProjectFile>,
) -> Result<Compiled, Error> {
    guarded(|| {
        let comments = SingleThreadedComments::default();
        let mut program = parse(text, dialect, Some(&comments))?;
        let mut file = File {
            text,
            dialect,
            options,
            project,
            comments: &comments,
            lowering: Lowering::new(text, options.for_es5()),
            inline_helpers: String::new(),
            joined_helpers: Program::Script(Script::default()),
        };
        let warnings = file.lower(&mut program).map_err(|problem| {
            Error::new(ErrorKind::Unsupported, problem.message).at(text, range_of(problem.span))
        })?;

        let preamble = options.is_joined.then(|| file.take_preamble(&program));
        let layout = Layout {
            text,
            comments: &comments,
            erased: file.lowering.erased(),
            prelude: &file.inline_helpers,
            keeps_shebang: !options.is_joined,
            remove_comments: options.remove_comments,
            crlf: options.crlf,
            track_origins: map_header.is_some(),
        };
        let printed = layout::print(&program, &layout);
        let mut mappings = source_map::mappings(&printed.code, &printed.origins);
        let code = match options.minify {
            true => minify::minify(&printed.code, map_header.and(Some(&mut mappings)))?,
            false => printed.code,
        };
        Ok(Compiled {
            code,
            source_map: map_header.map(|header| source_map::to_json(text, &mappings, header)),
            warnings: locate(text, warnings),
            preamble: preamble.unwrap_or_default(),
        })
    })
}

/// What the stages of one file share.
struct File<'a> {
    text: &'a str,
    dialect: Dialect,
    options: &'a CompileOptions,
    project: Option<ProjectFile<'a>>,
    comments: &'a SingleThreadedComments,
    lowering: Lowering<'a>,
    /// The code of the helpers that `lowering` calls, where it goes into the file.
    inline_helpers: String,
    /// The helpers of SWC's passes, where they go to the top of an `outFile`.
    joined_helpers: Program,
}

impl File<'_> {
    /// Makes `program` ES5, and returns warnings.
    fn lower(&mut self, program: &mut Program) -> Result<Vec<Problem>, Problem> {
        let config = (self.options).for_swc_passes(self.dialect.language.is_typed());
        if self.options.all_modules {
            modules::make_module(program);
        }
        let in_project = config.typescript && self.project.is_some();
        let symbols = in_project.then(|| Symbols::new(program, self.project));
        if let Some(symbols) = &symbols
            && in_project
            && !self.options.verbatim_module_syntax
        {
            symbols.mark_type_exports(program);
        }
        let mut swc_passes = SwcPasses::new(program, self.text, &config)?;
        let syntax = swc_passes.take_typescript();
        let symbols = symbols.or_else(|| syntax.is_present().then(|| Symbols::new(program, None)));
        swc_passes.before_erasure(program, self.comments)?;
        if let Some(symbols) = &symbols {
            self.lowering.lower_typescript(program, symbols, syntax);
            if self.options.all_modules {
                modules::make_module(program);
            }
        }
        self.check_format(program)?;
        if self.options.rewrites_import_extensions {
            let (jsx, require) = (self.options.imports_jsx, !config.typescript);
            ImportExtensions { jsx, require }.rewrite(program, &mut self.lowering);
        }
        if config.typescript {
            if self.is_commonjs(program, swc_passes.has_export_assignment()) {
                keep_declared_exports(program);
            }
            self.lowering.erase_types(program, &self.jsx_names());
        }
        swc_passes.before_lowering(program)?;
        let extended_built_ins = self.lowering.lower(program).into_iter();
        let mut warnings = Vec::from_iter(extended_built_ins.map(|(span, name)| {
            let message = format!(
                "an ES5 class cannot fully extend the built-in `{name}`: \
                 `new` will throw, or return an object without the methods of the class"
            );
            Problem::warning(WarningKind::ExtendsBuiltIn, span, message)
        }));
        warnings.extend(swc_passes.after_lowering(program)?);
        warnings.extend(symbols.iter().flat_map(Symbols::take_warnings));
        self.add_prelude(program);
        self.link(program, swc_passes)?;
        es5_check::check(program, self.options)?;
        Ok(warnings)
    }

    /// Adds the helpers that `program` calls, inline or as an import, and the strict directive.
    fn add_prelude(&mut self, program: &mut Program) {
        let from_tslib = match self.options.helpers {
            Helpers::None => true,
            // A script cannot import, so it gets its helpers inline, as it does from tsc.
            Helpers::Import => self.lowering.import_helpers(program),
            Helpers::Inline => false,
        };
        self.inline_helpers = self.lowering.helper_declarations(from_tslib);
        if self.options.always_strict && !self.options.is_joined {
            es5::make_strict(program);
        }
    }

    /// Brings in the helpers of SWC's passes, and gives modules their final form.
    fn link(&mut self, program: &mut Program, swc_passes: SwcPasses) -> Result<(), Problem> {
        let mut config = commonjs::Config::default();
        config.interop = self.options.es_module_interop;
        config.keeps_dynamic_import = self.options.keeps_dynamic_import;
        config.has_export_assignment = swc_passes.has_export_assignment();
        let mut runtime = swc_passes.into_runtime();
        runtime.add_imports(program);
        if self.is_commonjs(program, config.has_export_assignment) {
            commonjs::convert(program, config, &mut runtime)?;
        } else if self.options.all_modules {
            modules::keep_module(program);
        }
        runtime.add_declarations(match self.options.is_joined {
            true => &mut self.joined_helpers,
            false => program,
        });
        Ok(())
    }

    /// Fails on a module that the output has no form for.
    fn check_format(&self, program: &Program) -> Result<(), Problem> {
        let Program::Module(module) = program else {
            return Ok(());
        };
        let message = match &self.options.unsupported_module {
            _ if self.options.is_joined => {
                "this file is a module, and `outFile` joins only scripts; use `outDir` and a bundler".into()
            }
            Some(format) if self.dialect.goal == Goal::Detect => format!(
                "this file is a module, and `module` \"{format}\" is not supported; \
                 pass --module commonjs or --module esnext, and use a bundler"
            ),
            _ => return Ok(()),
        };
        let mut spans = (module.body.iter().filter(|it| it.is_module_decl())).map(Spanned::span);
        let first = spans.find(|it| !it.is_dummy());
        Err(Problem::new(
            first.unwrap_or(module.span.shrink_to_lo()),
            message,
        ))
    }

    fn take_preamble(&mut self, program: &Program) -> Preamble {
        let layout = Layout {
            text: "",
            comments: &SingleThreadedComments::default(),
            erased: self.lowering.erased(),
            prelude: &std::mem::take(&mut self.inline_helpers),
            keeps_shebang: false,
            remove_comments: true,
            crlf: false,
            track_origins: false,
        };
        Preamble {
            helpers: layout::print(&self.joined_helpers, &layout).code,
            is_strict: self.options.always_strict || is_strict_script(program),
            shebang: (self.text.strip_prefix("#!")).and_then(|it| Some(it.lines().next()?.into())),
        }
    }

    fn is_commonjs(&self, program: &Program, has_export_assignment: bool) -> bool {
        let is_asked = self.options.module == ModuleKind::CommonJs;
        match self.dialect.goal {
            Goal::Detect => is_asked || has_export_assignment,
            Goal::CommonJs => is_asked || program.is_module(),
            Goal::Module => false,
        }
    }

    /// The variables that JSX will come to call.
    fn jsx_names(&self) -> Vec<Atom> {
        if !matches!(self.options.jsx, Jsx::React | Jsx::Preserve) {
            return Vec::new();
        }
        let factories = [
            &self.options.jsx_factory,
            &self.options.jsx_fragment_factory,
        ];
        let mut names = Vec::from(factories.map(|it| it.as_deref().unwrap_or("React")));
        for pragma in ["@jsx ", "@jsxFrag "] {
            let after = memchr::memmem::find(self.text.as_bytes(), pragma.as_bytes());
            names.extend(after.map(|at| self.text[at + pragma.len()..].trim_start()));
        }
        let is_end = |c: char| c.is_whitespace() || matches!(c, '.' | '*');
        (names
            .into_iter()
            .filter_map(|name| name.split(is_end).next()))
        .map(Atom::from)
        .collect()
    }
}

fn locate(text: &str, mut problems: Vec<Problem>) -> Vec<Warning> {
    problems.sort_by_key(|problem| problem.span.lo);
    let lines = Lines::new(text);
    let warning = |it: Problem| Warning::new(it.kind, it.message, &lines, range_of(it.span));
    problems.into_iter().map(warning).collect()
}
