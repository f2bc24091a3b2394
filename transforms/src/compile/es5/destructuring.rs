//! Patterns in declarations and assignments.
//!
//! ```js
//! var { a, b: [c] = d } = f();
//! // becomes
//! var _a = f(), a = _a.a, _b = _a.b, _c = _b === void 0 ? d : _b, _d = __read(_c, 1), c = _d[0];
//!
//! var { a, ...others } = o;
//! // becomes
//! var a = o.a, others = __rest(o, ["a"]);
//! ```

use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::number::ToJsString;

use crate::ast::builders::{
    access, array, assign_pattern, binary, call, conditional, copy, has_type, index, key_value,
    keyed, member, number, or_default, sequence, string, undefined, variable,
};
use crate::ast::declarations::each_binding;
use crate::ast::queries::is_constant;
use crate::compile::context::Context;
use crate::compile::hints::steps_then;

/// Takes a pattern apart into steps that each set one target.
pub(super) struct Flattener<'a, 'b> {
    context: &'a mut Context<'b>,
    steps: Vec<Step>,
    is_declaration: bool,
}

struct Step {
    target: Pat,
    value: Expr,
    /// The part of the pattern that it stands for.
    span: Span,
    is_temp: bool,
}

/// Whether `pattern` is an array or an object.
pub(super) fn has_parts(pattern: &Pat) -> bool {
    pattern.is_array() || pattern.is_object()
}

impl<'a, 'b> Flattener<'a, 'b> {
    pub fn new(context: &'a mut Context<'b>) -> Self {
        Self {
            context,
            steps: Vec::new(),
            is_declaration: false,
        }
    }

    /// The variables that stand for `declarator`, temporaries included.
    pub fn declaration(
        mut self,
        declarator: VarDeclarator,
    ) -> impl Iterator<Item = VarDeclarator> + use<> {
        self.declare(declarator);
        self.steps.into_iter().map(|step| VarDeclarator {
            span: step.span,
            ..variable(step.target, Some(step.value))
        })
    }

    /// Like [`Self::declaration`], but the temporaries, which must not be exported, are declared apart.
    pub fn export(mut self, declarator: VarDeclarator) -> Vec<VarDeclarator> {
        self.declare(declarator);
        let last = self.steps.len().saturating_sub(1);
        let (mut variables, mut pending) = (Vec::new(), Vec::new());
        for (index, step) in self.steps.into_iter().enumerate() {
            if step.is_temp && index < last {
                pending.push(
                    step.into_assignment(&mut self.context.temps)
                        .with_span(DUMMY_SP),
                );
                continue;
            }
            let value = sequence(pending.drain(..).chain([step.value]));
            variables.push(VarDeclarator {
                span: step.span,
                ..variable(step.target, Some(value))
            });
        }
        variables
    }

    /// The expression that stands for `pattern = value` at `span`.
    pub fn assignment(mut self, span: Span, pattern: Pat, mut value: Expr, is_read: bool) -> Expr {
        if is_empty(&pattern) {
            return value;
        }
        if is_unsafe_to_reread(&value, &pattern) || (is_read && !self.context.is_variable(&value)) {
            value = self.temp(value, span);
        }
        let result = value.as_ident().filter(|_| is_read).cloned();
        self.bind(pattern, value, span);
        let steps = self
            .steps
            .into_iter()
            .map(|step| step.into_assignment(&mut self.context.temps));
        let mut steps: Vec<_> = steps.collect();
        match result {
            Some(result) => steps_then(span, steps, &result, false),
            None if steps.len() == 1 => steps.remove(0),
            None => sequence(steps),
        }
    }

    fn declare(&mut self, declarator: VarDeclarator) {
        self.is_declaration = true;
        let VarDeclarator {
            span, name, init, ..
        } = declarator;
        let mut value = init.map_or_else(undefined, |init| *init);
        let was_parameter = span.is_dummy();
        let span = match &value {
            Expr::Cond(default) if was_parameter => Span {
                hi: default.cons.span_hi(),
                ..name.span()
            },
            _ if was_parameter => name.span(),
            _ => span,
        };
        let needs_temp = match &value {
            Expr::Ident(_) if was_parameter && is_empty(&name) => return,
            Expr::Ident(_) if was_parameter => false,
            Expr::Cond(default) if was_parameter => !is_constant(&default.cons),
            _ => is_unsafe_to_reread(&value, &name),
        };
        if needs_temp {
            value = self.temp(value, span);
            if is_empty(&name) {
                return;
            }
        }
        self.bind(name, value, span);
    }

    fn bind(&mut self, pattern: Pat, value: Expr, span: Span) {
        match pattern {
            Pat::Assign(default) => {
                let value = self.reusable(value, span);
                let needs_temp = has_parts(&default.left) && !is_constant(&default.right);
                let mut value = or_default(value, *default.right);
                if needs_temp {
                    value = self.temp(value, span);
                }
                self.bind(*default.left, value, span);
            }
            Pat::Object(object) => self.object(object, value, span),
            Pat::Array(array) => self.array(array, value, span),
            target => self.steps.push(Step {
                target,
                value,
                span,
                is_temp: false,
            }),
        }
    }

