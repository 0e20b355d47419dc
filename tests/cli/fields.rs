//! Bases over finite fields, number fields and rational functions.

use crate::support::Folder;

const TOWER: &str = "ring R = (0,a,b,t), (x,y), lp; minpoly = b^2-2; minpoly = a^2-t-b; ideal I = x*a-b*y, y^2*b-a;";

/// Inputs with their bases. Singular gives these up to units, the tower's in a quotient ring.
pub const BASES: [(&str, &str); 6] = [
    ("ring R = (0,i), (x,y), lp; minpoly = i2+1; ideal I = x2+y2, (x+i*y)*y-2;", "y^2+i\nx-y*i\n"),
    ("ring R = (9,a), (x,y), lp; ideal I = a*x-y, y2-a3;", "y^2+a+2\nx+2*y*a+y\n"),
    ("ring R = (0,a,b), (x,y), lp; ideal I = x/a+y/b-1, x-y;", "y*a+y*b-a*b\nx*a+x*b-a*b\n"),
    ("ring R = (2,t), (x,y), lp; ideal I = x2+t, y2+t, x*y+t;", "y^2+t\nx+y\n"),
    ("ring R = (0,t), (x,y), dp; ideal I = x*y-t, x;", "1\n"),
    (TOWER, "y^2-1/2*a*b\nx*t^2-2*x-y*a*b*t+2*y*a\n"),
];

#[test]
fn bases_are_written_with_the_generators_of_their_field_and_verified() {
    for (input, basis) in BASES {
        let folder = Folder::with_input(input);
        assert_eq!(folder.run("gb input --run-dir run").expect(0).stdout, basis, "{input}");
        assert_eq!(folder.run("resume run").expect(0).stdout, basis, "{input}");
        folder.run("verify run").expect(0);
        for format in ["sing", "m2"].into_iter().filter(|_| input != TOWER) {
            folder.run(&format!("export run -o out.{format}")).expect(0);
            assert_eq!(folder.run(&format!("gb out.{format}")).expect(0).stdout, basis, "{input}");
        }
    }
}

#[test]
fn a_module_may_lie_over_an_extension() {
    let folder = Folder::with_input("ring R = (0,i), x, (c,dp); minpoly = i2+1; module I = [x,i], [i*x,x];");
    let summary = folder.summary("gb input -o out.txt --json");
    assert_eq!([&summary["rank"], &summary["degree"]], [2, 2]);
    assert_eq!(folder.read("out.txt"), "gen(2)*x+gen(2)\ngen(1)*x+gen(2)*i\n");
}

#[test]
fn an_interpolated_basis_says_so_and_is_the_same_on_processes() {
    let input = "ring R = (0,a,b), (x,y,z), lp; ideal I = x2+a*y*z+b*x+y-1, y2+b*x*z+2y-z, z2+x*y+a*z+x;";
    let folder = Folder::with_input(input);
    let summary = folder.summary("gb input -o one.txt --threads 1 --json");
    assert_eq!(summary["proof"], "probabilistic");
    assert_eq!(summary["case"]["not_all_zero"][0], "0");
    assert_eq!(folder.summary("gb input -o two.txt --processes 2 --json")["degree"], 8);
    assert_eq!(folder.read("one.txt"), folder.read("two.txt"));
}

#[test]
fn what_is_no_field_is_refused_with_the_cause() {
    let refusals: [(&str, &str, &[&str]); 7] = [
        ("ring R = (0,a), x, dp; minpoly = a4+4; ideal I = x-a;", "", &["reducible", "a^2-2*a+2"]),
        ("ring R = (5,a), x, dp; minpoly = a2+1; ideal I = x-a;", "", &["reducible", "a+2"]),
        ("ring R = (0,a,b), x, dp; minpoly = b2-2; minpoly = a2-8; ideal I = x;", "", &["reducible", "a-2*b"]),
        ("ring R = (0,a), x, dp; minpoly = a2+1; ideal I = x/(a4-1);", "", &["zero"]),
        ("ring R = (12,a), x, dp; ideal I = x;", "", &["prime"]),
        ("ring R = (0,a), x, dp; minpoly = a^2000-2; ideal I = x;", "", &["limit"]),
        ("ring R = (0,a), x, dp; ideal I = x/a-1;", "--comprehensive", &["denominator"]),
    ];
    for (input, flags, words) in refusals {
        Folder::with_input(input).run(&format!("gb input {flags}")).assert_error(2, words);
    }
}
