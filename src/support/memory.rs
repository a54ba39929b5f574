//! Memory for large vectors. Asking for huge pages is the crate's only `unsafe`; docs/performance.md has its gain.
//!
//! A diagram is written once from end to end, so with small pages much of its time goes to page faults.

use crate::error::Error;

/// Refuses a job for which the system would not give this many `bytes`, since an allocation that fails
/// later would end the process. `what` is in megabytes.
pub(crate) fn check(what: &'static str, bytes: u64) -> Result<(), Error> {
    let is_given = |megabytes: u64| {
        let mut memory = Vec::<u8>::new();
        let outcome =
            memory.try_reserve_exact(usize::try_from(megabytes << 20).unwrap_or(usize::MAX));
        std::hint::black_box(&memory);
        outcome.is_ok()
    };
    // Freeing a block of under 32 MB would change where glibc puts later ones.
    let needed = bytes >> 20;
    if needed <= 64 || is_given(needed) {
        return Ok(());
    }
    let limit =
        (0..16).rev().map(|sixteenths| needed * sixteenths / 16).find(|&part| is_given(part));
    Err(Error::TooLarge { what, needed, limit: limit.unwrap_or(0) })
}

/// An empty vector with room for `capacity` items.
#[inline]
pub(crate) fn with_capacity<T>(capacity: usize) -> Vec<T> {
    let mut vector = Vec::with_capacity(capacity);
    ask_for_huge_pages(&mut vector);
    vector
}

/// Makes room for so many `more` items.
#[cfg(feature = "io")]
pub(crate) fn reserve<T>(vector: &mut Vec<T>, more: usize) -> std::io::Result<()> {
    vector.try_reserve_exact(more)?;
    ask_for_huge_pages(vector);
    Ok(())
}

/// The advice is for every page that the vector touches. Advice for fewer would split its mapping, which the allocator
/// could then no longer enlarge without a copy.
#[cfg(all(target_os = "linux", not(miri)))]
#[inline]
#[allow(unsafe_code)]
fn ask_for_huge_pages<T>(vector: &mut Vec<T>) {
    const HUGE_PAGE: usize = 2 << 20;
    let (start, bytes) = (vector.as_mut_ptr().cast::<u8>(), vector.capacity() * size_of::<T>());
    if bytes > HUGE_PAGE {
        // SAFETY: neither call reads or writes our memory. This advice changes neither the contents nor the validity
        // of any page, and if the kernel declines, nothing changes at all.
        unsafe {
            let before = start.addr() % libc::sysconf(libc::_SC_PAGESIZE).max(1) as usize;
            libc::madvise(start.wrapping_sub(before).cast(), before + bytes, libc::MADV_HUGEPAGE);
        }
    }
}

#[cfg(not(all(target_os = "linux", not(miri))))]
fn ask_for_huge_pages<T>(_: &mut Vec<T>) {}
