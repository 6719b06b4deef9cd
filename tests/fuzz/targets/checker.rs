#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| smelt_tests::fuzzing::checker(data));
