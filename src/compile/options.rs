//! What the user can choose about `compile`.

/// Where helpers such as `__extends` come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Helpers {
    /// Each file holds the helpers that it calls.
    #[default]
    Inline,
    /// They are imported from tslib.
    Import,
    /// They are left out, and expected as globals.
    None,
}

/// What a template string becomes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Templates {
    /// `"a".concat(b)`, which is what the language means.
    #[default]
    Concat,
    /// `"a" + b`, as TypeScript wrote up to 4.4.
    Plus,
}

/// Choices for `compile`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CompileOptions {
    /// Where helpers come from.
    pub helpers: Helpers,
    /// What a template string becomes.
    pub templates: Templates,
    /// Starts each script with `"use strict";`.
    pub always_strict: bool,
    /// Spreads and destructures by index, as tsc does without `downlevelIteration`.
    pub assume_arrays: bool,
    /// Creates class fields with `Object.defineProperty` rather than by assignment.
    pub define_class_fields: bool,
    /// Drops every comment but those that start with `/*!`.
    pub remove_comments: bool,
    /// Ends lines with CR LF.
    pub crlf: bool,
}
