//! Random problems, printed in each dialect and read back.

use zariski_algebra::field::Rationals;
use zariski_algebra::polynomial::{Order, Ring};
use zariski_algebra::text::NamedOrder;
use zariski_algebra::{Int, Random, Rational};

use crate::numbers::{configuration, graded};
use crate::read;

/// A numerator, a denominator and exponents.
type Term = (i64, i64, Vec<u32>);

struct Dialect {
    /// `NAMES`, `QUOTED` and `LIST` stand for the variables and the polynomials.
    frame: &'static str,
    /// `#` stands for the number of a variable; without one, they are letters.
    name: &'static str,
    times: &'static str,
    power: &'static str,
    /// `N` and `D` stand for the numerator and the denominator.
    fraction: &'static str,
    separator: &'static str,
    /// The sign of an equation, if it has any.
    equals: &'static str,
}

const PLAIN: Dialect =
    Dialect { frame: "LIST", name: "x#", times: "*", power: "^", fraction: "N/D", separator: ",\n", equals: "" };

const DIALECTS: [Dialect; 12] = [
    Dialect { frame: "NAMES\n0\nLIST", ..PLAIN },
    Dialect { frame: "Q[NAMES]\n{LIST}", name: "x_#", times: "", ..PLAIN },
    Dialect { frame: "(NAMES)\n{LIST}", name: "", times: "", power: "", ..PLAIN },
    Dialect { equals: " = ", separator: "\n", ..PLAIN },
    Dialect { frame: "[LIST]", name: "x[#]", power: "**", equals: " == ", ..PLAIN },
    Dialect {
        frame: "NAMES, = symbols('NAMES,')\ngroebner([LIST], NAMES)",
        power: "**",
        fraction: "Rational(N, D)",
        ..PLAIN
    },
    Dialect { frame: "R.<NAMES> = QQ[]\nI = R.ideal(LIST)", name: "", ..PLAIN },
    Dialect { frame: "with(Groebner):\nF := {LIST}:\nBasis(F, tdeg(NAMES));", name: "x[#]", equals: " = ", ..PLAIN },
    Dialect { frame: "P<NAMES> := PolynomialRing(Rationals(), COUNT);\nI := ideal<P | LIST>;", ..PLAIN },
    Dialect { frame: "GroebnerBasis[{LIST}, {NAMES}]", times: " ", equals: " == ", ..PLAIN },
    Dialect { frame: "R, (NAMES,) = polynomial_ring(QQ, [QUOTED])\nI = ideal(R, [LIST])", fraction: "N//D", ..PLAIN },
    Dialect {
        frame: "julia> R, x = polynomial_ring(QQ, :x => 1:COUNT)\njulia> ideal([LIST])",
        name: "x[#]",
        fraction: "N//D",
        ..PLAIN
    },
];

impl Dialect {
    fn names(&self, count: usize) -> Vec<String> {
        let letter = |place: usize| char::from(b'a' + place as u8).to_string();
        (0..count)
            .map(|i| if self.name.is_empty() { letter(i) } else { self.name.replace('#', &(i + 1).to_string()) })
            .collect()
    }

    fn sum(&self, names: &[String], terms: &[Term], sign: i64) -> String {
        let term = |(numerator, denominator, exponents): &Term| {
            let size = numerator.abs().to_string();
            let number = if *denominator == 1 {
                size
            } else {
                self.fraction.replace('N', &size).replace('D', &denominator.to_string())
            };
            let power =
                |(name, &e): (&String, &u32)| if e == 1 { name.clone() } else { format!("{name}{}{e}", self.power) };
            let powers = names.iter().zip(exponents).filter(|power| *power.1 > 0).map(power);
            let product = Vec::from_iter([number].into_iter().chain(powers)).join(self.times);
            format!("{}{product}", if numerator * sign < 0 { " -" } else { " + " })
        };
        let sum = String::from_iter(terms.iter().map(term));
        if terms.is_empty() { "0".to_owned() } else { sum.trim_start_matches([' ', '+']).to_owned() }
    }

    fn print(&self, names: &[String], system: &[Vec<Term>]) -> String {
        let polynomial = |terms: &Vec<Term>| {
            if self.equals.is_empty() {
                return self.sum(names, terms, 1);
            }
            let (left, right) = terms.split_at(terms.len().div_ceil(2));
            [self.sum(names, left, 1), self.sum(names, right, -1)].join(self.equals)
        };
        let quoted = Vec::from_iter(names.iter().map(|name| format!("{name:?}"))).join(", ");
        let list = Vec::from_iter(system.iter().map(polynomial)).join(self.separator);
        let frame = self.frame.replace("NAMES", &names.join(",")).replace("QUOTED", &quoted);
        frame.replace("COUNT", &names.len().to_string()).replace("LIST", &list)
    }
}