    fn object(&mut self, pattern: ObjectPat, value: Expr, span: Span) {
        let mut source = self.source_of(pattern.props.len(), value, span);
        let has_rest = pattern.props.last().is_some_and(ObjectPatProp::is_rest);
        let mut named = Vec::new();
        for prop in pattern.props {
            let KeyValuePatProp { key, value } = match prop {
                ObjectPatProp::KeyValue(pair) => pair,
                ObjectPatProp::Rest(rest) => {
                    let others = self.context.call_helper("__rest", [source, array(named)]);
                    return self.bind(*rest.arg, others, rest.span);
                }
                // The scopes have spelled out each shorthand.
                ObjectPatProp::Assign(_) => continue,
            };
            let span = Span {
                lo: key.span_lo(),
                hi: value.span_hi(),
            };
            if pattern_key_runs_code(&key) && !source.is_ident() {
                source = self.temp(source, DUMMY_SP);
            }
            let key = match key {
                PropName::Computed(key) if !is_constant(&key.expr) => {
                    let expr = Box::new(self.temp(*key.expr, key.span));
                    PropName::Computed(ComputedPropName {
                        span: DUMMY_SP,
                        expr,
                    })
                }
                key => key,
            };
            named.extend(has_rest.then(|| key_for_rest(key.clone())));
            let part = match key {
                PropName::Ident(name) => access(read(&mut source), IdentName::from(name.sym)),
                PropName::Str(name) => index(read(&mut source), string(name.value)),
                key => keyed(read(&mut source), key),
            };
            self.bind(*value, part.into(), span);
        }
    }

    fn array(&mut self, pattern: ArrayPat, value: Expr, span: Span) {
        let count = pattern.elems.len();
        let mut source = if self.context.options.assume_arrays {
            let is_unread = pattern.elems.iter().all(Option::is_none);
            self.source_of(if is_unread { 0 } else { count }, value, span)
        } else {
            let has_rest = matches!(pattern.elems.last(), Some(Some(Pat::Rest(_))));
            let args = [value]
                .into_iter()
                .chain((!has_rest).then(|| number(count)));
            let values = self.context.call_helper("__read", args);
            self.temp(values, span)
        };
        for (position, element) in pattern.elems.into_iter().enumerate() {
            let Some(element) = element else { continue };
            let span = element.span();
            let (whole, position) = (read(&mut source), number(position));
            let (target, part) = match element {
                Pat::Rest(rest) => (*rest.arg, call(member(whole, "slice"), [position])),
                _ => (element, index(whole, position).into()),
            };
            self.bind(target, part, span);
        }
    }

    /// `value`, in a form that can be read `reads` times and still runs once.
    fn source_of(&mut self, reads: usize, value: Expr, span: Span) -> Expr {
        match reads {
            0 if self.is_declaration => self.temp(value, span),
            1 => value,
            _ => self.reusable(value, span),
        }
    }

    fn reusable(&mut self, value: Expr, span: Span) -> Expr {
        if self.context.is_variable(&value) {
            value
        } else {
            self.temp(value, span)
        }
    }

    fn temp(&mut self, value: Expr, span: Span) -> Expr {
        let temp = self.context.names.temp();
        self.steps.push(Step {
            target: temp.clone().into(),
            value,
            span,
            is_temp: true,
        });
        temp.into()
    }
}

impl Step {
    fn into_assignment(self, temps: &mut Vec<Ident>) -> Expr {
        if let (true, Pat::Ident(temp)) = (self.is_temp, &self.target) {
            temps.push(temp.id.clone());
        }
        assign_pattern(self.target, self.value).with_span(self.span)
    }
}

/// One read of what a pattern takes apart: a name, or any expression if it is read only once.
fn read(source: &mut Expr) -> Expr {
    match source.is_ident() {
        true => source.clone(),
        false => std::mem::replace(source, undefined()),
    }
}

fn is_empty(pattern: &Pat) -> bool {
    match pattern {
        Pat::Array(array) => array.elems.is_empty(),
        Pat::Object(object) => object.props.is_empty(),
        _ => false,
    }
}

/// Whether `value` is a variable that may change while `pattern` is taken apart.
fn is_unsafe_to_reread(value: &Expr, pattern: &Pat) -> bool {
    let Expr::Ident(source) = value else {
        return false;
    };
    let mut is_assigned = false;
    each_binding(pattern, &mut |name| is_assigned |= name.sym == source.sym);
    is_assigned || has_computed_key(pattern)
}

fn has_computed_key(pattern: &Pat) -> bool {
    match pattern {
        Pat::Assign(default) => has_computed_key(&default.left),
        Pat::Rest(rest) => has_computed_key(&rest.arg),
        Pat::Array(array) => array.elems.iter().flatten().any(has_computed_key),
        Pat::Object(object) => (object.props.iter().filter_map(ObjectPatProp::as_key_value))
            .any(|pair| pattern_key_runs_code(&pair.key) || has_computed_key(&pair.value)),
        _ => false,
    }
}

fn pattern_key_runs_code(key: &PropName) -> bool {
    key.as_computed().is_some_and(|key| !is_constant(&key.expr))
}

/// A key in the form that `__rest` compares: a string, or a symbol.
fn key_for_rest(key: PropName) -> Expr {
    match copy(&key_value(key)) {
        text @ Expr::Lit(Lit::Str(_)) => text,
        Expr::Lit(Lit::Num(number)) => string(number.value.to_js_string()),
        other => {
            let as_text = binary(other.clone(), op!(bin, "+"), string(""));
            conditional(has_type(other.clone(), "symbol"), other, as_text)
        }
    }
}
