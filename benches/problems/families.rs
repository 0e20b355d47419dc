//! Families of ideals, as users write them.

use zariski_algebra::Random;

/// Variables and generators. The first so many variables are those that a user would eliminate.
pub struct Ideal {
    /// The names.
    pub variables: Vec<String>,
    /// As text.
    pub generators: Vec<String>,
    /// The size of the first block.
    pub eliminated: usize,
}

fn names(letter: &str, count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("{letter}{i}")).collect()
}

fn number(random: &mut Random) -> String {
    format!("{}{}", ["+", "-"][random.below(2)], random.between(1, 9))
}

/// A sum of random terms, the first of which has the whole degree.
fn polynomial(random: &mut Random, variables: &[String], terms: usize, degree: usize, is_form: bool) -> String {
    let mut text = String::new();
    for term in 0..terms {
        text += &number(random);
        for _ in 0..if is_form || term == 0 { degree } else { random.below(degree + 1) } {
            text = text + "*" + &variables[random.below(variables.len())];
        }
    }
    text.trim_start_matches('+').to_owned()
}

/// The graph of a map: each new variable minus its image.
fn graph(parameters: Vec<String>, images: &[String]) -> Ideal {
    let coordinates = names("x", images.len());
    let generators = coordinates.iter().zip(images).map(|(x, image)| format!("{x}-({image})")).collect();
    Ideal { eliminated: parameters.len(), variables: [parameters, coordinates].concat(), generators }
}

/// Random polynomials with so many terms.
pub fn sparse(random: &mut Random, variables: usize, equations: usize, terms: usize, degree: usize) -> Ideal {
    let variables = names("x", variables);
    let is_form = random.below(4) == 0;
    let generators = (0..equations).map(|_| polynomial(random, &variables, terms, degree, is_form)).collect();
    Ideal { eliminated: 1 + random.below(variables.len() - 1), variables, generators }
}

/// Differences of monomials in up to three variables, with exponents up to `bound`.
pub fn binomials(random: &mut Random, variables: usize, equations: usize, bound: i64) -> Ideal {
    let variables = names("x", variables);
    let mut monomial = || {
        let factors = 0..1 + random.below(3);
        let power = |_| format!("{}^{}", variables[random.below(variables.len())], random.between(1, bound));
        Vec::from_iter(factors.map(power)).join("*")
    };
    let generators = (0..equations).map(|_| format!("{}-{}", monomial(), monomial())).collect();
    Ideal { eliminated: 1, variables, generators }
}

/// The curve whose coordinates are these powers.
pub fn monomial_curve(exponents: &[i64]) -> Ideal {
    graph(names("t", 1), &Vec::from_iter(exponents.iter().map(|e| format!("t1^{e}"))))
}

/// Conti and Traverso's ideal of an integer program with a random matrix.
pub fn integer_program(random: &mut Random, rows: usize, columns: usize, bound: i64) -> Ideal {
    let parameters = names("t", rows);
    let mut column =
        || Vec::from_iter(parameters.iter().map(|t| format!("{t}^{}", random.between(0, bound)))).join("*");
    let images = Vec::from_iter((0..columns).map(|_| column()));
    graph(parameters, &images)
}

/// A random polynomial parametrisation.
pub fn parametrised(random: &mut Random, parameters: usize, coordinates: usize, terms: usize, degree: usize) -> Ideal {
    let parameters = names("t", parameters);
    let image = |_| {
        let degree = degree - random.below(2);
        polynomial(random, &parameters, terms, degree, false)
    };
    let images = Vec::from_iter((0..coordinates).map(image));
    graph(parameters, &images)
}

/// A rational one, with a variable for the inverse of the denominator.
pub fn rational_map(random: &mut Random, parameters: usize, terms: usize, degree: usize) -> Ideal {
    let coordinates = names("x", parameters + 1);
    let parameters = names("t", parameters);
    let denominator = polynomial(random, &parameters, terms, degree, false);
    let equation = |x| format!("({denominator})*{x}-({})", polynomial(random, &parameters, terms, degree, false));
    let generators = coordinates.iter().map(equation).chain([format!("1-u*({denominator})")]).collect();
    Ideal {
        eliminated: parameters.len() + 1,
        variables: [vec!["u".into()], parameters, coordinates].concat(),
        generators,
    }
}

