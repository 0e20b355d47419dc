use super::Factoriser;
use crate::extension::Extension;
use crate::f4::System;
use crate::field::{Field, Ground};
use crate::polynomial::{Order, Polynomial, Ring, write_polynomial};
use crate::text::{NamedSystem, Source};
use crate::{Cancel, Error, Int, Random, Rational};

type Poly = Polynomial<Rational>;

/// A characteristic, the generators by their letters, and their relations.
type Presentation = (&'static str, &'static str, &'static str);

const FIELDS: [Presentation; 21] = [
    ("0", "", ""),
    ("2", "", ""),
    ("3", "", ""),
    ("257", "", ""),
    ("32003", "", ""),
    ("2147483647", "", ""),
    ("170141183460469231731687303715884105727", "", ""),
    ("2", "a", "a^2+a+1"),
    ("3", "ab", "a^2-b-1, b^2+1"),
    ("32003", "a", "a^2+1"),
    ("2", "a", "a^20+a^3+1"),
    ("2", "a", "a^71+a^6+1"),
    ("0", "a", "a^2+1"),
    ("0", "a", "2*a^5-3*a-3"),
    ("0", "ab", "b*a^2-3, b^3-2"),
    ("0", "st", ""),
    ("0", "ta", "a^2+a+1"),
    ("0", "at", "t*a^2-t-1"),
    ("5", "ats", "a^2-t*a-1"),
    ("3", "at", "a^3-t"),
    ("2305843009213693951", "a", "a^2+1"),
];

struct Setting {
    factoriser: Factoriser,
    ring: Ring<Ground>,
    names: Vec<String>,
    free: usize,
}

fn read(characteristic: &Int, names: &[String], text: &str) -> Vec<Poly> {
    let system =
        NamedSystem::new(System::new(characteristic.clone(), names.len(), Order::Grevlex, Vec::new()), names.to_vec());
    system.read_lines(&Source::new("test", text)).unwrap().concat()
}

impl Setting {
    fn new((characteristic, generators, relations): Presentation, variables: &str) -> Setting {
        let characteristic = Int::parse(characteristic, 10).unwrap();
        let names: Vec<String> = variables.chars().chain(generators.chars()).map(String::from).collect();
        let extension = Extension::new(generators.len(), read(&characteristic, &names[variables.len()..], relations));
        let factoriser = Factoriser::new(&characteristic, names.len()).over(&extension);
        let ring = Ring::new(Ground::new(&characteristic), names.len(), Order::Grevlex);
        Setting { factoriser, ring, names, free: variables.len() }
    }

    fn read(&self, text: &str) -> Poly {
        let field = self.ring.field();
        read(&field.characteristic(), &self.names, text)[0].map(|c| field.rational(c).unwrap())
    }

    fn normal(&self, f: &Poly) -> Poly {
        self.factoriser.gcd(f, &Polynomial::zero(), &Cancel::default()).unwrap()
    }

    fn written(&self, powers: &[(Poly, u32)]) -> String {
        Vec::from_iter(powers.iter().map(|(f, e)| format!("({})^{e}", write_polynomial(&self.names, f)))).join("*")
    }

    fn factors(&self, text: &str) -> String {
        self.written(&self.factoriser.factors(&self.read(text), &Cancel::default()).unwrap())
    }

    /// A product by the plain arithmetic, which knows nothing of the relations.
    fn product<'a>(&self, powers: impl IntoIterator<Item = &'a (Poly, u32)>) -> Poly {
        let factors = powers.into_iter().flat_map(|(f, e)| std::iter::repeat_n(f, *e as usize));
        factors.fold(self.read("1"), |product, f| self.ring.mul(&product, f).unwrap())
    }

    /// Irreducible by Eisenstein's criterion for one variable as a prime, and then translated in that.
    fn irreducible(&self, random: &mut Random, terms: usize, size: i64) -> Poly {
        let main = random.below(self.free);
        let prime = (main + 1 + random.below(self.free - 1)) % self.free;
        let degree = 1 + random.below(3);
        let place = format!("({}+{})", self.names[prime], random.below(3));
        let mut text = format!("{}^{degree}+{place}", self.names[main]);
        for _ in 0..terms {
            let power = 1 + random.below(degree);
            text += &format!("+({})*{place}*{}^{power}", random.between(-size, size), self.names[main]);
            for name in self.names.iter().filter(|name| **name != self.names[main]) {
                text += &format!("*{name}^{}", random.below(5) / 3);
            }
        }
        self.normal(&self.read(&text))
    }
}

