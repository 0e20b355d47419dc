//! A whole fan in the formats of other systems: Singular, gfan, polymake, TOPCOM and Graphviz.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use zariski_algebra::Int;
use zariski_algebra::fan::{Complex, Summand};
use zariski_algebra::group::Permutation;
use zariski_algebra::linear::{Echelon, Vector, primitive};
use zariski_algebra::text::write;
use zariski_storage::Error;

use crate::fans::Frame;

/// Takes the next part of a file. Expanded fans can be larger than memory.
type Put<'a> = dyn FnMut(String) -> Result<(), Error> + 'a;

pub struct Listing {
    pub frame: Frame,
    pub complex: Complex,
    /// The `id` and the size of each orbit.
    pub labels: Vec<(String, Int)>,
    /// Of a tropical variety: the summand of each orbit.
    pub summands: Option<Vec<Summand>>,
    /// Whether all cones are listed, beside one of each orbit.
    pub expanded: bool,
}

impl Listing {
    /// The multiplicity of each orbit, or with `all` of each cone, as `item` writes it.
    fn multiplicities(&self, all: bool, item: impl Fn(&Int) -> String) -> Option<impl Iterator<Item = String>> {
        let repeated = move |(summand, (_, size)): (&Summand, &(String, Int))| {
            item(&summand.multiplicity).repeat(if all { size.to_i64().unwrap_or(0) as usize } else { 1 })
        };
        Some(self.summands.as_ref()?.iter().zip(&self.labels).map(repeated))
    }

    pub fn singular(&self, put: &mut Put<'_>) -> Result<(), Error> {
        let Frame { ambient, lineality, .. } = &self.frame;
        let complex = &self.complex;
        // A row of zeros comes first, since a matrix cannot be empty.
        let matrix = |name: &str, rows: &[Vector]| {
            let lines =
                [vec![Int::ZERO; *ambient]].into_iter().chain(rows.iter().cloned()).map(|row| write::vector(&row, ","));
            format!("bigintmat {name}[{}][{ambient}] =\n{};\n", rows.len() + 1, Vec::from_iter(lines).join(",\n"))
        };
        let cone = |rays: &[u32]| {
            let rows = Vec::from_iter([1].into_iter().chain(rays.iter().map(|ray| ray + 2)));
            format!("coneOfRays(RAYS, LINEALITY, intvec({}))", write::vector(&rows, ","))
        };
        put(format!(
            "{}{}{}",
            include_str!("cones.sing"),
            matrix("RAYS", &complex.rays),
            matrix("LINEALITY", lineality)
        ))?;
        for (number, (rays, (_, size))) in (1..).zip(complex.cones.iter().zip(&self.labels)) {
            put(format!("ORBITS[{number}] = {}; ORBIT_SIZES[{number}] = bigint({size});\n", cone(rays)))?;
        }
        if let Some(summands) = &self.summands {
            let entry = |(number, summand): (usize, &Summand)| {
                format!("ORBIT_MULTIPLICITIES[{number}] = bigint({});\n", summand.multiplicity)
            };
            put(format!("list ORBIT_MULTIPLICITIES;\n{}", (1..).zip(summands).map(entry).collect::<String>()))?;
        }
        if self.expanded {
            put(format!("fan FAN = emptyFan({ambient});\n"))?;
            for rays in &complex.cones {
                put(complex.orbit(rays).iter().map(|rays| format!("insertCone(FAN, {}, 0);\n", cone(rays))).collect())?;
            }
        }
        Ok(())
    }

    pub fn gfan(&self, put: &mut Put<'_>) -> Result<(), Error> {
        let Frame { ambient, dimension, lineality, symmetry, .. } = &self.frame;
        let complex = &self.complex;
        let matrix = |rows: &[Vector]| rows.iter().map(|row| write::vector(row, " ") + "\n").collect::<String>();
        let images =
            |list: &[Permutation]| list.iter().map(|g| write::vector(g.images(), " ") + "\n").collect::<String>();
        let complement =
            Vec::from_iter(Echelon::new(lineality.iter().cloned(), *ambient).kernel().into_iter().map(primitive));
        let orbit = |(cone, (id, size)): (&Vec<u32>, &(String, Int))| {
            format!("{{{}}}\t# {id}, orbit of {size}\n", write::vector(cone, " "))
        };
        let is_pure = self.summands.iter().flatten().all(|summand| Some(summand.dimension) == *dimension);
        let multiplicities = |all| self.multiplicities(all, |multiplicity| format!("{multiplicity}\n"));
        let sections = [
            ("AMBIENT_DIM", Some(format!("{ambient}\n"))),
            ("DIM", Some(format!("{}\n", dimension.map_or(-1, |dimension| dimension as i64)))),
            ("LINEALITY_DIM", Some(format!("{}\n", lineality.len()))),
            ("RAYS", Some(matrix(&complex.rays))),
            ("N_RAYS", Some(format!("{}\n", complex.rays.len()))),
            ("LINEALITY_SPACE", Some(matrix(lineality))),
            ("ORTH_LINEALITY_SPACE", Some(matrix(&complement))),
            ("PURE", Some(format!("{}\n", u8::from(is_pure)))),
            ("SYMMETRY_GENERATORS", (!symmetry.is_empty()).then(|| images(symmetry))),
            ("RAY_PERMUTATIONS", (!complex.action.is_empty()).then(|| images(&complex.action))),
            ("MAXIMAL_CONES_ORBITS", Some(complex.cones.iter().zip(&self.labels).map(orbit).collect())),
            ("MULTIPLICITIES_ORBITS", multiplicities(false).map(String::from_iter)),
        ];
        put("_application fan\n_version 2.2\n_type SymmetricFan\n".to_owned())?;
        sections.into_iter().filter_map(|(name, text)| Some(format!("\n{name}\n{}", text?))).try_for_each(&mut *put)?;
        if self.expanded {
            put("\nMAXIMAL_CONES\n".to_owned())?;
            for cone in &complex.cones {
                put(complex.orbit(cone).iter().map(|cone| format!("{{{}}}\n", write::vector(cone, " "))).collect())?;
            }
            if let Some(parts) = multiplicities(true) {
                ["\nMULTIPLICITIES\n".to_owned()].into_iter().chain(parts).try_for_each(&mut *put)?;
            }
        }
        put("\n".to_owned())
    }

