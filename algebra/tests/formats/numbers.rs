//! Point configurations, and tables of gradings and groups.

use zariski_algebra::fan::Problem;
use zariski_algebra::text::{Error, FanInput, FanKind, GitInput, write};

use crate::read;

pub fn configuration(text: &str) -> Result<(String, FanInput), Error> {
    let input = FanInput::read(FanKind::Secondary, &read(text, None)?, true)?;
    let Problem::Secondary(rows) = &input.problem else { panic!("another problem") };
    Ok((Vec::from_iter(rows.iter().map(|row| write::vector(row, " "))).join("; "), input))
}

/// Of the zero ideal in these variables.
pub fn graded(variables: &str, grading: &str, group: Option<&str>) -> Result<(String, GitInput), Error> {
    let ideal = read(&format!("Q[{variables}]{{0}}"), None)?;
    let group = group.map(|text| read(text, None)).transpose()?;
    let input = GitInput::from_parts(None, Some(&ideal), Some(&read(grading, None)?), group.as_ref(), true)?;
    Ok((Vec::from_iter(input.grading.iter().map(|row| write::vector(row, " "))).join("; "), input))
}

#[test]
fn points_are_read_from_every_format() {
    for text in [
        "[[1,0],[1,1/2],[1,1]]",
        "# a segment\n[ [1 0] [1, 0.5,], [1,1], ]\n[[2,1,0]],\n{{0,1}{1,2}}\nT[2] := {{0,2}};",
        "{(1,0),(1,1),(1,2)}{(2,1,0)}",
        "_application polytope\n\nVERTICES\n1 0\n1 1\n\nPOINTS\n1 0\n1 1/2\n\n1 1\n\nDIM\n1",
        r#"{"_type":"polytope::PointConfiguration<Rational>","CONVEX_HULL":{"POINTS":[["1"]]},"POINTS":[["1","0"],["1","1/2"],["1","1"]]}"#,
        r#"{"POINTS":[{"0":"1"},{"0":"1","1":"1"},{"0":"1","1":"2"},{"cols":2}],"_type":"polytope::Polytope<Rational>"}"#,
        "$p = new PointConfiguration(POINTS=>[[1,0],[1,1],[1,2]]);",
        "1,1,1\n0,1,2",
        "1 0\n1 1\n1 2",
    ] {
        assert_eq!(
            configuration(text).map(|read| read.0).map_err(|error| error.to_string()).as_deref(),
            Ok("1 1 1; 0 1 2"),
            "{text}"
        );
    }
}

#[test]
fn only_linear_symmetries_of_topcom_are_kept() {
    // A kite has the symmetries of a square as an oriented matroid, and one reflection.
    let (_, kite) = configuration("[[1,0,2],[1,1,0],[1,0,-1],[1,-1,0]] [[1,2,3,0],[0,3,2,1],[2,1,0,3]]").unwrap();
    assert_eq!(Vec::from_iter(kite.symmetry.iter().map(|g| g.images())), [[0, 3, 2, 1]]);
    assert!(kite.notes[0].contains("2 of 3 symmetries") && kite.notes[0].ends_with("number 1, 3"));
    let saved = r#"{"_type":"","POINTS":[["1","0"],["1","1"]],"GROUP":[{"POINTS_ACTION":{"GENERATORS":[[1,0]]}}]}"#;
    assert_eq!(configuration(saved).unwrap().1.symmetry.len(), 1);
}

#[test]
fn broken_configurations_are_refused_with_their_line() {
    for (text, words) in [
        ("[[1,0],\n[1,1,1]]", "ragged"),
        ("[[1,0],[1,1]]\n[[1,2]]", "no permutation of 0..1"),
        ("[[1,0],[1,1]]\n{{0,2}}", "points from 0 to 1"),
        ("[[1,0],[1,1]],\n[1,2]]", "expected a vector"),
        ("[[1,0],\n[1,1/0]]", "division by zero"),
        ("\n4,3:\n+++-", "chirotope"),
        ("POINTS\n1 1+1r5", "expected a number"),
        ("\nnew Polytope(POINTS=>$m)", "do not evaluate"),
    ] {
        let message = configuration(text).err().unwrap().to_string();
        assert!(message.starts_with("input:2:") && message.contains(words), "{message}");
    }
}

#[test]
fn a_grading_may_be_any_table() {
    for text in [
        "1,1,1\n0,1,2\n",
        "sep=;\nDegrees;;\n;;\nx;y;z\n1,0;1,0;1,0\n0,0;1,0;2,0",
        "\"z\"\t\"x\"\t\"y\"\n1\t1\t1\n2\t0\t1",
        ",0,1,2\n0,1,1,1\n1,0,1,2",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 1 1 1\n\"2\" 0 1 2",
        "variable,first,second\ny,1,1\nx,1,0\nz,1,2",
        "# degrees\n1 0\n1 1\n1 2",
        "x,y,z,note\n1,1,1,total degree\n0,1,2,\n",
        "2 3\n1 1 1\n0 1 2",
        "1.000000e+00 1.000000e+00 1.000000e+00\n0.000000e+00 1.000000e+00 2.000000e+00",
        "| x | y | z |\n|---|---|---|\n| 1 | 1 | 1 |\n| 0 | 1 | 2 |",
        "[1 1 1]\n[0 1 2]",
        "[1 1 1; 0 1 2]",
        "[[1, 1, 1], [0, 1, 2]]",
        "{{1, 1, 1}, {0, 1, 2}}",
        "W = matrix(ZZ, [[1, 1, 1],\n[0, 1, 2]])",
        "18 2 3 1 1 1 0 1 2",
    ] {
        let grading = graded("x,y,z", text, None).map(|read| read.0).map_err(|error| error.to_string());
        assert_eq!(grading.as_deref(), Ok("1 1 1; 0 1 2"), "{text}");
    }
    // Square tables have rows, and gfan's lists have columns.
    assert_eq!(graded("x,y", "[[1,1],[0,1]]", None).unwrap().0, "1 1; 0 1");
    assert_eq!(graded("x,y", "{(1,1),(0,1)}", None).unwrap().0, "1 0; 1 1");
    assert_eq!(graded("x,y,z", "15 14 5", None).unwrap().0, "15 14 5");
    for (text, words) in [
        ("1,1,1\n0,,2", "empty"),
        ("1,l,1\n0,1,2", "`l` is no number"),
        ("1,1,1\n0,1", "ragged"),
        (",1,1\n2,1,2", "empty"),
        ("#N/A,1,1\n0,1,2", "`#N/A` is no number"),
        ("1,1,1\n0,(1),2", "`(1)` is no number"),
        ("1,1,1\n0,0.5,1", "no integer"),
        ("1;1;1\n0;1;2,000", "thousands"),
        ("x,y,w\n1,1,1", "but not z"),
    ] {
        let message = graded("x,y,z", text, None).err().unwrap().to_string();
        assert!(message.contains(words), "{text}: {message}");
    }
}

#[test]
fn a_group_may_count_from_zero_or_one() {
    for text in ["2,3,1", "1 2 0", "x;y;z\n2;3;1", "[[1,2,0]]", "{(1,2,0)}", "G = [[2,3,1]]"] {
        let (_, input) = graded("x,y,z", "1 1 1", Some(text)).unwrap();
        assert_eq!(input.problem.symmetry()[0].images(), [1, 2, 0], "{text}");
    }
    assert!(["y,x,z\n2,3,1", "(1,2,3)", "1,1,2"].iter().all(|text| graded("x,y,z", "1 1 1", Some(text)).is_err()));
}
