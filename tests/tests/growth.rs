//! Work grows in step with the program. It is counted in bytes allocated, which does not depend
//! on the machine's speed, and shows any copying of a structure, a signature or a record type.

use smelt_ide::{STACK_SIZE, Unsupervised, Workspace};
use smelt_tests::command::Folder;
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use std::{
    alloc::System,
    path::Path,
    sync::{Mutex, PoisonError},
};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// The count covers the whole process.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

fn bytes_to_check(program: &str) -> usize {
    let folder = Folder::with([("a.sml", program)]);
    let region = Region::new(ALLOCATOR);
    let mut workspace = Workspace::new(&[folder.path().to_owned()], Path::new(""));
    let file = workspace.file(&folder.path().join("a.sml"));
    workspace.open(file, program);
    while let Some((_, diagnostics)) = workspace.next_report(&Unsupervised).unwrap() {
        assert!(diagnostics.is_empty(), "{:?}", diagnostics[0]);
    }
    region.change().bytes_allocated
}

fn check(program: fn(usize) -> String) {
    let measure = move || {
        let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
        // The first check loads the library.
        [300, 300, 3000].map(|size| bytes_to_check(&program(size)))
    };
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(measure).unwrap();
    let [_, small, large] = thread.join().unwrap();
    assert!(large < 15 * small, "ten times the program took {large} bytes against {small}");
}

fn lines(size: usize, line: impl Fn(usize) -> String) -> String {
    (1..size).map(|index| line(index) + "\n").collect()
}

#[test]
fn structures_that_each_open_the_last() {
    check(|size| {
        let link = |n| {
            let last = n - 1;
            format!("structure S{n} = struct open S{last} val v{n} = v{last} + v0 end")
        };
        format!("structure S0 = struct val v0 = 0 end\n{}", lines(size, link))
    });
}

#[test]
fn signatures_that_each_include_the_last() {
    check(|size| {
        let link = |n| {
            let last = n - 1;
            format!("signature S{n} = sig include S{last} type t{n} val v{n} : t{last} -> t0 end")
        };
        format!("signature S0 = sig type t0 end\n{}", lines(size, link))
    });
}

#[test]
fn a_selector_for_each_field_of_a_record() {
    check(|size| {
        let fields = lines(size, |n| format!(", f{n} : int"));
        let selectors = lines(size, |n| format!("fun get{n} (r : t) = #f{n} r"));
        format!("type t = {{f0 : int\n{fields}}}\n{selectors}")
    });
}
