//! One text from start to end: parse, lower, check that the result is ES5, and print.

use std::path::Path;

use arrowsmith_transforms::swc_passes::{self, Delegate, Linkage, Problem};
use arrowsmith_transforms::{commonjs, modules};
use swc_core::common::comments::SingleThreadedComments;
use swc_core::ecma::ast::Program;

use super::options::{CompileOptions, Helpers, Jsx, ModuleKind};
use super::source_map::SourceMap;
use super::tsc::Emitter;
use super::{es5_check, minify};
use crate::error::{Error, ErrorKind};
use crate::guard::guarded;
use crate::position::{Excerpt, Lines, Position, range_of};
use crate::source::dialect::{Dialect, FileKind, Goal, Language};
use crate::source::parse::parse;

/// A place where the output may not do what the source does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Warning {
    /// What may go wrong.
    pub message: String,
    /// Where, in the source.
    pub position: Position,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) excerpt: Excerpt,
}

pub(super) struct Output {
    pub code: String,
    pub map: Option<SourceMap>,
    pub warnings: Vec<Warning>,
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

/// Compiles `text`, which has no byte-order mark.
pub(super) fn run(text: &str, dialect: Dialect, options: &CompileOptions) -> Result<Output, Error> {
    guarded(|| {
        let comments = SingleThreadedComments::default();
        let mut program = parse(text, dialect, Some(&comments))?;
        let mut emitter = Emitter::new(text, &comments, options);
        let file = File {
            text,
            dialect,
            options,
            comments: &comments,
        };
        let remarks = file.lower(&mut program, &mut emitter).map_err(|problem| {
            Error::new(ErrorKind::Unsupported, problem.message).at(text, range_of(problem.span))
        })?;

        let mut mappings = options.source_map.then(Vec::new);
        let mut code = emitter.print(&program, mappings.as_mut());
        if options.minify {
            code = minify::minify(&code, mappings.as_mut())?;
        }
        Ok(Output {
            code,
            map: mappings.map(|mappings| SourceMap::new(text, &mappings)),
            warnings: locate(text, remarks),
        })
    })
}

struct File<'a> {
    text: &'a str,
    dialect: Dialect,
    options: &'a CompileOptions,
    comments: &'a SingleThreadedComments,
}

impl File<'_> {
    /// Makes `program` ES5, and returns warnings.
    fn lower(&self, program: &mut Program, emitter: &mut Emitter) -> Result<Vec<Problem>, Problem> {
        let config = self.delegated_config();
        if self.options.all_modules {
            modules::make_module(program);
        }
        let mut delegate = Delegate::new(program, self.text, &config)?;
        delegate.before_erasure(program, self.comments)?;
        if config.typescript {
            emitter.erase_types(program);
        }
        delegate.before_lowering(program)?;
        let remarks = emitter.lower(program).into_iter();
        let mut warnings = Vec::from_iter(remarks.map(|it| Problem::new(it.span, it.message)));
        warnings.extend(delegate.after_lowering(program)?);
        emitter.add_prelude(program);
        self.link(program, delegate)?;
        es5_check::check(program, self.options)?;
        Ok(warnings)
    }

    /// Brings in the helpers of the delegated passes, and gives modules their final form.
    fn link(&self, program: &mut Program, delegate: Delegate) -> Result<(), Problem> {
        let mut config = commonjs::Config::default();
        config.interop = self.options.es_module_interop;
        config.keeps_dynamic_import = self.options.keeps_dynamic_import;
        config.has_export_assignment = delegate.has_export_assignment();
        let mut runtime = delegate.into_runtime();
        runtime.add_imports(program);
        let is_commonjs = match self.dialect.goal {
            Goal::Detect => {
                self.options.module == ModuleKind::CommonJs || config.has_export_assignment
            }
            Goal::CommonJs => self.options.module == ModuleKind::CommonJs || program.is_module(),
            Goal::Module => false,
        };
        if is_commonjs {
            commonjs::convert(program, config, &mut runtime)?;
        } else if self.options.all_modules {
            modules::keep_module(program);
        }
        runtime.add_declarations(program);
        Ok(())
    }

    fn delegated_config(&self) -> swc_passes::Config {
        let (options, mut config) = (self.options, swc_passes::Config::default());
        config.typescript = self.dialect.language.is_typed();
        config.always_strict = options.always_strict;
        config.experimental_decorators = options.experimental_decorators;
        config.decorator_metadata = options.decorator_metadata;
        config.define_class_fields = options.define_class_fields;
        config.assume_arrays = options.assume_arrays;
        config.linkage = match options.helpers {
            Helpers::Inline => Linkage::Inline,
            Helpers::Import => Linkage::Import,
            Helpers::None => Linkage::Global,
        };
        config.jsx.preserve = options.jsx == Jsx::Preserve;
        config.jsx.automatic = matches!(options.jsx, Jsx::ReactJsx | Jsx::ReactJsxDev);
        config.jsx.development = options.jsx == Jsx::ReactJsxDev;
        config.jsx.factory = options.jsx_factory.clone();
        config.jsx.fragment_factory = options.jsx_fragment_factory.clone();
        config.jsx.import_source = options.jsx_import_source.clone();
        config
    }
}

fn locate(text: &str, mut remarks: Vec<Problem>) -> Vec<Warning> {
    remarks.sort_by_key(|remark| remark.span.lo);
    let lines = Lines::new(text);
    let warning = |Problem { span, message, .. }| {
        let excerpt = lines.excerpt(range_of(span));
        Warning {
            message,
            position: excerpt.position,
            excerpt,
        }
    };
    remarks.into_iter().map(warning).collect()
}
