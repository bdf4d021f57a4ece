//! The `pathlab` command.

fn main() -> std::process::ExitCode {
    pathlab::cli::main()
}
