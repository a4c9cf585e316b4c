//! A client of all that the Rust API has promised. Lines may be added; none may change or go.
//!
//! Most of it only has to compile. A generic argument is passed on with no more than its promised
//! bounds, so a narrower one is refused.
#![allow(dead_code, deprecated, clippy::type_complexity)]

use std::collections::TryReserveError;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::str::FromStr;
use std::time::Duration;

use oddcut::{
    Backend, Cardinality, Counters, Cut, EdgeState, Error, Format, Instance, Interrupter,
    LinearProgram, LpAnswer, MaxWeight, Method, Metric, Model, Progress, Proof, Proven, Result,
    Solver, Status, TieBreak, ViolatedCuts,
};
use oddcut::{Degree, PairCount, ReadOptions, Tour};

macro_rules! implement {
    ([$($type:ty),+]: $($bounds:tt)+) => {
        const _: () = {
            const fn holds<T: $($bounds)+>() {}
            $(holds::<$type>();)+
        };
    };
}

trait Shared: Debug + Send + Sync + Unpin + 'static {}
impl<T: Debug + Send + Sync + Unpin + 'static> Shared for T {}
trait Plain: Shared + Clone + UnwindSafe + RefUnwindSafe {}
impl<T: Shared + Clone + UnwindSafe + RefUnwindSafe> Plain for T {}

implement!([Solver]: Shared + Default);
implement!([Instance, MaxWeight]: Shared);
implement!([Interrupter]: Plain);
implement!([LinearProgram]: Plain + Default);
implement!([LpAnswer, Proven]: Plain + PartialEq);
implement!([Proof, ViolatedCuts]: Plain + Eq);
implement!([Cut, Progress]: Plain + Copy + PartialEq);
implement!([Counters, Model]: Plain + Copy + Eq);
implement!([Format]: Plain + Copy + Eq + FromStr<Err = Error>);
implement!([Error]: Plain + Eq + std::error::Error + From<TryReserveError>);
implement!([Backend, Cardinality, EdgeState, Method]: Plain + Copy + Eq + Hash + Default);
implement!([Metric, Status, TieBreak]: Plain + Copy + Eq + Hash + Default);
implement!([Degree, PairCount]: Plain + Copy + Eq + Hash + Default);
implement!([Metric]: FromStr<Err = Error>);
implement!([ReadOptions]: Plain + Eq + Default);
implement!([Tour]: Plain + PartialEq);

/// Clients can cast a variant to its number, so a new one goes last.
macro_rules! numbered {
    ($type:ident: $($variant:ident = $number:literal),+) => {
        $(const _: () = assert!($type::$variant as i32 == $number);)+
    };
}

numbered!(Backend: Native = 0, Microlp = 1, Glpk = 2, Cbc = 3, Callback = 4);
numbered!(Cardinality: Any = 0, Largest = 1);
numbered!(EdgeState: Free = 0, Forced = 1, Forbidden = 2);
numbered!(Format: Dimacs = 0, Tsplib = 1, BlossomV = 2, EdgeList = 3, MatrixMarket = 4);
numbered!(Format: Points = 5, Matrix = 6);
numbered!(Method: Extremal = 0, Repair = 1, Classic = 2);
numbered!(Metric: Euclidean = 0, EuclideanRounded = 1, EuclideanCeiling = 2, PseudoEuclidean = 3);
numbered!(Metric: Geographic = 4, Manhattan = 5, ManhattanRounded = 6);
numbered!(Metric: Maximum = 7, MaximumRounded = 8);
numbered!(Metric: Haversine = 9);
numbered!(Model: Perfect = 0, AtMostOne = 1);
numbered!(Status: Unsolved = 0, Fractional = 1, Optimal = 2, Infeasible = 3);
numbered!(Status: Cutoff = 4, TimeLimit = 5, Interrupted = 6);
numbered!(TieBreak: Seeded = 0, EdgeOrder = 1);

const _: () = assert!(oddcut::MAX_NODES >= 1_usize << 28);
const _: () = assert!(oddcut::MAX_EDGES >= 1_usize << 30);
const _: &[Format] = Format::ALL;
const _: &[Metric] = Metric::ALL;
const _: [Degree; 3] = [Degree::ANY, Degree::EVEN, Degree::ODD];
const _: [Degree; 2] = [Degree::exactly(1), Degree::between(0, 1)];
const _: [PairCount; 2] = [PairCount::Any, PairCount::Most];
const _: Result<(), u8> = std::result::Result::<(), u8>::Ok(());
const _: Result<()> = std::result::Result::<(), Error>::Err(Error::Memory);

macro_rules! signatures {
    ($type:ident { $($name:ident $arguments:tt $(-> $result:ty)?;)+ }) => {
        $(const _: fn $arguments $(-> $result)? = $type::$name;)+
    };
}

