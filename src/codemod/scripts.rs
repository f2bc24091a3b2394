//! Finds the scripts of a text, and parses them.

use swc_core::ecma::ast::Program;

use crate::error::{Error, ErrorKind};
use crate::source::dialect::{Dialect, FileKind, Language, Markup};
use crate::source::embedded::{Block, script_blocks};
use crate::source::ignore_comments::{self, Protected};
use crate::source::parse::parse_part;
use crate::source::template_tags::{self, QuotedTag};
use arrowsmith_transforms::Source;
use swc_core::common::BytePos;
use swc_core::common::comments::{Comments, SingleThreadedComments};

pub(crate) struct Parsed {
    pub program: Program,
    pub dialect: Dialect,
    pub protected: Protected,
    /// A server-side tag in the strings or comments of a page's script.
    pub tag: Option<QuotedTag>,
}

pub(super) fn blocks_of(text: &str, kind: FileKind) -> Vec<Block> {
    let range = 0..text.len();
    match kind {
        FileKind::Code(dialect) => vec![Block { range, dialect }],
        FileKind::Markup(markup) => script_blocks(text, markup),
    }
}

/// Parses one of the blocks of `text`. A server-side tag in the code of a page's script is an error.
pub(super) fn parse_script(
    text: &str,
    kind: FileKind,
    block: &Block,
    with_comments: bool,
) -> Result<Parsed, Error> {
    let parsed = parse_block(text, block, with_comments);
    if kind != FileKind::Markup(Markup::Html) {
        return parsed;
    }
    let mut parsed =
        parsed.map_err(|error| template_tags::explain(error, text, block.range.clone()))?;
    if !parsed.protected.whole_file {
        parsed.tag = template_tags::find(text, block.range.clone(), &parsed.program)?;
    }
    Ok(parsed)
}

/// Parses JavaScript as Flow if it says that it is, or if only that reading works.
pub(super) fn parse_block(host: &str, block: &Block, with_comments: bool) -> Result<Parsed, Error> {
    let text = &host[block.range.clone()];
    let parse_as = |language| {
        let dialect = Dialect {
            language,
            ..block.dialect
        };
        let comments = with_comments.then(SingleThreadedComments::default);
        let sink = comments.as_ref().map(|comments| comments as &dyn Comments);
        let program = parse_part(host, block.range.clone(), dialect, sink)?;
        let protected = comments.map(|comments| ignore_comments::find(text, &comments));
        Ok(Parsed {
            program,
            dialect,
            protected: protected.unwrap_or_default(),
            tag: None,
        })
    };
    let (likely, other) = match block.dialect.language {
        Language::JavaScript if has_flow_pragma(text) => (Language::Flow, Language::JavaScript),
        Language::JavaScript => (Language::JavaScript, Language::Flow),
        language => return parse_as(language),
    };
    parse_as(likely).or_else(|error: Error| match error.kind() {
        ErrorKind::Syntax => {
            parse_as(other).map_err(|second| if second.wants_stack() { second } else { error })
        }
        _ => Err(error),
    })
}

/// Whether `@flow` or `@noflow` stands in the comments at the top of `text`.
fn has_flow_pragma(text: &str) -> bool {
    let shebang = text.starts_with("#!").then(|| text.find(['\n', '\r']));
    let source = Source::new(text, BytePos(0));
    let code = source.skip_trivia(BytePos(shebang.flatten().unwrap_or(0) as u32));
    let comments = &text[..code.0 as usize];
    comments.contains("@flow") || comments.contains("@noflow")
}
