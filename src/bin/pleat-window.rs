//! The same program as `pleat`, but Windows gives it no console. Its commands there print nothing.

#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    pleat::run()
}
