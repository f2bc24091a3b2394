//! `arrows`: an arrow becomes a function.
//!
//! ```js
//! function f() { return () => this.x; }
//! // becomes
//! function f() { var _this = this; return function () { return _this.x; }; }
//! ```
//!
//! Unlike tsc, this captures `arguments` too. The class stays here, so an arrow in a field has no
//! constructor to hold `_this`, and gets `.bind(this)`. That would lose its types, so in typed code
//! it becomes `(function (_this) { return function () {…}; })(this)`.

use std::mem;

use swc_core::common::{BytePos, DUMMY_SP, Span};
use swc_core::ecma::ast::{
    ArrowExpr, AutoAccessor, Class, ClassProp, Constructor, Expr, FnExpr, Function, Ident,
    JSXElementName, JSXObject, MetaPropKind, Module, ParamOrTsParamProp, Pass, PrivateProp, Prop,
    Script, StaticBlock,
};
use swc_core::ecma::visit::{VisitMut, VisitMutWith, visit_mut_pass};

use super::captures::{Captures, Host};
use super::context::Context;
use super::early_arrows;
use super::inherited::Inherited;
use super::signature::Signature;
use crate::ast::builders::{
    self, bound_to_this, call, function_body, ident, parens, returning, this,
};
use crate::ast::queries::skip_types;
use crate::log::EditKind;
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::reshape::{arrow_to_function, expand_shorthand};

pub(super) fn arrows<'a>(context: &'a mut Context<'_>) -> impl Pass + 'a {
    visit_mut_pass(Arrows {
        context,
        owner: Owner::new(Host::Program),
        in_derived_class: false,
        fields_run_until: None,
    })
}

struct Arrows<'a, 'b> {
    context: &'a mut Context<'b>,
    owner: Owner,
    in_derived_class: bool,
    /// In this class's constructor, `_this` would be unset for an arrow that starts before here.
    fields_run_until: Option<BytePos>,
}

/// The code whose `this` is in force.
struct Owner {
    host: Host,
    captures: Captures,
    /// False in a field, and in parameters that stay: they cannot see a variable of the body.
    can_capture: bool,
    /// We are inside an arrow that becomes a function.
    in_arrow: bool,
    rebound_arguments: Option<Span>,
}

impl Owner {
    fn new(host: Host) -> Self {
        Self {
            host,
            captures: Captures::default(),
            can_capture: true,
            in_arrow: false,
            rebound_arguments: None,
        }
    }
}

/// How a former arrow gets its `this`.
enum Link {
    Capture,
    Bind,
    /// As the parameter of a function that is called on the spot, whose type a checker infers.
    Parameter,
}

impl Arrows<'_, '_> {
    fn lower(&mut self, arrow: &mut ArrowExpr) -> Option<Expr> {
        let link = match self.link(arrow) {
            Ok(link) => link,
            Err(obstacle) => {
                self.context
                    .log
                    .skip(PassName::Arrows, arrow.span, obstacle);
                arrow.visit_mut_children_with(self);
                return None;
            }
        };
        self.context.log.change(PassName::Arrows, arrow.span);
        if !matches!(link, Link::Bind) {
            let was_in_arrow = mem::replace(&mut self.owner.in_arrow, true);
            let captured_this = self.owner.captures.this;
            arrow.visit_mut_children_with(self);
            self.owner.in_arrow = was_in_arrow;
            if let Link::Parameter = link {
                self.owner.captures.this = captured_this;
            }
        }
        let mut function = FnExpr::from(arrow_to_function(arrow, self.context.log));
        Some(match link {
            Link::Capture => function.into(),
            Link::Bind => {
                self.visit_mut_function(&mut function.function);
                bound_to_this(function.into())
            }
            Link::Parameter => {
                let params = vec![ident(self.context.names.this.clone())];
                let body = function_body(DUMMY_SP, vec![returning(DUMMY_SP, function)]);
                let maker = Expr::from(builders::function(DUMMY_SP, params, body));
                call(parens(DUMMY_SP, maker), [this()])
            }
        })
    }

