//! Times each operation's default against its algorithms by name, over shapes, lengths and primes.

mod case;
mod contest;
mod operations;

use std::process::ExitCode;

use self::case::{Case, Filter};
use self::contest::{Series, Verdict, cpu_seconds};
use self::operations::{OPERATIONS, Operation};

const USAGE: &str = "\
usage: cargo bench --bench sweep -- [--seconds N] [--all] [FILTER]...

  FILTER       OPERATION/PRIMES/SHAPES/DEGREES/LENGTHS. Each part is a list with commas, and
               may be empty or left off: `det`, `mul,middle/60`, `kernel//9x4/row/100,3000`.
  --seconds N  the time for one operation, 60 unless given. More time, or a narrower filter,
               reaches greater lengths. Lengths that the filter names are always run.
  --all        print every case, and not only those where the default is over 15% behind";

/// The default may take this many times the time of the best algorithm.
const TOLERANCE: f64 = 1.15;

/// The next case of a series is expected to take this many times as long as the last.
const GROWTH: f64 = 3.0;

struct Options {
    seconds: f64,
    all: bool,
    filters: Vec<Filter>,
}

fn options(mut arguments: impl Iterator<Item = String>) -> Result<Options, String> {
    let mut options = Options { seconds: 60.0, all: false, filters: Vec::new() };
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--bench" => {}
            "--all" => options.all = true,
            "--seconds" => {
                let seconds = arguments.next().and_then(|text| text.parse().ok());
                options.seconds = seconds.ok_or("--seconds needs a number")?;
            }
            flag if flag.starts_with('-') => return Err(format!("there is no option {flag}")),
            filter => options.filters.push(Filter::parse(filter)?),
        }
    }
    if options.filters.is_empty() {
        options.filters.push(Filter::default());
    }
    Ok(options)
}

/// Runs the cases of one operation, and gives its line of the summary.
fn sweep(operation: &Operation, filter: &Filter, options: &Options) -> Result<String, String> {
    let (all, end) = (filter.series(operation)?, cpu_seconds() + options.seconds);
    let mut ratios: Vec<(f64, &Case)> = Vec::new();
    for (k, cases) in all.iter().enumerate() {
        let (start, mut series) = (cpu_seconds(), Series::default());
        let share =
            if filter.names_lengths() { 1e9 } else { (end - start) / (all.len() - k) as f64 };
        for case in cases {
            let before = cpu_seconds();
            let verdict = (operation.entrants)(case)
                .map_err(|error| error.to_string())
                .and_then(|entrants| series.contest(&entrants, share, TOLERANCE))
                .map_err(|problem| format!("{case}: {problem}"))?;
            let outcome = match verdict {
                Verdict::Timed(outcome) => outcome,
                Verdict::NoAnswer => continue,
                Verdict::TooLong => break,
            };
            if options.all || outcome.ratio() > TOLERANCE {
                println!("{:40} {outcome}", case.to_string());
            }
            ratios.push((outcome.ratio(), case));
            let now = cpu_seconds();
            if now + GROWTH * (now - before) > start + 1.5 * share {
                break;
            }
        }
    }
    let (name, count) = (operation.name, ratios.len());
    let Some((worst, case)) = ratios.iter().max_by(|a, b| a.0.total_cmp(&b.0)) else {
        return Ok(format!("{name:12} no case fits the time"));
    };
    let within = ratios.iter().filter(|(ratio, _)| *ratio <= TOLERANCE).count();
    let percent = 100.0 * within as f64 / count as f64;
    Ok(format!("{name:12} {count:5} cases, {percent:5.1}% within 15%, worst {worst:.2} at {case}"))
}

fn run() -> Result<(), String> {
    let options = options(std::env::args().skip(1)).map_err(|cause| format!("{cause}\n{USAGE}"))?;
    let mut summary = Vec::new();
    for filter in &options.filters {
        for operation in OPERATIONS.iter().filter(|operation| filter.takes(operation)) {
            summary.push(sweep(operation, filter, &options)?);
        }
    }
    if summary.is_empty() {
        let names: Vec<_> = OPERATIONS.iter().map(|operation| operation.name).collect();
        println!("Nothing to sweep. The operations are {}.", names.join(", "));
    }
    summary.iter().for_each(|line| println!("{line}"));
    Ok(())
}

fn main() -> ExitCode {
    // `cargo test` runs benchmarks too, without this flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    run().map_or_else(
        |problem| {
            eprintln!("{problem}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
