//! Reading a matrix: which form it has, lists of rows, and GP's brackets.

use super::Format;
use super::algebraic::Setting;
use super::lexer::Kind;
use super::reader::Reader;
use crate::error::Result;
use crate::runtime::{Buf, check_shape, poll};
use crate::{Mat, PolyMat};

/// What Magma's `Sprint(A, "Magma")` puts before `! [entries]`.
const SPACES: [&str; 4] = ["MatrixAlgebra", "MatrixRing", "KMatrixSpace", "RMatrixSpace"];

/// The entries of a matrix. Their coefficients are in the reader.
pub(super) struct Entries {
    /// Whether they are in F_p, with exactly one coefficient each.
    scalar: bool,
    /// For polynomials, where each one starts, and where the last ends.
    bounds: Buf<usize>,
    /// If zeros are left out: the sorted places, row by row, with the number of the entry at each.
    pub places: Option<Buf<(usize, usize)>>,
}

pub(super) type Shape = (usize, usize);

impl Reader<'_> {
    pub(super) fn mat(&mut self) -> Result<Mat> {
        let (entries, (rows, cols)) = self.whole_matrix(true)?;
        let Some(places) = entries.places else {
            return Ok(Mat::from_buf(self.field, rows, cols, std::mem::take(&mut self.coeffs)));
        };
        let mut a = Mat::zero(self.field, rows, cols)?;
        for &(place, k) in &places {
            poll()?;
            a.entries_mut()[place] = self.coeffs[k];
        }
        Ok(a)
    }

    pub(super) fn pmat(&mut self) -> Result<PolyMat> {
        let (Entries { bounds, places, .. }, (rows, cols)) = self.whole_matrix(false)?;
        let number = |place| match &places {
            None => Some(place),
            Some(places) => places.binary_search_by_key(&place, |p| p.0).ok().map(|k| places[k].1),
        };
        PolyMat::from_entries(self.field, rows, cols, |i, j| {
            number(i * cols + j).map_or(&[], |k| &self.coeffs[bounds[k]..bounds[k + 1]])
        })
    }

    fn whole_matrix(&mut self, scalar: bool) -> Result<(Entries, Shape)> {
        let mut entries = Entries { scalar, bounds: Buf::filled(1, 0)?, places: None };
        let start = self.token.start;
        let (rows, cols) = match self.format {
            Format::Ntl => self.list_of_rows(&mut entries)?,
            _ => self.matrix(&mut entries)?,
        };
        self.located(start, check_shape(rows, cols)).map(|_| (entries, (rows, cols)))
    }

    /// A matrix in any of the forms, which GP's `Mod` may reduce.
    fn matrix(&mut self, entries: &mut Entries) -> Result<Shape> {
        while self.unit_modulo()? {
            self.expect('*')?;
        }
        let shape = if self.accept_word("Mod")? {
            self.parenthesised(|reader| {
                let shape = reader.matrix(entries)?;
                reader.expect(',').and_then(|()| reader.modulus()).map(|()| shape)
            })?
        } else if self.accept_word("Mat")? {
            self.parenthesised(|reader| match reader.token.kind {
                Kind::Symbol('[') => reader.semicolon_rows(entries),
                _ => reader.entry(entries, Setting::Listed).map(|()| (1, 1)),
            })?
        } else if self.accept_word("matrix")? || self.accept_word("Matrix")? {
            match self.accept_word("with")? {
                true => self.empty_in_words()?,
                false => self.parenthesised(|reader| reader.constructor(entries))?,
            }
        } else if self.at_any_word(&SPACES) {
            self.advance()?;
            let stated = self.parenthesised(Self::ring_and_shape)?;
            self.expect('!')?;
            self.data(entries, stated)?
        } else {
            self.bracketed(entries)?
        };
        if self.accept('*')? && !self.unit_modulo()? {
            return Err(self.expected("`Mod(1, p)`"));
        }
        Ok(shape)
    }

    /// Moves past `Mod(1, p)`, if that is what follows.
    fn unit_modulo(&mut self) -> Result<bool> {
        let mark = self.mark();
        if self.accept_word("Mod")? && self.accept('(')? && self.accept_word("1")? {
            self.expect(',')?;
            self.modulus()?;
            return self.expect(')').map(|()| true);
        }
        self.reset(mark);
        Ok(false)
    }

    /// Whatever starts with `[`.
    fn bracketed(&mut self, entries: &mut Entries) -> Result<Shape> {
        let (start, opened) = (self.token.start, self.token.kind == Kind::Symbol('['));
        if !opened || matches!(self.peek()?.kind, Kind::Symbol('[' | ']') | Kind::End) {
            return self.list_of_rows(entries);
        }
        let (commas, only_integers) = self.survey_row()?;
        let shape = if commas { self.semicolon_rows(entries)? } else { self.display(entries)? };
        let unmarked = self.depth == 0 && self.token.kind != Kind::Symbol('*');
        let may_be_list = self.format == Format::Auto && !entries.scalar && only_integers;
        if may_be_list && unmarked && shape.0 == 1 && shape.1 > 1 {
            let cause = format_args!(
                "this may be a row of constants or the coefficients of one polynomial; \
                 name the format, or write `[[a, b]]` or `[[[a b]]]`"
            );
            return Err(self.lexer.fault(start, cause));
        }
        Ok(shape)
    }

    /// Whether `,` or `;` separates the items of this `[...]`, and whether they are bare integers.
    fn survey_row(&self) -> Result<(bool, bool)> {
        let (mut ahead, mut depth, mut commas, mut only_integers) = (self.lexer, 0i64, false, true);
        while !commas || only_integers {
            match ahead.next_token()?.kind {
                Kind::End | Kind::Symbol('[' | ']') => break,
                Kind::Symbol(',' | ';') => commas |= depth == 0,
                Kind::Symbol('(') => depth += 1,
                Kind::Symbol(')') => depth -= 1,
                Kind::Name => only_integers = false,
                _ => {}
            }
        }
        Ok((commas, only_integers))
    }

    /// Appends an integer or a sum of terms.
    pub(super) fn entry(&mut self, entries: &mut Entries, setting: Setting) -> Result<()> {
        let first = self.coeffs.len();
        if !entries.scalar {
            self.sum(setting, Self::one_variable)?;
            entries.bounds.push(self.coeffs.len())
        } else if self.token.kind == Kind::Name {
            self.sum(setting, Self::no_variable)?;
            self.coeffs.resize(first + 1, 0)
        } else {
            self.integer()
        }
    }

    /// Fails unless row number `row`, which starts at `start`, is as long as the first.
    pub(super) fn check_row(
        &self,
        start: usize,
        row: usize,
        len: usize,
        cols: usize,
    ) -> Result<()> {
        if len != cols {
            let cause = format_args!("row {row} has length {len}, but row 1 has length {cols}");
            return Err(self.lexer.fault(start, cause));
        }
        Ok(())
    }

    /// `[[a, b], [c, d]]`, or the same in NTL's form.
    pub(super) fn list_of_rows(&mut self, entries: &mut Entries) -> Result<Shape> {
        let listed = !entries.scalar && self.lists_coefficients(3)?;
        let mut entry = |reader: &mut Self| match listed {
            true => {
                reader.coefficient_list().and_then(|()| entries.bounds.push(reader.coeffs.len()))
            }
            false => reader.entry(entries, Setting::Listed),
        };
        let (mut first_len, mut row) = (None, 0);
        let rows = self.list("`[` to open a matrix", |reader| {
            let (start, len) = (reader.token.start, reader.list("`[` to open a row", &mut entry)?);
            row += 1;
            reader.check_row(start, row, len, *first_len.get_or_insert(len))
        })?;
        Ok((rows, first_len.map_or_else(|| self.columns_without_rows(), Ok)?))
    }

    /// The `(0x3)` that may follow `[]`.
    fn columns_without_rows(&mut self) -> Result<usize> {
        let start = self.token.start;
        if !self.accept('(')? {
            return Ok(0);
        }
        let (zero, name) = (self.advance()?, self.advance()?);
        let digits = self.lexer.spelling(name).strip_prefix(b"x");
        let cols = digits.and_then(|digits| std::str::from_utf8(digits).ok()?.parse().ok());
        match cols {
            Some(cols) if self.lexer.spelling(zero) == b"0" && self.accept(')')? => Ok(cols),
            _ => Err(self.lexer.fault(start, format_args!("expected a shape such as `(0x3)`"))),
        }
    }

    /// GP's `[a, b; c, d]`, `[;]`, the row `[a, b]` and the column `[a, b]~`.
    fn semicolon_rows(&mut self, entries: &mut Entries) -> Result<Shape> {
        self.commas = Some(true);
        self.expect('[')?;
        if self.accept(';')? {
            return self.expect(']').map(|()| (0, 0));
        }
        let (mut rows, mut first_len) = (0, None);
        loop {
            let (start, mut len) = (self.token.start, 0);
            while len == 0 || self.accept(',')? {
                self.entry(entries, Setting::Listed)?;
                len += 1;
            }
            if !matches!(self.token.kind, Kind::Symbol(';' | ']')) {
                return Err(self.expected("`,`, `;` or `]`"));
            }
            rows += 1;
            self.check_row(start, rows, len, *first_len.get_or_insert(len))?;
            if self.advance()?.kind == Kind::Symbol(']') {
                return Ok(if rows == 1 && self.accept('~')? { (len, 1) } else { (rows, len) });
            }
        }
    }
}
