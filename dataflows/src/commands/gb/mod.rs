//! Gröbner bases of ideals and modules, also in solvable algebras and with parameters.

mod answer;
mod basis;
mod listing;
mod parametric;

pub use zariski_algebra::f4::{Side, Strategy};
pub use zariski_algebra::text::NamedOrder;
use zariski_algebra::text::{self, Document, MAX_VARIABLES, NamedSystem};

pub use self::answer::{Answer, Branch};
pub(super) use self::basis::ReducedBasis;
use self::basis::Wanted;
pub use self::listing::FORMATS;
pub(super) use self::parametric::Parametric;
use super::computation::Request;
use super::error::Error;
use super::question::{ask, request};
use crate::Runtime;

/// The flags of the command.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The monomial order; by default the ring's, or that of the winner of a race.
    pub order: Option<NamedOrder>,
    /// How pairs are reduced.
    pub strategy: Strategy,
    /// Whether to prove the basis, so that it does not rest on random choices.
    pub certify: bool,
    /// In a solvable algebra, the side from which the generators are multiplied.
    pub side: Side,
    /// Whether the basis is that of the module of relations among the generators.
    pub syzygies: bool,
    /// Whether each element comes with its coefficients in terms of the generators.
    pub lift: bool,
    /// In a ring with parameters: whether every case is wanted, and not only the generic one.
    pub comprehensive: bool,
    /// With `comprehensive`: only the reduced basis at these values, such as `a=1/2`.
    pub at: Option<Vec<String>>,
    /// Orders such as `grevlex:z>y>x` that get a thread each, or none for our own choice. The first basis wins.
    pub race: Option<Vec<String>>,
    /// The seed of all random choices.
    pub seed: u64,
}

/// The reduced Gröbner basis of the ideal or module `I`.
///
/// ```
/// use zariski_dataflows::Runtime;
/// use zariski_dataflows::commands::gb;
///
/// let text = "ring R = 0, (x,y,z), dp; ideal I = x + y + z, xy + yz + zx, xyz - 1;";
/// let mut options = gb::Options::default();
/// options.order = Some(gb::NamedOrder::Lex);
/// options.certify = true;
/// let basis = gb(text, &options, &mut Runtime::on_calling_thread()?)?;
/// assert_eq!(basis.polynomials, ["z^3-1", "y^2+y*z+z^2", "x+y+z"]);
/// assert_eq!(basis.degree, Some(6.into()));
/// assert!(basis.is_exact);
/// # Ok::<(), zariski_dataflows::commands::Error>(())
/// ```
pub fn gb(text: &str, options: &Options, runtime: &mut Runtime<'_>) -> Result<Answer, Error> {
    let posed = pose(&text.parse()?, options)?;
    match posed {
        (Asked::Basis(question), input) => ask(question, input, options.seed, runtime),
        (Asked::Parametric(question), input) => ask(question, input, options.seed, runtime),
    }
}

/// Reads and checks the problem, and computes nothing.
pub fn read(document: &Document, options: &Options) -> Result<Request, Error> {
    Ok(match pose(document, options)? {
        (Asked::Basis(question), input) => request(question, input, options.seed),
        (Asked::Parametric(question), input) => request(question, input, options.seed),
    })
}

enum Asked {
    Basis(ReducedBasis),
    Parametric(Parametric),
}

fn pose(document: &Document, options: &Options) -> Result<(Asked, NamedSystem), text::Error> {
    if [options.syzygies, options.lift, options.race.is_some()].into_iter().filter(|&is_set| is_set).count() > 1 {
        return Err(text::Error::new("--syzygies, --lift and --race exclude each other"));
    }
    if options.at.is_some() && !options.comprehensive {
        return Err(text::Error::new("--at needs --comprehensive"));
    }
    let input = document.system(options.order.unwrap_or(NamedOrder::Ring))?;
    let asked = if input.parameters > 0 || options.comprehensive {
        Asked::Parametric(pose_parametric(document, &input, options)?)
    } else {
        Asked::Basis(pose_basis(document, &input, options)?)
    };
    Ok((asked, input))
}

fn pose_parametric(document: &Document, input: &NamedSystem, options: &Options) -> Result<Parametric, text::Error> {
    let limit = zariski_algebra::parametric::MAX_VARIABLES;
    if input.parameters == 0 {
        let cause = "--comprehensive needs a ring with parameters, as in: ring R = (0,a,b), (x,y), dp;";
        return Err(document.refuse_system(cause));
    }
    let refusals = [
        (input.system.algebra.relations.is_some(), "an algebra that is not commutative needs a prime field"),
        (
            options.syzygies || options.lift || options.race.is_some(),
            "--syzygies, --lift and --race need a prime field",
        ),
        (options.comprehensive && input.module.rank > 0, "--comprehensive needs an ideal, and this is a module"),
        (
            options.comprehensive && !input.relations.is_empty(),
            "--comprehensive needs parameters without a minimal polynomial: make that an equation of the ideal",
        ),
        (
            options.comprehensive && document.divides_by_parameters(),
            "--comprehensive covers all values of the parameters, so none may stand in a denominator: clear them",
        ),
    ];
    if let Some((_, cause)) = refusals.into_iter().find(|refusal| refusal.0) {
        return Err(document.refuse_system(cause));
    }
    if options.comprehensive && input.names.len() > limit {
        return Err(text::Error::new(format!("variables and parameters together exceed the limit of {limit}")));
    }
    let values = options.at.as_deref().map(|assignments| input.read_values(assignments)).transpose()?;
    let at = values.map(|values| values.iter().map(ToString::to_string).collect());
    Ok(Parametric { strategy: options.strategy, certify: options.certify, comprehensive: options.comprehensive, at })
}

fn pose_basis(document: &Document, input: &NamedSystem, options: &Options) -> Result<ReducedBasis, text::Error> {
    let Options { strategy, certify, .. } = *options;
    let system = &input.system;
    let rank = input.module.rank;
    let is_commutative = system.algebra.relations.is_none();
    let side = if is_commutative { Side::Left } else { options.side };
    let wanted = match (options.syzygies, options.lift) {
        (true, _) => Wanted::Syzygies,
        (_, true) => Wanted::Lift,
        _ => Wanted::Basis,
    };
    if side == Side::TwoSided && (rank > 0 || wanted != Wanted::Basis || strategy != Strategy::F4) {
        return Err(document.refuse_system("--side two-sided is for the basis of an ideal, by --strategy f4"));
    }
    if options.race.is_some() && (rank > 0 || !is_commutative) {
        return Err(document.refuse_system("--race needs an ideal of a commutative ring"));
    }
    if wanted != Wanted::Basis && system.variables + rank + system.generators.len() / rank.max(1) >= MAX_VARIABLES {
        let cause = format!("generators, components and variables together exceed the limit of {MAX_VARIABLES}");
        return Err(document.refuse_system(cause));
    }
    let entrants = match options.race.as_deref() {
        None => Vec::new(),
        Some([]) => system.entrants(),
        Some(list) => list.iter().map(|text| input.read_entrant(text)).collect::<Result<_, _>>()?,
    };
    let converted = options.order.is_some() && !entrants.is_empty();
    Ok(ReducedBasis { strategy, certify, side, wanted, entrants, converted })
}
