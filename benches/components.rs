//! Minimal primes beside Singular's `minAssGTZ` and `minAssChar`: `cargo bench --bench components [-- FILE…]`.
//!
//! A file declares a ring and the ideal `I` in Singular's language. Each program is charged for its whole process.

pub mod support;

use std::path::PathBuf;

use support::{arguments, cpu_seconds, ideals, seconds, singular, zariski};

/// The seconds after which Singular is stopped, and is taken to have needed just those.
const LIMIT: f64 = 60.0;
/// Our runs are close to the kernel's clock tick, so we take a mean.
const REPEATS: u32 = 5;

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let mut cases = Vec::from_iter(arguments().iter().map(|file| PathBuf::from(file).canonicalize().unwrap()));
    if cases.is_empty() {
        for (name, declarations) in ideals::all() {
            std::fs::write(folder.path().join(name), declarations).unwrap();
            cases.push(folder.path().join(name));
        }
    }
    println!(
        "| Ideal | Components | minAssGTZ, CPU s | minAssChar, CPU s | Zariski, CPU s | With `--certify` | Ratio |"
    );
    let mut logarithms = 0.0;
    for input in &cases {
        let ours = |flags: &str| {
            let before = cpu_seconds("self").1;
            let runs = Vec::from_iter((0..REPEATS).map(|_| zariski("components", input, flags).summary));
            ((cpu_seconds("self").1 - before) / f64::from(REPEATS), runs[0]["components"].clone())
        };
        let (time, count) = ours("--threads 1");
        let certified = ours("--threads 1 --certify").0;
        let declarations = format!("LIB \"primdec.lib\";\n{}", std::fs::read_to_string(input).unwrap());
        let [gtz, characteristic] = ["minAssGTZ", "minAssChar"].map(|method| {
            let answer = folder.path().join("count");
            let time =
                singular(&declarations, &format!("write(\":w {}\", size({method}(I)));", answer.display()), LIMIT)?;
            assert_eq!(std::fs::read_to_string(&answer).unwrap().trim(), count.to_string(), "{method} disagrees");
            std::fs::remove_file(answer).unwrap();
            Some(time)
        });
        let ratio = time / gtz.unwrap_or(LIMIT).min(characteristic.unwrap_or(LIMIT));
        logarithms += ratio.ln();
        println!(
            "| {} | {count} | {} | {} | {time:.3} | {certified:.3} | {ratio:.3} |",
            input.file_stem().unwrap().display(),
            seconds(gtz, LIMIT),
            seconds(characteristic, LIMIT),
        );
    }
    let mean = (logarithms / cases.len() as f64).exp();
    println!("The ratio is ours to the faster of Singular's two. Its geometric mean is {mean:.3}.");
}
