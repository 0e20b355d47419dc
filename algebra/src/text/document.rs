//! An input of any language, and the search for a problem's parts among its declarations.

use std::fmt;
use std::str::FromStr;

use super::declared::{Declared, IdealInput, MatrixInput};
use super::error::Error;
use super::orders::NamedOrder;
use super::permutations::permutations;
use super::read::{dialects, script};
use super::reading::Reading;
use super::source::Source;
use super::system::NamedSystem;
use super::table::Table;
use crate::f4::System;
use crate::group::Permutation;

/// The ideals and matrices that a text declares. `text.parse()` makes one whose source is called `input`.
pub struct Document {
    source: Source,
    declared: Declared,
}

impl Document {
    /// Recognises the language, and evaluates the declarations.
    pub fn parse(source: Source) -> Result<Document, Error> {
        Document::parse_with(source, &Reading::default())
    }

    /// The same, with choices that the text leaves open.
    pub fn parse_with(source: Source, reading: &Reading) -> Result<Document, Error> {
        let declared = dialects::read(&source, reading)?;
        Ok(Document { source, declared })
    }

    /// What was read.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// What the reader chose or passed over, a line each, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.declared.notes
    }

    /// The ideal or module `I`, or the only one.
    pub fn system(&self, order: NamedOrder) -> Result<NamedSystem, Error> {
        let IdealInput { names, characteristic, order: declared, context, field, relations, span, generators, .. } =
            self.declared_system()?;
        let refuse = |(span, cause)| Error::at(&self.source, span, cause).help("--order overrides the ring's");
        let other = order.order(names.len() - context.parameters);
        let is_other = other.is_some();
        let order = other.map_or_else(|| declared.clone().map_err(refuse), Ok)?;
        let mut system = System::new(characteristic.clone(), names.len(), order, generators.clone());
        system.algebra.relations.clone_from(relations);
        if is_other && let Some((cause, _)) = script::defect(&system, names) {
            return Err(Error::at(&self.source, span.clone(), format!("in the order that is asked for, {cause}")));
        }
        let relations = super::fields::checked_relations(
            &self.source,
            characteristic,
            &names[names.len() - context.parameters..],
            field,
        )?;
        Ok(NamedSystem {
            system,
            names: names.clone(),
            module: context.module,
            parameters: context.parameters,
            relations,
        })
    }

    /// The same, if that is an ideal of a commutative ring without parameters.
    pub fn ideal(&self, order: NamedOrder) -> Result<NamedSystem, Error> {
        self.declared_ideal()?;
        self.system(order)
    }

    /// The same, if that is an ideal of a commutative ring over any [field](NamedSystem::extension).
    pub fn commutative_ideal(&self, order: NamedOrder) -> Result<NamedSystem, Error> {
        self.declared_commutative()?;
        self.system(order)
    }

    /// Whether the system has a parameter in a denominator.
    pub fn divides_by_parameters(&self) -> bool {
        self.declared_system().is_ok_and(|input| !input.field.denominators.is_empty())
    }

    pub(super) fn declared_commutative(&self) -> Result<&IdealInput, Error> {
        let input = self.declared_system()?;
        if input.context.module.rank > 0 || input.relations.is_some() { self.declared_ideal() } else { Ok(input) }
    }

    /// The rows of `G`, or of the only matrix, as permutations of so many points.
    pub fn permutations(&self, degree: usize) -> Result<Vec<Permutation>, Error> {
        let missing = || Error::new(format!("{} has no permutations", self.source.name()));
        let table = self.table().map(|table| table.permutations(&self.source, &[])).transpose()?;
        permutations(&self.source, self.matrix("G", true).or(table.as_ref()).ok_or_else(missing)?, degree)
    }

    /// An error at the declaration of the [system](Document::system).
    pub fn refuse_system(&self, cause: impl ToString) -> Error {
        let span = self.declared_system().map_or(self.source.end(), |input| input.span.clone());
        Error::at(&self.source, span, cause)
    }

    /// An error at one of its generators, counted from zero.
    pub fn refuse_generator(&self, index: usize, cause: impl ToString) -> Error {
        let span = self.declared_system().map_or(self.source.end(), |input| input.place(index, &self.source));
        Error::at(&self.source, span, cause)
    }

    /// An error at the end, which says what the source lacks.
    pub(super) fn lacks(&self, predicate: &str) -> Error {
        Error::at(&self.source, self.source.end(), format!("{} {predicate}", self.source.name()))
    }

    pub(super) fn declared_ideal(&self) -> Result<&IdealInput, Error> {
        let input = self.declared_system()?;
        let other = [
            (input.context.module.rank > 0, "this is a module"),
            (input.context.parameters > 0, "this ring has parameters"),
            (input.relations.is_some(), "this ring is not commutative"),
        ];
        other.into_iter().find(|other| other.0).map_or(Ok(input), |(_, cause)| {
            let cause = format!("{cause}, and this command needs an ideal of a commutative ring without parameters");
            Err(self.refuse_system(cause))
        })
    }

    fn declared_system(&self) -> Result<&IdealInput, Error> {
        if let Some(refusal) = &self.declared.refusal {
            return Err(refusal.clone());
        }
        let ideals = &self.declared.ideals;
        let named = ideals.iter().find(|ideal| ideal.0 == "I");
        named.or(ideals.first().filter(|_| ideals.len() == 1)).map(|ideal| &ideal.1).ok_or_else(|| {
            let cause =
                if ideals.is_empty() { "declares no ideal" } else { "declares several ideals, and none is called I" };
            self.lacks(cause).help("declare one as in: ideal I = x*y - z^2;")
        })
    }

    pub(super) fn table(&self) -> Option<&Table> {
        self.declared.table.as_ref()
    }

    /// The matrix called `name`. A file given for this one purpose may call its only matrix anything.
    pub(super) fn matrix(&self, name: &str, dedicated: bool) -> Option<&MatrixInput> {
        let matrices = &self.declared.matrices;
        let mut others = matrices.iter().filter(|matrix| !["Q", "G"].contains(&&*matrix.0));
        let only =
            others.next().filter(|_| dedicated && others.next().is_none() && (name == "A" || matrices.len() == 1));
        matrices.iter().find(|matrix| matrix.0 == name).or(only).map(|matrix| &matrix.1)
    }
}

impl FromStr for Document {
    type Err = Error;

    fn from_str(text: &str) -> Result<Document, Error> {
        Document::parse(Source::new("input", text))
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Document").field("source", &self.source).finish_non_exhaustive()
    }
}
