//! Loads any text as a spec. One that passes the checks must give Rust, or say what folia-core would lack.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Err(error) = folia_codegen::Spec::parse(text, "fuzz.yml").and_then(|spec| spec.to_rust()) {
        assert!(!error.to_string().contains("gives no valid Rust"), "{error}");
    }
});
