//! Criterion benchmarks in CPU time. `docs/performance.md` says how to use them.

mod curves;
mod long;
mod quality;
mod quick;
mod suite;

fn main() {
    let mut suite = suite::Suite::new();
    quick::all(&mut suite);
    if std::env::var_os("PATHLAB_BENCH_LONG").is_some() {
        long::all(&mut suite);
        quality::all(&mut suite);
    } else {
        println!("The long cases are left out: PATHLAB_BENCH_LONG is not set.");
    }
    suite.finish();
}
