//! The library's errors and notes, as a Python user reads them.

use pathlab::Error;
use pyo3::PyErr;
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyTimeoutError, PyValueError};

/// Flags of the command that take no value.
const SWITCHES: [&str; 5] =
    ["largest-component", "metric-closure", "ignore-weights", "retry-failed", "retry-other-builds"];
/// The other flags that the library's messages name.
const FLAGS: [&str; 11] = [
    "columns",
    "decimal",
    "depots",
    "destinations",
    "format",
    "header",
    "index",
    "out",
    "salesmen",
    "symmetric",
    "terminals",
];

pub(crate) fn exception(error: Error) -> PyErr {
    let message = with_keywords(&error.to_string());
    match error {
        _ if error.is_bad_input() => PyValueError::new_err(message),
        Error::Invalid(_) => PyValueError::new_err(message),
        Error::Stopped => PyTimeoutError::new_err(message),
        Error::Io { source, .. } => match source.raw_os_error() {
            Some(number) => PyOSError::new_err((number, message)),
            None => PyOSError::new_err(message),
        },
        _ => PyRuntimeError::new_err(message),
    }
}

/// `message` with keyword arguments in place of the command's flags.
pub(crate) fn with_keywords(message: &str) -> String {
    let reworded = message.split(' ').map(|word| {
        let flag = word.trim_end_matches([',', ';', ':', ')']);
        let rest = &word[flag.len()..];
        match flag.strip_prefix("--") {
            Some(name) if SWITCHES.contains(&name) => {
                format!("`{}=True`{rest}", name.replace('-', "_"))
            }
            Some(name) if FLAGS.contains(&name) => format!("`{name}`{rest}"),
            _ => word.to_owned(),
        }
    });
    reworded.collect::<Vec<_>>().join(" ")
}
