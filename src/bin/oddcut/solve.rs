//! The `solve` command.

use std::process::ExitCode;
use std::time::Instant;

use clap::{Args, ValueEnum};
use oddcut::{Solver, Status};

use crate::backend::BackendFlags;
use crate::input::Input;
use crate::method::MethodFlags;
use crate::output::{self, Number};
use crate::{Failure, note, rounds, signals};

const EXIT_INFEASIBLE: u8 = 3;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    backend: BackendFlags,
    #[command(flatten)]
    method: MethodFlags,
    /// Print a line for each round on standard error
    #[arg(long)]
    rounds: bool,
    /// Which matching to find
    #[arg(long, value_enum, default_value_t = Problem::MinCostPerfect)]
    problem: Problem,
}

#[derive(Clone, Copy, ValueEnum)]
enum Problem {
    /// The cheapest matching that covers every node
    MinCostPerfect,
}

pub fn run(options: &Options) -> Result<ExitCode, Failure> {
    let usage = options
        .backend
        .check()
        .and(options.method.check(options.backend.backend()));
    usage.unwrap_or_else(|usage| usage.exit());
    let start = Instant::now();
    let mut solver = options.input.load()?.into_solver();
    let reading = start.elapsed();
    options.backend.apply(&mut solver)?;
    options.method.apply(&mut solver);
    let status = signals::tidily(&mut solver, |solver| match options.problem {
        Problem::MinCostPerfect if options.rounds => rounds::watch(solver),
        Problem::MinCostPerfect => solver.solve(),
    })?;
    note(format_args!(
        "{} nodes, {} edges: read in {:.3} s, solved in {:.3} s",
        solver.node_count(),
        solver.edge_count(),
        reading.as_secs_f64(),
        (start.elapsed() - reading).as_secs_f64(),
    ));

    if status == Status::Infeasible {
        note(why_infeasible(&solver)?);
        output::print(output::infeasible)?;
        return Ok(ExitCode::from(EXIT_INFEASIBLE));
    }
    let bound = solver.error_bound()?;
    if bound > 0.0 {
        note(format_args!(
            "the costs span too wide a range to solve exactly: \
             this matching is within {} of the optimum",
            Number(bound)
        ));
    }
    let (cost, mates) = (solver.objective()?, solver.mates()?);
    output::print(|out| output::matching(out, cost, mates))?;
    Ok(ExitCode::SUCCESS)
}

/// Puts the barrier into words.
fn why_infeasible(solver: &Solver) -> oddcut::Result<String> {
    const SHOWN: usize = 10;
    if solver.node_count() % 2 == 1 {
        return Ok("no perfect matching: the number of nodes is odd".to_owned());
    }
    let mut members = (1usize..)
        .zip(solver.barrier()?)
        .filter_map(|(node, member)| member.then_some(node));
    let shown: Vec<_> = members
        .by_ref()
        .take(SHOWN)
        .map(|node| node.to_string())
        .collect();
    let rest = members.count();
    if shown.is_empty() {
        return Ok("no perfect matching: a component has an odd number of nodes".to_owned());
    }
    let more = if rest > 0 {
        format!(" and {rest} more")
    } else {
        String::new()
    };
    Ok(format!(
        "no perfect matching: removing the nodes {{{}{more}}} leaves more odd components \
         than nodes removed",
        shown.join(", "),
    ))
}