fn recover_products(presentation: Presentation, rounds: usize, seed: u64) {
    let cancel = &Cancel::default();
    let mut random = Random::new(seed);
    let is_slow = presentation.2.contains('t') || (presentation.0.len() > 10 && !presentation.2.is_empty());
    let settings = ["xy", "xyz", "xyzw"].map(|variables| Setting::new(presentation, variables));
    for round in 0..rounds {
        let setting = &settings[if is_slow { 0 } else { round % 3 }];
        let factoriser = &setting.factoriser;
        let mut expected: Vec<(Poly, u32)> = Vec::new();
        for _ in 0..if is_slow { 2 } else { 2 + random.below(2) } {
            let size = [3, 1 << 40][usize::from(round % 4 == 3 && !is_slow)];
            let terms = 1 + random.below(3);
            let factor = setting.irreducible(&mut random, terms, size);
            if expected.iter().all(|other| other.0 != factor) {
                expected.push((factor, if expected.is_empty() { 1 + random.below(3) as u32 } else { 1 }));
            }
        }
        let f = setting.product(&expected);
        let context = format!("{presentation:?}: {}", setting.written(&expected));
        let found = factoriser.factors(&f, cancel).unwrap();
        assert!(found.len() == expected.len() && expected.iter().all(|power| found.contains(power)), "{context}");
        for (part, multiplicity) in factoriser.square_free(&f, cancel).unwrap() {
            let like = Vec::from_iter(
                expected.iter().filter(|power| power.1 == multiplicity).map(|power| (power.0.clone(), 1)),
            );
            assert_eq!(part, setting.normal(&setting.product(&like)), "{context}");
        }
        let other = setting.irreducible(&mut random, 3, 9);
        let common = setting.product(&expected[1..]);
        let g = setting.ring.mul(&common, &other).unwrap();
        if expected.iter().all(|power| power.0 != other) {
            assert_eq!(factoriser.gcd(&f, &g, cancel).unwrap(), setting.normal(&common), "{context}");
            assert_eq!(factoriser.quotient(&f, &other), None, "{context}");
        }
        assert_eq!(factoriser.quotient(&g, &common), Some(other.clone()), "{context}");
        assert_eq!(setting.normal(&factoriser.product(&common, &other)), setting.normal(&g), "{context}");
    }
}

#[test]
fn products_of_irreducibles_are_recovered_over_each_field() {
    FIELDS.into_iter().for_each(|presentation| recover_products(presentation, 6, 1));
}

#[test]
fn factors_are_the_known_ones() {
    for (presentation, text, expected) in [
        (("0", "", ""), "x^6*y^4-z^2", "(x^3*y^2-z)^1*(x^3*y^2+z)^1"),
        (("0", "", ""), "x^5000-y^4999*z", "(x^5000-y^4999*z)^1"),
        (("0", "", ""), "x^4+1", "(x^4+1)^1"),
        (("0", "", ""), "-x^2*y*(x^2-y^2)/6", "(y)^1*(x)^2*(x-y)^1*(x+y)^1"),
        (("0", "", ""), "x^3+y^3+z^3-3*x*y*z", "(x+y+z)^1*(x^2-x*y+y^2-x*z-y*z+z^2)^1"),
        (("2", "", ""), "x^8+x", "(x)^1*(x+1)^1*(x^3+x+1)^1*(x^3+x^2+1)^1"),
        (("2", "", ""), "(x^2+y)^2*(x^2+x*y+y^2+x+1)^3", "(x^2+y)^2*(x^2+x*y+y^2+x+1)^3"),
        (("3", "", ""), "(x^3+y)*(x+y^3)*(x^2+(y*z+1)^2)", "(y^3+x)^1*(x^3+y)^1*(y^2*z^2+x^2+2*y*z+1)^1"),
        (("0", "a", "a^2+1"), "x^4+4", "(x-a-1)^1*(x-a+1)^1*(x+a-1)^1*(x+a+1)^1"),
        (("0", "ab", "a^2-2, b^2-3"), "x^4-10*x^2+1", "(x-a-b)^1*(x-a+b)^1*(x+a-b)^1*(x+a+b)^1"),
        (("0", "t", ""), "(t^2-1)*(t^2*x^2-1)", "(x*t-1)^1*(x*t+1)^1"),
        (("0", "at", "a^2-t"), "x^2-t*y^2", "(y*a-x)^1*(y*a+x)^1"),
        (("3", "t", ""), "x^3-t", "(x^3+2*t)^1"),
        (("3", "at", "a^3-t"), "x^3-t", "(x+2*a)^3"),
        (("2", "abst", "a^2+s, b^2+b+t"), "(x^2+s*y^2)*(x^2+x+t)", "(x+b)^1*(x+b+1)^1*(y*a+x)^2"),
        (("2", "abt", "a^2+b, b^3+t"), "x^6+t", "(x+a)^2*(x^2+x*a+b)^2"),
    ] {
        assert_eq!(Setting::new(presentation, "xyz").factors(text), expected, "{presentation:?}: {text}");
    }
}

