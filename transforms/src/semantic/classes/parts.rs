//! Reads one statement as a part of a class: members, a step towards its parent, data, an export.

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{
    AssignExpr, Expr, Function, MemberExpr, MethodKind, ObjectLit, Prop, PropName, Stmt,
    VarDeclarator,
};

use super::helpers::Helper;
use super::inheritance::{self, StepKind};
use super::names::{Names, Value};
use super::syntax::{assignment_chain, key_of_member, member_target, plain_call};
use crate::ast::queries::{key_name, property_name};
use crate::class_edits::{Datum, NewMember};
use crate::known::names::is_capitalized;
use crate::semantic::path::{Path, Root};
use crate::semantic::{BindingId, FunctionId, FunctionKind};

pub(super) struct Part<'a> {
    /// The constructor.
    pub class: FunctionId,
    pub kind: PartKind<'a>,
}

pub(super) enum PartKind<'a> {
    Members(Group),
    /// With the class as the statement names it.
    Step(&'a Expr, StepKind<'a>),
    Other(Other),
}

/// A statement that names the class, and is not taken into it.
#[derive(Clone)]
pub(super) enum Other {
    /// `var proto = Stack.prototype;`
    Alias(BindingId),
    /// `Stack.prototype.limit = 8;`, or a member that is only named, for its doc comment.
    Data {
        target: Span,
        name: Option<Atom>,
        is_static: bool,
    },
    /// `module.exports = Stack;`
    Export,
}

/// The members that one statement defines.
#[derive(Default)]
pub(super) struct Group {
    pub members: Vec<Member>,
    /// The properties of a literal that are not functions.
    pub data: Vec<Datum>,
    /// If the statement does more: the expression that defines the members, and its value.
    pub remnant: Option<(Span, Box<Expr>)>,
    /// The variable that the statement declares for the prototype.
    pub alias: Option<BindingId>,
    /// The `Stack.prototype` that it gives a new object.
    pub replaced_prototype: Option<Span>,
    pub sets_constructor: bool,
    /// It is the `return _createClass(…)` of a wrapper.
    pub returns_class: bool,
}

pub(super) struct Member {
    pub new: NewMember,
    pub function: FunctionId,
    /// None for a symbol.
    pub name: Option<Atom>,
    pub is_enumerable: bool,
    /// What it can stay as, if it is one of several in a literal.
    pub fallback: Option<Datum>,
}

/// The constructor, or its prototype.
#[derive(Clone, Copy)]
pub(super) struct Owner {
    pub class: FunctionId,
    pub is_static: bool,
}

