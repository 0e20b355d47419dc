//! Cones in Singular's ssi format, in the coordinates of a grading.

use super::error::Error;
use super::read::ssi;
use super::source::Source;
use super::write;
use crate::cone::Cone;
use crate::git::Grading;
use crate::linear::Vector;

/// A cone of classes as a file has it: with a coordinate for each row of the user's grading.
#[derive(Clone, Debug)]
pub struct SsiCone {
    ambient: usize,
    inequalities: Vec<Vector>,
    equations: Vec<Vector>,
}

impl SsiCone {
    /// The cone of these forms in the working coordinates of `grading`.
    pub fn new(grading: &Grading, inequalities: &[Vector], equations: &[Vector]) -> SsiCone {
        SsiCone {
            ambient: grading.user_dimension(),
            inequalities: inequalities.iter().map(|form| grading.user_form(form)).collect(),
            equations: grading.user_equations(equations),
        }
    }

    /// The first cone of `source`, which must fit `grading`.
    pub fn read(source: &Source, grading: &Grading) -> Result<SsiCone, Error> {
        let ssi::ConeInput { ambient, inequalities, equations } = ssi::read_cone(source)?;
        let rows = grading.user_dimension();
        if ambient != rows {
            let cause = format!("this cone has {ambient} coordinates, but the grading has {rows} rows");
            return Err(Error::at(source, source.end(), cause));
        }
        Ok(SsiCone { ambient, inequalities, equations })
    }

    /// The cone in the working coordinates of the grading with which it was made or read.
    pub fn working_cone(&self, grading: &Grading) -> Cone {
        grading.working_cone(&self.inequalities, &self.equations)
    }

    /// The text of its file.
    pub fn write(&self) -> String {
        write::ssi::cone(self.ambient, &self.inequalities, &self.equations)
    }
}
