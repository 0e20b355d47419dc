//! Ten ideals for the benchmark of minimal primes, from their formulas. They were chosen before the method was written.

fn join(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    Vec::from_iter(items).join(separator)
}

fn declare(characteristic: u32, variables: usize, generators: impl IntoIterator<Item = String>) -> String {
    let names = join((0..variables).map(|i| format!("x{i}")), ",");
    format!("ring R = {characteristic}, ({names}), dp;\nideal I =\n  {};\n", join(generators, ",\n  "))
}

fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..n).flat_map(move |i| (i + 1..n).map(move |j| (i, j)))
}

/// A determinant or permanent of size 2, in a matrix of variables with this width.
fn minor(width: usize, (i, k): (usize, usize), (j, l): (usize, usize), sign: char) -> String {
    format!("x{}*x{}{sign}x{}*x{}", i * width + j, k * width + l, i * width + l, k * width + j)
}

fn adjacent_minors(n: usize) -> String {
    declare(0, n * n, (1..n).flat_map(|i| (1..n).map(move |j| minor(n, (i - 1, i), (j - 1, j), '-'))))
}

fn permanents(n: usize) -> String {
    declare(0, n * n, pairs(n).flat_map(|rows| pairs(n).map(move |columns| minor(n, rows, columns, '+'))))
}

/// The binomial edge ideal of a cycle.
fn cycle(n: usize) -> String {
    declare(0, 2 * n, (0..n).map(|j| minor(n, (0, 1), (j, (j + 1) % n), '-')))
}

/// Pairs of square matrices whose product is zero.
fn complexes(n: usize) -> String {
    let entry = |i: usize, k: usize| join((0..n).map(|j| format!("x{}*x{}", i * n + j, n * n + j * n + k)), "+");
    declare(0, 2 * n * n, (0..n * n).map(|place| entry(place / n, place % n)))
}

/// The jets of the three coordinate planes, up to this order.
fn jets(order: usize) -> String {
    let term = |i: usize, j: usize, k: usize| format!("x{}*x{}*x{}", 3 * i, 3 * j + 1, 3 * k + 2);
    let coefficient = |m: usize| join((0..=m).flat_map(|i| (0..=m - i).map(move |j| term(i, j, m - i - j))), "+");
    declare(0, 3 * order + 3, (0..=order).map(coefficient))
}

fn cyclic(n: usize) -> String {
    let product = |first: usize, length: usize| join((first..first + length).map(|i| format!("x{}", i % n)), "*");
    let sums = (1..n).map(|length| join((0..n).map(|first| product(first, length)), "+"));
    declare(0, n, sums.chain([product(0, n) + "-1"]))
}

fn katsura(n: usize) -> String {
    let range = || -(n as isize)..=n as isize;
    let quadric = |m: isize| {
        let products = range().filter(|i| i.abs_diff(m) <= n).map(|i| format!("x{}*x{}", i.abs(), i.abs_diff(m)));
        format!("{}-x{m}", join(products, "+"))
    };
    let linear = join(range().map(|i| format!("x{}", i.abs())), "+") + "-1";
    declare(0, n + 1, (0..n as isize).map(quadric).chain([linear]))
}

fn noon(n: usize) -> String {
    let squares = |i: usize| join((0..n).filter(|&j| j != i).map(|j| format!("x{j}^2")), "+");
    declare(32003, n, (0..n).map(|i| format!("10*x{i}*({})-11*x{i}+10", squares(i))))
}

/// The steady states of genes that repress each other, with the rate as the last variable.
fn switch(n: usize) -> String {
    let squares = |i: usize| join((0..n).filter(|&j| j != i).map(|j| format!("x{j}^2")), "+");
    declare(0, n + 1, (0..n).map(|i| format!("x{i}*(1+{})-x{n}", squares(i))))
}

/// Square matrices whose square is zero.
fn square_zero(n: usize) -> String {
    let entry = |i: usize, k: usize| join((0..n).map(|j| format!("x{}*x{}", i * n + j, j * n + k)), "+");
    declare(0, n * n, (0..n * n).map(|place| entry(place / n, place % n)))
}

/// Their names and declarations.
pub fn all() -> [(&'static str, String); 10] {
    [
        ("adjacent-minors-4x4", adjacent_minors(4)),
        ("permanents-4x4", permanents(4)),
        ("edges-of-7-cycle", cycle(7)),
        ("complexes-3x3", complexes(3)),
        ("jets-xyz-4", jets(4)),
        ("square-zero-4x4", square_zero(4)),
        ("switch-4", switch(4)),
        ("cyclic-6", cyclic(6)),
        ("katsura-6", katsura(6)),
        ("noon-5-mod-32003", noon(5)),
    ]
}
