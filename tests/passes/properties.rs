//! On generated programs: what is printed stays, comments stay, and one run is enough.
//!
//! `SEEDS=0..50000 cargo test --release --test passes properties` runs more of them.

use std::ops::Range;

use arrowsmith::{ArrowParens, Command, Options, PassName, rewrite};

use crate::engine::output_of;
use crate::generator::program;

const CHAINS: [&[Command]; 2] = [
    &[Command::Modernize, Command::Downlevel],
    &[Command::Downlevel, Command::Modernize],
];

#[test]
fn rewriting_keeps_what_a_program_prints() {
    let (mut valid, mut changed_by) = (0, Vec::new());
    for seed in seeds() {
        let original = program(seed);
        let expected = output_of(&original);
        // A dropped semicolon or a repeated name can make it no program.
        if expected == ["uncaught SyntaxError"] {
            continue;
        }
        valid += 1;
        let options = Options::new()
            .drop_names(seed % 2 == 0)
            .arrow_parens(ArrowParens::ALL[usize::from(seed % 3 == 0)])
            .proven_only(seed % 16 == 1);
        for chain in CHAINS {
            let mut code = original.clone();
            for &command in chain {
                let fail = |fault: &str, result: &str| -> ! {
                    panic!(
                        "seed {seed}, {command:?} in {chain:?}: {fault}\n{code}\n=== became\n{result}"
                    )
                };
                let run = |text: &str| {
                    rewrite(command, text, &options)
                        .unwrap_or_else(|it| fail(&it.to_string(), text))
                };
                let result = run(&code);
                if output_of(&result.code) != expected {
                    fail("it prints something else", &result.code);
                }
                if result.code.matches("note").count() != code.matches("note").count() {
                    fail("a comment is lost", &result.code);
                }
                if run(&result.code).changed {
                    fail("a second run changes it", &result.code);
                }
                changed_by.extend(result.changes.iter().map(|it| it.pass));
                changed_by.sort();
                changed_by.dedup();
                code = result.code;
            }
        }
    }
    assert!(
        valid * 3 > seeds().count(),
        "only {valid} programs are valid"
    );
    let passes: Vec<PassName> = CHAINS[0].iter().flat_map(|it| it.passes()).collect();
    assert_eq!(changed_by, passes, "each pass must have had work");
}

pub fn seeds() -> Range<u64> {
    let text = std::env::var("SEEDS").unwrap_or("0..150".to_owned());
    let (start, end) = text
        .split_once("..")
        .expect("SEEDS is a range such as 0..1000");
    start.parse().unwrap()..end.parse().unwrap()
}
