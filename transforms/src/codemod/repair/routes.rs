//! The `this` that web frameworks give to a handler.

use super::given_object::{Caller, Given, GivenObject};
use super::objects::{CallForm, Handover, ObjectModel};
use crate::known::names::Names;
use crate::semantic::path::{Path, Root};

const VERBS: Names = Names("all del delete get head options patch post put");

/// What else takes a handler.
const HOOKS: Names = Names("addHook handler param setErrorHandler setNotFoundHandler use");

/// What leads from a framework's module to a router.
const MAKERS: Names = Names("Fastify Router default fastify prefix route");

/// The packages that call a handler without an object.
const PLAIN_CALLERS: Names =
    Names("@koa/router connect express express-promise-router koa koa-router");

/// For a router that the file makes.
pub(super) fn given_by_router(model: &ObjectModel, handover: &Handover) -> Option<Given> {
    let takes_handler = |name| VERBS.contains(name) || HOOKS.contains(name);
    if !takes_handler(handover.callee.name()) {
        return None;
    }
    let is_router = |it: &&Path| {
        matches!(it.root, Root::Module(_))
            && !it.is_dotted()
            && it
                .names()
                .skip(1)
                .all(|it| VERBS.contains(it) || HOOKS.contains(it) || MAKERS.contains(it))
    };
    let origins = model.origins(&handover.callee);
    origins
        .iter()
        .filter(is_router)
        .find_map(|it| match it.root_name() {
            "fastify" => Some(GivenObject::fastify()),
            package => PLAIN_CALLERS
                .contains(package)
                .then_some(Given::LikelyNothing(Caller::Route)),
        })
}

/// For `app.get("/books", …)`, where `app` comes from elsewhere. Some routers give a `this` of their
/// own, so this only says that a method does not get its object.
pub(super) fn given_by_likely_router(handover: &Handover) -> Option<Given> {
    let (router, verb) = handover.callee.split()?;
    let name = router.name().to_ascii_lowercase();
    let is_route = handover.form == CallForm::Call
        && VERBS.contains(verb)
        && handover
            .label
            .as_deref()
            .is_some_and(|it| it.starts_with('/'));
    if is_route && name == "fastify" {
        return Some(GivenObject::fastify());
    }
    (is_route
        && ["app", "router", "routes"]
            .iter()
            .any(|it| name.ends_with(it)))
    .then_some(Given::LikelyNothing(Caller::Route))
}
