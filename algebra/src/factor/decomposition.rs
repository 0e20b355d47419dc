//! What gcds, square-free parts and factors have in common over all fields.
//!
//! A field guesses, and divisions confirm. Images bound the degrees of a gcd from above and the number of factors too,
//! so a confirmed guess that meets the bound is the answer. The square-free parts follow Musser, "Algorithms for
//! polynomial factorization", a variable at a time; what no derivative sees is a power of the characteristic.

use super::images::{Common, MAX_EXPONENT};
use super::sparse::{Domain, Polynomials, Sparse, degrees, lowered, monomial, orders, raised, rewritten, width};
use crate::polynomial::Polynomial;
use crate::{Error, Int};

pub type Poly<R> = Sparse<<R as Factorial>::Domain>;
pub type Powers<R> = Vec<(Poly<R>, u32)>;

/// A common divisor of two polynomials.
pub struct Division<E> {
    pub divisor: Polynomial<E>,
    pub quotients: [Polynomial<E>; 2],
    pub is_greatest: bool,
}

/// The polynomials over a field. All results are up to units.
pub trait Factorial {
    type Domain: Domain;

    fn ring(&self) -> Polynomials<'_, Self::Domain>;
    /// A common divisor that is no unit, unless they are coprime. Both have several terms. `None` is bad luck.
    fn common_divisor(
        &mut self,
        f: &Poly<Self>,
        g: &Poly<Self>,
    ) -> Result<Option<Division<<Self::Domain as Domain>::Element>>, Error>;
    /// The factors of a polynomial that has all variables, and is primitive and separable in the first.
    fn irreducibles(&mut self, f: &Poly<Self>) -> Result<Vec<Poly<Self>>, Error>;
    /// The root of a polynomial whose derivatives all vanish, and its exponent.
    fn root(&self, f: &Poly<Self>) -> (Poly<Self>, u32);

    /// The number of last variables that generate the field.
    fn generators(&self) -> usize {
        0
    }

    fn product(&self, f: &Poly<Self>, g: &Poly<Self>) -> Poly<Self> {
        self.ring().mul(f, g)
    }

    /// `f / g`, if that is a polynomial. `g` is normal.
    fn quotient(&self, f: &Poly<Self>, g: &Poly<Self>) -> Option<Poly<Self>> {
        self.ring().quotient(f, g)
    }

    fn normal(&mut self, f: Poly<Self>) -> Result<Poly<Self>, Error> {
        Ok(self.ring().normal(f))
    }

    /// The degrees in the variables that are no generators.
    fn degrees(&self, f: &Poly<Self>) -> Vec<u32> {
        let mut degrees = degrees(f);
        degrees.truncate(degrees.len() - self.generators());
        degrees
    }

    fn is_unit(&self, f: &Poly<Self>) -> bool {
        f.lead()[1..=width(f) - self.generators()].iter().all(|&e| e == 0)
    }

    /// The exponents of the greatest monomial that divides `f`.
    fn orders(&self, f: &Poly<Self>) -> Vec<u32> {
        let mut orders = orders(f);
        orders[width(f) - self.generators()..].fill(0);
        orders
    }

    /// Checks what images say about the gcd of `f` and `g`.
    fn confirm(
        &mut self,
        f: &Poly<Self>,
        g: &Poly<Self>,
        common: Common<Poly<Self>>,
    ) -> Result<Option<Division<<Self::Domain as Domain>::Element>>, Error> {
        let one = self.ring().one(width(f));
        Ok(match common {
            Common::Nothing => Some(Division { divisor: one, quotients: [f.clone(), g.clone()], is_greatest: true }),
            Common::All(which) => {
                let divisor = self.normal([f, g][which].clone())?;
                self.quotient([g, f][which], &divisor).map(|quotient| {
                    let quotients = if which == 0 { [one, quotient] } else { [quotient, one] };
                    Division { divisor, quotients, is_greatest: true }
                })
            }
            Common::Part(divisor, is_greatest) => {
                let quotients = self.quotient(g, &divisor).and_then(|b| Some([self.quotient(f, &divisor)?, b]));
                quotients.map(|quotients| Division { divisor, quotients, is_greatest })
            }
        })
    }

    /// The gcd of two polynomials that are not zero, which is normal, and their quotients by it.
    fn cofactors(&mut self, f: &Poly<Self>, g: &Poly<Self>) -> Result<[Poly<Self>; 3], Error> {
        let lowest = [f, g].map(|h| self.orders(h));
        let shared: Vec<u32> = lowest[0].iter().zip(&lowest[1]).map(|(a, b)| *a.min(b)).collect();
        let mut gcd = monomial(self.ring().0.number(&1.into()), &shared);
        let mut rest = [lowered(f, &lowest[0]), lowered(g, &lowest[1])];
        // Polynomials in a power of a variable have their gcd in that power.
        let strides = strides(&rest, self.generators());
        let is_dense = strides.iter().all(|&stride| stride == 1);
        let restrided = |h: Poly<Self>, by: fn(u32, u32) -> u32| match is_dense {
            true => h,
            false => {
                rewritten(&h, strides.len(), |old, new| (0..new.len()).for_each(|v| new[v] = by(old[v], strides[v])))
            }
        };
        rest = rest.map(|h| restrided(h, |e, stride| e / stride));
        while !self.is_unit(&rest[0]) && !self.is_unit(&rest[1]) {
            if let Some(division) = self.common_divisor(&rest[0], &rest[1])? {
                gcd = self.product(&gcd, &restrided(division.divisor, |e, stride| e * stride));
                rest = division.quotients;
                if division.is_greatest {
                    break;
                }
            }
        }
        let restored = |h: Poly<Self>, lowest: &[u32]| {
            let h = restrided(h, |e, stride| e * stride);
            if lowest == shared {
                h
            } else {
                raised(&h, &Vec::from_iter(lowest.iter().zip(&shared).map(|(a, b)| a - b)))
            }
        };
        let [a, b] = rest;
        Ok([self.normal(gcd)?, restored(a, &lowest[0]), restored(b, &lowest[1])])
    }