signatures!(Solver {
    new(usize) -> Result<Solver>;
    from_points(usize, &[f64], Metric) -> Result<Solver>;
    try_clone(&Solver) -> Result<Solver>;
    to_explicit(&Solver) -> Result<Solver>;
    max_weight_problem(&Solver, Cardinality) -> Result<MaxWeight>;
    max_weight_single(&Solver, Cardinality) -> Result<MaxWeight>;

    add_nodes(&mut Solver, usize) -> Result<()>;
    add_edge(&mut Solver, usize, usize, f64) -> Result<usize>;
    set_cost(&mut Solver, usize, f64) -> Result<()>;
    set_edge_state(&mut Solver, usize, EdgeState) -> Result<()>;
    pair_edge(&mut Solver, usize, usize) -> Result<usize>;
    node_count(&Solver) -> usize;
    edge_count(&Solver) -> usize;
    edge(&Solver, usize) -> Result<(usize, usize, f64)>;
    edge_state(&Solver, usize) -> Result<EdgeState>;
    has_all_pairs(&Solver) -> bool;
    points(&Solver) -> Option<(usize, &[f64])>;
    distance(&Solver, usize, usize) -> Result<f64>;
    row_count(&Solver) -> Option<usize>;
    has_degrees(&Solver) -> bool;
    set_pair_count(&mut Solver, PairCount) -> Result<()>;
    pair_count(&Solver) -> PairCount;

    backend(&Solver) -> Backend;
    method(&Solver) -> Method;
    set_backend(&mut Solver, Backend) -> Result<()>;
    set_method(&mut Solver, Method);
    set_tie_break(&mut Solver, TieBreak);
    set_lp_program(&mut Solver, Backend, Option<&Path>) -> Result<()>;
    keep_lp_files(&mut Solver, Option<&Path>) -> Result<()>;
    set_time_limit(&mut Solver, f64) -> Result<()>;
    set_cutoff(&mut Solver, f64) -> Result<()>;
    set_threads(&mut Solver, usize);
    clear_progress_callback(&mut Solver);
    interrupter(&mut Solver) -> Interrupter;

    solve(&mut Solver) -> Result<Status>;
    run_round(&mut Solver) -> Result<Status>;
    status(&Solver) -> Status;
    objective(&Solver) -> Result<f64>;
    lower_bound(&Solver) -> Result<f64>;
    error_bound(&Solver) -> Result<f64>;
    cut_nodes(&Solver, usize) -> Result<Vec<usize>>;
    cut_edges(&Solver, usize) -> Result<Vec<usize>>;
    imposed_cut_count(&Solver) -> Result<usize>;
    count_dual(&Solver) -> Result<f64>;
    tour(&Solver, Option<usize>) -> Result<Tour>;
    verify(&Solver) -> Result<()>;
    proof(&Solver) -> Result<Proof>;
    check(&Solver, &Proof) -> Result<Option<Proven>>;
    counters(&Solver) -> Counters;
    lp_count(&Solver) -> u64;
    lp_time(&Solver) -> Duration;
});

signatures!(MaxWeight {
    solver(&MaxWeight) -> &Solver;
    solver_mut(&mut MaxWeight) -> &mut Solver;
    solve(&mut MaxWeight) -> Result<Status>;
    weight(&MaxWeight) -> Result<f64>;
    error_bound(&MaxWeight) -> Result<f64>;
    upper_bound(&MaxWeight) -> Result<f64>;
    matched_edges(&MaxWeight) -> Result<Vec<usize>>;
    proof(&MaxWeight) -> Result<Proof>;
    check(&MaxWeight, &Proof) -> Result<Option<Proven>>;
});

signatures!(Instance {
    solver(&Instance) -> &Solver;
    solver_mut(&mut Instance) -> &mut Solver;
    into_solver(Instance) -> Solver;
    format(&Instance) -> Format;
    drawing(&Instance) -> Option<&[[f64; 2]]>;
    warnings(&Instance) -> &[String];
    reading(&Instance) -> &str;
    explanation(&Instance) -> Result<String>;
});

signatures!(ReadOptions {
    set(&mut ReadOptions, &str, &str) -> Result<()>;
    read_bytes(&ReadOptions, &str, &[u8]) -> Result<Instance>;
});

signatures!(Degree {
    exactly(usize) -> Degree;
    between(usize, usize) -> Degree;
});

signatures!(LinearProgram {
    costs(&LinearProgram) -> &[f64];
    column_lower(&LinearProgram) -> &[f64];
    column_upper(&LinearProgram) -> &[f64];
    row_lower(&LinearProgram) -> &[f64];
    row_upper(&LinearProgram) -> &[f64];
    row_starts(&LinearProgram) -> &[u32];
    entry_columns(&LinearProgram) -> &[u32];
    entry_values(&LinearProgram) -> &[f64];
});

