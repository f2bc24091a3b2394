//! A variable that outgrows its block gets one `let` where all its uses see it.
//!
//! ```js
//!                                    let text;
//! if (one) { var text = "a"; }   →   if (one) { text = "a"; }
//! else { var text = "b"; }           else { text = "b"; }
//! ```
//!
//! That `let` stands outside all loops, so it is one variable for the whole call, as the `var` was.

use std::iter;

use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::VarDeclKind;

use super::declarations::Position;
use super::{Judge, Name, Role};
use crate::reason::Reason;
use crate::semantic::facts::Access;

impl Judge<'_> {
    /// Gives a new verdict on the declarators `names` of one variable, if they stay for their place.
    pub(super) fn lift(&mut self, names: &[Name<'_>]) -> Option<()> {
        let (analysis, found) = (self.analysis, self.found);
        let reason = self.kinds[names[0].declarator].err()?.reason;
        let is_for_place = matches!(
            reason,
            Reason::OutsideBlock | Reason::Redeclared | Reason::Placement
        ) || names
            .iter()
            .any(|it| found.declarators[it.declarator].is_new);
        // A `let` without a type or a value is an error to the checker, once a closure uses it.
        if !is_for_place || analysis.is_checked() {
            return None;
        }
        let variable = self
            .check_binding(names)
            .ok()
            .filter(|&it| !analysis.facts[it].is_exposed)?;
        let (first, function) = (
            &found.declarators[names[0].declarator],
            names[0].reference.function,
        );
        let mentions = || analysis.facts.references_to(variable);
        let all = mentions().map(|it| it.span).reduce(Span::to)?;
        let around = iter::successors(first.holder, |&it| found.listed[it].outer);
        let home = around
            .map(|it| found.listed[it])
            .find(|it| it.list.contains(all) && !it.is_in_loop)?;

        // The first declarator can go on declaring, if it stands in that list.
        let keeps_first = first.position == Position::List && first.block == home.list;
        let is_set = if keeps_first {
            first.end
        } else {
            home.statement.lo
        };
        let declarators = || {
            names
                .iter()
                .map(|it| (it.declarator, &found.declarators[it.declarator]))
                .filter(|(_, it)| !it.is_new)
        };
        let may_assign = declarators()
            .skip(usize::from(keeps_first))
            .all(|(_, it)| it.may_be_assignment);
        let mut uses = mentions().filter(|it| it.access != Access::Declare);
        // Once it is declared only once, a second run would make a parameter of it.
        let may_be_parameter = keeps_first
            && analysis.facts[analysis.facts[function].owner]
                .arguments
                .iter()
                .any(|&it| first.span.contains(it));
        let is_safe = may_assign
            && !may_be_parameter
            && !first.is_shared
            && names[0].reference.name != "async"
            && !analysis
                .ignored
                .directives
                .touch(home.statement.with_hi(home.statement.lo + BytePos(1)))
            && uses.all(|it| {
                self.early.check(analysis, it, function, is_set).is_ok() && !found.is_mocked(it)
            });
        for (place, (index, _)) in declarators().enumerate().filter(|_| is_safe) {
            self.kinds[index] = Ok(VarDeclKind::Let);
            self.roles[index] = match place {
                0 if keeps_first => Role::Declares,
                0 => Role::Assigns(Some(home.statement)),
                _ => Role::Assigns(None),
            };
        }
        Some(())
    }
}