/// The hypotheses of a theorem of plane geometry: a triangle, and points that each meet two conditions.
pub fn construction(random: &mut Random, points: usize) -> Ideal {
    let mut known = Vec::from([["0", "0"], ["a", "0"], ["b", "c"]].map(|point| point.map(str::to_owned)));
    let mut variables = ["a", "b", "c"].map(str::to_owned).to_vec();
    let mut generators = Vec::new();
    for point in 1..=points {
        let [x, y] = ["x", "y"].map(|letter| format!("{letter}{point}"));
        for _ in 0..2 {
            let mut others = known.clone();
            let [[a, b], [c, d], [e, f]] = [(); 3].map(|()| others.swap_remove(random.below(others.len())));
            generators.push(match random.below(5) {
                0 => format!("({x}-{a})*({d}-{b})-({y}-{b})*({c}-{a})"),
                1 => format!("({x}-{e})*({c}-{a})+({y}-{f})*({d}-{b})"),
                2 => format!("({x}-{e})*({d}-{b})-({y}-{f})*({c}-{a})"),
                3 => format!("({x}-{a})^2+({y}-{b})^2-({x}-{c})^2-({y}-{d})^2"),
                _ => format!("({x}-{a})^2+({y}-{b})^2-({c}-{a})^2-({d}-{b})^2"),
            });
        }
        variables.splice(0..0, [y.clone(), x.clone()]);
        known.push([x, y]);
    }
    Ideal { eliminated: 2 * points, variables, generators }
}

/// A plane arm whose hand is at (x, y), with so many of its lengths unknown.
pub fn arm(random: &mut Random, joints: usize, unknown: usize) -> Ideal {
    let mut direction = ["1".to_owned(), "0".to_owned()];
    let mut generators = vec!["-x".to_owned(), "-y".to_owned()];
    let mut variables = Vec::new();
    for joint in 1..=joints {
        let [c, s] = ["c", "s"].map(|letter| format!("{letter}{joint}"));
        let [u, v] = &direction;
        direction = [format!("({u}*{c}-{v}*{s})"), format!("({u}*{s}+{v}*{c})")];
        let length = if joint <= unknown { format!("l{joint}") } else { random.between(1, 9).to_string() };
        (0..2).for_each(|axis| generators[axis] += &format!("+{length}*{}", direction[axis]));
        generators.push(format!("{c}^2+{s}^2-1"));
        variables.splice(0..0, [c, s]);
    }
    Ideal {
        eliminated: 2 * joints,
        variables: [variables, vec!["x".into(), "y".into()], names("l", unknown)].concat(),
        generators,
    }
}

/// The first moments of a mixture of Gaussians or of points on a line.
pub fn moments(components: usize, count: usize, has_variance: bool) -> Ideal {
    let moment = |k: usize| {
        let of = |mean: String| {
            let mut pair = ["1".to_owned(), mean.clone()];
            for i in 1..k {
                let spread = if has_variance { format!("+{i}*v*({})", pair[0]) } else { String::new() };
                pair = [pair[1].clone(), format!("{mean}*({}){spread}", pair[1])];
            }
            pair[1].clone()
        };
        let last = format!("(1{})", String::from_iter((1..components).map(|i| format!("-p{i}"))));
        let shares = names("p", components - 1).into_iter().chain([last]);
        Vec::from_iter(shares.zip(names("m", components)).map(|(share, mean)| format!("{share}*({})", of(mean))))
            .join("+")
    };
    let variance = Vec::from_iter(has_variance.then(|| "v".to_owned()));
    graph(
        [names("p", components - 1), names("m", components), variance].concat(),
        &Vec::from_iter((1..=count).map(moment)),
    )
}

