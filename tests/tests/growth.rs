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

/// As `smelt check` goes about it.
fn bytes_to_check_folder(files: Vec<(String, String)>) -> usize {
    let folder = Folder::with(files);
    let region = Region::new(ALLOCATOR);
    let mut workspace = Workspace::new(&[folder.path().to_owned()], Path::new(""));
    let files = workspace.source_files();
    workspace.check_together(&files);
    let mut prepared = 0;
    for (index, &file) in files.iter().enumerate() {
        if index == prepared {
            prepared += workspace.prepare_diagnostics(&files[index..], &Unsupervised).unwrap();
        }
        let diagnostics = workspace.diagnostics(file, &Unsupervised).unwrap();
        assert!(diagnostics.iter().all(|found| found.code == "missing-use"), "{diagnostics:?}");
    }
    region.change().bytes_allocated
}

fn check(program: fn(usize) -> String) {
    check_cost(300, move |size| bytes_to_check(&program(size)));
}

fn check_cost(size: usize, bytes: impl Fn(usize) -> usize + Send + 'static) {
    let measure = move || {
        let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
        // The first check loads the library.
        [size, size, 10 * size].map(bytes)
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

#[test]
fn a_folder_of_hand_ins() {
    check_cost(50, |size| {
        let hand_in = |n| {
            let own = format!("structure Hw = struct val id = {n} end fun double x = 2 * x");
            let test = if n % 2 == 0 { "val ok = double 2" } else { "use \"hw.sml\"; Hw.id" };
            [(format!("s{n}/hw.sml"), own), (format!("s{n}/hwtest.sml"), test.to_owned())]
        };
        bytes_to_check_folder((0..size).flat_map(hand_in).collect())
    });
}

#[test]
fn a_chain_of_unlisted_sources() {
    check_cost(50, |size| {
        let link = |n: usize| {
            let text = match n {
                0 => "val v0 = 0".to_owned(),
                _ if n % 2 == 1 => format!("structure S{n} = struct val v = v{} end", n - 1),
                _ => format!("val v{n} = S{}.v", n - 1),
            };
            (format!("link{n}.sml"), text)
        };
        bytes_to_check_folder((0..size).map(link).collect())
    });
}
