//! The statements of a paste: what is passed over, declarations, assignments, and polynomials that stand alone.

use super::computations::{is_computation, is_question};
use super::descriptions::is_heading;
use super::environment::{Environment, Polynomials, Shape, Value};
use super::layout::{begins_with_command, first_statement, line_breaks, output_label, prompt};
use crate::text::error::Error;
use crate::text::read::formulas::{Form, Kind, Language, Node, Parser, Scanner};
use crate::text::source::Span;

/// Statements that begin with one of these only load, set up or print.
const IDLE: &str = "import from using with restart init_printing Needs Clear ClearAll Quit print println printf pprint \
    display show latex Print lprint SetVerbose SetColumns interface";
const SYMBOL_FUNCTIONS: [&str; 3] = ["symbols", "var", "Symbol"];
/// Names that `name = …` gives to polynomials, without their numbers.
const POLYNOMIAL_NAMES: &str = "f g h p F G H P I J _ eq eqn Eq poly expr equation";

/// A side of `=` or `:=`, or a statement with neither.
type Side<'a> = Vec<Node<'a>>;

struct Statement<'a> {
    left: Side<'a>,
    /// The sign, and what follows it.
    right: Option<(&'a str, Side<'a>)>,
    span: Span,
}

struct Reader<'a, 'e> {
    environment: &'e mut Environment<'a>,
    parser: Parser<'a>,
    /// Whether there are prompts, so that other lines are output.
    is_session: bool,
    /// Whether `name = …` is known to be an assignment.
    is_script: bool,
    /// Polynomials, equations and lines `name = …`, which wait until it is known what those mean.
    waiting: Vec<Statement<'a>>,
}

pub fn run(environment: &mut Environment<'_>, code: &str) -> Result<(), Error> {
    let source = environment.source;
    let mut parser = Parser::new(Scanner::new(source, environment.language)?);
    parser.line_breaks = line_breaks(code, environment.language);
    let is_session = code.lines().any(|line| prompt(line.trim_start()).is_some());
    let mut reader = Reader { environment, parser, is_session, is_script: is_session, waiting: Vec::new() };
    while reader.environment.request.is_none() && reader.find_statement()? {
        reader.statement()?;
    }
    reader.settle()?;
    let scanner = &reader.parser.scanner;
    if reader.environment.request.is_some() && scanner.rest().contains(char::is_alphanumeric) {
        reader.environment.notes.push("what follows is passed over".to_owned());
    }
    Ok(())
}

