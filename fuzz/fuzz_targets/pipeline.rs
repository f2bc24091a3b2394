//! Any text, as JavaScript and as TypeScript, through each command. The oracle is the pipeline's own
//! check of its output, which like a panic shows as `ErrorKind::Bug`, and that one run is enough.

#![no_main]

use arrowsmith::{Command, CompileOptions, Error, ErrorKind, Options, compile, rewrite};

// The library catches the parser's panics. A panic that gets out of this closure still aborts.
libfuzzer_sys::fuzz_target!(init: drop(std::panic::take_hook()), |text: &str| {
    for name in ["input.js", "input.tsx"] {
        let options = Options::new().filename(name).drop_names(text.len() % 2 == 0);
        for &command in Command::ALL {
            let optional = command.optional_passes().filter(|_| text.len() % 3 != 0);
            let options = options.clone().with(optional);
            let Some(first) = unless_refused(rewrite(command, text, &options)) else {
                break;
            };
            if first.changed {
                let second = rewrite(command, &first.code, &options).unwrap();
                assert!(!second.changed, "{command:?} changes {name} again");
            }
        }
        unless_refused(compile(text, &CompileOptions::new().filename(name)));
    }
});

fn unless_refused<T>(result: Result<T, Error>) -> Option<T> {
    result
        .inspect_err(|error| assert_ne!(error.kind(), ErrorKind::Bug, "{error}"))
        .ok()
}
