//! The rows for the language's own functions and methods.
//!
//! A row here is complete: the function does no more than it says. A use that is `Unknown` loses
//! what is given to it. A function without a row is treated as code outside the file.

use super::row::Given::{self, Element, Index, Total};
use super::row::Kind::{
    self, Array, Collection, Error, Function, Nest, Object, Promise, RegExp, String, Table,
};
use super::row::Owner::{Global, Method};
use super::row::Use::{
    Calls, Constructs, Flattens, Forwards, Ignores, Inspects, Iterates, Joins, MayConstruct,
    ReadsMembers, ReadsText, ReadsTextOfElements, Stores, Throws, Unknown,
};
use super::row::Use::{Changes, ListsKeys, Reflects};
use super::row::{CALLS, Operation, Returns, Row, This, Use, row};

/// A callback, and then its `this`.
const CALLS_WITH_NEXT: &[Use] = &[Calls(This::Argument(1)), Ignores];
const EACH: &[Given] = &[Element, Index, Given::Receiver];

/// A function that ignores its arguments and returns a primitive, until more is said.
const fn global(names: &'static str) -> Row {
    row(Global, names).others(Ignores).returns(Returns::Nothing)
}

const fn method(kind: Kind, names: &'static str) -> Row {
    row(Method(kind), names)
        .others(Ignores)
        .returns(Returns::Nothing)
}

/// A method that takes the elements of its receiver.
const fn reader(kind: Kind, names: &'static str) -> Row {
    method(kind, names).receiver(Iterates)
}

impl Row {
    const fn makes(self, kind: Kind) -> Self {
        self.returns(Returns::Kind(kind))
    }
}