impl<'a> Reader<'a, '_> {
    fn skip(&mut self, length: usize) -> Result<(), Error> {
        let scanner = &mut self.parser.scanner;
        scanner.go_to(scanner.next.span.start + length)
    }

    /// Passes over prompts, output and empty statements. Tells whether a statement comes.
    fn find_statement(&mut self) -> Result<bool, Error> {
        let mut is_prompted = false;
        loop {
            let scanner = &self.parser.scanner;
            let rest = scanner.rest();
            let before = scanner.source.text()[..scanner.next.span.start].trim_end_matches([' ', '\t', '>']);
            let begins_line = scanner.next.begins_line && !is_prompted;
            let has_bare_prompt = scanner.source.text()[before.len()..scanner.next.span.start].contains('>');
            let line = rest.bytes().take(200).position(|byte| byte == b'\n').map_or("", |end| rest[..end].trim_end());
            if scanner.next.kind == Kind::End || begins_with_command(rest, "quit exit") {
                return Ok(false);
            } else if let Some(length) = prompt(rest).filter(|_| begins_line) {
                self.skip(length)?;
                is_prompted = true;
            } else if begins_line && self.is_session && !has_bare_prompt && self.is_output(rest) {
                self.pass_over_output(rest)?;
            } else if let Some(length) = output_label(rest).or(is_heading(line).then_some(line.len())) {
                self.skip(length)?;
            } else if let Some(span) = self.environment.describe(rest)? {
                self.parser.scanner.go_to(span.end)?;
            } else if [";", ":"].contains(&scanner.next.text)
                || rest.starts_with("\"\"\"")
                || (rest.starts_with("time ") && begins_with_command(rest, "time"))
            {
                self.parser.scanner.take()?;
            } else {
                return Ok(true);
            }
        }
    }

    /// A numbered cell has no prompt on its later lines.
    fn is_output(&self, line: &str) -> bool {
        self.environment.language != Language::Mathematica || output_label(line).is_some()
    }

    /// Up to the next prompt. A name that such a line seems to assign is not known afterwards.
    fn pass_over_output(&mut self, rest: &'a str) -> Result<(), Error> {
        let mut length = 0;
        for line in rest.split_inclusive('\n').take_while(|line| prompt(line.trim_start()).is_none()) {
            let name = line.split_once('=').map(|sides| sides.0.trim_end_matches(':').trim());
            if let Some(name) = name
                .filter(|name| self.environment.peek(name).is_none() && self.environment.symbols.number(name).is_none())
            {
                self.environment.bind(name, Value::Unknown(self.environment.source.span_of(line)));
            }
            length += line.len();
        }
        // The line break stays, so that the prompt begins a line.
        self.skip(rest[..length].trim_end().len())
    }

    fn side(&mut self) -> Result<Side<'a>, Error> {
        let mut nodes = vec![self.parser.formula()?];
        while self.parser.scanner.accept(",")? && !["", "="].contains(&self.parser.scanner.next.text) {
            nodes.push(self.parser.formula()?);
            if self.parser.scanner.next.text == "=" && !self.is_script && nodes.iter().any(|node| !is_pattern(node)) {
                let left = nodes.remove(nodes.len() - 1);
                self.parser.scanner.take()?;
                nodes.push(setting(left, self.parser.formula()?));
            }
        }
        Ok(nodes)
    }

    fn statement(&mut self) -> Result<(), Error> {
        let first = self.parser.scanner.next.clone();
        let rest = self.parser.scanner.rest();
        if begins_with_command(rest, "@polyvar @variables @var syms") {
            return self.symbol_command();
        }
        if begins_with_command(rest, IDLE) {
            let text = first_statement(rest, self.environment.language);
            let computes =
                text.split(['(', '[']).rev().skip(1).any(|head| {
                    head.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().is_some_and(is_computation)
                });
            self.is_script = true;
            if !computes {
                return self.skip(text.len());
            } else if !text[first.text.len()..].starts_with(['(', '[']) {
                self.parser.scanner.take()?;
            }
        }
        let left = self.side()?;
        let sign = self.parser.scanner.next.text;
        let right = match sign {
            "=" | ":=" => {
                self.parser.scanner.take().and_then(|_| self.right_side(sign)).map(|side| Some((sign, side)))?
            }
            _ => None,
        };
        let span = first.span.start..self.parser.scanner.end;
        if let Some(description) = self.environment.describe(self.parser.scanner.rest())? {
            self.parser.scanner.go_to(description.end)?;
        }
        let next = &self.parser.scanner.next;
        if !(next.begins_line || next.kind == Kind::End || [";", ":"].contains(&next.text)) {
            return Err(self.parser.scanner.unexpected("an operator, `,` or the end of the line"));
        }
        let statement = Statement { left, right, span };
        if self.is_script || !self.may_be_equations(&statement) {
            self.is_script = true;
            self.settle()?;
            return self.execute(statement);
        }
        self.waiting.push(statement);
        Ok(())
    }

    /// Maple names an equation as in `e := a = b`, and a list of equations has a `=` after each comma.
    fn right_side(&mut self, sign: &str) -> Result<Side<'a>, Error> {
        let mut nodes = Vec::new();
        while nodes.is_empty() || (self.parser.scanner.accept(",")? && self.parser.scanner.next.kind != Kind::End) {
            let node = self.parser.formula()?;
            let is_equation = (sign == ":=" || !nodes.is_empty()) && self.parser.scanner.accept("=")?;
            nodes.push(if is_equation { setting(node, self.parser.formula()?) } else { node });
        }
        Ok(nodes)
    }

    /// `@polyvar x y z` and `syms x y z`.
    fn symbol_command(&mut self) -> Result<(), Error> {
        self.is_script = true;
        let mut symbols = Vec::new();
        let span = self.parser.scanner.take()?.span;
        while self.parser.scanner.next.kind == Kind::Name && !self.parser.scanner.next.begins_line {
            symbols.push(self.parser.scanner.take()?.text.to_owned());
            self.parser.scanner.accept(",")?;
        }
        if !self.parser.scanner.next.begins_line && self.parser.scanner.next.text != ";" {
            return Err(self.parser.scanner.unexpected("the name of a variable"));
        }
        self.environment.declare_symbols(&symbols, &span).map(drop)
    }

    /// Whether it has nothing but polynomials and `=`.
    fn may_be_equations(&self, statement: &Statement<'a>) -> bool {
        let environment = &*self.environment;
        let is_more = |node: &Node<'a>| {
            let name = node.call().map_or("", |call| call.0);
            matches!(node.form, Form::List(_) | Form::Generators(..))
                || environment.declares_ring(node)
                || SYMBOL_FUNCTIONS.contains(&name)
                || is_computation(name)
                || name.to_lowercase().ends_with("ideal")
        };
        let right = statement.right.iter().flat_map(|right| &right.1);
        statement.right.as_ref().is_none_or(|right| right.0 == "=")
            && !statement.left.iter().chain(right).any(|node| node.find(&is_more).is_some())
    }

    /// Outside a script, lines `name = …` are equations unless all their names are those of polynomials, such as `f1`.
    fn settle(&mut self) -> Result<(), Error> {
        let waiting = std::mem::take(&mut self.waiting);
        let names_polynomial = |statement: &Statement<'a>| {
            let name = statement.left[0].spelling().unwrap_or_default();
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || "[]()".contains(c));
            let stem = stem.strip_suffix('_').filter(|stem| !stem.is_empty()).unwrap_or(stem);
            POLYNOMIAL_NAMES.split(' ').any(|known| known == stem)
        };
        let with_sign = || waiting.iter().filter(|statement| statement.right.is_some());
        let are_definitions = self.is_script || with_sign().all(names_polynomial);
        let has_name = with_sign().any(|statement| statement.left[0].spelling().is_some());
        if has_name && !self.is_script && self.environment.given.is_none() {
            let meaning = if are_definitions { "names a polynomial" } else { "is an equation" };
            self.environment.notes.push(format!("each line `name = …` {meaning}"));
        }
        if !self.is_script && self.environment.given.is_none() {
            self.environment.refuse_heading(
                waiting.first().filter(|first| first.right.is_none() && waiting.len() > 1).map(|first| &first.left[..]),
            )?;
        }
        for statement in waiting {
            let is_definition = are_definitions
                || (self.environment.given.is_some() && statement.left[0].name().is_some_and(|name| name.len() > 1));
            if is_definition { self.execute(statement) } else { self.stand_alone(statement) }?;
        }
        Ok(())
    }

    /// Takes the statement as polynomials, equations or a list without a name.
    fn stand_alone(&mut self, Statement { mut left, right, .. }: Statement<'a>) -> Result<(), Error> {
        if let Some((_, mut right)) = right {
            if left.len() > 1 {
                let error = self.environment.error(&left[0].span, "this may assign several names, or list polynomials");
                return Err(error.help("write an equation with `==`"));
            }
            left = vec![setting(left.remove(0), right.remove(0))];
            left.append(&mut right);
        }
        for node in &left {
            // The name of a value alone only prints it.
            if node.name().is_none_or(|name| {
                self.environment.peek(name).is_none() || self.environment.symbols.number(name).is_some()
            }) {
                let value = self.environment.list(node)?;
                self.environment.unnamed.push(value);
            }
        }
        Ok(())
    }

    fn execute(&mut self, statement: Statement<'a>) -> Result<(), Error> {
        let environment = &mut *self.environment;
        let values = statement.right.as_ref().map_or(&statement.left, |right| &right.1);
        let calls = |wanted: fn(&str) -> bool| {
            values.iter().find_map(|node| {
                node.find(&|inner| inner.call().is_some_and(|call| wanted(call.0) && !is_package(inner)))
            })
        };
        let patterns = statement.right.as_ref().map_or(&[][..], |_| &statement.left);
        let is_wanted = |call: &Node<'a>| {
            let names =
                |node: &Node<'a>| environment.wanted.as_deref().is_none_or(|wanted| node.name() == Some(wanted));
            call.call().is_some_and(|(_, object, arguments)| object.into_iter().chain(arguments.first()).any(names))
        };
        if let Some(call) = calls(is_computation).filter(|call| is_wanted(call)) {
            environment.request = Some(environment.request(call)?);
            return Ok(());
        }
        if calls(is_computation).or_else(|| calls(is_question)).is_some() {
            let names = patterns.iter().filter_map(Node::spelling);
            names.for_each(|name| environment.bind(&name, Value::Unknown(statement.span.clone())));
            return Ok(());
        }
        if let [node] = &values[..]
            && let Some(declared) = environment.declaration(node, patterns, &SYMBOL_FUNCTIONS)?
        {
            return if patterns.is_empty() { Ok(()) } else { environment.assign(patterns, declared, &statement.span) };
        }
        let is_variable = |node: &Node<'a>| {
            let symbol = node.spelling().and_then(|name| environment.symbols.number(&name));
            symbol.is_some_and(|symbol| environment.given.as_ref().is_some_and(|given| given.contains(&symbol)))
        };
        let is_assignment =
            statement.right.as_ref().is_some_and(|right| right.0 == ":=" || !patterns.iter().any(is_variable));
        if !is_assignment || !patterns.iter().all(is_pattern) {
            if statement.right.as_ref().is_some_and(|right| right.0 == ":=") {
                return Err(environment
                    .error(&statement.span, "we do not evaluate the definition of a function")
                    .help("write the polynomials out"));
            }
            return self.stand_alone(statement);
        }
        let mut results = values.iter().map(|node| environment.value(node)).collect::<Result<Vec<_>, _>>()?;
        if patterns.len() == 1 && results.len() > 1 {
            let whole = Node { form: Form::List(Vec::new()), span: statement.span.clone() };
            results = vec![Value::Polynomials(Polynomials {
                shape: Shape::List,
                ..environment.gather(&Vec::from_iter(values), &whole)?
            })];
        }
        environment.assign(patterns, results, &statement.span)
    }
}

/// The `Groebner[Basis]` of Maple's `Groebner[Basis](F, order)`.
fn is_package(node: &Node<'_>) -> bool {
    matches!(&node.form, Form::Index(head, _) if head.name() == Some("Groebner"))
}

fn setting<'a>(left: Node<'a>, right: Node<'a>) -> Node<'a> {
    let span = left.span.start..right.span.end;
    Node { form: Form::Setting(Box::new([left, right])), span }
}

/// Whether a value can be assigned to it.
fn is_pattern(node: &Node<'_>) -> bool {
    match &node.form {
        Form::List(nodes) => nodes.iter().all(is_pattern),
        Form::Generators(..) => true,
        _ => node.spelling().is_some(),
    }
}
