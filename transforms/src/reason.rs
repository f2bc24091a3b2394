//! Why a site is left alone. The codes are stable: scripts match on them.

use swc_core::common::Span;

/// A reason, and the code that gives rise to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Obstacle {
    pub reason: Reason,
    pub cause: Span,
}

impl Reason {
    pub(crate) fn at(self, cause: Span) -> Obstacle {
        Obstacle {
            reason: self,
            cause,
        }
    }

    /// Fails with this reason if there is a `cause`.
    pub(crate) fn rule_out(self, cause: Option<Span>) -> Result<(), Obstacle> {
        cause.map_or(Ok(()), |cause| Err(self.at(cause)))
    }
}

macro_rules! reasons {
    ($($variant:ident, $code:literal, $message:literal $(, $advice:literal)?;)*) => {
        /// Why a site was left alone.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Reason {
            $(#[doc = $message] $variant,)*
        }

        impl Reason {
            /// Every reason.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The stable code.
            pub fn code(self) -> &'static str {
                match self { $(Self::$variant => $code),* }
            }

            /// The reason in words.
            pub fn message(self) -> &'static str {
                match self { $(Self::$variant => $message),* }
            }

            /// What the user can do about it, where there is something.
            pub fn advice(self) -> Option<&'static str> {
                match self { $(Self::$variant => None$(.or(Some($advice)))?),* }
            }
        }
    };
}

