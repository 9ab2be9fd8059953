//! The `edgegames` command.

fn main() -> std::process::ExitCode {
    edgegames::cli::main()
}
