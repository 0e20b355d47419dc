//! The command `gitfan`.

pub mod class;
mod input;
mod precomputed;
mod specification;

use std::path::PathBuf;
use std::process::ExitCode;

pub use input::Input;
pub use precomputed::leave_behind;
pub use specification::Specification;
use zariski_dataflows::Error;

use self::input::refuse_symmetry;
use self::specification::StoredRestriction;
use crate::arguments::Gitfan;
use crate::failure::Failure;
use crate::fans::{self, FORMATS, Request, Settings, Specification as _};
use crate::invocation::{Invocation, absolute};

pub const COMMAND: &str = "gitfan";

pub fn start(arguments: &Gitfan) -> Result<ExitCode, Failure> {
    let invocation = Invocation::begin(&arguments.run, &FORMATS)?;
    let input = Input::read(arguments)?;
    let cone_file = arguments.moving_cone.clone().flatten();
    let faces = &arguments.simplex_orbit_representatives;
    let cones = &arguments.precomputed_orbit_cones;
    let action = &arguments.precomputed_symmetry_group_on_hashes;
    let files = [
        &arguments.file,
        &arguments.ideal,
        &arguments.torus_action,
        &arguments.symmetry_group,
        &cone_file,
        faces,
        cones,
        action,
    ];
    let mut inputs: Vec<PathBuf> = files.into_iter().flatten().cloned().collect();

    let mut specification = Specification::new(&input);
    specification.trust_symmetry = arguments.trust_symmetry && !input.problem.symmetry().is_empty();
    specification.find_symmetry = arguments.find_symmetry;
    specification.representatives =
        faces.as_deref().map(|path| precomputed::read_faces(path, input.names.len())).transpose()?;
    if let Some(list) = cones {
        let action = action.as_deref().filter(|_| !arguments.no_symmetry);
        specification.orbit_cones =
            Some(precomputed::read_orbit_cones(list, action, input.problem.grading(), &mut inputs)?);
    }
    specification.restriction = match (&arguments.moving_cone, &cone_file) {
        (None, _) => StoredRestriction::None,
        (Some(_), None) => StoredRestriction::MovingCone,
        (Some(_), Some(path)) => StoredRestriction::Cone(precomputed::moving_cone(path, &input.problem)?),
    };
    specification.admits(arguments.counts)?;
    specification.is_group_ignored = arguments.no_symmetry;
    let mut settings = Settings::new(&input.names, &arguments.run, arguments.details)?;
    settings.add_counts(arguments.counts);
    settings.save_orbit_cones = absolute(arguments.save_orbit_cones.as_deref())?;
    let blame = &|error| match error {
        Error::NotASymmetry(witness) => refuse_symmetry(&witness, &input.names, input.place_of(&witness.permutation)),
        error => error.into(),
    };
    fans::start(&invocation, &arguments.run, Request { command: COMMAND, specification, settings, inputs, blame })
}
