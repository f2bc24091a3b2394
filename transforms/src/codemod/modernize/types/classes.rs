//! What a class declares of its members.

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::ast::queries::{bare, key_name};

#[derive(Default)]
pub(super) struct ClassShape {
    pub name: Option<Atom>,
    pub members: FxHashMap<Atom, Member>,
    /// It has no members but these: it inherits none, and all have plain names.
    pub is_closed: bool,
    /// It may inherit abstract members.
    pub is_abstract_heir: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Member {
    pub is_field: bool,
    pub is_abstract: bool,
    /// A field that the constructor must set before it reads it.
    pub starts_unset: bool,
    /// A number or string, which an assignment does not narrow.
    pub is_plain: bool,
    /// Its type may hold that of `this`.
    pub is_polymorphic: bool,
}

impl ClassShape {
    pub fn of(name: Option<&Ident>, class: &Class) -> Self {
        let mut shape = Self {
            name: name.map(|it| it.sym.clone()),
            members: FxHashMap::from_iter([("constructor".into(), Member::default())]),
            is_closed: class.super_class.is_none(),
            is_abstract_heir: class.super_class.is_some() && class.is_abstract,
        };
        for member in &class.body {
            match member {
                ClassMember::Method(it) => shape.add(key_name(&it.key), method(&it.function)),
                ClassMember::PrivateMethod(it) => {
                    shape.add(Some(&it.key.name), method(&it.function))
                }
                ClassMember::ClassProp(it) => {
                    let is_promised = it.definite || it.is_optional || it.declare;
                    let mut member = field(&it.type_ann, &it.value, is_promised);
                    member.is_abstract = it.is_abstract;
                    member.is_plain &= !it.is_optional;
                    shape.add(key_name(&it.key), member);
                }
                ClassMember::PrivateProp(it) => {
                    let mut member = field(&it.type_ann, &it.value, it.definite || it.is_optional);
                    member.is_plain &= !it.is_optional;
                    shape.add(Some(&it.key.name), member);
                }
                ClassMember::AutoAccessor(it) => {
                    let name = match &it.key {
                        Key::Private(key) => Some(&*key.name),
                        Key::Public(key) => key_name(key),
                    };
                    shape.add(name, field(&it.type_ann, &it.value, it.definite));
                }
                ClassMember::Constructor(it) => {
                    for property in it.params.iter().filter_map(|it| it.as_ts_param_prop()) {
                        let binding = match &property.param {
                            TsParamPropParam::Ident(it) => Some(it),
                            TsParamPropParam::Assign(it) => it.left.as_ident(),
                        };
                        let member = binding.map(|it| Member {
                            is_plain: false,
                            ..field(&it.type_ann, &None, true)
                        });
                        shape.add(binding.map(|it| &*it.sym), member.unwrap_or_default());
                    }
                }
                ClassMember::TsIndexSignature(_) => shape.is_closed = false,
                ClassMember::Empty(_) | ClassMember::StaticBlock(_) => {}
            }
        }
        shape
    }

    /// Whether `ts_type` is the name of this class.
    pub fn is_named_by(&self, ts_type: &TsType) -> bool {
        let plain = ts_type
            .as_ts_type_ref()
            .filter(|it| it.type_params.is_none());
        let name = plain.and_then(|it| it.type_name.as_ident());
        name.is_some_and(|it| Some(&it.sym) == self.name.as_ref())
    }

    fn add(&mut self, name: Option<&str>, mut member: Member) {
        let Some(name) = name else {
            return self.is_closed = false;
        };
        let known = self.members.entry(name.into()).or_default();
        member.is_polymorphic |= known.is_polymorphic;
        *known = member;
    }
}

fn method(function: &Function) -> Member {
    let mut search = ThisSearch::default();
    function.params.visit_with(&mut search);
    match &function.return_type {
        Some(result) => result.visit_with(&mut search),
        None => function.body.visit_with(&mut search),
    }
    Member {
        is_polymorphic: search.is_found,
        ..Member::default()
    }
}

fn field(
    annotation: &Option<Box<TsTypeAnn>>,
    value: &Option<Box<Expr>>,
    is_promised: bool,
) -> Member {
    use TsKeywordTypeKind::{TsNumberKeyword, TsStringKeyword};
    let mut search = ThisSearch {
        in_result: true,
        is_found: false,
    };
    let is_plain = match annotation {
        Some(it) => {
            it.visit_with(&mut search);
            let keyword = it.type_ann.as_ts_keyword_type();
            keyword.is_some_and(|it| matches!(it.kind, TsNumberKeyword | TsStringKeyword))
        }
        None => {
            value.visit_with(&mut search);
            matches!(value.as_deref(), Some(Expr::Lit(Lit::Num(_) | Lit::Str(_))))
        }
    };
    Member {
        is_field: true,
        is_abstract: false,
        starts_unset: value.is_none() && !is_promised,
        is_plain,
        is_polymorphic: search.is_found,
    }
}

/// Looks for the type `this`, and for a result that may be `this` or come from one of its methods.
#[derive(Default)]
struct ThisSearch {
    in_result: bool,
    is_found: bool,
}

impl Visit for ThisSearch {
    fn visit_ts_this_type(&mut self, _: &TsThisType) {
        self.is_found = true;
    }

    fn visit_return_stmt(&mut self, statement: &ReturnStmt) {
        let outer = std::mem::replace(&mut self.in_result, true);
        statement.visit_children_with(self);
        self.in_result = outer;
    }

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::This(_) | Expr::Ident(_) => self.is_found |= self.in_result,
            // A field of some object is taken to be something else.
            Expr::Member(member) if matches!(bare(&member.obj), Expr::This(_) | Expr::Ident(_)) => {
            }
            Expr::Call(call) => match call.callee.as_expr().and_then(|it| it.as_member()) {
                Some(callee) => {
                    callee.obj.visit_with(self);
                    call.args.visit_with(self);
                }
                None => call.args.visit_with(self),
            },
            Expr::New(new) => new.args.visit_with(self),
            Expr::Bin(it) if !it.op.may_short_circuit() => {}
            Expr::Tpl(_) | Expr::Unary(_) => {}
            _ => expr.visit_children_with(self),
        }
    }
}
