//! The time and memory of other processes. Memory is read from Linux's `/proc`.

use anyhow::{Context, Result};
use std::{
    fs,
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

pub(super) fn milliseconds_since(start: Instant) -> f64 {
    start.elapsed().as_secs_f64() * 1e3
}

pub(super) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

/// `VmHWM` is the peak of resident memory and `VmRSS` its present size.
pub(super) fn megabytes(process: u32, field: &str) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find(|line| line.starts_with(field))?;
    Some(line.split_whitespace().nth(1)?.parse::<f64>().ok()? / 1024.0)
}

/// The median time of a whole process, and its peak memory in one more run.
pub(super) fn measure(command: &mut Command, runs: usize) -> Result<(f64, f64)> {
    command.stdout(Stdio::null()).stderr(Stdio::null());
    let mut child = command.spawn().with_context(|| format!("cannot run {command:?}"))?;
    let mut peak = f64::NAN;
    while child.try_wait()?.is_none() {
        peak = megabytes(child.id(), "VmHWM").unwrap_or(peak);
        thread::sleep(Duration::from_millis(1));
    }
    let times = (0..runs).map(|_| {
        let start = Instant::now();
        command.status()?;
        Ok(milliseconds_since(start))
    });
    Ok((median(times.collect::<Result<_>>()?), peak))
}
