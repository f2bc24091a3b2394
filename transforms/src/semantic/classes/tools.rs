//! What linters and the type checker would see otherwise in a class.

use swc_core::common::{BytePos, Span};

use super::conversion::{Conversion, Design};
use super::syntax::Ranges;
use crate::class_edits::NewClass;
use crate::reason::{Obstacle, Reason};

impl Design<'_> {
    /// Fails unless each directive goes on covering the same code.
    ///
    /// ```js
    /// // eslint-disable-next-line no-unused-vars
    /// function Link(host, spare) { // This line would become two.
    /// ```
    pub fn check_directives(
        &self,
        class: &NewClass,
        conversion: &Conversion,
    ) -> Result<(), Obstacle> {
        let directives = &self.judge.analysis.ignored.directives;
        directives.check(class.home.span.with_hi(class.constructor.lo + BytePos(1)))?;
        conversion
            .removed
            .iter()
            .try_for_each(|&it| directives.check(it))?;

        let functions = class.members.iter().map(|it| it.function);
        let data = class.absorbed.iter().flat_map(|it| &it.data);
        let mut copies = Vec::from_iter(functions.chain(data.map(|it| it.value)));
        copies.sort();
        let copies_in = |span: Span| {
            let rest = &copies[copies.partition_point(|it| it.hi <= span.lo)..];
            rest.partition_point(|it| it.lo < span.hi)
        };
        // A member takes its comments along, but only one member can.
        for statement in class.absorbed.iter().map(|it| it.statement.span) {
            for directive in directives.touching(statement) {
                let is_at_head = directive.line.lo <= statement.lo;
                let follows =
                    copies_in(directive.line) == 1 && (!is_at_head || copies_in(statement) == 1);
                Reason::Directive.rule_out((!follows).then_some(directive.word))?;
            }
        }

        // Code must not pass an `eslint-disable` or its `eslint-enable`.
        let others = class
            .absorbed
            .iter()
            .map(|it| &it.statement)
            .chain(&class.below);
        let whole = others
            .chain(&class.moves_before)
            .fold(class.home.span, |all, it| all.to(it.span));
        let block = &self.draft.block;
        let count = block.index_at(whole.hi) - block.index_at(whole.lo);
        let keeps_order = whole.lo == class.home.span.lo
            && count == class.absorbed.len() + 1
            && class
                .absorbed
                .iter()
                .all(|it| it.data.is_empty() && it.part.is_none());
        let statements: Ranges<()> = copies.iter().copied().chain([class.constructor]).collect();
        let mut edges = directives.edges_in(whole).filter(|&it| !statements.has(it));
        Reason::Directive.rule_out(edges.next().filter(|_| !keeps_order))
    }

    /// Fails where tsc would now compare a method with the one that it overrides.
    ///
    /// ```js
    /// Shape.prototype.area = function () { return 0; };
    /// Blob.prototype.area = function () { return "large"; }; // An error after `extends Shape`.
    /// ```
    pub fn check_overrides(&self) -> Result<(), Obstacle> {
        if !self.extends() || !self.judge.analysis.is_checked() {
            return Ok(());
        }
        let inherited = self.judge.ancestors(self.draft).flat_map(|it| it.members());
        let inherited =
            rustc_hash::FxHashSet::from_iter(inherited.map(|it| (it.new.is_static, &it.name)));
        let mut own = self.selection.members();
        let overriding = own.find(|it| inherited.contains(&(it.new.is_static, &it.name)));
        Reason::TypeWouldChange.rule_out(overriding.map(|it| it.new.function))
    }
}
