use fastrand::Rng;

use super::*;
use crate::model::round::Cut;

fn cuts_around(round: &Round, node: u32) -> Vec<u32> {
    let parent = |&cut: &u32| round.cuts.get(cut as usize).map(|cut| cut.parent);
    let chain = std::iter::successors(Some(round.node_cuts[node as usize]), parent);
    chain.take_while(|&cut| cut != NONE).collect()
}

fn random_forest(rng: &mut Rng, nodes: u32) -> Round {
    let (count, reach) = (rng.u32(..40), rng.u32(1..10));
    let or_none = |cut| if cut < count { cut } else { NONE };
    let cuts = (0..count).map(|cut| Cut {
        parent: or_none(cut + rng.u32(1..=reach)),
        dual: rng.i128(0..1000),
    });
    Round {
        cuts: cuts.collect(),
        node_cuts: (0..nodes).map(|_| or_none(rng.u32(..=count))).collect(),
        node_duals: (0..nodes).map(|_| rng.i128(-1000..1000)).collect(),
        ..Round::default()
    }
}

#[test]
fn answers_agree_with_the_lists_of_cuts_around_each_node() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let round = random_forest(&mut rng, 20);
        let family = Laminar::new(&round).unwrap();
        for (u, v) in (0..20).flat_map(|u| (0..20).map(move |v| (u, v))) {
            let (a, b) = (cuts_around(&round, u), cuts_around(&round, v));
            let common = a.iter().find(|cut| b.contains(cut));
            assert_eq!(family.lowest_common_cut(u, v), *common.unwrap_or(&NONE));
            let is_left = |cut: &&u32| a.contains(cut) != b.contains(cut);
            let left = a.iter().chain(&b).filter(is_left);
            let cuts: i128 = left.map(|&cut| round.cuts[cut as usize].dual).sum();
            let ends = round.node_duals[u as usize] + round.node_duals[v as usize];
            assert_eq!(family.load(u, v), Ok(if u == v { 0 } else { cuts + ends }));
        }
    }
}

/// Each level of the nest has a side cut with a lower number, to lure the heavy path away.
#[test]
fn a_deep_nest_is_one_heavy_path() {
    const DEPTH: u32 = 200_000;
    let sides = (0..DEPTH).map(|level| DEPTH + level);
    let nest = (DEPTH + 1..2 * DEPTH).chain([NONE]);
    let cuts = sides.chain(nest).map(|parent| Cut { parent, dual: 1 });
    let round = Round {
        cuts: cuts.collect(),
        node_cuts: (0..DEPTH).collect(),
        node_duals: vec![0; DEPTH as usize],
        ..Round::default()
    };
    let family = Laminar::new(&round).unwrap();
    let heads = &family.heads[DEPTH as usize + 1..];
    assert!(heads.iter().all(|&head| head == 2 * DEPTH - 1));
    for node in 1..DEPTH {
        assert_eq!(family.load(0, node), Ok(i128::from(node) + 2));
    }
}