reasons! {
    Ignored, "ignored", "an `arrowsmith-ignore` comment protects it";
    PassOff, "pass-off", "it depends on a pass that is not chosen", "run without `--only` and `--skip`";
    Eval, "eval", "a direct `eval` could notice the change", "remove the `eval`, or call it as `(0, eval)`";
    With, "with", "inside `with`, a name may mean a property", "name the object instead of using `with`";
    CommentInTheWay, "comment-in-the-way", "a comment stands in code that would go", "move the comment";

    OwnThis, "own-this", "the function uses its own `this`", "get that object from a parameter instead or, if the enclosing one was meant, try `arrowsmith repair`";
    OwnArguments, "own-arguments", "the function uses its own `arguments`", "use a rest parameter";
    OwnNewTarget, "own-new-target", "the function uses its own `new.target`", "read `new.target` outside the function";
    ThisParameter, "this-parameter", "the function declares a `this` parameter", "remove the parameter";
    Generator, "generator", "an arrow cannot be a generator", "bind the generator to `this`, and use that in it";
    DuplicateParameters, "duplicate-parameters", "two parameters have the same name", "rename one";
    ReservedName, "reserved-name", "`await`, `yield` or `let` is used as a name", "rename it";
    Method, "method", "a method, accessor, constructor or class field has a `this` of its own", "make it a property that holds an arrow";
    PrototypeMethod, "prototype-method", "a function on a `prototype` stays a function", "put the function on the instance";
    Named, "named", "the function's name shows in stack traces", "pass `--drop-names`";
    NameInUse, "name-in-use", "the function refers to itself by name", "declare it as a `const`, and pass that";
    Constructed, "constructed", "the function can reach `new`, `extends`, `instanceof`, `.prototype` or `Reflect.construct`", "pass the object to the function as an argument";
    ConstructorName, "constructor-name", "the function is named like a constructor, which other files may call with `new`", "if it is no constructor, start its name with a small letter";
    KeptCallee, "kept-callee", "the function goes to a callee that constructs its argument or is listed in `--keep-callee`", "pass the object to the function in another way";
    Inspected, "inspected", "the code looks at the function object itself, or at its text", "if that code accepts an arrow, write one yourself";
    Unproven, "unproven", "it depends on what code that was not read does", "run without `--proven-only`";
    CustomCallee, "custom-callee", "this file has its own version of the callee, which may treat `this` otherwise";
    BlockFunction, "block-function", "a function declared in a block or `case` may be used outside it", "declare it at the top of its function";
    UsedBeforeSet, "used-before-set", "it may be used before its declaration has run", "move the declaration above this use, outside any branch";
    Reassigned, "reassigned", "the name also gets another value, or is declared as something else", "give the other value a variable of its own";
    Global, "global", "other files can see the name: it is a script's global, or exported", "declare it inside a function, or make the file a module";
    Placement, "placement", "the declaration is not a statement of its own, or a string after it would become a directive", "set it in a statement of its own, below any directive";
    NameNeeded, "name-needed", "a JSX tag or a decorator uses the name, where `this` would not do", "copy what is needed into a variable of its own";
    BeforeSuper, "before-super", "`this` may not exist yet: `super()` has not surely run", "call `super()` first, outside any branch";
    AliasStays, "alias-stays", "it is bound to, or a copy of, an alias that stays", "see the alias's reason";
    TypeWouldChange, "type-would-change", "the type checker might no longer accept the code", "change it yourself, and run the type checker";
    OtherArguments, "other-arguments", "the function uses `arguments` elsewhere too";
    ParameterCount, "parameter-count", "the copy does not start right after the last parameter";
    ParameterList, "parameter-list", "the function cannot take a rest parameter: it has one, or a `use strict` directive, or is an accessor";
    CopiedAgain, "copied-again", "the copy may be made more than once in a call", "copy once, at the top of the function";

    Super, "super", "a plain function cannot say `super`", "use `arrowsmith compile`, which lowers the class too";
    ArgumentsRebound, "arguments-rebound", "`arguments` is declared or assigned to", "rename the variable";
    NowhereToCapture, "nowhere-to-capture", "there is no place for a variable to hold what the arrow inherits";
    GeneratorParameters, "generator-parameters", "a generator evaluates its parameters when it is called, but its body later";
    ParameterProperty, "parameter-property", "a parameter property or a field is set before the body runs", "use `arrowsmith compile`, which lowers the class too";

    UnknownCallee, "unknown-callee", "this file does not show what `this` the callee gives", "if it gives none, use an arrow or `.bind(this)`";
    ListenerRemoved, "listener-removed", "the same reference removes a listener, and a bound copy would not match it", "bind it once, in the constructor, and use that copy in both places";
    BothMeant, "both-meant", "`this` is also used as what it really is", "keep the object in a variable, and use that for its members";
    NotInMethod, "not-in-method", "the function around it may not have that object as its `this` either", "make each function on the way out an arrow, or keep the object in a variable";
    ObjectUnclear, "object-unclear", "this file does not show that a function here would get the object that is meant", "name the object instead of `this`";
    Inherits, "inherits", "a function would not inherit the `arguments`, `super` or `new.target` that the arrow uses";
    SharedThis, "shared-this", "code that stays shares members with it through the present `this`", "keep what they share in a variable";

    Injected, "injected", "AngularJS before 1.5 reads this function's parameters from its text, and cannot read an arrow's", "on AngularJS 1.5 or later, write an arrow yourself";
    NoThisArgument, "no-this-argument", "the method may be that of a jQuery selection or a lodash 4 chain, which ignores the `this` that it is given", "if the function is meant to get it, write an arrow yourself";
    TemplateTag, "template-tag", "the server changes this script before it runs", "move the code to a file of its own";
    Pattern, "pattern", "the method is taken by a pattern that cannot be split", "call it on its object, or bind it";
    OuterVariable, "outer-variable", "the variable belongs to a function further out, and keeps `this` beyond this call", "if nothing else needs it, declare it in the function that sets it";

    OutsideBlock, "outside-block", "the variable is used outside the block that declares it", "declare it where all its uses can see it";
    Redeclared, "redeclared", "the name is declared again, or is also a parameter or a function", "declare it once";
    ClosureInLoop, "closure-in-loop", "a closure shares the variable with later turns of the loop", "if each turn should have its own, write `let` yourself";
    KeptValue, "kept-value", "the variable may still hold an earlier value where it is declared", "give it a first value, or declare it above the loop";
    SharedKeyword, "shared-keyword", "another variable of the same pattern or loop head stays a `var`";
    WrapperName, "wrapper-name", "CommonJS already declares the name";
    ImportCycle, "import-cycle", "a module that this one imports may read the export before it is set";
    NotADefault, "not-a-default", "the test also replaces `null`, or `0` and `\"\"`, which a default does not", "if only `undefined` was meant, write the default yourself";
    LengthRead, "length-read", "a default shortens the function's `length`, which may be read";
    UseStrict, "use-strict", "a function with a `use strict` directive cannot have a default", "move the directive to the top of the file";
    DefaultScope, "default-scope", "the value uses what a default cannot: a later parameter, a variable of the body, `await` or `yield`";
    DefaultOrder, "default-order", "a default would run before code that now comes first";
    LongDefault, "long-default", "the value takes several lines, and would bury the list of parameters";
    OtherReceiver, "other-receiver", "a plain call might give the function another `this`";
    MaybeNotArray, "maybe-not-array", "the list may be `undefined`, or only like an array, and then spreading it throws";
    KeyMatters, "key-matters", "the key is `__proto__`, or is computed and may name a constructor";
    LodashVersion, "lodash-version", "this may be lodash 4, which ignores the context that it is given", "if the function is meant to get it, write an arrow yourself";
    Untraced, "untraced", "the function goes where the analysis cannot follow it", "if it is only ever called, write an arrow yourself";

    CalledWithoutNew, "called-without-new", "the constructor may be called without `new`, or is written to be", "call it only with `new`";
    ChildStays, "child-stays", "a child that stays a function calls the constructor, or copies its statics", "see why the child stays";
    Enumerated, "enumerated", "the members are listed or copied, and those of a class are not enumerable";
    HandedOver, "handed-over", "the constructor or its prototype goes to code that cannot be read";
    NotStrict, "not-strict", "the code would do something else in strict mode, as all code in a class is", "make the file work under `'use strict'`";
    ParentCall, "parent-call", "the parent is not called exactly once, before any use of `this`", "open the constructor with `Parent.call(this)`";
    ParentResult, "parent-result", "the parent may give an object of its own, which `super()` would make `this`";
    InheritedStatic, "inherited-static", "a class would inherit a static of its parent, and the code could find it";
    SuperProperty, "super-property", "the code reads `super_` or `__super__`, which a class does not have", "name the parent instead";
    PrototypeReplaced, "prototype-replaced", "the prototype is replaced in a way that a class does not allow", "inherit with `util.inherits` or `Object.create`, before the members";
    ConstructorProperty, "constructor-property", "an instance's `constructor` is not the constructor, and in a class it would be", "set `constructor` on the new prototype";
    MemberOrder, "member-order", "code that runs before the member is defined may use or define its name", "move that code below the members";
    MemberApart, "member-apart", "the method is not a statement beside the function that is its constructor";
    Directive, "directive", "a comment such as `eslint-disable-next-line` would no longer cover the same code", "remove the comment, if the new code does not need it";
    UseAsm, "use-asm", "it is in a `use asm` function, which may only hold the old syntax";
    ArgumentsObject, "arguments-object", "`arguments` is used as more than a list, or for the values of parameters";
    BlindSpot, "blind-spot", "code that could not be connected may run the constructor as a parent", "mend the blind spot that the summary names";
    Published, "published", "the package's users can get at the constructor, and may call it without `new`", "run without `--keep-public`, for a major version";
}

/// Packs a reason as its place among all.
pub(crate) mod by_number {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use super::Reason;

    pub fn serialize<S: Serializer>(reason: &Reason, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u8(*reason as u8)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Reason, D::Error> {
        let reason = Reason::ALL.get(usize::from(u8::deserialize(deserializer)?));
        reason
            .copied()
            .ok_or_else(|| D::Error::custom("no such reason"))
    }
}
