//! Reads the members that a call defines: `Object.defineProperty`, `_createClass` and their like.

use swc_core::ecma::ast::{Expr, MethodKind, PropName};

use super::helpers::Helper;
use super::names::Names;
use super::parts::{Group, Member, Owner};
use super::syntax::{Field, fields, key_of_value};
use crate::ast::queries::{object_of, string_value};
use crate::semantic::FunctionId;

impl Names<'_> {
    pub fn defined_by_call(
        &self,
        callee: &Expr,
        arguments: &[&Expr],
    ) -> Option<(FunctionId, Group)> {
        let helper = self.helper(callee);
        let (owner, members) = match *arguments {
            _ if helper == Some(Helper::CreateClass) => return self.created_class(arguments),
            [object, Expr::Object(literal)] if self.is_global(callee, "Object.assign") => {
                // It would run a getter, and copy its value.
                fields(literal)?;
                return Some((self.owner(object)?.class, self.literal(object, literal)?));
            }
            [object, key, Expr::Object(descriptor)]
                if self.is_global(callee, "Object.defineProperty") =>
            {
                let owner = self.owner(object)?;
                (
                    owner,
                    self.described(owner, key_of_value(key), &fields(descriptor)?, false)?,
                )
            }
            [object, Expr::Object(all)] if self.is_global(callee, "Object.defineProperties") => {
                let (owner, mut members) = (self.owner(object)?, Vec::new());
                for property in &all.props {
                    let property = property.as_prop()?.as_key_value()?;
                    let descriptor = fields(property.value.as_object()?)?;
                    members.extend(self.described(
                        owner,
                        property.key.clone(),
                        &descriptor,
                        false,
                    )?);
                }
                (owner, members)
            }
            [kind, object, key, Expr::Fn(it)] if helper == Some(Helper::DefineAccessor) => {
                let (owner, kind) = (self.owner(object)?, accessor_kind(string_value(kind)?)?);
                (
                    owner,
                    vec![self.member(owner, key_of_value(key), kind, &it.function)?],
                )
            }
            [key, Expr::Fn(it)] => {
                let getter =
                    object_of(callee, "__defineGetter__").map(|it| (it, MethodKind::Getter));
                let setter =
                    || object_of(callee, "__defineSetter__").map(|it| (it, MethodKind::Setter));
                let (object, kind) = getter.or_else(setter)?;
                let owner = self.owner(object)?;
                (
                    owner,
                    vec![self.member(owner, key_of_value(key), kind, &it.function)?],
                )
            }
            _ => return None,
        };
        Some((
            owner.class,
            Group {
                members,
                ..Group::default()
            },
        ))
    }

    /// Babel's `_createClass(Stack, [{ key: "push", value: function () {…} }], [statics])`
    pub fn created_class(&self, arguments: &[&Expr]) -> Option<(FunctionId, Group)> {
        let (class, lists) = arguments.split_first().filter(|it| it.1.len() <= 2)?;
        let class = self.owner(class).filter(|it| it.is_static)?.class;
        let mut group = Group::default();
        for (list, is_static) in lists.iter().zip([false, true]).filter(|it| !it.0.is_null()) {
            for element in &list.as_array()?.elems {
                let descriptor = fields(element.as_ref()?.expr.as_object()?)?;
                let [("key", key), rest @ ..] = &descriptor[..] else {
                    return None;
                };
                let owner = Owner { class, is_static };
                group.members.extend(self.described(
                    owner,
                    key_of_value(key.value()?),
                    rest,
                    true,
                )?);
            }
        }
        Some((class, group))
    }

    /// The members of a property descriptor. `is_open` is what `writable` is where it does not say.
    fn described(
        &self,
        owner: Owner,
        key: PropName,
        descriptor: &[(&str, Field<'_>)],
        is_open: bool,
    ) -> Option<Vec<Member>> {
        let (mut is_enumerable, mut is_writable) = (false, is_open);
        let mut members = Vec::new();
        for &(name, field) in descriptor {
            match name {
                "enumerable" => is_enumerable = field.flag()?,
                "configurable" => _ = field.flag()?,
                "writable" => is_writable = field.flag()?,
                "value" => members.push(self.member(
                    owner,
                    key.clone(),
                    MethodKind::Method,
                    field.function()?,
                )?),
                _ => members.push(self.member(
                    owner,
                    key.clone(),
                    accessor_kind(name)?,
                    field.function()?,
                )?),
            }
        }
        for member in &mut members {
            member.is_enumerable = is_enumerable;
        }
        let is_method = members.iter().any(|it| it.new.kind == MethodKind::Method);
        (!members.is_empty() && (is_writable || !is_method)).then_some(members)
    }
}

fn accessor_kind(name: &str) -> Option<MethodKind> {
    match name {
        "get" => Some(MethodKind::Getter),
        "set" => Some(MethodKind::Setter),
        _ => None,
    }
}
