//! Faugère's F4 ("A new efficient algorithm for computing Gröbner bases"): all pairs of least degree, as one matrix.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::hilbert_bound::{HilbertBound, complete_intersection};
use super::rival::Effort;
use super::rounds::{Change, Completion, Found, Outcome, Round, Rounds, Update, Work, sugar};
use crate::f4::elimination::gatherer::Gatherer;
use crate::f4::elimination::interreduction::Interreduction;
use crate::f4::elimination::reduction::{Reduction, RowField};
use crate::f4::input::algebra::Multiplication;
use crate::f4::output::basis::Basis;
use crate::f4::output::counts::Counts;
use crate::f4::packed::batch::{Batch, Members};
use crate::f4::preprocessing::matrix::{Matrix, Pace};
use crate::f4::preprocessing::request::{Request, request};
use crate::groebner::pairs::{Pair, Pairs};
use crate::polynomial::Order;
use crate::{Cancel, Error, Random};

pub struct F4 {
    field: Arc<dyn RowField>,
    variables: usize,
    pub order: Order,
    multiplication: Multiplication,
    /// Whether the order compares the sugar's weights first. The true degree is then the better guide.
    graded: bool,
    /// The generators, and then the basis, whose places in `pairs` are smaller by `generators`.
    pub members: Members,
    generators: usize,
    /// The sugar and place of the generators that have not had their turn, the next one last.
    waiting: Vec<(u64, usize)>,
    /// In a two-sided ideal, the right multiples of members that have not had their turn: sugar, member and lead.
    opposite: BTreeSet<(u64, usize, Vec<u32>)>,
    pairs: Pairs,
    /// The sugar of the members that have no pairs yet. Those are made late, so that an update can be sent first.
    new_sugar: u64,
    hilbert: Option<HilbertBound>,
    random: Option<Random>,
    by_chance: bool,
    counts: Counts,
    /// The work on pairs and series that has not been reported.
    effort: Effort,
    /// A matrix with more columns cancels the computation.
    pub max_columns: Option<usize>,
    pub round: Selection,
    pub gatherer: Option<Gatherer>,
}

/// What the present round reduces.
#[derive(Default)]
pub struct Selection {
    sugar: u64,
    pairs: Vec<Pair>,
    generators: Vec<usize>,
    opposite: Vec<(usize, Vec<u32>)>,
    /// A bound on the new elements.
    missing: Option<usize>,
    seed: Option<u64>,
}

impl F4 {
    pub fn new(completion: &Completion) -> Result<F4, Error> {
        Ok(F4::over(completion.system.field().rows(), completion.system.monic_generators()?, completion))
    }

    /// With `generators` over `field` in place of the completion's own.
    pub fn over(field: Arc<dyn RowField>, generators: Batch, completion: &Completion) -> F4 {
        let system = &completion.system;
        let grading = system.order.grading(system.variables);
        let weights = grading.clone().unwrap_or(vec![1; system.variables]);
        let standard = weights.iter().all(|&weight| weight == 1);
        let is_plain = system.algebra.components == 0 && system.algebra.relations.is_none();
        let bound = || (is_plain && standard).then(|| complete_intersection(&generators))?;
        let series = completion.series.clone().or_else(bound);
        let pairs = system.algebra.pairs(&system.order, weights);
        let mut waiting: Vec<_> =
            (0..generators.len()).map(|index| (sugar(&generators, index, &pairs), index)).collect();
        waiting.sort_unstable_by(|a, b| b.cmp(a));
        F4 {
            field,
            variables: system.variables,
            order: system.order.clone(),
            multiplication: system.multiplication(),
            opposite: BTreeSet::new(),
            graded: grading.is_some(),
            generators: generators.len(),
            members: Members::of([Arc::new(generators)]),
            waiting,
            pairs,
            new_sugar: 0,
            hilbert: series.map(HilbertBound::new),
            random: completion.seed.map(Random::new),
            by_chance: false,
            counts: Counts::default(),
            effort: Effort::default(),
            max_columns: None,
            round: Selection::default(),
            gatherer: None,
        }
    }

    pub fn counts(&self) -> Counts {
        Counts { made: self.pairs.made, ..self.counts }
    }

    /// The members whose leads are not known to be redundant.
    pub fn basis(&self) -> impl Iterator<Item = usize> {
        (self.generators..).zip(&self.pairs.leads).filter(|(_, lead)| !lead.redundant).map(|(member, _)| member)
    }

    pub fn request(&self) -> Request {
        let reducers: Vec<usize> = self.basis().collect();
        // The oldest reducer is tried first: it is short, and its multiples fall into large families.
        let rows = request(&self.members, self.generators, &self.round.pairs, &self.round.generators, &self.order);
        let opposite = self.round.opposite.clone();
        let multiplication = self.multiplication.clone();
        Request { reducers, opposite, max_columns: self.max_columns, multiplication, ..rows }
    }

    pub fn take_effort(&mut self) -> Effort {
        std::mem::take(&mut self.effort)
    }

    pub fn open(&mut self, request: &Request, pace: Pace<'_>, cancel: &Cancel) -> Result<Arc<Reduction>, Error> {
        let matrix = Arc::new(Matrix::paced(&self.members, request, &self.order, pace, cancel)?);
        let reduction = Reduction::new(&self.field, matrix, self.members.clone(), self.round.seed);
        self.gatherer = Some(reduction.gatherer(self.round.missing));
        Ok(Arc::new(reduction))
    }

