//! The report of each kind of run.

use crate::support::{Folder, SHORT_RUN};

/// The corners of each polygon of a drawing.
fn polygons(svg: &str) -> Vec<Vec<Vec<f64>>> {
    let corner = |text: &str| text.split(',').map(|number| number.parse().unwrap()).collect();
    let corners = |rest: &str| rest.split_once('"').unwrap().0.split_whitespace().map(corner).collect();
    svg.split("<polygon points=\"").skip(1).map(corners).collect()
}

fn area(corners: &[Vec<f64>]) -> f64 {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>().abs() / 2.0
}

#[test]
fn drawings_have_each_cone_once_and_leave_no_gap() {
    let hexagon = "ring R = 0,(x(1..6)),dp; ideal I = 0; intmat Q[3][6] = 1,1,1,1,1,1, 2,1,-1,-2,-1,1, 0,2,2,0,-2,-2;";
    let cases = [
        // The diagonals cut a regular hexagon into 24 regions.
        ("gitfan", hexagon, Some(24), None),
        ("groebner-fan", "Q[a,b,c,d]{a*c-b^2, b*d-c^2, a*d-b*c}", Some(8), Some(560.0 * 560.0)),
        ("secondary-fan", "{(1,0),(1,1),(1,2)}", Some(2), Some(560.0 * 560.0)),
        ("secondary-fan", "{(1,0,0),(1,4,0),(1,0,4),(1,1,1),(1,2,1),(1,1,2)}", None, Some(6.0 * 180.0 * 180.0)),
        ("secondary-fan", "{(1,0),(1,1),(1,2),(1,3),(1,4),(1,5),(1,6)}", None, Some(560.0 * 560.0)),
    ];
    for (command, input, count, covered) in cases {
        let folder = Folder::with_input(input);
        folder.run(&format!("{command} input --run-dir run")).expect(0);
        folder.run("report run -o fan.svg").expect(0);
        let polygons = polygons(&folder.read("fan.svg"));
        let total: f64 = polygons.iter().map(|corners| area(corners)).sum();
        assert!(count.is_none_or(|count| count == polygons.len()), "{input}: {}", polygons.len());
        assert!(covered.is_none_or(|covered: f64| (total / covered - 1.0).abs() < 0.002), "{input}: {total}");
    }
}

#[test]
fn every_kind_of_run_has_its_figures_and_keeps_text_as_text() {
    let cases = [
        ("tropical", "grassmannian-2-6", "Adjacent orbits"),
        ("gb", "katsura-3", "Stages"),
        ("gb --comprehensive", "steady-2", "Cases"),
        ("smooth --projective --codim 1", "veronese-2-p101", "Charts"),
        ("triangularize", "cyclic-4", "Components"),
        ("components", "cyclic-4", "Components"),
    ];
    for (command, example, title) in cases {
        let folder = Folder::with_example(example);
        let run = "'é <script>'";
        folder.run(&format!("{command} input --run-dir {run} --time-limit 0")).expect(3);
        assert!(folder.run(&format!("report {run} -o -")).expect(0).stdout.contains("can be resumed"));
        folder.run(&format!("resume {run}")).expect(0);
        folder.run(&format!("report {run}")).expect(0);
        let page = folder.read("é <script>/report.html");
        assert!(
            page.contains(&format!("<h2>{title}</h2>"))
                && page.contains("é &lt;script&gt;")
                && !page.contains("<script"),
            "{command}"
        );
    }
}

#[test]
fn a_running_job_has_a_report() {
    let folder = Folder::with_example("grassmannian-2-6");
    let mut running = folder.start_held(&format!("{SHORT_RUN} --threads 1"));
    running.advance_until("its progress is noted", || {
        // That is done only a few times a second.
        std::thread::sleep(std::time::Duration::from_millis(70));
        folder.read("run/history.jsonl").lines().count() >= 2
    });
    folder.await_output(&mut running, 1);
    let page = folder.run("report run -o -").expect(0).stdout;
    assert!(page.contains("<h2>The fan</h2>") && page.contains("is running"));
    folder.assert_short_run(running.wait());
    let page = folder.run("report run -o -").expect(0).stdout;
    assert!(["is complete", "<h2>Progress</h2>", "<h2>Workers</h2>", "p12*p34"].iter().all(|part| page.contains(part)));
}
