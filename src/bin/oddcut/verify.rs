//! The `verify` command.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use oddcut::{Error, Proof, Proven};

use crate::failure::Failure;
use crate::files;
use crate::input::{self, Input};
use crate::messages::misuse;
use crate::output::json::{NamedDuals, Status, Stored, finite};
use crate::shown::{FileName, Number, Word};
use crate::task::Task;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    input: Input,
    /// A result from `oddcut solve --output-format json`; - for standard input
    result: PathBuf,
}

pub fn run(options: &Options) -> Result<ExitCode, Failure> {
    if options.input.file == Path::new("-") && options.result == Path::new("-") {
        misuse("the graph and the result cannot both come from standard input");
    }
    let fault = |cause: String| Failure::Other(format!("{}: {cause}", FileName(&options.result)));
    let bytes = read(&options.result).map_err(|error| fault(format!("cannot be read: {error}")))?;
    let stored = Stored::read(&bytes).map_err(fault)?;
    let proof = stored.proof().map_err(fault)?;
    let reading = options.input.flags.given().or(stored.read.clone());
    let instance = input::load(&options.input.file, &reading, stored.problem)?;
    let task = Task::new(instance, stored.problem, Default::default())?;
    let proven = task.check(&proof).map_err(|error| match error {
        Error::Certificate(cause) => fault(format!(
            "rejected: {cause} (a proof counts nodes and edges from 0)"
        )),
        error => error.into(),
    })?;
    let verdict = compare(&task, &stored, proven.as_ref())
        .and_then(|verdict| compare_duals(&task, stored.duals.as_ref(), &proof).map(|()| verdict))
        .map_err(|cause| fault(format!("rejected: {cause}")))?;
    files::write(None, |out| writeln!(out, "verified: {verdict}"))?;
    Ok(ExitCode::SUCCESS)
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    if path != Path::new("-") {
        return std::fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}

/// Holds all that the file says against what its proof shows, and puts that into words.
fn compare(task: &Task, stored: &Stored, proven: Option<&Proven>) -> Result<String, String> {
    let Some(proven) = proven else {
        if stored.status != Status::Infeasible || stored.value.is_some() || !stored.pairs.is_empty()
        {
            return Err("it gives a matching, but its proof is a barrier".to_owned());
        }
        return Ok("infeasible".to_owned());
    };
    let (measure, value) = (task.problem.measure(), Number(proven.value));
    if stored.status != Status::Optimal {
        return Err("its status is infeasible, but its proof is a matching".to_owned());
    }
    let (listed, count) = (stored.pairs.len(), proven.pairs.len());
    if listed != count {
        return Err(format!(
            "it lists {listed} pairs, but its proof has {count}"
        ));
    }
    for (number, (listed, &(u, v, cost))) in (1..).zip(stored.pairs.iter().zip(&proven.pairs)) {
        let (u, v) = (task.name(u), task.name(v));
        if (&listed.0, &listed.1, listed.2) != (&u, &v, cost) {
            let (u, v, cost) = (Word(u), Word(v), Number(cost));
            return Err(format!(
                "pair {number} differs from the proof's, which is {u} {v} with {measure} {cost}"
            ));
        }
    }
    if stored.value != finite(proven.value) {
        return Err(format!(
            "its value is not the {measure} of its pairs, {value}"
        ));
    }
    let gap = Number(proven.error_bound);
    if stored
        .error_bound
        .is_some_and(|bound| bound < proven.error_bound)
    {
        return Err(format!(
            "the duals leave a gap of {gap}, more than its error bound"
        ));
    }
    Ok(if proven.error_bound == 0.0 {
        format!("{measure} {value} is optimal")
    } else {
        format!("{measure} {value} is only shown to be within {gap} of the optimum")
    })
}

/// The duals for a reader must be the exact ones, rounded.
fn compare_duals(task: &Task, named: Option<&NamedDuals>, proof: &Proof) -> Result<(), String> {
    let Some(named) = named else { return Ok(()) };
    let Proof::Optimal {
        exponent,
        nodes,
        cuts,
        ..
    } = proof
    else {
        return Err("it gives duals, but its proof is a barrier".to_owned());
    };
    let nodes = nodes.iter().enumerate();
    let nodes =
        nodes.map(|(node, &(dual, cut))| (task.dual_name(node), rounded(dual, *exponent), cut));
    let cuts = cuts
        .iter()
        .map(|&(dual, parent)| (rounded(dual, *exponent), parent));
    if nodes.eq(named.nodes.iter().cloned()) && cuts.eq(named.cuts.iter().copied()) {
        return Ok(());
    }
    Err("its duals are not those of its proof".to_owned())
}

fn rounded(units: i128, exponent: i32) -> Option<f64> {
    use num_rational::BigRational;
    use num_traits::ToPrimitive;

    let (units, power) = (num_bigint::BigInt::from(units), exponent.unsigned_abs());
    let one = num_bigint::BigInt::from(1);
    let exact = match exponent {
        0.. => BigRational::new_raw(units << power, one),
        _ => BigRational::new_raw(units, one << power),
    };
    exact.to_f64().and_then(finite)
}
