//! Takes a class out of the function, called at once, in which a compiler put it.

use swc_core::common::Spanned;
use swc_core::ecma::ast::Expr;

use super::conversion::{Conversion, Design};
use super::draft::Wrapper;
use super::parts::Other;
use super::placement::may_declare;
use super::syntax::{Ranges, gaps, plain_call};
use crate::class_edits::{Absorbed, NewClass, Substitution};
use crate::semantic::path::Root;
use crate::semantic::{Access, BindingId, Reference};

impl Design<'_> {
    /// Puts the class in place of the function around it, if nothing else needs that.
    pub fn unwrap(
        &self,
        wrapper: &Wrapper,
        class: &mut NewClass,
        conversion: &mut Conversion,
    ) -> Option<()> {
        let (draft, analysis, names) = (self.draft, self.judge.analysis, self.judge.names);
        let (statements, last) = (&draft.block.statements, draft.block.statements.len() - 1);
        let returns_class = draft
            .groups
            .iter()
            .any(|it| it.0 == last && it.1.returns_class);
        let is_whole = |it: &Absorbed| {
            it.data.is_empty()
                && (it.part.is_none() || (returns_class && it.statement == statements[last]))
        };
        let below = draft
            .others
            .iter()
            .filter(|it| matches!(it.1, Other::Data { .. }));
        let below: Vec<_> = below.map(|it| statements[it.0]).collect();
        let known = class.absorbed.len()
            + below.len()
            + wrapper.trimmings.len()
            + usize::from(!returns_class)
            + 1;
        let (outer_name, outer) = wrapper.holders.variables().next().unzip();
        let is_same_name = outer_name == class.name.as_ref();
        let names_it_below = is_same_name
            && wrapper.holders.is_alone
            && wrapper
                .trimmings
                .iter()
                .all(|&it| it != 0 || !draft.block.is_strict)
            && wrapper
                .holders
                .paths
                .first()
                .is_some_and(|it| it.steps.is_empty() && names.is_steady(it));
        // A directive on one of the lines that go would come to cover something else.
        let mut edges = gaps(wrapper.value, [draft.block.span()])
            .into_iter()
            .chain([statements[last].span.shrink_to_lo()]);
        if known != statements.len()
            || edges.any(|it| analysis.ignored.directives.touch(it))
            || !class.absorbed.iter().all(is_whole)
            || !(below.is_empty() || names_it_below)
            || !draft.home.is_hoisted
        {
            return None;
        }

        let trimmings = wrapper.trimmings.iter().map(|&it| statements[it].span);
        let head = gaps(wrapper.value, [draft.block.span()]);
        let withdrawn: Vec<_> = trimmings
            .clone()
            .chain(head)
            .chain(
                [statements[last].span]
                    .into_iter()
                    .filter(|_| !returns_class),
            )
            .collect();
        let gone: Ranges<()> = conversion
            .withdrawn
            .iter()
            .chain(&withdrawn)
            .copied()
            .collect();
        let declared = trimmings.flat_map(|it| analysis.facts.references_in(it).first());
        if declared
            .filter_map(|it| it.binding)
            .any(|it| analysis.facts.uses_of(it).any(|it| !gone.has(it.span)))
        {
            return None;
        }
        let substitutions = match &wrapper.parent {
            Some((parameter, argument)) => {
                self.parent_in_place_of(*parameter, argument, wrapper, &gone)?
            }
            None => Vec::new(),
        };
        let declaration = may_declare(self.judge, &wrapper.block, wrapper.index, &wrapper.holders)
            .filter(|it| is_same_name && Some(it.1) == outer);
        let parent = draft.outer_parent(names).map(|it| Box::new(it.clone()));
        // In the class's head, its own name is not set yet.
        let mentioned = parent
            .iter()
            .flat_map(|it| analysis.facts.references_in(it.span()));
        if mentioned
            .into_iter()
            .any(|it| Some(&it.name) == class.name.as_ref())
        {
            return None;
        }

        let inside = |it: &Substitution| {
            returns_class
                && statements[last].span.contains(it.span)
                && class
                    .absorbed
                    .iter()
                    .any(|absorbed| absorbed.part == Some(it.span))
        };
        conversion.edits.substitutions.retain(|it| !inside(it));
        conversion.withdrawn.extend(
            withdrawn
                .into_iter()
                .chain(substitutions.iter().map(|it| it.span)),
        );
        conversion.edits.substitutions.extend(substitutions);
        class.home = wrapper.block.statements[wrapper.index];
        class.replaced = declaration.map_or(wrapper.value, |it| it.0);
        class.is_declaration = declaration.is_some();
        class.assignments = declaration.and(wrapper.holders.assignments);
        (
            class.parent,
            class.moves_before,
            class.absorbed,
            class.below,
        ) = (parent, None, Vec::new(), below);
        Some(())
    }

    /// Has what is left of `_super` name the parent, if that means the same everywhere.
    ///
    /// ```js
    /// var Child = (function (_super) { … })(Parent);
    /// Parent = Other; // `_super` is still the old one.
    /// ```
    fn parent_in_place_of(
        &self,
        parameter: BindingId,
        argument: &Expr,
        wrapper: &Wrapper,
        gone: &Ranges<()>,
    ) -> Option<Vec<Substitution>> {
        let (names, facts) = (self.judge.names, self.judge.analysis.facts);
        let is_parent = self
            .draft
            .link
            .as_ref()
            .is_some_and(|it| names.variable(&it.parent) == Some(parameter));
        let is_simple = names.written(argument).is_some()
            || plain_call(argument).is_some_and(|(callee, rest)| {
                rest.into_iter()
                    .chain([callee])
                    .all(|it| it.is_lit() || names.written(it).is_some())
            });
        if !is_parent || !is_simple || !facts[parameter].is_constant {
            return None;
        }
        let left: Vec<_> = facts
            .uses_of(parameter)
            .filter(|it| !gone.has(it.span))
            .collect();
        if left.is_empty() {
            return Some(Vec::new());
        }
        let path = names
            .written(argument)
            .filter(|it| names.is_steady(it) && !matches!(it.root, Root::Module(_)))?;
        let mut inside = facts.references_in(wrapper.value).iter();
        let is_shadowed =
            inside.any(|it| it.access == Access::Declare && it.name == *path.root_name());
        // In `{ _super }` the name is a key too.
        let is_member_base =
            |it: &&Reference| names.source.text_from(it.span.hi).starts_with(['.', '[']);
        let substitution = |it: &&Reference| Substitution {
            span: it.span,
            with: Box::new(argument.clone()),
        };
        (!is_shadowed && left.iter().all(is_member_base))
            .then(|| left.iter().map(substitution).collect())
    }
}
