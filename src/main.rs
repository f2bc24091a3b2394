//! The `arrowsmith` command.

use std::process::ExitCode;

// Building and dropping trees is most of the work. The library leaves the choice to its caller.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    arrowsmith::cli::run(std::env::args_os()).into()
}