    pub fn polymake(&self, put: &mut Put<'_>) -> Result<(), Error> {
        let frame = &self.frame;
        let complex = &self.complex;
        let matrix = |rows: &[Vector]| match rows {
            [] => json!([{"cols": frame.ambient}]),
            _ => rows.iter().map(|row| Value::from_iter(row.iter().map(Int::to_string))).collect(),
        };
        let mut fan = json!({
            "_ns": {"polymake": ["https://polymake.org", "4.0"]},
            "_type": "fan::PolyhedralFan<Rational>",
            "_attrs": {
                "ORBIT_IDS": {"attachment": true, "_type": "common::Array<String>"},
                "ORBIT_SIZES": {"attachment": true, "_type": "common::Array<Integer>"},
            },
            "ORBIT_IDS": Value::from_iter(self.labels.iter().map(|label| &*label.0)),
            "ORBIT_SIZES": Value::from_iter(self.labels.iter().map(|label| label.1.to_string())),
            "FAN_AMBIENT_DIM": frame.ambient,
            "RAYS": matrix(&complex.rays),
            "LINEALITY_SPACE": matrix(&frame.lineality),
        });
        let attachment = json!({"attachment": true, "_type": "common::Array<Integer>"});
        if let Some(of_orbits) = self.multiplicities(false, Int::to_string) {
            fan["_attrs"]["ORBIT_MULTIPLICITIES"] = attachment.clone();
            fan["ORBIT_MULTIPLICITIES"] = of_orbits.collect();
        }
        if !self.expanded {
            let cones = complex.cones.iter().map(|cone| json!(cone)).chain([json!({"cols": complex.rays.len()})]);
            let on_cones = json!({"MAXIMAL_CONES_GENERATORS": Value::from_iter(cones)});
            fan["GROUP"] = json!([{"RAYS_ACTION": {"GENERATORS": complex.action}, "MAXIMAL_CONES_ACTION": on_cones}]);
            return put(format!("{fan}\n"));
        }
        let of_cones = self.multiplicities(true, |multiplicity| format!(",\"{multiplicity}\""));
        if of_cones.is_some() {
            fan["_attrs"]["MULTIPLICITIES"] = attachment;
        }
        let head = fan.to_string();
        put(head[..head.len() - 1].to_owned())?;
        if let Some(mut parts) = of_cones {
            put(format!(",\n\"MULTIPLICITIES\":[{}", parts.next().unwrap_or_default().trim_start_matches(',')))?;
            parts.chain(["]".to_owned()]).try_for_each(&mut *put)?;
        }
        put(",\n\"MAXIMAL_CONES\":[\n".to_owned())?;
        for cone in &complex.cones {
            put(complex.orbit(cone).iter().map(|cone| format!("[{}],\n", write::vector(cone, ","))).collect())?;
        }
        put(format!("{{\"cols\":{}}}]}}\n", complex.rays.len()))
    }
}

/// The line of a triangulation, as TOPCOM's `points2triangs` prints it.
pub fn topcom(number: u64, simplices: &[Vec<usize>]) -> String {
    let simplices = Vec::from_iter(simplices.iter().map(|simplex| format!("{{{}}}", write::vector(simplex, ","))));
    format!("T[{number}] := {{{}}};\n", simplices.join(","))
}

/// The graph of adjacent orbits. A node is named by its `id`, and labelled with its size.
pub fn graphviz(labels: &[(String, Int)], edges: &BTreeSet<(usize, usize)>) -> String {
    let nodes = labels.iter().map(|(id, size)| format!("  \"{id}\" [label={size}];\n"));
    let edges = edges.iter().map(|&(a, b)| format!("  \"{}\" -- \"{}\";\n", labels[a].0, labels[b].0));
    format!("graph orbits {{\n{}}}\n", nodes.chain(edges).collect::<String>())
}
