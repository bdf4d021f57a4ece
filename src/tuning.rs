use std::cell::RefCell;
thread_local! { static K: RefCell<Vec<(usize, f64)>> = const { RefCell::new(Vec::new()) }; static T: RefCell<std::collections::BTreeMap<&'static str, (f64, u64)>> = const { RefCell::new(std::collections::BTreeMap::new()) }; }
pub(crate) fn knob(name: &'static str, default: f64) -> f64 {
    K.with_borrow_mut(|k| {
        if let Some(e) = k.iter().find(|e| e.0 == name.as_ptr() as usize + (name.len() << 48)) {
            return e.1;
        }
        let v = std::env::var(name).ok().and_then(|s| s.parse().ok()).unwrap_or(default);
        k.push((name.as_ptr() as usize + (name.len() << 48), v));
        v
    })
}
fn now() -> f64 {
    let u = nix::sys::resource::getrusage(nix::sys::resource::UsageWho::RUSAGE_THREAD).unwrap();
    let (a, b) = (u.user_time(), u.system_time());
    (a.tv_sec() + b.tv_sec()) as f64 + (a.tv_usec() + b.tv_usec()) as f64 * 1e-6
}
pub(crate) fn timed<R>(name: &'static str, f: impl FnOnce() -> R) -> R {
    if knob("V", 0.0) == 0.0 {
        return f();
    }
    let t = now();
    let r = f();
    T.with_borrow_mut(|m| {
        let e = m.entry(name).or_default();
        e.0 += now() - t;
        e.1 += 1;
    });
    r
}
pub(crate) fn print_timers() {
    if knob("V", 0.0) > 0.0 {
        T.with_borrow(|m| {
            eprintln!(
                "{}",
                m.iter()
                    .map(|(k, v)| format!("{k} {:.2}/{}", v.0, v.1))
                    .collect::<Vec<_>>()
                    .join("  ")
            )
        });
    }
}
