//! Prints finished ES5 again without layout, through swc_ecma_codegen.
//!
//! It starts from the text, because the helpers and some parentheses exist only there.

use swc_core::common::comments::{CommentKind, SingleThreadedComments};
use swc_core::common::sync::Lrc;
use swc_core::common::{BytePos, LineCol, SourceMap};
use swc_core::ecma::ast::EsVersion;
use swc_ecma_codegen::text_writer::{JsWriter, omit_trailing_semi};
use swc_ecma_codegen::{Config, Emitter};

use crate::error::{Error, ErrorKind};
use crate::source::dialect::Dialect;
use crate::source::parse::parse;
use crate::source_map::{Grid, Mapping};

/// `mappings` are those of `code`, and become those of the result.
pub(super) fn minify(code: &str, mappings: Option<&mut Vec<Mapping>>) -> Result<String, Error> {
    let comments = SingleThreadedComments::default();
    let program =
        parse(code, Dialect::default(), Some(&comments)).map_err(|error| match error {
            error if error.wants_stack() => error,
            error if error.kind() == ErrorKind::Limit => {
                let message = format!("the result would be {}", error.message());
                Error::new(ErrorKind::Limit, message)
            }
            error => Error::bug(format!("the output does not parse ({error})")),
        })?;
    keep_only_licences(&comments);

    let (files, mut bytes, mut tokens) = (Lrc::<SourceMap>::default(), Vec::new(), Vec::new());
    let sink = mappings.is_some().then_some(&mut tokens);
    let printed = Emitter {
        cfg: Config::default()
            .with_minify(true)
            .with_target(EsVersion::Es5),
        wr: omit_trailing_semi(JsWriter::new(files.clone(), "\n", &mut bytes, sink)),
        cm: files,
        comments: Some(&comments),
    }
    .emit_program(&program);
    printed.map_err(Error::bug)?;
    if let Some(mappings) = mappings {
        *mappings = compose(&tokens, &Grid::new(code), mappings);
    }
    if !bytes.is_empty() {
        bytes.push(b'\n');
    }
    String::from_utf8(bytes).map_err(Error::bug)
}

fn keep_only_licences(comments: &SingleThreadedComments) {
    let (mut leading, mut trailing) = comments.borrow_all_mut();
    for list in leading.values_mut().chain(trailing.values_mut()) {
        list.retain(|it| it.kind == CommentKind::Block && it.text.starts_with('!'));
    }
}

/// Follows each token of the result to the laid-out code, and from there to the source.
fn compose(tokens: &[(BytePos, LineCol)], laid_out: &Grid, earlier: &[Mapping]) -> Vec<Mapping> {
    let mut composed: Vec<Mapping> = Vec::new();
    for &(position, LineCol { line, col }) in tokens {
        if let Some(before) = laid_out.line_and_column(position)
            && let Ok(index) = earlier.binary_search_by_key(&before, |it| it.0)
        {
            // Where one token ends and the next starts, the map is about the next.
            composed.pop_if(|last| last.0 == (line, col));
            composed.push(((line, col), earlier[index].1));
        }
    }
    composed
}
