//! Which part of the reader and of the writer serves each type.

use super::reader::Reader;
use super::writer::Writer;
use crate::{BiPoly, Field, Mat, Poly, PolyMat, Result};

/// How one type is read and written.
pub(crate) trait Syntax: Sized {
    /// How many variables its ring has.
    const VARIABLES: usize;
    fn base_field(&self) -> Field;
    fn read(reader: &mut Reader) -> Result<Self>;
    fn write(&self, writer: &mut Writer) -> Result<()>;
}

impl Syntax for Poly {
    const VARIABLES: usize = 1;

    fn base_field(&self) -> Field {
        self.field()
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        reader.poly()
    }

    fn write(&self, writer: &mut Writer) -> Result<()> {
        writer.element(Self::VARIABLES, |writer| writer.poly(self.coeffs()))
    }
}

impl Syntax for BiPoly {
    const VARIABLES: usize = 2;

    fn base_field(&self) -> Field {
        self.field()
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        reader.bipoly()
    }

    fn write(&self, writer: &mut Writer) -> Result<()> {
        writer.element(Self::VARIABLES, |writer| writer.bipoly(self))
    }
}

impl Syntax for Mat {
    const VARIABLES: usize = 0;

    fn base_field(&self) -> Field {
        self.field()
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        reader.mat()
    }

    fn write(&self, writer: &mut Writer) -> Result<()> {
        writer.matrix(Self::VARIABLES, self.shape(), |writer, i, j| writer.number(self.row(i)[j]))
    }
}

impl Syntax for PolyMat {
    const VARIABLES: usize = 1;

    fn base_field(&self) -> Field {
        self.field()
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        reader.pmat()
    }

    fn write(&self, writer: &mut Writer) -> Result<()> {
        let a = self.view();
        writer.matrix(Self::VARIABLES, a.shape(), |writer, i, j| writer.poly(a.entry(i, j)))
    }
}
