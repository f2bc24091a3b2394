//! Runs JavaScript in QuickJS, so that tests can compare behaviour without Node.js.

use std::thread;

use rquickjs::context::EvalOptions;
use rquickjs::{CatchResultExt, Context, Runtime};

/// `console.log` collects lines, and timers run in order once the promise jobs are done.
const HOST: &str = r#"
    var __lines = [], __timers = [];
    var console = {
        log: function () {
            var show = function (value) {
                return typeof value === "object" ? JSON.stringify(value) : String(value);
            };
            __lines.push(Array.prototype.map.call(arguments, show).join(" "));
        },
    };
    var setTimeout = function (callback) { __timers.push(callback); };
"#;

/// Enough that a script's recursion ends by its own rule, and not by how big its frames are.
const STACK_BYTES: usize = 8 << 20;

const NEXT_TIMER: &str = "__timers.length > 0 && ((0, __timers.shift())(), true)";

/// What `script` prints, a line for each `console.log`. An uncaught error adds `uncaught <its name>`.
///
/// The script is sloppy unless it says otherwise.
pub fn output_of(script: &str) -> Vec<String> {
    thread::scope(|scope| {
        let runner = thread::Builder::new().stack_size(2 * STACK_BYTES);
        runner
            .spawn_scoped(scope, || run(script))
            .unwrap()
            .join()
            .unwrap()
    })
}

fn run(script: &str) -> Vec<String> {
    let runtime = Runtime::new().unwrap();
    runtime.set_max_stack_size(STACK_BYTES);
    let context = Context::full(&runtime).unwrap();
    evaluate::<()>(&context, HOST).unwrap();

    let mut outcome = evaluate::<()>(&context, script).map(|()| true);
    while outcome == Ok(true) {
        while runtime.is_job_pending() {
            // A job that throws rejects its promise, which the script can observe.
            let _ = runtime.execute_pending_job();
        }
        outcome = evaluate(&context, NEXT_TIMER);
    }
    let mut lines: Vec<String> = evaluate(&context, "__lines").unwrap();
    lines.extend(outcome.err().map(|name| format!("uncaught {name}")));
    lines
}

fn evaluate<T>(context: &Context, script: &str) -> Result<T, String>
where
    T: for<'js> rquickjs::FromJs<'js>,
{
    context.with(|context| {
        let mut options = EvalOptions::default();
        options.strict = false;
        let result = context.eval_with_options(script, options).catch(&context);
        result.map_err(|error| match error {
            rquickjs::CaughtError::Exception(error) => error.get("name").unwrap_or_default(),
            other => other.to_string(),
        })
    })
}
