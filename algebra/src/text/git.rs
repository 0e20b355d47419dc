//! The ideal, the grading and the group of a GIT fan, with every misfit traced to its place.

use super::declared::{IdealInput, MatrixInput, term_hash};
use super::document::Document;
use super::error::Error;
use super::limits::MAX_VARIABLES;
use super::permutations::permutations;
use super::source::{Source, Span};
use super::system::numbered_names;
use super::write;
use crate::git::{Invalid, Problem};
use crate::group::Permutation;
use crate::linear::Vector;
use crate::polynomial::write_monomial;
use crate::{BitSet, Int};

/// A checked problem for GIT cones, and what the user called its parts.
#[derive(Debug)]
#[non_exhaustive]
pub struct GitInput {
    /// The ideal, which is homogeneous, with the grading and a group that acts linearly on the degrees.
    pub problem: Problem,
    /// The names of the variables.
    pub names: Vec<String>,
    /// Those of the generators of the field.
    pub parameters: Vec<String>,
    /// The rows of `Q`.
    pub grading: Vec<Vector>,
    /// What was chosen beyond the [documents' notes](Document::notes), a line each.
    pub notes: Vec<String>,
    /// Each permutation as given, and its place.
    group: Vec<(Permutation, Source, Span)>,
}

type Part<'a, T> = (&'a Source, &'a T);

/// `Q`, with a column for each of the `variables`. A `dedicated` document may have any one matrix or table.
pub(super) fn grading_of(
    document: &Document,
    dedicated: bool,
    variables: &[String],
    notes: &mut Vec<String>,
) -> Result<MatrixInput, Error> {
    let matrix = match document.table().filter(|_| dedicated) {
        Some(table) => Some(table.grading(document.source(), variables, notes)?),
        None => document.matrix("Q", dedicated).cloned(),
    };
    matrix.filter(|matrix| matrix.rows.first().is_some_and(|row| !row.is_empty())).ok_or_else(|| {
        document
            .lacks("has no grading Q")
            .help("declare it with a column per variable, as in: intmat Q[1][3] = 1,1,2; or give gitfan a table by --torus-action")
    })
}

fn group_of(document: &Document, variables: &[String]) -> Result<MatrixInput, Error> {
    match (document.matrix("G", true), document.table()) {
        (Some(matrix), _) => Ok(matrix.clone()),
        (None, Some(table)) => table.permutations(document.source(), variables),
        (None, None) => Err(document.lacks("has no permutations G")),
    }
}

fn missing(flag: &str) -> Error {
    Error::new(format!("give a FILE of declarations, or {flag}"))
}

impl GitInput {
    /// `I` and `Q`, and `G` if there is one and the problem is to be `symmetric`.
    pub fn read(document: &Document, symmetric: bool) -> Result<GitInput, Error> {
        GitInput::from_parts(Some(document), None, None, None, symmetric)
    }

    /// The same from `file`, but for the parts that have a document of their own. That may call its only matrix anything.
    pub fn from_parts(
        file: Option<&Document>,
        ideal: Option<&Document>,
        grading: Option<&Document>,
        group: Option<&Document>,
        symmetric: bool,
    ) -> Result<GitInput, Error> {
        let graded = grading.or(file).ok_or_else(|| missing("--torus-action"))?;
        let document = ideal.or(file).ok_or_else(|| missing("--ideal"))?;
        let ideal = document.declared_commutative()?;
        let names = &ideal.names[..ideal.names.len() - ideal.context.parameters];
        let mut notes = Vec::new();
        let matrix = grading_of(graded, grading.is_some(), names, &mut notes)?;
        let own_group = group.filter(|_| symmetric).map(|own| group_of(own, names)).transpose()?;
        let group = match group.zip(own_group.as_ref()) {
            Some((own, matrix)) => Some((own.source(), matrix)),
            None => file.filter(|_| symmetric).and_then(|file| Some((file.source(), file.matrix("G", false)?))),
        };
        Ok(GitInput { notes, ..GitInput::assemble((document.source(), ideal), (graded.source(), &matrix), group)? })
    }

    /// The grading alone, with the zero ideal: for stored orbit cones, which stand for the ideal and the group.
    pub fn from_grading(file: Option<&Document>, grading: Option<&Document>) -> Result<GitInput, Error> {
        let graded = grading.or(file).ok_or_else(|| missing("--torus-action"))?;
        let matrix = grading_of(graded, grading.is_some(), &[], &mut Vec::new())?;
        let ideal = IdealInput::zero(numbered_names(matrix.rows[0].len().min(MAX_VARIABLES)));
        GitInput::assemble((graded.source(), &ideal), (graded.source(), &matrix), None)
    }