impl Names<'_> {
    pub fn part<'e>(&self, statement: &'e Stmt) -> Option<Part<'e>> {
        match statement {
            Stmt::Expr(it) => self.expression_part(&it.expr),
            Stmt::Decl(declaration) => match &declaration.as_var()?.decls[..] {
                [only] => self.alias_part(only),
                _ => None,
            },
            Stmt::Return(it) => {
                let value = it.arg.as_deref()?;
                let arguments = self.call_of(value, Helper::CreateClass)?;
                let (class, mut group) = self.created_class(&arguments)?;
                group.remnant = Some((value.span(), Box::new(arguments[0].clone())));
                group.returns_class = true;
                Some(members(class, group))
            }
            _ => None,
        }
    }

    fn expression_part<'e>(&self, expr: &'e Expr) -> Option<Part<'e>> {
        if let Some(step) = inheritance::step(self, expr) {
            let class = self.owner(step.child).filter(|it| it.is_static)?.class;
            let kind = PartKind::Step(step.child, step.kind);
            return Some(Part { class, kind });
        }
        if let Some((callee, arguments)) = plain_call(expr) {
            let (class, group) = self.defined_by_call(callee, &arguments)?;
            return Some(members(class, group));
        }
        let (chain, value) = assignment_chain(expr);
        let Some(last) = chain.last() else {
            return self.data(expr.as_member()?);
        };
        if let Some((class, mut group)) = self.assigned(last) {
            if chain.len() > 1 {
                group.remnant = remnant(last);
            }
            return Some(members(class, group));
        }
        let data = chain.iter().find_map(|it| self.data(member_target(it)?));
        data.or_else(|| {
            let class = self.owner(value).filter(|it| it.is_static)?.class;
            let kind = PartKind::Other(Other::Export);
            (chain.iter().all(|it| self.is_export(it))).then_some(Part { class, kind })
        })
    }

    fn is_export(&self, assignment: &AssignExpr) -> bool {
        self.of_target(&assignment.left)
            .is_some_and(|it| is_exported(&it))
    }

    fn alias_part<'e>(&self, declarator: &VarDeclarator) -> Option<Part<'e>> {
        let name = declarator.name.as_ident()?;
        let variable = self.facts.binding_at(name.id.span)?;
        let (chain, value) = assignment_chain(declarator.init.as_ref()?);
        if let [assignment] = chain[..] {
            let (class, mut group) = self
                .assigned(assignment)
                .filter(|it| it.1.replaced_prototype.is_some())?;
            (group.remnant, group.alias) = (remnant(assignment), Some(variable));
            return Some(members(class, group));
        }
        let class = self
            .owner(value)
            .filter(|it| !it.is_static && chain.is_empty())?
            .class;
        let kind = PartKind::Other(Other::Alias(variable));
        Some(Part { class, kind })
    }

    fn data<'e>(&self, target: &MemberExpr) -> Option<Part<'e>> {
        let Owner { class, is_static } = self.owner(&target.obj)?;
        let kind = PartKind::Other(Other::Data {
            target: target.span,
            name: property_name(target).map(Atom::from),
            is_static,
        });
        Some(Part { class, kind })
    }

    pub fn owner(&self, expr: &Expr) -> Option<Owner> {
        let path = self.resolved(expr)?;
        let (class, is_static) = match path.split() {
            Some((class, "prototype")) => (class, false),
            _ => (path, true),
        };
        match self.value(&class).filter(|_| self.is_steady(&class))? {
            &Value::Function(class) => Some(Owner { class, is_static }),
            _ => None,
        }
    }

    /// `Stack.prototype.push = function () {…}` or `Stack.prototype = {…}`
    fn assigned(&self, assignment: &AssignExpr) -> Option<(FunctionId, Group)> {
        let target = member_target(assignment)?;
        let owner = self.owner(&target.obj)?;
        let group = match &*assignment.right {
            value @ (Expr::Fn(_) | Expr::Ident(_)) => Group {
                members: vec![self.method(owner, key_of_member(target)?, value)?],
                ..Group::default()
            },
            Expr::Object(literal)
                if owner.is_static && property_name(target) == Some("prototype") =>
            {
                Group {
                    replaced_prototype: Some(target.span),
                    ..self.literal(&Expr::Member(target.clone()), literal)?
                }
            }
            _ => return None,
        };
        Some((owner.class, group))
    }

    /// The properties of a literal that becomes, or is copied into, `object`.
    pub fn literal(&self, object: &Expr, literal: &ObjectLit) -> Option<Group> {
        let (owner, mut group) = (self.owner(object)?, Group::default());
        for property in &literal.props {
            let (key, kind, function) = match &**property.as_prop()? {
                Prop::Method(it) => (&it.key, MethodKind::Method, &it.function),
                Prop::Getter(it) => (&it.key, MethodKind::Getter, &it.function),
                Prop::Setter(it) => (&it.key, MethodKind::Setter, &it.function),
                Prop::KeyValue(it)
                    if key_name(&it.key) == Some("constructor") && !owner.is_static =>
                {
                    let value = self.owner(&it.value)?;
                    group.sets_constructor =
                        (value.is_static && value.class == owner.class).then_some(true)?;
                    continue;
                }
                Prop::KeyValue(it) => {
                    self.name_of(owner, &it.key)?;
                    group.take_in(
                        self,
                        owner,
                        datum(object, &it.key, it.value.span()),
                        &it.value,
                    );
                    continue;
                }
                Prop::Shorthand(name) => {
                    let key = PropName::Ident(name.clone().into());
                    self.name_of(owner, &key)?;
                    group.take_in(
                        self,
                        owner,
                        datum(object, &key, name.span),
                        &name.clone().into(),
                    );
                    continue;
                }
                Prop::Assign(_) => return None,
            };
            group
                .members
                .push(self.member(owner, key.clone(), kind, function)?);
        }
        Some(group)
    }

    pub fn member(
        &self,
        owner: Owner,
        key: PropName,
        kind: MethodKind,
        function: &Function,
    ) -> Option<Member> {
        let is_plain = !function.is_async && !function.is_generator;
        let fits = match (kind, &function.params[..]) {
            (MethodKind::Method, _) => true,
            (MethodKind::Getter, parameters) => is_plain && parameters.is_empty(),
            (MethodKind::Setter, parameters) => {
                is_plain && matches!(parameters, [only] if !only.pat.is_rest())
            }
        };
        self.member_of(
            owner,
            key,
            kind,
            self.facts.function_at(function.span).filter(|_| fits)?,
        )
    }

    /// `value` as a method: a function, or the only use of one that is declared in the same block.
    fn method(&self, owner: Owner, key: PropName, value: &Expr) -> Option<Member> {
        let Expr::Ident(name) = value else {
            return self.member(
                owner,
                key,
                MethodKind::Method,
                &value.as_fn_expr()?.function,
            );
        };
        let (facts, variable) = (self.facts, self.variable(value)?);
        let function = self.function(&self.of_name(name))?;
        let mut mentions = facts.references_to(variable);
        let (first, second) = (mentions.next()?, mentions.next()?);
        let is_only_a_method = mentions.next().is_none()
            && first.scope == second.scope
            && !facts[variable].is_exposed
            && facts[function].kind == FunctionKind::Declaration
            && facts.variable_holding(function) == Some(variable)
            && !is_capitalized(&name.sym);
        let mut member = self.member_of(owner, key, MethodKind::Method, function)?;
        member.new.named_at = Some(name.span);
        is_only_a_method.then_some(member)
    }

    fn member_of(
        &self,
        owner: Owner,
        key: PropName,
        kind: MethodKind,
        function: FunctionId,
    ) -> Option<Member> {
        let facts = &self.facts[function];
        Some(Member {
            // In a literal's method, `super` means what the literal inherits from.
            name: self.name_of(owner, &key).filter(|_| !facts.uses_super)?,
            function,
            new: NewMember {
                function: facts.span,
                key,
                kind,
                is_static: owner.is_static,
                is_async: facts.is_async,
                is_generator: facts.is_generator,
                named_at: None,
            },
            is_enumerable: true,
            fallback: None,
        })
    }

    /// The name under which a class can hold a member with this key; none for a symbol of the language.
    fn name_of(&self, owner: Owner, key: &PropName) -> Option<Option<Atom>> {
        let name = match (key_name(key), key) {
            (Some(name), _) => Atom::from(name),
            (None, PropName::Num(number)) if number.value.fract() == 0.0 && number.value < 1e9 => {
                number.value.to_string().into()
            }
            (None, PropName::Computed(computed)) => {
                let symbol = computed.expr.as_member()?;
                return self.is_global(&symbol.obj, "Symbol").then_some(None);
            }
            _ => return None,
        };
        // An assignment to these does not make an ordinary property.
        let is_special = match owner.is_static {
            true => matches!(
                &*name,
                "prototype" | "name" | "length" | "caller" | "arguments"
            ),
            false => name == "constructor",
        };
        (!is_special && name != "__proto__").then_some(Some(name))
    }
}

impl Group {
    /// Adds `key: value` as a method that may still stay as data, or as data.
    fn take_in(&mut self, names: &Names<'_>, owner: Owner, datum: Datum, value: &Expr) {
        match names.method(owner, datum.key.clone(), value) {
            Some(member) => self.members.push(Member {
                fallback: Some(datum),
                ..member
            }),
            None => self.data.push(datum),
        }
    }
}

/// Whether `path` is `exports`, `module.exports` or something in them.
pub(super) fn is_exported(path: &Path) -> bool {
    matches!(&path.root, Root::Global(name) if name == "exports" || name == "module")
}

fn members<'a>(class: FunctionId, group: Group) -> Part<'a> {
    let kind = PartKind::Members(group);
    Part { class, kind }
}

fn datum(object: &Expr, key: &PropName, value: Span) -> Datum {
    let (object, key) = (Box::new(object.clone()), key.clone());
    Datum { object, key, value }
}

/// What stays of `a = b.c = function () {…}` is `a = b.c`.
fn remnant(assignment: &AssignExpr) -> Option<(Span, Box<Expr>)> {
    Some((
        assignment.span,
        Box::new(member_target(assignment)?.clone().into()),
    ))
}
