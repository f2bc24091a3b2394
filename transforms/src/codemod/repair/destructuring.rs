//! Takes the methods that need their object out of a pattern, and binds them.
//!
//! ```js
//! const { size, add } = cart;    const { size } = cart, add = cart.add.bind(cart);
//! const { add } = cart;          const add = cart.add.bind(cart);
//! const { add } = new Cart();    const cart = new Cart(), add = cart.add.bind(cart);
//! ```

use swc_core::atoms::Atom;
use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::{Expr, Ident, ObjectPatProp, Pat, VarDeclarator};

use super::findings::{Fix, Fixer, bound_to, copy_of};
use crate::ast::builders::{ident, member};
use crate::ast::queries::key_name;
use crate::log::EditKind;

impl Fixer<'_> {
    /// `declarator`, and the new ones that follow it.
    pub fn split(&mut self, mut declarator: VarDeclarator) -> Vec<VarDeclarator> {
        let (Pat::Object(pattern), Some(value)) = (&mut declarator.name, &mut declarator.init)
        else {
            return vec![declarator];
        };
        let fix_of = |it: &ObjectPatProp| match self.targets.get(it.span()) {
            Some(Fix::BindInPattern(name)) => Some(name.clone()),
            _ => None,
        };
        let Some(new_name) = pattern.props.iter().find_map(fix_of) else {
            return vec![declarator];
        };
        let object = || (new_name.clone()).map_or_else(|| copy_of(value), |it| ident(it).into());
        let own_declarator = |property: &ObjectPatProp| {
            let (key, variable) = names_of(property);
            let read = member(object(), key);
            VarDeclarator {
                span: DUMMY_SP,
                name: ident(variable).into(),
                init: Some(Box::new(if fix_of(property).is_some() {
                    bound_to(read, object())
                } else {
                    read
                })),
                definite: false,
            }
        };
        let stays = |it: &ObjectPatProp| new_name.is_none() && fix_of(it).is_none();
        let spans: Vec<_> = pattern
            .props
            .iter()
            .map(|it| (it.span(), stays(it)))
            .collect();
        let (kept, taken): (Vec<_>, Vec<_>) = pattern.props.take().into_iter().partition(stays);
        let mut added: Vec<_> = taken.iter().map(own_declarator).collect();

        let whole = pattern.span;
        if let Some(name) = new_name {
            declarator.name = self.name_at(whole, name);
        } else if kept.is_empty() {
            let (key, variable) = names_of(&taken[0]);
            self.log.edit(value.span(), EditKind::Extended);
            let receiver = copy_of(value);
            **value = bound_to(member(Expr::take(value), key), receiver);
            declarator.name = self.name_at(whole, variable);
            added.remove(0);
        } else {
            pattern.props = kept;
            self.drop_properties(&spans);
        }
        added.insert(0, declarator);
        added
    }

    fn name_at(&mut self, span: Span, name: Atom) -> Pat {
        self.log.edit(span, EditKind::Replaced);
        Ident::new_no_ctxt(name, span).into()
    }

    /// Each goes with the comma after it, or, past the last that stays, with the one before it.
    fn drop_properties(&mut self, properties: &[(Span, bool)]) {
        let last_kept = properties.iter().rposition(|it| it.1).unwrap_or_default();
        for pair in properties[..=last_kept].windows(2).filter(|it| !it[0].1) {
            self.log.drop_between(pair[0].0.lo, pair[1].0.lo);
        }
        let end = properties[properties.len() - 1].0.hi;
        self.log.drop_between(properties[last_kept].0.hi, end);
    }
}

/// The key and the variable of a property in a plain pattern.
fn names_of(property: &ObjectPatProp) -> (&str, Atom) {
    match property {
        ObjectPatProp::Assign(it) => (&it.key.sym, it.key.sym.clone()),
        ObjectPatProp::KeyValue(it) => {
            let variable = it.value.as_ident().map(|it| it.sym.clone());
            (
                key_name(&it.key).unwrap_or_default(),
                variable.unwrap_or_default(),
            )
        }
        ObjectPatProp::Rest(_) => Default::default(),
    }
}
