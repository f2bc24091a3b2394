//! What a module exports, and from where in its top level other code can get at that.
//!
//! A module's exports are out of reach while it loads, unless it reads them itself or loads a file
//! that loads it in turn. Packages are assumed not to, unless `proven_only` is set.

use rustc_hash::FxHashSet;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;

use crate::ast::queries::loaded_by;
use crate::ast::queries::{bare, object_of};
use crate::semantic::Analysis;
use crate::semantic::facts::{FunctionId, Reference};
use crate::semantic::timing::Timing;

#[derive(Default)]
pub(super) struct Exports {
    /// Where the names and functions start that are exported, and the `module` or `exports` in
    /// front of them.
    exported: FxHashSet<BytePos>,
    /// An `import` that may lead back to this module.
    pub cyclic_import: Option<Span>,
    /// Where a module's first statement starts.
    pub start: BytePos,
    /// The exports are an object that the file also has under another name.
    is_aliased: bool,
}

impl Exports {
    pub fn of(analysis: &Analysis<'_>) -> Self {
        let mut exports = Self::default();
        match analysis.program {
            Program::Module(module) => {
                exports.start = module.body.first().map_or(BytePos(0), Spanned::span_lo);
                let declarations = module.body.iter().filter_map(ModuleItem::as_module_decl);
                declarations.for_each(|it| exports.declaration(analysis, it));
            }
            Program::Script(script) if analysis.source.private_top_level => {
                for statement in script.body.iter().filter_map(Stmt::as_expr) {
                    exports.assignment(analysis, &statement.expr);
                }
            }
            Program::Script(_) => {}
        }
        exports
    }

    pub fn is_exported(&self, node: Span) -> bool {
        self.exported.contains(&node.lo)
    }

    /// The first place in the top level from which code may get at the exports.
    pub fn private_until(&self, analysis: &Analysis<'_>, timing: &Timing) -> BytePos {
        let (facts, top) = (analysis.facts, FunctionId::default());
        let is_shared = analysis.program.is_script() && !analysis.source.private_top_level;
        if is_shared || self.cyclic_import.is_some() {
            return BytePos(0);
        }
        let is_way_in = |it: &&Reference| match &*it.name {
            "module" | "exports" => !self.is_exported(it.span),
            "require" => required_name(analysis, it).is_none_or(|it| analysis.may_cycle(it)),
            _ => false,
        };
        let ways_in = facts.references.iter().filter(is_way_in);
        // At the top of CommonJS, `this` is the exports, and `arguments` holds them.
        let others = (facts[top].this.iter()).chain(facts[top].arguments.first());
        (ways_in.map(|it| timing.runs_from(facts, it, top)))
            .chain(others.map(|_| BytePos(0)))
            .min()
            .unwrap_or(BytePos(u32::MAX))
    }

    fn declaration(&mut self, analysis: &Analysis<'_>, declaration: &ModuleDecl) {
        if let Some(name) = loaded_by(declaration)
            && (name.value.as_str()).is_none_or(|it| analysis.may_cycle(it))
        {
            self.cyclic_import.get_or_insert(name.span);
        }
        match declaration {
            ModuleDecl::ExportDefaultExpr(it) => self.value(&it.expr),
            ModuleDecl::ExportDefaultDecl(ExportDefaultDecl {
                decl: DefaultDecl::Fn(it),
                ..
            }) => {
                let facts = analysis.facts;
                let variable = it.ident.as_ref().and_then(|it| facts.binding_at(it.span));
                if variable.is_none_or(|it| facts.uses_of(it).next().is_none()) {
                    self.exported.insert(it.function.span.lo);
                }
            }
            _ => {}
        }
    }

    /// `module.exports = value`, `exports.name = value`, or a chain of them.
    fn assignment(&mut self, analysis: &Analysis<'_>, mut expr: &Expr) {
        let mut is_whole = false;
        while let Expr::Assign(assignment) = expr {
            let root = match assignment.left.as_simple() {
                Some(SimpleAssignTarget::Ident(it)) => {
                    Some(&it.id).filter(|it| it.sym == "exports")
                }
                Some(SimpleAssignTarget::Member(it)) => {
                    let object = object_of(&it.obj, "exports").unwrap_or(&it.obj);
                    (object.as_ident()).filter(|it| it.sym == "module" || it.sym == "exports")
                }
                _ => None,
            };
            let root = root.filter(|it| analysis.facts.binding_at(it.span).is_none());
            let Some(root) = root.filter(|_| assignment.op == op!("=") && !self.is_aliased) else {
                return;
            };
            let member = assignment.left.as_simple().and_then(|it| it.as_member());
            is_whole |= member.is_none_or(|it| it.obj.is_ident_ref_to("module"));
            self.exported.insert(root.span.lo);
            expr = &assignment.right;
            self.value(expr);
        }
        self.is_aliased |= is_whole && !matches!(bare(expr), Expr::Object(_) | Expr::Fn(_));
    }

    fn value(&mut self, value: &Expr) {
        let span = match bare(value) {
            Expr::Ident(it) if it.sym != "module" && it.sym != "exports" => it.span,
            Expr::Fn(it) => it.function.span,
            Expr::Arrow(it) => it.span,
            Expr::Object(object) => {
                for property in object.props.iter().filter_map(PropOrSpread::as_prop) {
                    match &**property {
                        Prop::KeyValue(it) => self.value(&it.value),
                        Prop::Shorthand(it) => self.value(&it.clone().into()),
                        Prop::Method(it) => _ = self.exported.insert(it.function.span.lo),
                        _ => {}
                    }
                }
                return;
            }
            _ => return,
        };
        self.exported.insert(span.lo);
    }
}

/// The `name` of `require("name")`, given its `require`.
fn required_name<'a>(analysis: &Analysis<'a>, require: &Reference) -> Option<&'a str> {
    let call = analysis
        .source
        .text_from(require.span.hi)
        .strip_prefix('(')?;
    let (name, rest) = (call.trim_start().strip_prefix(['"', '\''])?).split_once(['"', '\''])?;
    (rest.trim_start().starts_with(')') && !name.contains('\\')).then_some(name)
}
