//! The `verify` command.

use std::cell::LazyCell;
use std::collections::HashMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use oddcut::{Error, Proof, Proven};
use unicode_normalization::UnicodeNormalization;

use crate::answer::Duals;
use crate::failure::Failure;
use crate::input::{self, Input};
use crate::messages::misuse;
use crate::output::json::{NamedDuals, Status, Stored, finite};
use crate::output::nodes::ByNode;
use crate::rules::RuleFlags;
use crate::shown::{FileName, Number, Word};
use crate::task::{Problem, Task};
use crate::{files, walk};

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    input: Input,
    /// A result from `oddcut solve --output-format json`; - for standard input
    result: PathBuf,
    #[command(
        flatten,
        next_help_heading = "The problem that the result must be for [default: its own]"
    )]
    rules: RuleFlags,
}

pub fn run(options: &Options) -> Result<ExitCode, Failure> {
    if options.input.file == Path::new("-") && options.result == Path::new("-") {
        misuse("the graph and the result cannot both come from standard input");
    }
    let fault = |cause: String| Failure::Other(format!("{}: {cause}", FileName(&options.result)));
    let bytes = read(&options.result).map_err(|error| fault(format!("cannot be read: {error}")))?;
    let mut stored = Stored::read(&bytes).map_err(fault)?;
    drop(bytes);
    let proof = stored.proof.to_proof();
    let rejected = |cause: String| fault(format!("rejected: {cause}"));
    compare_rules(&stored, &options.rules).map_err(rejected)?;
    let reading = options.input.flags.given().or(stored.read.clone());
    let instance = input::load(
        &options.input.file,
        &reading,
        stored.problem,
        stored.degree.is_some(),
    )?;
    let task = Task::new(instance, stored.problem, stored.rules, stored.degree)?;
    if task.problem != stored.problem {
        return Err(rejected(
            "the file is an assignment, but the result is not for one".to_owned(),
        ));
    }
    if options
        .rules
        .given()
        .or(stored.rules.pairs.map(|_| stored.rules))
        .is_some_and(|rules| rules.covers_all())
    {
        task.check_all_can_match(options.rules.covering_flag())?;
    }
    let proven = task.check(&proof).map_err(|error| match error {
        Error::Certificate(cause) => {
            rejected(format!("{cause} (a proof counts nodes and edges from 0)"))
        }
        error => error.into(),
    })?;
    respell(&mut stored, &task);
    let verdict = compare(&task, &stored, proven.as_ref())
        .and_then(|verdict| compare_duals(&task, stored.duals.as_ref(), &proof).map(|()| verdict))
        .map_err(rejected)?;
    // The rules come from the result, so the verdict is only as good as the reader knows them.
    let scope = scope(&task);
    files::write(None, |out| writeln!(out, "verified: {verdict}{scope}"))?;
    Ok(ExitCode::SUCCESS)
}

/// The flags that ask for this task, as the end of a verdict.
fn scope(task: &Task) -> String {
    let problem = match task.problem {
        Problem::Assignment => " --problem assignment",
        Problem::Postman => " --problem postman",
        _ => "",
    };
    match task.degree {
        Some(degree) => format!(" for{problem} --degree {degree}"),
        None if !task.rules.is_default() => format!(" for{problem} {}", task.rules),
        None if problem.is_empty() => String::new(),
        None => format!(" for{problem}"),
    }
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    if path != Path::new("-") {
        return std::fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}

/// Gives each name the graph's spelling, since some tools save accents in another Unicode form.
/// Names that differ only in that way are different nodes, so they stay as they are.
fn respell(stored: &mut Stored, task: &Task) {
    let spellings = LazyCell::new(|| {
        let mut spellings = HashMap::new();
        let count = task.graph().node_count() * task.copies();
        let names = (0..count).map(|node| task.dual_name(node));
        for name in names.filter(|name| !name.is_ascii()) {
            let entry = spellings.entry(name.nfc().collect::<String>());
            entry.and_modify(|only| *only = None).or_insert(Some(name));
        }
        spellings
    });
    for name in stored.names_mut().filter(|name| !name.is_ascii()) {
        if let Some(Some(spelling)) = spellings.get(&name.nfc().collect::<String>()) {
            name.clone_from(spelling);
        }
    }
}

/// The result must answer the question that the flags ask, if they ask one.
fn compare_rules(stored: &Stored, flags: &RuleFlags) -> Result<(), String> {
    let asked = match (flags.degree, flags.given()) {
        (Some(degree), _) => format!("--degree {degree}"),
        (None, Some(rules)) => rules.to_string(),
        (None, None) => return Ok(()),
    };
    let question = (flags.given().unwrap_or_default(), flags.other_degree());
    let answered = match (stored.problem, stored.degree) {
        (problem, _) if problem.is_max_weight() => "maximum weight".to_owned(),
        (Problem::Postman, _) => "a tour".to_owned(),
        _ if (stored.rules, stored.degree) == question => return Ok(()),
        (_, Some(degree)) => format!("--degree {degree}"),
        (Problem::Assignment, _) if stored.rules.is_default() => "a full assignment".to_owned(),
        _ if stored.rules.is_default() => "a perfect matching".to_owned(),
        _ => stored.rules.to_string(),
    };
    Err(format!("it is a result for {answered}, not for {asked}"))
}

/// Holds all that the file says against what its proof shows, and puts that into words.
fn compare(task: &Task, stored: &Stored, proven: Option<&Proven>) -> Result<String, String> {
    let unmatched = stored.unmatched.as_ref();
    let (answer, obstacle) = match task.problem {
        Problem::Postman => ("tour", "says that there is none"),
        _ if task.degree.is_some() => ("set of edges", "says that there is none"),
        _ => ("matching", "is a barrier"),
    };
    let Some(proven) = proven else {
        let lists_nodes =
            !stored.pairs.is_empty() || unmatched.is_some_and(|nodes| !nodes.is_empty());
        if stored.status != Status::Infeasible || stored.value.is_some() || lists_nodes {
            return Err(format!("it gives a {answer}, but its proof {obstacle}"));
        }
        return Ok("infeasible".to_owned());
    };
    let measure = task.problem.measure();
    if stored.status != Status::Optimal {
        return Err(format!(
            "its status is infeasible, but its proof is a {answer}"
        ));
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
    let left_out = task.left_out(proven.pairs.iter().map(|&(u, v, _)| (u, v)));
    if unmatched.is_some_and(|nodes| *nodes != ByNode::names(task, &left_out)) {
        return Err("its unmatched nodes are not those that its pairs leave out".to_owned());
    }
    let value = Number(match &stored.walk {
        Some(steps) => walk::check(task, steps, &proven.pairs)?,
        None => proven.value,
    });
    if stored.value != finite(value.0) {
        return Err(format!(
            "its value is not the {measure} of its {answer}, {value}"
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
    let exact = Duals::of_proof(task, proof).ok_or("it gives duals, but its proof is a barrier")?;
    if *named != NamedDuals::new(task, &exact) {
        return Err("its duals are not those of its proof".to_owned());
    }
    Ok(())
}