    fn link(&self, arrow: &ArrowExpr) -> Result<Link, Obstacle> {
        let (owner, context) = (&self.owner, &*self.context);
        context.ignored.check(arrow.span)?;
        // The check of an outer arrow covers those inside it.
        if owner.in_arrow || (context.leaves_nothing && owner.can_capture) {
            return Ok(Link::Capture);
        }
        let uses = Inherited::by(arrow, &context.ignored);
        uses.protected.map_or(Ok(()), Err)?;
        Reason::Super.rule_out(uses.super_)?;
        Reason::Eval.rule_out(uses.eval)?;
        if uses.arguments.is_some() {
            Reason::ArgumentsRebound
                .rule_out(uses.rebound_arguments.or(owner.rebound_arguments))?;
        }
        if owner.host == Host::Program || !owner.can_capture {
            Reason::NowhereToCapture.rule_out(uses.arguments.or(uses.new_target))?;
        }
        if owner.host == Host::DerivedConstructor && Some(arrow.span.lo) < self.fields_run_until {
            Reason::BeforeSuper.rule_out(uses.this)?;
        }
        if owner.can_capture || uses.this.is_none() {
            return Ok(Link::Capture);
        }
        Reason::BeforeSuper
            .rule_out(uses.this.filter(|_| owner.host == Host::DerivedConstructor))?;
        Ok(match context.source.typed {
            true => Link::Parameter,
            false => Link::Bind,
        })
    }

    /// Runs `visit` under a `this` of its own, and says what its arrows need.
    fn owned(&mut self, host: Host, span: Span, visit: impl FnOnce(&mut Self)) -> Captures {
        let outer = mem::replace(&mut self.owner, Owner::new(host));
        visit(self);
        let captures = mem::replace(&mut self.owner, outer).captures;
        if captures.this.is_some() || captures.arguments || captures.new_target {
            self.context.log.edit(span, EditKind::Extended);
        }
        captures
    }

    fn visit_signature(&mut self, mut signature: Signature<'_>, host: Host) {
        let lowers_defaults = self.context.passes.contains(PassName::DefaultParams);
        let can_capture = signature.check(self.context).is_ok() && lowers_defaults;
        let rebound_arguments = signature.rebound_arguments(self.context);
        let captures = self.owned(host, signature.span, |this| {
            this.owner.rebound_arguments = rebound_arguments;
            this.owner.can_capture = can_capture;
            for param in &mut signature.params {
                // Without `rest-params`, a rest pattern stays where it is.
                let stays = param.is_rest() && !this.context.passes.contains(PassName::RestParams);
                this.owner.can_capture &= !stays;
                param.visit_mut_with(this);
            }
            this.owner.can_capture = true;
            signature.body.visit_mut_with(this);
        });
        captures.declare(signature.body, host, self.context);
    }

    fn visit_field_value(&mut self, span: Span, value: &mut Option<Box<Expr>>) {
        self.owned(Host::Function, span, |this| {
            this.owner.can_capture = false;
            value.visit_mut_with(this);
        });
    }

    /// The variable that stands for `word` here, if it is one that arrows inherit.
    fn captured(&mut self, word: &str, span: Span) -> Option<Ident> {
        if !self.owner.in_arrow {
            return None;
        }
        let (captures, names) = (&mut self.owner.captures, &self.context.names);
        let name = match word {
            "this" => {
                captures.this = Some(captures.this.map_or(span, |first| first.min(span)));
                &names.this
            }
            "arguments" => {
                captures.arguments = true;
                &names.arguments
            }
            "new.target" => {
                captures.new_target = true;
                &names.new_target
            }
            _ => return None,
        };
        self.context.log.edit(span, EditKind::Replaced);
        Some(Ident::new_no_ctxt(name.clone(), span))
    }
}

