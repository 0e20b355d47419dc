//! Problems for `gb` that are made from formulas, and their runs beside Singular's `std` or `liftstd`.

pub mod families;

use std::collections::BTreeSet;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::support::{BINARY, measure};

/// A peer's time counts as at least so many seconds.
pub const FLOOR: f64 = 0.1;

/// An ideal in a ring.
pub struct Problem {
    /// Its family.
    pub name: String,
    /// The declarations of a ring and of the ideal `I`.
    pub text: String,
    /// Whether cofactors are wanted.
    pub lift: bool,
}

/// The processor seconds of both sides.
pub struct Comparison {
    /// Singular's, for the call alone.
    pub theirs: f64,
    /// Ours, for the whole process; `None` after the limit.
    pub ours: Option<f64>,
    /// Whether we have finished with another basis.
    pub differs: bool,
}

impl Comparison {
    /// Our time over theirs.
    pub fn ratio(&self) -> f64 {
        self.ours.map_or(f64::INFINITY, |ours| ours / self.theirs.max(FLOOR))
    }
}

/// The monomials of a polynomial with their coefficients, as least residues.
fn terms(polynomial: &str, prime: i64) -> BTreeSet<(String, String)> {
    let term = |text: &str| {
        let (sign, text) = text.strip_prefix('-').map_or(("", text), |rest| ("-", rest));
        let (number, monomial) = match text.starts_with(|c: char| c.is_ascii_digit()) {
            true => text.split_once('*').unwrap_or((text, "")),
            false => ("1", text),
        };
        let number = format!("{sign}{number}");
        let residue = (prime > 0).then(|| number.parse::<i64>().unwrap().rem_euclid(prime).to_string());
        (monomial.to_owned(), residue.unwrap_or(number))
    };
    polynomial.trim().replace('-', "+-").split('+').filter(|text| !["", "0"].contains(text)).map(term).collect()
}

/// Runs a program until it has had so many processor seconds, and returns those that it took.
fn limited(folder: &Path, limit: u32, program: &str, arguments: &str) -> Option<f64> {
    let mut command = Command::new("prlimit");
    command.arg(format!("--cpu={limit}")).arg(program).args(arguments.split(' '));
    command.current_dir(folder).env("XDG_STATE_HOME", folder).stdin(Stdio::null()).stderr(Stdio::null());
    measure(command, f64::INFINITY).map(|run| run.launcher_cpu)
}

impl Problem {
    /// From its parts, as they are written in Singular.
    pub fn new(name: &str, prime: u32, variables: &[String], order: &str, generators: &[String]) -> Problem {
        let text = format!(
            "ring R = {prime}, ({}), {order};\nideal I =\n  {};\n",
            variables.join(","),
            generators.join(",\n  ")
        );
        Problem { name: name.to_owned(), text, lift: false }
    }

    /// The characteristic, the number of variables and the order.
    pub fn ring(&self) -> (i64, usize, &str) {
        let declaration = self.text.split_once("ring ").unwrap().1.split_once(';').unwrap().0;
        let (prime, rest) = declaration.split_once('=').unwrap().1.split_once(',').unwrap();
        let (variables, order) = rest.split_once("),").unwrap();
        (prime.trim().parse().unwrap(), variables.split(',').count(), order.trim())
    }

    /// Runs both on one thread, each under its limit of seconds. Returns `None` unless Singular finishes.
    pub fn compare(&self, their_limit: u32, our_limit: u32) -> Option<Comparison> {
        let folder = tempfile::tempdir().unwrap();
        let folder = folder.path();
        let call = if self.lift { "matrix T; ideal G = liftstd(I, T);" } else { "option(redSB); ideal G = std(I);" };
        let script = format!(
            r#"{} system("--ticks-per-sec", 1000); int start = timer; {call} write(":w time", timer - start);
            option(redSB); short = 0; write(":w theirs", string(simplify(interred(G), 1))); quit;"#,
            self.text
        );
        let script = if self.lift { script } else { script.replace("interred(G)", "G") };
        std::fs::write(folder.join("script"), script).unwrap();
        std::fs::write(folder.join("input.sing"), &self.text).unwrap();
        limited(folder, their_limit, "Singular", "-q script")?;
        // After an error, such as an exponent beyond its bound, Singular goes on without a basis.
        folder.join("theirs").metadata().ok().filter(|file| file.len() > 0)?;
        let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
        let theirs = read("time").trim().parse::<f64>().unwrap() / 1000.0;
        let flags = if self.lift { " --lift" } else { "" };
        let ours = limited(folder, our_limit, BINARY, &format!("gb input.sing --threads 1 --quiet -o ours.txt{flags}"));
        let prime = self.ring().0;
        let basis = |polynomials: &mut dyn Iterator<Item = &str>| {
            BTreeSet::from_iter(polynomials.map(|f| terms(f, prime)).filter(|terms| !terms.is_empty()))
        };
        let differs = ours.is_some()
            && basis(&mut read("theirs").split(','))
                != basis(&mut read("ours.txt").lines().filter_map(|line| line.split(',').next()));
        Some(Comparison { theirs, ours, differs })
    }
}
