//! The program that the child processes run.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::Command;

use crate::lab::names::digest;
use crate::{Error, Result};

/// `pathlab child ...`, in a process group of its own so that Ctrl-C reaches only the experiment.
pub(super) fn child(arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Result<Command> {
    let mut command = Command::new(own_executable()?);
    command.arg0("pathlab").arg("child").args(arguments).process_group(0);
    Ok(command)
}

/// On Linux, this path stays the running program even if its file is rebuilt meanwhile.
fn own_executable() -> Result<PathBuf> {
    let running = PathBuf::from("/proc/self/exe");
    if running.exists() { Ok(running) } else { installed_executable() }
}

pub(in crate::lab::run) fn installed_executable() -> Result<PathBuf> {
    std::env::current_exe()
        .map_err(|error| Error::Failed(format!("cannot find the pathlab program: {error}")))
}

/// A digest of the running executable.
pub(in crate::lab::run) fn build() -> Result<String> {
    let path = own_executable()?;
    Ok(digest(fs::read(&path).map_err(Error::io(&path))?))
}
