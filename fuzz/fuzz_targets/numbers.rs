#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| zariski_fuzz::numbers(bytes));
