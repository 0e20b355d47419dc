//! What happens to the quotient at the walls of a chamber.
//!
//! A variable is *contracted* in a chamber if every a-face whose cone contains the chamber has it: the variable then
//! vanishes nowhere on the semistable locus, and its divisor is not on the quotient. Only the largest a-faces without
//! the variable need be asked.

use serde::{Deserialize, Serialize};

use super::{Chamber, Chambers, Grading, Problem, Region, WallSearch};
use crate::cone::{HalfSpaces, extreme_rays, restrictions};
use crate::linear::{Vector, difference, dot, negated, unit};
use crate::{BitSet, Cancel, Error};

/// The kind of a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum WallKind {
    /// Both sides contract the same variables: their quotients differ by a flip or a flop, if at all.
    Small,
    /// The sides contract different variables.
    Divisorial,
    /// It lies on the boundary of the support.
    Fibration,
}

impl WallKind {
    /// All kinds, in the order of their numbers.
    pub const ALL: [WallKind; 3] = [WallKind::Small, WallKind::Divisorial, WallKind::Fibration];

    /// The name in results.
    pub fn name(self) -> &'static str {
        ["small", "divisorial", "fibration"][self as usize]
    }
}

/// A facet of a chamber.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wall {
    /// The inner normal, in the user's coordinates.
    pub normal: Vector,
    /// Its kind.
    pub kind: WallKind,
    /// The canonical code of the chamber beyond, unless the fan ends here.
    pub neighbour: Option<BitSet>,
    /// The variables that are contracted beyond the wall only.
    pub contracts: BitSet,
    /// The variables that are contracted on this side only.
    pub extracts: BitSet,
}

/// The quotient of a chamber among its neighbours.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Model {
    /// The variables that it contracts.
    pub contracted: BitSet,
    /// The facets of the chamber, sorted by their normals.
    pub walls: Vec<Wall>,
}

/// The union of the orbit cones whose a-faces lack some variable, or of all.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ConeUnion {
    /// The inequalities of each largest cone, on the span of the region.
    whole: Vec<Vec<Vector>>,
    /// The walls of those that meet the interior of the region.
    cut: Vec<Vec<Vector>>,
}

impl ConeUnion {
    /// Of the a-faces without `variable`; of all if that is the number of variables.
    pub fn without(
        variable: usize,
        problem: &Problem,
        search: &WallSearch,
        region: &Region,
        cancel: &Cancel,
    ) -> Result<ConeUnion, Error> {
        let grading = problem.grading();
        let variables = problem.ideal().variables();
        let mut union = ConeUnion { whole: Vec::new(), cut: Vec::new() };
        let others = BitSet::of(variables, (0..variables).filter(|&other| other != variable));
        for face in search.largest_a_faces(others, cancel)? {
            let facets = extreme_rays(&grading.degrees(&face), grading.rank(), cancel)?;
            union.cut.extend(region.cut(&facets, region.is_whole()));
            union.whole.push(restrictions(region.cone().span(), &facets));
        }
        Ok(union)
    }

    /// Whether it has `point + ε·direction`.
    fn contains(&self, point: &Vector, direction: &Vector) -> bool {
        let holds = |normal: &Vector| (dot(normal, point).signum(), dot(normal, direction).signum()) >= (0, 0);
        self.whole.iter().any(|cone| cone.iter().all(holds))
    }
}

/// Tells the kinds of the walls of a fan.
pub struct Contractions {
    /// For each variable, and then for none.
    unions: Vec<ConeUnion>,
    /// For each variable, the numbered walls of the cones of its union.
    numbered: Vec<Vec<Vec<usize>>>,
    grading: Grading,
}

impl Contractions {
    /// `unions` are [those](ConeUnion::without) for each variable, and then for their number.
    pub fn new(fan: &Chambers, grading: &Grading, unions: &[ConeUnion]) -> Contractions {
        let walls = &fan.arrangement.normals[..fan.arrangement.walls];
        let number = |cone: &Vec<Vector>| cone.iter().map(|wall| walls.binary_search(wall).ok()).collect();
        let numbered = unions[..unions.len() - 1].iter().map(|union| union.cut.iter().filter_map(number).collect());
        Contractions { unions: unions.to_vec(), numbered: numbered.collect(), grading: grading.clone() }
    }

