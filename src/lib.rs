mod color;
mod files;
mod flood;
mod grid;
mod search;
mod words;
pub fn run() {
    for p in std::env::args().skip(2) {
        let text = files::text::decode(&files::read(p.as_ref()).unwrap()).unwrap();
        let level = flood::formats::parse(&text, &mut vec![]).unwrap();
        let limits = search::Limits {
            time: Some(std::time::Duration::from_secs_f64(std::env::args().nth(1).unwrap().parse().unwrap())),
            ..Default::default()
        };
        let last = std::sync::Mutex::new((None, 0));
        let obs = |p: search::Progress| {
            let mut l = last.lock().unwrap();
            if *l != (p.best, p.lower_bound) && p.elapsed.as_millis() > 5 {
                print!("[{:?}/{} {:.3}] ", p.best.unwrap_or(0), p.lower_bound, p.elapsed.as_secs_f32());
            }
            *l = (p.best, p.lower_bound);
        };
        let a = flood::solve::solve(
            &level.board,
            &search::Monitor::new(&limits, &Default::default(), &obs),
            &|_| {},
        );
        println!("{} {:?}", p.rsplit('/').next().unwrap(), a.progress);
    }
}
