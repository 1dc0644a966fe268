//! The cases of a sweep: their names, their choice and their seeded input.

use std::fmt;

use pmlrs::{Amounts, Field, Poly, PolyMat, Result, Rng};

use crate::operations::Operation;

/// Each is named by its bits. Only those marked `fft` have long transforms of their own.
const PRIMES: [(&str, u64); 10] = [
    ("2", 2),
    ("16", 65_521),
    ("fft20", 786_433),
    ("23", (1 << 23) - 15),
    ("30", (1 << 30) - 35),
    ("31", (1 << 31) - 1),
    ("50", (1 << 50) - 27),
    ("60", (1 << 60) - 93),
    ("fft60", 882_705_526_964_617_217),
    ("64", u64::MAX - 58),
];

const LONGEST: f64 = 100_000.0;
/// The ratio of neighbouring lengths in a series.
const STEP: f64 = 2.7;
/// Where degrees are unequal, the short entries are this many times shorter.
const SHORTER: usize = 24;

/// How the length is spread over the entries: `even`; only one `row`, or `column`, is long; the rows
/// grow along a `ramp`; or the `first` operand, or the `second`, is short.
pub const DEGREES: [&str; 6] = ["even", "row", "column", "ramp", "first", "second"];

/// One input of one operation.
pub struct Case {
    operation: &'static str,
    prime: String,
    pub field: Field,
    pub shape: Vec<usize>,
    degrees: &'static str,
    pub len: usize,
}

impl Case {
    /// The most coefficients of operand 0 or 1.
    pub fn len_of(&self, operand: usize) -> usize {
        let is_short = self.degrees == ["first", "second"][operand];
        if is_short { self.len.div_ceil(SHORTER) } else { self.len }
    }

    /// Operand 0 or 1, as a polynomial.
    pub fn poly(&self, operand: usize) -> Result<Poly> {
        Poly::random(self.field, self.len_of(operand), &mut self.rng(operand))
    }

    /// Operand 0 or 1, as a matrix.
    pub fn matrix(&self, operand: usize, rows: usize, cols: usize) -> Result<PolyMat> {
        let len = self.len_of(operand);
        let of_entry = |e: usize| match self.degrees {
            "row" if e / cols != rows / 2 => len.div_ceil(SHORTER),
            "column" if e % cols != cols / 2 => len.div_ceil(SHORTER),
            "ramp" => (len * (e / cols + 1)).div_ceil(rows),
            _ => len,
        };
        let lens: Vec<_> = (0..rows * cols).map(of_entry).collect();
        PolyMat::random(self.field, rows, cols, Amounts::PerEntry(&lens), &mut self.rng(operand))
    }

    /// The generator for one operand.
    pub fn rng(&self, operand: usize) -> Rng {
        Rng::new((self.len * 8 + operand) as u64)
    }
}

/// The filter that picks this case alone.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { operation, prime, degrees, len, .. } = self;
        let shape: Vec<_> = self.shape.iter().map(usize::to_string).collect();
        write!(f, "{operation}/{prime}/{}/{degrees}/{len}", shape.join("x"))
    }
}

/// What the command line asks for. An empty list stands for the usual choice.
#[derive(Default)]
pub struct Filter {
    operations: Vec<String>,
    primes: Vec<String>,
    shapes: Vec<String>,
    degrees: Vec<String>,
    lens: Vec<String>,
}

type Parsed<T> = std::result::Result<T, String>;

fn size(text: &str) -> Parsed<usize> {
    text.parse().ok().filter(|&size| size > 0).ok_or(format!("{text} is no positive size"))
}

/// The field with this name, or else with this modulus.
fn field(name: &str) -> Parsed<Field> {
    let named = PRIMES.iter().find(|prime| prime.0 == name).map(|prime| prime.1);
    let p = named.or(name.parse().ok()).ok_or(format!("no prime is called {name}"))?;
    Field::new(p).map_err(|error| error.to_string())
}

/// The lengths of series number `k`. Each series starts elsewhere, so that together they leave no gap.
fn lengths(k: usize) -> Vec<usize> {
    let phase = (k as f64 * 0.618_034).fract();
    let length = |step| STEP.powf(phase + f64::from(step)).min(LONGEST) as usize;
    let mut lengths: Vec<_> = (0..=LONGEST.log(STEP).ceil() as u32).map(length).collect();
    lengths.dedup();
    lengths
}

fn or_usual<'a>(given: &'a [String], usual: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    if given.is_empty() { usual.collect() } else { given.iter().map(String::as_str).collect() }
}

impl Filter {
    pub fn parse(text: &str) -> Parsed<Self> {
        let mut parts = text.split('/');
        let [operations, primes, shapes, degrees, lens] = std::array::from_fn(|_| {
            parts.next().unwrap_or("").split_terminator(',').map(String::from).collect()
        });
        match parts.next() {
            None => Ok(Self { operations, primes, shapes, degrees, lens }),
            Some(_) => Err(format!("{text} has more than five parts")),
        }
    }

    pub fn takes(&self, operation: &Operation) -> bool {
        self.operations.is_empty() || self.operations.iter().any(|name| name == operation.name)
    }

    pub fn names_lengths(&self) -> bool {
        !self.lens.is_empty()
    }

    /// The cases of an operation, in series that differ only by a growing length.
    pub fn series(&self, operation: &Operation) -> Parsed<Vec<Vec<Case>>> {
        let primes = or_usual(&self.primes, PRIMES.iter().map(|prime| prime.0));
        let lens = self.lens.iter().map(|len| size(len)).collect::<Parsed<Vec<_>>>()?;
        let sizes = operation.shapes.split(' ').next().map_or(0, |shape| shape.split('x').count());
        let mut all = Vec::new();
        for shape in or_usual(&self.shapes, operation.shapes.split(' ')) {
            let shape = shape.split('x').map(size).collect::<Parsed<Vec<_>>>()?;
            if shape.len() != sizes {
                return Err(format!("a shape of {} has {sizes} sizes", operation.name));
            }
            for degrees in or_usual(&self.degrees, operation.degrees.split(' ')) {
                let known = DEGREES.into_iter().find(|&known| known == degrees);
                let degrees = known.ok_or(format!("{degrees} is none of {DEGREES:?}"))?;
                // Unless they are asked for, unequal degrees take the primes in turn.
                let in_turn = degrees != "even" && self.degrees.is_empty();
                let turn = all.len() * 7 % primes.len();
                for prime in if in_turn { &primes[turn..=turn] } else { &primes } {
                    let (operation, field) = (operation.name, field(prime)?);
                    let case = |len| {
                        let (prime, shape) = (prime.to_string(), shape.clone());
                        Case { operation, prime, field, shape, degrees, len }
                    };
                    let lens = if lens.is_empty() { lengths(all.len()) } else { lens.clone() };
                    all.push(lens.into_iter().map(case).collect());
                }
            }
        }
        Ok(all)
    }
}
