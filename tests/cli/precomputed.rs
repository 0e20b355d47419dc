//! The options of Reinbold's program: ssi files and precomputed data.

use serde_json::{Value, json};

use crate::support::Folder;

fn counts(summary: &Value) -> Value {
    json!(["cones", "orbits", "orbit_sizes", "rays", "orbit_cones", "dimension"].map(|key| &summary[key]))
}

#[test]
fn the_square_is_read_from_three_ssi_files() {
    let folder = Folder::new();
    let ring = "0 4 4 x(1) 4 x(2) 4 x(3) 4 x(4) 2 9 1 4 4 0 0 0";
    folder.write("i", format!("98 13 538 0 0\n21 1 0 15 {ring}\n7 1 2 4 1 0 1 0 1 0 4 -1 0 0 1 0 1\n"));
    folder.write("q", "98 13 538 0 0\n19 2 4 8 ff 8 -ff 8 -ff 8 ff 4 1 4 1 4 -1 4 -1\n");
    folder.write("g", "98 13 538 0 0\n14 1 20 2 11 permutation 1 0 17 4 2 3 4 1\n");
    let summary = folder.summary("gitfan --ideal i --torus-action q --symmetry-group g --working-directory run --json");
    assert_eq!(summary["orbit_sizes"], json!({"4": 1}));
}

#[test]
fn saved_orbit_cones_give_the_same_fan() {
    for (name, flags) in
        [("grassmannian-2-6", ""), ("grassmannian-2-6", "--moving-cone"), ("grassmannian-2-4", "--moving-cone")]
    {
        let folder = Folder::with_example(name);
        let computed = folder.summary(&format!("gitfan input --rays --json --save-orbit-cones saved {flags}"));
        let load = format!("gitfan input --rays --json --precomputed-orbit-cones saved/orbit_cones/list {flags}");
        let loaded =
            folder.summary(&format!("{load} --precomputed-symmetry-group-on-hashes saved/symmetry_group_on_hashes"));
        assert_eq!((counts(&loaded), &loaded["proof"]), (counts(&computed), &json!("assumed")));
        assert_eq!(folder.summary(&load)["orbits"], computed["cones"]);
    }
}

#[test]
fn a_moving_cone_is_written_once_and_then_read() {
    let folder = Folder::with_example("grassmannian-2-6");
    let expected = counts(&folder.summary("gitfan input --moving-cone --json"));
    for restored in [false, true] {
        let summary = folder.summary("gitfan input --moving-cone=cone --run-dir run --json");
        assert_eq!((counts(&summary), summary["tasks_restored"] != 0), (expected.clone(), restored));
    }
    folder.write("cone", "20 2 4 cone 0 1 6 1 -1 0 0 0 0 0 6");
    folder.run("gitfan input --moving-cone=cone").assert_error(2, &["not invariant"]);
}

#[test]
fn given_faces_replace_the_search() {
    let folder = Folder::with_example("square");
    folder.write("faces", "1,2,3,4\r\n1, 2\r\n1,2,3\r\n");
    let summary = folder.summary("gitfan input --simplex-orbit-representatives faces --json");
    assert_eq!(json!([summary["cones"], summary["orbit_cones"], summary["proof"]]), json!([4, 5, "assumed"]));
    folder.write("faces", "1,2\n3,5\n");
    folder.run("gitfan input --simplex-orbit-representatives faces").assert_error(2, &["faces:2:3"]);
}
