//! What a new rest parameter does to the type of its function.

use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::{TsArrayType, TsKeywordTypeKind, TsType};

use super::{failing_lines, is_any, rule_out};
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
    let first = failing_lines(analysis).next();
    first.filter(|_| analysis.is_checked()).map(|it| it.word)
}

/// Fails unless a function keeps its place in all that is typed, once it has a rest parameter. The
/// copy of `arguments` may be `declared` with a type.
///
/// A function without a rest fits any signature with more parameters. With `number[]` it no longer
/// does, and even `any[]` shows in the types that are derived from its own.
pub(in crate::codemod::modernize) fn check_rest(
    analysis: &Analysis<'_>,
    function: FunctionId,
    declared: Option<&TsType>,
) -> Result<(), Obstacle> {
    let (facts, source) = (analysis.facts, analysis.source);
    if !source.typed {
        // Checked JavaScript would need a new `@param` for it.
        return rule_out(analysis.is_checked().then_some(facts[function].span));
    }
    let variable = facts.variable_holding(function);
    let is_call = |name: &Span| {
        source
            .text_from(source.skip_trivia(name.hi))
            .starts_with('(')
    };
    let uses = variable.into_iter().flat_map(|it| facts.uses_of(it));
    rule_out(uses.map(|it| it.span).find(|it| !is_call(it)))?;
    let Some(declared) = declared.filter(|&it| !is_any(element_of(it).unwrap_or(it))) else {
        return Ok(());
    };
    // A method, or a variable with a type, may have a signature to fit.
    let is_declaration = facts[function].holder.is_some_and(|it| it.is_hoisted);
    let is_private = variable.is_some_and(|it| {
        facts[it].is_constant && !(facts[it].is_exposed && analysis.program.is_module())
    });
    let fits = element_of(declared).is_some() && is_declaration && is_private;
    rule_out((!fits).then(|| declared.span()))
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
