//! The files of other systems, through the binary.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde_json::json;

use crate::support::Folder;

/// The triangulations in TOPCOM's lines, each as a set of simplices.
fn triangulations(text: &str) -> BTreeSet<BTreeSet<String>> {
    let inner = text.lines().filter_map(|line| line.split_once(":= {{")?.1.strip_suffix("}};"));
    inner.map(|simplices| simplices.split("},{").map(str::to_owned).collect()).collect()
}

#[test]
fn what_a_reader_chose_is_said_unless_all_is_to_be_quiet() {
    let folder = Folder::with_input("[y**2 - x[1], x[1] - 4]");
    let outcome = folder.run("gb input").expect(0);
    assert!(
        outcome.stderr.contains("input: took the list: 2 polynomials in Q[y,x[1]] with grevlex"),
        "{}",
        outcome.stderr
    );
    let outcome = folder.run("gb input --quiet --variables x[1],y --order lex").expect(0);
    assert_eq!((&*outcome.stdout, &*outcome.stderr), ("y^2-4\nx[1]-4\n", ""));
    folder.run("gb input --run-dir run -o out.txt").expect(0);
    folder.run("verify run --results out.txt").expect(0);
    assert!(folder.run("export run --format sing").expect(0).stdout.contains("(y,x(1))"));
    folder.run("gb input --name F").assert_error(2, &["no polynomials called F"]);
    Folder::with_input("Q[x]{x}").run("gb input --variables y").assert_error(2, &["--variables"]);
}

#[test]
fn a_pasted_ideal_takes_its_grading_and_group_from_tables() {
    let folder = Folder::with_input("a*c + b*d");
    folder.write("degrees.csv", "a;b;c;d\r\n1;-1;-1;1\r\n1;1;-1;-1\r\n");
    folder.write("group.txt", "1 2 3 0\n");
    let summary = folder.summary("gitfan input --variables a,b,c,d --grading degrees.csv --group group.txt --json");
    assert_eq!(json!([summary["cones"], summary["orbits"]]), json!([4, 1]));
}

#[test]
fn triangulations_are_written_for_topcom() {
    // The rotation of this kite is not linear.
    let folder = Folder::with_input("[[0,2,1],[1,0,1],[0,-1/2,1],[-1,0,1]]\n[[1,2,3,0]]\n{{0,1,2},{0,2,3}}");
    assert!(folder.run("secondary-fan input -o out.dat").expect(0).stderr.contains("not linear"));
    let both = triangulations("T[0] := {{0,1,2},{0,2,3}};\nT[1] := {{0,1,3},{1,2,3}};");
    assert_eq!(triangulations(&folder.read("out.dat")), both);
    folder.write("square", "[[0,1,1],[1,0,1],[0,-1,1],[-1,0,1]] [[1,2,3,0]]");
    folder.run("secondary-fan square --run-dir run").expect(0);
    assert_eq!(folder.run("export run --format topcom").expect(0).stdout.lines().count(), 1);
    assert_eq!(triangulations(&folder.run("export run --format topcom --expand").expect(0).stdout), both);
    Folder::with_input("Q[x]{x}").run("groebner-fan input -o out.dat").assert_error(2, &["no known format"]);
}

#[test]
fn a_configuration_may_have_more_points_than_a_word_has_bits() {
    // A pyramid has the triangulations of its base: here the 14 of a hexagon, under 134 apexes.
    let hexagon = [[2, 1], [1, 2], [-1, 1], [-2, -1], [-1, -2], [1, -1]];
    let point = |i: usize| {
        let mut point = vec![0; 137];
        match i.checked_sub(134) {
            Some(corner) => point[134..].copy_from_slice(&[1, hexagon[corner][0], hexagon[corner][1]]),
            None => point[i] = 1,
        }
        point
    };
    let rotation = Vec::from_iter((0..134).chain(135..140).chain([134]));
    let folder = Folder::with_input(&format!("{:?} [{rotation:?}]", Vec::from_iter((0..140).map(point))));
    let summary = folder.summary("secondary-fan input --json");
    assert_eq!(json!([summary["cones"], summary["orbit_sizes"]]), json!([14, {"2": 1, "3": 2, "6": 1}]));

    // Of 130 copies of a segment's end, any one may be used, and its midpoint or not.
    let rotation = Vec::from_iter((1..130).chain([0, 130, 131]));
    let folder = Folder::with_input(&format!("[{}[1,1],[1,2]] [{rotation:?}]", "[1,0],".repeat(130)));
    let summary = folder.summary("secondary-fan input --json");
    assert_eq!(json!([summary["cones"], summary["orbits"]]), json!([260, 2]));
}

/// These read the examples of Debian's packages gfan and topcom-examples.
mod peers {
    use super::*;

    fn examples(folder: &str, is_input: fn(&Path) -> bool) -> Vec<PathBuf> {
        let entries = Path::new(folder).read_dir().unwrap_or_else(|error| panic!("{folder}: {error}"));
        let mut paths = Vec::from_iter(entries.map(|entry| entry.unwrap().path()).filter(|path| is_input(path)));
        paths.sort();
        paths
    }

    /// The names of the files that are refused as bad input.
    fn refused(paths: &[PathBuf], command: fn(&Path) -> &'static str) -> Vec<&str> {
        let is_refused = |path: &&PathBuf| {
            let outcome =
                Folder::new().run(&format!("{} {} --max-cones 0 --time-limit 1", command(path), path.display()));
            assert!(matches!(outcome.code, Some(0 | 2 | 3)), "{}", outcome.stderr);
            outcome.code == Some(2)
        };
        paths.iter().filter(is_refused).map(|path| path.file_name().unwrap().to_str().unwrap()).collect()
    }

