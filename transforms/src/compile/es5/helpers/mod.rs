//! The functions that lowered code calls at run time. Each file here declares one, as `helper`.

use std::collections::BTreeMap;

use swc_core::common::DUMMY_SP;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;

use super::prologue::after_generated;
use crate::ast::builders::ident;

/// The helpers that a file calls, each with its name there.
pub(super) type Called = BTreeMap<Helper, Atom>;

/// Adds `import { __read } from "tslib";`.
pub(super) fn import(module: &mut Module, called: &Called) {
    let specifier = |(helper, name): (&Helper, &Atom)| {
        ImportSpecifier::Named(ImportNamedSpecifier {
            span: DUMMY_SP,
            local: ident(name.clone()),
            imported: (name != helper.name()).then(|| ident(helper.name()).into()),
            is_type_only: false,
        })
    };
    let in_tslib = called.iter().filter(|(helper, _)| helper.is_in_tslib());
    let import = ImportDecl {
        specifiers: in_tslib.map(specifier).collect(),
        src: Box::new("tslib".into()),
        ..ImportDecl::dummy()
    };
    if !import.specifiers.is_empty() {
        let top = after_generated(&module.body);
        module.body.insert(top, import.into());
    }
}

/// `var __read = (this && this.__read) || function …`. In a script, the first file to load wins.
pub(super) fn declarations(called: &Called, from_tslib: bool) -> String {
    let declaration = |(helper, name): (&Helper, &Atom)| match helper.is_in_tslib() {
        true if from_tslib => String::new(),
        true => format!("var {name} = (this && this.{name}) || {}", helper.code()),
        false => format!("var {name} = {}", helper.code()),
    };
    called.iter().map(declaration).collect()
}

/// A function that lowered code calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Helper {
    /// Links a class to its base.
    Extends,
    /// Copies values from an iterable to an array.
    Read,
    /// Gives a class the name of its variable.
    SetFunctionName,
    /// Joins two arrays.
    SpreadArray,
    /// Reads or writes `super.x` with the right `this`.
    SuperProperty,
}

impl Helper {
    /// Its usual name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Extends => "__extends",
            Self::Read => "__read",
            Self::SetFunctionName => "__setFunctionName",
            Self::SpreadArray => "__spreadArray",
            Self::SuperProperty => "_superProperty",
        }
    }

    /// Whether tslib has a function of this name and signature.
    pub fn is_in_tslib(self) -> bool {
        self != Self::SuperProperty
    }

    /// The function as an ES5 expression, which ends in `;` and a line break.
    fn code(self) -> &'static str {
        let file = match self {
            Self::Extends => include_str!("extends.js"),
            Self::Read => include_str!("read.js"),
            Self::SetFunctionName => include_str!("set_function_name.js"),
            Self::SpreadArray => include_str!("spread_array.js"),
            Self::SuperProperty => include_str!("super_property.js"),
        };
        file.split_once("var helper = ")
            .map_or(file, |(_, code)| code)
    }
}