    pub fn interreduction(&self, pace: Pace<'_>, cancel: &Cancel) -> Result<Interreduction, Error> {
        Interreduction::paced(&self.members, self.basis(), &self.order, &self.multiplication, pace, cancel)
    }

    pub fn conclude(self, interreduction: &Interreduction, cancel: &Cancel) -> Result<Basis, Error> {
        let counts = self.counts();
        let basis = interreduction.basis(&self.field, self.members, &self.order, cancel)?;
        Ok(Basis { by_chance: self.by_chance, counts, ..basis })
    }
}

impl Work for Reduction {
    fn size(&self) -> usize {
        self.matrix.entries().saturating_mul(self.cost())
    }

    fn work(&self, item: u64, cancel: &Cancel) -> Result<Outcome, Error> {
        Ok(Outcome(Found::Remainders(Reduction::work(self, item, cancel)?)))
    }
}

impl Rounds for F4 {
    fn begin(&mut self, cancel: &Cancel) -> Result<Option<Round>, Error> {
        for member in self.generators + self.pairs.leads.len()..self.members.len() {
            cancel.check()?;
            self.pairs.insert(&self.members.shape(member).lead, self.new_sugar);
            self.effort.symbolic += self.pairs.cost();
            let excess = self.pairs.leads[member - self.generators].excess;
            for lead in self.multiplication.algebra.opposite_leads(&self.members.shape(member).lead) {
                self.opposite.insert((self.pairs.degree(&lead) + excess, member, lead));
            }
        }
        self.opposite.retain(|multiple| !self.pairs.leads[multiple.1 - self.generators].redundant);
        while self.pairs.leads.last().is_none_or(|lead| lead.monomial[0] > 0)
            && let Some(sugar) = [
                self.pairs.next_sugar(),
                self.waiting.last().map(|next| next.0),
                self.opposite.first().map(|next| next.0),
            ]
            .into_iter()
            .flatten()
            .min()
        {
            let round = Round { degree: sugar, pairs: self.pairs.len() };
            let missing = self.hilbert.as_mut().map(|bound| bound.missing(&self.pairs, self.variables, sugar, cancel));
            let missing = missing.transpose()?;
            self.effort.overhead += self.hilbert.as_mut().map_or(0, |bound| std::mem::take(&mut bound.work));
            let seed = self.random.as_mut().map(Random::word);
            let pairs = std::iter::from_fn(|| (self.pairs.next_sugar() == Some(sugar)).then(|| self.pairs.pop())?);
            let generators = std::iter::from_fn(|| self.waiting.pop_if(|next| next.0 == sugar)).map(|next| next.1);
            let later = self.opposite.split_off(&(sugar + 1, 0, Vec::new()));
            let opposite =
                std::mem::replace(&mut self.opposite, later).into_iter().map(|next| (next.1, next.2)).collect();
            self.round =
                Selection { sugar, pairs: pairs.collect(), generators: generators.collect(), opposite, missing, seed };
            if missing != Some(0) {
                return Ok(Some(round));
            }
        }
        Ok(None)
    }

    fn prepare(&mut self, cancel: &Cancel) -> Result<Arc<dyn Work>, Error> {
        Ok(self.open(&self.request(), &mut |_| Ok(()), cancel)?)
    }

    fn next_item(&mut self) -> Option<u64> {
        self.gatherer.as_mut()?.next_item()
    }

    fn gather(&mut self, item: u64, outcome: Outcome, cancel: &Cancel) -> Result<(), Error> {
        let (Some(gatherer), Found::Remainders(remainders)) = (&mut self.gatherer, outcome.0) else {
            panic!("the outcome is not of this round")
        };
        gatherer.gather(item, remainders, cancel)
    }

    fn is_gathered(&self) -> bool {
        self.gatherer.as_ref().is_some_and(Gatherer::is_done)
    }

    fn close(&mut self, cancel: &Cancel) -> Result<Update, Error> {
        let gatherer = self.gatherer.take().filter(Gatherer::is_done).expect("the round is gathered");
        let by_chance = gatherer.by_chance();
        let batch = Arc::new(gatherer.finish(self.variables, &self.order, cancel)?);
        let update = Update(Change::Matrix { batch, by_chance });
        self.apply(update.clone());
        Ok(update)
    }

    fn apply(&mut self, update: Update) {
        let Change::Matrix { batch, by_chance } = update.0 else { panic!("the update is of another strategy") };
        let round = std::mem::take(&mut self.round);
        // A bound that one degree has missed says nothing of the next ones.
        self.hilbert.take_if(|_| round.missing != Some(batch.len()));
        self.counts.reduced += round.pairs.len() as u64;
        self.counts.zero += round.pairs.len().saturating_sub(batch.len().saturating_sub(round.generators.len())) as u64;
        self.new_sugar = if self.graded { 0 } else { round.sugar };
        self.by_chance |= by_chance;
        self.gatherer = None;
        if batch.len() > 0 {
            self.members.push(batch);
        }
    }

    fn leading_monomials(&self) -> Vec<&[u32]> {
        (self.generators..self.members.len()).map(|member| &self.members.shape(member).lead[1..]).collect()
    }

    fn finish(self: Box<Self>, cancel: &Cancel) -> Result<Basis, Error> {
        let interreduction = self.interreduction(&mut |_| Ok(()), cancel)?;
        self.conclude(&interreduction, cancel)
    }
}