    /// Coprime square-free parts of a polynomial that is not zero, with their multiplicities. Each comes with a variable
    /// in which it is primitive and separable.
    fn separable_parts(&mut self, f: &Poly<Self>) -> Result<Vec<(Poly<Self>, u32, usize)>, Error> {
        let lowest = self.orders(f);
        let variable = |v: usize| {
            monomial(self.ring().0.number(&1.into()), &Vec::from_iter((0..lowest.len()).map(|w| u32::from(v == w))))
        };
        let mut parts: Vec<_> =
            (0..lowest.len()).filter(|&v| lowest[v] > 0).map(|v| (variable(v), lowest[v], v)).collect();
        let mut rest = lowered(f, &lowest);
        let mut scale = 1;
        while !self.is_unit(&rest) {
            let top = self.degrees(&rest);
            let mut present: Vec<usize> = (0..top.len()).filter(|&v| top[v] > 0).collect();
            present.sort_by_key(|&v| top[v]);
            let mut derivatives = present.into_iter().map(|v| (v, self.ring().derivative(&rest, v)));
            let Some((main, derivative)) = derivatives.find(|found| !found.1.is_empty()) else {
                let (root, exponent) = self.root(&rest);
                rest = root;
                scale *= exponent;
                continue;
            };
            let [repeated, mut simple, _] = self.cofactors(&rest, &derivative)?;
            rest = repeated;
            let mut multiplicity = 0;
            while !self.is_unit(&simple) {
                multiplicity += scale;
                if self.degrees(&rest)[main] == 0 {
                    parts.push((simple, multiplicity, main));
                    break;
                }
                let [more, exact, left] = self.cofactors(&simple, &rest)?;
                parts.extend((!self.is_unit(&exact)).then_some((exact, multiplicity, main)));
                simple = more;
                rest = left;
            }
        }
        Ok(parts)
    }

    /// The irreducible factors of a polynomial that is not zero, with their multiplicities.
    fn factors(&mut self, f: &Poly<Self>) -> Result<Powers<Self>, Error> {
        let mut factors = Vec::new();
        for (part, multiplicity, main) in self.separable_parts(f)? {
            factors.extend(self.split(part, main)?.into_iter().map(|factor| (factor, multiplicity)));
        }
        Ok(factors)
    }

    /// The factors of a polynomial that no variable divides, and that is primitive and separable in the `main` one.
    fn split(&mut self, f: Poly<Self>, main: usize) -> Result<Vec<Poly<Self>>, Error> {
        let top = self.degrees(&f);
        // A segment without an inner lattice point is no sum of two Newton polytopes.
        let is_binomial = f.len() == 2 && top.iter().fold(Int::ZERO, |gcd, &e| gcd.gcd(&e.into())).is_one();
        if top[main] == 1 || is_binomial {
            return Ok(vec![f]);
        } else if top.iter().any(|&degree| degree > MAX_EXPONENT) {
            return Err(Error::Size);
        }
        let mut order: Vec<usize> = (0..top.len()).filter(|&v| top[v] > 0).collect();
        order.sort_by_key(|&v| (v != main, std::cmp::Reverse(top[v])));
        let degree = |exponents: &[u32]| exponents[..top.len()].iter().sum::<u32>();
        let is_form = f.terms().all(|term| degree(term.1) == degree(&f.lead()[1..]));
        let dropped = if is_form { Some(order.remove(1)) } else { None };
        order.extend(top.len()..width(&f));
        let selected = self.ring().normal(self.ring().selected(&f, &order));
        let factors = self.irreducibles(&selected)?;
        if factors.len() == 1 {
            return Ok(vec![f]);
        }
        let restored = |factor: &Poly<Self>| {
            let factor = self.ring().restored(factor, &order, width(&f));
            let Some(dropped) = dropped else { return factor };
            let total = factor.terms().map(|term| degree(term.1)).max().unwrap_or(0);
            self.ring().collected(rewritten(&factor, width(&f), |old, new| {
                new.copy_from_slice(old);
                new[dropped] = total - degree(old);
            }))
        };
        Ok(factors.iter().map(restored).collect())
    }
}

/// For each variable, the gcd of its exponents; 1 if there are none, and for the generators.
fn strides<E>(polynomials: &[Polynomial<E>; 2], generators: usize) -> Vec<u32> {
    let mut strides = vec![0; width(&polynomials[0])];
    strides[width(&polynomials[0]) - generators..].fill(1);
    for (_, exponents) in polynomials.iter().flat_map(Polynomial::terms) {
        for (stride, &e) in strides.iter_mut().zip(exponents).filter(|(stride, e)| **stride != 1 && **e != 0) {
            let mut other = e;
            while other != 0 {
                other = std::mem::replace(stride, other) % other;
            }
        }
    }
    strides.into_iter().map(|stride| stride.max(1)).collect()
}
