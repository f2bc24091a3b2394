//! What a new rest parameter does to the type of its function.

use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::{TsArrayType, TsKeywordTypeKind, TsType};

use super::{EXPECTS_ERROR, is_any, rule_out};
use crate::ast::builders::keyword_type;
use crate::reason::Obstacle;
use crate::semantic::{Analysis, FunctionId};

/// `any[]`, in a file with types.
pub(in crate::codemod::modernize) fn any_array(analysis: &Analysis<'_>) -> Option<TsType> {
    let array = || TsArrayType {
        span: DUMMY_SP,
        elem_type: Box::new(keyword_type(TsKeywordTypeKind::TsAnyKeyword)),
    };
    analysis.source.typed.then(|| array().into())
}

/// A comment that expects an error, which may be that of a call with too many arguments.
pub(in crate::codemod::modernize) fn expected_error(analysis: &Analysis<'_>) -> Option<Span> {
    let source = analysis.source;
    let offset = source.typed.then(|| source.text.find(EXPECTS_ERROR))??;
    let lo = source.start + BytePos(offset as u32);
    Some(Span::new(lo, lo + BytePos(EXPECTS_ERROR.len() as u32)))
}

/// Fails unless the type that a copy of `arguments` was `declared` with suits a rest parameter.
///
/// A function without one fits any signature with more parameters. It still does with `any[]`, but
/// with `number[]` it does not, so it must then only be called.
pub(in crate::codemod::modernize) fn check_rest_type(
    analysis: &Analysis<'_>,
    function: FunctionId,
    declared: &TsType,
) -> Result<(), Obstacle> {
    let element = element_of(declared);
    if is_any(element.unwrap_or(declared)) {
        return Ok(());
    }
    let (facts, source) = (analysis.facts, analysis.source);
    let is_call = |name: Span| {
        source
            .text_from(source.skip_trivia(name.hi))
            .starts_with('(')
    };
    let is_only_called = facts.variable_holding(function).is_some_and(|variable| {
        let is_exported = facts[variable].is_exposed && analysis.program.is_module();
        // A variable's own annotation is a signature to fit as well.
        let is_declaration = facts[function].holder.is_some_and(|it| it.is_hoisted);
        is_declaration
            && !is_exported
            && facts[variable].is_constant
            && facts.uses_of(variable).all(|it| is_call(it.span))
    });
    rule_out((element.is_none() || !is_only_called).then(|| declared.span()))
}

/// The `T` of `T[]`, `readonly T[]`, `Array<T>` or `ReadonlyArray<T>`.
fn element_of(array: &TsType) -> Option<&TsType> {
    match array {
        TsType::TsArrayType(it) => Some(&it.elem_type),
        TsType::TsTypeOperator(it) => Some(&it.type_ann.as_ts_array_type()?.elem_type),
        TsType::TsTypeRef(it) => {
            let name = &it.type_name.as_ident()?.sym;
            let element = it.type_params.as_ref()?.params.first()?;
            (name == "Array" || name == "ReadonlyArray").then_some(&**element)
        }
        _ => None,
    }
}
