//! `emitDecoratorMetadata`: more decorators, which record a value for each annotated type.
//!
//! ```ts
//! @log find(id: string, owner: User): Item[] {}
//! // gains
//! __metadata("design:type", Function),
//! __metadata("design:paramtypes", [String, User]),
//! __metadata("design:returntype", Array)
//! ```

use swc_core::common::EqIgnoreSpan;
use swc_core::ecma::ast::*;

use swc_core::ecma::visit::VisitMutWith;

use super::aliases::value_of;
use super::symbols::TypeKind;
use super::walk::Walk;
use crate::ast::builders::{
    array, assign, binary, conditional, has_type, ident, member, store, string, unary, undefined,
};

/// What stands for a type, with the name that it was found by if that is part of the answer.
type Answer<'t> = (TypeKind, Option<&'t TsEntityName>);

impl Walk<'_, '_> {
    /// For accessors, `function` is the setter if there is one.
    pub(super) fn method_metadata(
        &mut self,
        kind: MethodKind,
        function: &Function,
        getter: Option<&Function>,
    ) -> Vec<Expr> {
        let result = getter.unwrap_or(function).return_type.as_deref();
        if kind != MethodKind::Method {
            let given = function
                .params
                .first()
                .and_then(|it| annotation_of(&it.pat));
            let own = self.type_entry("design:type", given.or(result));
            return vec![own, self.parameter_types(&function.params)];
        }
        let own = self.entry("design:type", ident("Function").into());
        let params = self.parameter_types(&function.params);
        let result = match result {
            Some(result) => self.type_value(Some(&result.type_ann)),
            None if function.is_async => ident("Promise").into(),
            None => undefined(),
        };
        vec![own, params, self.entry("design:returntype", result)]
    }

    pub(super) fn type_entry(&mut self, key: &str, annotation: Option<&TsTypeAnn>) -> Expr {
        let value = self.type_value(annotation.map(|it| &*it.type_ann));
        self.entry(key, value)
    }

    pub(super) fn parameter_types(&mut self, params: &[Param]) -> Expr {
        let values = array(params.iter().map(|param| {
            let annotated = annotation_of(&param.pat).map(|it| &*it.type_ann);
            self.type_value(if param.pat.is_rest() {
                annotated.and_then(element_of)
            } else {
                annotated
            })
        }));
        self.entry("design:paramtypes", values)
    }

    fn entry(&mut self, key: &str, value: Expr) -> Expr {
        self.context.call_helper("__metadata", [string(key), value])
    }

    fn type_value(&mut self, annotated: Option<&TsType>) -> Expr {
        let global = |name| Expr::from(ident(name));
        let if_present = |name| {
            conditional(
                has_type(ident(name), "function"),
                global(name),
                global("Object"),
            )
        };
        let mut value = match annotated.map_or((TypeKind::Object, None), |it| self.answer(it)) {
            (TypeKind::Constructor, Some(name)) => value_of(name),
            (TypeKind::Unknown, Some(name)) => {
                let (exists, value) = self.guarded(name);
                let temp = self.context.temp();
                let found = assign(temp.clone(), binary(exists, op!("&&"), value));
                conditional(has_type(found, "function"), temp.into(), global("Object"))
            }
            (TypeKind::Number, _) => global("Number"),
            (TypeKind::String, _) => global("String"),
            (TypeKind::Boolean, _) => global("Boolean"),
            (TypeKind::Array, _) => global("Array"),
            (TypeKind::Function, _) => global("Function"),
            (TypeKind::BigInt, _) => if_present("BigInt"),
            (TypeKind::Symbol, _) => if_present("Symbol"),
            (TypeKind::Void, _) => undefined(),
            _ => global("Object"),
        };
        // Its names may be exports of a namespace.
        value.visit_mut_with(self);
        value
    }

    /// The test that all but the last part of `name` exist, and what then reads it.
    fn guarded(&mut self, name: &TsEntityName) -> (Expr, Expr) {
        let TsEntityName::TsQualifiedName(dotted) = name else {
            let kind = unary(op!("typeof"), value_of(name));
            return (binary(kind, op!("!=="), "undefined"), value_of(name));
        };
        let (mut exists, mut object) = self.guarded(&dotted.left);
        if !dotted.left.is_ident() {
            let temp = store(&mut object, self.context.temp());
            exists = binary(exists, op!("&&"), binary(object, op!("!=="), undefined()));
            object = temp;
        }
        (exists, member(object, &dotted.right.sym))
    }

