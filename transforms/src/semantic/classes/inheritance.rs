//! The ways in which one constructor is made to inherit from another, and what each sets up.

use swc_core::ecma::ast::{Decl, Expr, ForHead, ForInStmt, Function, Stmt, op};

use super::helpers::Helper;
use super::names::Names;
use super::syntax::{Field, assignment_chain, fields, member_target, plain_call, statements_of};
use crate::ast::queries::{is_string_statement, last_name, object_of, property_name};
pub(super) use crate::semantic::index::{Inheritance, Statics};
use crate::semantic::path::Path;

/// A helper that is longer than this does more than inherit.
const MOST_STATEMENTS: usize = 10;

/// One statement that has to do with the parent of `child`.
pub(super) struct Step<'a> {
    pub child: &'a Expr,
    pub kind: StepKind<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum StepKind<'a> {
    /// The prototypes are linked. If `suits_class`, the statement would work on a class as it is.
    Link {
        parent: &'a Expr,
        how: Inheritance,
        suits_class: bool,
    },
    /// `Child.prototype.constructor = Child`
    Constructor(&'a Expr),
    /// `Object.setPrototypeOf(Child, Parent)`
    Statics(&'a Expr),
    /// `Child.super_ = Parent`
    Marker(&'static str, &'a Expr),
}

/// Reads `expr` as such a statement. That its names mean the same child is for the caller to see.
pub(super) fn step<'a>(names: &Names<'_>, expr: &'a Expr) -> Option<Step<'a>> {
    if let Some((callee, arguments)) = plain_call(expr) {
        let [child, parent] = arguments[..] else {
            return None;
        };
        return match names.helper(callee) {
            Some(Helper::Inherits(how)) => Some(link(child, parent, how, false)),
            Some(Helper::SetPrototypeOf) => Some(set_prototype(child, parent)),
            _ => (names.is_global(callee, "Object.setPrototypeOf"))
                .then(|| set_prototype(child, parent)),
        };
    }
    let (chain, value) = assignment_chain(expr);
    let [assignment] = chain[..] else { return None };
    let target = member_target(assignment)?;
    let child = &*target.obj;
    let kind = match property_name(target)? {
        "__proto__" => return Some(set_prototype(child, value)),
        "prototype" => return created(names, child, value),
        "constructor" => {
            let (child, kind) = (object_of(child, "prototype")?, StepKind::Constructor(value));
            return Some(Step { child, kind });
        }
        "super_" => StepKind::Marker("super_", value),
        "__super__" => StepKind::Marker("__super__", object_of(value, "prototype")?),
        _ => return None,
    };
    Some(Step { child, kind })
}

fn link<'a>(child: &'a Expr, parent: &'a Expr, how: Inheritance, suits_class: bool) -> Step<'a> {
    let kind = StepKind::Link {
        parent,
        how,
        suits_class,
    };
    Step { child, kind }
}

fn set_prototype<'a>(object: &'a Expr, prototype: &'a Expr) -> Step<'a> {
    let how = Inheritance {
        sets_constructor: true,
        ..Inheritance::default()
    };
    match (
        object_of(object, "prototype"),
        object_of(prototype, "prototype"),
    ) {
        (Some(child), Some(parent)) => link(child, parent, how, true),
        _ => Step {
            child: object,
            kind: StepKind::Statics(prototype),
        },
    }
}

/// `child.prototype = Object.create(Parent.prototype, { constructor: { value: child } })`
fn created<'a>(names: &Names<'_>, child: &'a Expr, value: &'a Expr) -> Option<Step<'a>> {
    let (callee, arguments) = plain_call(value)?;
    let sets_constructor = match arguments[..] {
        _ if !names.is_global(callee, "Object.create") => return None,
        [_] => false,
        [_, Expr::Object(descriptors)] => {
            let [("constructor", Field::Value(Expr::Object(descriptor)))] =
                fields(descriptors)?[..]
            else {
                return None;
            };
            let descriptor = fields(descriptor)?;
            let (values, flags): (Vec<_>, Vec<_>) =
                descriptor.into_iter().partition(|it| it.0 == "value");
            let [(_, value)] = values[..] else {
                return None;
            };
            let is_child = is_same(names, value.value()?, child);
            (is_child && flags.iter().all(|it| it.1.flag().is_some())).then_some(true)?
        }
        _ => return None,
    };
    let how = Inheritance {
        replaces_prototype: true,
        sets_constructor,
        ..Inheritance::default()
    };
    Some(link(
        child,
        object_of(arguments[0], "prototype")?,
        how,
        false,
    ))
}

