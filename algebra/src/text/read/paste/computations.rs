//! The call that hands a system to a computation, with the variables, the order and the field that it names.

use super::environment::{Environment, OrderName, Request, Shape};
use crate::text::error::Error;
use crate::text::read::formulas::{Form, Language, Node};

/// The first call of one of these has the problem.
const COMPUTATIONS: &str = "groebner GroebnerBasis groebner_basis groebner_basis_f4 Groebner Basis gbasis standard_basis \
    solve Solve NSolve Reduce fsolve nonlinsolve solve_poly_system Triangularize";
/// These change nothing, and their results are not known.
const QUESTIONS: &str = "dimension Dimension dim codim degree Degree variety Variety VarietySizeOverAlgebraicClosure \
    radical Radical is_prime IsPrime is_radical IsRadical is_zero_dimensional IsZeroDimensional HilbertDimension \
    primary_decomposition PrimaryDecomposition RadicalDecomposition PrimeDecomposition associated_primes minimal_primes \
    minimal_associated_primes triangular_decomposition TriangularDecomposition vector_space_dimension hilbert_series \
    HilbertSeries hilbert_polynomial HilbertPolynomial groebner_fan tropical_variety real_solutions inject_variables";
/// Options that only choose an algorithm or the form of the answer.
const HARMLESS: &str = "method Method algorithm Al complete_reduction dict set solution_dict prot output explicit \
    info_level nr_thrds WorkingPrecision";

fn is_among(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|known| known == name)
}

pub fn is_computation(name: &str) -> bool {
    is_among(COMPUTATIONS, name)
}

pub fn is_question(name: &str) -> bool {
    is_among(QUESTIONS, name)
}

impl<'a> Environment<'a> {
    pub fn request(&mut self, call: &Node<'a>) -> Result<Request, Error> {
        let (function, object, arguments) = call.call().unwrap_or_default();
        // The object of `sympy.groebner(F)` is only a package.
        let is_package = |object: &&Node<'a>| object.name().is_some_and(|name| self.peek(name).is_none());
        let mut operands = object.filter(|object| !is_package(object)).into_iter().chain(arguments);
        let first = operands.next().ok_or_else(|| self.error(&call.span, "this call has no polynomials"))?;
        if let Some(name) = first.name().filter(|name| self.peek(name).is_none() && self.symbols.number(name).is_none())
        {
            return Err(self
                .error(&first.span, format!("`{name:.40}` has no value here"))
                .help("paste its definition too"));
        }
        let system = self.list(first)?;
        // SymPy and Mathematica take lex unless they are told otherwise.
        let is_lex = ["groebner", "GroebnerBasis"].contains(&function) && system.ring.is_none();
        let mut request = Request {
            system,
            name: first.name().map(str::to_owned),
            function: function.to_owned(),
            span: call.span.clone(),
            variables: Vec::new(),
            has_more_variables: function == "GroebnerBasis" && self.language == Language::Mathematica,
            order: is_lex.then_some(OrderName::Lex),
            characteristic: None,
        };
        for operand in operands {
            self.argument(&mut request, operand)?;
        }
        Ok(request)
    }

    fn argument(&mut self, request: &mut Request, node: &Node<'a>) -> Result<(), Error> {
        let is_order = |name| OrderName::named(name).is_some() || name == "lexdeg";
        match (node.option(), &node.form) {
            (Some(("order" | "ordering" | "MonomialOrder", order)), _) => return self.order(request, order),
            (Some(("modulus" | "Modulus" | "characteristic", prime)), _) => {
                request.characteristic = Some(self.integer(prime)?)
            }
            (Some(("domain" | "CoefficientDomain", domain)), _) => return self.domain(request, domain),
            (Some((name, _)), _) if is_among(HARMLESS, name) => {}
            (Some((name, _)), _) => {
                let error = self.error(
                    &node.span,
                    format!("the option `{name:.40}` may change the problem, and we do not read it"),
                );
                return Err(error.help("leave it out"));
            }
            (_, Form::Name("Complexes")) => {}
            (_, Form::Text(name)) if !is_order(name) && request.system.ring.is_some() => {}
            (_, Form::Text(_)) => return self.order(request, node),
            _ if node.call().is_some_and(|call| is_order(call.0) || call.0 == "wdeg") => {
                return self.order(request, node);
            }
            // A second list has the variables that Mathematica is to eliminate.
            _ if !request.variables.is_empty()
                && (self.language == Language::Mathematica || matches!(node.form, Form::List(_))) =>
            {
                let error = self.error(&node.span, "this argument may change the problem, and we do not read it");
                return Err(error.help("leave it out; to eliminate variables, put them first and use the order lex"));
            }
            _ => request.variables.extend(self.listed_variables(node)?),
        }
        Ok(())
    }

    fn listed_variables(&mut self, node: &Node<'a>) -> Result<Vec<usize>, Error> {
        let list = if self.is_ring(node) { self.variables_of(node) } else { self.list(node) }?;
        self.arithmetic.spend(8 * list.items.len(), &node.span)?;
        let symbols = list.as_symbols().filter(|_| list.shape != Shape::Ideal);
        symbols.ok_or_else(|| self.error(&node.span, "expected variables, an order or an option"))
    }

    /// A name, or one with its variables as in Maple's `plex(x,y)` and OSCAR's `lex(R)`.
    fn order(&mut self, request: &mut Request, node: &Node<'a>) -> Result<(), Error> {
        let Some((name, None, arguments)) =
            node.call().filter(|call| OrderName::named(call.0).is_some() || call.0 == "lexdeg")
        else {
            request.order = Some(self.order_name(node)?);
            return Ok(());
        };
        let blocks = arguments.iter().map(|node| self.listed_variables(node)).collect::<Result<Vec<_>, _>>()?;
        request.order = match &blocks[..] {
            [first, second] if name == "lexdeg" && !first.is_empty() && !second.is_empty() => {
                Some(OrderName::Blocks(first.len()))
            }
            _ => Some(OrderName::named(name).map_or_else(|| self.order_name(node), Ok)?),
        };
        request.variables = blocks.concat();
        Ok(())
    }

    fn domain(&mut self, request: &mut Request, node: &Node<'a>) -> Result<(), Error> {
        let written = self.source.text()[node.span.clone()].trim_matches(['"', '\'']);
        let prime = ["GF(", "FF("].iter().find_map(|opening| written.strip_prefix(opening)?.strip_suffix(')'));
        if let Some(prime) = prime.and_then(|digits| crate::Int::parse(digits, 10)) {
            request.characteristic = Some(prime);
        } else if written == "RationalFunctions" {
            request.has_more_variables = false;
        } else if !["ZZ", "QQ", "Rationals"].contains(&written.split(['[', '(']).next().unwrap_or_default()) {
            return Err(self
                .error(&node.span, "we do not compute over these coefficients")
                .help("use the rationals or a prime field"));
        }
        Ok(())
    }
}