    fn answer<'t>(&mut self, annotated: &'t TsType) -> Answer<'t> {
        use TsKeywordTypeKind::*;
        let kind = match annotated {
            TsType::TsKeywordType(keyword) => match keyword.kind {
                TsVoidKeyword | TsUndefinedKeyword | TsNullKeyword | TsNeverKeyword => {
                    TypeKind::Void
                }
                TsNumberKeyword => TypeKind::Number,
                TsStringKeyword => TypeKind::String,
                TsBooleanKeyword => TypeKind::Boolean,
                TsBigIntKeyword => TypeKind::BigInt,
                TsSymbolKeyword => TypeKind::Symbol,
                _ => TypeKind::Object,
            },
            TsType::TsLitType(literal) => match literal.lit {
                TsLit::Number(_) => TypeKind::Number,
                TsLit::Str(_) | TsLit::Tpl(_) => TypeKind::String,
                TsLit::Bool(_) => TypeKind::Boolean,
                TsLit::BigInt(_) => TypeKind::BigInt,
            },
            TsType::TsFnOrConstructorType(_) => TypeKind::Function,
            TsType::TsArrayType(_) | TsType::TsTupleType(_) => TypeKind::Array,
            TsType::TsTypePredicate(it) if it.asserts => TypeKind::Void,
            TsType::TsTypePredicate(_) => TypeKind::Boolean,
            TsType::TsParenthesizedType(it) => return self.answer(&it.type_ann),
            TsType::TsTypeOperator(it) if it.op == TsTypeOperatorOp::ReadOnly => {
                return self.answer(&it.type_ann);
            }
            TsType::TsTypeRef(it) => match self.symbols.type_of_name(&it.type_name) {
                kind @ (TypeKind::Constructor | TypeKind::Unknown) => {
                    return (kind, Some(&it.type_name));
                }
                kind => kind,
            },
            TsType::TsUnionOrIntersectionType(TsUnionOrIntersectionType::TsUnionType(it)) => {
                return self.common(&it.types, false);
            }
            TsType::TsUnionOrIntersectionType(TsUnionOrIntersectionType::TsIntersectionType(
                it,
            )) => return self.common(&it.types, true),
            TsType::TsConditionalType(it) => {
                match self.common([&it.true_type, &it.false_type], false) {
                    (TypeKind::Unknown, _) => TypeKind::Object,
                    known => return known,
                }
            }
            _ => TypeKind::Object,
        };
        (kind, None)
    }

    /// The answer that all `parts` of a union or an intersection agree on, or else `Object`.
    fn common<'t>(
        &mut self,
        parts: impl IntoIterator<Item = &'t Box<TsType>>,
        is_intersection: bool,
    ) -> Answer<'t> {
        use TsKeywordTypeKind::*;
        let mut agreed: Option<Answer> = None;
        // tsc declares temporaries also for the parts that it then drops.
        let mut spare_temps = 0;
        for part in parts {
            match part.as_ts_keyword_type().map(|it| it.kind) {
                Some(TsNeverKeyword) if is_intersection => return (TypeKind::Void, None),
                Some(TsUnknownKeyword) if is_intersection => continue,
                Some(TsNeverKeyword) => continue,
                Some(TsNullKeyword | TsUndefinedKeyword) if !self.symbols.strict_null_checks() => {
                    continue;
                }
                _ => {}
            }
            let answer = self.answer(part);
            spare_temps += usize::from(answer.0 == TypeKind::Unknown);
            let (kind, name) = *agreed.get_or_insert(answer);
            if kind == TypeKind::Object
                || kind != answer.0
                || !name.cloned().eq_ignore_span(&answer.1.cloned())
            {
                agreed = Some((TypeKind::Object, None));
                break;
            }
        }
        let agreed = agreed.unwrap_or((TypeKind::Void, None));
        for _ in usize::from(agreed.0 == TypeKind::Unknown)..spare_temps {
            self.context.temp();
        }
        agreed
    }
}

fn annotation_of(pattern: &Pat) -> Option<&TsTypeAnn> {
    match pattern {
        Pat::Ident(it) => it.type_ann.as_deref(),
        Pat::Array(it) => it.type_ann.as_deref(),
        Pat::Object(it) => it.type_ann.as_deref(),
        Pat::Rest(it) => it.type_ann.as_deref(),
        Pat::Assign(it) => annotation_of(&it.left),
        _ => None,
    }
}

/// The `T` of `T[]` or `Array<T>`.
fn element_of(list: &TsType) -> Option<&TsType> {
    match list {
        TsType::TsArrayType(it) => Some(&it.elem_type),
        TsType::TsTypeRef(it) => match &it.type_params.as_ref()?.params[..] {
            [only] => Some(only),
            _ => None,
        },
        _ => None,
    }
}
