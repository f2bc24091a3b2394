//! The rows for the language's own functions and methods.

use super::row::Kind::{Array, Collection, Promise, String};
use super::row::Owner::{Global, Method};
use super::row::Returns::{Argument, Kind};
use super::row::Use::{
    Calls, Constructs, Forwards, Ignores, Inspects, MayConstruct, ReadsText, Stores, Unknown,
};
use super::row::{CALLS, Row, This, Use, row};

/// A callback, and then its `this`.
const CALLS_WITH_NEXT: &[Use] = &[Calls(This::Argument(1)), Ignores];

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    row(Global, "Array").returns(Kind(Array)),
    row(Global, "from").on("Array").takes(&[Unknown, Calls(This::Argument(2)), Ignores]).returns(Kind(Array)),
    row(Global, "of").on("Array").returns(Kind(Array)),
    row(Method(Array), "every find findIndex findLast findLastIndex forEach some").takes(CALLS_WITH_NEXT),
    row(Method(Array), "filter flatMap map").takes(CALLS_WITH_NEXT).returns(Kind(Array)),
    row(Method(Array), "reduce reduceRight").takes(&[CALLS, Forwards]),
    row(Method(Array), "toSorted").takes(&[CALLS]),
    row(Method(Array), "sort").takes(&[CALLS]).returns(Kind(Array)),
    row(Method(Array), "concat").others(Stores).returns(Kind(Array)),
    row(Method(Array), "flat reverse slice").returns(Kind(Array)),
    row(Method(Array), "push splice unshift").others(Stores),
    row(Method(Array), "includes indexOf").others(Ignores),
    row(Method(Array), "join").returns(Kind(String)),

    row(Global, "Map Set").returns(Kind(Collection)),
    row(Global, "groupBy").on("Map Object").takes(&[Unknown, CALLS]),
    row(Method(Collection), "forEach").takes(CALLS_WITH_NEXT),

    row(Global, "String").takes(&[ReadsText]),
    row(Global, "toString").on("Function.prototype").takes(&[ReadsText]),
    row(Global, "parse stringify").on("JSON").takes(&[Unknown, Calls(This::Chosen)]),
    row(Method(String), "replace replaceAll").takes(&[Unknown, CALLS]).returns(Kind(String)),
    row(Method(String), "split").returns(Kind(Array)),
    row(Method(String), "trim").returns(Kind(String)),

    row(Global, "Promise").takes(&[CALLS]).returns(Kind(Promise)),
    row(Global, "all allSettled any race reject resolve").on("Promise").returns(Kind(Promise)),
    row(Method(Promise), "then").takes(&[CALLS, CALLS]).returns(Kind(Promise)),
    row(Method(Promise), "catch finally").takes(&[CALLS]).returns(Kind(Promise)),

    row(Global, "assign").on("Object").returns(Argument(0)),
    row(Global, "entries keys values").on("Object").returns(Kind(Array)),
    row(Global, "create getOwnPropertyDescriptor getOwnPropertyDescriptors getOwnPropertyNames hasOwn setPrototypeOf")
        .on("Object").takes(&[Inspects]),
    row(Global, "get getOwnPropertyDescriptor has ownKeys").on("Reflect").takes(&[Inspects]),
    row(Global, "construct").on("Reflect").others(Constructs),
    row(Global, "Proxy").others(MayConstruct),
];
