//! Examples of modules, solvable algebras and rings with parameters, as declarations.

use zariski_algebra::{Int, Random};

fn list(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    Vec::from_iter(items).join(separator)
}

/// The monomials of this degree in `x(1..n)`, each with a `*` before its factors.
fn monomials(n: usize, degree: usize) -> Vec<String> {
    let longer = |(first, text): (usize, String)| (first..=n).map(move |i| (i, format!("{text}*x({i})")));
    let all = (0..degree).fold(vec![(1, String::new())], |shorter, _| shorter.into_iter().flat_map(longer).collect());
    all.into_iter().map(|monomial| monomial.1).collect()
}

/// With seeded coefficients from 1 to 99.
fn dense(monomials: &[String], random: &mut Random) -> String {
    list(monomials.iter().map(|monomial| format!("{}{monomial}", random.between(1, 99))), "+")
}

/// Each of the `entries` is the pair `i < j`, counted from one, and its entry of `D`.
fn algebra(variables: usize, factor: i32, entries: impl IntoIterator<Item = (usize, usize, String)>) -> String {
    let entries = list(entries.into_iter().map(|(i, j, entry)| format!("D[{i},{j}] = {entry};\n")), "");
    format!("matrix D[{variables}][{variables}];\n{entries}def A = nc_algebra({factor},D);\nsetring A;\n")
}

/// The hypergeometric system of Gelfand, Kapranov and Zelevinsky for the rational normal curve of degree `n`.
fn weyl(n: usize) -> [String; 3] {
    let minors = (0..n).flat_map(|j| (0..j).map(move |i| format!("d({i})*d({})-d({})*d({j})", j + 1, i + 1)));
    let euler = |weight: fn(usize) -> usize, shift: &str| {
        list((0..=n).map(|i| format!("{}*x({i})*d({i})", weight(i))), "+") + shift
    };
    let generators = list(minors.chain([euler(|_| 1, "-1"), euler(|i| i, "+2")]), ",\n  ");
    [
        format!("(x(0..{n}),d(0..{n})), dp"),
        algebra(2 * n + 2, 1, (1..=n + 1).map(|i| (i, i + n + 1, "1".to_owned()))),
        generators,
    ]
}

/// In the enveloping algebra of `gl(n)`: the trace, and these powers of the simple roots and their negatives.
fn enveloping(n: usize, power: usize) -> [String; 3] {
    let units = Vec::from_iter((1..=n).flat_map(|i| (1..=n).map(move |j| (i, j))));
    let bracket = |(i, j): (usize, usize), (k, l): (usize, usize)| {
        list(
            [(j == k).then(|| format!("e({i})({l})")), (l == i).then(|| format!("-e({k})({j})"))].into_iter().flatten(),
            "",
        )
    };
    let pairs = (0..n * n).flat_map(|b| (0..b).map(move |a| (a, b)));
    let entries = pairs.map(|(a, b)| (a + 1, b + 1, bracket(units[b], units[a]))).filter(|entry| !entry.2.is_empty());
    let roots = (1..n).map(|i| format!("e({i})({j})^{power}, e({j})({i})^{power}", j = i + 1));
    let trace = list((1..=n).map(|i| format!("e({i})({i})")), "+");
    [format!("(e(1..{n})(1..{n})), dp"), algebra(n * n, 1, entries), list(roots.chain([trace]), ",\n  ")]
}

/// The declarations of an example such as `weyl-3`, from its family and its numbers.
pub fn declarations(family: &str, numbers: &[usize], characteristic: &Int) -> Option<String> {
    let mut random = Random::new(0);
    let mut field = characteristic.to_string();
    let mut kind = "ideal";
    let mut with_parameters = |count: usize| field = format!("({characteristic},a(1..{count}))");
    let [variables, relations, generators] = match (family, numbers) {
        ("weyl", &[n @ 2..=20]) => weyl(n),
        ("enveloping", &[n @ 2..=6, power @ 1..=100]) => enveloping(n, power),
        ("quantum", &[n @ 2..=20, degree @ 1..=4]) => {
            let forms = list((0..2).map(|_| dense(&monomials(n, degree), &mut random)), ",\n  ");
            [format!("(x(1..{n})), dp"), algebra(n, 2, []), forms]
        }
        ("module", &[n @ 1..=20, rank @ 1..=20]) => {
            let monomials = [2, 1, 0].map(|degree| monomials(n, degree)).concat();
            let vectors = n + rank - 1;
            let vector = |_| format!("[{}]", list((0..rank).map(|_| dense(&monomials, &mut random)), ",\n   "));
            kind = "module";
            [format!("(x(1..{n})), dp"), String::new(), list((0..vectors).map(vector), ",\n  ")]
        }
        ("roots", &[n @ 2..=20]) => {
            with_parameters(n - 1);
            let terms = |term: fn(usize) -> String| list((1..n).map(term), "");
            let derivative = terms(|i| if i > 1 { format!("+{}*a({i})*x^{}", i - 1, i - 2) } else { String::new() });
            [
                "(x), dp".to_owned(),
                String::new(),
                format!("x^{n}{},\n  {n}*x^{}{derivative}", terms(|i| format!("+a({i})*x^{}", i - 1)), n - 1),
            ]
        }
        ("circulant", &[n @ 2..=20]) => {
            with_parameters(n);
            let row = |i: usize| {
                list((0..n).map(|j| format!("a({})*x({})", (i + j) % n + 1, j + 1)), "+")
                    + if i == 0 { "-1" } else { "" }
            };
            [format!("(x(1..{n})), dp"), String::new(), list((0..n).map(row), ",\n  ")]
        }
        ("steady", &[n @ 2..=20]) => {
            with_parameters(2);
            let others = |i: usize| list((1..=n).filter(|&j| j != i).map(|j| format!("x({j})")), "+");
            [
                format!("(x(1..{n})), dp"),
                String::new(),
                list((1..=n).map(|i| format!("a(1)*x({i})^2+x({i})*({})-a(2)*x({i})+{i}", others(i))), ",\n  "),
            ]
        }
        _ => return None,
    };
    Some(format!("ring R = {field}, {variables};\n{relations}{kind} I =\n  {generators};\n"))
}