signatures!(ViolatedCuts {
    len(&ViolatedCuts) -> usize;
    is_empty(&ViolatedCuts) -> bool;
});

signatures!(Error {
    Argument(String) -> Error;
    State(String) -> Error;
    Limit(String) -> Error;
    Backend(String) -> Error;
    Certificate(String) -> Error;
});

signatures!(LpAnswer { Optimal(Vec<f64>) -> LpAnswer; });
signatures!(PairCount { Exactly(usize) -> PairCount; });
signatures!(Interrupter { interrupt(&Interrupter); });
signatures!(Format { name(Format) -> &'static str; });
signatures!(Metric { name(Metric) -> &'static str; });
signatures!(oddcut { read_bytes(&str, &[u8], Option<Format>) -> Result<Instance>; });

fn generic_arguments<E: IntoIterator<Item = (usize, usize, f64)>>(
    solver: &mut Solver,
    path: impl AsRef<Path>,
    edges: fn() -> E,
    distance: impl Fn(usize, usize) -> f64 + Send + Sync + 'static,
    lp: impl Fn(&LinearProgram) -> Result<LpAnswer, String> + Send + Sync + 'static,
    progress: impl Fn(&Progress) -> bool + Send + Sync + 'static,
) {
    let _: Result<Instance> = oddcut::read_file(path, None::<Format>);
    let _: Result<ViolatedCuts> = oddcut::separate(0_usize, edges(), Model::Perfect, 0_f64);
    let _: Result<Solver> = Solver::from_distances(0_usize, distance);
    let _: Result<()> = solver.add_edges(edges());
    let () = solver.set_lp_callback(lp);
    let () = solver.set_progress_callback(progress);
}

fn generic_inputs<M: AsRef<[f64]> + Send + Sync + 'static>(
    options: &ReadOptions,
    path: impl AsRef<Path>,
    matrix: fn() -> M,
    entries: impl IntoIterator<Item = (usize, usize, f64)>,
) {
    let _: Result<Instance> = options.read_file(path);
    let _: Result<Solver> = Solver::from_matrix(0_usize, matrix());
    let _: Result<Solver> = Solver::from_assignment(0_usize, 0_usize, matrix());
    let _: Result<Solver> = Solver::from_sparse_assignment(0_usize, 0_usize, entries);
}

fn generic_rules(
    solver: &mut Solver,
    degrees: impl IntoIterator<Item = (usize, Degree)>,
    penalties: impl IntoIterator<Item = (usize, f64)>,
) {
    let _: Result<()> = solver.set_degrees(degrees);
    let _: Result<()> = solver.set_penalties(penalties);
}

fn generic_separation(
    degrees: &[usize],
    odd: &[bool],
    capacitated: impl IntoIterator<Item = (usize, usize, f64, usize)>,
    edges: impl IntoIterator<Item = (usize, usize, f64)>,
) {
    let _: Result<ViolatedCuts> = oddcut::separate_blossoms(degrees, capacitated, 0_f64);
    let _: Result<ViolatedCuts> = oddcut::separate_parities(odd, edges, 0_f64);
}

fn named_generic<I: IntoIterator<Item = (usize, f64), IntoIter: Clone>>(s: &mut Solver, costs: I) {
    let _: Result<()> = s.set_costs::<I>(costs);
}

fn named_generic_nodes<N: Display, F: Fn(usize) -> N>(solver: &mut Solver, name: fn() -> F) {
    let _: Result<String> = Solver::explanation::<N>(&*solver, name());
    let _: Result<()> = solver.set_postman_degrees::<N>(name());
}

/// An `impl Trait` shows its auto traits too.
fn opaque_results(solver: &Solver, heaviest: &MaxWeight, file: &Instance, cuts: &ViolatedCuts) {
    fn yields<T>(_: Result<impl ExactSizeIterator<Item = T> + Send + Sync + Unpin>) {}
    fn prints(_: Result<impl Display + Send + Sync + Unpin>) {}

    yields::<Option<usize>>(solver.mates());
    yields::<f64>(solver.edge_values());
    yields::<f64>(solver.node_duals());
    yields::<Cut>(solver.cuts());
    yields::<Option<usize>>(solver.node_cuts());
    yields::<f64>(solver.reduced_costs());
    yields::<bool>(solver.barrier());
    yields::<Degree>(Ok(solver.degrees()));
    yields::<f64>(Ok(solver.penalties()));
    yields::<Option<usize>>(heaviest.mates());
    yields::<Option<usize>>(heaviest.node_edges());
    yields::<&[usize]>(Ok(cuts.iter()));
    yields::<&[usize]>(Ok(cuts.edges()));
    prints(file.node_name(0_usize));
}

fn fields(counters: Counters, cut: Cut, progress: Progress, proven: Proven) {
    let _: [u64; 3] = [counters.rounds, counters.grows, counters.shrinks];
    let _: (u64, u64, Duration) = (counters.expansions, counters.lps, counters.time);
    let _: (Option<usize>, f64) = (cut.parent, cut.dual);
    let _: (f64, usize, Duration) = (progress.lower_bound, progress.remaining, progress.elapsed);
    let _: (Vec<(usize, usize, f64)>, f64, f64) = (proven.pairs, proven.value, proven.error_bound);
}

fn tour_fields(tour: Tour) {
    let _: (f64, Vec<usize>, Vec<usize>) = (tour.cost, tour.nodes, tour.edges);
}

fn option_fields(options: ReadOptions) {
    let _: (Option<Format>, Option<Metric>) = (options.format, options.metric);
    let _: [Option<String>; 2] = [options.columns, options.encoding];
    let _: [Option<bool>; 2] = [options.header, options.comments];
    let _: [bool; 2] = [options.max_weight, options.assignment];
    let _: [bool; 2] = [options.degrees, options.postman];
}

/// Clients build these, so they can get no further field.
fn variants(nodes: Vec<usize>, duals: Vec<(i128, Option<usize>)>) {
    let _ = Proof::Partial {
        mates: Vec::<Option<usize>>::new(),
        exponent: 0_i32,
        nodes: duals.clone(),
        cuts: duals.clone(),
        count_dual: 0_i128,
        barrier: nodes.clone(),
    };
    let _ = Proof::Chosen {
        edges: Vec::<(usize, usize)>::new(),
    };
    let _ = Proof::Optimal {
        mates: nodes.clone(),
        exponent: 0_i32,
        nodes: duals.clone(),
        cuts: duals,
    };
    let _ = Proof::Infeasible { barrier: nodes };
    let _: LpAnswer = LpAnswer::Infeasible;
    let _ = Degree {
        least: 0_usize,
        most: 0_usize,
        step: 1_usize,
    };
}

#[test]
fn the_defaults_stay() {
    assert_eq!(Backend::default(), Backend::Native);
    assert_eq!(Cardinality::default(), Cardinality::Any);
    assert_eq!(EdgeState::default(), EdgeState::Free);
    assert_eq!(Method::default(), Method::Extremal);
    assert_eq!(Metric::default(), Metric::Euclidean);
    assert_eq!(Status::default(), Status::Unsolved);
    assert_eq!(TieBreak::default(), TieBreak::Seeded);
    assert_eq!(Degree::default(), Degree::exactly(1));
    assert_eq!(PairCount::default(), PairCount::Any);

    let options = ReadOptions::default();
    assert_eq!((options.format, options.metric), (None, None));
    assert_eq!((options.columns, options.encoding), (None, None));
    assert_eq!((options.header, options.comments), (None, None));
    assert!(!(options.max_weight || options.assignment || options.degrees || options.postman));
}

#[test]
fn the_formats_keep_their_names() {
    for (format, name) in [
        (Format::Dimacs, "dimacs"),
        (Format::Tsplib, "tsplib"),
        (Format::BlossomV, "blossom-v"),
        (Format::EdgeList, "edge-list"),
        (Format::MatrixMarket, "matrix-market"),
        (Format::Points, "points"),
        (Format::Matrix, "matrix"),
    ] {
        assert_eq!((format.name(), name.parse()), (name, Ok(format)));
        assert!(Format::ALL.contains(&format));
    }
}

#[test]
fn the_metrics_keep_their_names() {
    for (metric, name) in [
        (Metric::Euclidean, "euclidean"),
        (Metric::EuclideanRounded, "euclidean-rounded"),
        (Metric::EuclideanCeiling, "euclidean-ceiling"),
        (Metric::PseudoEuclidean, "pseudo-euclidean"),
        (Metric::Geographic, "geographic"),
        (Metric::Manhattan, "manhattan"),
        (Metric::ManhattanRounded, "manhattan-rounded"),
        (Metric::Maximum, "maximum"),
        (Metric::MaximumRounded, "maximum-rounded"),
        (Metric::Haversine, "haversine"),
    ] {
        assert_eq!((metric.name(), name.parse()), (name, Ok(metric)));
        assert!(Metric::ALL.contains(&metric));
    }
}

#[test]
fn the_read_options_keep_their_names() {
    for (name, value) in [
        ("format", "points"),
        ("columns", "1,2"),
        ("header", "yes"),
        ("comments", "no"),
        ("metric", "haversine"),
        ("encoding", "windows-1251"),
        ("problem", "min-cost-perfect"),
        ("problem", "assignment"),
        ("problem", "max-weight"),
        ("problem", "max-weight-max-cardinality"),
        ("problem", "postman"),
    ] {
        assert_eq!(ReadOptions::default().set(name, value), Ok(()));
    }
}
