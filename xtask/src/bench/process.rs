//! The time and memory of other processes. Memory and processor time are read from Linux's `/proc`.

use anyhow::{Context, Result, ensure};
use std::{
    fs,
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

/// The unit in which `/proc` counts processor time, in milliseconds.
const TICK: f64 = 10.0;

/// A process that has used no processor time for this long has nothing left to do.
const SILENCE: Duration = Duration::from_millis(400);

/// A command is run again until it has taken this many milliseconds in all, or [`MAX_RUNS`] times.
const ENOUGH: f64 = 2500.0;
const MAX_RUNS: usize = 9;

pub(super) struct Cost {
    /// The median, in milliseconds.
    pub(super) time: f64,
    /// The peak, in megabytes.
    pub(super) memory: f64,
    /// Processor time over elapsed time.
    pub(super) cores: f64,
    pub(super) has_succeeded: bool,
}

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

/// The milliseconds of processor time that a process has used, and that its ended children have.
fn processor_time(process: u32) -> Option<(f64, f64)> {
    let statistics = fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
    let (_, after_name) = statistics.rsplit_once(')')?;
    let ticks = after_name.split_whitespace().skip(11).take(4).map(|field| field.parse().ok());
    let [user, system, children_user, children_system]: [f64; 4] =
        ticks.collect::<Option<Vec<_>>>()?.try_into().ok()?;
    Some(((user + system) * TICK, (children_user + children_system) * TICK))
}

/// The milliseconds of processor time that this process's ended children have used.
pub(super) fn children_time() -> f64 {
    processor_time(std::process::id()).map_or(f64::NAN, |(_, children)| children)
}

/// Waits until a process has nothing left to do, and says when it last worked.
pub(super) fn await_quiet(process: u32) -> Instant {
    let (mut used, mut busy) = (processor_time(process), Instant::now());
    while busy.elapsed() < SILENCE {
        thread::sleep(Duration::from_millis(5));
        let now = processor_time(process);
        if now != used {
            (used, busy) = (now, Instant::now());
        }
    }
    busy
}

/// For each contender, the median of each figure that `run` gives. They take turns, so that a change
/// in the machine's speed falls on all alike.
pub(super) fn in_turns<T, const N: usize>(
    contenders: &[T],
    rounds: usize,
    mut run: impl FnMut(&T) -> Result<[f64; N]>,
) -> Result<Vec<[f64; N]>> {
    let mut figures = vec![Vec::new(); contenders.len()];
    for _ in 0..rounds {
        for (contender, own) in contenders.iter().zip(&mut figures) {
            own.push(run(contender)?);
        }
    }
    let medians = |runs: &Vec<[f64; N]>| {
        std::array::from_fn(|index| median(runs.iter().map(|run| run[index]).collect()))
    };
    Ok(figures.iter().map(medians).collect())
}

pub(super) fn time(command: &mut Command) -> Result<f64> {
    let start = Instant::now();
    command.stdout(Stdio::null()).stderr(Stdio::null()).status()?;
    Ok(milliseconds_since(start))
}

/// The first run is watched for its memory. Watching takes a little time, so that run is timed only
/// if it is too long to repeat.
pub(super) fn measure(command: &mut Command) -> Result<Cost> {
    command.stdout(Stdio::null()).stderr(Stdio::null());
    let used = children_time;
    let (mut before, start) = (used(), Instant::now());
    let mut child = command.spawn().with_context(|| format!("cannot run {command:?}"))?;
    let mut memory = f64::NAN;
    while child.try_wait()?.is_none() {
        memory = megabytes(child.id(), "VmHWM").unwrap_or(memory);
        thread::sleep(Duration::from_millis(1));
    }
    let (mut times, status) = (vec![milliseconds_since(start)], child.wait()?);
    ensure!(matches!(status.code(), Some(0 | 1)), "{command:?} ended with {status}");
    if times[0] < ENOUGH {
        (times, before) = (Vec::new(), used());
    }
    while times.len() < MAX_RUNS && times.iter().sum::<f64>() < ENOUGH {
        times.push(time(command)?);
    }
    let cores = (used() - before) / times.iter().sum::<f64>();
    Ok(Cost { time: median(times), memory, cores, has_succeeded: status.success() })
}