    fn assemble(
        ideal: Part<'_, IdealInput>,
        grading: Part<'_, MatrixInput>,
        group: Option<Part<'_, MatrixInput>>,
    ) -> Result<GitInput, Error> {
        let too_large = || Error::new(format!("in {}: a GIT fan needs a characteristic below 2^63", ideal.0.name()));
        let mut names = ideal.1.names.clone();
        let parameters = names.split_off(names.len() - ideal.1.context.parameters);
        let over_field = ideal.1.over_its_field(ideal.0)?.ok_or_else(too_large)?;
        let symmetry = group.map_or(Ok(Vec::new()), |(source, matrix)| permutations(source, matrix, names.len()))?;
        let places = group
            .iter()
            .flat_map(|(source, matrix)| matrix.row_spans.iter().map(|span| (Source::clone(source), span.clone())));
        let group: Vec<_> = symmetry.iter().zip(places).map(|(g, (source, span))| (g.clone(), source, span)).collect();
        let columns = "Q has one column per variable, in the order in which the ring declares them";
        let problem = Problem::new(over_field, &grading.1.rows, &symmetry).map_err(|invalid| match &invalid {
            Invalid::Inhomogeneous { generator, terms } => {
                let (whole, written) = &ideal.1.places[*generator];
                let label = |(exponents, degree): &(Vec<u32>, Vector)| {
                    let place =
                        written.iter().find(|term| term.1 == term_hash(exponents)).map_or(whole, |term| &term.0);
                    (
                        place.clone(),
                        format!("{} has degree ({})", write_monomial(&names, exponents), write::vector(degree, ", ")),
                    )
                };
                Error::labelled(ideal.0, &terms.each_ref().map(label), &invalid).help(columns)
            }
            Invalid::NotLinear { permutation, relation } => {
                let (g, source, span) = &group[*permutation];
                let [before, after] =
                    [&Permutation::identity(names.len()), g].map(|g| write_relation(&names, relation, g));
                Error::at(source, span.clone(), &invalid)
                    .note(format!("{before} is zero, but its image {after} is not"))
            }
            _ => Error::at(grading.0, grading.1.span.clone(), &invalid).help(columns),
        })?;
        Ok(GitInput { problem, names, parameters, grading: grading.1.rows.clone(), notes: Vec::new(), group })
    }

    /// Its declarations in the variables `x1`, `x2` and so on, which identify the problem.
    pub fn declarations(&self) -> String {
        let names = numbered_names(self.names.len() + self.problem.ideal().extension().generators);
        write::graded_ideal(&names, self.problem.ideal(), &self.grading, self.problem.symmetry())
    }

    /// Reads a face from each line: the numbers of its variables, from one. They are returned from zero.
    pub fn read_faces(&self, source: &Source) -> Result<Vec<Vec<usize>>, Error> {
        let variables = self.names.len();
        let variable = |word: &str| {
            let number = word.parse::<usize>().ok().filter(|number| (1..=variables).contains(number));
            let cause = || format!("expected the number of a variable, from 1 to {variables}");
            number.map(|number| number - 1).ok_or_else(|| Error::at(source, source.span_of(word), cause()))
        };
        let face = |line: &str| {
            let words = line.split(|c: char| c.is_whitespace() || ",;{}[]".contains(c));
            words.filter(|word| !word.is_empty()).map(variable).collect()
        };
        let lines = source.lines().map(|line| line.1).filter(|line| !line.starts_with('#') && !line.starts_with("//"));
        let faces: Vec<Vec<usize>> = lines.map(face).collect::<Result<_, _>>()?;
        if faces.is_empty() { Err(Error::new(format!("{} lists no face", source.name()))) } else { Ok(faces) }
    }

    /// The refusal of a permutation that maps the a-face `face` to a set that is none.
    pub fn refuse_symmetry(&self, permutation: &Permutation, face: &BitSet) -> Error {
        let cause = "this permutation is no symmetry: it does not permute the a-faces";
        let error = match self.group.iter().find(|given| given.0 == *permutation) {
            Some((_, source, span)) => Error::at(source, span.clone(), cause),
            None => {
                let images = Vec::from_iter(permutation.images().iter().map(|&image| image + 1));
                Error::new(cause).note(format!("the permutation is {}", write::vector(&images, ",")))
            }
        };
        let list = |face: &BitSet| Vec::from_iter(face.iter().map(|variable| &*self.names[variable])).join(", ");
        let image = list(&permutation.image_of_set(face));
        error
            .note(format!("{{{}}} is an a-face, but its image {{{image}}} is not", list(face)))
            .help("correct or remove it, or give --no-symmetry")
    }
}

fn write_relation(names: &[String], relation: &[Int], g: &Permutation) -> String {
    let term = |(variable, c): (usize, &Int)| {
        let factor = if c.abs().is_one() { String::new() } else { format!("{}*", c.abs()) };
        format!(" {} {factor}deg {}", if c.signum() < 0 { '-' } else { '+' }, names[g.image(variable)])
    };
    let sum: String = relation.iter().enumerate().filter(|term| !term.1.is_zero()).map(term).collect();
    sum.trim_start_matches([' ', '+']).to_owned()
}
