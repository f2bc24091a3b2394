//! Names every public path of release 0.1.0, in both crates. If one goes, this does not compile.

use std::any::TypeId;

/// Names the fields, functions and constants of each type.
macro_rules! name {
    ($($type:ty { $($field:ident)* } $(::$item:ident)*;)*) => {$(
        let _ = |_it: &$type| { $(let _ = &_it.$field;)* };
        $(let _ = <$type>::$item;)*
    )*};
}

#[test]
fn arrowsmith_keeps_its_paths() {
    use arrowsmith::*;
    use std::ffi::OsString;

    name! {
        Change { pass range note };
        CompileOptions {} ::new ::helpers ::templates ::module ::jsx ::always_strict ::assume_arrays
            ::define_class_fields ::es_module_interop ::experimental_decorators ::decorator_metadata
            ::verbatim_module_syntax ::remove_comments ::crlf ::minify ::source_map;
        Compiled { code source_map warnings };
        Error {} ::kind ::message ::path ::position ::io_error;
        ErrorKind {} ::code ::Usage ::Read ::Write ::Conflict ::Encoding ::Syntax ::Unsupported
            ::Limit ::Bug;
        FileRewrite { path rewrite };
        Folder {} ::in_place ::no_ignore ::jobs;
        Helpers {} ::NAMED ::Inline ::Import ::None;
        Jsx {} ::NAMED ::React ::ReactJsx ::ReactJsxDev ::Preserve;
        ModuleKind {} ::NAMED ::Es ::CommonJs;
        Options {} ::new ::drop_names ::proven_only;
        Position { line column };
        Rewrite { code changed changes skips };
        Skip { pass range reason cause note };
        Templates {} ::NAMED ::Concat ::Plus;
        Warning { message position };
    }
    let _ = (modernize, downlevel, repair, rewrite, compile);
    let _ = || cli::run(Vec::<OsString>::new());
    let _ = CompileOptions::new().filename("a.ts").jsx_factory("h");
    let _ = CompileOptions::new()
        .jsx_fragment_factory("F")
        .jsx_import_source("preact");
    let options = Options::new().filename("a.js").keep_callee("it");
    let options = options.only([PassName::Bind]).skip([PassName::Bind]);
    let folder = Folder::new("src").out_dir("out").exclude("vendor");
    let _ = || rewrite_folder(Command::Modernize, &folder, &options);

    use arrowsmith_transforms as transforms;
    assert_eq!(
        TypeId::of::<(Command, PassName, Reason)>(),
        TypeId::of::<(
            transforms::Command,
            transforms::PassName,
            transforms::Reason
        )>()
    );
}

#[test]
fn arrowsmith_transforms_keeps_its_paths() {
    use arrowsmith_transforms::*;

    name! {
        Change { pass span note };
        Command {} ::ALL ::name ::passes ::Modernize ::Downlevel ::Repair;
        Edit { span kind };
        EditKind {} ::Replaced ::Expanded ::MadeOptional ::Dropped ::RemovedStatement ::Moved
            ::Extended ::GainedRest;
        Log { changes skips edits } ::default;
        PassName {} ::ALL ::name ::summary ::command ::from_name;
        PassSet {} ::default ::contains;
        Reason {} ::ALL ::code ::message ::advice;
        Settings { passes drop_names keep_callees proven_only } ::default;
        Skip { pass span reason cause note };
        Source { text start typed jsx private_top_level ignored } ::new ::slice ::text_from
            ::skip_trivia ::find_token ::comments;
        commonjs::Config { interop keeps_dynamic_import has_export_assignment } ::default;
        delegated::Config {
            typescript always_strict experimental_decorators decorator_metadata define_class_fields
            assume_arrays jsx linkage
        } ::default;
        delegated::Delegate {} ::new ::before_erasure ::before_lowering ::after_lowering
            ::has_export_assignment ::into_runtime;
        delegated::JsxOutput {
            preserve automatic development factory fragment_factory import_source
        } ::default;
        delegated::Linkage {} ::Inline ::Import ::Global;
        delegated::Problem { span message };
        delegated::Runtime {} ::add_imports ::add_declarations;
        es5::Erased {} ::default ::is_assertion;
        es5::Hint {} ::span ::marks ::ClassWrapper ::ClassBody ::Constructor ::LateCapture
            ::LoopBody ::LoopExit ::MultiLine ::MultiLineWithComma ::Descriptor ::Temps ::Spliced
            ::Adrift ::OnePerLine;
        es5::Lowering {} ::new ::erase_types ::lower ::import_helpers ::helper_declarations ::erased;
        es5::Options {
            plus_templates assume_arrays define_class_fields keep_unused_imports global_helpers
        } ::default;
    }
    let _ = (modernize::modernize, downlevel::downlevel, repair::repair);
    let _ = (modules::make_module, modules::keep_module);
    let _ = (commonjs::convert, es5::make_strict);
    let _ = delegated::Problem::new(Default::default(), "");
    let _ = PassSet::only([PassName::Bind]).without([PassName::Bind]);
    let _ = |kind| {
        matches!(
            kind,
            EditKind::BecameArrow { body: _ }
                | EditKind::BecameConcise { statement: _ }
                | EditKind::BecameFunction { signature_end: _ }
        )
    };

    use PassName::*;
    let passes = [
        ThisAlias,
        Bind,
        Callbacks,
        ArgumentsToRest,
        ConciseBody,
        Arrows,
        RestParams,
        DefaultParams,
        LostThis,
        UnboundMethod,
        ArrowMethod,
    ];
    assert!(passes.iter().map(|&it| it as usize).eq(0..passes.len()));
}

#[test]
fn each_reason_keeps_its_name_and_number() {
    macro_rules! numbers {
        ($($reason:ident)*) => { [$(arrowsmith::Reason::$reason as usize),*] };
    }
    let numbers = numbers! {
        Ignored PassOff Eval With CommentInTheWay OwnThis OwnArguments OwnNewTarget ThisParameter
        Generator DuplicateParameters ReservedName Method PrototypeMethod Named NameInUse
        Constructed ConstructorName KeptCallee Inspected Unproven CustomCallee BlockFunction
        UsedBeforeSet Reassigned Global Placement NameNeeded BeforeSuper AliasStays TypeWouldChange
        OtherArguments ParameterCount ParameterList CopiedAgain Super ArgumentsRebound
        NowhereToCapture GeneratorParameters ParameterProperty UnknownCallee ListenerRemoved
        BothMeant NotInMethod ObjectUnclear Inherits SharedThis
    };
    assert!(numbers.into_iter().eq(0..numbers.len()));
}
