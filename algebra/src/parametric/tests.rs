use super::*;
use crate::Random;
use crate::field::Rationals;

/// Two or three polynomials in two variables and two parameters.
fn random_system(random: &mut Random, characteristic: u32, order: Order) -> System {
    let ring = Ring::new(Rationals, 4, Order::Grevlex);
    let count = 2 + random.below(2);
    let mut term = || {
        let variables = Vec::from_iter((0..random.below(3)).map(|_| random.below(2)));
        let parameters = Vec::from_iter((0..random.below(3).min(1)).map(|_| 2 + random.below(2)));
        ring.term(Int::from(random.between(-2, 2) | 1).into(), &[variables, parameters].concat())
    };
    let generators = (0..count).map(|_| (0..3).fold(term(), |sum, _| ring.add(&sum, &term()))).collect();
    System::new(characteristic.into(), 4, order, generators)
}

#[test]
fn at_any_values_exactly_one_branch_applies_and_gives_the_basis() {
    let mut random = Random::new(1);
    let cancel = Cancel::default();
    let mut most = 0;
    for round in 0..60 {
        let system =
            random_system(&mut random, [0, 3, 0, 2, 32003][round % 5], [Order::Grevlex, Order::Lex][round % 2].clone());
        let family = Family::new(&system, 2, Method::default()).unwrap();
        let mut open = vec![Case::default()];
        let mut branches = Vec::new();
        while let Some(case) = open.pop() {
            let split = family.split(&case, &cancel).unwrap();
            open.extend(split.cases);
            branches.extend(split.branches);
        }
        most = most.max(branches.len());
        let generic = family.generic(&cancel).unwrap().branches.remove(0);
        let special = (0..25).map(|point| [point / 5 - 2, point % 5 - 2]);
        for values in special.chain((0..3).map(|_| [(); 2].map(|()| random.between(-999, 999)))) {
            let values = values.map(|value| Rational::from(Int::from(value)));
            let specialised = family.specialise(&family.system.generators, &values).unwrap();
            let expected = specialised.basis(&cancel).unwrap().polynomials().unwrap();
            let applies = |branch: &&Branch| family.contains(&branch.case, &values).unwrap();
            assert_eq!(branches.iter().filter(applies).count(), 1, "{system:?} at {values:?}");
            for branch in branches.iter().filter(applies) {
                assert_eq!(branch.basis.len(), expected.len());
                assert_eq!(family.basis_at(branch, &values, &cancel).unwrap().polynomials().unwrap(), expected);
            }
            if applies(&&generic) {
                // It is reduced already.
                assert_eq!(
                    family.specialise(&generic.basis, &values).unwrap().as_basis().unwrap().polynomials().unwrap(),
                    expected
                );
            }
        }
    }
    assert!(most >= 5);
}