#[test]
fn ideals_survive_every_dialect() {
    let mut random = Random::new(16);
    for round in 0..1200 {
        let dialect = &DIALECTS[round % DIALECTS.len()];
        let names = dialect.names(1 + random.below(12));
        let term = |random: &mut Random, least: i64| {
            let exponents = names.iter().map(|_| random.between(least - 2, 3).max(least.min(1)) as u32).collect();
            (random.between(1, 1 << 40) * [1, -1][random.below(2)], random.between(-5, 9).max(1), exponents)
        };
        let polynomial = |_| Vec::from_iter((0..1 + random.below(4)).map(|_| term(&mut random, 0)));
        let mut system = Vec::from_iter((0..1 + round % 5).map(polynomial));
        // So that the variables appear in their order.
        system[0].insert(0, term(&mut random, 3));
        let text = dialect.print(&names, &system);
        let input = read(&text, None).and_then(|document| document.ideal(NamedOrder::Grevlex));
        let input = input.unwrap_or_else(|error| panic!("{text}\n{error}"));
        let ring = Ring::new(Rationals, names.len(), Order::Grevlex);
        let fraction =
            |(n, d, exponents): &Term| (Rational::new(&Int::from(*n), &Int::from(*d)).unwrap(), exponents.clone());
        let expected = Vec::from_iter(system.iter().map(|terms| ring.sum(terms.iter().map(fraction)).unwrap()));
        assert_eq!((&input.names, &input.system.generators), (&names, &expected), "{text}");
    }
}

#[test]
fn ideals_survive_ssi() {
    let mut random = Random::new(17);
    for round in 0..200 {
        let count = 1 + random.below(5);
        let ring = Ring::new(Rationals, count, Order::Grevlex);
        let names = String::from_iter((0..count).map(|i| format!("2 x{i} ")));
        let header = ["98 13 538 0 0\n15", "98 15 541 0 0\n21 1 0 15 -6 0", "15"][round % 3];
        let mut text = format!("{header} 0 {count} {names}2 9 1 {count} 4 0 0 0\n7 3");
        let mut expected = Vec::new();
        for _ in 0..3 {
            let length = random.below(4);
            text += &format!(" {length}");
            let mut terms = Vec::new();
            for _ in 0..length {
                let [numerator, denominator] = [(); 2].map(|()| random.between(1, 1 << 50));
                let exponents = Vec::from_iter((0..count).map(|_| random.below(3) as u32));
                text += &format!(" 6 -{numerator:x} {denominator:x} 0 {}", joined(&exponents, " "));
                terms.push((Rational::new(&(-numerator).into(), &denominator.into()).unwrap(), exponents));
            }
            expected.push(ring.sum(terms).unwrap());
        }
        assert_eq!(read(&text, None).unwrap().ideal(NamedOrder::Ring).unwrap().system.generators, expected, "{text}");
    }
}

fn joined(entries: &[impl ToString], separator: &str) -> String {
    zariski_algebra::text::write::vector(entries, separator)
}

#[test]
fn matrices_survive_every_dialect() {
    let mut random = Random::new(18);
    for round in 0..300 {
        let height = 1 + random.below(4);
        let width = height + 2 + random.below(5);
        let rows = Vec::from_iter((0..height).map(|_| Vec::from_iter((0..width).map(|_| random.between(-30, 30)))));
        let expected = joined(&Vec::from_iter(rows.iter().map(|row| joined(row, " "))), "; ");
        let points = |separator| {
            Vec::from_iter((0..width).map(|j| joined(&Vec::from_iter(rows.iter().map(|row| row[j])), separator)))
        };
        let text = match round % 4 {
            0 => format!("[[{}]]", points(",").join("],\n[")),
            1 => format!("{{({})}}", points(", ").join("),(")),
            2 => format!("_version 2.3\n\nPOINTS\n{}\n", points(" ").join("\n")),
            _ => format!(r#"{{"_type":"", "POINTS":[["{}"]]}}"#, points("\",\"").join("\"],[\"")),
        };
        assert_eq!(configuration(&text).unwrap().0, expected, "{text}");

        let delimiter = [",", ";", "\t", " ", ", "][round % 5];
        let names = Vec::from_iter((0..width).map(|j| format!("x{j}")));
        let header = (round % 3 == 0).then(|| names.join(delimiter));
        let text = Vec::from_iter(header.into_iter().chain(rows.iter().map(|row| joined(row, delimiter)))).join("\n");
        let grading = graded(&names.join(","), &text, None).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(grading.0, expected, "{text}");
    }
}
