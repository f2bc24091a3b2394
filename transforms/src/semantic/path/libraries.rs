//! Values whose path shows that they are a library's, with methods named like an array's.

use super::{Path, Root, Step};
use crate::known::names::{Names, library_of_package};

/// The methods that give something other than the selection.
const LEAVE_SELECTION: Names = Names("data get grep makeArray nodes split toArray val");

impl Path {
    /// A selection of jQuery, Cheerio or D3: `$(…).find(…)`, `this.$items`, `d3.selectAll(…)`.
    pub fn is_selection(&self) -> bool {
        let is_library = |name: &str| {
            name.starts_with('$')
                || matches!(
                    name,
                    "Zepto" | "cheerio" | "d3" | "jQuery" | "jquery" | "zepto"
                )
        };
        let mut rest = &self.steps[..];
        loop {
            rest = match rest {
                [.., Step::Name(name), Step::Call] if LEAVE_SELECTION.contains(name) => {
                    return false;
                }
                [.., Step::Name(name), Step::Call] if matches!(&**name, "$" | "jQuery") => {
                    return true;
                }
                [Step::Name(name), Step::Call]
                    if name == "element" && self.root_name() == "angular" =>
                {
                    return true;
                }
                [before @ .., Step::Name(_), Step::Call] | [before @ .., Step::Call] => before,
                [.., Step::Name(name)] => return is_library(name),
                [] => return is_library(self.root_name()),
                _ => return false,
            };
        }
    }

    /// A wrapper of lodash or Underscore that has not been unwrapped: `_(a).uniq()`, `_.chain(a)`.
    pub fn is_lodash_chain(&self) -> bool {
        let is_lodash = match &self.root {
            Root::Module(package) => library_of_package(package) == Some("_"),
            _ => matches!(self.root_name(), "_" | "lodash"),
        };
        let last = |name| {
            self.steps
                .iter()
                .rposition(|it| matches!(it, Step::Name(it) if it == name))
        };
        let start =
            last("chain").or((is_lodash && self.steps.first() == Some(&Step::Call)).then_some(0));
        start > last("value") && self.steps.last() == Some(&Step::Call)
    }
}