    #[test]
    #[ignore = "needs gfan"]
    fn the_examples_of_gfan_are_read_and_have_its_counts() {
        let place = "/usr/share/doc/gfan/examples";
        let paths = examples(place, |_| true);
        let command =
            |path: &Path| if path.extension().is_some_and(|end| end == "cone") { "tropical" } else { "groebner-fan" };
        // Its permutation is no symmetry.
        assert!(paths.len() >= 32 && refused(&paths, command).iter().all(|&name| name == "6x6-subPfaffians"));
        let folder = Folder::new();
        for name in ["2x2of2x4", "2x2of3x3", "commat2x2", "cyclic4", "examplePaper", "pablo", "symmetryTest"] {
            let bases = folder.shell(&format!("gfan _bases < {place}/{name}")).expect(0).stdout;
            assert_eq!(
                folder.summary(&format!("groebner-fan {place}/{name} --json"))["cones"],
                bases.matches('{').count() - 1,
                "{name}"
            );
        }
        for name in ["grassmann2_5.cone", "grassmann2_6.cone"] {
            let fan = folder.shell(&format!("gfan _tropicaltraverse < {place}/{name}")).expect(0).stdout;
            let cones =
                fan.split("\nMAXIMAL_CONES\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty()).count();
            assert_eq!(folder.summary(&format!("tropical {place}/{name} --json"))["cones"], cones, "{name}");
        }
    }

    #[test]
    #[ignore = "needs TOPCOM"]
    fn the_examples_of_topcom_are_read_and_have_its_triangulations() {
        let place = "/usr/share/doc/topcom-examples/examples";
        let paths = examples(place, |path| path.extension().is_some_and(|end| end == "dat"));
        // Each has a row that is no permutation.
        assert_eq!((paths.len(), refused(&paths, |_| "secondary-fan")), (103, vec!["D1xD1.dat", "reiner.dat"]));
        let folder = Folder::new();
        for name in ["6gon_center", "D2xD2", "cube_3", "cyclic_8_4", "lattice_3_3", "moae_checkreg"] {
            folder.run(&format!("secondary-fan {place}/{name}.dat --expand -o out.dat")).expect(0);
            let theirs =
                folder.shell(&format!("topcom-points2triangs --regular --nosymmetries < {place}/{name}.dat")).expect(0);
            let ours = triangulations(&folder.read("out.dat"));
            assert!(!ours.is_empty() && ours == triangulations(&theirs.stdout), "{name}");
        }
    }

    #[test]
    #[ignore = "needs polymake"]
    fn the_points_that_polymake_saves_are_read() {
        let folder = Folder::new();
        folder.write("script", r#"use application "polytope"; save(new PointConfiguration(POINTS=>cube(3, 1/2, 0)->VERTICES), "cube.pcf");"#);
        folder.shell("polymake --script script").expect(0);
        assert_eq!(folder.summary("secondary-fan cube.pcf --json")["cones"], 74);
    }

    /// `ZARISKI_SINGULARS` may name further builds of Singular, with blanks between them.
    #[test]
    #[ignore = "needs Singular"]
    fn ssi_files_of_singular_mean_what_their_scripts_do() {
        let cases = [
            ("ring r = 0,(x,y),(lp(1),wp(2));", "x2-3/4y, y3-x"),
            ("ring r = (0,a,b),(x,y),Dp;", "(a+1)/(b-2)*x2-y/3, a*x*y-1/b"),
            ("ring r = (7,a),(x,y),lp; minpoly = a2+1;", "a*x2-y/3, y2-a"),
            ("ring r = 0,(x,d),dp; def w = nc_algebra(1,1); setring w;", "d*x*d"),
        ];
        let others = std::env::var("ZARISKI_SINGULARS").unwrap_or_default();
        for singular in ["Singular"].into_iter().chain(others.split_whitespace()) {
            let folder = Folder::new();
            let run = |script: String| {
                folder.write("script", script + "quit;");
                folder.shell(&format!("{singular} -q script")).expect(0).stdout
            };
            for (ring, generators) in cases {
                // The second object recalls the ring of the first.
                run(format!(
                    "{ring} ideal I = {generators}; link l = \"ssi:w I.ssi\"; write(l, basering); write(l, I); close(l);"
                ));
                folder.run("gb I.ssi -o basis.txt").expect(0);
                let basis = folder.read("basis.txt").trim().replace('\n', ",");
                let check = "size(reduce(I, std(B))), size(reduce(B, std(I))), size(B) == size(std(I));";
                assert_eq!(
                    run(format!("{ring} ideal I = {generators}; ideal B = {basis}; {check}")).trim(),
                    "0 0 1",
                    "{ring}"
                );
            }
            folder.write("input", "ring r = 0,(x,y,z),dp; ideal I = 0; intmat Q[1][3] = 1,1,1;");
            folder.run("gitfan input --moving-cone=cone.ssi").expect(0);
            let printed =
                run("LIB \"gfan.lib\"; option(redSB); link l = \"ssi:r cone.ssi\"; dimension(read(l)); option();"
                    .to_owned());
            assert!(printed.starts_with("1\n") && printed.contains("redSB"), "{printed}");
        }
    }
}
