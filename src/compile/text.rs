//! The library's call on one text, and what it returns.

use std::path::Path;

use super::driver::{self, Warning};
use super::options::CompileOptions;
use super::source_map::Header;
use crate::error::Error;

/// A text after [`compile`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// The ES5. It has no `sourceMappingURL` comment.
    pub code: String,
    /// The source map as JSON, if the options asked for one. It holds the source's text.
    pub source_map: Option<String>,
    /// The places where the output may not do what the source does, in order.
    pub warnings: Vec<Warning>,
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
    let name = options.filename.as_deref();
    let dialect = driver::dialect_of(name.unwrap_or(Path::new("")))?;
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    let output = driver::run(text, dialect, options).map_err(|error| match name {
        Some(name) => error.in_file(name),
        None => error,
    })?;
    let header = Header {
        file: None,
        source_root: None,
        source: &name.map_or("<input>".into(), Path::to_string_lossy),
        content: Some(text),
    };
    Ok(Compiled {
        code: output.code,
        source_map: output.map.map(|map| map.to_json(&header)),
        warnings: output.warnings,
    })
}
