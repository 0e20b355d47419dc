//! Three hosts made of network namespaces, each with a real sshd. These tests need root, `ip` and OpenSSH.
//!
//! The launcher has a namespace too, so nothing here can reach the machine's own network.

use std::path::Path;

use rustix::process::Signal;

use crate::support::{BINARY, Folder, LONG_RUN, Running, wait_until};

const SSH: &str = "--hosts 10.0.0.[1-3] --launcher 'ssh -F ssh_config {host}'";

struct Network {
    folder: Folder,
    /// The namespaces are this followed by 0 for the launcher, and by 1 to 3 for the hosts.
    prefix: String,
    servers: Vec<Running>,
}

impl Network {
    fn new(name: &str) -> Network {
        let folder = Folder::with_example("grassmannian-2-7");
        let prefix = format!("zariski-{name}-{}-", std::process::id());
        let mut network = Network { folder, prefix, servers: Vec::new() };
        network.script(
            "ip netns add ${ns}0; ip -n ${ns}0 link set lo up
             ip -n ${ns}0 link add switch type bridge; ip -n ${ns}0 addr add 10.0.0.254/24 dev switch
             ip -n ${ns}0 link set switch up
             for i in 1 2 3; do
               ip netns add $ns$i; ip -n ${ns}0 link add port$i type veth peer name eth0 netns $ns$i
               ip -n ${ns}0 link set port$i master switch up
               ip -n $ns$i addr add 10.0.0.$i/24 dev eth0; ip -n $ns$i link set eth0 up; ip -n $ns$i link set lo up
             done
             mkdir -p /run/sshd; ssh-keygen -q -t ed25519 -N '' -f host_key; ssh-keygen -q -t ed25519 -N '' -f user_key
             echo \"10.0.0.* $(cat host_key.pub)\" > known_hosts",
        );
        let folder = &network.folder;
        let here = network.folder.path("").display().to_string();
        let server =
            format!("HostKey {here}host_key\nAuthorizedKeysFile {here}user_key.pub\nStrictModes no\nPidFile none\n");
        folder.write("sshd_config", server + "PasswordAuthentication no\nUsePAM no\nUseDNS no\n");
        let client = format!("IdentityFile {here}user_key\nUserKnownHostsFile {here}known_hosts\nIdentitiesOnly yes\n");
        folder.write("ssh_config", client + "BatchMode yes\nIdentityAgent none\n");
        for host in 1..=3 {
            let server = network.start(host, &format!("/usr/sbin/sshd -D -e -f {here}sshd_config"));
            wait_until("sshd listens", || server.stderr().contains("Server listening"));
            network.servers.push(server);
        }
        network
    }

    fn script(&self, script: &str) -> String {
        self.folder.shell(&format!("set -e; ns={}; {script}", self.prefix)).expect(0).stdout
    }

    fn start(&self, host: usize, command: &str) -> Running {
        self.folder.start_program("ip", &format!("netns exec {}{host} {command}", self.prefix))
    }

    fn launch(&self, flags: &str) -> Running {
        let scratch = self.folder.path("scratch {host}").display().to_string();
        self.start(0, &format!("'{BINARY}' {LONG_RUN} --threads 1 --memory 256K --scratch '{scratch}' {flags}"))
    }

    fn under_way(&self) -> Running {
        let mut running = self.launch(&format!("{SSH} --fault-timeout 3"));
        self.folder.await_output(&mut running, 1);
        running
    }

    fn assert_no_worker_left(&self) {
        let is_worker =
            |pid: &str| std::fs::read_link(format!("/proc/{pid}/exe")).is_ok_and(|exe| exe == Path::new(BINARY));
        wait_until("the workers are gone", || {
            !self.script("for i in 1 2 3; do ip netns pids $ns$i; done").lines().any(is_worker)
        });
    }
}

impl Drop for Network {
    fn drop(&mut self) {
        self.servers.clear();
        let remove = "for i in 0 1 2 3; do ip netns pids $ns$i | xargs -r kill -9; ip netns del $ns$i; done";
        self.folder.shell(&format!("ns={}; {remove}", self.prefix));
    }
}

#[test]
#[ignore = "needs root and sshd"]
fn three_hosts_through_ssh() {
    let network = Network::new("ssh");
    let summary = network.folder.assert_long_run(network.launch(SSH).wait());
    assert!((0..3).all(|host| summary["tasks_by_process"][host].as_u64().unwrap() > 0));
    assert!((1..=3).all(|host| network.folder.path(&format!("scratch 10.0.0.{host}")).is_dir()));
    network.assert_no_worker_left();
}

#[test]
#[ignore = "needs root and sshd"]
fn a_cut_link_costs_its_host() {
    let network = Network::new("cut");
    let running = network.under_way();
    network.script("ip -n ${ns}0 link set port2 down");
    let outcome = running.wait();
    assert!(outcome.stderr.contains("going on without host 10.0.0.2"), "{}", outcome.stderr);
    network.folder.assert_long_run(outcome);
    network.assert_no_worker_left();
}

#[test]
#[ignore = "needs root and sshd"]
fn a_cut_between_two_workers_costs_one_of_them() {
    let network = Network::new("split");
    let running = network.under_way();
    network.script("ip -n ${ns}1 route add blackhole 10.0.0.3; ip -n ${ns}3 route add blackhole 10.0.0.1");
    let outcome = running.wait();
    assert_eq!(outcome.stderr.matches("going on without").count(), 1, "{}", outcome.stderr);
    network.folder.assert_long_run(outcome);
    network.assert_no_worker_left();
}

#[test]
#[ignore = "needs root and sshd"]
fn a_killed_launcher_resumes_on_other_hosts() {
    let network = Network::new("move");
    network.under_way().end_with(Signal::KILL);
    network.assert_no_worker_left();
    let flags = format!("--hosts {}[2-3] --launcher 'ip netns exec {{host}}' --ports 50000-50001", network.prefix);
    assert_ne!(network.folder.assert_long_run(network.launch(&flags).wait())["tasks_restored"], 0);
}
