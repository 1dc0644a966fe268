//! Reading the arguments of the matrix constructors of Sage, Magma, Maple and GP.

use super::algebraic::Setting;
use super::lexer::Kind;
use super::matrix::{Entries, Shape};
use super::reader::Reader;
use crate::error::Result;
use crate::runtime::{Buf, check_shape, sort};

impl Reader<'_> {
    /// The rest of Magma's `Matrix with 0 rows and 3 columns`.
    pub(super) fn empty_in_words(&mut self) -> Result<Shape> {
        let (start, rows) = (self.token.start, self.natural("a number of rows")?);
        self.expect_word(&["rows", "row"])?;
        self.expect_word(&["and"])?;
        let cols = self.natural("a number of columns")?;
        self.expect_word(&["columns", "column"])?;
        if rows.min(cols) > 0 {
            let cause = format_args!("the entries of this {rows} x {cols} matrix are missing");
            return Err(self.lexer.fault(start, cause));
        }
        Ok((rows, cols))
    }

    /// The arguments of `matrix` or `Matrix`: a ring, a shape, entries and options, each optional.
    pub(super) fn constructor(&mut self, entries: &mut Entries) -> Result<Shape> {
        let stated = self.ring_and_shape()?;
        let shape = match (self.token.kind, stated) {
            (Kind::Symbol('{'), Some(shape)) => self.indexed(entries, shape)?,
            (Kind::Symbol(')'), Some(shape)) => {
                entries.places = Some(Buf::new());
                shape
            }
            _ => self.data(entries, stated)?,
        };
        while self.accept(',')? {
            self.option()?;
        }
        Ok(shape)
    }

    /// A single dimension is that of a square, on which the systems agree.
    pub(super) fn ring_and_shape(&mut self) -> Result<Option<Shape>> {
        if self.at_ring() {
            self.ring()?;
            self.expect(',')?;
        }
        let (start, mut dimensions) = (self.token.start, [None; 2]);
        for dimension in &mut dimensions {
            if matches!(self.token.kind, Kind::Number(_)) {
                *dimension = Some(self.natural("a dimension")?);
                if self.token.kind != Kind::Symbol(')') {
                    self.expect(',')?;
                }
            }
        }
        let [Some(rows), cols] = dimensions else { return Ok(None) };
        let cols = cols.unwrap_or(rows);
        self.located(start, check_shape(rows, cols)).map(|_| Some((rows, cols)))
    }

    /// A list of rows, or one list of all entries, which must fit the stated shape.
    pub(super) fn data(&mut self, entries: &mut Entries, stated: Option<Shape>) -> Result<Shape> {
        self.commas = Some(true);
        let start = self.token.start;
        let (found, fits) = if self.peek()?.kind == Kind::Symbol('[') {
            let found = self.list_of_rows(entries)?;
            (found, stated == Some(found))
        } else {
            let len = self.list("`[` to open the entries", |reader| {
                reader.universe()?;
                reader.entry(entries, Setting::Listed)
            })?;
            ((len.min(1), len), stated.is_some_and(|(rows, cols)| rows * cols == len))
        };
        match (stated, found) {
            (Some((rows, cols)), (m, n)) if !fits => {
                let cause = format_args!("these {m} x {n} entries do not fit {rows} x {cols}");
                Err(self.lexer.fault(start, cause))
            }
            _ => Ok(stated.unwrap_or(found)),
        }
    }

    /// Moves past the ring in Magma's `[GF(97) | 1, 2]`.
    fn universe(&mut self) -> Result<()> {
        let mark = self.mark();
        if self.at_ring() && !self.ring().and_then(|()| self.accept('|'))? {
            self.reset(mark);
        }
        Ok(())
    }

    /// Maple's `{(1, 1) = a, (2, 1) = b}`, which counts from 1 and leaves zeros out.
    fn indexed(&mut self, entries: &mut Entries, (rows, cols): Shape) -> Result<Shape> {
        self.commas = Some(true);
        let (mut places, mut starts) = (Buf::new(), Buf::new());
        self.expect('{')?;
        while !self.accept('}')? {
            if !places.is_empty() {
                self.expect(',')?;
            }
            let start = self.token.start;
            let (i, j) = self.parenthesised(|reader| {
                let i = reader.natural("the number of a row")?;
                reader.expect(',')?;
                Ok((i, reader.natural("the number of a column")?))
            })?;
            if !(1..=rows).contains(&i) || !(1..=cols).contains(&j) {
                let cause = format_args!("a {rows} x {cols} matrix has no entry ({i}, {j})");
                return Err(self.lexer.fault(start, cause));
            }
            self.expect('=')?;
            self.entry(entries, Setting::Listed)?;
            places.push(((i - 1) * cols + j - 1, places.len()))?;
            starts.push(start)?;
        }
        sort(&mut places)?;
        if let Some(pair) = places.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(self
                .lexer
                .fault(starts[pair[1].1], format_args!("this entry is given twice")));
        }
        entries.places = Some(places);
        Ok((rows, cols))
    }

    /// An option of Maple's that leaves the entries as they are written.
    fn option(&mut self) -> Result<()> {
        let (shape, storage) = (self.at_word("shape"), self.at_word("storage"));
        self.expect_word(&["datatype", "storage", "order", "shape"])?;
        self.expect('=')?;
        if shape {
            if self.accept('[')? && self.accept(']')? {
                return Ok(());
            }
            return Err(self.expected("`shape = []`, since another shape implies entries"));
        }
        if storage {
            return self.expect_word(&["rectangular", "sparse"]);
        }
        self.expect_word(&["anything", "integer", "polynom", "Fortran_order", "C_order"])?;
        if self.accept('[')? {
            self.natural("a number of bytes")?;
            self.expect(']')?;
        }
        Ok(())
    }
}
