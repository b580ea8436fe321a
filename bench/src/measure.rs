//! Runs a command, and measures it.

use std::{
    process::{Command, Stdio},
    time::Instant,
};

use wait4::Wait4;

use crate::Result;

#[derive(Clone, Copy)]
pub struct Cost {
    pub cpu: f64,
    pub wall: f64,
    pub memory: f64,
}

/// `status` is the exit status that the command must have.
pub fn measure(command: &mut Command, status: i32) -> Result<Cost> {
    let started = Instant::now();
    let used = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?.wait4()?;
    if used.status.code() != Some(status) {
        return Err(format!("{command:?} ended with {}", used.status).into());
    }
    let cpu = (used.rusage.utime + used.rusage.stime).as_secs_f64();
    Ok(Cost { cpu, wall: started.elapsed().as_secs_f64(), memory: used.rusage.maxrss as f64 })
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// A program with arguments that are separated by spaces, and then a file.
pub fn command(program: &std::path::Path, arguments: &str, file: &std::path::Path) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace()).arg(file);
    command
}
