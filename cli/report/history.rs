//! The figures of a run's past: frontier and rate over time, stages, and workers.

use std::collections::BTreeMap;

use serde_json::Value;

use super::figure::Figure;
use super::svg::{ACCENT, FAINT, INK, Point, Svg, WIDTH};
use crate::terminal::grouped;

const MAX_WORKERS: usize = 64;

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(0.0)
}

/// Two charts, one above the other.
fn curves(curves: [(&str, &[Point]); 2], seconds: f64) -> Svg {
    let mut svg = Svg::new(WIDTH, 330.0);
    for ((name, points), base) in curves.into_iter().zip([135.0, 300.0]) {
        let top = points.iter().map(|point| point[1]).fold(1.0, f64::max);
        let place = |&[time, value]: &Point| [80.0 + 620.0 * time / seconds.max(1e-3), base - 105.0 * value / top];
        svg.line(&[[80.0, base - 105.0], [700.0, base - 105.0]], FAINT, 0.7);
        svg.line(&[[80.0, base - 105.0], [80.0, base], [700.0, base]], INK, 0.7);
        svg.line(&Vec::from_iter(points.iter().step_by(points.len().div_ceil(2000).max(1)).map(place)), ACCENT, 2.0);
        svg.text([80.0, base - 120.0], "start", name);
        svg.text([72.0, base - 105.0], "end", &grouped(top.round()));
        svg.text([72.0, base], "end", "0");
        svg.text([700.0, base + 14.0], "end", &format!("{seconds:.1} s"));
    }
    svg
}

/// `history` has moments of each invocation, and then its statistics unless it was killed.
pub fn figures(history: &[Value]) -> Vec<Figure> {
    let mut frontier = Vec::new();
    let mut rate = Vec::new();
    let mut seconds = 0.0;
    let mut last = &Value::Null;
    let mut workers = BTreeMap::<String, [f64; 3]>::new();
    let mut stages = Vec::<(String, [f64; 2])>::new();
    for moment in history {
        let continues = moment["invocation"] == last["invocation"];
        let step = (number(&moment["seconds"]) - if continues { number(&last["seconds"]) } else { 0.0 }).max(1e-6);
        seconds += step;
        if moment["stage"].is_string() {
            frontier.push([seconds, number(&moment["frontier"])]);
            let done = number(&moment["finished"]) - number(&last["finished"]);
            rate.extend((continues && moment["stage"] == last["stage"]).then_some([seconds, done.max(0.0) / step]));
        }
        for process in
            moment["processes"].as_array().into_iter().flatten().filter(|process| number(&process["threads"]) > 0.0)
        {
            let name = format!("{}, process {}", process["host"].as_str().unwrap_or_default(), process["pid"]);
            let [time, busy, threads] = workers.entry(name).or_default();
            *time += step;
            *busy += step * number(&process["busy"]);
            *threads = number(&process["threads"]);
        }
        for stage in moment["stages"].as_array().into_iter().flatten() {
            let name = stage["name"].as_str().unwrap_or_default();
            let place = stages.iter().position(|known| known.0 == name).unwrap_or(stages.len());
            stages.resize(stages.len().max(place + 1), (name.to_owned(), [0.0; 2]));
            stages[place].1.iter_mut().zip(["seconds", "tasks"]).for_each(|(sum, key)| *sum += number(&stage[key]));
        }
        last = moment;
    }
    let mut workers = Vec::from_iter(workers.into_iter().map(|(name, [time, busy, threads])| {
        (name, busy / time, format!("{:.0}% busy, {threads} threads, {time:.1} s", 100.0 * busy / time))
    }));
    workers.sort_by(|a, b| a.1.total_cmp(&b.1));
    let mut caption = "The share of each process's threads that went into tasks, the least first.".to_owned();
    if workers.is_empty() {
        let tasks = last["tasks_by_process"].as_array().into_iter().flatten().zip(1..);
        workers.extend(
            tasks.map(|(tasks, rank)| (format!("process {rank}"), number(tasks), format!("{} tasks", grouped(tasks)))),
        );
        caption = "The tasks of each process in the last invocation.".to_owned();
    } else if workers.len() > MAX_WORKERS {
        caption += &format!(" These are {MAX_WORKERS} of {}.", workers.len());
    }
    workers.truncate(MAX_WORKERS);
    let stages = Vec::from_iter(
        stages.into_iter().map(|(name, [time, tasks])| (name, time, format!("{time:.2} s, {} tasks", grouped(tasks)))),
    );
    let progress =
        curves([("frontier: tasks that are known and not finished", &frontier), ("tasks per second", &rate)], seconds);
    let figures = [
        (frontier.len() > 1, "Progress", "Over the working time of all invocations.".to_owned(), progress),
        (
            !stages.is_empty(),
            "Stages",
            "Summed over the invocations that were not killed.".to_owned(),
            Svg::bars(&stages),
        ),
        (!workers.is_empty(), "Workers", caption, Svg::bars(&workers)),
    ];
    figures
        .into_iter()
        .filter(|figure| figure.0)
        .map(|(_, title, caption, drawing)| Figure { title, caption, drawing })
        .collect()
}