const fn then(fulfilled: Option<usize>, rejected: Option<usize>) -> Operation {
    Operation::Then {
        fulfilled,
        rejected,
    }
}

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    global("Array").others(Forwards).makes(Array),
    // Like those of `Promise`, these construct their `this`.
    global("from").on("Array").receiver(Constructs).takes(&[Iterates, Calls(This::Argument(2)), Ignores])
        .gives(&[Element]).makes(Array),
    global("fromAsync").on("Array").receiver(Constructs).others(Unknown),
    global("of").on("Array").receiver(Constructs).others(Forwards).makes(Array),
    global("isArray").on("Array"),
    reader(Array, "every findIndex findLastIndex forEach some").takes(CALLS_WITH_NEXT).gives(EACH),
    reader(Array, "find findLast").takes(CALLS_WITH_NEXT).gives(EACH).returns(Returns::Element),
    reader(Array, "filter").takes(CALLS_WITH_NEXT).gives(EACH).makes(Array),
    reader(Array, "map").takes(CALLS_WITH_NEXT).gives(EACH).returns(Returns::Results),
    reader(Array, "flatMap").takes(CALLS_WITH_NEXT).gives(EACH).returns(Returns::JoinedResults),
    reader(Array, "reduce reduceRight").takes(&[CALLS, Forwards]).gives(&[Total, Element, Index, Given::Receiver])
        .returns(Returns::Total),
    reader(Array, "sort").takes(&[CALLS]).reorders().returns(Returns::Receiver),
    reader(Array, "toSorted").takes(&[CALLS]).reorders().makes(Array),
    reader(Array, "concat").others(Joins).makes(Array),
    reader(Array, "slice toReversed").makes(Array),
    reader(Array, "toSpliced with").others(Forwards).makes(Array),
    reader(Array, "splice").others(Stores).reorders().makes(Array),
    reader(Array, "at pop").returns(Returns::Element),
    reader(Array, "shift").reorders().returns(Returns::Element),
    reader(Array, "entries keys values @@iterator").makes(Nest),
    method(Array, "flat").receiver(Flattens).makes(Array),
    method(Array, "copyWithin reverse").reorders().returns(Returns::Receiver),
    method(Array, "fill").takes(&[Stores]).returns(Returns::Receiver),
    method(Array, "push").others(Stores),
    method(Array, "unshift").others(Stores).reorders(),
    method(Array, "includes indexOf lastIndexOf"),
    method(Array, "join").receiver(ReadsTextOfElements).takes(&[ReadsText]).makes(String),
    method(Array, "toLocaleString toString").receiver(ReadsText).makes(String),

    global("Map WeakMap").takes(&[Flattens]).makes(Collection),
    global("Set WeakSet").takes(&[Iterates]).makes(Collection),
    global("WeakRef").takes(&[Forwards]).makes(Collection),
    global("FinalizationRegistry").others(Unknown),
    global("groupBy").on("Map Object").takes(&[Iterates, CALLS]).makes(Table),
    reader(Collection, "forEach").takes(CALLS_WITH_NEXT).gives(&[Element, Element, Given::Receiver]),
    reader(Collection, "deref get").returns(Returns::Element),
    reader(Collection, "entries keys values @@iterator").makes(Nest),
    reader(Collection, "difference intersection symmetricDifference union").takes(&[Iterates]).makes(Collection),
    method(Collection, "add set").others(Stores).returns(Returns::Receiver),
    method(Collection, "clear delete has"),
    method(Collection, "getOrInsert getOrInsertComputed").others(Unknown),

    global("from").on("Iterator").others(Unknown),
    reader(Nest, "next return").takes(&[Stores]).makes(Nest),
    reader(Nest, "throw").takes(&[Throws]).makes(Nest),
    reader(Nest, "drop take toArray @@asyncIterator").makes(Nest),

    global("String").others(ReadsText).makes(String),
    global("raw").on("String").others(ReadsText).makes(String),
    global("decodeURI decodeURIComponent encodeURI encodeURIComponent escape unescape").others(ReadsText).makes(String),
    global("Symbol parseFloat parseInt").others(ReadsText),
    global("captureStackTrace").on("Error"),
    global("for").on("Symbol").others(ReadsText),
    global("Boolean Number isFinite isNaN"),
    global("abs ceil floor max min pow random round sqrt").on("Math"),
    global("parse stringify").on("JSON").takes(&[Ignores, Calls(This::Chosen)]).does(Operation::Json),
    method(String, "replace replaceAll").receiver(ReadsText).takes(&[ReadsText, CALLS]).makes(String),
    method(String, "split").receiver(ReadsText).others(ReadsText).makes(Array),
    method(String, "match matchAll").receiver(ReadsText).others(ReadsText).makes(Nest),
    method(String, "at charAt concat normalize padEnd padStart repeat slice substr substring toLocaleLowerCase \
        toLocaleUpperCase toLowerCase toUpperCase trim trimEnd trimStart").receiver(ReadsText).others(ReadsText).makes(String),
    method(String, "charCodeAt codePointAt endsWith includes indexOf lastIndexOf localeCompare search startsWith")
        .receiver(ReadsText).others(ReadsText),
    global("RegExp").others(ReadsText).makes(RegExp),
    method(RegExp, "exec").others(ReadsText).makes(Nest),
    method(RegExp, "test").others(ReadsText),
    global("Error EvalError RangeError ReferenceError SyntaxError TypeError URIError").takes(&[ReadsText, ReadsMembers]).makes(Error),
    global("AggregateError").takes(&[Iterates, ReadsText, ReadsMembers]).makes(Error),

    global("Promise").takes(&[CALLS]).does(Operation::Promise),
    global("resolve").on("Promise").receiver(Constructs).takes(&[Forwards]).makes(Promise),
    global("reject").on("Promise").receiver(Constructs).takes(&[Throws]).makes(Promise),
    global("race").on("Promise").receiver(Constructs).takes(&[Iterates]).makes(Promise),
    global("all").on("Promise").receiver(Constructs).takes(&[Iterates]).does(Operation::Gather { minds_failures: false }),
    global("allSettled any").on("Promise").receiver(Constructs).takes(&[Iterates]).does(Operation::Gather { minds_failures: true }),
    global("try").on("Promise").receiver(Constructs).takes(&[CALLS]).others(Forwards).makes(Promise),
    global("withResolvers").on("Promise").receiver(Constructs).does(Operation::Resolvers),
    method(Promise, "then").takes(&[CALLS, CALLS]).does(then(Some(0), Some(1))),
    method(Promise, "catch").takes(&[CALLS]).does(then(None, Some(0))),
    method(Promise, "finally").takes(&[CALLS]).returns(Returns::Receiver),

    // The code that these make can do anything with what it is given.
    global("Function eval").others(ReadsText).does(Operation::Evaluate),
    method(Function, "call").does(Operation::Call),
    method(Function, "apply").does(Operation::Apply),
    method(Function, "bind").does(Operation::Bind),
    method(Function, "toString").receiver(ReadsText).makes(String),
    global("apply").on("Reflect").does(Operation::ReflectApply),
    global("construct").on("Reflect").takes(&[Constructs, Ignores, Constructs]).does(Operation::Construct),
    global("Proxy").others(MayConstruct),
    global("revocable").on("Proxy").others(MayConstruct),

    global("Object").returns(Returns::Argument(0)),
    global("assign").on("Object").takes(&[Changes]).others(ListsKeys).returns(Returns::Argument(0)),
    global("freeze preventExtensions seal").on("Object").takes(&[Changes]).returns(Returns::Argument(0)),
    global("keys").on("Object").takes(&[ListsKeys]).makes(Array),
    global("values").on("Object").takes(&[ReadsMembers]).makes(Array),
    global("entries").on("Object").takes(&[ReadsMembers]).makes(Nest),
    global("fromEntries").on("Object").takes(&[Flattens]).makes(Table),
    global("getOwnPropertyNames").on("Object").takes(&[Inspects]).makes(Array),
    global("ownKeys").on("Reflect").takes(&[Inspects]).makes(Array),
    global("getOwnPropertySymbols").on("Object").makes(Array),
    global("is isExtensible isFrozen isSealed").on("Object"),
    global("create").on("Object").does(Operation::Create),
    global("getPrototypeOf").on("Object Reflect").does(Operation::GetParent),
    global("setPrototypeOf").on("Object Reflect").does(Operation::SetParent),
    global("defineProperty").on("Object Reflect").does(Operation::Define),
    global("defineProperties").on("Object").does(Operation::DefineAll),
    global("getOwnPropertyDescriptor getOwnPropertyDescriptors").on("Object Reflect").does(Operation::Describe),
    global("hasOwn").on("Object").does(Operation::Has),
    global("deleteProperty has").on("Reflect").does(Operation::Has),
    global("get").on("Reflect").takes(&[Ignores, Ignores, Unknown]).does(Operation::Get),
    global("set").on("Reflect").takes(&[Ignores, Ignores, Ignores, Unknown]).does(Operation::Set),
    method(Object, "hasOwnProperty").does(Operation::HasOwn),
    method(Object, "isPrototypeOf"),
    method(Object, "propertyIsEnumerable").receiver(Reflects),
    method(Object, "toString").makes(String),
    method(Object, "toLocaleString").receiver(ReadsText).makes(String),
    method(Object, "valueOf").returns(Returns::Receiver),
    method(Object, "__defineGetter__ __defineSetter__").does(Operation::DefineAccessor),
    method(Object, "__lookupGetter__ __lookupSetter__").receiver(Reflects).returns(Returns::Unknown),
];
