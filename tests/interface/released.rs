//! A use of every public item of a release, written by `scripts/interface.py`. It is compiled, never run.
//!
//! If it stops compiling, so do the programs of users. Mend the library, and leave this file as it is.

#![allow(warnings, clippy::all)]
#![cfg_attr(rustfmt, rustfmt_skip)]

use zariski_algebra as algebra;
use algebra::cone as _;
use algebra::f4 as _;
use algebra::fan as _;
use algebra::field as _;
use algebra::git as _;
use algebra::groebner as _;
use algebra::group as _;
use algebra::linear as _;
use algebra::parametric as _;
use algebra::polynomial as _;
use algebra::smooth as _;
use algebra::triangular as _;
use algebra::BitSet as _;
fn f14(a0: usize) -> algebra::BitSet { <algebra::BitSet>::empty(a0) }
fn f15(a0: usize) -> algebra::BitSet { <algebra::BitSet>::full(a0) }
fn f16(a0: usize, a1: impl IntoIterator<Item = usize>) -> algebra::BitSet { <algebra::BitSet>::of(a0, a1) }
fn f17(a0: &[u8]) -> algebra::BitSet { <algebra::BitSet>::from_bytes(a0) }
fn f18(a0: &algebra::BitSet, a1: usize, a2: &mut Vec<u8>) { <algebra::BitSet>::write(a0, a1, a2) }
fn f19<'s>(a0: &'s algebra::BitSet, a1: usize) -> bool { <algebra::BitSet>::contains(a0, a1) }
fn f20(a0: &mut algebra::BitSet, a1: usize) { <algebra::BitSet>::insert(a0, a1) }
fn f21(a0: &mut algebra::BitSet, a1: usize) { <algebra::BitSet>::remove(a0, a1) }
fn f22(a0: &mut algebra::BitSet, a1: usize) { <algebra::BitSet>::toggle(a0, a1) }
fn f23<'s>(a0: &'s algebra::BitSet) -> usize { <algebra::BitSet>::len(a0) }
fn f24<'s>(a0: &'s algebra::BitSet) -> bool { <algebra::BitSet>::is_empty(a0) }
fn f25<'s>(a0: &'s algebra::BitSet) -> impl Iterator<Item = usize> + 's { <algebra::BitSet>::iter(a0) }
fn f26<'a>(a0: &'a algebra::BitSet, a1: &'a algebra::BitSet) -> impl Iterator<Item = usize> + 'a { <algebra::BitSet>::common(a0, a1) }
fn f27(a0: &mut algebra::BitSet, a1: &algebra::BitSet) { <algebra::BitSet>::subtract(a0, a1) }
fn f28() where algebra::BitSet: Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::Cancel as _;
fn f30(a0: &algebra::Cancel) { <algebra::Cancel>::set(a0) }
fn f31<'s>(a0: &'s algebra::Cancel) -> bool { <algebra::Cancel>::is_set(a0) }
fn f32<'s>(a0: &'s algebra::Cancel) -> Result<(), algebra::Error> { <algebra::Cancel>::check(a0) }
fn f33() where algebra::Cancel: Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::HilbertSeries as _;
fn f35(a0: usize, a1: Vec<Vec<u32>>, a2: &algebra::Cancel) -> Result<algebra::HilbertSeries, algebra::Error> { <algebra::HilbertSeries>::new(a0, a1, a2) }
fn f36<'s>(a0: &'s algebra::HilbertSeries) -> &'s std::collections::BTreeMap<u64, algebra::Int> { <algebra::HilbertSeries>::numerator(a0) }
fn f37<'s>(a0: &'s algebra::HilbertSeries, a1: u64) -> algebra::Int { <algebra::HilbertSeries>::value(a0, a1) }
fn f38<'s>(a0: &'s algebra::HilbertSeries) -> Option<(usize, algebra::Int)> { <algebra::HilbertSeries>::dimension_and_degree(a0) }
fn f39() where algebra::HilbertSeries: Clone + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::Int as _;
const _: algebra::Int = <algebra::Int>::ZERO;
const _: algebra::Int = <algebra::Int>::ONE;
fn f43(a0: &str, a1: u32) -> Option<algebra::Int> { <algebra::Int>::parse(a0, a1) }
fn f44<'s>(a0: &'s algebra::Int) -> Option<i64> { <algebra::Int>::to_i64(a0) }
fn f45<'s>(a0: &'s algebra::Int) -> bool { <algebra::Int>::is_zero(a0) }
fn f46<'s>(a0: &'s algebra::Int) -> bool { <algebra::Int>::is_one(a0) }
fn f47<'s>(a0: &'s algebra::Int) -> i32 { <algebra::Int>::signum(a0) }
fn f48<'s>(a0: &'s algebra::Int) -> algebra::Int { <algebra::Int>::abs(a0) }
fn f49<'s>(a0: &'s algebra::Int) -> usize { <algebra::Int>::bits(a0) }
fn f50<'s>(a0: &'s algebra::Int, a1: &algebra::Int) -> algebra::Int { <algebra::Int>::gcd(a0, a1) }
fn f51<'s>(a0: &'s algebra::Int, a1: u64) -> u64 { <algebra::Int>::residue(a0, a1) }
fn f52<'s>(a0: &'s algebra::Int) -> bool { <algebra::Int>::is_probable_prime(a0) }
fn f53() where algebra::Int: Clone + Default + Eq + From<i128> + From<i32> + From<i64> + From<u32> + From<u64> + From<usize> + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::fmt::LowerHex + std::hash::Hash + std::ops::Add + std::ops::AddAssign<&'static algebra::Int> + std::ops::Div + std::ops::Mul + std::ops::Rem + std::ops::Sub + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
fn f54() where &'static algebra::Int: std::ops::Add<&'static algebra::Int> + std::ops::Div<&'static algebra::Int> + std::ops::Mul<&'static algebra::Int> + std::ops::Neg + std::ops::Rem<&'static algebra::Int> + std::ops::Sub<&'static algebra::Int> {  }
fn f55() where algebra::Rational: From<algebra::Int> {  }
use algebra::Random as _;
fn f57(a0: u64) -> algebra::Random { <algebra::Random>::new(a0) }
fn f58<'s>(a0: &'s mut algebra::Random) -> u64 { <algebra::Random>::word(a0) }
fn f59<'s>(a0: &'s mut algebra::Random, a1: usize) -> usize { <algebra::Random>::below(a0, a1) }
fn f60<'s>(a0: &'s mut algebra::Random, a1: i64, a2: i64) -> i64 { <algebra::Random>::between(a0, a1, a2) }
fn f61() where algebra::Random: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::Rational as _;
fn f63(a0: &algebra::Int, a1: &algebra::Int) -> Option<algebra::Rational> { <algebra::Rational>::new(a0, a1) }
fn f64<'s>(a0: &'s algebra::Rational) -> &'s algebra::Int { <algebra::Rational>::numerator(a0) }
fn f65<'s>(a0: &'s algebra::Rational) -> &'s algebra::Int { <algebra::Rational>::denominator(a0) }
fn f66() where algebra::Rational: Clone + Default + Eq + From<algebra::Int> + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
fn f67() where &'static algebra::Rational: std::ops::Add + std::ops::Mul + std::ops::Neg {  }
use algebra::Error as _;
fn f69() -> algebra::Error { algebra::Error::Cancelled }
fn f70() -> algebra::Error { algebra::Error::Degree }
fn f71() -> algebra::Error { algebra::Error::Overlap }
fn f72() -> algebra::Error { algebra::Error::NoChamber }
fn f73() -> algebra::Error { algebra::Error::RegionNotInvariant }
fn f74() -> algebra::Error { algebra::Error::StoredAction }
fn f75() -> algebra::Error { algebra::Error::Composite }
fn f76(a0: usize) -> algebra::Error { algebra::Error::NoSymmetry(a0) }
fn f77() -> algebra::Error { algebra::Error::Inhomogeneous }
fn f78(a0: usize) -> algebra::Error { algebra::Error::Coordinates(a0) }
fn f79() -> algebra::Error { algebra::Error::Weight }
fn f80() -> algebra::Error { algebra::Error::Node }
fn f81() -> algebra::Error { algebra::Error::Size }
fn f82(a0: algebra::Error) { match a0 { algebra::Error::Cancelled { .. } | algebra::Error::Degree { .. } | algebra::Error::Overlap { .. } | algebra::Error::NoChamber { .. } | algebra::Error::RegionNotInvariant { .. } | algebra::Error::StoredAction { .. } | algebra::Error::Composite { .. } | algebra::Error::NoSymmetry { .. } | algebra::Error::Inhomogeneous { .. } | algebra::Error::Coordinates { .. } | algebra::Error::Weight { .. } | algebra::Error::Node { .. } | algebra::Error::Size { .. } | _ => {} } }
fn f83() where algebra::Error: Clone + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::cone::Cone as _;
fn f85(a0: usize, a1: &[algebra::linear::Vector], a2: &[algebra::linear::Vector]) -> algebra::cone::Cone { <algebra::cone::Cone>::from_inequalities(a0, a1, a2) }
fn f86(a0: usize, a1: &[algebra::linear::Vector], a2: &algebra::Cancel) -> Result<algebra::cone::Cone, algebra::Error> { <algebra::cone::Cone>::from_generators(a0, a1, a2) }
fn f87<'s>(a0: &'s algebra::cone::Cone) -> usize { <algebra::cone::Cone>::ambient(a0) }
fn f88<'s>(a0: &'s algebra::cone::Cone) -> usize { <algebra::cone::Cone>::dimension(a0) }
fn f89<'s>(a0: &'s algebra::cone::Cone) -> Vec<algebra::linear::Vector> { <algebra::cone::Cone>::facets(a0) }
fn f90<'s>(a0: &'s algebra::cone::Cone) -> Vec<algebra::linear::Vector> { <algebra::cone::Cone>::equations(a0) }
fn f91<'s>(a0: &'s algebra::cone::Cone) -> Vec<algebra::linear::Vector> { <algebra::cone::Cone>::lineality(a0) }
fn f92<'s>(a0: &'s algebra::cone::Cone, a1: &algebra::Cancel) -> Result<Vec<algebra::linear::Vector>, algebra::Error> { <algebra::cone::Cone>::rays(a0, a1) }
fn f93<'s>(a0: &'s algebra::cone::Cone) -> algebra::linear::Vector { <algebra::cone::Cone>::interior_point(a0) }
fn f94<'s>(a0: &'s algebra::cone::Cone, a1: &[algebra::Int]) -> bool { <algebra::cone::Cone>::contains(a0, a1) }
fn f95<'s>(a0: &'s algebra::cone::Cone, a1: &algebra::cone::Cone) -> algebra::cone::Cone { <algebra::cone::Cone>::intersection(a0, a1) }
fn f96() where algebra::cone::Cone: Clone + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::systems as _;
use algebra::f4::Algebra as _;
fn f99(a0: &mut algebra::f4::Algebra, a1: Option<std::sync::Arc<algebra::f4::Relations>>) { a0.relations = a1 }
fn f100(a0: &mut algebra::f4::Algebra, a1: algebra::f4::Side) { a0.side = a1 }
fn f101() where algebra::f4::Algebra: Clone + Default + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Defect as _;
fn f103(a0: [usize; 2]) -> algebra::f4::Defect { algebra::f4::Defect::Zero(a0) }
fn f104(a0: [usize; 2]) -> algebra::f4::Defect { algebra::f4::Defect::Order(a0) }
fn f105(a0: [usize; 3]) -> algebra::f4::Defect { algebra::f4::Defect::Associativity(a0) }
fn f106(a0: algebra::f4::Defect) { match a0 { algebra::f4::Defect::Zero { .. } | algebra::f4::Defect::Order { .. } | algebra::f4::Defect::Associativity { .. } => {} } }
fn f107() where algebra::f4::Defect: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Relations as _;
fn f109(a0: Box<algebra::f4::Relations>) -> Box<std::collections::BTreeMap<(usize, usize), (algebra::Rational, algebra::polynomial::Polynomial<algebra::Rational>)>> { a0 }
use algebra::f4::Side as _;
fn f111() -> algebra::f4::Side { algebra::f4::Side::Left }
fn f112() -> algebra::f4::Side { algebra::f4::Side::Right }
fn f113() -> algebra::f4::Side { algebra::f4::Side::TwoSided }
fn f114(a0: algebra::f4::Side) { match a0 { algebra::f4::Side::Left { .. } | algebra::f4::Side::Right { .. } | algebra::f4::Side::TwoSided { .. } => {} } }
fn f115() where algebra::f4::Side: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Basis as _;
fn f117<'s>(a0: &'s algebra::f4::Basis) -> usize { <algebra::f4::Basis>::len(a0) }
fn f118<'s>(a0: &'s algebra::f4::Basis) -> bool { <algebra::f4::Basis>::is_empty(a0) }
fn f119<'s>(a0: &'s algebra::f4::Basis) -> bool { <algebra::f4::Basis>::is_unit(a0) }
fn f120<'s>(a0: &'s algebra::f4::Basis) -> bool { <algebra::f4::Basis>::rests_on_chance(a0) }
fn f121<'s>(a0: &'s algebra::f4::Basis) -> usize { <algebra::f4::Basis>::rank(a0) }
fn f122<'s>(a0: &'s algebra::f4::Basis) -> &'s algebra::polynomial::Order { <algebra::f4::Basis>::order(a0) }
fn f123<'s>(a0: &'s algebra::f4::Basis) -> algebra::f4::Counts { <algebra::f4::Basis>::counts(a0) }
fn f124<'s>(a0: &'s algebra::f4::Basis) -> impl Iterator<Item = &'s [u32]> { <algebra::f4::Basis>::leading_monomials(a0) }
fn f125<'s>(a0: &'s algebra::f4::Basis) -> impl Iterator<Item = &'s [u32]> { <algebra::f4::Basis>::monomials(a0) }
fn f126<'s>(a0: &'s algebra::f4::Basis, a1: usize) -> (&'s algebra::f4::Coefficients, impl std::iter::DoubleEndedIterator<Item = usize> + std::iter::ExactSizeIterator) { <algebra::f4::Basis>::tail(a0, a1) }
fn f127<'s>(a0: &'s algebra::f4::Basis) -> Result<Vec<algebra::polynomial::Polynomial<algebra::Rational>>, algebra::Error> { <algebra::f4::Basis>::polynomials(a0) }
fn f128<'s>(a0: &'s algebra::f4::Basis, a1: &algebra::Cancel) -> Result<algebra::HilbertSeries, algebra::Error> { <algebra::f4::Basis>::hilbert_series(a0, a1) }
fn f129<'s>(a0: &'s algebra::f4::Basis, a1: &[algebra::polynomial::Polynomial<algebra::Rational>], a2: &algebra::Cancel) -> Result<Vec<algebra::polynomial::Polynomial<algebra::Rational>>, algebra::Error> { <algebra::f4::Basis>::normal_forms(a0, a1, a2) }
fn f130<'s>(a0: &'s algebra::f4::Basis) -> Result<algebra::f4::System, algebra::Error> { <algebra::f4::Basis>::system(a0) }
fn f131() where algebra::f4::Basis: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Counts as _;
fn f133(a0: &mut algebra::f4::Counts, a1: u64) { a0.made = a1 }
fn f134(a0: &mut algebra::f4::Counts, a1: u64) { a0.reduced = a1 }
fn f135(a0: &mut algebra::f4::Counts, a1: u64) { a0.zero = a1 }
fn f136(a0: &mut algebra::f4::Counts, a1: Option<algebra::f4::Parallelism>) { a0.parallelism = a1 }
fn f137() where algebra::f4::Counts: Clone + Copy + Default + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Image as _;
fn f139() where algebra::f4::Image: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Images as _;
fn f141<'s>(a0: &'s algebra::f4::Images, a1: algebra::f4::PrimeTask, a2: &algebra::Cancel) -> Result<algebra::f4::Image, algebra::Error> { <algebra::f4::Images>::image(a0, a1, a2) }
fn f142() where algebra::f4::Images: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::PrimeTask as _;
fn f144() where algebra::f4::PrimeTask: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Lifting as _;
fn f146<'s>(a0: &'s mut algebra::f4::Lifting) -> Option<algebra::f4::PrimeTask> { <algebra::f4::Lifting>::next_task(a0) }
fn f147<'s>(a0: &'s algebra::f4::Lifting, a1: algebra::f4::PrimeTask) -> bool { <algebra::f4::Lifting>::wants(a0, a1) }
fn f148<'s>(a0: &'s mut algebra::f4::Lifting, a1: algebra::f4::PrimeTask, a2: algebra::f4::Image, a3: &algebra::Cancel) -> Result<(), algebra::Error> { <algebra::f4::Lifting>::absorb(a0, a1, a2, a3) }
fn f149<'s>(a0: &'s algebra::f4::Lifting) -> (usize, usize, usize) { <algebra::f4::Lifting>::progress(a0) }
fn f150<'s>(a0: &'s algebra::f4::Lifting) -> bool { <algebra::f4::Lifting>::is_done(a0) }
fn f151(a0: algebra::f4::Lifting) -> Option<algebra::f4::Basis> { <algebra::f4::Lifting>::finish(a0) }
fn f152() where algebra::f4::Lifting: Default + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::FreeModule as _;
fn f154(a0: &mut algebra::f4::FreeModule, a1: usize) { a0.rank = a1 }
fn f155(a0: &mut algebra::f4::FreeModule, a1: bool) { a0.position_first = a1 }
fn f156(a0: &mut algebra::f4::FreeModule, a1: bool) { a0.descending = a1 }
fn f157(a0: usize, a1: bool, a2: bool) -> algebra::f4::FreeModule { algebra::f4::FreeModule { rank: a0, position_first: a1, descending: a2 } }
fn f158<'s>(a0: &'s algebra::f4::FreeModule, a1: usize) -> usize { <algebra::f4::FreeModule>::place(a0, a1) }
fn f159<'s>(a0: &'s algebra::f4::FreeModule, a1: &algebra::f4::System) -> Result<algebra::f4::System, algebra::Error> { <algebra::f4::FreeModule>::submodule(a0, a1) }
fn f160<'s>(a0: &'s algebra::f4::FreeModule, a1: &algebra::f4::System) -> algebra::f4::FreeModule { <algebra::f4::FreeModule>::relations(a0, a1) }
fn f161<'s>(a0: &'s algebra::f4::FreeModule, a1: &algebra::f4::System) -> Result<algebra::f4::System, algebra::Error> { <algebra::f4::FreeModule>::graph(a0, a1) }
fn f162<'s>(a0: &'s algebra::f4::FreeModule, a1: &algebra::f4::System, a2: &algebra::f4::Basis) -> Result<algebra::f4::Basis, algebra::Error> { <algebra::f4::FreeModule>::syzygies(a0, a1, a2) }
fn f163<'s>(a0: &'s algebra::f4::FreeModule, a1: &algebra::f4::System, a2: &algebra::f4::Basis) -> Result<(algebra::f4::Basis, Vec<Vec<algebra::polynomial::Polynomial<algebra::Rational>>>), algebra::Error> { <algebra::f4::FreeModule>::lifts(a0, a1, a2) }
fn f164() where algebra::f4::FreeModule: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Fault as _;
fn f166() -> algebra::f4::Fault { algebra::f4::Fault::Ring }
fn f167() -> algebra::f4::Fault { algebra::f4::Fault::NotReduced }
fn f168() -> algebra::f4::Fault { algebra::f4::Fault::Incomplete }
fn f169() -> algebra::f4::Fault { algebra::f4::Fault::Leads }
fn f170() -> algebra::f4::Fault { algebra::f4::Fault::Foreign }
fn f171(a0: algebra::f4::Fault) { match a0 { algebra::f4::Fault::Ring { .. } | algebra::f4::Fault::NotReduced { .. } | algebra::f4::Fault::Incomplete { .. } | algebra::f4::Fault::Leads { .. } | algebra::f4::Fault::Foreign { .. } | _ => {} } }
fn f172() where algebra::f4::Fault: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Entrant as _;
fn f174(a0: &mut algebra::f4::Entrant, a1: algebra::polynomial::Order) { a0.order = a1 }
fn f175(a0: &mut algebra::f4::Entrant, a1: algebra::group::Permutation) { a0.variables = a1 }
fn f176(a0: algebra::polynomial::Order, a1: algebra::group::Permutation) -> algebra::f4::Entrant { algebra::f4::Entrant { order: a0, variables: a1 } }
fn f177<'s>(a0: &'s algebra::f4::Entrant) -> algebra::polynomial::Order { <algebra::f4::Entrant>::equivalent_order(a0) }
fn f178<'s>(a0: &'s algebra::f4::Entrant, a1: &algebra::f4::System, a2: &algebra::f4::Method, a3: &algebra::Cancel) -> Result<algebra::f4::Basis, algebra::Error> { <algebra::f4::Entrant>::run(a0, a1, a2, a3) }
fn f179() where algebra::f4::Entrant: Clone + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Completion as _;
fn f181<'s>(a0: &'s algebra::f4::Completion) -> Result<Box<dyn algebra::f4::Rounds>, algebra::Error> { <algebra::f4::Completion>::start(a0) }
fn f182() where algebra::f4::Completion: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Outcome as _;
fn f184() where algebra::f4::Outcome: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Round as _;
fn f186(a0: &mut algebra::f4::Round, a1: u64) { a0.degree = a1 }
fn f187(a0: &mut algebra::f4::Round, a1: usize) { a0.pairs = a1 }
fn f188() where algebra::f4::Round: Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Rounds as _;
fn f190<'s, Any>(a0: &'s mut Any, a1: &algebra::Cancel) -> Result<Option<algebra::f4::Round>, algebra::Error> where Any: algebra::f4::Rounds { <Any as algebra::f4::Rounds>::begin(a0, a1) }
fn f191<'s, Any>(a0: &'s mut Any, a1: &algebra::Cancel) -> Result<std::sync::Arc<dyn algebra::f4::Work>, algebra::Error> where Any: algebra::f4::Rounds { <Any as algebra::f4::Rounds>::prepare(a0, a1) }
fn f192<'s, Any>(a0: &'s mut Any) -> Option<u64> where Any: algebra::f4::Rounds { <Any as algebra::f4::Rounds>::next_item(a0) }
fn f193<'s, Any>(a0: &'s mut Any, a1: u64, a2: algebra::f4::Outcome, a3: &algebra::Cancel) -> Result<(), algebra::Error> where Any: algebra::f4::Rounds { <Any as algebra::f4::Rounds>::gather(a0, a1, a2, a3) }
fn f194<'s, Any>(a0: &'s Any) -> bool where Any: algebra::f4::Rounds { <Any as algebra::f4::Rounds>::is_gathered(a0) }
fn f195<'s, Any>(a0: &'s mut Any, a1: &algebra::Cancel) -> Result<algebra::f4::Update, algebra::Error> where Any: algebra::f4::Rounds { <Any as algebra::f4::Rounds>::close(a0, a1) }
fn f196<Any>(a0: &mut Any, a1: algebra::f4::Update) where Any: algebra::f4::Rounds { <Any as algebra::f4::Rounds>::apply(a0, a1) }
fn f197<'s, Any>(a0: &'s Any) -> Vec<&'s [u32]> where Any: algebra::f4::Rounds { <Any as algebra::f4::Rounds>::leading_monomials(a0) }
fn f198<Any>(a0: Box<Any>, a1: &algebra::Cancel) -> Result<algebra::f4::Basis, algebra::Error> where Any: algebra::f4::Rounds { <Any as algebra::f4::Rounds>::finish(a0, a1) }
fn f199<'s, Any>(a0: &'s mut Any, a1: &dyn algebra::f4::Work, a2: &algebra::Cancel) -> Result<(), algebra::Error> where Any: algebra::f4::Rounds { <Any as algebra::f4::Rounds>::gather_alone(a0, a1, a2) }
fn f200() { struct Own<Any>(Any); impl<Any: algebra::f4::Rounds> algebra::f4::Rounds for Own<Any> where Self: Send { fn begin(self: &mut Self, _: &algebra::Cancel) -> Result<Option<algebra::f4::Round>, algebra::Error> { loop {} } fn prepare(self: &mut Self, _: &algebra::Cancel) -> Result<std::sync::Arc<dyn algebra::f4::Work>, algebra::Error> { loop {} } fn next_item(self: &mut Self) -> Option<u64> { loop {} } fn gather(self: &mut Self, _: u64, _: algebra::f4::Outcome, _: &algebra::Cancel) -> Result<(), algebra::Error> { loop {} } fn is_gathered(self: &Self) -> bool { loop {} } fn close(self: &mut Self, _: &algebra::Cancel) -> Result<algebra::f4::Update, algebra::Error> { loop {} } fn apply(self: &mut Self, _: algebra::f4::Update) { loop {} } fn leading_monomials(self: &Self) -> Vec<&[u32]> { loop {} } fn finish(self: Box<Self>, _: &algebra::Cancel) -> Result<algebra::f4::Basis, algebra::Error> { loop {} } } }
fn f201(a0: &dyn algebra::f4::Rounds) {  }
use algebra::f4::Update as _;
fn f203() where algebra::f4::Update: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Work as _;
fn f205<'s, Any>(a0: &'s Any) -> usize where Any: algebra::f4::Work { <Any as algebra::f4::Work>::size(a0) }
fn f206<'s, Any>(a0: &'s Any, a1: u64, a2: &algebra::Cancel) -> Result<algebra::f4::Outcome, algebra::Error> where Any: algebra::f4::Work { <Any as algebra::f4::Work>::work(a0, a1, a2) }
fn f207() { struct Own<Any>(Any); impl<Any: algebra::f4::Work> algebra::f4::Work for Own<Any> where Self: Send + Sync { fn size(self: &Self) -> usize { loop {} } fn work(self: &Self, _: u64, _: &algebra::Cancel) -> Result<algebra::f4::Outcome, algebra::Error> { loop {} } } }
fn f208(a0: &dyn algebra::f4::Work) {  }
use algebra::f4::Driver as _;
fn f210<'s, Any>(a0: &'s Any) -> algebra::Cancel where Any: algebra::f4::Driver { <Any as algebra::f4::Driver>::cancel(a0) }
fn f211<'s, Any>(a0: &'s mut Any, a1: &algebra::f4::Completion) -> Result<algebra::f4::Basis, <Any as algebra::f4::Driver>::Error> where Any: algebra::f4::Driver { <Any as algebra::f4::Driver>::complete(a0, a1) }
fn f212<'s, Any>(a0: &'s mut Any, a1: &algebra::f4::Images) -> Result<algebra::f4::Basis, <Any as algebra::f4::Driver>::Error> where Any: algebra::f4::Driver { <Any as algebra::f4::Driver>::lift(a0, a1) }
fn f213<'s, Any>(a0: &'s mut Any, a1: &algebra::f4::Claim) -> Result<bool, <Any as algebra::f4::Driver>::Error> where Any: algebra::f4::Driver { <Any as algebra::f4::Driver>::check(a0, a1) }
fn f214() { struct Own<Any>(Any); impl<Any: algebra::f4::Driver> algebra::f4::Driver for Own<Any> { type Error = <Any as algebra::f4::Driver>::Error; fn cancel(self: &Self) -> algebra::Cancel { loop {} } fn complete(self: &mut Self, _: &algebra::f4::Completion) -> Result<algebra::f4::Basis, <Self as algebra::f4::Driver>::Error> { loop {} } fn lift(self: &mut Self, _: &algebra::f4::Images) -> Result<algebra::f4::Basis, <Self as algebra::f4::Driver>::Error> { loop {} } fn check(self: &mut Self, _: &algebra::f4::Claim) -> Result<bool, <Self as algebra::f4::Driver>::Error> { loop {} } } }
use algebra::f4::Method as _;
fn f216(a0: &mut algebra::f4::Method, a1: algebra::f4::Strategy) { a0.strategy = a1 }
fn f217(a0: &mut algebra::f4::Method, a1: u64) { a0.seed = a1 }
fn f218(a0: &mut algebra::f4::Method, a1: bool) { a0.certify = a1 }
fn f219() where algebra::f4::Method: Clone + Copy + Default + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::OneThread as _;
fn f221<'a>(a0: &mut algebra::f4::OneThread<'a>, a1: &'a algebra::Cancel) { a0.0 = a1 }
fn f222<'a>(a0: &'a algebra::Cancel) -> algebra::f4::OneThread<'a> { algebra::f4::OneThread(a0) }
fn f223<'a>() { fn holds<'a>() where algebra::f4::OneThread<'a>: Send {} holds::<'a>() }
fn f224<'a>() { fn holds<'a>() where algebra::f4::OneThread<'a>: Sync {} holds::<'a>() }
fn f225<'a>() { fn holds<'a>() where algebra::f4::OneThread<'a>: Unpin {} holds::<'a>() }
fn f226<'a>() { fn holds<'a>() where algebra::f4::OneThread<'a>: std::panic::UnwindSafe {} holds::<'a>() }
fn f227<'a>() { fn holds<'a>() where algebra::f4::OneThread<'a>: std::panic::RefUnwindSafe {} holds::<'a>() }
fn f228() where algebra::f4::OneThread<'static>: algebra::f4::Driver {  }
use algebra::f4::Strategy as _;
fn f230() -> algebra::f4::Strategy { algebra::f4::Strategy::F4 }
fn f231() -> algebra::f4::Strategy { algebra::f4::Strategy::Sugar }
fn f232() -> algebra::f4::Strategy { algebra::f4::Strategy::Greedy }
fn f233(a0: algebra::f4::Strategy) { match a0 { algebra::f4::Strategy::F4 { .. } | algebra::f4::Strategy::Sugar { .. } | algebra::f4::Strategy::Greedy { .. } | _ => {} } }
fn f234() where algebra::f4::Strategy: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::System as _;
fn f236(a0: &mut algebra::f4::System, a1: algebra::Int) { a0.characteristic = a1 }
fn f237(a0: &mut algebra::f4::System, a1: usize) { a0.variables = a1 }
fn f238(a0: &mut algebra::f4::System, a1: algebra::polynomial::Order) { a0.order = a1 }
fn f239(a0: &mut algebra::f4::System, a1: Vec<algebra::polynomial::Polynomial<algebra::Rational>>) { a0.generators = a1 }
fn f240(a0: &mut algebra::f4::System, a1: algebra::f4::Algebra) { a0.algebra = a1 }
fn f241(a0: algebra::Int, a1: usize, a2: algebra::polynomial::Order, a3: Vec<algebra::polynomial::Polynomial<algebra::Rational>>, a4: algebra::f4::Algebra) -> algebra::f4::System { algebra::f4::System { characteristic: a0, variables: a1, order: a2, generators: a3, algebra: a4 } }
fn f242<'s>(a0: &'s algebra::f4::System, a1: &algebra::polynomial::Polynomial<algebra::Rational>, a2: &algebra::polynomial::Polynomial<algebra::Rational>, a3: &mut usize, a4: &algebra::Cancel) -> Result<algebra::polynomial::Polynomial<algebra::Rational>, algebra::Error> { <algebra::f4::System>::multiply(a0, a1, a2, a3, a4) }
fn f243<'s>(a0: &'s algebra::f4::System, a1: usize, a2: &algebra::Cancel) -> Result<Option<algebra::f4::Defect>, algebra::Error> { <algebra::f4::System>::defect(a0, a1, a2) }
fn f244<'s>(a0: &'s algebra::f4::System, a1: &algebra::Cancel) -> Result<algebra::f4::Basis, algebra::Error> { <algebra::f4::System>::basis(a0, a1) }
fn f245<'s>(a0: &'s algebra::f4::System, a1: impl FnMut(&[&[u32]]) -> bool, a2: &algebra::Cancel) -> Result<Option<algebra::f4::Basis>, algebra::Error> { <algebra::f4::System>::basis_unless(a0, a1, a2) }
fn f246<'s>(a0: &'s algebra::f4::System, a1: usize, a2: &algebra::Cancel) -> Result<algebra::f4::System, algebra::Error> { <algebra::f4::System>::eliminate(a0, a1, a2) }
fn f247<'s>(a0: &'s algebra::f4::System, a1: &algebra::polynomial::Polynomial<algebra::Rational>, a2: &algebra::Cancel) -> Result<algebra::f4::System, algebra::Error> { <algebra::f4::System>::saturate(a0, a1, a2) }
fn f248<'s>(a0: &'s algebra::f4::System, a1: &algebra::polynomial::Polynomial<algebra::Rational>, a2: &algebra::Cancel) -> Result<bool, algebra::Error> { <algebra::f4::System>::radical_contains(a0, a1, a2) }
fn f249<'s, D>(a0: &'s algebra::f4::System, a1: &algebra::f4::Basis, a2: u64, a3: &mut D) -> Result<Result<(), algebra::f4::Fault>, <D as algebra::f4::Driver>::Error> where D: algebra::f4::Driver { <algebra::f4::System>::verify::<D>(a0, a1, a2, a3) }
fn f250<'s>(a0: &'s algebra::f4::System) -> Vec<algebra::f4::Entrant> { <algebra::f4::System>::entrants(a0) }
fn f251<'s, D>(a0: &'s algebra::f4::System, a1: algebra::f4::Basis, a2: &algebra::f4::Method, a3: &mut D) -> Result<algebra::f4::Basis, <D as algebra::f4::Driver>::Error> where D: algebra::f4::Driver { <algebra::f4::System>::convert::<D>(a0, a1, a2, a3) }
fn f252(a0: algebra::Int, a1: usize, a2: algebra::polynomial::Order, a3: Vec<algebra::polynomial::Polynomial<algebra::Rational>>) -> algebra::f4::System { <algebra::f4::System>::new(a0, a1, a2, a3) }
fn f253<'s, D>(a0: &'s algebra::f4::System, a1: &algebra::f4::Method, a2: &mut D) -> Result<algebra::f4::Basis, <D as algebra::f4::Driver>::Error> where D: algebra::f4::Driver { <algebra::f4::System>::compute::<D>(a0, a1, a2) }
fn f254<'s>(a0: &'s algebra::f4::System) -> Result<algebra::f4::Basis, algebra::Error> { <algebra::f4::System>::as_basis(a0) }
fn f255() where algebra::f4::System: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Checker as _;
fn f257<'s>(a0: &'s algebra::f4::Checker, a1: usize, a2: &algebra::Cancel) -> Result<bool, algebra::Error> { <algebra::f4::Checker>::holds(a0, a1, a2) }
fn f258() where algebra::f4::Checker: Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Claim as _;
fn f260<'s>(a0: &'s algebra::f4::Claim) -> usize { <algebra::f4::Claim>::parts(a0) }
fn f261<'s>(a0: &'s algebra::f4::Claim, a1: &algebra::Cancel) -> Result<algebra::f4::Checker, algebra::Error> { <algebra::f4::Claim>::checker(a0, a1) }
fn f262() where algebra::f4::Claim: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Parallelism as _;
fn f264(a0: &mut algebra::f4::Parallelism, a1: u64) { a0.length = a1 }
fn f265(a0: &mut algebra::f4::Parallelism, a1: u64) { a0.depth = a1 }
fn f266(a0: &mut algebra::f4::Parallelism, a1: u64) { a0.width = a1 }
fn f267<'s>(a0: &'s algebra::f4::Parallelism) -> f64 { <algebra::f4::Parallelism>::speed_up(a0) }
fn f268() where algebra::f4::Parallelism: Clone + Copy + Default + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::f4::Coefficients as _;
fn f270(a0: Vec<u32>) -> algebra::f4::Coefficients { algebra::f4::Coefficients::Small(a0) }
fn f271(a0: Vec<algebra::Int>) -> algebra::f4::Coefficients { algebra::f4::Coefficients::Large(a0) }
fn f272(a0: Vec<algebra::Rational>) -> algebra::f4::Coefficients { algebra::f4::Coefficients::Rational(a0) }
fn f273(a0: algebra::f4::Coefficients) { match a0 { algebra::f4::Coefficients::Small { .. } | algebra::f4::Coefficients::Large { .. } | algebra::f4::Coefficients::Rational { .. } | _ => {} } }
fn f274<'s>(a0: &'s algebra::f4::Coefficients, a1: usize) -> algebra::Rational { <algebra::f4::Coefficients>::get(a0, a1) }
fn f275() where algebra::f4::Coefficients: Clone + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::fan::examples as _;
use algebra::fan::Complex as _;
fn f278(a0: &mut algebra::fan::Complex, a1: Vec<algebra::linear::Vector>) { a0.rays = a1 }
fn f279(a0: &mut algebra::fan::Complex, a1: Vec<algebra::group::Permutation>) { a0.action = a1 }
fn f280(a0: &mut algebra::fan::Complex, a1: Vec<Vec<u32>>) { a0.cones = a1 }
fn f281<'a>(a0: &dyn algebra::fan::Fan, a1: &[algebra::linear::Vector], a2: impl Iterator<Item = (&'a [u8], &'a [u8])>, a3: &algebra::Cancel) -> Result<Option<algebra::fan::Complex>, algebra::Error> { <algebra::fan::Complex>::new(a0, a1, a2, a3) }
fn f282<'s>(a0: &'s algebra::fan::Complex, a1: &[u32]) -> Vec<Vec<u32>> { <algebra::fan::Complex>::orbit(a0, a1) }
fn f283() where algebra::fan::Complex: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::fan::Panel as _;
fn f285(a0: Box<algebra::fan::Panel>) -> Box<Vec<(Vec<u8>, Vec<[f64; 2]>)>> { a0 }
use algebra::fan::Section as _;
fn f287(a0: algebra::fan::Panel) -> algebra::fan::Section { algebra::fan::Section::Plane(a0) }
fn f288(a0: algebra::fan::Panel) -> algebra::fan::Section { algebra::fan::Section::Base(a0) }
fn f289(a0: Vec<algebra::fan::Panel>) -> algebra::fan::Section { algebra::fan::Section::Cube(a0) }
fn f290(a0: algebra::fan::Panel) -> algebra::fan::Section { algebra::fan::Section::Slice(a0) }
fn f291(a0: algebra::fan::Section) { match a0 { algebra::fan::Section::Plane { .. } | algebra::fan::Section::Base { .. } | algebra::fan::Section::Cube { .. } | algebra::fan::Section::Slice { .. } => {} } }
fn f292(a0: &dyn algebra::fan::Fan, a1: &[algebra::linear::Vector], a2: &[algebra::linear::Vector], a3: &algebra::Cancel) -> Result<Option<algebra::fan::Section>, algebra::Error> { <algebra::fan::Section>::whole(a0, a1, a2, a3) }
fn f293(a0: &dyn algebra::fan::Fan, a1: &[algebra::linear::Vector], a2: &algebra::Cancel) -> Result<Option<algebra::fan::Section>, algebra::Error> { <algebra::fan::Section>::slice(a0, a1, a2) }
fn f294() where algebra::fan::Section: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::fan::MAX_COLUMNS as _;
const _: usize = algebra::fan::MAX_COLUMNS;
use algebra::fan::MAX_VARIABLES as _;
const _: usize = algebra::fan::MAX_VARIABLES;
use algebra::fan::Problem as _;
fn f300(a0: algebra::f4::System) -> algebra::fan::Problem { algebra::fan::Problem::Groebner(a0) }
fn f301(a0: algebra::f4::System, a1: bool) -> algebra::fan::Problem { algebra::fan::Problem::Tropical { system: a0, min: a1 } }
fn f302(a0: Vec<algebra::linear::Vector>) -> algebra::fan::Problem { algebra::fan::Problem::Secondary(a0) }
fn f303(a0: algebra::fan::Problem) { match a0 { algebra::fan::Problem::Groebner { .. } | algebra::fan::Problem::Tropical { .. } | algebra::fan::Problem::Secondary { .. } => {} } }
fn f304<'s>(a0: &'s algebra::fan::Problem) -> usize { <algebra::fan::Problem>::ambient(a0) }
fn f305<'s>(a0: &'s algebra::fan::Problem, a1: &[algebra::group::Permutation], a2: &algebra::Cancel) -> Result<algebra::fan::Setting, algebra::Error> { <algebra::fan::Problem>::prepare(a0, a1, a2) }
fn f306() where algebra::fan::Problem: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::fan::Setting as _;
fn f308<'s>(a0: &'s algebra::fan::Setting) -> std::sync::Arc<dyn algebra::fan::Fan> { <algebra::fan::Setting>::fan(a0) }
fn f309<'s>(a0: &'s algebra::fan::Setting) -> Option<(&'s [u8], &'s [u8])> { <algebra::fan::Setting>::start(a0) }
fn f310<'s>(a0: &'s algebra::fan::Setting) -> usize { <algebra::fan::Setting>::ambient(a0) }
fn f311<'s>(a0: &'s algebra::fan::Setting) -> Option<usize> { <algebra::fan::Setting>::dimension(a0) }
fn f312<'s>(a0: &'s algebra::fan::Setting) -> &'s [algebra::linear::Vector] { <algebra::fan::Setting>::lineality(a0) }
fn f313<'s>(a0: &'s algebra::fan::Setting) -> &'s [algebra::group::Permutation] { <algebra::fan::Setting>::symmetry(a0) }
fn f314<'s>(a0: &'s algebra::fan::Setting) -> bool { <algebra::fan::Setting>::is_known_connected(a0) }
fn f315<'s>(a0: &'s algebra::fan::Setting) -> impl Fn(&[algebra::Int]) -> (algebra::linear::Vector, algebra::Int) + Send + Sync { <algebra::fan::Setting>::ray_orbits(a0) }
fn f316() where algebra::fan::Setting: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::fan::Fan as _;
fn f318<'s, Any>(a0: &'s Any, a1: &[u8], a2: &[u8], a3: &mut algebra::fan::Report<'_>, a4: &algebra::Cancel) -> Result<algebra::fan::Orbit, algebra::Error> where Any: algebra::fan::Fan { <Any as algebra::fan::Fan>::visit(a0, a1, a2, a3, a4) }
fn f319<'s, Any>(a0: &'s Any, a1: &[u8], a2: &[u8], a3: algebra::fan::Details, a4: &algebra::Cancel) -> Result<algebra::fan::Shape, algebra::Error> where Any: algebra::fan::Fan { <Any as algebra::fan::Fan>::shape(a0, a1, a2, a3, a4) }
fn f320<'s, Any>(a0: &'s Any, a1: &[u8], a2: &[u8], a3: &algebra::Cancel) -> Result<Vec<algebra::linear::Vector>, algebra::Error> where Any: algebra::fan::Fan { <Any as algebra::fan::Fan>::rays(a0, a1, a2, a3) }
fn f321<'s, Any>(a0: &'s Any, a1: &[algebra::Int]) -> Option<Vec<algebra::linear::Vector>> where Any: algebra::fan::Fan { <Any as algebra::fan::Fan>::images(a0, a1) }
fn f322<'s, Any>(a0: &'s Any, a1: &[algebra::Int], a2: algebra::fan::Details, a3: &algebra::Cancel) -> Result<Option<algebra::fan::Audit>, algebra::Error> where Any: algebra::fan::Fan { <Any as algebra::fan::Fan>::audit(a0, a1, a2, a3) }
fn f323<'s, Any>(a0: &'s Any, a1: &[algebra::Int], a2: &algebra::Cancel) -> Result<Option<algebra::fan::Location>, algebra::Error> where Any: algebra::fan::Fan { <Any as algebra::fan::Fan>::locate(a0, a1, a2) }
fn f324<'s, Any>(a0: &'s Any, a1: &algebra::Cancel) -> Result<Vec<Vec<u8>>, algebra::Error> where Any: algebra::fan::Fan { <Any as algebra::fan::Fan>::anchors(a0, a1) }
fn f325() { struct Own<Any>(Any); impl<Any: algebra::fan::Fan> algebra::fan::Fan for Own<Any> where Self: Send + Sync { fn visit(self: &Self, _: &[u8], _: &[u8], _: &mut algebra::fan::Report<'_>, _: &algebra::Cancel) -> Result<algebra::fan::Orbit, algebra::Error> { loop {} } fn shape(self: &Self, _: &[u8], _: &[u8], _: algebra::fan::Details, _: &algebra::Cancel) -> Result<algebra::fan::Shape, algebra::Error> { loop {} } fn rays(self: &Self, _: &[u8], _: &[u8], _: &algebra::Cancel) -> Result<Vec<algebra::linear::Vector>, algebra::Error> { loop {} } fn images(self: &Self, _: &[algebra::Int]) -> Option<Vec<algebra::linear::Vector>> { loop {} } fn audit(self: &Self, _: &[algebra::Int], _: algebra::fan::Details, _: &algebra::Cancel) -> Result<Option<algebra::fan::Audit>, algebra::Error> { loop {} } } }
fn f326(a0: &dyn algebra::fan::Fan) {  }
use algebra::fan::Location as _;
fn f328(a0: Box<algebra::fan::Location>) -> Box<(Vec<u8>, Vec<algebra::linear::Vector>)> { a0 }
use algebra::fan::Report as _;
fn f330<'a>(a0: Box<algebra::fan::Report<'a>>) -> Box<dyn FnMut(&[u8], &[u8]) + 'a> { a0 }
use algebra::fan::Orbit as _;
fn f332(a0: &mut algebra::fan::Orbit, a1: algebra::Int) { a0.size = a1 }
fn f333(a0: &mut algebra::fan::Orbit, a1: Vec<u8>) { a0.data = a1 }
fn f334() where algebra::fan::Orbit: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::fan::Details as _;
fn f336(a0: &mut algebra::fan::Details, a1: bool) { a0.facets = a1 }
fn f337(a0: &mut algebra::fan::Details, a1: bool) { a0.rays = a1 }
fn f338() where algebra::fan::Details: Clone + Copy + Default + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::fan::Shape as _;
fn f340(a0: &mut algebra::fan::Shape, a1: algebra::linear::Vector) { a0.point = a1 }
fn f341(a0: &mut algebra::fan::Shape, a1: Vec<algebra::linear::Vector>) { a0.facets = a1 }
fn f342(a0: &mut algebra::fan::Shape, a1: Vec<algebra::linear::Vector>) { a0.equations = a1 }
fn f343(a0: &mut algebra::fan::Shape, a1: Vec<algebra::linear::Vector>) { a0.rays = a1 }
fn f344(a0: &mut algebra::fan::Shape, a1: algebra::fan::Content) { a0.content = a1 }
fn f345() where algebra::fan::Shape: Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::fan::Content as _;
fn f347() -> algebra::fan::Content { algebra::fan::Content::None }
fn f348(a0: Vec<algebra::polynomial::Polynomial<algebra::Rational>>) -> algebra::fan::Content { algebra::fan::Content::Basis(a0) }
fn f349(a0: Vec<algebra::polynomial::Polynomial<algebra::Rational>>) -> algebra::fan::Content { algebra::fan::Content::InitialIdeal(a0) }
fn f350(a0: Vec<Vec<usize>>) -> algebra::fan::Content { algebra::fan::Content::Triangulation(a0) }
fn f351(a0: algebra::fan::Content) { match a0 { algebra::fan::Content::None { .. } | algebra::fan::Content::Basis { .. } | algebra::fan::Content::InitialIdeal { .. } | algebra::fan::Content::Triangulation { .. } => {} } }
fn f352() where algebra::fan::Content: Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::fan::Audit as _;
fn f354(a0: &mut algebra::fan::Audit, a1: algebra::fan::Shape) { a0.shape = a1 }
fn f355(a0: &mut algebra::fan::Audit, a1: algebra::Int) { a0.orbit_size = a1 }
fn f356(a0: &mut algebra::fan::Audit, a1: Vec<u8>) { a0.name = a1 }
fn f357(a0: &mut algebra::fan::Audit, a1: Vec<Vec<u8>>) { a0.offers = a1 }
fn f358(a0: &mut algebra::fan::Audit, a1: Vec<Vec<u8>>) { a0.needs = a1 }
fn f359() where algebra::fan::Audit: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::field::Field as _;
fn f361<'s, Any>(a0: &'s Any) -> algebra::Int where Any: algebra::field::Field { <Any as algebra::field::Field>::characteristic(a0) }
fn f362<'s, Any>(a0: &'s Any, a1: &algebra::Int) -> <Any as algebra::field::Field>::Element where Any: algebra::field::Field { <Any as algebra::field::Field>::integer(a0, a1) }
fn f363<'s, Any>(a0: &'s Any, a1: &<Any as algebra::field::Field>::Element) -> algebra::Rational where Any: algebra::field::Field { <Any as algebra::field::Field>::lift(a0, a1) }
fn f364<'s, Any>(a0: &'s Any, a1: &<Any as algebra::field::Field>::Element) -> bool where Any: algebra::field::Field { <Any as algebra::field::Field>::is_zero(a0, a1) }
fn f365<'s, Any>(a0: &'s Any, a1: &<Any as algebra::field::Field>::Element, a2: &<Any as algebra::field::Field>::Element) -> <Any as algebra::field::Field>::Element where Any: algebra::field::Field { <Any as algebra::field::Field>::add(a0, a1, a2) }
fn f366<'s, Any>(a0: &'s Any, a1: &<Any as algebra::field::Field>::Element, a2: &<Any as algebra::field::Field>::Element) -> <Any as algebra::field::Field>::Element where Any: algebra::field::Field { <Any as algebra::field::Field>::mul(a0, a1, a2) }
fn f367<'s, Any>(a0: &'s Any, a1: &<Any as algebra::field::Field>::Element) -> <Any as algebra::field::Field>::Element where Any: algebra::field::Field { <Any as algebra::field::Field>::neg(a0, a1) }
fn f368<'s, Any>(a0: &'s Any, a1: &<Any as algebra::field::Field>::Element) -> Option<<Any as algebra::field::Field>::Element> where Any: algebra::field::Field { <Any as algebra::field::Field>::inverse(a0, a1) }
fn f369<'s, Any>(a0: &'s Any) -> <Any as algebra::field::Field>::Element where Any: algebra::field::Field { <Any as algebra::field::Field>::one(a0) }
fn f370<'s, Any>(a0: &'s Any, a1: &algebra::Rational) -> Option<<Any as algebra::field::Field>::Element> where Any: algebra::field::Field { <Any as algebra::field::Field>::rational(a0, a1) }
fn f371<'s, Any>(a0: &'s Any, a1: &<Any as algebra::field::Field>::Element, a2: u64) -> <Any as algebra::field::Field>::Element where Any: algebra::field::Field { <Any as algebra::field::Field>::power(a0, a1, a2) }
fn f372() { struct Own<Any>(Any); impl<Any: algebra::field::Field> algebra::field::Field for Own<Any> where Self: Clone + std::fmt::Debug + Send + Sync { type Element = <Any as algebra::field::Field>::Element; fn characteristic(self: &Self) -> algebra::Int { loop {} } fn integer(self: &Self, _: &algebra::Int) -> <Self as algebra::field::Field>::Element { loop {} } fn lift(self: &Self, _: &<Self as algebra::field::Field>::Element) -> algebra::Rational { loop {} } fn is_zero(self: &Self, _: &<Self as algebra::field::Field>::Element) -> bool { loop {} } fn add(self: &Self, _: &<Self as algebra::field::Field>::Element, _: &<Self as algebra::field::Field>::Element) -> <Self as algebra::field::Field>::Element { loop {} } fn mul(self: &Self, _: &<Self as algebra::field::Field>::Element, _: &<Self as algebra::field::Field>::Element) -> <Self as algebra::field::Field>::Element { loop {} } fn neg(self: &Self, _: &<Self as algebra::field::Field>::Element) -> <Self as algebra::field::Field>::Element { loop {} } fn inverse(self: &Self, _: &<Self as algebra::field::Field>::Element) -> Option<<Self as algebra::field::Field>::Element> { loop {} } } }
use algebra::field::Rationals as _;
fn f374() -> algebra::field::Rationals { algebra::field::Rationals }
fn f375() where algebra::field::Rationals: Clone + Copy + Send + Sync + Unpin + algebra::field::Field + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::field::PrimeField as _;
fn f377(a0: u64) -> Option<algebra::field::PrimeField> { <algebra::field::PrimeField>::new(a0) }
fn f378() where algebra::field::PrimeField: Clone + Copy + Send + Sync + Unpin + algebra::field::Field + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::examples as _;
use algebra::git::Arrangement as _;
fn f381(a0: &algebra::git::Problem, a1: algebra::git::Region, a2: algebra::git::Numbering, a3: &[Vec<u32>]) -> Result<algebra::git::Arrangement, algebra::Error> { <algebra::git::Arrangement>::new(a0, a1, a2, a3) }
fn f382(a0: algebra::git::Region, a1: &[algebra::cone::Cone], a2: &[algebra::group::Permutation]) -> Result<algebra::git::Arrangement, algebra::Error> { <algebra::git::Arrangement>::stored(a0, a1, a2) }
fn f383<'s>(a0: &'s algebra::git::Arrangement) -> &'s algebra::git::Region { <algebra::git::Arrangement>::region(a0) }
fn f384<'s>(a0: &'s algebra::git::Arrangement) -> usize { <algebra::git::Arrangement>::cone_count(a0) }
fn f385<'s>(a0: &'s algebra::git::Arrangement, a1: usize) -> Vec<algebra::linear::Vector> { <algebra::git::Arrangement>::inequalities(a0, a1) }
fn f386<'s>(a0: &'s algebra::git::Arrangement) -> &'s [algebra::group::Permutation] { <algebra::git::Arrangement>::action(a0) }
fn f387<'s>(a0: &'s algebra::git::Arrangement) -> usize { <algebra::git::Arrangement>::lineality(a0) }
fn f388<'s>(a0: &'s algebra::git::Arrangement) -> Vec<algebra::linear::Vector> { <algebra::git::Arrangement>::lines(a0) }
fn f389() where algebra::git::Arrangement: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::Numbering as _;
fn f391(a0: &algebra::git::Problem, a1: &algebra::git::Region, a2: &[algebra::git::OrbitCone]) -> algebra::git::Numbering { <algebra::git::Numbering>::new(a0, a1, a2) }
fn f392<'s>(a0: &'s algebra::git::Numbering) -> &'s [Vec<u32>] { <algebra::git::Numbering>::sets(a0) }
fn f393<'s>(a0: &'s algebra::git::Numbering, a1: &algebra::git::Problem) -> Vec<algebra::group::Permutation> { <algebra::git::Numbering>::generators(a0, a1) }
fn f394() where algebra::git::Numbering: Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::Atlas as _;
fn f396(a0: algebra::git::Arrangement, a1: algebra::git::Grading) -> algebra::git::Atlas { <algebra::git::Atlas>::new(a0, a1) }
fn f397() where algebra::git::Atlas: Send + Sync + Unpin + algebra::fan::Fan + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::Chamber as _;
fn f399<'s>(a0: &'s algebra::git::Chamber<'_>, a1: impl FnMut(&algebra::BitSet), a2: &algebra::Cancel) -> Result<algebra::Int, algebra::Error> { <algebra::git::Chamber<'_>>::neighbours(a0, a1, a2) }
fn f400<'s>(a0: &'s algebra::git::Chamber<'_>, a1: &algebra::git::Grading, a2: algebra::fan::Details, a3: &algebra::Cancel) -> Result<algebra::fan::Shape, algebra::Error> { <algebra::git::Chamber<'_>>::shape(a0, a1, a2, a3) }
fn f401<'a>() { fn holds<'a>() where algebra::git::Chamber<'a>: Send {} holds::<'a>() }
fn f402<'a>() { fn holds<'a>() where algebra::git::Chamber<'a>: Sync {} holds::<'a>() }
fn f403<'a>() { fn holds<'a>() where algebra::git::Chamber<'a>: Unpin {} holds::<'a>() }
fn f404<'a>() { fn holds<'a>() where algebra::git::Chamber<'a>: std::panic::UnwindSafe {} holds::<'a>() }
fn f405<'a>() { fn holds<'a>() where algebra::git::Chamber<'a>: std::panic::RefUnwindSafe {} holds::<'a>() }
use algebra::git::Chambers as _;
fn f407(a0: algebra::git::Arrangement) -> algebra::git::Chambers { <algebra::git::Chambers>::new(a0) }
fn f408<'s>(a0: &'s algebra::git::Chambers) -> &'s algebra::git::Arrangement { <algebra::git::Chambers>::arrangement(a0) }
fn f409<'s>(a0: &'s algebra::git::Chambers) -> usize { <algebra::git::Chambers>::code_size(a0) }
fn f410<'s>(a0: &'s algebra::git::Chambers, a1: &algebra::Cancel) -> Result<Vec<algebra::BitSet>, algebra::Error> { <algebra::git::Chambers>::starts(a0, a1) }
fn f411<'s>(a0: &'s algebra::git::Chambers, a1: &algebra::BitSet) -> algebra::BitSet { <algebra::git::Chambers>::orbit_cones(a0, a1) }
fn f412<'s>(a0: &'s algebra::git::Chambers, a1: algebra::BitSet) -> algebra::git::Chamber<'s> { <algebra::git::Chambers>::chamber(a0, a1) }
fn f413() where algebra::git::Chambers: Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::Branches as _;
fn f415(a0: &mut algebra::git::Branches, a1: Vec<algebra::BitSet>) { a0.faces = a1 }
fn f416(a0: &mut algebra::git::Branches, a1: Vec<Vec<bool>>) { a0.prefixes = a1 }
fn f417() where algebra::git::Branches: Default + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::FaceSearch as _;
fn f419(a0: &algebra::git::Problem) -> algebra::git::FaceSearch { <algebra::git::FaceSearch>::new(a0) }
fn f420<'s>(a0: &'s algebra::git::FaceSearch, a1: &[bool], a2: &algebra::Cancel) -> Result<algebra::git::Branches, algebra::Error> { <algebra::git::FaceSearch>::explore(a0, a1, a2) }
fn f421() where algebra::git::FaceSearch: Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::Grading as _;
fn f423<'s>(a0: &'s algebra::git::Grading) -> usize { <algebra::git::Grading>::rank(a0) }
fn f424<'s>(a0: &'s algebra::git::Grading) -> usize { <algebra::git::Grading>::user_dimension(a0) }
fn f425<'s>(a0: &'s algebra::git::Grading, a1: &[algebra::Int]) -> algebra::linear::Vector { <algebra::git::Grading>::user_point(a0, a1) }
fn f426<'s>(a0: &'s algebra::git::Grading, a1: &[algebra::Int]) -> algebra::linear::Vector { <algebra::git::Grading>::user_form(a0, a1) }
fn f427<'s>(a0: &'s algebra::git::Grading, a1: &[algebra::linear::Vector]) -> Vec<algebra::linear::Vector> { <algebra::git::Grading>::user_equations(a0, a1) }
fn f428<'s>(a0: &'s algebra::git::Grading, a1: &[algebra::linear::Vector], a2: &[algebra::linear::Vector]) -> algebra::cone::Cone { <algebra::git::Grading>::working_cone(a0, a1, a2) }
fn f429() where algebra::git::Grading: Clone + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::Invalid as _;
fn f431(a0: usize, a1: usize) -> algebra::git::Invalid { algebra::git::Invalid::Width { columns: a0, variables: a1 } }
fn f432(a0: usize, a1: [(Vec<u32>, algebra::linear::Vector); 2]) -> algebra::git::Invalid { algebra::git::Invalid::Inhomogeneous { generator: a0, terms: a1 } }
fn f433(a0: usize) -> algebra::git::Invalid { algebra::git::Invalid::Degree { permutation: a0 } }
fn f434(a0: usize, a1: algebra::linear::Vector) -> algebra::git::Invalid { algebra::git::Invalid::NotLinear { permutation: a0, relation: a1 } }
fn f435(a0: algebra::git::Invalid) { match a0 { algebra::git::Invalid::Width { .. } | algebra::git::Invalid::Inhomogeneous { .. } | algebra::git::Invalid::Degree { .. } | algebra::git::Invalid::NotLinear { .. } | _ => {} } }
fn f436() where algebra::git::Invalid: Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::Problem as _;
fn f438(a0: algebra::polynomial::Ideal, a1: &[algebra::linear::Vector], a2: &[algebra::group::Permutation]) -> Result<algebra::git::Problem, algebra::git::Invalid> { <algebra::git::Problem>::new(a0, a1, a2) }
fn f439<'s>(a0: &'s algebra::git::Problem) -> &'s algebra::polynomial::Ideal { <algebra::git::Problem>::ideal(a0) }
fn f440<'s>(a0: &'s algebra::git::Problem) -> &'s algebra::git::Grading { <algebra::git::Problem>::grading(a0) }
fn f441<'s>(a0: &'s algebra::git::Problem) -> &'s [algebra::group::Permutation] { <algebra::git::Problem>::symmetry(a0) }
fn f442<'s>(a0: &'s algebra::git::Problem) -> algebra::git::Problem { <algebra::git::Problem>::without_symmetry(a0) }
fn f443<'s>(a0: &'s algebra::git::Problem, a1: &algebra::group::Permutation, a2: &algebra::Cancel) -> Result<bool, algebra::Error> { <algebra::git::Problem>::symmetry_fixes_ideal(a0, a1, a2) }
fn f444<'s>(a0: &'s algebra::git::Problem, a1: &algebra::BitSet, a2: &algebra::Cancel) -> Result<bool, algebra::Error> { <algebra::git::Problem>::is_a_face(a0, a1, a2) }
fn f445() where algebra::git::Problem: Clone + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::RayOrbits as _;
fn f447(a0: &algebra::git::Chambers) -> algebra::git::RayOrbits { <algebra::git::RayOrbits>::new(a0) }
fn f448<'s>(a0: &'s algebra::git::RayOrbits, a1: &algebra::git::Chamber<'_>, a2: &algebra::Cancel) -> Result<Vec<Vec<u8>>, algebra::Error> { <algebra::git::RayOrbits>::names(a0, a1, a2) }
fn f449<'s>(a0: &'s algebra::git::RayOrbits, a1: &algebra::git::Chamber<'_>) -> Vec<algebra::BitSet> { <algebra::git::RayOrbits>::translates(a0, a1) }
fn f450<'s>(a0: &'s algebra::git::RayOrbits, a1: &[u8]) -> algebra::Int { <algebra::git::RayOrbits>::weight(a0, a1) }
fn f451() where algebra::git::RayOrbits: Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::OrbitCone as _;
fn f453() where algebra::git::OrbitCone: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::Region as _;
fn f455(a0: &algebra::git::Problem, a1: &algebra::Cancel) -> Result<algebra::git::Region, algebra::Error> { <algebra::git::Region>::support(a0, a1) }
fn f456(a0: &algebra::git::Problem) -> Vec<usize> { <algebra::git::Region>::variable_orbits(a0) }
fn f457(a0: &algebra::git::Problem, a1: usize, a2: &algebra::Cancel) -> Result<algebra::cone::Cone, algebra::Error> { <algebra::git::Region>::omitting(a0, a1, a2) }
fn f458(a0: &algebra::git::Problem, a1: &[algebra::cone::Cone]) -> algebra::git::Region { <algebra::git::Region>::moving(a0, a1) }
fn f459(a0: &algebra::git::Problem, a1: algebra::cone::Cone) -> Result<algebra::git::Region, algebra::Error> { <algebra::git::Region>::given(a0, a1) }
fn f460<'s>(a0: &'s algebra::git::Region) -> &'s algebra::cone::Cone { <algebra::git::Region>::cone(a0) }
fn f461<'s>(a0: &'s algebra::git::Region, a1: &algebra::git::Problem, a2: &algebra::BitSet, a3: &algebra::Cancel) -> Result<Option<algebra::git::OrbitCone>, algebra::Error> { <algebra::git::Region>::orbit_cone(a0, a1, a2, a3) }
fn f462() where algebra::git::Region: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::groebner::minimal_generators as _;
fn f464<F>(a0: &algebra::polynomial::Ring<F>, a1: &[algebra::polynomial::Over<F>], a2: &algebra::Cancel) -> Result<Vec<algebra::polynomial::Over<F>>, algebra::Error> where F: algebra::field::Field { algebra::groebner::minimal_generators::<F>(a0, a1, a2) }
use algebra::groebner::normal_form as _;
fn f466<F>(a0: &algebra::polynomial::Ring<F>, a1: &algebra::polynomial::Over<F>, a2: &[algebra::polynomial::Over<F>], a3: &algebra::Cancel) -> Result<algebra::polynomial::Over<F>, algebra::Error> where F: algebra::field::Field { algebra::groebner::normal_form::<F>(a0, a1, a2, a3) }
use algebra::groebner::reduced_basis as _;
fn f468<F>(a0: &algebra::polynomial::Ring<F>, a1: &[algebra::polynomial::Over<F>], a2: &algebra::Cancel) -> Result<Vec<algebra::polynomial::Over<F>>, algebra::Error> where F: algebra::field::Field { algebra::groebner::reduced_basis::<F>(a0, a1, a2) }
use algebra::groebner::saturate as _;
fn f470<F>(a0: &algebra::polynomial::Ring<F>, a1: &[algebra::polynomial::Over<F>], a2: &algebra::polynomial::Over<F>, a3: &algebra::Cancel) -> Result<Vec<algebra::polynomial::Over<F>>, algebra::Error> where F: algebra::field::Field { algebra::groebner::saturate::<F>(a0, a1, a2, a3) }
use algebra::groebner::saturate_by_variables as _;
fn f472<F>(a0: &algebra::polynomial::Ring<F>, a1: &[algebra::polynomial::Over<F>], a2: &algebra::Cancel) -> Result<Vec<algebra::polynomial::Over<F>>, algebra::Error> where F: algebra::field::Field { algebra::groebner::saturate_by_variables::<F>(a0, a1, a2) }
use algebra::group::Group as _;
fn f474(a0: usize, a1: &[algebra::group::Permutation]) -> algebra::group::Group { <algebra::group::Group>::new(a0, a1) }
fn f475<'s>(a0: &'s algebra::group::Group) -> usize { <algebra::group::Group>::degree(a0) }
fn f476<'s>(a0: &'s algebra::group::Group) -> &'s [algebra::group::Permutation] { <algebra::group::Group>::generators(a0) }
fn f477<'s>(a0: &'s algebra::group::Group) -> algebra::Int { <algebra::group::Group>::order(a0) }
fn f478<'s>(a0: &'s algebra::group::Group, a1: &algebra::group::Permutation) -> bool { <algebra::group::Group>::contains(a0, a1) }
fn f479<'s>(a0: &'s algebra::group::Group, a1: &[u32]) -> (Vec<u32>, algebra::Int) { <algebra::group::Group>::least_image(a0, a1) }
fn f480() where algebra::group::Group: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::group::Permutation as _;
fn f482(a0: Vec<u32>) -> Option<algebra::group::Permutation> { <algebra::group::Permutation>::new(a0) }
fn f483(a0: usize) -> algebra::group::Permutation { <algebra::group::Permutation>::identity(a0) }
fn f484<'s>(a0: &'s algebra::group::Permutation) -> &'s [u32] { <algebra::group::Permutation>::images(a0) }
fn f485<'s>(a0: &'s algebra::group::Permutation, a1: usize) -> usize { <algebra::group::Permutation>::image(a0, a1) }
fn f486<'s>(a0: &'s algebra::group::Permutation, a1: &algebra::BitSet) -> algebra::BitSet { <algebra::group::Permutation>::image_of_set(a0, a1) }
fn f487<'s>(a0: &'s algebra::group::Permutation, a1: &algebra::group::Permutation) -> algebra::group::Permutation { <algebra::group::Permutation>::after(a0, a1) }
fn f488<'s>(a0: &'s algebra::group::Permutation) -> algebra::group::Permutation { <algebra::group::Permutation>::inverse(a0) }
fn f489<'s>(a0: &'s algebra::group::Permutation, a1: &algebra::group::Permutation) -> algebra::group::Permutation { <algebra::group::Permutation>::beside(a0, a1) }
fn f490() where algebra::group::Permutation: Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::linear::Vector as _;
fn f492(a0: Box<algebra::linear::Vector>) -> Box<Vec<algebra::Int>> { a0 }
use algebra::linear::dot as _;
fn f494(a0: &[algebra::Int], a1: &[algebra::Int]) -> algebra::Int { algebra::linear::dot(a0, a1) }
use algebra::linear::primitive as _;
fn f496(a0: algebra::linear::Vector) -> algebra::linear::Vector { algebra::linear::primitive(a0) }
use algebra::linear::negated as _;
fn f498(a0: &[algebra::Int]) -> algebra::linear::Vector { algebra::linear::negated(a0) }
use algebra::linear::is_zero as _;
fn f500(a0: &[algebra::Int]) -> bool { algebra::linear::is_zero(a0) }
use algebra::linear::transpose as _;
fn f502(a0: &[algebra::linear::Vector], a1: usize) -> Vec<algebra::linear::Vector> { algebra::linear::transpose(a0, a1) }
use algebra::linear::apply as _;
fn f504(a0: &[algebra::linear::Vector], a1: &[algebra::Int]) -> algebra::linear::Vector { algebra::linear::apply(a0, a1) }
use algebra::linear::Echelon as _;
fn f506(a0: impl IntoIterator<Item = algebra::linear::Vector>, a1: usize) -> algebra::linear::Echelon { <algebra::linear::Echelon>::new(a0, a1) }
fn f507<'s>(a0: &'s algebra::linear::Echelon) -> &'s [algebra::linear::Vector] { <algebra::linear::Echelon>::rows(a0) }
fn f508<'s>(a0: &'s algebra::linear::Echelon) -> &'s [usize] { <algebra::linear::Echelon>::pivots(a0) }
fn f509<'s>(a0: &'s algebra::linear::Echelon) -> usize { <algebra::linear::Echelon>::rank(a0) }
fn f510<'s>(a0: &'s algebra::linear::Echelon) -> Vec<algebra::linear::Vector> { <algebra::linear::Echelon>::kernel(a0) }
fn f511() where algebra::linear::Echelon: Clone + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::parametric::MAX_VARIABLES as _;
const _: usize = algebra::parametric::MAX_VARIABLES;
use algebra::parametric::Poly as _;
fn f515(a0: Box<algebra::parametric::Poly>) -> Box<algebra::polynomial::Polynomial<algebra::Rational>> { a0 }
use algebra::parametric::Family as _;
fn f517(a0: &algebra::f4::System, a1: usize, a2: algebra::f4::Method) -> Result<algebra::parametric::Family, algebra::Error> { <algebra::parametric::Family>::new(a0, a1, a2) }
fn f518<'s>(a0: &'s algebra::parametric::Family, a1: &algebra::parametric::Case, a2: &algebra::Cancel) -> Result<algebra::parametric::Split, algebra::Error> { <algebra::parametric::Family>::split(a0, a1, a2) }
fn f519<'s>(a0: &'s algebra::parametric::Family, a1: &algebra::Cancel) -> Result<algebra::parametric::Split, algebra::Error> { <algebra::parametric::Family>::generic(a0, a1) }
fn f520<'s>(a0: &'s algebra::parametric::Family, a1: &algebra::parametric::Branch, a2: &algebra::Cancel) -> Result<Option<(usize, algebra::Int)>, algebra::Error> { <algebra::parametric::Family>::dimension_and_degree(a0, a1, a2) }
fn f521<'s>(a0: &'s algebra::parametric::Family, a1: &[algebra::parametric::Poly], a2: &[algebra::Rational]) -> Result<algebra::f4::System, algebra::Error> { <algebra::parametric::Family>::specialise(a0, a1, a2) }
fn f522<'s>(a0: &'s algebra::parametric::Family, a1: &algebra::parametric::Case, a2: &[algebra::Rational]) -> Result<bool, algebra::Error> { <algebra::parametric::Family>::contains(a0, a1, a2) }
fn f523<'s>(a0: &'s algebra::parametric::Family, a1: &algebra::parametric::Branch, a2: &[algebra::Rational], a3: &algebra::Cancel) -> Result<algebra::f4::Basis, algebra::Error> { <algebra::parametric::Family>::basis_at(a0, a1, a2, a3) }
fn f524() where algebra::parametric::Family: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::parametric::Case as _;
fn f526(a0: &mut algebra::parametric::Case, a1: Vec<algebra::parametric::Poly>) { a0.zero = a1 }
fn f527(a0: &mut algebra::parametric::Case, a1: Vec<algebra::parametric::Poly>) { a0.nonzero = a1 }
fn f528(a0: &mut algebra::parametric::Case, a1: Vec<algebra::parametric::Poly>) { a0.not_all_zero = a1 }
fn f529() where algebra::parametric::Case: Clone + Default + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::parametric::Branch as _;
fn f531(a0: &mut algebra::parametric::Branch, a1: algebra::parametric::Case) { a0.case = a1 }
fn f532(a0: &mut algebra::parametric::Branch, a1: Vec<algebra::parametric::Poly>) { a0.basis = a1 }
fn f533() where algebra::parametric::Branch: Clone + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::parametric::Split as _;
fn f535(a0: &mut algebra::parametric::Split, a1: Vec<algebra::parametric::Branch>) { a0.branches = a1 }
fn f536(a0: &mut algebra::parametric::Split, a1: Vec<algebra::parametric::Case>) { a0.cases = a1 }
fn f537(a0: &mut algebra::parametric::Split, a1: bool) { a0.by_chance = a1 }
fn f538() where algebra::parametric::Split: Clone + Default + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::polynomial::write_monomial as _;
fn f540(a0: &[String], a1: &[u32]) -> String { algebra::polynomial::write_monomial(a0, a1) }
use algebra::polynomial::write_polynomial as _;
fn f542(a0: &[String], a1: &algebra::polynomial::Polynomial<algebra::Rational>) -> String { algebra::polynomial::write_polynomial(a0, a1) }
use algebra::polynomial::Block as _;
fn f544(a0: &mut algebra::polynomial::Block, a1: usize) { a0.size = a1 }
fn f545(a0: &mut algebra::polynomial::Block, a1: Vec<Vec<i32>>) { a0.weights = a1 }
fn f546(a0: &mut algebra::polynomial::Block, a1: bool) { a0.reverse = a1 }
fn f547(a0: usize, a1: Vec<Vec<i32>>, a2: bool) -> algebra::polynomial::Block { algebra::polynomial::Block { size: a0, weights: a1, reverse: a2 } }
fn f548() where algebra::polynomial::Block: Clone + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::polynomial::Order as _;
fn f550() -> algebra::polynomial::Order { algebra::polynomial::Order::Lex }
fn f551() -> algebra::polynomial::Order { algebra::polynomial::Order::Grevlex }
fn f552(a0: usize) -> algebra::polynomial::Order { algebra::polynomial::Order::Eliminate(a0) }
fn f553(a0: std::sync::Arc<[algebra::polynomial::Block]>) -> algebra::polynomial::Order { algebra::polynomial::Order::Blocks(a0) }
fn f554(a0: algebra::polynomial::Order) { match a0 { algebra::polynomial::Order::Lex { .. } | algebra::polynomial::Order::Grevlex { .. } | algebra::polynomial::Order::Eliminate { .. } | algebra::polynomial::Order::Blocks { .. } | _ => {} } }
fn f555(a0: Vec<algebra::polynomial::Block>) -> algebra::polynomial::Order { <algebra::polynomial::Order>::of_blocks(a0) }
fn f556(a0: usize) -> algebra::polynomial::Order { <algebra::polynomial::Order>::deglex(a0) }
fn f557<'s>(a0: &'s algebra::polynomial::Order, a1: usize) -> bool { <algebra::polynomial::Order>::is_global(a0, a1) }
fn f558() where algebra::polynomial::Order: Clone + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::polynomial::MAX_DEGREE as _;
const _: u32 = algebra::polynomial::MAX_DEGREE;
use algebra::polynomial::Polynomial as _;
const fn f562<E>() -> algebra::polynomial::Polynomial<E> { <algebra::polynomial::Polynomial<E>>::zero() }
fn f563<'s, E>(a0: &'s algebra::polynomial::Polynomial<E>) -> usize { <algebra::polynomial::Polynomial<E>>::len(a0) }
fn f564<'s, E>(a0: &'s algebra::polynomial::Polynomial<E>) -> bool { <algebra::polynomial::Polynomial<E>>::is_empty(a0) }
fn f565<'s, E>(a0: &'s algebra::polynomial::Polynomial<E>) -> u32 { <algebra::polynomial::Polynomial<E>>::degree(a0) }
fn f566<'s, E>(a0: &'s algebra::polynomial::Polynomial<E>) -> impl Iterator<Item = (&'s E, &'s [u32])> + Clone { <algebra::polynomial::Polynomial<E>>::terms(a0) }
fn f567<'s, E, T>(a0: &'s algebra::polynomial::Polynomial<E>, a1: impl FnMut(&E) -> T) -> algebra::polynomial::Polynomial<T> { <algebra::polynomial::Polynomial<E>>::map::<T>(a0, a1) }
fn f568<E>() where E: Send { fn holds<E>() where E: Send, algebra::polynomial::Polynomial<E>: Send {} holds::<E>() }
fn f569<E>() where E: Sync { fn holds<E>() where E: Sync, algebra::polynomial::Polynomial<E>: Sync {} holds::<E>() }
fn f570<E>() where E: Unpin { fn holds<E>() where E: Unpin, algebra::polynomial::Polynomial<E>: Unpin {} holds::<E>() }
fn f571<E>() where E: std::panic::UnwindSafe { fn holds<E>() where E: std::panic::UnwindSafe, algebra::polynomial::Polynomial<E>: std::panic::UnwindSafe {} holds::<E>() }
fn f572<E>() where E: std::panic::RefUnwindSafe { fn holds<E>() where E: std::panic::RefUnwindSafe, algebra::polynomial::Polynomial<E>: std::panic::RefUnwindSafe {} holds::<E>() }
fn f573<E>() where E: Clone { fn holds<E>() where E: Clone, algebra::polynomial::Polynomial<E>: Clone {} holds::<E>() }
fn f574<E>() where E: std::fmt::Debug { fn holds<E>() where E: std::fmt::Debug, algebra::polynomial::Polynomial<E>: std::fmt::Debug {} holds::<E>() }
fn f575<E>() where E: PartialEq { fn holds<E>() where E: PartialEq, algebra::polynomial::Polynomial<E>: PartialEq {} holds::<E>() }
fn f576<E>() where E: Eq { fn holds<E>() where E: Eq, algebra::polynomial::Polynomial<E>: Eq {} holds::<E>() }
fn f577<E>() where E: serde::ser::Serialize { fn holds<E>() where E: serde::ser::Serialize, algebra::polynomial::Polynomial<E>: serde::ser::Serialize {} holds::<E>() }
fn f578<'de, E>() where E: serde::de::Deserialize<'de> { fn holds<'de, E>() where E: serde::de::Deserialize<'de>, algebra::polynomial::Polynomial<E>: serde::de::Deserialize<'de> {} holds::<'de, E>() }
use algebra::polynomial::Ring as _;
fn f580<F>(a0: F, a1: usize, a2: algebra::polynomial::Order) -> algebra::polynomial::Ring<F> where F: algebra::field::Field { <algebra::polynomial::Ring<F>>::new(a0, a1, a2) }
fn f581<'s, F>(a0: &'s algebra::polynomial::Ring<F>) -> &'s F where F: algebra::field::Field { <algebra::polynomial::Ring<F>>::field(a0) }
fn f582<'s, F>(a0: &'s algebra::polynomial::Ring<F>) -> usize where F: algebra::field::Field { <algebra::polynomial::Ring<F>>::variables(a0) }
fn f583<'s, F>(a0: &'s algebra::polynomial::Ring<F>) -> &'s algebra::polynomial::Order where F: algebra::field::Field { <algebra::polynomial::Ring<F>>::order(a0) }
fn f584<'s, F, M>(a0: &'s algebra::polynomial::Ring<F>, a1: impl IntoIterator<Item = (<F as algebra::field::Field>::Element, M)>) -> Result<algebra::polynomial::Over<F>, algebra::Error> where F: algebra::field::Field, M: std::convert::AsRef<[u32]> { <algebra::polynomial::Ring<F>>::sum::<M>(a0, a1) }
fn f585<'s, F>(a0: &'s algebra::polynomial::Ring<F>, a1: <F as algebra::field::Field>::Element, a2: &[usize]) -> algebra::polynomial::Over<F> where F: algebra::field::Field { <algebra::polynomial::Ring<F>>::term(a0, a1, a2) }
fn f586<'s, F>(a0: &'s algebra::polynomial::Ring<F>, a1: &algebra::polynomial::Over<F>, a2: &algebra::polynomial::Over<F>) -> algebra::polynomial::Over<F> where F: algebra::field::Field { <algebra::polynomial::Ring<F>>::add(a0, a1, a2) }
fn f587<'s, F>(a0: &'s algebra::polynomial::Ring<F>, a1: &algebra::polynomial::Over<F>, a2: &algebra::polynomial::Over<F>) -> Result<algebra::polynomial::Over<F>, algebra::Error> where F: algebra::field::Field { <algebra::polynomial::Ring<F>>::mul(a0, a1, a2) }
fn f588<'s, F>(a0: &'s algebra::polynomial::Ring<F>, a1: &algebra::polynomial::Over<F>, a2: usize) -> algebra::polynomial::Over<F> where F: algebra::field::Field { <algebra::polynomial::Ring<F>>::derivative(a0, a1, a2) }
fn f589<'s, F>(a0: &'s algebra::polynomial::Ring<F>, a1: &algebra::polynomial::Over<F>) -> algebra::polynomial::Over<F> where F: algebra::field::Field { <algebra::polynomial::Ring<F>>::monic(a0, a1) }
fn f590<'s, F>(a0: &'s algebra::polynomial::Ring<F>, a1: &algebra::polynomial::Over<F>, a2: impl FnMut(&[u32]) -> Option<Vec<u32>>) -> Result<algebra::polynomial::Over<F>, algebra::Error> where F: algebra::field::Field { <algebra::polynomial::Ring<F>>::import(a0, a1, a2) }
fn f591<F>() where F: Send { fn holds<F>() where F: Send, algebra::polynomial::Ring<F>: Send {} holds::<F>() }
fn f592<F>() where F: Sync { fn holds<F>() where F: Sync, algebra::polynomial::Ring<F>: Sync {} holds::<F>() }
fn f593<F>() where F: Unpin { fn holds<F>() where F: Unpin, algebra::polynomial::Ring<F>: Unpin {} holds::<F>() }
fn f594<F>() where F: std::panic::UnwindSafe { fn holds<F>() where F: std::panic::UnwindSafe, algebra::polynomial::Ring<F>: std::panic::UnwindSafe {} holds::<F>() }
fn f595<F>() where F: std::panic::RefUnwindSafe { fn holds<F>() where F: std::panic::RefUnwindSafe, algebra::polynomial::Ring<F>: std::panic::RefUnwindSafe {} holds::<F>() }
fn f596<F>() where F: Clone { fn holds<F>() where F: Clone, algebra::polynomial::Ring<F>: Clone {} holds::<F>() }
fn f597<F>() where F: std::fmt::Debug { fn holds<F>() where F: std::fmt::Debug, algebra::polynomial::Ring<F>: std::fmt::Debug {} holds::<F>() }
use algebra::polynomial::Over as _;
fn f599<F>(a0: Box<algebra::polynomial::Over<F>>) -> Box<algebra::polynomial::Polynomial<<F as algebra::field::Field>::Element>> where F: algebra::field::Field { a0 }
use algebra::polynomial::Ideal as _;
fn f601<F>(a0: &algebra::polynomial::Ring<F>, a1: &[algebra::polynomial::Over<F>]) -> Result<algebra::polynomial::Ideal, algebra::Error> where F: algebra::field::Field { <algebra::polynomial::Ideal>::new::<F>(a0, a1) }
fn f602<'s>(a0: &'s algebra::polynomial::Ideal) -> u64 { <algebra::polynomial::Ideal>::characteristic(a0) }
fn f603<'s>(a0: &'s algebra::polynomial::Ideal) -> usize { <algebra::polynomial::Ideal>::variables(a0) }
fn f604<'s>(a0: &'s algebra::polynomial::Ideal) -> &'s [algebra::polynomial::Polynomial<algebra::Rational>] { <algebra::polynomial::Ideal>::generators(a0) }
fn f605() where algebra::polynomial::Ideal: Clone + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::smooth::examples as _;
use algebra::smooth::Chart as _;
fn f608(a0: &algebra::smooth::Scheme, a1: algebra::smooth::Method) -> algebra::smooth::Chart { <algebra::smooth::Chart>::root(a0, a1) }
fn f609<'s, 'a>(a0: &'s algebra::smooth::Chart, a1: impl Iterator<Item = &'a algebra::smooth::Chart>) -> Option<algebra::smooth::Chart> { <algebra::smooth::Chart>::cover(a0, a1) }
fn f610<'s>(a0: &'s algebra::smooth::Chart, a1: u64, a2: &algebra::Cancel) -> Result<algebra::smooth::Step, algebra::Error> { <algebra::smooth::Chart>::search(a0, a1, a2) }
fn f611<'s>(a0: &'s algebra::smooth::Chart, a1: &algebra::smooth::Choice, a2: &algebra::Cancel) -> Result<algebra::smooth::Step, algebra::Error> { <algebra::smooth::Chart>::take(a0, a1, a2) }
fn f612() where algebra::smooth::Chart: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::smooth::Choice as _;
fn f614() -> algebra::smooth::Choice { algebra::smooth::Choice::Dimension }
fn f615() -> algebra::smooth::Choice { algebra::smooth::Choice::Components }
fn f616(a0: u64) -> algebra::smooth::Choice { algebra::smooth::Choice::Prime(a0) }
fn f617() -> algebra::smooth::Choice { algebra::smooth::Choice::Lift }
fn f618() -> algebra::smooth::Choice { algebra::smooth::Choice::AllMinors }
fn f619(a0: usize, a1: u64, a2: Option<algebra::smooth::Pivots>) -> algebra::smooth::Choice { algebra::smooth::Choice::MixedMinors { count: a0, seed: a1, minor: a2 } }
fn f620(a0: Vec<usize>, a1: Option<u64>, a2: u64) -> algebra::smooth::Choice { algebra::smooth::Choice::Projection { coordinates: a0, seed: a1, slack: a2 } }
fn f621() -> algebra::smooth::Choice { algebra::smooth::Choice::Elimination }
fn f622(a0: Vec<(usize, usize)>) -> algebra::smooth::Choice { algebra::smooth::Choice::Descent(a0) }
fn f623() -> algebra::smooth::Choice { algebra::smooth::Choice::Cover }
fn f624() -> algebra::smooth::Choice { algebra::smooth::Choice::Points }
fn f625(a0: algebra::smooth::Choice) { match a0 { algebra::smooth::Choice::Dimension { .. } | algebra::smooth::Choice::Components { .. } | algebra::smooth::Choice::Prime { .. } | algebra::smooth::Choice::Lift { .. } | algebra::smooth::Choice::AllMinors { .. } | algebra::smooth::Choice::MixedMinors { .. } | algebra::smooth::Choice::Projection { .. } | algebra::smooth::Choice::Elimination { .. } | algebra::smooth::Choice::Descent { .. } | algebra::smooth::Choice::Cover { .. } | algebra::smooth::Choice::Points { .. } | _ => {} } }
fn f626() where algebra::smooth::Choice: Clone + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::smooth::Join as _;
fn f628(a0: Vec<algebra::smooth::Chart>) -> algebra::smooth::Join { algebra::smooth::Join::All(a0) }
fn f629(a0: Vec<algebra::smooth::Chart>) -> algebra::smooth::Join { algebra::smooth::Join::Any(a0) }
fn f630(a0: Vec<algebra::smooth::Chart>) -> algebra::smooth::Join { algebra::smooth::Join::Cover(a0) }
fn f631(a0: algebra::smooth::Witness) -> algebra::smooth::Join { algebra::smooth::Join::Singular(a0) }
fn f632() -> algebra::smooth::Join { algebra::smooth::Join::Failed }
fn f633(a0: algebra::smooth::Join) { match a0 { algebra::smooth::Join::All { .. } | algebra::smooth::Join::Any { .. } | algebra::smooth::Join::Cover { .. } | algebra::smooth::Join::Singular { .. } | algebra::smooth::Join::Failed { .. } => {} } }
fn f634() where algebra::smooth::Join: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::smooth::Method as _;
fn f636() -> algebra::smooth::Method { algebra::smooth::Method::Auto }
fn f637(a0: usize) -> algebra::smooth::Method { algebra::smooth::Method::Hybrid(a0) }
fn f638() -> algebra::smooth::Method { algebra::smooth::Method::Jacobian }
fn f639(a0: algebra::smooth::Method) { match a0 { algebra::smooth::Method::Auto { .. } | algebra::smooth::Method::Hybrid { .. } | algebra::smooth::Method::Jacobian { .. } | _ => {} } }
fn f640() where algebra::smooth::Method: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::smooth::Step as _;
fn f642(a0: &mut algebra::smooth::Step, a1: algebra::smooth::Choice) { a0.choice = a1 }
fn f643(a0: &mut algebra::smooth::Step, a1: Option<usize>) { a0.dimension = a1 }
fn f644(a0: &mut algebra::smooth::Step, a1: algebra::smooth::Join) { a0.join = a1 }
fn f645() where algebra::smooth::Step: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::smooth::Pivots as _;
fn f647() where algebra::smooth::Pivots: Clone + Default + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::smooth::Scheme as _;
fn f649(a0: &algebra::f4::System) -> Result<algebra::smooth::Scheme, algebra::Error> { <algebra::smooth::Scheme>::affine(a0) }
fn f650(a0: &algebra::f4::System) -> Result<Result<algebra::smooth::Scheme, usize>, algebra::Error> { <algebra::smooth::Scheme>::projective(a0) }
fn f651<'s>(a0: &'s algebra::smooth::Scheme) -> Option<Vec<u32>> { <algebra::smooth::Scheme>::weights(a0) }
fn f652<'s>(a0: &'s algebra::smooth::Scheme, a1: &algebra::smooth::Witness) -> Result<algebra::smooth::Witness, algebra::Error> { <algebra::smooth::Scheme>::present(a0, a1) }
fn f653<'s>(a0: &'s algebra::smooth::Scheme, a1: &algebra::Cancel) -> Result<Option<usize>, algebra::Error> { <algebra::smooth::Scheme>::dimension(a0, a1) }
fn f654<'s>(a0: &'s algebra::smooth::Scheme, a1: &algebra::smooth::Witness, a2: &algebra::Cancel) -> Result<bool, algebra::Error> { <algebra::smooth::Scheme>::is_singular_at(a0, a1, a2) }
fn f655() where algebra::smooth::Scheme: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::smooth::Witness as _;
fn f657(a0: &mut algebra::smooth::Witness, a1: usize) { a0.depth = a1 }
fn f658(a0: &mut algebra::smooth::Witness, a1: Vec<algebra::polynomial::Polynomial<algebra::Rational>>) { a0.ideal = a1 }
fn f659(a0: usize, a1: Vec<algebra::polynomial::Polynomial<algebra::Rational>>) -> algebra::smooth::Witness { algebra::smooth::Witness { depth: a0, ideal: a1 } }
fn f660<'s>(a0: &'s algebra::smooth::Witness, a1: &algebra::Int) -> Option<Vec<algebra::Rational>> { <algebra::smooth::Witness>::point(a0, a1) }
fn f661() where algebra::smooth::Witness: Clone + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::triangular::Interval as _;
fn f663(a0: &mut algebra::triangular::Interval, a1: algebra::Rational) { a0.low = a1 }
fn f664(a0: &mut algebra::triangular::Interval, a1: algebra::Rational) { a0.high = a1 }
fn f665(a0: algebra::Rational, a1: algebra::Rational) -> algebra::triangular::Interval { algebra::triangular::Interval { low: a0, high: a1 } }
fn f666() where algebra::triangular::Interval: Clone + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::triangular::Component as _;
fn f668() where algebra::triangular::Component: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::triangular::Decomposition as _;
fn f670(a0: &mut algebra::triangular::Decomposition, a1: Vec<Vec<algebra::polynomial::Polynomial<algebra::Rational>>>) { a0.chains = a1 }
fn f671(a0: &mut algebra::triangular::Decomposition, a1: Option<std::collections::BTreeMap<usize, algebra::Int>>) { a0.degrees = a1 }
fn f672(a0: &mut algebra::triangular::Decomposition, a1: bool) { a0.by_chance = a1 }
fn f673() where algebra::triangular::Decomposition: Clone + Default + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::triangular::Family as _;
fn f675() where algebra::triangular::Family: Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::triangular::Method as _;
fn f677() -> algebra::triangular::Method { algebra::triangular::Method::Auto }
fn f678() -> algebra::triangular::Method { algebra::triangular::Method::Incremental }
fn f679(a0: algebra::triangular::Method) { match a0 { algebra::triangular::Method::Auto { .. } | algebra::triangular::Method::Incremental { .. } | _ => {} } }
fn f680() where algebra::triangular::Method: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::triangular::Outcome as _;
fn f682(a0: &mut algebra::triangular::Outcome, a1: Vec<algebra::triangular::Task>) { a0.tasks = a1 }
fn f683(a0: &mut algebra::triangular::Outcome, a1: Vec<(usize, algebra::triangular::Family)>) { a0.families = a1 }
fn f684(a0: &mut algebra::triangular::Outcome, a1: Vec<algebra::triangular::Component>) { a0.components = a1 }
fn f685(a0: &mut algebra::triangular::Outcome, a1: bool) { a0.by_chance = a1 }
fn f686() where algebra::triangular::Outcome: Clone + Default + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::triangular::Sense as _;
fn f688() -> algebra::triangular::Sense { algebra::triangular::Sense::LazardWu }
fn f689() -> algebra::triangular::Sense { algebra::triangular::Sense::Kalkbrener }
fn f690(a0: algebra::triangular::Sense) { match a0 { algebra::triangular::Sense::LazardWu { .. } | algebra::triangular::Sense::Kalkbrener { .. } => {} } }
fn f691() where algebra::triangular::Sense: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::triangular::Solver as _;
fn f693<'s>(a0: &'s algebra::triangular::Solver, a1: &algebra::triangular::Decomposition, a2: &algebra::Cancel) -> Result<Option<Vec<Vec<algebra::triangular::Interval>>>, algebra::Error> { <algebra::triangular::Solver>::real_solutions(a0, a1, a2) }
fn f694<'s>(a0: &'s algebra::triangular::Solver, a1: &algebra::triangular::Decomposition, a2: &algebra::Cancel) -> Result<Option<Vec<Vec<algebra::Int>>>, algebra::Error> { <algebra::triangular::Solver>::points(a0, a1, a2) }
fn f695(a0: &algebra::f4::System, a1: algebra::triangular::Method, a2: algebra::triangular::Sense, a3: algebra::f4::Method) -> Result<algebra::triangular::Solver, algebra::Error> { <algebra::triangular::Solver>::new(a0, a1, a2, a3) }
fn f696<'s, D>(a0: &'s algebra::triangular::Solver, a1: &mut D) -> Result<algebra::triangular::Outcome, <D as algebra::f4::Driver>::Error> where D: algebra::f4::Driver { <algebra::triangular::Solver>::start::<D>(a0, a1) }
fn f697<'s>(a0: &'s algebra::triangular::Solver, a1: &algebra::triangular::Task, a2: &algebra::Cancel) -> Result<algebra::triangular::Outcome, algebra::Error> { <algebra::triangular::Solver>::solve(a0, a1, a2) }
fn f698<'s>(a0: &'s algebra::triangular::Solver, a1: &algebra::triangular::Task, a2: &[algebra::triangular::Component], a3: &algebra::Cancel) -> Result<bool, algebra::Error> { <algebra::triangular::Solver>::is_redundant(a0, a1, a2, a3) }
fn f699<'s>(a0: &'s algebra::triangular::Solver, a1: &mut algebra::triangular::Decomposition, a2: &algebra::triangular::Component) -> Result<(), algebra::Error> { <algebra::triangular::Solver>::extend(a0, a1, a2) }
fn f700<'s>(a0: &'s algebra::triangular::Solver, a1: &algebra::triangular::Decomposition, a2: &algebra::Cancel) -> Result<Result<(), algebra::triangular::Fault>, algebra::Error> { <algebra::triangular::Solver>::verify(a0, a1, a2) }
fn f701() where algebra::triangular::Solver: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::triangular::Task as _;
fn f703<'s>(a0: &'s algebra::triangular::Task) -> usize { <algebra::triangular::Task>::dimension(a0) }
fn f704(a0: usize, a1: &[algebra::triangular::Component], a2: Vec<algebra::triangular::Family>) -> algebra::triangular::Task { <algebra::triangular::Task>::sieve(a0, a1, a2) }
fn f705() where algebra::triangular::Task: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::triangular::Fault as _;
fn f707(a0: usize) -> algebra::triangular::Fault { algebra::triangular::Fault::Irregular(a0) }
fn f708(a0: usize) -> algebra::triangular::Fault { algebra::triangular::Fault::Repeated(a0) }
fn f709(a0: usize) -> algebra::triangular::Fault { algebra::triangular::Fault::Extra(a0) }
fn f710() -> algebra::triangular::Fault { algebra::triangular::Fault::Missing }
fn f711() -> algebra::triangular::Fault { algebra::triangular::Fault::Degrees }
fn f712(a0: algebra::triangular::Fault) { match a0 { algebra::triangular::Fault::Irregular { .. } | algebra::triangular::Fault::Repeated { .. } | algebra::triangular::Fault::Extra { .. } | algebra::triangular::Fault::Missing { .. } | algebra::triangular::Fault::Degrees { .. } | _ => {} } }
fn f713() where algebra::triangular::Fault: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::triangular::MAX_VARIABLES as _;
const _: usize = algebra::triangular::MAX_VARIABLES;
use algebra::triangular::MAX_EXPONENT as _;
const _: u32 = algebra::triangular::MAX_EXPONENT;
use algebra::f4::systems::katsura as _;
fn f719(a0: usize) -> Vec<algebra::polynomial::Polynomial<algebra::Rational>> { algebra::f4::systems::katsura(a0) }
use algebra::f4::systems::cyclic as _;
fn f721(a0: usize) -> Vec<algebra::polynomial::Polynomial<algebra::Rational>> { algebra::f4::systems::cyclic(a0) }
use algebra::f4::systems::eco as _;
fn f723(a0: usize) -> Vec<algebra::polynomial::Polynomial<algebra::Rational>> { algebra::f4::systems::eco(a0) }
use algebra::f4::systems::noon as _;
fn f725(a0: usize) -> Vec<algebra::polynomial::Polynomial<algebra::Rational>> { algebra::f4::systems::noon(a0) }
use algebra::f4::systems::reimer as _;
fn f727(a0: usize) -> Vec<algebra::polynomial::Polynomial<algebra::Rational>> { algebra::f4::systems::reimer(a0) }
use algebra::f4::systems::quadrics as _;
fn f729(a0: usize) -> Vec<algebra::polynomial::Polynomial<algebra::Rational>> { algebra::f4::systems::quadrics(a0) }
use algebra::fan::examples::Configuration as _;
fn f731(a0: Box<algebra::fan::examples::Configuration>) -> Box<(Vec<algebra::linear::Vector>, Vec<algebra::group::Permutation>)> { a0 }
use algebra::fan::examples::grassmannian as _;
fn f733(a0: usize, a1: usize) -> Result<algebra::git::examples::Example, algebra::Error> { algebra::fan::examples::grassmannian(a0, a1) }
use algebra::fan::examples::simplices as _;
fn f735(a0: usize, a1: usize) -> algebra::fan::examples::Configuration { algebra::fan::examples::simplices(a0, a1) }
use algebra::fan::examples::minors as _;
fn f737(a0: usize, a1: usize, a2: usize) -> Result<algebra::git::examples::Example, algebra::Error> { algebra::fan::examples::minors(a0, a1, a2) }
use algebra::fan::examples::cube as _;
fn f739(a0: usize) -> algebra::fan::examples::Configuration { algebra::fan::examples::cube(a0) }
use algebra::git::examples::Example as _;
fn f741(a0: &mut algebra::git::examples::Example, a1: Vec<String>) { a0.names = a1 }
fn f742(a0: &mut algebra::git::examples::Example, a1: algebra::polynomial::Ideal) { a0.ideal = a1 }
fn f743(a0: &mut algebra::git::examples::Example, a1: Vec<algebra::linear::Vector>) { a0.grading = a1 }
fn f744(a0: &mut algebra::git::examples::Example, a1: Vec<algebra::group::Permutation>) { a0.symmetry = a1 }
fn f745() where algebra::git::examples::Example: Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use algebra::git::examples::square as _;
fn f747() -> Result<algebra::git::examples::Example, algebra::Error> { algebra::git::examples::square() }
use algebra::git::examples::grassmannian as _;
fn f749(a0: usize) -> Result<algebra::git::examples::Example, algebra::Error> { algebra::git::examples::grassmannian(a0) }
use algebra::git::examples::m06 as _;
fn f751() -> Result<algebra::git::examples::Example, algebra::Error> { algebra::git::examples::m06() }
use algebra::git::examples::del_pezzo as _;
fn f753(a0: usize) -> Result<algebra::git::examples::Example, algebra::Error> { algebra::git::examples::del_pezzo(a0) }
use algebra::smooth::examples::veronese as _;
fn f755(a0: usize, a1: &algebra::Int) -> Result<algebra::f4::System, algebra::Error> { algebra::smooth::examples::veronese(a0, a1) }
use algebra::smooth::examples::godeaux as _;
fn f757(a0: bool, a1: &algebra::Int) -> Result<algebra::f4::System, algebra::Error> { algebra::smooth::examples::godeaux(a0, a1) }
use zariski_storage as storage;
use storage::Blocks as _;
fn f760(a0: &std::path::Path) -> storage::Blocks { <storage::Blocks>::new(a0) }
fn f761() where storage::Blocks: Send + Sync + Unpin {  }
use storage::Entries as _;
fn f763(a0: Vec<u8>) -> Option<storage::Entries> { <storage::Entries>::from_bytes(a0) }
fn f764(a0: Vec<u8>, a1: usize) -> storage::Entries { <storage::Entries>::from_parts(a0, a1) }
fn f765<'s>(a0: &'s storage::Entries) -> &'s [u8] { <storage::Entries>::as_bytes(a0) }
fn f766(a0: storage::Entries) -> Vec<u8> { <storage::Entries>::into_bytes(a0) }
fn f767<'s>(a0: &'s storage::Entries) -> usize { <storage::Entries>::len(a0) }
fn f768<'s>(a0: &'s storage::Entries) -> bool { <storage::Entries>::is_empty(a0) }
fn f769(a0: &mut storage::Entries, a1: &[u8], a2: &[u8]) { <storage::Entries>::push(a0, a1, a2) }
fn f770(a0: &mut storage::Entries, a1: &storage::Entries) { <storage::Entries>::append(a0, a1) }
fn f771(a0: &mut storage::Entries, a1: storage::Entries) { <storage::Entries>::absorb(a0, a1) }
fn f772<'s>(a0: &'s mut storage::Entries, a1: usize) -> storage::Entries { <storage::Entries>::split_off(a0, a1) }
fn f773<'s>(a0: &'s storage::Entries) -> impl Iterator<Item = (&'s [u8], &'s [u8])> { <storage::Entries>::iter(a0) }
fn f774<K>() where K: std::convert::AsRef<[u8]> { fn holds<K>() where K: std::convert::AsRef<[u8]>, storage::Entries: std::iter::FromIterator<K> {} holds::<K>() }
fn f775() where storage::Entries: Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use storage::Frontier as _;
fn f777(a0: usize) -> storage::Frontier { <storage::Frontier>::new(a0) }
fn f778<'s>(a0: &'s storage::Frontier) -> usize { <storage::Frontier>::len(a0) }
fn f779<'s>(a0: &'s storage::Frontier) -> bool { <storage::Frontier>::is_empty(a0) }
fn f780<'s>(a0: &'s mut storage::Frontier, a1: &[u8], a2: &[u8], a3: &mut storage::Blocks) -> Result<(), storage::Error> { <storage::Frontier>::push(a0, a1, a2, a3) }
fn f781<'s>(a0: &'s mut storage::Frontier, a1: usize, a2: &mut storage::Blocks) -> Result<storage::Entries, storage::Error> { <storage::Frontier>::pop(a0, a1, a2) }
fn f782() where storage::Frontier: Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use storage::Journal as _;
fn f784<'s>(a0: &'s storage::Journal) -> u64 { <storage::Journal>::size(a0) }
fn f785<'s>(a0: &'s storage::Journal) -> u64 { <storage::Journal>::discarded(a0) }
fn f786<'s>(a0: &'s storage::Journal) -> impl Iterator<Item = (&'s str, storage::Tally)> { <storage::Journal>::stages(a0) }
fn f787<'s>(a0: &'s storage::Journal, a1: &str) -> storage::Tally { <storage::Journal>::tally(a0, a1) }
fn f788<'s>(a0: &'s storage::Journal, a1: storage::Kind, a2: &str) -> impl std::iter::DoubleEndedIterator<Item = Result<storage::Entries, storage::Error>> { <storage::Journal>::blocks(a0, a1, a2) }
fn f789<'s>(a0: &'s storage::Journal, a1: &str, a2: &[u8]) -> Result<Option<Vec<u8>>, storage::Error> { <storage::Journal>::value(a0, a1, a2) }
fn f790<'s>(a0: &'s storage::Journal, a1: &str) -> bool { <storage::Journal>::has_values(a0, a1) }
fn f791<'s>(a0: &'s mut storage::Journal, a1: &str, a2: &[u8], a3: &[u8]) -> Result<(), storage::Error> { <storage::Journal>::set_value(a0, a1, a2, a3) }
fn f792<'s>(a0: &'s mut storage::Journal, a1: storage::Kind, a2: &str, a3: &storage::Entries) -> Result<(), storage::Error> { <storage::Journal>::append(a0, a1, a2, a3) }
fn f793<'s>(a0: &'s mut storage::Journal) -> Result<(), storage::Error> { <storage::Journal>::sync_in_background(a0) }
fn f794<'s>(a0: &'s mut storage::Journal) -> Result<(), storage::Error> { <storage::Journal>::sync(a0) }
fn f795() where storage::Journal: Send + Sync + Unpin {  }
use storage::Kind as _;
fn f797() -> storage::Kind { storage::Kind::Discovered }
fn f798() -> storage::Kind { storage::Kind::Finished }
fn f799() -> storage::Kind { storage::Kind::Value }
fn f800(a0: storage::Kind) { match a0 { storage::Kind::Discovered { .. } | storage::Kind::Finished { .. } | storage::Kind::Value { .. } | _ => {} } }
fn f801() where storage::Kind: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use storage::Tally as _;
fn f803(a0: &mut storage::Tally, a1: u64) { a0.discovered = a1 }
fn f804(a0: &mut storage::Tally, a1: u64) { a0.finished = a1 }
fn f805() where storage::Tally: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use storage::ResultFile as _;
fn f807(a0: &std::path::Path) -> Result<storage::ResultFile, storage::Error> { <storage::ResultFile>::open(a0) }
fn f808() -> Result<storage::ResultFile, storage::Error> { <storage::ResultFile>::standard_output() }
fn f809<'s>(a0: &'s storage::ResultFile) -> u64 { <storage::ResultFile>::lines(a0) }
fn f810<'s>(a0: &'s mut storage::ResultFile, a1: &storage::Journal, a2: &str, a3: &str) -> Result<(), storage::Error> { <storage::ResultFile>::rewind(a0, a1, a2, a3) }
fn f811<'s>(a0: &'s mut storage::ResultFile) -> Result<(), storage::Error> { <storage::ResultFile>::clear(a0) }
fn f812<'s>(a0: &'s mut storage::ResultFile, a1: &[u8], a2: u64) -> Result<(), storage::Error> { <storage::ResultFile>::write(a0, a1, a2) }
fn f813<'s>(a0: &'s storage::ResultFile, a1: &mut storage::Journal, a2: &str, a3: &str) -> Result<(), storage::Error> { <storage::ResultFile>::mark(a0, a1, a2, a3) }
fn f814<'s>(a0: &'s storage::ResultFile) -> Result<(), storage::Error> { <storage::ResultFile>::sync(a0) }
fn f815() where storage::ResultFile: Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use storage::FORMAT as _;
const _: u64 = storage::FORMAT;
use storage::Manifest as _;
fn f819(a0: &mut storage::Manifest, a1: u64) { a0.format = a1 }
fn f820(a0: &mut storage::Manifest, a1: String) { a0.command = a1 }
fn f821(a0: &mut storage::Manifest, a1: String) { a0.hash = a1 }
fn f822(a0: &mut storage::Manifest, a1: serde_json::value::Value) { a0.settings = a1 }
fn f823(a0: &mut storage::Manifest, a1: serde_json::value::Value) { a0.problem = a1 }
fn f824(a0: &str, a1: serde_json::value::Value, a2: serde_json::value::Value) -> storage::Manifest { <storage::Manifest>::new(a0, a1, a2) }
fn f825() where storage::Manifest: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use storage::RunDirectory as _;
fn f827(a0: &std::path::Path, a1: storage::Manifest) -> Result<storage::RunDirectory, storage::Error> { <storage::RunDirectory>::claim(a0, a1) }
fn f828(a0: &std::path::Path) -> Result<storage::RunDirectory, storage::Error> { <storage::RunDirectory>::inspect(a0) }
fn f829<'s>(a0: &'s storage::RunDirectory) -> &'s std::path::Path { <storage::RunDirectory>::path(a0) }
fn f830<'s>(a0: &'s storage::RunDirectory) -> &'s storage::Manifest { <storage::RunDirectory>::manifest(a0) }
fn f831<'s>(a0: &'s storage::RunDirectory) -> std::path::PathBuf { <storage::RunDirectory>::scratch(a0) }
fn f832<'s>(a0: &'s storage::RunDirectory, a1: &std::path::Path) -> bool { <storage::RunDirectory>::owns(a0, a1) }
fn f833<'s>(a0: &'s storage::RunDirectory) -> Result<storage::Journal, storage::Error> { <storage::RunDirectory>::journal(a0) }
fn f834<'s>(a0: &'s storage::RunDirectory) -> bool { <storage::RunDirectory>::is_alive(a0) }
fn f835<'s>(a0: &'s storage::RunDirectory, a1: &serde_json::value::Value) -> Result<(), storage::Error> { <storage::RunDirectory>::write_status(a0, a1) }
fn f836<'s>(a0: &'s storage::RunDirectory) -> Option<serde_json::value::Value> { <storage::RunDirectory>::status(a0) }
fn f837<'s>(a0: &'s storage::RunDirectory, a1: &serde_json::value::Value) -> Result<(), storage::Error> { <storage::RunDirectory>::record(a0, a1) }
fn f838<'s>(a0: &'s storage::RunDirectory) -> Vec<serde_json::value::Value> { <storage::RunDirectory>::history(a0) }
fn f839(a0: &storage::RunDirectory) { <storage::RunDirectory>::clear_scratch(a0) }
fn f840(a0: storage::RunDirectory) { <storage::RunDirectory>::remove(a0) }
fn f841() where storage::RunDirectory: Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use storage::Sighting as _;
fn f843() -> storage::Sighting { storage::Sighting::First }
fn f844() -> storage::Sighting { storage::Sighting::Again }
fn f845() -> storage::Sighting { storage::Sighting::Deferred }
fn f846(a0: storage::Sighting) { match a0 { storage::Sighting::First { .. } | storage::Sighting::Again { .. } | storage::Sighting::Deferred { .. } => {} } }
fn f847() where storage::Sighting: Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use storage::Visited as _;
fn f849(a0: usize) -> storage::Visited { <storage::Visited>::new(a0) }
fn f850<'s>(a0: &'s mut storage::Visited, a1: &[u8], a2: &[u8], a3: &mut storage::Blocks) -> Result<storage::Sighting, storage::Error> { <storage::Visited>::offer(a0, a1, a2, a3) }
fn f851<'s>(a0: &'s mut storage::Visited, a1: &[u8], a2: &mut storage::Blocks) -> Result<(), storage::Error> { <storage::Visited>::insert_new(a0, a1, a2) }
fn f852<'s>(a0: &'s storage::Visited) -> bool { <storage::Visited>::is_unsettled(a0) }
fn f853<'s>(a0: &'s storage::Visited) -> bool { <storage::Visited>::must_settle(a0) }
fn f854<'s>(a0: &'s mut storage::Visited, a1: &mut storage::Blocks) -> Result<storage::Entries, storage::Error> { <storage::Visited>::settle(a0, a1) }
fn f855() where storage::Visited: Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use storage::Error as _;
fn f857(a0: &'static str, a1: std::path::PathBuf, a2: std::io::Error) -> storage::Error { storage::Error::Io { action: a0, path: a1, source: a2 } }
fn f858(a0: std::path::PathBuf, a1: String) -> storage::Error { storage::Error::Damaged { path: a0, cause: a1 } }
fn f859(a0: std::path::PathBuf) -> storage::Error { storage::Error::InUse(a0) }
fn f860(a0: std::path::PathBuf) -> storage::Error { storage::Error::OtherProblem(a0) }
fn f861(a0: std::path::PathBuf) -> storage::Error { storage::Error::NotARun(a0) }
fn f862(a0: std::path::PathBuf) -> storage::Error { storage::Error::Foreign(a0) }
fn f863(a0: std::path::PathBuf, a1: u64) -> storage::Error { storage::Error::Newer { path: a0, format: a1 } }
fn f864(a0: storage::Error) { match a0 { storage::Error::Io { .. } | storage::Error::Damaged { .. } | storage::Error::InUse { .. } | storage::Error::OtherProblem { .. } | storage::Error::NotARun { .. } | storage::Error::Foreign { .. } | storage::Error::Newer { .. } | _ => {} } }
fn f865() where storage::Error: Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display {  }
use zariski_dataflows as dataflows;
use dataflows::cluster as _;
use dataflows::custom as _;
use dataflows::fans as _;
use dataflows::gb as _;
use dataflows::gitfan as _;
use dataflows::parametric as _;
use dataflows::smooth as _;
use dataflows::synthetic as _;
use dataflows::triangular as _;
use dataflows::Options as _;
fn f877(a0: &mut dataflows::Options, a1: Option<usize>) { a0.threads = a1 }
fn f878(a0: &mut dataflows::Options, a1: usize) { a0.memory = a1 }
fn f879(a0: &mut dataflows::Options, a1: dataflows::cluster::Placement) { a0.placement = a1 }
fn f880(a0: &mut dataflows::Options, a1: Option<u64>) { a0.max_results = a1 }
fn f881(a0: &mut dataflows::Options, a1: algebra::Cancel) { a0.stop = a1 }
fn f882() where dataflows::Options: Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::ProcessStatus as _;
fn f884(a0: &mut dataflows::ProcessStatus, a1: String) { a0.host = a1 }
fn f885(a0: &mut dataflows::ProcessStatus, a1: u32) { a0.pid = a1 }
fn f886(a0: &mut dataflows::ProcessStatus, a1: usize) { a0.threads = a1 }
fn f887(a0: &mut dataflows::ProcessStatus, a1: f64) { a0.rate = a1 }
fn f888(a0: &mut dataflows::ProcessStatus, a1: f64) { a0.busy = a1 }
fn f889(a0: &mut dataflows::ProcessStatus, a1: Option<u64>) { a0.memory = a1 }
fn f890() where dataflows::ProcessStatus: Clone + Default + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::Progress as _;
fn f892(a0: &mut dataflows::Progress, a1: String) { a0.stage = a1 }
fn f893(a0: &mut dataflows::Progress, a1: u64) { a0.finished = a1 }
fn f894(a0: &mut dataflows::Progress, a1: u64) { a0.frontier = a1 }
fn f895(a0: &mut dataflows::Progress, a1: String) { a0.note = a1 }
fn f896(a0: &mut dataflows::Progress, a1: Vec<dataflows::ProcessStatus>) { a0.processes = a1 }
fn f897() where dataflows::Progress: Clone + Default + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::StageTime as _;
fn f899(a0: &mut dataflows::StageTime, a1: String) { a0.name = a1 }
fn f900(a0: &mut dataflows::StageTime, a1: u64) { a0.tasks = a1 }
fn f901(a0: &mut dataflows::StageTime, a1: std::time::Duration) { a0.elapsed = a1 }
fn f902(a0: &mut dataflows::StageTime, a1: std::time::Duration) { a0.busy = a1 }
fn f903() where dataflows::StageTime: Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::Statistics as _;
fn f905(a0: &mut dataflows::Statistics, a1: u64) { a0.tasks_restored = a1 }
fn f906(a0: &mut dataflows::Statistics, a1: Vec<u64>) { a0.tasks_by_process = a1 }
fn f907(a0: &mut dataflows::Statistics, a1: Vec<dataflows::StageTime>) { a0.stages = a1 }
fn f908(a0: &mut dataflows::Statistics, a1: std::time::Duration) { a0.capacity = a1 }
fn f909(a0: &mut dataflows::Statistics, a1: u32) { a0.restarts = a1 }
fn f910(a0: &mut dataflows::Statistics, a1: u64) { a0.wire_bytes = a1 }
fn f911(a0: &mut dataflows::Statistics, a1: u64) { a0.journal_bytes = a1 }
fn f912<'s>(a0: &'s dataflows::Statistics) -> u64 { <dataflows::Statistics>::tasks(a0) }
fn f913<'s>(a0: &'s dataflows::Statistics) -> f64 { <dataflows::Statistics>::utilisation(a0) }
fn f914() where dataflows::Statistics: Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::Runtime as _;
fn f916<'a>(a0: &storage::RunDirectory, a1: &dataflows::Options, a2: impl FnMut(&dataflows::Progress) + 'a) -> Result<dataflows::Runtime<'a>, dataflows::Error> { <dataflows::Runtime<'a>>::open(a0, a1, a2) }
fn f917<'a>(a0: dataflows::Runtime<'a>) -> Result<dataflows::Statistics, dataflows::Error> { <dataflows::Runtime<'a>>::finish(a0) }
fn f918<'s, 'a>(a0: &'s dataflows::Runtime<'a>) -> &'s storage::Journal { <dataflows::Runtime<'a>>::journal(a0) }
fn f919<'s, 'a>(a0: &'s dataflows::Runtime<'a>) -> &'s algebra::Cancel { <dataflows::Runtime<'a>>::stop(a0) }
fn f920<'s, 'a>(a0: &'s mut dataflows::Runtime<'a>, a1: &impl serde::ser::Serialize) -> Result<(), dataflows::Error> { <dataflows::Runtime<'a>>::keep(a0, a1) }
fn f921<'a>() { fn holds<'a>() where dataflows::Runtime<'a>: Unpin {} holds::<'a>() }
use dataflows::kept as _;
fn f923<T>(a0: &storage::Journal) -> Result<Option<T>, dataflows::Error> where T: serde::de::DeserializeOwned { dataflows::kept::<T>(a0) }
use dataflows::Error as _;
fn f925() -> dataflows::Error { dataflows::Error::Stopped }
fn f926(a0: algebra::Error) -> dataflows::Error { dataflows::Error::Algebra(a0) }
fn f927(a0: Box<dataflows::gitfan::Witness>) -> dataflows::Error { dataflows::Error::NotASymmetry(a0) }
fn f928(a0: storage::Error) -> dataflows::Error { dataflows::Error::Storage(a0) }
fn f929(a0: String) -> dataflows::Error { dataflows::Error::Lost(a0) }
fn f930(a0: String) -> dataflows::Error { dataflows::Error::Cluster(a0) }
fn f931(a0: String) -> dataflows::Error { dataflows::Error::Internal(a0) }
fn f932(a0: dataflows::Error) { match a0 { dataflows::Error::Stopped { .. } | dataflows::Error::Algebra { .. } | dataflows::Error::NotASymmetry { .. } | dataflows::Error::Storage { .. } | dataflows::Error::Lost { .. } | dataflows::Error::Cluster { .. } | dataflows::Error::Internal { .. } | _ => {} } }
fn f933() where dataflows::Error: From<algebra::Error> + From<storage::Error> + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display {  }
use dataflows::cluster::hosts as _;
use dataflows::cluster::WorkerOptions as _;
fn f936(a0: &mut dataflows::cluster::WorkerOptions, a1: Option<u64>) { a0.ticket = a1 }
fn f937(a0: &mut dataflows::cluster::WorkerOptions, a1: Option<usize>) { a0.threads = a1 }
fn f938(a0: &mut dataflows::cluster::WorkerOptions, a1: Option<std::path::PathBuf>) { a0.scratch = a1 }
fn f939(a0: &mut dataflows::cluster::WorkerOptions, a1: Option<std::net::IpAddr>) { a0.listen = a1 }
fn f940() where dataflows::cluster::WorkerOptions: Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::cluster::work as _;
fn f942(a0: &str, a1: &dataflows::cluster::WorkerOptions) -> Option<Result<(), dataflows::Error>> { dataflows::cluster::work(a0, a1) }
use dataflows::cluster::PANIC_STATUS as _;
const _: i32 = dataflows::cluster::PANIC_STATUS;
use dataflows::cluster::Placement as _;
fn f946(a0: &mut dataflows::cluster::Placement, a1: usize) { a0.processes = a1 }
fn f947(a0: &mut dataflows::cluster::Placement, a1: Vec<String>) { a0.hosts = a1 }
fn f948(a0: &mut dataflows::cluster::Placement, a1: usize) { a0.by_hand = a1 }
fn f949(a0: &mut dataflows::cluster::Placement, a1: Vec<String>) { a0.launcher = a1 }
fn f950(a0: &mut dataflows::cluster::Placement, a1: Option<std::ffi::OsString>) { a0.remote_binary = a1 }
fn f951(a0: &mut dataflows::cluster::Placement, a1: bool) { a0.invite_by_file = a1 }
fn f952(a0: &mut dataflows::cluster::Placement, a1: Option<std::path::PathBuf>) { a0.scratch = a1 }
fn f953(a0: &mut dataflows::cluster::Placement, a1: Option<std::net::IpAddr>) { a0.listen = a1 }
fn f954(a0: &mut dataflows::cluster::Placement, a1: Option<std::ops::RangeInclusive<u16>>) { a0.ports = a1 }
fn f955(a0: &mut dataflows::cluster::Placement, a1: std::time::Duration) { a0.fault_timeout = a1 }
fn f956(a0: &mut dataflows::cluster::Placement, a1: std::time::Duration) { a0.start_timeout = a1 }
fn f957() where dataflows::cluster::Placement: Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::custom::Traversal as _;
fn f959<'s, Any>(a0: &'s Any) -> Vec<(<Any as dataflows::custom::Traversal>::Key, <Any as dataflows::custom::Traversal>::Data)> where Any: dataflows::custom::Traversal { <Any as dataflows::custom::Traversal>::starts(a0) }
fn f960<'s, Any>(a0: &'s Any, a1: <Any as dataflows::custom::Traversal>::Key, a2: <Any as dataflows::custom::Traversal>::Data, a3: &mut dyn FnMut(<Any as dataflows::custom::Traversal>::Key, <Any as dataflows::custom::Traversal>::Data), a4: &algebra::Cancel) -> Result<<Any as dataflows::custom::Traversal>::Record, dataflows::Error> where Any: dataflows::custom::Traversal { <Any as dataflows::custom::Traversal>::expand(a0, a1, a2, a3, a4) }
fn f961() { struct Own<Any>(Any); impl<Any: dataflows::custom::Traversal> dataflows::custom::Traversal for Own<Any> where Self: serde::ser::Serialize + serde::de::DeserializeOwned + Send + Sync + 'static { const NAME: &'static str = <Any as dataflows::custom::Traversal>::NAME; type Key = <Any as dataflows::custom::Traversal>::Key; type Data = <Any as dataflows::custom::Traversal>::Data; type Record = <Any as dataflows::custom::Traversal>::Record; fn starts(self: &Self) -> Vec<(<Self as dataflows::custom::Traversal>::Key, <Self as dataflows::custom::Traversal>::Data)> { loop {} } fn expand(self: &Self, _: <Self as dataflows::custom::Traversal>::Key, _: <Self as dataflows::custom::Traversal>::Data, _: &mut dyn FnMut(<Self as dataflows::custom::Traversal>::Key, <Self as dataflows::custom::Traversal>::Data), _: &algebra::Cancel) -> Result<<Self as dataflows::custom::Traversal>::Record, dataflows::Error> { loop {} } } }
use dataflows::custom::Outcome as _;
fn f963<T>(a0: &mut dataflows::custom::Outcome<T>, a1: bool) { a0.complete = a1 }
fn f964<T>(a0: &mut dataflows::custom::Outcome<T>, a1: dataflows::Statistics) { a0.statistics = a1 }
fn f965<'s, T>(a0: &'s dataflows::custom::Outcome<T>, a1: impl FnMut(<T as dataflows::custom::Traversal>::Key, <T as dataflows::custom::Traversal>::Record)) -> Result<(), dataflows::Error> where T: dataflows::custom::Traversal { <dataflows::custom::Outcome<T>>::for_each(a0, a1) }
fn f966<T>() where T: Send { fn holds<T>() where T: Send, dataflows::custom::Outcome<T>: Send {} holds::<T>() }
fn f967<T>() where T: Sync { fn holds<T>() where T: Sync, dataflows::custom::Outcome<T>: Sync {} holds::<T>() }
fn f968<T>() where T: Unpin { fn holds<T>() where T: Unpin, dataflows::custom::Outcome<T>: Unpin {} holds::<T>() }
use dataflows::custom::register as _;
fn f970<T>() where T: dataflows::custom::Traversal { dataflows::custom::register::<T>() }
use dataflows::custom::serve_if_worker as _;
fn f972<T>() where T: dataflows::custom::Traversal { dataflows::custom::serve_if_worker::<T>() }
use dataflows::custom::run as _;
fn f974<T>(a0: &T, a1: &std::path::Path, a2: &dataflows::Options, a3: Option<&std::path::Path>) -> Result<dataflows::custom::Outcome<T>, dataflows::Error> where T: dataflows::custom::Traversal { dataflows::custom::run::<T>(a0, a1, a2, a3) }
use dataflows::fans::Frame as _;
fn f976(a0: &mut dataflows::fans::Frame, a1: usize) { a0.ambient = a1 }
fn f977(a0: &mut dataflows::fans::Frame, a1: Option<usize>) { a0.dimension = a1 }
fn f978(a0: &mut dataflows::fans::Frame, a1: Vec<algebra::linear::Vector>) { a0.lineality = a1 }
fn f979(a0: &mut dataflows::fans::Frame, a1: Vec<algebra::group::Permutation>) { a0.symmetry = a1 }
fn f980(a0: &mut dataflows::fans::Frame, a1: bool) { a0.is_connected = a1 }
fn f981() where dataflows::fans::Frame: Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::fans::Stored as _;
fn f983(a0: &mut dataflows::fans::Stored, a1: std::collections::BTreeMap<algebra::Int, u64>) { a0.orbit_sizes = a1 }
fn f984(a0: &mut dataflows::fans::Stored, a1: bool) { a0.complete = a1 }
fn f985(a0: &mut dataflows::fans::Stored, a1: Option<algebra::Int>) { a0.rays = a1 }
fn f986<'s>(a0: &'s dataflows::fans::Stored) -> u64 { <dataflows::fans::Stored>::orbits(a0) }
fn f987<'s>(a0: &'s dataflows::fans::Stored) -> algebra::Int { <dataflows::fans::Stored>::cones(a0) }
fn f988<'s>(a0: &'s dataflows::fans::Stored) -> Option<dataflows::fans::Frame> { <dataflows::fans::Stored>::frame(a0) }
fn f989<'s>(a0: &'s dataflows::fans::Stored) -> Option<&'s algebra::git::Arrangement> { <dataflows::fans::Stored>::arrangement(a0) }
fn f990<'s>(a0: &'s dataflows::fans::Stored, a1: &[u8]) -> String { <dataflows::fans::Stored>::id(a0, a1) }
fn f991<'s>(a0: &'s dataflows::fans::Stored, a1: &storage::Journal) -> Result<Vec<(String, algebra::Int)>, dataflows::Error> { <dataflows::fans::Stored>::labels(a0, a1) }
fn f992<'s>(a0: &'s dataflows::fans::Stored, a1: &storage::Journal) -> Result<Option<algebra::fan::Complex>, dataflows::Error> { <dataflows::fans::Stored>::complex(a0, a1) }
fn f993<'s>(a0: &'s dataflows::fans::Stored, a1: &storage::Journal) -> Result<std::collections::BTreeSet<(usize, usize)>, dataflows::Error> { <dataflows::fans::Stored>::adjacency(a0, a1) }
fn f994<'s>(a0: &'s dataflows::fans::Stored, a1: &storage::Journal) -> Result<Option<algebra::fan::Section>, dataflows::Error> { <dataflows::fans::Stored>::section(a0, a1) }
fn f995<'s>(a0: &'s dataflows::fans::Stored, a1: &storage::Journal, a2: bool, a3: impl FnMut(&[u32])) -> Result<(), dataflows::Error> { <dataflows::fans::Stored>::codes(a0, a1, a2, a3) }
fn f996() where dataflows::fans::Stored: Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::fans::Claims as _;
fn f998<'a>() -> dataflows::fans::Claims<'a> { dataflows::fans::Claims::Stored }
fn f999<'a>(a0: usize, a1: u64) -> dataflows::fans::Claims<'a> { dataflows::fans::Claims::Sample(a0, a1) }
fn f1000<'a>(a0: &'a str) -> dataflows::fans::Claims<'a> { dataflows::fans::Claims::Lines(a0) }
fn f1001<'a>(a0: dataflows::fans::Claims<'a>) { match a0 { dataflows::fans::Claims::Stored { .. } | dataflows::fans::Claims::Sample { .. } | dataflows::fans::Claims::Lines { .. } => {} } }
fn f1002<'a>() { fn holds<'a>() where dataflows::fans::Claims<'a>: Send {} holds::<'a>() }
fn f1003<'a>() { fn holds<'a>() where dataflows::fans::Claims<'a>: Sync {} holds::<'a>() }
fn f1004<'a>() { fn holds<'a>() where dataflows::fans::Claims<'a>: Unpin {} holds::<'a>() }
fn f1005<'a>() { fn holds<'a>() where dataflows::fans::Claims<'a>: std::panic::UnwindSafe {} holds::<'a>() }
fn f1006<'a>() { fn holds<'a>() where dataflows::fans::Claims<'a>: std::panic::RefUnwindSafe {} holds::<'a>() }
fn f1007<'a>() { fn holds<'a>() where dataflows::fans::Claims<'a>: Clone {} holds::<'a>() }
fn f1008<'a>() { fn holds<'a>() where dataflows::fans::Claims<'a>: Copy {} holds::<'a>() }
fn f1009<'a>() { fn holds<'a>() where dataflows::fans::Claims<'a>: std::fmt::Debug {} holds::<'a>() }
use dataflows::fans::Fault as _;
fn f1011() where dataflows::fans::Fault: Clone + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::fans::Details as _;
use dataflows::fans::Job as _;
fn f1014(a0: dataflows::gitfan::Job) -> dataflows::fans::Job { dataflows::fans::Job::Git(a0) }
fn f1015(a0: algebra::fan::Problem, a1: Vec<algebra::group::Permutation>, a2: Vec<String>) -> dataflows::fans::Job { dataflows::fans::Job::Weights { problem: a0, symmetry: a1, names: a2 } }
fn f1016(a0: dataflows::fans::Job) { match a0 { dataflows::fans::Job::Git { .. } | dataflows::fans::Job::Weights { .. } => {} } }
fn f1017<'s>(a0: &'s dataflows::fans::Job, a1: &storage::Journal) -> Result<dataflows::fans::Stored, dataflows::Error> { <dataflows::fans::Job>::read(a0, a1) }
fn f1018<'s>(a0: &'s dataflows::fans::Job, a1: &mut dataflows::Runtime<'_>, a2: &storage::Journal, a3: dataflows::fans::Claims<'_>) -> Result<Result<dataflows::fans::Stored, dataflows::fans::Fault>, dataflows::Error> { <dataflows::fans::Job>::verify(a0, a1, a2, a3) }
fn f1019<'s>(a0: &'s dataflows::fans::Job, a1: &mut dataflows::Runtime<'_>, a2: algebra::fan::Details, a3: Option<&mut storage::ResultFile>) -> Result<(), dataflows::Error> { <dataflows::fans::Job>::run(a0, a1, a2, a3) }
fn f1020<'s>(a0: &'s dataflows::fans::Job, a1: &storage::Journal, a2: algebra::fan::Details, a3: &mut storage::ResultFile, a4: Option<usize>) -> Result<(), dataflows::Error> { <dataflows::fans::Job>::export(a0, a1, a2, a3, a4) }
fn f1021() where dataflows::fans::Job: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::gb::run as _;
fn f1023(a0: &mut dataflows::Runtime<'_>, a1: &algebra::f4::System, a2: &algebra::f4::Method) -> Result<algebra::f4::Basis, dataflows::Error> { dataflows::gb::run(a0, a1, a2) }
use dataflows::gb::verify as _;
fn f1025(a0: &mut dataflows::Runtime<'_>, a1: &algebra::f4::System, a2: &algebra::f4::Basis, a3: u64) -> Result<Result<(), algebra::f4::Fault>, dataflows::Error> { dataflows::gb::verify(a0, a1, a2, a3) }
use dataflows::gb::race as _;
fn f1027(a0: &mut dataflows::Runtime<'_>, a1: &algebra::f4::System, a2: &[algebra::f4::Entrant], a3: bool, a4: &algebra::f4::Method) -> Result<(algebra::f4::Entrant, algebra::f4::Basis), dataflows::Error> { dataflows::gb::race(a0, a1, a2, a3, a4) }
use dataflows::gitfan::Job as _;
fn f1029(a0: &mut dataflows::gitfan::Job, a1: std::sync::Arc<algebra::git::Problem>) { a0.problem = a1 }
fn f1030(a0: &mut dataflows::gitfan::Job, a1: dataflows::gitfan::Restriction) { a0.restriction = a1 }
fn f1031(a0: &mut dataflows::gitfan::Job, a1: bool) { a0.trust_symmetry = a1 }
fn f1032(a0: &mut dataflows::gitfan::Job, a1: Option<Vec<algebra::BitSet>>) { a0.representatives = a1 }
fn f1033(a0: &mut dataflows::gitfan::Job, a1: Option<(Vec<algebra::cone::Cone>, Vec<algebra::group::Permutation>)>) { a0.orbit_cones = a1 }
fn f1034(a0: algebra::git::Problem) -> dataflows::gitfan::Job { <dataflows::gitfan::Job>::new(a0) }
fn f1035() where dataflows::gitfan::Job: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::gitfan::Restriction as _;
fn f1037() -> dataflows::gitfan::Restriction { dataflows::gitfan::Restriction::None }
fn f1038() -> dataflows::gitfan::Restriction { dataflows::gitfan::Restriction::MovingCone }
fn f1039(a0: algebra::cone::Cone) -> dataflows::gitfan::Restriction { dataflows::gitfan::Restriction::Cone(a0) }
fn f1040(a0: dataflows::gitfan::Restriction) { match a0 { dataflows::gitfan::Restriction::None { .. } | dataflows::gitfan::Restriction::MovingCone { .. } | dataflows::gitfan::Restriction::Cone { .. } | _ => {} } }
fn f1041() where dataflows::gitfan::Restriction: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::gitfan::Witness as _;
fn f1043(a0: &mut dataflows::gitfan::Witness, a1: algebra::group::Permutation) { a0.permutation = a1 }
fn f1044(a0: &mut dataflows::gitfan::Witness, a1: algebra::BitSet) { a0.face = a1 }
fn f1045() where dataflows::gitfan::Witness: Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::parametric::Scope as _;
fn f1047<'a>() -> dataflows::parametric::Scope<'a> { dataflows::parametric::Scope::Generic }
fn f1048<'a>() -> dataflows::parametric::Scope<'a> { dataflows::parametric::Scope::All }
fn f1049<'a>(a0: &'a [algebra::Rational]) -> dataflows::parametric::Scope<'a> { dataflows::parametric::Scope::At(a0) }
fn f1050<'a>(a0: dataflows::parametric::Scope<'a>) { match a0 { dataflows::parametric::Scope::Generic { .. } | dataflows::parametric::Scope::All { .. } | dataflows::parametric::Scope::At { .. } => {} } }
fn f1051<'a>() { fn holds<'a>() where dataflows::parametric::Scope<'a>: Send {} holds::<'a>() }
fn f1052<'a>() { fn holds<'a>() where dataflows::parametric::Scope<'a>: Sync {} holds::<'a>() }
fn f1053<'a>() { fn holds<'a>() where dataflows::parametric::Scope<'a>: Unpin {} holds::<'a>() }
fn f1054<'a>() { fn holds<'a>() where dataflows::parametric::Scope<'a>: std::panic::UnwindSafe {} holds::<'a>() }
fn f1055<'a>() { fn holds<'a>() where dataflows::parametric::Scope<'a>: std::panic::RefUnwindSafe {} holds::<'a>() }
fn f1056<'a>() { fn holds<'a>() where dataflows::parametric::Scope<'a>: Clone {} holds::<'a>() }
fn f1057<'a>() { fn holds<'a>() where dataflows::parametric::Scope<'a>: Copy {} holds::<'a>() }
fn f1058<'a>() { fn holds<'a>() where dataflows::parametric::Scope<'a>: std::fmt::Debug {} holds::<'a>() }
use dataflows::parametric::Found as _;
fn f1060<'a>(a0: Box<dataflows::parametric::Found<'a>>) -> Box<dyn FnMut(&algebra::parametric::Branch) -> Result<(), dataflows::Error> + 'a> { a0 }
use dataflows::parametric::run as _;
fn f1062(a0: &mut dataflows::Runtime<'_>, a1: &algebra::parametric::Family, a2: dataflows::parametric::Scope<'_>, a3: &mut dataflows::parametric::Found<'_>) -> Result<(Vec<algebra::parametric::Branch>, bool), dataflows::Error> { dataflows::parametric::run(a0, a1, a2, a3) }
use dataflows::parametric::splits as _;
fn f1064(a0: &storage::Journal) -> Result<std::collections::BTreeMap<Vec<usize>, (algebra::parametric::Case, algebra::parametric::Split)>, dataflows::Error> { dataflows::parametric::splits(a0) }
use dataflows::smooth::Entry as _;
fn f1066(a0: &mut dataflows::smooth::Entry, a1: Vec<usize>) { a0.chart = a1 }
fn f1067(a0: &mut dataflows::smooth::Entry, a1: algebra::smooth::Choice) { a0.choice = a1 }
fn f1068(a0: &mut dataflows::smooth::Entry, a1: Option<usize>) { a0.dimension = a1 }
fn f1069(a0: &mut dataflows::smooth::Entry, a1: usize) { a0.charts = a1 }
fn f1070(a0: &mut dataflows::smooth::Entry, a1: Option<algebra::smooth::Witness>) { a0.witness = a1 }
fn f1071(a0: Vec<usize>, a1: algebra::smooth::Choice, a2: Option<usize>, a3: usize, a4: Option<algebra::smooth::Witness>) -> dataflows::smooth::Entry { dataflows::smooth::Entry { chart: a0, choice: a1, dimension: a2, charts: a3, witness: a4 } }
fn f1072() where dataflows::smooth::Entry: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::smooth::Certificate as _;
fn f1074(a0: &mut dataflows::smooth::Certificate, a1: Vec<dataflows::smooth::Entry>) { a0.entries = a1 }
fn f1075(a0: &mut dataflows::smooth::Certificate, a1: u64) { a0.cancelled = a1 }
fn f1076<'s>(a0: &'s dataflows::smooth::Certificate) -> Option<usize> { <dataflows::smooth::Certificate>::dimension(a0) }
fn f1077<'s>(a0: &'s dataflows::smooth::Certificate) -> Option<&'s algebra::smooth::Witness> { <dataflows::smooth::Certificate>::witness(a0) }
fn f1078() where dataflows::smooth::Certificate: Clone + Default + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::smooth::run as _;
fn f1080(a0: &mut dataflows::Runtime<'_>, a1: &algebra::smooth::Scheme, a2: (algebra::smooth::Method, u64), a3: &mut dyn FnMut(&dataflows::smooth::Entry) -> Result<(), dataflows::Error>) -> Result<dataflows::smooth::Certificate, dataflows::Error> { dataflows::smooth::run(a0, a1, a2, a3) }
use dataflows::smooth::steps as _;
fn f1082(a0: &storage::Journal, a1: &algebra::smooth::Scheme, a2: algebra::smooth::Method) -> Result<Vec<dataflows::smooth::Entry>, dataflows::Error> { dataflows::smooth::steps(a0, a1, a2) }
use dataflows::smooth::verify as _;
fn f1084(a0: &mut dataflows::Runtime<'_>, a1: &algebra::smooth::Scheme, a2: algebra::smooth::Method, a3: &dataflows::smooth::Certificate) -> Result<Result<(), &'static str>, dataflows::Error> { dataflows::smooth::verify(a0, a1, a2, a3) }
use dataflows::synthetic::Torus as _;
fn f1086(a0: &mut dataflows::synthetic::Torus, a1: Vec<u64>) { a0.0 = a1 }
fn f1087(a0: Vec<u64>) -> dataflows::synthetic::Torus { dataflows::synthetic::Torus(a0) }
fn f1088<'s>(a0: &'s dataflows::synthetic::Torus, a1: &mut dataflows::Runtime<'_>) -> Result<u64, dataflows::Error> { <dataflows::synthetic::Torus>::traverse(a0, a1) }
fn f1089() where dataflows::synthetic::Torus: Clone + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::triangular::Schedule as _;
fn f1091() -> dataflows::triangular::Schedule { dataflows::triangular::Schedule::Dimension }
fn f1092() -> dataflows::triangular::Schedule { dataflows::triangular::Schedule::Greedy }
fn f1093(a0: dataflows::triangular::Schedule) { match a0 { dataflows::triangular::Schedule::Dimension { .. } | dataflows::triangular::Schedule::Greedy { .. } | _ => {} } }
fn f1094() where dataflows::triangular::Schedule: Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::triangular::run as _;
fn f1096(a0: &mut dataflows::Runtime<'_>, a1: &algebra::triangular::Solver, a2: dataflows::triangular::Schedule, a3: &mut dyn FnMut(&algebra::triangular::Decomposition) -> Result<(), dataflows::Error>) -> Result<algebra::triangular::Decomposition, dataflows::Error> { dataflows::triangular::run(a0, a1, a2, a3) }
use dataflows::triangular::chains as _;
fn f1098(a0: &storage::Journal, a1: &algebra::triangular::Solver) -> Result<algebra::triangular::Decomposition, dataflows::Error> { dataflows::triangular::chains(a0, a1) }
use dataflows::cluster::hosts::MAX_HOSTS as _;
const _: usize = dataflows::cluster::hosts::MAX_HOSTS;
use dataflows::cluster::hosts::BadHosts as _;
fn f1102(a0: String) -> dataflows::cluster::hosts::BadHosts { dataflows::cluster::hosts::BadHosts::Name(a0) }
fn f1103(a0: String) -> dataflows::cluster::hosts::BadHosts { dataflows::cluster::hosts::BadHosts::Range(a0) }
fn f1104() -> dataflows::cluster::hosts::BadHosts { dataflows::cluster::hosts::BadHosts::TooMany }
fn f1105(a0: dataflows::cluster::hosts::BadHosts) { match a0 { dataflows::cluster::hosts::BadHosts::Name { .. } | dataflows::cluster::hosts::BadHosts::Range { .. } | dataflows::cluster::hosts::BadHosts::TooMany { .. } | _ => {} } }
fn f1106() where dataflows::cluster::hosts::BadHosts: Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {  }
use dataflows::cluster::hosts::expand as _;
fn f1108(a0: &str) -> Result<Vec<String>, dataflows::cluster::hosts::BadHosts> { dataflows::cluster::hosts::expand(a0) }
use dataflows::cluster::hosts::on_line as _;
fn f1110(a0: &str) -> Result<Vec<String>, dataflows::cluster::hosts::BadHosts> { dataflows::cluster::hosts::on_line(a0) }
