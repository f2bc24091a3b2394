//! The ways in which a member reaches its parent, and what each is with `super`.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::draft::Link;
use super::helpers::Helper;
use super::inheritance::Statics;
use super::names::{Names, Value};
use super::syntax::{
    callee_of, copied_part, gaps, key_of_member, key_of_value, number, plain_call,
};
use crate::ast::queries::{key_name, object_of, property_name};
use crate::class_edits::{Arguments, Substitution, SuperMember};
use crate::semantic::source::Source;
use crate::semantic::{Arrays, BindingId, FunctionId};

/// One member, or the constructor, of a class that has a parent.
#[derive(Clone, Copy)]
pub(super) struct Heir<'a> {
    pub names: &'a Names<'a>,
    pub arrays: &'a Arrays<'a>,
    pub class: FunctionId,
    pub link: &'a Link,
    pub function: FunctionId,
    pub is_static: bool,
    /// The variable that holds what the parent's constructor gave: a compiler's `_this`.
    pub result: Option<BindingId>,
}

/// The parent, or its prototype.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Constructor,
    Prototype,
}

/// A call of the parent's constructor.
pub(super) struct ParentRun {
    /// None if they are a list that may not be an array.
    pub arguments: Option<Arguments>,
    pub result: Outcome,
}

/// What the value of such a call is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    /// What the parent returns.
    Bare,
    /// That, or else `this`.
    Instance,
    /// What `new` would give: the parent is constructed, as by `super()`.
    Constructed,
}

/// What the own code of a function has to do with `this` and the parent.
#[derive(Default)]
pub(super) struct Mentions {
    pub members: Vec<SuperMember>,
    pub substitutions: Vec<Substitution>,
    pub parent_runs: Vec<Span>,
    /// They construct it, as they could a class.
    pub constructs_parent: bool,
    pub this: Vec<Span>,
}

