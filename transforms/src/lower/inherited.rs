//! What a piece of code inherits from the function around it: looks into arrows, not functions.
//!
//! This answers for one arrow or signature, on demand. `semantic` records the same for every
//! function of a file, at the cost of a walk that `downlevel` and `compile` have no other use for.

use swc_core::common::Span;
use swc_core::ecma::ast::{
    AutoAccessor, BindingIdent, CallExpr, ClassProp, Constructor, FnDecl, Function, Ident,
    MetaPropExpr, MetaPropKind, PrivateProp, StaticBlock, Super, ThisExpr,
};
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::ast::queries::{is_direct_eval, skip_types};
use crate::reason::Obstacle;
use crate::semantic::ignored::Ignored;

/// The first use of each kind.
#[derive(Default)]
pub(super) struct Inherited {
    pub this: Option<Span>,
    pub arguments: Option<Span>,
    pub rebound_arguments: Option<Span>,
    pub new_target: Option<Span>,
    pub super_: Option<Span>,
    pub eval: Option<Span>,
    /// A use that an ignore comment forbids us to rename.
    pub protected: Option<Obstacle>,
}

impl Inherited {
    pub fn by<'a>(node: &impl VisitWith<Finder<'a>>, ignored: &'a Ignored) -> Self {
        let found = Self::default();
        let mut finder = Finder { found, ignored };
        node.visit_with(&mut finder);
        finder.found
    }
}

pub(super) struct Finder<'a> {
    found: Inherited,
    ignored: &'a Ignored,
}

impl Finder<'_> {
    fn note(&mut self, span: Span, slot: fn(&mut Inherited) -> &mut Option<Span>) {
        slot(&mut self.found).get_or_insert(span);
        self.found.protected = self.found.protected.or(self.ignored.check(span).err());
    }
}

impl Visit for Finder<'_> {
    skip_types!(Visit);

    fn visit_this_expr(&mut self, this: &ThisExpr) {
        self.note(this.span, |found| &mut found.this);
    }

    fn visit_ident(&mut self, name: &Ident) {
        match &*name.sym {
            // `<this.Row />`
            "this" => self.note(name.span, |found| &mut found.this),
            "arguments" => self.note(name.span, |found| &mut found.arguments),
            _ => {}
        }
    }

    fn visit_binding_ident(&mut self, binding: &BindingIdent) {
        if binding.sym == "arguments" {
            self.note(binding.span, |found| &mut found.rebound_arguments);
        }
        self.visit_ident(&binding.id);
    }

    fn visit_fn_decl(&mut self, declaration: &FnDecl) {
        self.visit_binding_ident(&declaration.ident.clone().into());
    }

    fn visit_meta_prop_expr(&mut self, meta: &MetaPropExpr) {
        if meta.kind == MetaPropKind::NewTarget {
            self.note(meta.span, |found| &mut found.new_target);
        }
    }

    fn visit_super(&mut self, keyword: &Super) {
        self.found.super_.get_or_insert(keyword.span);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        if is_direct_eval(call) {
            self.found.eval.get_or_insert(call.span);
        }
        call.visit_children_with(self);
    }

    fn visit_function(&mut self, function: &Function) {
        function.decorators.visit_with(self);
    }

    fn visit_constructor(&mut self, _: &Constructor) {}

    fn visit_static_block(&mut self, _: &StaticBlock) {}

    fn visit_class_prop(&mut self, field: &ClassProp) {
        field.decorators.visit_with(self);
        field.key.visit_with(self);
    }

    fn visit_private_prop(&mut self, field: &PrivateProp) {
        field.decorators.visit_with(self);
    }

    fn visit_auto_accessor(&mut self, field: &AutoAccessor) {
        field.decorators.visit_with(self);
        field.key.visit_with(self);
    }
}
