//! How the cost of a check grows with programs that tempt a checker to copy.

use super::{process, server::Program, table::Measures};
use anyhow::{Result, ensure};
use std::fs;

/// The names of a shape's time and memory, and its program of a given size.
type Shape = (&'static str, &'static str, fn(usize) -> String);

const SHAPES: [Shape; 3] = [
    ("Structures that each `open` the last, time", "Those structures, peak memory", opens),
    ("Signatures that each `include` the last, time", "Those signatures, peak memory", includes),
    ("A record with a selector for each field, time", "That record, peak memory", wide_record),
];

pub(super) fn at_size(program: &Program, size: usize) -> Result<Measures> {
    let (folder, mut measures) = (tempfile::tempdir()?, Measures::new());
    let path = folder.path().join("main.sml");
    for (time, memory, text) in SHAPES {
        fs::write(&path, text(size))?;
        let cost = process::measure(&mut program.check(&path))?;
        ensure!(cost.has_succeeded, "{time}: the program of size {size} is rejected");
        measures.extend([(time, "ms", cost.time), (memory, "MB", cost.memory)]);
    }
    Ok(measures)
}

fn chain(first: &str, size: usize, link: impl Fn(usize, usize) -> String) -> String {
    (1..size).fold(first.to_owned(), |text, own| text + &link(own, own - 1))
}

fn opens(size: usize) -> String {
    chain("structure S0 = struct val x0 = 0 end\n", size, |own, last| {
        format!("structure S{own} = struct open S{last} val x{own} = x{last} + 1 end\n")
    })
}

fn includes(size: usize) -> String {
    chain("signature S0 = sig val x0 : int end\n", size, |own, last| {
        format!("signature S{own} = sig include S{last} val x{own} : int end\n")
    })
}

fn wide_record(size: usize) -> String {
    let record = chain("type r = {f0 : int", size, |own, _| format!(",\n  f{own} : int")) + "}\n";
    (0..size).fold(record, |text, own| text + &format!("fun get{own} (x : r) = #f{own} x\n"))
}
