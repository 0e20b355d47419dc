//! The ideal, the grading and the group from their files, with every misfit traced to its place.

use std::path::PathBuf;
use std::rc::Rc;

use zariski_algebra::git::{Invalid, Problem};
use zariski_algebra::group::Permutation;
use zariski_algebra::linear::Vector;
use zariski_algebra::{BitSet, Int};
use zariski_dataflows::gitfan::Witness;

use crate::arguments::Gitfan;
use crate::failure::Failure;
use crate::formats::{
    Document, IdealInput, MAX_VARIABLES, MatrixInput, Source, Span, permutations, term_hash, write_monomial,
    write_vector,
};

/// A checked problem, and what the user called its parts.
pub struct Input {
    pub problem: Problem,
    pub names: Vec<String>,
    pub grading: Vec<Vector>,
    /// Each permutation as given, and its place.
    group: Vec<(Permutation, Rc<Source>, Span)>,
}

type Part<'a, T> = (&'a Rc<Source>, &'a T);

fn grading_of(document: &Document, dedicated: bool) -> Result<Part<'_, MatrixInput>, Failure> {
    let matrix =
        document.matrix("Q", dedicated).filter(|matrix| matrix.rows.first().is_some_and(|row| !row.is_empty()));
    matrix.map(|matrix| (&document.source, matrix)).ok_or_else(|| {
        Failure::at(&document.source, document.source.end(), format!("{} has no grading Q", document.source.name))
            .help("declare it with a column per variable, as in: intmat Q[1][3] = 1,1,2;")
    })
}

impl Input {
    /// From one file that has everything.
    pub fn of(document: &Document) -> Result<Input, Failure> {
        let group = document.matrix("G", false).map(|matrix| (&document.source, matrix));
        Input::assemble((&document.source, document.ideal()?), grading_of(document, false)?, group)
    }

    /// The same without `G`.
    pub fn without_group(document: &Document) -> Result<Input, Failure> {
        Input::assemble((&document.source, document.ideal()?), grading_of(document, false)?, None)
    }

    /// From the files that the arguments name.
    pub fn read(arguments: &Gitfan) -> Result<Input, Failure> {
        let read = |path: &Option<PathBuf>| path.as_deref().map(Document::read).transpose();
        let file = read(&arguments.file)?;
        let ideal = read(&arguments.ideal)?;
        let grading = read(&arguments.torus_action)?;
        let stored = arguments.precomputed_orbit_cones.is_some();
        let symmetric = !arguments.no_symmetry && !arguments.find_symmetry && !stored;
        let group = if symmetric { read(&arguments.symmetry_group)? } else { None };
        let missing = |flag| Failure::input(format!("give a FILE of declarations, or {flag}"));
        let grading = grading_of(
            grading.as_ref().or(file.as_ref()).ok_or_else(|| missing("--torus-action"))?,
            grading.is_some(),
        )?;
        let group = match (&group, file.as_ref().filter(|_| symmetric)) {
            (Some(own), _) => {
                let empty =
                    || Failure::at(&own.source, own.source.end(), format!("{} has no permutations G", own.source.name));
                Some((&own.source, own.matrix("G", true).ok_or_else(empty)?))
            }
            (None, file) => file.and_then(|file| Some((&file.source, file.matrix("G", false)?))),
        };
        if stored {
            // Stored cones stand for the ideal.
            let variables = grading.1.rows[0].len().min(MAX_VARIABLES);
            let ideal = IdealInput::zero((1..=variables).map(|i| format!("x{i}")).collect());
            return Input::assemble((grading.0, &ideal), grading, None);
        }
        let ideal = ideal.as_ref().or(file.as_ref()).ok_or_else(|| missing("--ideal"))?;
        Input::assemble((&ideal.source, ideal.ideal()?), grading, group)
    }

    fn assemble(
        ideal: Part<'_, IdealInput>,
        grading: Part<'_, MatrixInput>,
        group: Option<Part<'_, MatrixInput>>,
    ) -> Result<Input, Failure> {
        let too_large = || Failure::input(format!("in {}: a GIT fan needs a characteristic below 2^63", ideal.0.name));
        let names = ideal.1.names.clone();
        let over_field = ideal.1.ideal().ok_or_else(too_large)?;
        let symmetry = group.map_or(Ok(Vec::new()), |group| permutations(group, names.len()))?;
        let places = group
            .iter()
            .flat_map(|(source, matrix)| matrix.row_spans.iter().map(|span| (Rc::clone(source), span.clone())));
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
                        format!("{} has degree ({})", write_monomial(&names, exponents), write_vector(degree, ", ")),
                    )
                };
                Failure::labelled(ideal.0, &terms.each_ref().map(label), &invalid).help(columns)
            }
            Invalid::NotLinear { permutation, relation } => {
                let (g, source, span) = &group[*permutation];
                let [before, after] =
                    [&Permutation::identity(names.len()), g].map(|g| write_relation(&names, relation, g));
                Failure::at(source, span.clone(), &invalid)
                    .note(format!("{before} is zero, but its image {after} is not"))
            }
            _ => Failure::at(grading.0, grading.1.span.clone(), &invalid).help(columns),
        })?;
        Ok(Input { problem, names, grading: grading.1.rows.clone(), group })
    }

    /// The place where `g` was written.
    pub fn place_of(&self, g: &Permutation) -> Option<(&Source, Span)> {
        self.group.iter().find(|given| given.0 == *g).map(|given| (&*given.1, given.2.clone()))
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

/// The refusal of a permutation that does not permute the a-faces.
pub fn refuse_symmetry(witness: &Witness, names: &[String], place: Option<(&Source, Span)>) -> Failure {
    let cause = "this permutation is no symmetry: it does not permute the a-faces";
    let images: Vec<Int> = witness.permutation.images().iter().map(|&image| (image + 1).into()).collect();
    let failure = match place {
        Some((source, span)) => Failure::at(source, span, cause),
        None => Failure::input(cause).note(format!("the permutation is {}", write_vector(&images, ","))),
    };
    let list = |face: &BitSet| face.iter().map(|variable| &*names[variable]).collect::<Vec<_>>().join(", ");
    let face = list(&witness.face);
    let image = list(&witness.permutation.image_of_set(&witness.face));
    failure
        .note(format!("{{{face}}} is an a-face, but its image {{{image}}} is not"))
        .help("correct or remove it, or give --no-symmetry")
}
