//! Lists of hosts: by commas, from node files, and in Slurm's compressed form.

/// The most hosts that a list may expand to.
pub const MAX_HOSTS: usize = 4096;

/// Why a list of hosts was refused.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BadHosts {
    /// A name could be mistaken for an option or for shell syntax.
    #[error("{0:?} is no host name: those have letters, digits and . _ - : @ only, and do not begin with -")]
    Name(String),
    /// Brackets do not hold numbers and ascending ranges.
    #[error("{0:?} is no list of ranges such as node[01-04,07]")]
    Range(String),
    /// The list is too long.
    #[error("there are more than {MAX_HOSTS} hosts")]
    TooMany,
}

/// Expands a list such as `a,rack[1-2]n[08-10,15]`. A name that is repeated stays so.
pub fn expand(list: &str) -> Result<Vec<String>, BadHosts> {
    let mut hosts = Vec::new();
    let mut inside = false;
    let separates = |c: char| {
        inside = (inside || c == '[') && c != ']';
        !inside && (c == ',' || c.is_whitespace())
    };
    for pattern in list.split(separates).filter(|pattern| !pattern.is_empty()) {
        hosts.extend(expand_pattern(pattern)?);
        if hosts.len() > MAX_HOSTS {
            return Err(BadHosts::TooMany);
        }
    }
    let allowed = |c: char| c.is_ascii_alphanumeric() || "._-:@".contains(c);
    match hosts.iter().find(|host| host.starts_with('-') || !host.chars().all(allowed)) {
        Some(host) => Err(BadHosts::Name(host.clone())),
        None => Ok(hosts),
    }
}

/// The hosts on one line of a node file. Comments after `#` and settings such as `slots=4` are passed over.
pub fn on_line(line: &str) -> Result<Vec<String>, BadHosts> {
    let words = line.split('#').next().unwrap_or_default().split_whitespace().filter(|word| !word.contains('='));
    expand(&words.collect::<Vec<_>>().join(" "))
}

fn expand_pattern(pattern: &str) -> Result<Vec<String>, BadHosts> {
    let bad = || BadHosts::Range(pattern.to_owned());
    let mut names = vec![String::new()];
    let mut rest = pattern;
    while let Some((text, tail)) = rest.split_once('[') {
        let (ranges, tail) = tail.split_once(']').ok_or_else(bad)?;
        let mut numbers = Vec::new();
        for range in ranges.split(',').map(str::trim) {
            let (low, high) = range.split_once('-').unwrap_or((range, range));
            let (first, last) =
                low.parse::<u32>().ok().zip(high.parse::<u32>().ok()).filter(|(a, b)| a <= b).ok_or_else(bad)?;
            numbers.extend(
                (first..=last).take(MAX_HOSTS + 1).map(|number| format!("{number:0width$}", width = low.len())),
            );
            if names.len() * numbers.len() > MAX_HOSTS {
                return Err(BadHosts::TooMany);
            }
        }
        names =
            names.iter().flat_map(|name| numbers.iter().map(move |number| format!("{name}{text}{number}"))).collect();
        rest = tail;
    }
    Ok(names.into_iter().map(|name| name + rest).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn expands_compressed_lists() {
        let hosts = expand("a, r[1-2]n[09-10,7].x,me@b").unwrap();
        assert_eq!(hosts, ["a", "r1n09.x", "r1n10.x", "r1n7.x", "r2n09.x", "r2n10.x", "r2n7.x", "me@b"]);
        assert_eq!(on_line("  n1 slots=4 # the old one").unwrap(), ["n1"]);
    }

    #[test]
    fn refuses_what_is_no_host() {
        assert!(matches!(expand("-oProxyCommand"), Err(BadHosts::Name(_))));
        assert!(matches!(expand("a;b"), Err(BadHosts::Name(_))));
        assert!(["n[3-1]", "n[1", "n[]", "n[a]"].iter().all(|list| matches!(expand(list), Err(BadHosts::Range(_)))));
        assert_eq!(expand("n[0-4000000000]"), Err(BadHosts::TooMany));
    }
}
