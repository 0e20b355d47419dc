//! Sparse polynomials over the integers or a finite field, with their terms in descending lexicographic order.

use crate::Int;
use crate::field::Arithmetic;
use crate::polynomial::Polynomial;
use crate::product_sum::ProductSum;

/// Coefficients: an integral domain whose default element is zero.
pub trait Domain {
    type Element: Clone + Default + PartialEq + std::fmt::Debug;
    /// A sum of products; zero by default.
    type Sum: Clone + Default;

    fn number(&self, value: &Int) -> Self::Element;
    fn plus(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn times(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn negative(&self, a: &Self::Element) -> Self::Element;
    fn gather(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element);
    /// The value of a sum, which starts again at zero.
    fn total(&self, sum: &mut Self::Sum) -> Self::Element;
    /// Exact division by an element that is not zero.
    fn divider(&self, divisor: &Self::Element) -> impl Fn(&Self::Element) -> Option<Self::Element>;
    /// What a polynomial that is not zero is divided by to be normal.
    fn content(&self, f: &Polynomial<Self::Element>) -> Self::Element;
}

impl<A: Arithmetic> Domain for A {
    type Element = A::Element;
    type Sum = A::Sum;

    fn number(&self, value: &Int) -> A::Element {
        self.integer(value)
    }
    #[inline]
    fn plus(&self, a: &A::Element, b: &A::Element) -> A::Element {
        self.add(a, b)
    }
    #[inline]
    fn times(&self, a: &A::Element, b: &A::Element) -> A::Element {
        self.mul(a, b)
    }
    #[inline]
    fn negative(&self, a: &A::Element) -> A::Element {
        self.neg(a)
    }
    #[inline]
    fn gather(&self, sum: &mut A::Sum, a: &A::Element, b: &A::Element) {
        self.accumulate(sum, a, b);
    }
    #[inline]
    fn total(&self, sum: &mut A::Sum) -> A::Element {
        self.settle(sum)
    }
    fn divider(&self, divisor: &A::Element) -> impl Fn(&A::Element) -> Option<A::Element> {
        let inverse = self.inverse(divisor);
        move |a| Some(self.mul(a, inverse.as_ref()?))
    }
    fn content(&self, f: &Polynomial<A::Element>) -> A::Element {
        f.term(0).0.clone()
    }
}

/// The integers.
#[derive(Clone, Copy, Debug)]
pub struct Integers;

/// A sum of products of integers, which allocates only if they are big.
#[derive(Clone, Default)]
pub struct IntegerSum {
    small: i128,
    big: Option<Box<ProductSum>>,
}

impl Domain for Integers {
    type Element = Int;
    type Sum = IntegerSum;

    fn number(&self, value: &Int) -> Int {
        value.clone()
    }
    #[inline]
    fn plus(&self, a: &Int, b: &Int) -> Int {
        a + b
    }
    #[inline]
    fn times(&self, a: &Int, b: &Int) -> Int {
        a * b
    }
    #[inline]
    fn negative(&self, a: &Int) -> Int {
        -a
    }
    #[inline]
    fn gather(&self, sum: &mut IntegerSum, a: &Int, b: &Int) {
        if let (Some(x), Some(y)) = (a.to_i64(), b.to_i64())
            && let Some(small) = sum.small.checked_add(i128::from(x) * i128::from(y))
        {
            sum.small = small;
        } else {
            sum.big.get_or_insert_default().add(a, b);
        }
    }
    #[inline]
    fn total(&self, sum: &mut IntegerSum) -> Int {
        let small = Int::from(std::mem::take(&mut sum.small));
        match sum.big.take() {
            Some(mut big) if small.is_zero() => big.take(),
            Some(mut big) => big.take() + small,
            None => small,
        }
    }
    fn divider(&self, divisor: &Int) -> impl Fn(&Int) -> Option<Int> {
        move |a| Some(a / divisor).filter(|quotient| divisor.is_one() || quotient * divisor == *a)
    }
    fn content(&self, f: &Polynomial<Int>) -> Int {
        common_divisor(f.terms().map(|term| term.0)) * f.term(0).0.signum().into()
    }
}

/// The gcd of integers.
pub fn common_divisor<'a>(numbers: impl IntoIterator<Item = &'a Int>) -> Int {
    let mut common = Int::ZERO;
    for number in numbers {
        common = common.gcd(number);
        if common.is_one() {
            break;
        }
    }
    common
}

pub type Sparse<D> = Polynomial<<D as Domain>::Element>;

/// The greatest exponent of each variable; none for zero.
pub fn degrees<E>(f: &Polynomial<E>) -> Vec<u32> {
    extremes(f, u32::max)
}

/// The least exponent of each variable; none for zero.
pub fn orders<E>(f: &Polynomial<E>) -> Vec<u32> {
    extremes(f, u32::min)
}

fn extremes<E>(f: &Polynomial<E>, choose: impl Fn(u32, u32) -> u32) -> Vec<u32> {
    let mut found = f.terms().next().map_or(Vec::new(), |term| term.1.to_vec());
    f.terms().for_each(|term| found.iter_mut().zip(term.1).for_each(|(a, &b)| *a = choose(*a, b)));
    found
}

/// The number of variables of a polynomial that is not zero.
pub fn width<E>(f: &Polynomial<E>) -> usize {
    f.lead().len() - 1
}

/// Whether a polynomial that is not zero is a number.
pub fn is_constant<E>(f: &Polynomial<E>) -> bool {
    f.lead()[0] == 0
}

pub fn monomial<E>(coefficient: E, exponents: &[u32]) -> Polynomial<E> {
    let mut term = Polynomial::zero();
    term.push_term(coefficient, exponents);
    term
}

/// The same terms with exponents for `variables` variables, which `rewrite` writes over those of the term before.
pub fn rewritten<E: Clone>(
    f: &Polynomial<E>,
    variables: usize,
    mut rewrite: impl FnMut(&[u32], &mut [u32]),
) -> Polynomial<E> {
    let mut image = Polynomial::with_capacity(f.len(), variables);
    let mut new = vec![0; variables];
    for (c, exponents) in f.terms() {
        rewrite(exponents, &mut new);
        image.push_term(c.clone(), &new);
    }
    image
}

/// `f` divided by a monomial that divides it.
pub fn lowered<E: Clone>(f: &Polynomial<E>, by: &[u32]) -> Polynomial<E> {
    rewritten(f, by.len(), |old, new| (0..by.len()).for_each(|v| new[v] = old[v] - by[v]))
}

/// `f` times a monomial.
pub fn raised<E: Clone>(f: &Polynomial<E>, by: &[u32]) -> Polynomial<E> {
    rewritten(f, by.len(), |old, new| (0..by.len()).for_each(|v| new[v] = old[v] + by[v]))
}

/// The places of the monomials, by descending exponents. It is apart so that the sort is compiled once.
fn descending(monomials: std::slice::ChunksExact<'_, u32>) -> Vec<(&[u32], usize)> {
    let mut places: Vec<_> = monomials.zip(0..).collect();
    places.sort_by(|a, b| b.0[1..].cmp(&a.0[1..]));
    places
}

/// The arithmetic of sparse polynomials.
pub struct Polynomials<'a, D>(pub &'a D);