    /// In the chamber whose orbit cones have each wall so often.
    fn contracted(&self, counts: &[u32]) -> BitSet {
        let holds = |cone: &Vec<usize>| cone.iter().all(|&wall| counts[wall] > 0);
        let variables = self.numbered.len();
        BitSet::of(variables, (0..variables).filter(|&variable| !self.numbered[variable].iter().any(holds)))
    }

    /// Beyond one of the `facets` of a chamber, on the boundary of the region; nothing if the support ends there.
    fn contracted_outside(&self, facets: &[Vector], facet: &Vector) -> Option<BitSet> {
        let point = point_on(facets, facet);
        let outwards = negated(facet);
        let variables = self.numbered.len();
        let has_point = |union: usize| self.unions[union].contains(&point, &outwards);
        has_point(variables).then(|| BitSet::of(variables, (0..variables).filter(|&variable| !has_point(variable))))
    }

    /// The model of a chamber.
    pub fn model(&self, chamber: &Chamber<'_>, cancel: &Cancel) -> Result<Model, Error> {
        let fan = chamber.fan;
        let region = &fan.arrangement.region;
        let contracted = self.contracted(&chamber.counts);
        let facets = chamber.relative_facets();
        let mut beyond: Vec<(Option<BitSet>, Option<BitSet>)> = vec![(None, None); facets.len()];
        let mut orbits = fan.orbits.around(&chamber.code);
        let mut counts = Vec::new();
        let mut toggled = Vec::new();
        let cross = |wall: u32, changed: &[usize]| {
            let code = orbits.representative(chamber.toggled(changed, &mut counts, &mut toggled));
            chamber.count_walls(changed, &mut counts);
            beyond[chamber.walls.partition_point(|&other| other < wall)] = (Some(code), Some(self.contracted(&counts)));
        };
        chamber.cross_walls(cross, cancel)?;
        for (facet, beyond) in facets.iter().zip(&mut beyond).skip(chamber.walls.len()).filter(|_| !region.is_whole()) {
            beyond.1 = self.contracted_outside(&facets, facet);
        }
        let wall = |(facet, (neighbour, theirs)): (&Vector, (Option<BitSet>, Option<BitSet>))| {
            let kind = match &theirs {
                None => WallKind::Fibration,
                Some(theirs) if *theirs == contracted => WallKind::Small,
                Some(_) => WallKind::Divisorial,
            };
            let mut contracts = theirs.unwrap_or_else(|| contracted.clone());
            let mut extracts = contracted.clone();
            extracts.subtract(&contracts);
            contracts.subtract(&contracted);
            let normal = self.grading.user_form(&region.cone().span().extend(facet));
            Wall { normal, kind, neighbour, contracts, extracts }
        };
        let mut walls = Vec::from_iter(facets.iter().zip(beyond).map(wall));
        walls.sort_unstable_by(|a, b| a.normal.cmp(&b.normal));
        Ok(Model { contracted, walls })
    }
}

/// A point in the relative interior of one of the `facets` of a cone of full dimension.
pub(super) fn point_on(facets: &[Vector], wall: &Vector) -> Vector {
    let pivot = wall.iter().position(|entry| !entry.is_zero()).expect("a normal is not zero");
    let upright = if wall[pivot].signum() > 0 { wall.clone() } else { negated(wall) };
    let others = facets.iter().filter(|other| *other != wall);
    let restricted = Vec::from_iter(others.map(|other| difference(&upright[pivot], other, &other[pivot], &upright)));
    let point = HalfSpaces::new(&restricted, wall.len()).common_point().expect("a facet has interior points");
    difference(&upright[pivot], &point, &dot(&upright, &point), &unit(wall.len(), pivot))
}
