//! The `folia-codegen` program.

fn main() -> std::process::ExitCode {
    folia_codegen::run_program()
}
