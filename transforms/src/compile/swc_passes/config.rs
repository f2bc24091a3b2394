//! What the caller chooses about SWC's passes.

use crate::compile::helpers::Linkage;

/// Choices for one file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Config {
    /// Whether the file is TypeScript.
    pub typescript: bool,
    /// Whether a script will be made strict.
    pub always_strict: bool,
    /// Whether decorators are TypeScript's experimental ones rather than the standard ones.
    pub experimental_decorators: bool,
    /// Whether experimental decorators also record the types of what they decorate.
    pub decorator_metadata: bool,
    /// Whether class fields are defined rather than assigned.
    pub define_class_fields: bool,
    /// Whether `for…of` goes by index.
    pub assume_arrays: bool,
    /// What JSX becomes.
    pub jsx: JsxOutput,
    /// Where the helpers that tslib has too come from.
    pub linkage: Linkage,
}

/// What JSX becomes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct JsxOutput {
    /// Whether it stays as it is.
    pub preserve: bool,
    /// Whether it calls functions imported from `jsx-runtime` rather than a factory in scope.
    pub automatic: bool,
    /// Whether those come from `jsx-dev-runtime`.
    pub development: bool,
    /// A dotted name in place of `React.createElement`.
    pub factory: Option<String>,
    /// A dotted name in place of `React.Fragment`.
    pub fragment_factory: Option<String>,
    /// A package in place of `react`.
    pub import_source: Option<String>,
}