impl Heir<'_> {
    pub fn mentions(self, function: &Function) -> Mentions {
        let mut finder = Finder {
            heir: self,
            found: Mentions::default(),
        };
        function.visit_children_with(&mut finder);
        finder.found
    }

    /// Reads `expr` as `Parent.call(this, …)`, in any of the forms that compilers give it.
    pub fn parent_run(self, expr: &Expr) -> Option<ParentRun> {
        let expr = expr.unwrap_parens();
        let as_instance = |it| {
            Some(ParentRun {
                result: Outcome::Instance,
                ..self.parent_run(it)?
            })
        };
        match expr {
            Expr::Bin(it) if it.op == op!("||") && it.right.is_this() => {
                return as_instance(&it.left);
            }
            Expr::Bin(it) if it.op == op!("&&") => {
                let test = it
                    .left
                    .as_bin()
                    .filter(|it| it.op == op!("!==") && it.right.is_null())?;
                return self.side(&test.left).and(self.parent_run(&it.right));
            }
            _ => {}
        }
        if let Some(&[Expr::This(_), inner]) = self
            .names
            .call_of(expr, Helper::PossibleConstructorReturn)
            .as_deref()
        {
            return as_instance(inner);
        }
        if let Some([Expr::This(_), child, list @ ..]) =
            self.names.call_of(expr, Helper::CallSuper).as_deref()
        {
            let arguments = list
                .first()
                .map_or(Some(Arguments::default()), |it| self.spread(it));
            return self.is_child(child).then_some(ParentRun {
                arguments,
                result: Outcome::Constructed,
            });
        }
        let (callee, arguments) = self.borrowed(expr.as_call()?)?;
        if let Some(Value::ParentOf(child)) = self.names.value_of(callee) {
            let is_child = self.names.function(child) == Some(self.class);
            return is_child.then_some(ParentRun {
                arguments,
                result: Outcome::Constructed,
            });
        }
        let is_constructor = |(side, key): (Side, PropName)| {
            side == Side::Prototype && key_name(&key) == Some("constructor")
        };
        let is_parent = self.side(callee) == Some(Side::Constructor)
            || self.got(callee).is_some_and(is_constructor);
        is_parent.then_some(ParentRun {
            arguments,
            result: Outcome::Bare,
        })
    }

    pub fn is_receiver(self, expr: &Expr) -> bool {
        let checked = self.names.call_of(expr, Helper::AssertThisInitialized);
        let expr = checked.and_then(|it| it.first().copied()).unwrap_or(expr);
        self.names.is_this(expr, self.function)
            || (self.result.is_some() && self.names.variable(expr) == self.result)
    }

    /// The `f` of `f.call(this, …)` or `f.apply(this, list)`, and its arguments.
    fn borrowed(self, call: &CallExpr) -> Option<(&Expr, Option<Arguments>)> {
        let callee = callee_of(call)?.as_member()?;
        let (receiver, rest) = call.args.split_first()?;
        let arguments = match (property_name(callee)?, rest) {
            _ if receiver.spread.is_some() || !self.is_receiver(&receiver.expr) => return None,
            ("call", _) | ("apply", []) => Some(Arguments {
                list: rest.to_vec(),
                ..Arguments::default()
            }),
            ("apply", [list]) if list.spread.is_none() => self.spread(&list.expr),
            _ => return None,
        };
        let inside = Span::new(receiver.span_hi(), call.span.hi);
        Some((
            &callee.obj,
            arguments.map(|it| it.with_comments_in(inside, self.names.source)),
        ))
    }

    /// The arguments that `list` holds, if it is surely an array or `arguments`.
    fn spread(self, list: &Expr) -> Option<Arguments> {
        if let Expr::Array(array) = list {
            let list = array.elems.iter().cloned().collect::<Option<_>>()?;
            return Some(Arguments {
                list,
                ..Arguments::default()
            });
        }
        let is_array = match plain_call(list) {
            Some((callee, arguments)) => match (self.names.helper(callee), &arguments[..]) {
                (Some(Helper::ToArray), [inner]) if let Some(inner) = self.spread(inner) => {
                    return Some(inner);
                }
                (Some(Helper::SpreadArray), [Expr::Array(head), inner, ..])
                    if head.elems.is_empty()
                        && arguments[2..].iter().all(|it| it.is_lit())
                        && let Some(inner) = self.spread(inner) =>
                {
                    return Some(inner);
                }
                (Some(Helper::ToArray | Helper::SpreadArray), _) => true,
                _ => false,
            },
            None => false,
        };
        let is_array = is_array || self.arrays.is_spreadable(list);
        is_array.then(|| Arguments {
            list: vec![list.clone().into()],
            is_spread: true,
            with_comments: None,
        })
    }

    fn is_child(self, expr: &Expr) -> bool {
        self.names
            .resolved(expr)
            .and_then(|it| self.names.function(&it))
            == Some(self.class)
    }

    fn side(self, expr: &Expr) -> Option<Side> {
        let expr = expr.unwrap_parens();
        if let Some((path, parent)) = self.names.resolved(expr).zip(self.link.path.as_ref()) {
            if path == *parent {
                return Some(Side::Constructor);
            } else if path
                .split()
                .is_some_and(|it| it.1 == "prototype" && it.0 == *parent)
            {
                return Some(Side::Prototype);
            }
        }
        let marker = self.link.how.marker;
        match expr {
            // `Child.__proto__ || Object.getPrototypeOf(Child)`
            Expr::Bin(it) if it.op == op!("||") => self
                .side(&it.left)
                .filter(|&side| self.side(&it.right) == Some(side)),
            Expr::Member(member) => match property_name(member)? {
                "__proto__" => self.above(&member.obj),
                "super_" if marker == Some("super_") => {
                    self.is_child(&member.obj).then_some(Side::Constructor)
                }
                "__super__" if marker == Some("__super__") => {
                    self.is_child(&member.obj).then_some(Side::Prototype)
                }
                "prototype" => {
                    (self.side(&member.obj)? == Side::Constructor).then_some(Side::Prototype)
                }
                "constructor" if marker == Some("__super__") => {
                    (self.side(&member.obj)? == Side::Prototype).then_some(Side::Constructor)
                }
                _ => None,
            },
            _ => {
                let (callee, arguments) = plain_call(expr)?;
                let is_lookup = self.names.helper(callee) == Some(Helper::GetPrototypeOf)
                    || self.names.is_global(callee, "Object.getPrototypeOf");
                self.above(
                    arguments
                        .first()
                        .filter(|_| is_lookup && arguments.len() == 1)?,
                )
            }
        }
    }

    /// What `object` inherits from, if it is the child or its prototype.
    fn above(self, object: &Expr) -> Option<Side> {
        match object_of(object, "prototype") {
            Some(child) => self.is_child(child).then_some(Side::Prototype),
            None => (self.is_child(object) && self.link.how.statics == Statics::Inherited)
                .then_some(Side::Constructor),
        }
    }

    /// Babel's `_get(side, "name", this)`.
    fn got(self, expr: &Expr) -> Option<(Side, PropName)> {
        match self.names.call_of(expr, Helper::Get)?[..] {
            [side, key, receiver] if self.is_receiver(receiver) => {
                Some((self.side(side)?, key_of_value(key)))
            }
            _ => None,
        }
    }

    /// Babel's `_superPropGet(Child, "name", this, flags)`, and whether it is to be called with a list.
    fn got_by_flags(self, expr: &Expr) -> Option<((Side, PropName), bool)> {
        let arguments = self.names.call_of(expr, Helper::SuperPropGet)?;
        let [child, key, receiver, flags @ ..] = &arguments[..] else {
            return None;
        };
        let flags = flags.first().map_or(Some(0.0), |it| number(it))? as u8;
        let side = if flags & 1 == 0 {
            Side::Constructor
        } else {
            Side::Prototype
        };
        (self.is_child(child) && self.is_receiver(receiver))
            .then(|| ((side, key_of_value(key)), flags & 2 != 0))
    }

    fn super_member(self, expr: &Expr) -> Option<SuperMember> {
        let call = expr.as_call()?;
        let (span, (side, key), arguments) = if let Some((callee, arguments)) = self.borrowed(call)
        {
            let named = callee
                .as_member()
                .and_then(|it| Some((self.side(&it.obj)?, key_of_member(it)?)));
            (
                if arguments.is_some() {
                    call.span
                } else {
                    callee.span()
                },
                named.or_else(|| self.got(callee))?,
                arguments,
            )
        } else if let (Some((member, true)), [list]) = (
            callee_of(call).and_then(|it| self.got_by_flags(it)),
            &call.args[..],
        ) {
            (call.span, member, Some(self.spread(&list.expr)?))
        } else {
            let read = self.got_by_flags(expr).filter(|it| !it.1).map(|it| it.0);
            (call.span, read.or_else(|| self.got(expr))?, None)
        };
        let is_named = !key.is_computed() && key_name(&key) != Some("constructor");
        let member = SuperMember {
            span,
            key,
            arguments,
        };
        let has_comment = member
            .dropped()
            .into_iter()
            .any(|it| !self.names.source.comments(it).is_empty());
        (is_named && !has_comment && (side == Side::Constructor) == self.is_static)
            .then_some(member)
    }
}

