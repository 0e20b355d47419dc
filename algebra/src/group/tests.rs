//! Groups against their lists of elements.

use std::collections::BTreeSet;

use super::*;
use crate::{BitSet, Int, Random};

fn random_permutation(random: &mut Random, degree: usize) -> Permutation {
    let mut images: Vec<u32> = (0..degree as u32).collect();
    (0..1 + random.below(3)).for_each(|_| images.swap(random.below(degree), random.below(degree)));
    Permutation::new(images).unwrap()
}

fn listed(degree: usize, generators: &[Permutation]) -> BTreeSet<Permutation> {
    let mut all = BTreeSet::new();
    let mut fresh = vec![Permutation::identity(degree)];
    while let Some(element) = fresh.pop() {
        if all.insert(element.clone()) {
            fresh.extend(generators.iter().map(|generator| generator.after(&element)));
        }
    }
    all
}

#[test]
fn order_and_least_image_match_the_list() {
    let mut random = Random::new(4);
    for _ in 0..200 {
        let degree = 1 + random.below(7);
        let generators: Vec<_> = (0..random.below(4)).map(|_| random_permutation(&mut random, degree)).collect();
        let group = Group::new(degree, &generators);
        let all = listed(degree, &generators);
        assert_eq!(group.order(), all.len().into());
        let stranger = random_permutation(&mut random, degree);
        assert_eq!(group.contains(&stranger), all.contains(&stranger));
        let values: Vec<u32> = (0..degree).map(|_| random.below(3) as u32).collect();
        let images: Vec<Vec<u32>> = all.iter().map(|g| (0..degree).map(|i| values[g.image(i)]).collect()).collect();
        let stabiliser = images.iter().filter(|image| **image == values).count();
        assert_eq!(group.least_image(&values), (images.into_iter().min().unwrap(), stabiliser.into()));
    }
}

#[test]
fn a_symmetric_group_beyond_machine_words_has_its_order() {
    let swap = Permutation::new([1, 0].into_iter().chain(2..25).collect()).unwrap();
    let cycle = Permutation::new((1..25).chain([0]).collect()).unwrap();
    assert_eq!(Group::new(25, &[swap, cycle]).order(), Int::parse("15511210043330985984000000", 10).unwrap());
}

#[test]
fn representatives_depend_on_the_orbit_and_the_group_alone() {
    let mut random = Random::new(5);
    let on_pairs = |g: &Permutation| {
        Permutation::new((0..81).map(|pair| (g.image(pair / 9) * 9 + g.image(pair % 9)) as u32).collect()).unwrap()
    };
    for round in 0..60 {
        let small: Vec<_> =
            (0..2).map(|_| random_permutation(&mut random, 5).beside(&Permutation::identity(4))).collect();
        let build = |generators: &[Permutation]| {
            let group = Group::new(90, &generators.iter().map(|g| g.beside(&on_pairs(g))).collect::<Vec<_>>());
            if round % 2 == 0 { SetOrbits::listed(&group, 9) } else { SetOrbits::chain(group, 9) }
        };
        let orbits = build(&small);
        let other = build(&[small[1].after(&small[0]), small[1].clone()]);
        let set = BitSet::of(81, (0..random.below(6)).map(|_| random.below(81)));
        let orbit: BTreeSet<BitSet> = listed(9, &small).iter().map(|g| on_pairs(g).image_of_set(&set)).collect();
        let representative = orbits.representative(&set);
        assert!(orbit.contains(&representative));
        assert!(orbit.iter().all(|image| other.representative(image) == representative));
        assert_eq!(orbits.around(&set).orbit_size(), orbit.len().into());
        let mut near = set.clone();
        [3, 70].into_iter().for_each(|member| near.toggle(member));
        assert_eq!(orbits.around(&near).representative(&[3, 70]), representative);
    }
}
