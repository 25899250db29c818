fn main() {
    pleat::run()
}
