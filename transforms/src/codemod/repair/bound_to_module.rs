//! Part of `unbound-method`: a method that is bound to the `this` of the top level gets its object.
//!
//! ```js
//! router.get("/", books.list.bind(this));
//! // becomes
//! router.get("/", books.list.bind(books));
//! ```

use swc_core::atoms::Atom;

use super::Evidence;
use super::findings::{Findings, Fix};
use super::objects::{MethodReference, ThisScopeId, ThisUse};
use super::unbound_method::needs_object;
use crate::semantic::methods::Taken;
use crate::semantic::path::Path;

pub(super) fn find(evidence: &Evidence<'_>, findings: &mut Findings<'_>) {
    let this = match evidence.analysis.program.is_module() {
        true => "`undefined`",
        false => "`module.exports` (in a browser, the window)",
    };
    for reference in &evidence.model.bound_to_module {
        let members = members_used(evidence, reference);
        if members.is_some_and(|it| !it.iter().any(|name| is_of_top_level(evidence, name))) {
            let now = format!("`this` in `{}` is {this}", reference.name);
            let fixes = vec![(reference.span, Fix::Rebind)];
            findings.add(
                reference.span,
                &now,
                &evidence.object_in_words(reference),
                Ok(fixes),
            );
        }
    }
}

/// None unless it is a method that uses a member of its object.
fn members_used(evidence: &Evidence<'_>, reference: &MethodReference) -> Option<Vec<Atom>> {
    let model = evidence.model;
    match evidence.analysis.findings().methods.at(reference.span) {
        Some(Taken::Bound) => None,
        Some(Taken::Method(method)) => (!method.own_members.is_empty())
            .then(|| [&method.own_members[..], &method.other_members].concat()),
        None => {
            let function = model.unbound_method(&reference.object, &reference.name)?;
            let object = model.resolve(&reference.object);
            let intent = evidence.intent(function, &object);
            (needs_object(&model[function], &reference.name) && intent.defined_member().is_some())
                .then(|| {
                    intent
                        .uses()
                        .filter_map(ThisUse::member)
                        .map(Atom::from)
                        .collect()
                })
        }
    }
}

/// Whether the `this` of the top level may have this member, and so be meant.
fn is_of_top_level(evidence: &Evidence<'_>, name: &Atom) -> bool {
    let model = evidence.model;
    let top = &model[ThisScopeId::default()];
    let exports = [
        Path::global("exports"),
        Path::global("module").member("exports"),
    ];
    !evidence.analysis.program.is_module()
        && (evidence.globals.has(model, name)
            || exports.iter().any(|it| model.defines(it, name, None))
            || top.distinct_uses.iter().any(|it| it.member() == Some(name)))
}
