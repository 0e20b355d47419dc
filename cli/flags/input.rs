//! The flags that say how a problem is read.

use clap::Args;
use zariski_algebra::text::Reading;

// No doc comment: clap would make it the description of each command.
#[derive(Args)]
#[command(next_help_heading = "The input")]
pub struct Input {
    /// The ideal of a script that is the problem [default: the first whose basis is computed, else I, else the only one]
    #[arg(long, value_name = "NAME")]
    name: Option<String>,
    /// The variables of a list of polynomials, the greatest first [default: in order of appearance]
    #[arg(long, value_name = "x,y,...", value_delimiter = ',')]
    variables: Option<Vec<String>>,
}

impl Input {
    pub fn reading(self) -> Reading {
        let mut reading = Reading::default();
        reading.name = self.name;
        reading.variables = self.variables;
        reading
    }
}
