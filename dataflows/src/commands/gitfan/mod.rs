//! The GIT fan of a graded ideal.

mod reducible;
mod specification;

use serde_json::{Value, json};
use zariski_algebra::git::Region;
use zariski_algebra::text::{self, Document, GitInput, Source, SsiCone};
use zariski_storage::{Manifest, RunDirectory};

use self::specification::{Specification, StoredRestriction};
use super::computation::{Computation, Request, lines_of, stored_problem};
use super::error::Error;
use super::fan::{Fan, FanRun};
use crate::Runtime;
use crate::fans::Details;

pub(super) const COMMAND: &str = "gitfan";

/// The flags of the command.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether the fan is restricted to the moving cone.
    pub moving_cone: bool,
    /// Whether to take it for granted that the group permutes the a-faces.
    pub trust_symmetry: bool,
    /// Whether to find the largest group and use that, instead of `G`.
    pub find_symmetry: bool,
    /// Whether to ignore the group `G`.
    pub no_symmetry: bool,
    /// Whether each orbit has the inner normals of its facets.
    pub facets: bool,
    /// Whether each orbit has its rays, and those of the fan are counted.
    pub rays: bool,
    /// Whether the walls of each kind are counted, and each orbit has its own.
    pub walls: bool,
    /// Whether the cones of each dimension are counted.
    pub f_vector: bool,
}

impl Options {
    /// Whether the input's `G` is read.
    pub fn reads_group(&self) -> bool {
        !self.no_symmetry && !self.find_symmetry
    }
}

/// The GIT fan of the ideal `I` under the grading `Q`, up to the group `G`.
///
/// ```
/// use zariski_dataflows::Runtime;
/// use zariski_dataflows::commands::gitfan;
///
/// // The degrees are the corners of a square, whose diagonals cut the plane into four chambers.
/// let text = "ring R = 0, (x(1..4)), dp;
///     ideal I = x(1)*x(3) - x(2)*x(4);
///     intmat Q[2][4] = 1,-1,-1,1,  1,1,-1,-1;
///     intmat G[2][4] = 2,3,4,1,  2,1,4,3;";
/// let mut options = gitfan::Options::default();
/// options.rays = true;
/// let fan = gitfan(text, &options, &mut Runtime::on_calling_thread()?)?;
/// assert_eq!(fan.to_string(), "4 cones of dimension 2 in 1 orbit");
/// assert_eq!(fan.rays, Some(4.into()));
/// for orbit in fan.iter() {
///     assert_eq!(orbit?.rays.map(|rays| rays.len()), Some(2));
/// }
/// # Ok::<(), zariski_dataflows::commands::Error>(())
/// ```
pub fn gitfan(text: &str, options: &Options, runtime: &mut Runtime<'_>) -> Result<Fan, Error> {
    let input = GitInput::read(&text.parse()?, options.reads_group())?;
    let (run, manifest) = Builder::new(input, options).pose()?;
    run.ask(&manifest, runtime)
}

/// Reads and checks the problem, and computes nothing.
pub fn read(document: &Document, options: &Options) -> Result<Request, Error> {
    Builder::new(GitInput::read(document, options.reads_group())?, options).request()
}

/// A problem that comes in several parts, some of which may have been computed before.
pub struct Builder {
    input: GitInput,
    options: Options,
    specification: Specification,
}

impl Builder {
    /// The group is that of `input`, which should have none unless the options [read it](Options::reads_group).
    pub fn new(input: GitInput, options: &Options) -> Builder {
        let specification = Specification {
            declarations: lines_of(&input.declarations()),
            restriction: if options.moving_cone { StoredRestriction::MovingCone } else { StoredRestriction::None },
            trust_symmetry: options.trust_symmetry && !input.problem.symmetry().is_empty(),
            find_symmetry: options.find_symmetry,
            representatives: None,
            orbit_cones: None,
        };
        Builder { input, options: options.clone(), specification }
    }

    /// The ideal, the grading and the group.
    pub fn input(&self) -> &GitInput {
        &self.input
    }

    /// Tests only [these faces](GitInput::read_faces), which are trusted to meet every orbit of a-faces.
    pub fn faces(&mut self, source: &Source) -> Result<(), Error> {
        self.specification.representatives = Some(self.input.read_faces(source)?);
        Ok(())
    }

    /// Adds the cone of an ssi file to the orbit cones that replace the ideal and the group. Any action is forgotten.
    pub fn orbit_cone(&mut self, source: &Source) -> Result<(), Error> {
        let cone = SsiCone::read(source, self.input.problem.grading())?;
        let stored = self.specification.orbit_cones.get_or_insert_default();
        stored.cones.push(cone.write());
        stored.action.clear();
        Ok(())
    }

    /// Gives the group as permutations of the orbit cones that were added.
    pub fn action(&mut self, document: &Document) -> Result<(), Error> {
        let missing = || text::Error::new("an action needs orbit cones to permute");
        let stored = self.specification.orbit_cones.as_mut().ok_or_else(missing)?;
        stored.action = document.permutations(stored.cones.len())?;
        Ok(())
    }

    /// Restricts the fan to the cone of an ssi file, which the group must preserve.
    pub fn restrict(&mut self, source: &Source) -> Result<(), Error> {
        let problem = &self.input.problem;
        let cone = SsiCone::read(source, problem.grading())?.working_cone(problem.grading());
        let normal_form = SsiCone::new(problem.grading(), &cone.facets(), &cone.equations());
        Region::given(problem, cone).map_err(|error| text::Error::new(format!("{}: {error}", source.name())))?;
        self.specification.restriction = StoredRestriction::Cone(normal_form.write());
        Ok(())
    }

    /// Checks that the parts and the options fit together.
    pub fn request(self) -> Result<Request, Error> {
        self.pose().map(|(run, manifest)| run.request(manifest))
    }

    fn pose(self) -> Result<(FanRun, Manifest), Error> {
        let Builder { input, options, specification } = self;
        if options.find_symmetry
            && (options.no_symmetry || specification.representatives.is_some() || specification.orbit_cones.is_some())
        {
            let cause = "--find-symmetry goes with neither --no-symmetry nor precomputed faces or orbit cones";
            return Err(text::Error::new(cause).into());
        }
        let mut run = specification.run(&input.names)?;
        let mut details = Details::default();
        details.facets = options.facets;
        details.rays = options.rays;
        details.walls = options.walls;
        details.f_vector = options.f_vector;
        run.configure(details, 0)?;
        run.advice.take_if(|_| options.no_symmetry);
        run.blame = Box::new(move |error| match error {
            crate::Error::NotASymmetry(witness) => Some(input.refuse_symmetry(&witness.permutation, &witness.face)),
            _ => reducible::refuse(error, &input.problem, &[&input.names[..], &input.parameters].concat()),
        });
        Ok((run, Manifest::new(COMMAND, json!(specification), Value::Null)))
    }
}

pub(super) fn restore(directory: &RunDirectory, variables: &[String]) -> Result<Box<dyn Computation>, text::Error> {
    Ok(Box::new(stored_problem::<Specification>(directory)?.run(variables)?))
}
