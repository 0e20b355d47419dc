use super::*;

#[test]
fn damage_at_any_byte_leaves_exactly_the_blocks_before_it() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("journal");
    let mut journal = Journal::open(&path, 7, None).unwrap();
    let mut ends = Vec::new();
    for i in 0..4u8 {
        journal.append(Kind::Discovered, "stage", &[[i; 5]].into_iter().collect()).unwrap();
        ends.push(journal.size() as usize);
    }
    let whole = std::fs::read(&path).unwrap();
    for offset in 0..whole.len() {
        let mut flipped = whole.clone();
        flipped[offset] ^= 0x40;
        for bytes in [&flipped[..], &whole[..offset]] {
            std::fs::write(&path, bytes).unwrap();
            let journal = Journal::read(&path, 7).unwrap();
            let intact = ends.iter().filter(|&&end| end <= offset).count();
            assert_eq!(journal.tally("stage").discovered, intact as u64);
            assert_eq!(journal.blocks(Kind::Discovered, "stage").map(Result::unwrap).count(), intact);
        }
    }
    assert_eq!(Journal::read(&path, 8).unwrap().size(), 0, "another problem's blocks are invalid");
}
