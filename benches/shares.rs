//! The launcher's share of the processor time, with two hosts on loopback: `cargo bench --bench shares`.

pub mod support;

use support::{HOSTS, cpu_seconds, example, zariski};

const CASES: [(&str, &str, &str); 6] = [
    ("gb", "noon-8-p2147483647", "-o basis.txt"),
    ("gb", "katsura-9", "--certify -o basis.txt"),
    ("gb", "katsura-7", "--order lex -o basis.txt"),
    ("triangularize", "katsura-8", "--real"),
    ("gitfan", "grassmannian-3-7", "-o cones.jsonl"),
    ("tropical", "grassmannian-3-6", "-o cones.jsonl"),
];

fn main() {
    let folder = tempfile::tempdir().unwrap();
    println!("| Run | CPU s | The launcher's | Share |");
    for (command, name, flags) in CASES {
        let input = example(folder.path(), name);
        let before = cpu_seconds("self").1;
        let launcher = zariski(command, &input, &format!("{flags} {HOSTS}")).launcher_cpu;
        let all = cpu_seconds("self").1 - before;
        println!("| `{command} {name} {flags}` | {all:.2} | {launcher:.2} | {:.0}% |", 100.0 * launcher / all);
    }
}
