//! The steps of `compile`, called one by one from another SWC pipeline.

use arrowsmith_transforms::es5::{Lowering, Options};
use arrowsmith_transforms::swc_passes::{Config, SwcPasses};
use swc_core::common::{BytePos, GLOBALS};
use swc_core::ecma::transforms::base::fixer::fixer;
use swc_ecma_parser::{Parser, StringInput, Syntax, TsSyntax};

use crate::engine::output_of;

#[test]
fn a_caller_that_does_not_take_on_typescript_gets_it_lowered_all_the_same() {
    let text = "
        Reflect.metadata = (key, type) => () => console.log(key, type.name);
        const seen = (target, key) => { console.log(key); };
        namespace N { export enum E { A = 2 } export let total = 0; }
        @seen class A { @seen size: number = N.E.A; copy() { return new A(); } }
        for (const { size } of [{ ...new A().copy() }]) N.total ||= size ** 3;
        console.log(N.total);";
    let syntax = Syntax::Typescript(TsSyntax {
        decorators: true,
        ..TsSyntax::default()
    });
    let input = StringInput::new(text, BytePos(1), BytePos(1 + text.len() as u32));
    let mut program = Parser::new(syntax, input, None).parse_program().unwrap();
    let mut config = Config::default();
    config.typescript = true;
    config.experimental_decorators = true;
    config.decorator_metadata = true;

    let code = GLOBALS.set(&Default::default(), || {
        let mut lowering = Lowering::new(text, Options::default());
        let mut passes = SwcPasses::new(&mut program, text, &config).unwrap();
        passes
            .before_erasure(&mut program, &Default::default())
            .unwrap();
        lowering.erase_types(&mut program, &[]);
        passes.before_lowering(&mut program).unwrap();
        lowering.lower(&mut program);
        passes.after_lowering(&mut program).unwrap();
        passes.into_runtime().add_declarations(&mut program);
        program.mutate(fixer(None));
        lowering.helper_declarations(false) + &swc_ecma_codegen::to_code(&program)
    });
    assert_eq!(
        output_of(&code),
        ["design:type Number", "size", "undefined", "8"],
        "{code}"
    );
    let newer = ["class ", "=>", " of ", "...", "**", "||="];
    assert!(!newer.iter().any(|it| code.contains(it)), "{code}");
}
