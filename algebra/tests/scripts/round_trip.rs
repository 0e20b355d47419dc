//! Random problems are printed in the many ways that each language has, and read back.

use zariski_algebra::field::Rationals;
use zariski_algebra::polynomial::{Block, Order, Polynomial, Ring};
use zariski_algebra::{Random, Rational};

use crate::system;

/// A numerator, a denominator, and the exponents of the variables and then of the parameter, if there is one.
type Term = (i64, i64, Vec<u32>);

struct Problem {
    characteristic: i64,
    variables: usize,
    has_parameter: bool,
    /// With its names in Singular and in Macaulay2.
    order: (Order, [String; 2]),
    generators: Vec<Vec<Term>>,
}

fn order(variables: usize, random: &mut Random) -> (Order, [String; 2]) {
    let graded = |weights: Vec<i32>| Block { size: weights.len(), weights: vec![weights], reverse: true };
    let weights = Vec::from_iter((0..variables).map(|_| random.between(1, 9) as i32));
    let list = Vec::from_iter(weights.iter().map(i32::to_string)).join(",");
    let rest = variables - 1;
    match random.below(5) {
        0 => (Order::Lex, ["lp".into(), "MonomialOrder => Lex".into()]),
        1 => (Order::deglex(variables), ["Dp".into(), "MonomialOrder => GLex".into()]),
        2 => (Order::of_blocks(vec![graded(weights)]), [format!("wp({list})"), format!("Degrees => {{{list}}}")]),
        3 => {
            let blocks = Order::of_blocks(vec![graded(vec![1]), graded(vec![1; rest])]);
            (blocks, [format!("(dp(1),dp({rest}))"), format!("MonomialOrder => {{1,{rest}}}")])
        }
        _ => (Order::Grevlex, ["dp".into(), "MonomialOrder => GRevLex".into()]),
    }
}

impl Problem {
    fn random(random: &mut Random) -> Problem {
        let variables = 2 + random.below(4);
        let has_parameter = random.below(3) == 0;
        let term = |random: &mut Random| {
            let exponents = (0..variables + usize::from(has_parameter)).map(|_| random.below(4) as u32).collect();
            (random.between(-30, 30), random.between(1, 6), exponents)
        };
        let generators =
            (0..1 + random.below(4)).map(|_| (0..1 + random.below(5)).map(|_| term(random)).collect()).collect();
        let characteristic = [0, 7, 32003][random.below(3)];
        Problem { characteristic, variables, has_parameter, order: order(variables, random), generators }
    }

    fn polynomials(&self) -> Vec<Polynomial<Rational>> {
        let ring = Ring::new(Rationals, self.variables + usize::from(self.has_parameter), Order::Grevlex);
        let term = |(a, b, exponents): &Term| (Rational::new(&(*a).into(), &(*b).into()).unwrap(), exponents.clone());
        self.generators.iter().map(|terms| ring.sum(terms.iter().map(term)).unwrap()).collect()
    }

    /// Each generator, where `variable` spells the one with a number from zero.
    fn print(&self, random: &mut Random, variable: &dyn Fn(usize, &mut Random) -> String) -> Vec<String> {
        let mut term = |(a, b, exponents): &Term| {
            let mut text = format!("({a}/{b})");
            for (place, &exponent) in exponents.iter().enumerate() {
                let name = if place == self.variables { "t".to_owned() } else { variable(place, random) };
                text += &if random.below(2) == 0 {
                    format!("*{name}^{exponent}")
                } else {
                    format!(" * {name}").repeat(exponent as usize)
                };
            }
            text
        };
        self.generators.iter().map(|terms| Vec::from_iter(terms.iter().map(&mut term)).join(" +\n ")).collect()
    }

    fn singular(&self, random: &mut Random) -> String {
        let all = self.print(random, &|place, random| format!("{}({})", ["x", "var"][random.below(2)], place + 1));
        let count = all.len();
        let list = all.join(", ");
        let field = format!("({}{})", self.characteristic, if self.has_parameter { ",t" } else { "" });
        let ring = format!("= {field}, (x(1..n)), {};", self.order.1[0]);
        let ideal = match random.below(5) {
            0 => format!("ideal J = {list};"),
            1 => (1..).zip(&all).fold("ideal J;".to_owned(), |text, (place, f)| format!("{text}\nJ[{place}] = {f};")),
            2 => format!("list L = {list}; ideal J; for (int i = size(L); i > 0; i--) {{ J[i] = L[i]; }}"),
            3 => format!("matrix M[{count}][1] = {list}; ideal J = ideal(transpose(M));"),
            _ => format!(
                "ideal K = {list};\nring s {ring} ideal J = {}(r, K); std(J);",
                ["imap", "fetch"][random.below(2)]
            ),
        };
        format!(
            "int n = {};\nring r {ring}\n{ideal}\n{}",
            self.variables,
            ["", "J;", "dim(groebner(J));"][random.below(3)]
        )
    }

    fn macaulay2(&self, random: &mut Random) -> String {
        let all = self.print(random, &|place, random| {
            if random.below(2) == 0 { format!("x_{}", place + 1) } else { format!("R_{place}") }
        });
        let list = all.join(", ");
        let prime = if self.characteristic == 0 { "QQ".to_owned() } else { format!("ZZ/{}", self.characteristic) };
        let field = if self.has_parameter { format!("frac({prime}[t])") } else { prime };
        let ring = format!("k[x_1..x_n, {}]", self.order.1[1]);
        let ideal = match random.below(5) {
            0 => format!("J = ideal({list})"),
            1 => format!("L = {{{list}}}; J = ideal apply(#L, i -> L#i)"),
            2 => format!("J = ideal for f in reverse reverse {{{list}}} list f"),
            3 => format!("M = matrix{{{{{list}}}}}; J = ideal transpose M"),
            _ => format!("K = ideal({list}); S = {ring}; J = sub(K, S); gb J"),
        };
        let lines = [format!("k = {field}; n = {}", self.variables), format!("R = {ring}"), ideal, "dim J".to_owned()];
        if random.below(2) == 0 {
            return lines.join("\n");
        }
        (1..)
            .zip(lines)
            .map(|(number, line)| format!("i{number} : {line}\n\n      2\no{number} = x  + (\n\n"))
            .collect()
    }
}

#[test]
fn random_problems_are_read_back() {
    let mut random = Random::new(16);
    for _ in 0..300 {
        let problem = Problem::random(&mut random);
        for text in [problem.singular(&mut random), problem.macaulay2(&mut random)] {
            let input = system(&text);
            let expected = problem.polynomials();
            assert_eq!(input.system.characteristic, problem.characteristic.into(), "{text}");
            assert_eq!(input.system.order, problem.order.0, "{text}");
            assert_eq!(input.parameters, usize::from(problem.has_parameter), "{text}");
            // A map may write a coefficient as another residue.
            let ring = Ring::new(Rationals, input.names.len(), Order::Grevlex);
            assert_eq!(input.system.generators.len(), expected.len(), "{text}");
            for (f, g) in input.system.generators.iter().zip(&expected) {
                let is_zero = |c: &Rational| {
                    problem.characteristic > 0 && c.numerator().residue(problem.characteristic as u64) == 0
                };
                assert!(ring.add(f, &g.map(|c| -c)).terms().all(|term| is_zero(term.0)), "{text}");
            }
        }
    }
}