pub(super) fn is_same(names: &Names<'_>, one: &Expr, other: &Expr) -> bool {
    let (Some(one), Some(other)) = (names.resolved(one), names.resolved(other)) else {
        return false;
    };
    one == other
        || names
            .function(&one)
            .is_some_and(|it| names.function(&other) == Some(it))
}

/// What `function (child, parent) {…}` sets up, if it makes one inherit from the other and no more.
pub(super) fn set_up_by(names: &Names<'_>, function: &Function) -> Option<Inheritance> {
    let statements = statements_of(function);
    let [child, parent] = &function.params[..] else {
        return None;
    };
    if statements.len() > MOST_STATEMENTS || function.is_async || function.is_generator {
        return None;
    }
    let mut reader = Reader {
        names,
        child: names.of_name(child.pat.as_ident()?),
        parent: names.of_name(parent.pat.as_ident()?),
        stand_in: None,
        is_linked: false,
        how: Inheritance::default(),
    };
    statements.iter().try_for_each(|it| reader.statement(it))?;
    reader.is_linked.then_some(reader.how)
}

/// Follows the statements of a helper. Each method gives up with `None`.
struct Reader<'a> {
    names: &'a Names<'a>,
    child: Path,
    parent: Path,
    stand_in: Option<StandIn>,
    is_linked: bool,
    how: Inheritance,
}

/// The empty function that took the place of `Object.create` in old engines.
struct StandIn {
    name: Path,
    sets_constructor: bool,
    has_prototype: bool,
}

