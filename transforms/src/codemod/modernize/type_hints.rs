//! Where a type checker would tell an alias, or a bound function's `this`, from the real `this`.

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::ast::queries::{as_member, bare, key_name, last_name, property_name, skip_types};
use crate::reason::{Obstacle, Reason};
use crate::semantic::{Alias, Analysis, BindingId, Facts};

/// Empty for a file without types.
#[derive(Default)]
pub(super) struct TypeHints {
    /// By where the declarator starts.
    aliases: FxHashMap<BytePos, AliasType>,
    /// By where the name starts.
    uses: FxHashMap<BytePos, Use>,
    /// Each `this` whose type a test narrows, in the order of the text.
    narrowed_this: Vec<Span>,
    /// Each `this.name` that its class does not declare, in the order of the text.
    undeclared_members: Vec<Span>,
}

struct AliasType {
    declared: Declared,
    /// A test narrows a `let` or `const` inside later functions too, but not `this`.
    stays_narrowed: bool,
}

enum Declared {
    AsThis,
    /// As the class around it, which is a little wider than `this`.
    AsClass,
    AsOther(Box<TsType>),
    /// In steps that one cast cannot repeat.
    Unclear,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Narrowed,
    /// It gives its type to a variable that may get other values.
    Copied,
    JsxTag,
}

impl TypeHints {
    pub fn of(analysis: &Analysis<'_>) -> Self {
        let facts = analysis.facts;
        let has_sites =
            !facts.aliases.is_empty() || facts.functions.iter().any(|it| it.binder.is_some());
        let mut finder = Finder::default();
        if analysis.source.typed && has_sites {
            analysis.program.visit_with(&mut finder);
            finder.hints.narrowed_this.sort();
            finder.hints.undeclared_members.sort();
        }
        finder.hints
    }

    /// The type that the reads of an alias need as a cast, if any.
    pub fn cast_for(
        &self,
        facts: &Facts,
        alias: &Alias,
        variable: BindingId,
    ) -> Result<Option<&TsType>, Obstacle> {
        let Some(AliasType {
            declared,
            stays_narrowed,
        }) = self.aliases.get(&alias.declarator.lo)
        else {
            return Ok(None);
        };
        let find = |kind: Use| {
            let mut reads = facts.uses_of(variable).map(|it| it.span);
            reads.find(|it| self.uses.get(&it.lo) == Some(&kind))
        };
        let is_read_inside = || {
            facts
                .uses_of(variable)
                .any(|it| it.function != alias.function)
        };
        let owner = facts[facts[alias.function].owner].span;
        let narrowed_before = || first_in(&self.narrowed_this, owner.with_hi(alias.declarator.lo));
        let narrowed = || {
            let place = find(Use::Narrowed)
                .filter(|_| *stays_narrowed)
                .or_else(narrowed_before);
            place.filter(|_| is_read_inside())
        };
        let (cause, cast) = match declared {
            Declared::AsThis => (narrowed(), None),
            Declared::AsClass => (narrowed().or_else(|| find(Use::Copied)), None),
            Declared::AsOther(it) if is_any(it) => (find(Use::JsxTag), Some(&**it)),
            Declared::AsOther(it) => (
                find(Use::JsxTag).or_else(|| find(Use::Narrowed)),
                Some(&**it),
            ),
            Declared::Unclear => (Some(alias.declarator), None),
        };
        Reason::TypeWouldChange.rule_out(cause).map(|()| cast)
    }

    pub fn undeclared_member_in(&self, function: Span) -> Option<Span> {
        first_in(&self.undeclared_members, function)
    }
}

fn first_in(sorted: &[Span], within: Span) -> Option<Span> {
    let next = sorted.get(sorted.partition_point(|it| it.lo < within.lo));
    next.copied().filter(|it| it.lo < within.hi)
}

fn is_any(ts_type: &TsType) -> bool {
    matches!(ts_type, TsType::TsKeywordType(it) if it.kind == TsKeywordTypeKind::TsAnyKeyword)
}

#[derive(Default)]
struct Finder {
    hints: TypeHints,
    class_name: Option<Atom>,
    /// The members of the class around, if it can have no others.
    members: Option<FxHashSet<Atom>>,
}

impl Visit for Finder {
    skip_types!(Visit);

    fn visit_class_decl(&mut self, declaration: &ClassDecl) {
        self.class(Some(&declaration.ident), &declaration.class);
    }

    fn visit_class_expr(&mut self, expr: &ClassExpr) {
        self.class(expr.ident.as_ref(), &expr.class);
    }

    fn visit_var_decl(&mut self, declaration: &VarDecl) {
        for declarator in &declaration.decls {
            let (Pat::Ident(name), Some(value)) = (&declarator.name, &declarator.init) else {
                continue;
            };
            if bare(value).is_this() {
                let alias = AliasType {
                    declared: self.declared(name, value),
                    stays_narrowed: declaration.kind != VarDeclKind::Var,
                };
                self.hints.aliases.insert(declarator.span.lo, alias);
            } else if declaration.kind != VarDeclKind::Const && name.type_ann.is_none() {
                self.note(value, Use::Copied);
            }
        }
        declaration.visit_children_with(self);
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        if let (Expr::This(_), Some(members)) = (&*member.obj, &self.members)
            && property_name(member).is_some_and(|name| !members.contains(&Atom::from(name)))
        {
            self.hints.undeclared_members.push(member.span);
        }
        member.visit_children_with(self);
    }

