//! One text from start to end: parse, lower, check that the result is ES5, and print.

use std::path::Path;

use swc_core::common::Span;
use swc_core::common::comments::SingleThreadedComments;

use super::options::CompileOptions;
use super::source_map::SourceMap;
use super::tsc::Emitter;
use super::{es5_check, minify};
use crate::error::{Error, ErrorKind};
use crate::guard::guarded;
use crate::place::{Excerpt, Lines, Position, range_of};
use crate::source::dialect::{Dialect, FileKind, Language};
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
        if dialect.language.is_typed() {
            emitter.erase_types(&mut program);
        }
        let remarks = emitter.lower(&mut program);
        let remarks = remarks.into_iter().map(|it| (it.span, it.message));
        emitter.add_prelude(&mut program);
        es5_check::check(&program, options).map_err(|(span, message)| {
            Error::new(ErrorKind::Unsupported, message).at(text, range_of(span))
        })?;

        let mut mappings = options.source_map.then(Vec::new);
        let mut code = emitter.print(&program, mappings.as_mut());
        if options.minify {
            code = minify::minify(&code, mappings.as_mut())?;
        }
        Ok(Output {
            code,
            map: mappings.map(|mappings| SourceMap::new(text, &mappings)),
            warnings: locate(text, remarks.collect()),
        })
    })
}

fn locate(text: &str, mut remarks: Vec<(Span, String)>) -> Vec<Warning> {
    remarks.sort_by_key(|(span, _)| span.lo);
    let lines = Lines::new(text);
    let warning = |(span, message)| {
        let excerpt = lines.excerpt(range_of(span));
        Warning {
            message,
            position: excerpt.position,
            excerpt,
        }
    };
    remarks.into_iter().map(warning).collect()
}