impl VisitMut for Arrows<'_, '_> {
    skip_types!(VisitMut);

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        let replacement = match expr {
            Expr::Arrow(arrow) => self.lower(arrow),
            Expr::This(this) => self.captured("this", this.span).map(Expr::from),
            Expr::Ident(name) => self.captured(&name.sym, name.span).map(Expr::from),
            Expr::MetaProp(meta) if meta.kind == MetaPropKind::NewTarget => {
                self.captured("new.target", meta.span).map(Expr::from)
            }
            _ => return expr.visit_mut_children_with(self),
        };
        if let Some(replacement) = replacement {
            *expr = replacement;
        }
    }

    fn visit_mut_prop(&mut self, prop: &mut Prop) {
        if let Prop::Shorthand(key) = prop
            && let Some(value) = self.captured(&key.sym, key.span)
        {
            *prop = expand_shorthand(key, value.into(), self.context.log);
        } else {
            prop.visit_mut_children_with(self);
        }
    }

    fn visit_mut_jsx_element_name(&mut self, tag: &mut JSXElementName) {
        if let JSXElementName::Ident(name) = tag
            && name.sym == "this"
            && let Some(captured) = self.captured("this", name.span)
        {
            *name = captured;
        } else {
            tag.visit_mut_children_with(self);
        }
    }

    fn visit_mut_jsx_object(&mut self, object: &mut JSXObject) {
        if let JSXObject::Ident(name) = object
            && let Some(captured) = self.captured(&name.sym, name.span)
        {
            *name = captured;
        } else {
            object.visit_mut_children_with(self);
        }
    }

    fn visit_mut_function(&mut self, function: &mut Function) {
        function.decorators.visit_mut_with(self);
        for param in &mut function.params {
            param.decorators.visit_mut_with(self);
        }
        if let Some(signature) = Signature::of_function(function) {
            self.visit_signature(signature, Host::Function);
        }
    }

    fn visit_mut_constructor(&mut self, constructor: &mut Constructor) {
        let host = match self.in_derived_class {
            true => Host::DerivedConstructor,
            false => Host::Function,
        };
        for param in &mut constructor.params {
            match param {
                ParamOrTsParamProp::Param(param) => param.decorators.visit_mut_with(self),
                ParamOrTsParamProp::TsParamProp(property) => {
                    property.decorators.visit_mut_with(self);
                    self.owned(host, property.span, |this| {
                        this.owner.can_capture = false;
                        property.param.visit_mut_with(this);
                    });
                }
            }
        }
        if let Some(signature) = Signature::of_constructor(constructor) {
            self.visit_signature(signature, host);
        }
    }

    fn visit_mut_class(&mut self, class: &mut Class) {
        let outer = (self.in_derived_class, self.fields_run_until);
        self.in_derived_class = class.super_class.is_some();
        if self.in_derived_class && !self.context.leaves_nothing {
            self.fields_run_until = early_arrows::prepare(class, self.context);
        }
        class.visit_mut_children_with(self);
        (self.in_derived_class, self.fields_run_until) = outer;
    }

    fn visit_mut_class_prop(&mut self, field: &mut ClassProp) {
        field.decorators.visit_mut_with(self);
        field.key.visit_mut_with(self);
        self.visit_field_value(field.span, &mut field.value);
    }

    fn visit_mut_private_prop(&mut self, field: &mut PrivateProp) {
        field.decorators.visit_mut_with(self);
        self.visit_field_value(field.span, &mut field.value);
    }

    fn visit_mut_auto_accessor(&mut self, field: &mut AutoAccessor) {
        field.decorators.visit_mut_with(self);
        field.key.visit_mut_with(self);
        self.visit_field_value(field.span, &mut field.value);
    }

    fn visit_mut_static_block(&mut self, block: &mut StaticBlock) {
        let body = &mut block.body;
        self.owned(Host::Function, body.span, |this| body.visit_mut_with(this))
            .declare(&mut body.stmts, Host::Function, self.context);
    }

    fn visit_mut_script(&mut self, script: &mut Script) {
        let body = &mut script.body;
        self.owned(Host::Program, script.span, |this| body.visit_mut_with(this))
            .declare(body, Host::Program, self.context);
    }

    fn visit_mut_module(&mut self, module: &mut Module) {
        let body = &mut module.body;
        self.owned(Host::Program, module.span, |this| body.visit_mut_with(this))
            .declare(body, Host::Program, self.context);
    }
}
