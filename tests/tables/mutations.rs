//! No table makes the reader panic, or puts a control character into a message.

use crate::try_read;

const TABLES: [&str; 13] = [
    "title\nsource,target,cost\na,b,1.5\n# note\nb,c,NA\n",
    ",0,1,2\n0,0,1,2\n1,1,0,3\n2,2,3,0\n",
    ",A,B,C\nA,0,1,Inf\nB,1,0,2\nC,,2,0\n",
    "\"A\" \"B\"\n\"A\" 0 1\n\"B\" 1 0\n",
    "0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0\n",
    "# id,x,y\n1,0.5,2\n2,3,4\n",
    "name;lat;lon\nA;48,1;11,5\nB;46,9;7,4\n",
    "a b {'weight': 3}\nb c {}\n",
    "2\n1 1 5\n1 2 3\n2 1 4\n2 2 9\n",
    "worker,A,B,C\n1,5,6,7\n2,1,,9\n",
    "p asn 5 2\nn 4\nn 2\na 2 5 1\na 4 1 2\n",
    "%%MatrixMarket matrix array real general\n1 2\n3\ninf\n",
    "4 3\n2\n1 3\n2 4\n3\n",
];
const PIECES: [&str; 18] = [
    "", ",", ";", " ", "\t", "\n", "\"", "#", "0", "1", "A", "x", "inf", "0.5", "{'", "é", "\x1b",
    "\u{202e}",
];
const OPTIONS: [&str; 17] = [
    "",
    "",
    "",
    "format=points",
    "format=matrix",
    "format=edge-list",
    "header=yes",
    "header=no",
    "comments=no",
    "columns=1",
    "columns=2,3",
    "columns=1,2,x",
    "metric=haversine",
    "problem=max-weight",
    "problem=assignment",
    "problem=assignment",
    "problem=assignment",
];

#[test]
fn a_spoiled_table_is_read_or_refused() {
    let mut random = fastrand::Rng::with_seed(10);
    let mut solved = 0;
    for _ in 0..30_000 {
        let mut parts = Vec::from_iter(random.choice(TABLES).unwrap().split_inclusive(|_| true));
        for _ in 0..random.usize(..5) {
            let start = random.usize(..=parts.len());
            let end = parts
                .len()
                .min(start + random.choice([0, 1, 1, 4, 30]).unwrap());
            parts.splice(start..end, random.choice(PIECES));
        }
        let options = [(); 2].map(|()| random.choice(OPTIONS).unwrap()).join(" ");
        let text = parts.concat();
        let outcome = std::panic::catch_unwind(|| try_read(&options, &text));
        let said = match outcome.unwrap_or_else(|_| panic!("{options}: {text:?}")) {
            Ok(mut instance) => {
                instance.solver_mut().solve().unwrap();
                instance.solver().verify().unwrap();
                let nodes = instance.solver().node_count();
                assert!(
                    (0..nodes).all(|node| instance.node_name(node).is_ok()),
                    "{options}: {text:?}"
                );
                solved += 1;
                instance.warnings().concat() + instance.reading()
            }
            Err(error) => error.to_string(),
        };
        assert!(
            said.starts_with("f:") && !said.contains(['\x1b', '\n', '\u{202e}']),
            "{said:?}"
        );
    }
    assert!(solved > 2_000);
}
