//! What a paste has declared so far.

use std::rc::Rc;

use foldhash::HashMap;

use crate::Int;
use crate::polynomial::Order;
use crate::text::error::Error;
use crate::text::read::formulas::{Arithmetic, Generator, Language, Sparse, Symbols};
use crate::text::source::{Source, Span};

/// A polynomial ring, or a field if it has no variables. Those and the parameters are numbers of symbols.
#[derive(Clone)]
pub struct Ring {
    pub characteristic: Int,
    pub variables: Vec<usize>,
    pub parameters: Vec<usize>,
    /// Minimal polynomials of parameters.
    pub relations: Vec<Generator>,
    pub order: Order,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Single,
    List,
    Ideal,
    /// Lists of this length.
    Rows(usize),
    /// Any other lists within a list.
    Nested,
}

/// One polynomial or several.
#[derive(Clone)]
pub struct Polynomials {
    pub items: Rc<[Generator]>,
    pub shape: Shape,
    /// The ring in which they were made, unless they are only variables or there was none.
    pub ring: Option<Rc<Ring>>,
    pub span: Span,
}

#[derive(Clone)]
pub enum Value {
    Polynomials(Polynomials),
    Ring(Rc<Ring>),
    /// The stem of indexed variables, as `x` of `x[1]`.
    Family(String),
    /// The result of something that was passed over.
    Unknown(Span),
}

pub struct Binding {
    pub value: Value,
    /// Whether something else was made from it.
    pub is_used: bool,
}

/// What a computation was asked for.
pub struct Request {
    pub system: Polynomials,
    pub name: Option<String>,
    pub function: String,
    pub span: Span,
    pub variables: Vec<usize>,
    /// Whether the other symbols are lesser variables. If not, they are parameters.
    pub has_more_variables: bool,
    pub order: Option<OrderName>,
    pub characteristic: Option<Int>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum OrderName {
    Lex,
    Grevlex,
    Deglex,
    /// Two blocks in grevlex, the first of so many variables.
    Blocks(usize),
}

pub struct Environment<'a> {
    pub source: &'a Source,
    pub language: Language,
    /// Whether any product is written with `*`.
    pub has_stars: bool,
    pub arithmetic: Arithmetic<'a>,
    pub symbols: Symbols,
    pub bindings: HashMap<String, Binding>,
    /// The name of the problem, if the user has chosen one.
    pub wanted: Option<String>,
    /// The variables, if the user has named them.
    pub given: Option<Vec<usize>>,
    /// The last polynomial ring.
    pub ring: Option<Rc<Ring>>,
    /// The symbols that were declared without a ring.
    pub declared: Vec<usize>,
    /// Polynomials and lists that were given no name.
    pub unnamed: Vec<Polynomials>,
    pub request: Option<Request>,
    /// The first number such as `2e-3`, which may also be read with a variable.
    pub scientific: Option<Span>,
    pub notes: Vec<String>,
}

impl Ring {
    pub fn prime_field(characteristic: Int, span: &Span) -> Ring {
        Ring {
            characteristic,
            variables: Vec::new(),
            parameters: Vec::new(),
            relations: Vec::new(),
            order: Order::Grevlex,
            span: span.clone(),
        }
    }
}

impl Polynomials {
    /// Variables, which mean the same in every ring that has them.
    pub fn of_symbols(symbols: &[usize], shape: Shape, span: &Span) -> Polynomials {
        let items = symbols.iter().map(|&symbol| Generator::new(Sparse::power_of(symbol, 1), span)).collect();
        Polynomials { items, shape, ring: None, span: span.clone() }
    }

    /// The variables, if they are nothing else.
    pub fn as_symbols(&self) -> Option<Vec<usize>> {
        self.items.iter().map(|item| item.polynomial.as_symbol()).collect()
    }

    pub fn are_numbers(&self) -> bool {
        self.items.iter().all(|item| item.polynomial.symbols().next().is_none())
    }
}

impl<'a> Environment<'a> {
    pub fn new(source: &'a Source, language: Language, code: &str) -> Environment<'a> {
        Environment {
            source,
            language,
            has_stars: code.contains(['*', '·', '×', '⋅']),
            arithmetic: Arithmetic::new(source),
            symbols: Symbols::default(),
            bindings: HashMap::default(),
            wanted: None,
            given: None,
            ring: None,
            declared: Vec::new(),
            unnamed: Vec::new(),
            request: None,
            scientific: None,
            notes: Vec::new(),
        }
    }

    pub fn error(&self, span: &Span, cause: impl ToString) -> Error {
        self.arithmetic.error(span, cause)
    }

    pub fn line(&self, span: &Span) -> usize {
        self.source.position(span.start).0
    }

    pub fn bind(&mut self, name: &str, value: Value) {
        self.bindings.insert(name.to_owned(), Binding { value, is_used: false });
    }

    pub fn peek(&self, name: &str) -> Option<&Value> {
        self.bindings.get(name).map(|binding| &binding.value)
    }

    /// The value of `name`, which then counts as used.
    pub fn look_up(&mut self, name: &str, span: &Span) -> Result<Option<Value>, Error> {
        let Some(binding) = self.bindings.get_mut(name) else { return Ok(None) };
        binding.is_used = true;
        match binding.value.clone() {
            Value::Unknown(origin) => {
                let cause = format!("`{name:.40}` comes from line {}, which we do not evaluate", self.line(&origin));
                Err(self.error(span, cause).help("let the other system print its polynomials, and paste those"))
            }
            value => Ok(Some(value)),
        }
    }

    /// In the present ring.
    pub fn polynomials(&self, items: Vec<Generator>, shape: Shape, span: &Span) -> Polynomials {
        Polynomials { items: items.into(), shape, ring: self.ring.clone(), span: span.clone() }
    }

    /// Copies of the polynomials, for use in the present ring. Those of an earlier one may only have its parameters.
    pub fn copies(&mut self, value: &Polynomials, span: &Span) -> Result<Vec<Generator>, Error> {
        let size = |item: &Generator| {
            24 + item.polynomial.size() + item.terms.iter().map(|term| 8 + 2 * term.1.len()).sum::<usize>()
        };
        self.arithmetic.spend(value.items.iter().map(size).sum(), span)?;
        if let Some((own, present)) =
            value.ring.as_ref().zip(self.ring.as_ref()).filter(|rings| !Rc::ptr_eq(rings.0, rings.1))
        {
            let mut symbols = value.items.iter().flat_map(|item| item.polynomial.symbols());
            if !symbols.all(|symbol| present.parameters.contains(&symbol)) {
                let cause =
                    format!("this belongs to the ring of line {}, and not to the last one", self.line(&own.span));
                return Err(self.error(span, cause).help("declare only the ring of the problem"));
            }
        }
        Ok(value.items.to_vec())
    }
}
