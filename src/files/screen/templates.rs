//! Server-side templates are not rewritten, but the user should hear of the scripts in them.

use std::path::Path;

use crate::files::read::read;
use crate::source::decode::decode;
use crate::source::dialect::{FileKind, Markup};

const EXTENSIONS: &str = "ascx asp aspx astro cfm cshtml ctp eex ejs erb ftl gohtml gsp haml \
    handlebars hbs heex j2 jade jinja jinja2 jsp jspf jspx liquid mako master mustache njk php phtml \
    pug razor rhtml shtml slim tmpl tpl twig vbhtml vm xhtml";

/// Lines that open a script in Haml, Slim and Pug.
const SCRIPT_LINES: [&str; 3] = [":javascript", "javascript:", "script."];

pub(super) fn has_extension(path: &Path) -> bool {
    let is_listed =
        |it: &std::ffi::OsStr| (EXTENSIONS.split(' ')).any(|known| it.eq_ignore_ascii_case(known));
    path.extension().is_some_and(is_listed)
}

/// What a template holds once the server has filled it in.
pub(crate) fn kind_of(path: &Path) -> Option<FileKind> {
    let inner_kind = || path.file_stem().and_then(|it| FileKind::of(Path::new(it)));
    has_extension(path).then(|| inner_kind().unwrap_or(FileKind::Markup(Markup::Html)))
}

/// Whether the template is a script, like `a.js.erb`, or has one inline. One that cannot be read is
/// no fault of the run.
pub(super) fn holds_script(path: &Path) -> bool {
    let inner_kind = path.file_stem().and_then(|it| FileKind::of(Path::new(it)));
    let has_script = || {
        let contents = read(path).ok()?;
        let (text, _) = decode(&contents.bytes).ok()?;
        Some(has_inline_script(&text.to_ascii_lowercase()))
    };
    matches!(inner_kind, Some(FileKind::Code(_))) || has_script() == Some(true)
}

/// No tokenizer fits all these languages, and a count can afford to be rough.
pub(crate) fn has_inline_script(text: &str) -> bool {
    let is_inline_code = |after_name: &str| {
        let attributes = after_name.split('>').next().unwrap_or_default();
        let has = |word| attributes.contains(word);
        after_name.starts_with(|c: char| c == '>' || c.is_ascii_whitespace())
            && !has("src=")
            && (!has("type=") || has("javascript") || has("module"))
    };
    text.contains("script")
        && (text.split("<script").skip(1).any(is_inline_code)
            || text.contains("javascript_tag")
            || text.lines().any(|line| SCRIPT_LINES.contains(&line.trim())))
}
