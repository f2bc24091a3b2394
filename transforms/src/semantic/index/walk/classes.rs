//! Classes, their members and decorators.

use std::borrow::Cow;

use swc_core::common::Spanned;
use swc_core::ecma::ast::{Key as MemberKey, *};
use swc_core::ecma::visit::VisitWith;

use super::Walker;
use super::functions::{Frame, Head};
use crate::known::Kind;
use crate::semantic::index::{Call, Form, FunctionSite, Property, Role, Site};
use crate::semantic::points_to::Way;
use crate::semantic::points_to::{Key, Node, Use, Value};

/// The static or the instance side of a class.
#[derive(Clone, Copy)]
struct Side {
    /// Where its methods are.
    home: Value,
    frame: Frame,
}

impl Walker<'_> {
    pub(super) fn class_expression(&mut self, expr: &ClassExpr) -> Value {
        let class = self.class(&expr.class);
        (expr.ident.iter()).for_each(|name| self.set_variable(name, class, Property::Unknown));
        class
    }

    pub(super) fn class(&mut self, class: &Class) -> Value {
        let superclass = class.super_class.as_ref().and_then(|it| {
            let superclass = self.value(it);
            self.out.note(superclass, Use::Constructed, it.span());
            superclass
        });
        let span = class
            .body
            .iter()
            .find_map(|it| it.as_constructor().filter(|it| it.body.is_some()))
            .map(|it| it.span);
        let site = FunctionSite {
            extent: span.unwrap_or_default().into(),
            role: Role::Constructor,
            ..FunctionSite::default()
        };
        let value = self.out.allocate(Site::Function(site));
        let (constructor, prototype, inherited) = (
            value?,
            self.out.load(value, Key::PROTOTYPE),
            self.out.load(superclass, Key::PROTOTYPE),
        );
        self.out.store(value, Key::PARENT, superclass);
        self.out.store(prototype, Key::PARENT, inherited);
        // Compiled to ES5, it runs `Parent.apply(this, arguments)`.
        if self.settings.is_compiled_to_es5 {
            self.out.note(
                superclass,
                Use::Called(Way::WithThis),
                class.super_class.span(),
            );
        }
        let outer = self.frame;
        let side = |home, this, parent| Side {
            home,
            frame: Frame {
                this,
                parent,
                superclass,
                owner: Some(constructor),
                ..Frame::default()
            },
        };
        let instances = self.out.load(value, Key::THIS);
        let instance_side = side(prototype, instances, inherited);
        let static_side = side(value, value, superclass);
        for member in &class.body {
            self.class_member(member, constructor, |is_static| {
                if is_static {
                    static_side
                } else {
                    instance_side
                }
            });
            self.frame = outer;
        }

        if superclass.is_some() && span.is_none() {
            self.frame = instance_side.frame;
            let rest = self.out.load(value, Key::SPREAD);
            let call = self.out.prepare_call(superclass, class.span);
            let arguments = (0..)
                .map_while(Key::argument)
                .map(|it| self.out.load(value, it).into())
                .collect();
            self.call_super(Call {
                arguments,
                rest,
                ..call
            });
            self.frame = outer;
        }
        self.decorate(&class.decorators, value)
    }

    /// Leaves the frame of the member behind.
    fn class_member(
        &mut self,
        member: &ClassMember,
        constructor: Node,
        side: impl Fn(bool) -> Side,
    ) {
        let (property, is_static, decorators, initial) = match member {
            ClassMember::Constructor(it) => {
                self.frame = side(false).frame;
                return self.constructor(it, constructor);
            }
            ClassMember::Method(it) => {
                let (property, side) = (self.key(&it.key), side(it.is_static));
                return self.method(
                    side.home,
                    side.frame.parent,
                    property,
                    &it.function,
                    it.kind,
                );
            }
            ClassMember::PrivateMethod(it) => {
                let (property, side) = (self.private(&it.key), side(it.is_static));
                return self.method(
                    side.home,
                    side.frame.parent,
                    property,
                    &it.function,
                    it.kind,
                );
            }
            ClassMember::StaticBlock(it) => {
                self.frame = side(true).frame;
                return it.body.visit_with(self);
            }
            ClassMember::ClassProp(it) => {
                (self.key(&it.key), it.is_static, &it.decorators, &it.value)
            }
            ClassMember::PrivateProp(it) => (
                self.private(&it.key),
                it.is_static,
                &it.decorators,
                &it.value,
            ),
            ClassMember::AutoAccessor(it) => {
                let property = match &it.key {
                    MemberKey::Public(key) => self.key(key),
                    MemberKey::Private(key) => self.private(key),
                };
                (property, it.is_static, &it.decorators, &it.value)
            }
            ClassMember::TsIndexSignature(_) | ClassMember::Empty(_) => return,
        };
        let (outer, frame) = (self.frame, side(is_static).frame);
        self.frame = frame;
        let value = (initial.as_ref()).and_then(|it| self.member_value(it, property));
        self.frame = outer;
        let value = self.decorate(decorators, value);
        self.out.put(frame.this, property, value, member.span());
    }

    fn constructor(&mut self, constructor: &Constructor, function: Node) {
        let head = Head {
            span: constructor.span,
            is_async: false,
            is_generator: false,
        };
        let mut properties = Vec::new();
        let params = Vec::from_iter(constructor.params.iter().map(|param| match param {
            ParamOrTsParamProp::Param(it) => {
                it.decorators.visit_with(self);
                Cow::Borrowed(&it.pat)
            }
            ParamOrTsParamProp::TsParamProp(it) => {
                it.decorators.visit_with(self);
                let pattern = match &it.param {
                    TsParamPropParam::Ident(name) => Pat::from(name.clone()),
                    TsParamPropParam::Assign(it) => Pat::from(it.clone()),
                };
                properties.extend(
                    pattern
                        .as_assign()
                        .map_or(&pattern, |it| &it.left)
                        .as_ident()
                        .cloned(),
                );
                Cow::Owned(pattern)
            }
        }));
        self.in_function(function, head, params.iter().map(|it| &**it), |it| {
            for name in &properties {
                let (property, value) = (it.named(&name.sym), it.variable(name));
                it.out.put(it.frame.this, property, value, name.span);
            }
            constructor.body.visit_with(it);
        });
    }

    /// The parent may return another object, which then is the instance.
    pub(super) fn call_super(&mut self, call: Call) -> Value {
        let this = self.frame.this;
        let result = self.out.call(Call {
            this,
            form: Form::Super,
            ..call
        });
        self.out.store(this, Key::COPIED, result);
        self.out.store(result, Key::COPIED, this);
        self.out.store(self.frame.owner, Key::RESULT, result);
        this
    }

    /// A decorator gets what it stands on, and may give something else in its stead.
    pub(super) fn decorate(&mut self, decorators: &[Decorator], value: Value) -> Value {
        decorators.iter().fold(value, |value, it| {
            let decorator = self.value(&it.expr);
            let given = self.out.container(Kind::Nest, value);
            let mut call = self.out.prepare_call(decorator, it.span);
            call.rest = self.out.either(value, given);
            let result = self.out.call(call);
            self.out.either(value, result)
        })
    }
}
