//! mimalloc, through its plain entry points where they will do.
//!
//! The `mimalloc` crate asks for an aligned block every time. That takes twice the instructions, and
//! often a larger block, although every block is aligned to a word anyway.

use libmimalloc_sys::{mi_malloc, mi_realloc};
use mimalloc::MiMalloc;
use std::{
    alloc::{GlobalAlloc, Layout},
    sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
};

pub(crate) struct Mimalloc;

static EXPECTS_MANY_NAMES: AtomicBool = AtomicBool::new(false);

/// Says, before the first name is interned, that most pages of their tables will be needed. Getting
/// them all would double the time that a short program takes.
pub(crate) fn expect_many_names() {
    EXPECTS_MANY_NAMES.store(true, Relaxed);
}

static POPULATED_BYTES: AtomicUsize = AtomicUsize::new(0);

/// How much memory was taken for tables of names. It shows whether their sizes are still guessed right.
pub(crate) fn populated_bytes() -> usize {
    POPULATED_BYTES.load(Relaxed)
}

fn is_plain(layout: Layout) -> bool {
    layout.align() <= align_of::<usize>()
}

/// The sizes of the zeroed blocks that get their pages at once, which takes in the tables of interned names.
#[cfg(target_os = "linux")]
const TABLES: std::ops::RangeInclusive<usize> = 64 << 10..=1 << 20;

/// A table is read before it is written. That faults twice on each fresh page, and the second fault
/// interrupts every other thread.
///
/// # Safety
///
/// `block` must be the start of `size` writable bytes.
#[cfg(target_os = "linux")]
unsafe fn populate(block: *mut u8, size: usize) {
    use rustix::mm::{Advice, madvise};
    // A block that starts inside a page, or a kernel before 5.14, is refused, which costs only time.
    _ = unsafe { madvise(block.cast(), size, Advice::LinuxPopulateWrite) };
}

// SAFETY: each call returns null or a block of the size and alignment asked for, and is given only
// blocks that mimalloc made.
unsafe impl GlobalAlloc for Mimalloc {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if is_plain(layout) {
            unsafe { mi_malloc(layout.size()).cast() }
        } else {
            unsafe { MiMalloc.alloc(layout) }
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let block = unsafe { MiMalloc.alloc_zeroed(layout) };
        #[cfg(target_os = "linux")]
        if !block.is_null() && TABLES.contains(&layout.size()) && EXPECTS_MANY_NAMES.load(Relaxed) {
            unsafe { populate(block, layout.size()) };
            POPULATED_BYTES.fetch_add(layout.size(), Relaxed);
        }
        block
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(block, layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if is_plain(layout) {
            unsafe { mi_realloc(block.cast(), size).cast() }
        } else {
            unsafe { MiMalloc.realloc(block, layout, size) }
        }
    }
}
