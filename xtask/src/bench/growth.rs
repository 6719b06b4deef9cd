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

/// The name of a layout's time, and its files at a given size.
type Layout = (&'static str, fn(usize) -> Vec<(String, String)>);

const LAYOUTS: [Layout; 2] = [
    ("Hand-ins, each a folder with an answer and its test, time", hand_ins),
    ("Unlisted files that each need the last, time", unlisted_chain),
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
    for (time, files) in LAYOUTS {
        let folder = tempfile::tempdir()?;
        for (name, text) in files(size) {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap_or(&path))?;
            fs::write(path, text)?;
        }
        let cost = process::measure(&mut program.check(folder.path()))?;
        ensure!(cost.has_succeeded, "{time}: the folder of size {size} is rejected");
        measures.push((time, "ms", cost.time));
    }
    Ok(measures)
}

fn hand_ins(size: usize) -> Vec<(String, String)> {
    let hand_in = |own| {
        let answer = format!("fun scale x = {own} * x\n");
        let test = "val test = scale 0 = 0\n".to_owned();
        [(format!("s{own}/hw.sml"), answer), (format!("s{own}/hwtest.sml"), test)]
    };
    (0..size).flat_map(hand_in).collect()
}

fn unlisted_chain(size: usize) -> Vec<(String, String)> {
    let link = |own: usize| {
        let value = own.checked_sub(1).map_or("0".to_owned(), |last| format!("S{last}.x + 1"));
        (format!("s{own}.sml"), format!("structure S{own} = struct val x = {value} end\n"))
    };
    (0..size).map(link).collect()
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