#[test]
fn cyclotomic_polynomials_have_the_degrees_of_eulers_function() {
    let setting = Setting::new(("0", "", ""), "x");
    for n in [1, 12, 64, 105, 120] {
        let f = setting.read(&format!("x^{n}-1"));
        let factors = setting.factoriser.factors(&f, &Cancel::default()).unwrap();
        let totient = |d: u32| (1..=d).filter(|&k| Int::from(k).gcd(&d.into()).is_one()).count() as u32;
        let mut expected = Vec::from_iter((1..=n).filter(|d| n % d == 0).map(totient));
        expected.sort_unstable();
        assert_eq!(Vec::from_iter(factors.iter().map(|factor| factor.0.degree())), expected);
        assert_eq!(setting.product(&factors), f);
    }
}

/// The minimal polynomial of a sum of square roots splits into quadratics at most, modulo every prime.
#[test]
fn swinnerton_dyers_polynomials_are_irreducible() {
    let setting = Setting::new(("0", "", ""), "x");
    let minimal = |primes: &[u32]| {
        primes.iter().fold(setting.read("x"), |f, prime| {
            let over = Setting::new(("0", "a", String::leak(format!("a^2-{prime}"))), "x");
            let text = write_polynomial(&setting.names, &f);
            let [a, b] = ["(x+a)", "(x-a)"].map(|moved| over.read(&text.replace('x', moved)));
            setting.read(&write_polynomial(&over.names, &over.factoriser.product(&a, &b)))
        })
    };
    let expected = [(minimal(&[2, 3, 5, 13]), 1), (minimal(&[2, 3, 5, 7, 11]), 1)];
    assert_eq!(setting.factoriser.factors(&setting.product(&expected), &Cancel::default()).unwrap(), expected);
}

#[test]
fn quotients_and_products_keep_their_scale() {
    for characteristic in ["0", "7"] {
        let setting = Setting::new((characteristic, "", ""), "xy");
        let [f, g] = ["2/3*x^2-4*y", "-6/5*x*y+12"].map(|text| setting.read(text));
        let product = setting.factoriser.product(&f, &g);
        assert_eq!(product, setting.ring.mul(&f, &g).unwrap());
        assert_eq!(setting.factoriser.quotient(&product, &g), Some(f.clone()));
        assert_eq!(setting.factoriser.quotient(&f, &Polynomial::zero()), None);
    }
}

#[test]
fn limits_and_cancellation_are_errors() {
    let setting = Setting::new(("0", "", ""), "xy");
    let cancel = Cancel::default();
    let huge =
        setting.ring.sum([[1 << 21, 0], [1, 1], [0, 1 << 21]].map(|exponents| (setting.ring.field().one(), exponents)));
    assert_eq!(setting.factoriser.factors(&huge.unwrap(), &cancel), Err(Error::Size));
    cancel.set();
    assert_eq!(setting.factoriser.factors(&setting.read("x^6-y^6+x"), &cancel), Err(Error::Cancelled));
}

mod long {
    #[test]
    #[ignore = "long"]
    fn many_products_of_irreducibles_are_recovered() {
        super::FIELDS.into_iter().for_each(|presentation| super::recover_products(presentation, 90, 2));
    }
}
