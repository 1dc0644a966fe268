//! Writing lists and sums of terms, to memory or piece by piece to a file.

use std::ops::Range;

use super::Format;
use crate::binary::{PIECE, Sink};
use crate::error::Result;
use crate::poly::window;
use crate::runtime::{Buf, poll};
use crate::{BiPoly, Field};

/// The most terms in one sum, for a system whose parser recurses once for each term.
const GROUP: usize = 256;

/// A text being written.
pub(crate) struct Writer<'a> {
    pub(super) field: Field,
    pub(super) format: Format,
    pub(super) variable: &'a str,
    /// Whether a script has given the rings their names.
    pub(super) declared: bool,
    pending: Buf<u8>,
    sink: Option<Sink<'a>>,
}

/// The polynomial in x that multiplies each power of y.
type Parts<'c> = &'c dyn Fn(usize) -> &'c [u64];

/// The terms with degrees in these ranges, highest first, divided by the least power there.
fn terms(parts: Parts, [xs, ys]: [Range<usize>; 2]) -> impl Iterator<Item = (u64, [usize; 2])> {
    ys.enumerate().rev().flat_map(move |(j, y)| {
        let coeffs = window(parts(y), xs.start, xs.len()).iter().enumerate().rev();
        coeffs.filter(|&(_, &c)| c != 0).map(move |(i, &c)| (c, [i, j]))
    })
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        field: Field,
        format: Format,
        variable: &'a str,
        sink: Option<Sink<'a>>,
    ) -> Self {
        Self { field, format, variable, declared: false, pending: Buf::new(), sink }
    }

    /// Ends the text with this byte, and returns it unless it went to a sink.
    pub(super) fn finish(mut self, last: u8) -> Result<Buf<u8>> {
        self.pending.push(last)?;
        self.flush().map(|()| self.pending)
    }

    /// Writes a polynomial whose last coefficient is not zero.
    pub(super) fn poly(&mut self, coeffs: &[u64]) -> Result<()> {
        if self.format == Format::Ntl {
            return self.list(coeffs.len(), |writer, k| writer.number(coeffs[k]));
        }
        self.sum(&|_| coeffs, [0..coeffs.len(), 0..1])
    }

    pub(super) fn bipoly(&mut self, f: &BiPoly) -> Result<()> {
        if self.format == Format::Ntl {
            return self.list(f.len_y(), |writer, j| writer.poly(f.coeff(j)));
        }
        self.sum(&|j| f.coeff(j), [0..f.len_x(), 0..f.len_y()])
    }

    /// Writes [`terms`]. GP and Python refuse a sum of some thousands, so for them and for Magma a
    /// long one is nested: `(...)*x^256 + (...)`.
    fn sum(&mut self, parts: Parts, ranges: [Range<usize>; 2]) -> Result<()> {
        let nests = matches!(self.format, Format::Sage | Format::Magma | Format::Gp);
        let mut separator = "";
        if nests && terms(parts, ranges.clone()).nth(GROUP).is_some() {
            let axis = usize::from(ranges[1].len() > 1);
            let Range { start, end } = ranges[axis];
            let step = GROUP.pow((end - start - 1).ilog(GROUP));
            for offset in (0..end - start).step_by(step).rev() {
                let (mut block, mut degrees) = (ranges.clone(), [0; 2]);
                block[axis] = start + offset..end.min(start + offset + step);
                degrees[axis] = offset;
                if terms(parts, block.clone()).next().is_some() {
                    self.put_all(&[std::mem::replace(&mut separator, " + "), "("])?;
                    self.sum(parts, block)?;
                    self.put(")")?;
                    self.powers(true, degrees)?;
                }
            }
            return Ok(());
        }
        for (coeff, degrees) in terms(parts, ranges) {
            self.put(std::mem::replace(&mut separator, " + "))?;
            let shown = coeff != 1 || degrees == [0; 2];
            if shown {
                self.number(coeff)?;
            }
            self.powers(shown, degrees)?;
        }
        if separator.is_empty() { self.put("0") } else { Ok(()) }
    }

    fn powers(&mut self, mut after_factor: bool, degrees: [usize; 2]) -> Result<()> {
        for (name, degree) in [self.variable, "y"].into_iter().zip(degrees).filter(|p| p.1 > 0) {
            if std::mem::replace(&mut after_factor, true) {
                self.put("*")?;
            }
            self.put(name)?;
            if degree > 1 {
                self.put("^")?;
                self.number(degree as u64)?;
            }
        }
        Ok(())
    }

    pub(super) fn number(&mut self, mut value: u64) -> Result<()> {
        let (mut digits, mut first) = ([0; 20], 20);
        while value > 0 || first == digits.len() {
            first -= 1;
            (digits[first], value) = (b'0' + (value % 10) as u8, value / 10);
        }
        self.put_bytes(&digits[first..])
    }

    pub(super) fn list(
        &mut self,
        len: usize,
        item: impl Fn(&mut Self, usize) -> Result<()>,
    ) -> Result<()> {
        self.put("[")?;
        self.joined(len, if self.format == Format::Ntl { " " } else { ", " }, item)?;
        self.put("]")
    }

    pub(super) fn joined(
        &mut self,
        len: usize,
        separator: &str,
        item: impl Fn(&mut Self, usize) -> Result<()>,
    ) -> Result<()> {
        for k in 0..len {
            if k > 0 {
                self.put(separator)?;
            }
            item(self, k)?;
        }
        Ok(())
    }

    pub(super) fn put_all(&mut self, texts: &[&str]) -> Result<()> {
        texts.iter().try_for_each(|text| self.put(text))
    }

    #[inline]
    pub(super) fn put(&mut self, text: &str) -> Result<()> {
        self.put_bytes(text.as_bytes())
    }

    #[inline]
    fn put_bytes(&mut self, bytes: &[u8]) -> Result<()> {
        poll()?;
        if self.pending.len() + bytes.len() > PIECE {
            self.flush()?;
        }
        self.pending.extend_from_slice(bytes)
    }

    fn flush(&mut self) -> Result<()> {
        if let Some(sink) = &mut self.sink {
            sink(&self.pending)?;
            self.pending.truncate(0);
        }
        Ok(())
    }
}
