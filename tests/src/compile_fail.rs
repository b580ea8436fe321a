//! What the spec forbids does not compile.

#[test]
#[ignore = "the expected messages are those of rustc 1.95, and other versions word them differently"]
fn misuse_of_builders_accessors_and_derives_is_a_compile_error() {
    trybuild::TestCases::new().compile_fail("fixtures/compile-fail/*.rs");
}