/// Random minors of size two or three of a generic matrix, as in models of conditional independence.
pub fn minors(random: &mut Random, rows: usize, columns: usize, count: usize) -> Ideal {
    let variables = names("p", rows * columns);
    let minor = |_| {
        let size = 2 + usize::from(random.below(3) == 0);
        let [i, j] = [rows, columns].map(|length| {
            let mut all = Vec::from_iter(0..length);
            [(); 3].map(|()| all.swap_remove(random.below(all.len())))
        });
        let p = |a: usize, b: usize| &variables[i[a] * columns + j[b]];
        let small = |a, b| format!("({}*{}-{}*{})", p(0, a), p(1, b), p(0, b), p(1, a));
        match size {
            2 => small(0, 1),
            _ => format!("{}*{}-{}*{}+{}*{}", p(2, 0), small(1, 2), p(2, 1), small(0, 2), p(2, 2), small(0, 1)),
        }
    };
    let generators = (0..count).map(minor).collect();
    Ideal { eliminated: 1 + random.below(columns), variables, generators }
}

/// Sums of so many products, each sum with one more factor in every product than the last, and one product inverted.
pub fn extended_cyclic(terms: usize, sums: usize) -> Ideal {
    let letters = &["w", "a", "b", "c", "d", "e", "f"][..sums];
    let product =
        |i: usize, length: usize| Vec::from_iter(letters[..length].iter().map(|l| format!("{l}{i}"))).join("*");
    let sum = |length| Vec::from_iter((1..=terms).map(|i| product(i, length))).join("+");
    let generators = (1..=sums).map(sum).chain([format!("{}*t-1", product(1, sums))]).collect();
    let variables = letters.iter().flat_map(|letter| names(letter, terms)).chain(["t".to_owned()]).collect();
    Ideal { eliminated: terms, variables, generators }
}

/// A monic polynomial with unknown coefficients, and its first derivatives.
pub fn multiple_root(degree: usize, multiplicity: usize) -> Ideal {
    let derivative = |order: usize| {
        let term = |k: usize| {
            let coefficient = if k == degree { "1".to_owned() } else { format!("a{}", k + 1) };
            format!("{}*{coefficient}*x^{}", (k - order + 1..=k).product::<usize>(), k - order)
        };
        Vec::from_iter((order..=degree).map(term)).join("+")
    };
    let variables = [vec!["x".to_owned()], names("a", degree)].concat();
    Ideal { eliminated: 1, variables, generators: (0..multiplicity).map(derivative).collect() }
}

/// The critical points of a random function on a random hypersurface, by a Lagrange multiplier.
pub fn critical_points(random: &mut Random, dimension: usize, degree: usize, free: usize) -> Ideal {
    let x = names("x", dimension);
    let factors = Vec::from_iter((0..dimension).map(|_| number(random)));
    let mixed = number(random);
    let product =
        |skipped: usize| String::from_iter((0..dimension).filter(|&i| i != skipped).map(|i| format!("*{}", x[i])));
    let powers = String::from_iter((0..dimension).map(|i| format!("{}*{}^{degree}", factors[i], x[i])));
    let mut generators = vec![format!("1{powers}{mixed}{}", product(dimension))];
    for i in 0..dimension {
        let target = if i < free { format!("-u{}", i + 1) } else { number(random) };
        let slope = format!("0{}*{degree}*{}^{}{mixed}{}", factors[i], x[i], degree - 1, product(i));
        generators.push(format!("{}{target}-l*({slope})", x[i]));
    }
    Ideal {
        eliminated: dimension + 1 - usize::from(free == 0),
        variables: [vec!["l".to_owned()], x, names("u", free)].concat(),
        generators,
    }
}

impl Ideal {
    /// The order that eliminates the first block.
    pub fn blocks(&self) -> String {
        format!("(dp({}),dp({}))", self.eliminated, self.variables.len() - self.eliminated)
    }
}
