//! Bad input, and the noise that is not bad input.

use oddcut::{Error, MAX_NODES, Model, separate};

use crate::{MODELS, checked_cuts};

fn assert_refused(edge: (usize, usize, f64), model: Model, tolerance: f64, words: &str) {
    match separate(3, [(0, 1, 0.5), edge], model, tolerance) {
        Err(Error::Argument(message)) => assert!(message.contains(words), "{message}"),
        other => panic!("{other:?}"),
    }
}

#[test]
fn errors_name_their_cause() {
    for model in MODELS {
        assert_refused((1, 3, 0.0), model, 0.0, "edge 1 joins 1 and 3");
        for bad in [f64::NAN, f64::INFINITY, -0.5] {
            assert_refused((1, 2, bad), model, 0.0, &format!("x[1] is {bad}"));
            assert_refused((1, 2, 0.5), model, bad, &format!("tolerance is {bad}"));
        }
        let too_many = separate(MAX_NODES + 1, [], model, 0.0);
        assert!(matches!(too_many, Err(Error::Limit(_))));
    }
    assert_refused((1, 2, 0.75), Model::AtMostOne, 0.0, "1.25 at node 1");
}

#[test]
fn noise_neither_hides_a_cut_nor_makes_one() {
    for model in MODELS {
        for noise in [-1e-8, 1e-8] {
            let mut x = vec![(3, 4, 1.0 + noise), (2, 3, noise), (4, 5, noise)];
            x.extend([(0, 1), (1, 2), (0, 2)].map(|(u, v)| (u, v, 0.5 + noise)));
            x.extend([(5, 6), (6, 7), (5, 7)].map(|(u, v)| (u, v, 0.5 + noise)));
            assert_eq!(checked_cuts(8, &x, model, 1e-6), [[0, 1, 2], [5, 6, 7]]);
            let square = (0..4).map(|v| (v, (v + 1) % 4, 0.5 + noise)).collect();
            assert!(checked_cuts(4, &square, model, 1e-6).is_empty());
        }
    }
}

#[test]
fn extremes() {
    for model in MODELS {
        assert!(checked_cuts(0, &vec![], model, 0.0).is_empty());
        assert!(checked_cuts(3, &vec![], model, f64::MAX).is_empty());
    }
    assert!(checked_cuts(2, &vec![], Model::AtMostOne, 0.0).is_empty());
    assert_eq!(checked_cuts(2, &vec![], Model::Perfect, 0.0), [[0], [1]]);
    assert!(checked_cuts(2, &vec![(0, 1, f64::MAX)], Model::Perfect, 0.0).is_empty());
}
