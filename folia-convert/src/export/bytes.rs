//! A quick look at text that is about to be written.

/// How many bytes of `text` meet a test. If the test has no branch, the compiler checks 16 bytes at a time.
#[inline]
pub(super) fn count_bytes(text: &str, test: impl Fn(u8) -> bool) -> usize {
    let (chunks, rest) = text.as_bytes().as_chunks::<16>();
    let count = |bytes: &[u8]| usize::from(bytes.iter().map(|&byte| u8::from(test(byte))).sum::<u8>());
    chunks.iter().map(|chunk| count(chunk)).sum::<usize>() + count(rest)
}
