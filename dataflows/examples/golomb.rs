//! The shortest Golomb ruler, by branch and bound: marks on a line, no two pairs of them the same distance apart.
//!
//! `cargo run --example golomb -- MARKS DIRECTORY [PROCESSES]` prints ever shorter rulers. Kill it, and the same
//! command goes on.

use serde::{Deserialize, Serialize};
use zariski_algebra::Cancel;
use zariski_dataflows::custom::{self, Agenda, Descent, Plan};
use zariski_dataflows::{Error, Options, Runtime, cluster};
use zariski_storage::{Manifest, RunDirectory};

type Ruler = Vec<u64>;

#[derive(Serialize, Deserialize)]
struct Golomb {
    marks: u64,
}

impl Descent for Golomb {
    const NAME: &str = "Golomb rulers";
    /// The first marks, and a length to stay below.
    type Task = (Ruler, u64);
    /// The places for one more mark.
    type Outcome = Vec<u64>;
    type Finding = Ruler;
    type Answer = u64;

    fn plan(&self) -> impl Plan<Self> {
        Shortest { marks: self.marks, length: 1 << self.marks }
    }

    fn solve(&self, (ruler, bound): (Ruler, u64), _: &Cancel) -> Result<Vec<u64>, Error> {
        let is_new = |distance: u64| ruler.iter().all(|mark| !ruler.contains(&(mark + distance)));
        let places = ruler[ruler.len() - 1] + 1..bound;
        Ok(places.filter(|place| ruler.iter().all(|mark| is_new(place - mark))).collect())
    }
}

struct Shortest {
    marks: u64,
    length: u64,
}

impl Plan<Golomb> for Shortest {
    fn start(&mut self, agenda: &mut Agenda<Golomb>) -> Result<(), Error> {
        agenda.add((vec![0], self.length));
        Ok(())
    }

    /// Depth first, so that a good bound comes early.
    fn priority(&self, (ruler, _): &(Ruler, u64)) -> Vec<u64> {
        ruler.clone()
    }

    /// The gaps that are still to come are distinct. A shorter ruler retracts the tasks that cannot beat it.
    fn wants(&self, (ruler, _): &(Ruler, u64)) -> bool {
        ruler[ruler.len() - 1] + (1..=self.marks - ruler.len() as u64).sum::<u64>() < self.length
    }

    fn absorb(&mut self, task: (Ruler, u64), places: Vec<u64>, agenda: &mut Agenda<Golomb>) -> Result<(), Error> {
        for place in places {
            let longer = [&task.0[..], &[place]].concat();
            if longer.len() < self.marks as usize {
                agenda.add((longer, self.length));
            } else if place < self.length {
                self.length = place;
                agenda.report(longer);
            }
        }
        Ok(())
    }

    fn finish(self) -> Result<u64, Error> {
        Ok(self.length)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    custom::register_descent::<Golomb>();
    cluster::serve_if_worker();
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [marks, directory, rest @ ..] = &arguments[..] else { return Err("give the marks and a directory".into()) };
    let marks @ 2..=16 = marks.parse()? else { return Err("a ruler has from 2 to 16 marks".into()) };
    let mut options = Options::default();
    options.placement.processes = rest.first().map_or(Ok(1), |processes| processes.parse())?;

    let directory = RunDirectory::claim(directory.as_ref(), Manifest::new(Golomb::NAME, marks.into(), ().into()))?;
    let mut runtime = Runtime::open(&directory, &options, |_| {})?;
    let length = custom::descend(&mut runtime, "rulers", Golomb { marks }, &mut |ruler| {
        println!("{ruler:?}");
        Ok(())
    })?;
    runtime.finish()?;
    println!("the shortest has length {length}");
    Ok(())
}
