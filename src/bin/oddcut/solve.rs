//! The `solve` command.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use clap::Args;
use oddcut::{Backend, Status};

use crate::answer::Answer;
use crate::backend::BackendFlags;
use crate::failure::Failure;
use crate::input::{self, Input};
use crate::messages::{misuse, note, warn};
use crate::method::MethodFlags;
use crate::output::{Format, OutputFlags};
use crate::plot::{self, Plot};
use crate::progress::Meter;
use crate::rules::{RuleFlags, Rules};
use crate::shown::{FileName, Number};
use crate::task::{Problem, Task};
use crate::{files, rounds, signals};

const EXIT_INFEASIBLE: u8 = 3;
const EXIT_TIME_LIMIT: u8 = 4;

const ADVICE: &str = "to leave some nodes unmatched, use --pairs most for the cheapest of the \
                      largest matchings, --pairs K for exactly K pairs, or --penalty P to pay P \
                      for each node left out";

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    input: Input,
    /// What to find [default: assignment for DIMACS `p asn`, else min-cost-perfect]
    #[arg(long, value_enum)]
    problem: Option<Problem>,
    #[command(flatten)]
    rules: RuleFlags,
    #[command(flatten)]
    output: OutputFlags,
    /// Draw the matching, the edges or the tour; with --rounds, each round of a small instance
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Print a line for each round on standard error
    #[arg(long)]
    rounds: bool,
    /// Stop solving after so many seconds, print the bound so far and exit with 4
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// Solve on so many threads; 0 means one for each core. The result is the same
    #[arg(long, value_name = "COUNT", default_value_t = 1)]
    threads: usize,
    #[command(flatten)]
    backend: BackendFlags,
    #[command(flatten)]
    method: MethodFlags,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| seconds >= 0.0);
    seconds.ok_or("it must be a number of seconds, 0 or more")
}

impl Options {
    /// Refuses what cannot work, before any time is spent.
    fn check(&self) -> Result<(), Failure> {
        let usage = self
            .backend
            .check()
            .and(self.method.check(self.backend.backend()));
        usage.unwrap_or_else(|usage| usage.exit());
        self.check_degrees();
        if let Some(rules) = self.rules.given() {
            self.check_rules(rules);
        }
        if self.output.duals && self.output.format() == Format::Blossom5 {
            misuse("--duals needs --output-format dimacs, csv or json");
        }
        if let Some(plot) = &self.plot {
            let output = self.output.output.clone().unwrap_or("-".into());
            if *plot == output || files::are_same(plot, &output) {
                misuse("--plot and --output need different files");
            }
        }
        for path in self.output.output.iter().chain(&self.plot) {
            if files::are_same(path, &self.input.file) {
                misuse("the output would replace the graph's own file");
            }
            files::check_writable(path)?;
        }
        Ok(())
    }

    fn check_degrees(&self) {
        let (is_tour, has_degree) = (
            self.problem == Some(Problem::Postman),
            self.rules.degree.is_some(),
        );
        if is_tour && (has_degree || self.rules.given().is_some()) {
            misuse(
                "--degree, --pairs and --penalty do not go with --problem postman, which walks \
                 every street",
            );
        }
        if has_degree && self.problem.is_some_and(Problem::is_max_weight) {
            misuse(
                "--degree does not go with maximum weight; for the heaviest edges with at most B \
                 at a node, negate the weights, leave out --problem and say --degree 0..B",
            );
        }
        if is_tour && self.output.format() == Format::Blossom5 {
            misuse("--problem postman needs --output-format dimacs, csv or json");
        }
        let asked = match self.rules.other_degree() {
            Some(degree) => format!("--degree {degree}"),
            None if is_tour => "--problem postman".to_owned(),
            None => return,
        };
        for (flag, is_given) in [
            ("--duals", self.output.duals),
            ("--rounds", self.rounds),
            ("--tie-break edge-order", self.method.follows_edge_order()),
        ] {
            if is_given {
                misuse(&format!(
                    "{flag} is for matchings, and does not go with {asked}"
                ));
            }
        }
    }

    fn check_rules(&self, rules: Rules) {
        if self.problem.is_some_and(Problem::is_max_weight) {
            misuse(
                "--pairs and --penalty do not go with maximum weight, where any node may stay \
                 unmatched; to use them, negate the weights and leave out --problem",
            );
        }
        if rules.pairs.is_some() && self.method.follows_edge_order() {
            misuse("--tie-break edge-order does not go with --pairs");
        }
        if rules.pairs.is_some() && self.rounds && !self.method.is_classic() {
            misuse(
                "--rounds with --pairs needs --method classic and --backend microlp, glpk or cbc; \
                 --penalty alone has rounds with every method",
            );
        }
    }

    fn check_sides(&self, task: &Task) -> oddcut::Result<()> {
        match (self.rules.given(), self.problem) {
            (Some(rules), _) if rules.covers_all() => {
                task.check_all_can_match(self.rules.covering_flag())
            }
            (None, Some(Problem::MinCostPerfect)) if task.degree.is_none() => {
                task.check_all_can_match("--problem min-cost-perfect")
            }
            _ => Ok(()),
        }
    }

    fn warn_of_plot_name(&self) {
        if let Some(plot) = &self.plot
            && plot
                .extension()
                .is_some_and(|ending| !ending.eq_ignore_ascii_case("svg"))
        {
            let plot = FileName(plot);
            warn(format_args!(
                "{plot} will hold SVG, the one format of --plot, whatever its name"
            ));
        }
    }
}