impl Reader<'_> {
    fn statement(&mut self, statement: &Stmt) -> Option<()> {
        match statement {
            Stmt::Empty(_) => Some(()),
            _ if is_string_statement(statement) => Some(()),
            Stmt::Expr(it) => match &*it.expr {
                Expr::Seq(sequence) => sequence.exprs.iter().try_for_each(|it| self.expression(it)),
                expr => self.expression(expr),
            },
            Stmt::Decl(Decl::Fn(it)) => self.stand_in(self.names.of_name(&it.ident), &it.function),
            Stmt::Decl(Decl::Var(declaration)) => {
                let [only] = &declaration.decls[..] else {
                    return None;
                };
                let function = &only.init.as_ref()?.as_fn_expr()?.function;
                self.stand_in(self.names.of_name(only.name.as_ident()?), function)
            }
            Stmt::ForIn(copy) => self.copies_statics(copy),
            Stmt::Return(it) => {
                (self.is_linked && self.is(it.arg.as_ref()?, &self.child)).then_some(())
            }
            _ => None,
        }
    }

    fn expression(&mut self, expr: &Expr) -> Option<()> {
        let Some(Step { child, kind }) = step(self.names, expr) else {
            return self.through_stand_in(expr);
        };
        match kind {
            _ if !self.is(child, &self.child) => return None,
            StepKind::Link { parent, how, .. }
                if self.is(parent, &self.parent) && !self.is_linked =>
            {
                self.is_linked = true;
                self.how = Inheritance {
                    statics: how.statics.max(self.how.statics),
                    marker: how.marker.or(self.how.marker),
                    ..how
                };
            }
            StepKind::Constructor(value) if self.is_linked && self.is(value, &self.child) => {
                self.how.sets_constructor = true;
            }
            StepKind::Statics(parent) if self.is(parent, &self.parent) => {
                self.how.statics = Statics::Inherited
            }
            StepKind::Marker(name, parent)
                if self.is(parent, &self.parent) && self.how.marker.is_none() =>
            {
                self.how.marker = Some(name);
            }
            _ => return None,
        }
        Some(())
    }

    /// `function F() {}` or `function F() { this.constructor = child; }`
    fn stand_in(&mut self, name: Path, function: &Function) -> Option<()> {
        let sets_constructor = match statements_of(function) {
            [] => false,
            [Stmt::Expr(only)] => {
                let (chain, value) = assignment_chain(&only.expr);
                let target = member_target(chain.first().filter(|_| chain.len() == 1)?)?;
                let is_constructor =
                    target.obj.is_this() && property_name(target) == Some("constructor");
                (is_constructor && self.is(value, &self.child)).then_some(true)?
            }
            _ => return None,
        };
        let stand_in = StandIn {
            name,
            sets_constructor,
            has_prototype: false,
        };
        self.stand_in.replace(stand_in).is_none().then_some(())
    }

    /// `F.prototype = parent.prototype`, and then `child.prototype = new F()`.
    fn through_stand_in(&mut self, expr: &Expr) -> Option<()> {
        let (chain, value) = assignment_chain(expr);
        let [assignment] = chain[..] else { return None };
        let target = self.names.of_member(member_target(assignment)?)?;
        // tsc's `b === null ? Object.create(b) : (F.prototype = b.prototype, new F())`
        let value = match value {
            Expr::Cond(it) => {
                let test = it
                    .test
                    .as_bin()
                    .filter(|it| it.op == op!("===") && it.right.is_null())?;
                let [first, made] = &it.alt.unwrap_parens().as_seq()?.exprs[..] else {
                    return None;
                };
                self.through_stand_in(first)
                    .filter(|()| self.is(&test.left, &self.parent))?;
                made
            }
            other => other,
        };
        let stand_in = self.stand_in.as_mut()?;
        if target == stand_in.name.member("prototype") {
            stand_in.has_prototype = true;
            return (self.names.written(value)? == self.parent.member("prototype")).then_some(());
        }
        let is_made = self.names.written(&value.as_new()?.callee)? == stand_in.name;
        self.how.replaces_prototype = true;
        self.how.sets_constructor = stand_in.sets_constructor;
        let is_first = !std::mem::replace(&mut self.is_linked, true);
        (is_first && is_made && stand_in.has_prototype && target == self.child.member("prototype"))
            .then_some(())
    }

    /// `for (var key in parent) if (…) child[key] = parent[key];`
    fn copies_statics(&mut self, copy: &ForInStmt) -> Option<()> {
        let ForHead::VarDecl(declaration) = &copy.left else {
            return None;
        };
        let key = self
            .names
            .of_name(declaration.decls.first()?.name.as_ident()?);
        let mut body = &*copy.body;
        let assignment = loop {
            body = match body {
                Stmt::Block(block) if block.stmts.len() == 1 => &block.stmts[0],
                Stmt::If(guard) if guard.alt.is_none() && self.asks_if_own(&guard.test) => {
                    &guard.cons
                }
                other => break other.as_expr()?.expr.as_assign()?,
            };
        };
        let sides = [
            (member_target(assignment)?, &self.child),
            (assignment.right.as_member()?, &self.parent),
        ];
        let is_copy = sides.iter().all(|(member, object)| {
            self.is(&member.obj, object)
                && member
                    .prop
                    .as_computed()
                    .is_some_and(|it| self.is(&it.expr, &key))
        });
        self.how.statics = self.how.statics.max(Statics::Copied);
        (is_copy && self.is(&copy.right, &self.parent)).then_some(())
    }

    fn asks_if_own(&self, test: &Expr) -> bool {
        let callee = plain_call(test).map(|it| object_of(it.0, "call").unwrap_or(it.0));
        let name = callee.and_then(last_name);
        name.is_some_and(|it| it.trim_start_matches('_').starts_with("has"))
    }

    fn is(&self, expr: &Expr, path: &Path) -> bool {
        self.names.written(expr).as_ref() == Some(path)
    }
}
