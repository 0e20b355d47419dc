//! Canonical representatives for the orbits of a group on sets.
//!
//! Workers exchange and deduplicate by the representative, so it depends on the group alone, never on its generators.
//! Changing the choice, or the limits that select the method, invalidates stored runs.
//!
//! A small group is listed. A set's hash is the exclusive or of a word per member, and its representative is the image
//! of least hash, the least such set on a tie. The hashes of all images of a set are computed once, in vector lanes;
//! those of a set that differs in a few members then cost a few vector operations.
//!
//! A large group also acts on a few *probe* points, such as the variables of a ring. A set colours each probe by how
//! its members lie relative to it, and its representative is the least image of colours and set together. The colours
//! rarely tie, so the descent of the stabiliser chain follows nearly a single path.

use super::{Group, Permutation};
use crate::random::mix;
use crate::vector::{Aligned, Isa, LANES};
use crate::{BitSet, Int};

/// The largest group that is listed, and the largest table of hashes, in words.
const MAX_LISTED: i64 = 2048;
const MAX_TABLE: i64 = 1 << 22;

/// The orbits of a group on the subsets of `0..size`.
#[derive(Debug)]
pub struct SetOrbits {
    size: usize,
    order: Int,
    method: Method,
}

#[derive(Debug)]
enum Method {
    Trivial,
    /// `hashes[member · stride + element]` is the word of the member's image; the identity pads a row.
    Listed {
        elements: Vec<Permutation>,
        hashes: Aligned<u32>,
        stride: usize,
    },
    /// `colours[member · probes + probe]` is a word that depends on the orbit of the pair.
    Chain {
        group: Group,
        colours: Vec<u32>,
        probes: usize,
    },
}

/// A set, prepared for finding the representatives of sets that differ little from it.
pub struct Neighbourhood<'a> {
    orbits: &'a SetOrbits,
    centre: &'a BitSet,
    /// The hashes of the centre's images, or its colours.
    words: Vec<u32>,
    scratch: Vec<u32>,
    rows: Vec<&'a [u32]>,
    ties: Vec<usize>,
}

impl SetOrbits {
    /// The `generators` act on `probes + size` points: first the probes, then the members of sets.
    pub fn new(probes: usize, size: usize, generators: &[Permutation]) -> SetOrbits {
        let group = Group::new(probes + size, generators);
        match group.order().to_i64() {
            Some(1) => SetOrbits { size, order: Int::ONE, method: Method::Trivial },
            Some(order) if order <= MAX_LISTED && order * size as i64 <= MAX_TABLE => Self::listed(&group, probes),
            _ => Self::chain(group, probes),
        }
    }

    pub(super) fn listed(group: &Group, probes: usize) -> SetOrbits {
        let size = group.degree() - probes;
        let on_members = |element: Permutation| {
            let images = element.images()[probes..].iter().map(|image| image - probes as u32);
            Permutation::new(images.collect()).expect("the group keeps probes and members apart")
        };
        let elements: Vec<Permutation> = group.elements().into_iter().map(on_members).collect();
        let stride = elements.len().next_multiple_of(LANES);
        let hash =
            |member, element| mix(elements.get(element).map_or(member, |g: &Permutation| g.image(member)) as u64);
        let mut hashes = Aligned::zeros(size * stride);
        hashes.iter_mut().enumerate().for_each(|(i, word)| *word = hash(i / stride, i % stride) as u32);
        SetOrbits { size, order: group.order(), method: Method::Listed { elements, hashes, stride } }
    }

    pub(super) fn chain(group: Group, probes: usize) -> SetOrbits {
        let size = group.degree() - probes;
        let mut colours = vec![0; size * probes];
        let mut seen = BitSet::empty(size * probes);
        for least in 0..size * probes {
            let mut reached = vec![least];
            while let Some(pair) = reached.pop() {
                if !seen.contains(pair) {
                    seen.insert(pair);
                    colours[pair] = mix(least as u64) as u32;
                    let image =
                        |g: &Permutation| (g.image(probes + pair / probes) - probes) * probes + g.image(pair % probes);
                    reached.extend(group.generators().iter().map(image));
                }
            }
        }
        SetOrbits { size, order: group.order(), method: Method::Chain { group, colours, probes } }
    }