    fn visit_bin_expr(&mut self, binary: &BinExpr) {
        match binary.op {
            op!("instanceof") => self.note(&binary.left, Use::Narrowed),
            op!("in") => self.note(&binary.right, Use::Narrowed),
            _ => {}
        }
        binary.visit_children_with(self);
    }

    /// We cannot see the signatures of type guards, but they are named alike.
    fn visit_call_expr(&mut self, call: &CallExpr) {
        if let Callee::Expr(callee) = &call.callee
            && last_name(callee).is_some_and(is_named_like_a_guard)
        {
            call.args
                .iter()
                .for_each(|it| self.note(&it.expr, Use::Narrowed));
            as_member(callee).inspect(|it| self.note(&it.obj, Use::Narrowed));
        }
        call.visit_children_with(self);
    }

    fn visit_jsx_object(&mut self, object: &JSXObject) {
        if let JSXObject::Ident(name) = object {
            self.hints.uses.insert(name.span.lo, Use::JsxTag);
        }
        object.visit_children_with(self);
    }
}

impl Finder {
    fn class(&mut self, name: Option<&Ident>, class: &Class) {
        let outer_name = mem::replace(&mut self.class_name, name.map(|it| it.sym.clone()));
        let outer_members = mem::replace(&mut self.members, all_members(class));
        class.visit_with(self);
        (self.class_name, self.members) = (outer_name, outer_members);
    }

    fn note(&mut self, expr: &Expr, kind: Use) {
        match expr.unwrap_parens() {
            Expr::Ident(name) => _ = self.hints.uses.insert(name.span.lo, kind),
            Expr::This(this) if kind == Use::Narrowed => self.hints.narrowed_this.push(this.span),
            _ => {}
        }
    }

    /// What `name: T = this`, or `name = this as T`, says.
    fn declared(&self, name: &BindingIdent, value: &Expr) -> Declared {
        let (cast, inner) = match value.unwrap_parens() {
            Expr::TsAs(it) => (Some(&it.type_ann), it.expr.unwrap_parens()),
            Expr::TsTypeAssertion(it) => (Some(&it.type_ann), it.expr.unwrap_parens()),
            other => (None, other),
        };
        let annotation = name.type_ann.as_ref().map(|it| &it.type_ann);
        let is_one_step = inner.is_this() && (annotation.is_none() || cast.is_none());
        match annotation.or(cast) {
            Some(it) if is_any(it) => Declared::AsOther(it.clone()),
            _ if !is_one_step => Declared::Unclear,
            None => Declared::AsThis,
            Some(it) if it.is_ts_this_type() => Declared::AsThis,
            Some(it) if self.is_own_class(it) => Declared::AsClass,
            Some(it) => Declared::AsOther(it.clone()),
        }
    }

    fn is_own_class(&self, ts_type: &TsType) -> bool {
        let plain = ts_type
            .as_ts_type_ref()
            .filter(|it| it.type_params.is_none());
        let name = plain.and_then(|it| it.type_name.as_ident());
        name.is_some_and(|it| Some(&it.sym) == self.class_name.as_ref())
    }
}

fn is_named_like_a_guard(name: &str) -> bool {
    let rest = ["is", "has", "assert"]
        .iter()
        .find_map(|it| name.strip_prefix(it));
    rest.is_some_and(|it| it.starts_with(char::is_uppercase))
}

/// None if the class inherits members, or has some whose names we cannot tell.
fn all_members(class: &Class) -> Option<FxHashSet<Atom>> {
    let mut names = FxHashSet::from_iter(["constructor".into()]);
    for member in &class.body {
        let name = match member {
            ClassMember::Method(ClassMethod { key, .. })
            | ClassMember::ClassProp(ClassProp { key, .. })
            | ClassMember::AutoAccessor(AutoAccessor {
                key: Key::Public(key),
                ..
            }) => key_name(key)?.into(),
            ClassMember::PrivateMethod(PrivateMethod { key, .. })
            | ClassMember::PrivateProp(PrivateProp { key, .. })
            | ClassMember::AutoAccessor(AutoAccessor {
                key: Key::Private(key),
                ..
            }) => key.name.clone(),
            ClassMember::Constructor(it) => {
                let properties = it.params.iter().filter_map(|it| it.as_ts_param_prop());
                names.extend(properties.filter_map(|it| match &it.param {
                    TsParamPropParam::Ident(name) => Some(name.sym.clone()),
                    TsParamPropParam::Assign(it) => Some(it.left.as_ident()?.sym.clone()),
                }));
                continue;
            }
            ClassMember::TsIndexSignature(_) => return None,
            ClassMember::Empty(_) | ClassMember::StaticBlock(_) => continue,
        };
        names.insert(name);
    }
    class.super_class.is_none().then_some(names)
}
