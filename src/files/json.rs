//! Reads configuration files: JSON with comments and trailing commas, in any encoding.

use std::path::Path;

use jsonc_parser::ParseOptions;
use jsonc_parser::errors::ParseError;
use serde_json::{Map, Value};

use super::read::read;
use crate::error::{Error, ErrorKind};
use crate::source::decode::decode;

/// An empty file is an empty object, as for tsc.
pub(crate) fn read_json(path: &Path) -> Result<Value, Error> {
    let text = read_text(path)?;
    match jsonc_parser::parse_to_serde_value(&text, &parse_options()) {
        Ok(Value::Null) => Ok(Map::new().into()),
        Ok(value) => Ok(value),
        Err(error) => Err(syntax_error(&error, &text).in_file(path)),
    }
}

/// The tree of `text` with the place of each value, or `None` if it has none.
#[cfg(feature = "cli")]
pub(crate) fn parse_with_places(text: &str) -> Result<Option<jsonc_parser::ast::Value<'_>>, Error> {
    let parsed = jsonc_parser::parse_to_ast(text, &Default::default(), &parse_options());
    Ok(parsed.map_err(|error| syntax_error(&error, text))?.value)
}

pub(crate) fn read_text(path: &Path) -> Result<String, Error> {
    let bytes = read(path)?.bytes;
    let (text, _) = decode(&bytes).map_err(|error| error.in_file(path))?;
    Ok(text.into_owned())
}

fn parse_options() -> ParseOptions {
    ParseOptions {
        allow_loose_object_property_names: false,
        allow_missing_commas: false,
        allow_single_quoted_strings: false,
        ..ParseOptions::default()
    }
}

fn syntax_error(error: &ParseError, text: &str) -> Error {
    let place = error.range().start..error.range().end;
    Error::new(ErrorKind::Syntax, error.kind().to_string()).at(text, place)
}