    /// The representative of the orbit of `set`.
    pub fn representative(&self, set: &BitSet) -> BitSet {
        self.around(set).representative(&[])
    }

    /// Prepares for questions about `centre` and sets near it.
    pub fn around<'a>(&'a self, centre: &'a BitSet) -> Neighbourhood<'a> {
        let mut words = Vec::new();
        let mut scratch = Vec::new();
        let mut rows = Vec::new();
        match &self.method {
            Method::Trivial => {}
            Method::Listed { hashes, stride, .. } => {
                words = vec![0; *stride];
                scratch = vec![0; *stride];
                rows.extend(centre.iter().map(|member| &hashes[member * stride..][..*stride]));
                Isa::chosen().least_xor(&scratch, &rows, &mut words);
            }
            Method::Chain { colours, probes, .. } => {
                words = vec![0; probes + self.size];
                for member in centre.iter() {
                    toggle_coloured(&mut words, colours, *probes, member);
                }
            }
        }
        Neighbourhood { orbits: self, centre, words, scratch, rows, ties: Vec::new() }
    }
}

/// Adds or removes `member` in a vector of colours followed by indicators.
fn toggle_coloured(values: &mut [u32], colours: &[u32], probes: usize, member: usize) {
    values[probes + member] ^= 1;
    let sign = if values[probes + member] == 1 { 1 } else { u32::MAX };
    for (value, colour) in values.iter_mut().zip(&colours[member * probes..][..probes]) {
        *value = value.wrapping_add(colour.wrapping_mul(sign));
    }
}

impl Neighbourhood<'_> {
    /// The number of sets in the orbit of the centre.
    pub fn orbit_size(&mut self) -> Int {
        let stabiliser = match &self.orbits.method {
            Method::Trivial => Int::ONE,
            Method::Listed { elements, .. } => {
                self.ties.clear();
                Isa::chosen().positions(&self.words, self.words[0], &mut self.ties);
                let fixes = |g: &&Permutation| self.centre.iter().all(|member| self.centre.contains(g.image(member)));
                self.ties.iter().filter_map(|&element| elements.get(element)).filter(fixes).count().into()
            }
            Method::Chain { group, .. } => group.least_image(&self.words).1,
        };
        &self.orbits.order / &stabiliser
    }

    /// The representative of the set that differs from the centre in the distinct members `toggled`.
    pub fn representative(&mut self, toggled: &[usize]) -> BitSet {
        let mut set = self.centre.clone();
        toggled.iter().for_each(|&member| set.toggle(member));
        match &self.orbits.method {
            Method::Trivial => set,
            Method::Listed { elements, hashes, stride } => {
                let isa = Isa::chosen();
                self.rows.clear();
                self.rows.extend(toggled.iter().map(|member| &hashes[member * stride..][..*stride]));
                let least = isa.least_xor(&self.words, &self.rows, &mut self.scratch);
                self.ties.clear();
                isa.positions(&self.scratch, least, &mut self.ties);
                let images =
                    self.ties.iter().filter_map(|&element| elements.get(element)).map(|g| g.image_of_set(&set));
                images.min().expect("some element attains the least hash")
            }
            Method::Chain { group, colours, probes } => {
                self.scratch.clone_from(&self.words);
                toggled.iter().for_each(|&member| toggle_coloured(&mut self.scratch, colours, *probes, member));
                let least = group.least_image(&self.scratch).0;
                for (word, bits) in set.words_mut().iter_mut().zip(least[*probes..].chunks(64)) {
                    *word = bits.iter().rev().fold(0, |word, &bit| word << 1 | u64::from(bit));
                }
                set
            }
        }
    }
}