impl<D: Domain> Polynomials<'_, D> {
    pub fn one(&self, variables: usize) -> Sparse<D> {
        monomial(self.0.number(&Int::ONE), &vec![0; variables])
    }

    /// Sorts terms, adds like ones and drops zeros.
    pub fn collected(&self, f: Sparse<D>) -> Sparse<D> {
        let zero = D::Element::default();
        if f.terms().is_sorted_by(|a, b| a.1 > b.1) && f.terms().all(|term| *term.0 != zero) {
            return f;
        }
        let mut sum = Polynomial::with_capacity(f.len(), width(&f));
        for like in descending(f.monomials()).chunk_by(|a, b| a.0 == b.0) {
            let c = like[1..].iter().fold(f.term(like[0].1).0.clone(), |c, term| self.0.plus(&c, f.term(term.1).0));
            if c != zero {
                sum.push(c, like[0].0);
            }
        }
        sum
    }

    /// `f` in these variables alone and in their order, with 1 for the others.
    pub fn selected(&self, f: &Sparse<D>, variables: &[usize]) -> Sparse<D> {
        self.collected(rewritten(f, variables.len(), |old, new| {
            new.iter_mut().zip(variables).for_each(|(e, &v)| *e = old[v]);
        }))
    }

    /// Undoes [`Polynomials::selected`], in a ring with `all` variables.
    pub fn restored(&self, f: &Sparse<D>, variables: &[usize], all: usize) -> Sparse<D> {
        self.collected(rewritten(f, all, |old, new| old.iter().zip(variables).for_each(|(&e, &v)| new[v] = e)))
    }

    pub fn scaled(&self, f: &Sparse<D>, factor: &D::Element) -> Sparse<D> {
        f.map(|c| self.0.times(c, factor))
    }

    /// Monic over a field; over the integers, primitive with a positive lead.
    pub fn normal(&self, f: Sparse<D>) -> Sparse<D> {
        if f.is_empty() {
            return f;
        }
        let content = self.0.content(&f);
        if content == self.0.number(&Int::ONE) {
            return f;
        }
        f.try_map(self.0.divider(&content)).expect("the content divides")
    }

    /// `f + factor · g`.
    pub fn combination(&self, f: &Sparse<D>, factor: &D::Element, g: &Sparse<D>) -> Sparse<D> {
        let mut sum = Polynomial::zero();
        let mut left = f.terms().peekable();
        for (b, exponents) in g.terms() {
            while let Some((a, greater)) = left.next_if(|term| term.1 > exponents) {
                sum.push_term(a.clone(), greater);
            }
            let mut c = self.0.times(factor, b);
            if let Some((a, _)) = left.next_if(|term| term.1 == exponents) {
                c = self.0.plus(a, &c);
            }
            if c != D::Element::default() {
                sum.push_term(c, exponents);
            }
        }
        left.for_each(|(a, exponents)| sum.push_term(a.clone(), exponents));
        sum
    }

    pub fn sub(&self, f: &Sparse<D>, g: &Sparse<D>) -> Sparse<D> {
        self.combination(f, &self.0.number(&(-1).into()), g)
    }

    pub fn derivative(&self, f: &Sparse<D>, variable: usize) -> Sparse<D> {
        let mut derivative = Polynomial::zero();
        let mut lower = Vec::new();
        for (c, exponents) in f.terms().filter(|term| term.1[variable] > 0) {
            let c = self.0.times(c, &self.0.number(&exponents[variable].into()));
            if c != D::Element::default() {
                exponents.clone_into(&mut lower);
                lower[variable] -= 1;
                derivative.push_term(c, &lower);
            }
        }
        derivative
    }

    /// For each variable, the powers of its value up to a degree.
    pub fn powers(&self, point: &[D::Element], degrees: &[u32]) -> Vec<Vec<D::Element>> {
        let table = |(a, &degree): (&D::Element, &u32)| {
            let powers = std::iter::successors(Some(self.0.number(&Int::ONE)), |power| Some(self.0.times(power, a)));
            powers.take(degree as usize + 1).collect()
        };
        point.iter().zip(degrees).map(table).collect()
    }

    /// `c` times the value of a monomial, by the [`Polynomials::powers`] of a point.
    #[inline]
    pub fn value(&self, c: &D::Element, exponents: &[u32], powers: &[Vec<D::Element>]) -> D::Element {
        let present = exponents.iter().zip(powers).filter(|(e, _)| **e > 0);
        present.fold(c.clone(), |value, (&e, powers)| self.0.times(&value, &powers[e as usize]))
    }

    /// `f` with each variable multiplied by its coordinate of a point, none of which is zero.
    pub fn dilated(&self, f: &Sparse<D>, point: &[D::Element]) -> Sparse<D> {
        let powers = self.powers(point, &degrees(f));
        let mut terms = f.terms();
        f.map(|c| self.value(c, terms.next().map_or(&[], |term| term.1), &powers))
    }

    /// The coefficients of `f` in a variable, by ascending exponent, with 1 for the others. The top may be zero.
    pub fn on_axis(&self, f: &Sparse<D>, variable: usize, degree: u32) -> Vec<D::Element> {
        let mut image = vec![D::Element::default(); degree as usize + 1];
        for (c, exponents) in f.terms() {
            let sum = &mut image[exponents[variable] as usize];
            *sum = self.0.plus(sum, c);
        }
        image
    }

    /// The polynomial in one variable with these coefficients, by ascending exponent.
    pub fn univariate(&self, coefficients: &[D::Element]) -> Sparse<D> {
        let mut f = Polynomial::with_capacity(coefficients.len(), 1);
        for (e, c) in coefficients.iter().enumerate().rev().filter(|term| *term.1 != D::Element::default()) {
            f.push_term(c.clone(), &[e as u32]);
        }
        f
    }
}
