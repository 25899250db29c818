fn main() -> std::process::ExitCode {
    pleat::run()
}