impl Arguments {
    /// The text that is copied, if any is.
    pub fn span(&self) -> Option<Span> {
        let code = self.list.first()?.span().to(self.list.last()?.span());
        Some(self.with_comments.unwrap_or(code))
    }

    /// Takes along the comments in `call` that stand right before and after the arguments.
    fn with_comments_in(mut self, call: Span, source: Source<'_>) -> Self {
        self.with_comments = self.span().map(|code| {
            let before = source.comments(call.with_hi(code.lo)).into_iter();
            let after = source.comments(Span::new(code.hi, source.skip_trivia(code.hi)));
            (before
                .filter(|it| source.skip_trivia(it.hi) == code.lo)
                .chain(after))
            .fold(code, Span::to)
        });
        self
    }
}

impl SuperMember {
    /// The text that goes.
    pub(super) fn dropped(&self) -> Vec<Span> {
        let arguments = self.arguments.as_ref().and_then(Arguments::span);
        gaps(
            self.span,
            copied_part(&self.key).into_iter().chain(arguments),
        )
    }
}

struct Finder<'a> {
    heir: Heir<'a>,
    found: Mentions,
}

impl Visit for Finder<'_> {
    fn visit_function(&mut self, _: &Function) {}

    fn visit_class(&mut self, class: &Class) {
        // Its parent and its keys see our `this`, and have no `super` of ours to be rewritten to.
        let mut inner = Finder {
            heir: self.heir,
            found: Mentions::default(),
        };
        class.super_class.visit_with(&mut inner);
        let keys = class.body.iter().filter_map(|it| {
            it.as_method()
                .map(|it| &it.key)
                .or(it.as_class_prop().map(|it| &it.key))
        });
        keys.for_each(|key| key.visit_with(&mut inner));
        self.found.this.extend(inner.found.this);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        let Finder { heir, found } = self;
        if !expr.is_call() {
            found.this.extend(expr.as_this().map(|it| it.span));
            return expr.visit_children_with(self);
        }
        if let Some(run) = heir
            .parent_run(expr)
            .filter(|it| it.result != Outcome::Instance)
        {
            found.constructs_parent = run.result == Outcome::Constructed;
            found.parent_runs.push(expr.span());
        } else if let Some(member) = heir.super_member(expr) {
            // Babel's `_get(…)` is part of the call around it.
            if found
                .members
                .last()
                .is_none_or(|it| !it.dropped().iter().any(|gap| gap.contains(member.span)))
            {
                found.members.push(member);
            }
        } else if let Some(&[inner]) = heir
            .names
            .call_of(expr, Helper::AssertThisInitialized)
            .as_deref()
            && heir.result.is_some()
            && heir.is_receiver(inner)
            && heir.names.source.comments(expr.span()).is_empty()
        {
            found.substitutions.push(Substitution {
                span: expr.span(),
                with: Box::new(inner.clone()),
            });
        }
        expr.visit_children_with(self);
    }
}