pub fn run(options: &Options) -> Result<ExitCode, Failure> {
    options.check()?;
    let start = Instant::now();
    let flags = options.input.flags.given();
    let problem = options.problem.unwrap_or(Problem::MinCostPerfect);
    let degree = options.rules.other_degree();
    let instance = input::load(&options.input.file, &flags, problem, degree.is_some())?;
    options.warn_of_plot_name();
    let rules = options.rules.given().unwrap_or_default();
    let mut task = Task::new(instance, problem, rules, degree)?;
    options.check_sides(&task)?;
    let reading = start.elapsed();
    let mut plot = options
        .plot
        .as_ref()
        .map(|_| Plot::new(&task))
        .transpose()?;
    options.backend.apply(task.solver_mut())?;
    options.method.apply(task.solver_mut());
    let has_lp = options.backend.backend() != Backend::Native;
    if rules.pairs.is_some() && has_lp && !options.method.is_classic() {
        note("with --pairs, an LP backend runs the method classic");
    }
    let status = solve(options, &mut task, plot.as_mut())?;
    if status == Status::TimeLimit {
        note_stop("time limit reached", task.bound());
        return Ok(ExitCode::from(EXIT_TIME_LIMIT));
    }
    let graph = task.graph();
    note(format_args!(
        "{} nodes, {}: read in {:.3} s, solved in {:.3} s",
        graph.node_count(),
        match graph.has_all_pairs() {
            true => "all pairs".to_owned(),
            false => format!("{} edges", graph.edge_count()),
        },
        reading.as_secs_f64(),
        (start.elapsed() - reading).as_secs_f64(),
    ));

    let answer = Answer::of(&task, options.output.duals)?;
    if status == Status::Infeasible {
        let explanation = task.explanation()?;
        note(&explanation);
        // Fixed edges that clash leave no matching of any size.
        if explanation.starts_with("no perfect matching") {
            note(format_args!(
                "{ADVICE}; --problem max-weight maximises the costs instead"
            ));
        } else if explanation.starts_with("no assignment") && rules.is_default() {
            note(ADVICE);
        }
    } else if task.may_leave_out() {
        note_unmatched(&task, &answer);
    } else if answer.walk.is_some() {
        note(format_args!(
            "streets walked twice: {} of {}",
            answer.pairs.len(),
            graph.edge_count()
        ));
    }
    if answer.error_bound > 0.0 {
        note(format_args!(
            "the {}s span too wide a range to solve exactly: \
             this {} is within {} of the optimum",
            task.problem.measure(),
            if task.chooses_edges() {
                "answer"
            } else {
                "matching"
            },
            Number(answer.error_bound)
        ));
    }
    options.output.write(&task, &answer, &flags)?;
    if let Some(plot) = plot {
        files::write(options.plot.as_deref(), |out| {
            plot.write(out, &task, &answer)
        })?;
    }
    Ok(match status {
        Status::Infeasible => ExitCode::from(EXIT_INFEASIBLE),
        _ => ExitCode::SUCCESS,
    })
}

/// Solves to the end, unless time runs out or a signal ends the program.
fn solve(
    options: &Options,
    task: &mut Task,
    mut plot: Option<&mut Plot>,
) -> Result<Status, Failure> {
    let has_drawable_rounds = task.weights.is_none() && task.graph().node_count() <= plot::SMALL;
    if options.rounds && !has_drawable_rounds && plot.take().is_some() {
        note(format_args!(
            "the picture shows the matching alone: rounds are drawn for --problem \
             min-cost-perfect on up to {} nodes",
            plot::SMALL
        ));
    }
    if options.rounds && task.weights.is_some() {
        note("the rounds minimise the negated weights, with a penalty for each node left out");
    }
    let _lp_files = options.backend.enclose_files();
    let (problem, seconds) = (task.problem, options.time_limit.unwrap_or(f64::INFINITY));
    task.solver_mut().set_time_limit(seconds)?;
    task.solver_mut().set_threads(options.threads);
    let meter = Meter::attach(task.solver_mut(), !options.rounds, problem);
    signals::listen(task.solver_mut().interrupter(), {
        let meter = meter.clone();
        move || {
            meter.clear();
            note_stop("interrupted", problem.describe(meter.bound()));
        }
    });
    signals::deferred(|| {
        let status = if options.rounds {
            rounds::watch(task, seconds, plot)
        } else {
            task.solver_mut().solve()
        };
        meter.clear();
        if signals::is_caught() {
            // The signal may have ended an LP solver first, which leaves an error and no bound.
            note_stop(
                "interrupted",
                task.bound().or(problem.describe(meter.bound())),
            );
        }
        Ok(status?)
    })
}

fn note_unmatched(task: &Task, answer: &Answer) {
    let (pairs, nodes) = (answer.pairs.len(), task.graph().node_count());
    match task.sides() {
        Some([rows, columns]) => note(format_args!(
            "rows left unmatched: {} of {rows}; columns: {} of {columns}",
            rows - pairs,
            columns - pairs
        )),
        None => note(format_args!(
            "nodes left unmatched: {} of {nodes}",
            answer.unmatched.len()
        )),
    }
}

fn note_stop(why: &str, bound: Option<String>) {
    match bound {
        Some(bound) => note(format_args!("{why}: the optimum has {bound}")),
        None => note(format_args!("{why} before there was a bound")),
    }
}
