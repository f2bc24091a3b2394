//! The `compile` command.

#[derive(clap::Args)]
pub(super) struct Args {}

/// Returns the exit code.
pub(super) fn run(_args: Args) -> u8 {
    eprintln!("error: `compile` is not implemented yet");
    super::console::EXIT_ERROR
}
