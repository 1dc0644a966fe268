//! The state of a reading, the steps that every form shares, and lists.

use super::Format;
use super::algebraic::{Setting, Term};
use super::lexer::{Kind, Lexer, Token};
use super::script::Meaning;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Buf, check_length};
use crate::{Field, Poly};

/// How deep parentheses may nest. The depth of brackets is fixed by what is read.
const MAX_NESTING: usize = 32;

/// A text being read, one token ahead.
pub(crate) struct Reader<'a> {
    pub(super) field: Field,
    pub(super) lexer: Lexer<'a>,
    pub(super) token: Token,
    /// Where the token before that one ends.
    pub(super) previous_end: usize,
    pub(super) format: Format,
    /// Whether commas separate items. Unless the format says, the first two items decide.
    pub(super) commas: Option<bool>,
    /// How many parentheses are open.
    pub(super) depth: usize,
    /// The first use of the variable.
    pub(super) variable: Option<Token>,
    pub(super) declared: Buf<(&'a [u8], Meaning)>,
    /// The terms of the sum being read.
    pub(super) terms: Buf<Term>,
    /// The coefficients of everything read so far.
    pub(super) coeffs: Buf<u64>,
}

/// A place to come back to.
pub(super) struct Mark<'a>(Lexer<'a>, Token, usize);

impl<'a> Reader<'a> {
    /// Starts reading, at the value.
    pub(super) fn new(field: Field, text: &'a [u8], format: Format) -> Result<Self> {
        let mut lexer = Lexer::new(field, text);
        let mut reader = Self {
            field,
            token: lexer.next_token()?,
            lexer,
            previous_end: 0,
            format,
            commas: (format != Format::Auto).then_some(format != Format::Ntl),
            depth: 0,
            variable: None,
            declared: Buf::new(),
            terms: Buf::new(),
            coeffs: Buf::new(),
        };
        reader.preamble().map(|()| reader)
    }

    pub(super) fn poly(&mut self) -> Result<Poly> {
        if self.lists_coefficients(1)? {
            self.coefficient_list()?
        } else {
            self.sum(Setting::Alone, Self::one_variable)?
        }
        Ok(Poly::from_buf(self.field, std::mem::take(&mut self.coeffs)))
    }

    /// Whether polynomials are lists of coefficients, whose bracket would be number `depth`.
    pub(super) fn lists_coefficients(&mut self, depth: usize) -> Result<bool> {
        if self.format != Format::Auto {
            return Ok(self.format == Format::Ntl);
        }
        let (mut ahead, mut token) = (self.lexer, self.token);
        for _ in 1..depth {
            token = ahead.next_token()?;
        }
        match token.kind {
            Kind::Symbol('[') => return Ok(true),
            // An empty row, which the two forms write alike.
            Kind::Symbol(']') => {}
            _ => self.commas = Some(true),
        }
        Ok(false)
    }

    pub(super) fn coefficient_list(&mut self) -> Result<()> {
        let start = self.token.start;
        let len = self.list("`[` to open a list of coefficients", Self::integer)?;
        self.located(start, check_length(len)).map(drop)
    }

    /// Reads `[`, items and `]`, and counts the items.
    pub(super) fn list(
        &mut self,
        open: &str,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<usize> {
        let (start, mut count) = (self.token.start, 0);
        if !self.accept('[')? {
            return Err(self.expected(open));
        }
        while !self.accept(']')? {
            if self.token.kind == Kind::End {
                let cause = format_args!("the text ends before this `[` is closed");
                return Err(self.lexer.fault(start, cause));
            }
            item(self)?;
            count += 1;
            self.separator()?;
        }
        Ok(count)
    }

    /// What follows an item. Commas stand everywhere or nowhere, so that a number cut by a line
    /// end, or a forgotten comma, cannot pass for two items.
    fn separator(&mut self) -> Result<()> {
        if matches!(self.token.kind, Kind::Symbol(']') | Kind::End) {
            return Ok(());
        }
        let comma = self.token.kind == Kind::Symbol(',');
        match (*self.commas.get_or_insert(comma), comma) {
            (true, true) => self.advance().map(drop),
            (true, false) => Err(self.expected("`,` or `]`")),
            (false, true) => Err(self.expected("no comma where spaces separate the items")),
            (false, false) => Ok(()),
        }
    }

    /// Appends an integer with an optional sign.
    pub(super) fn integer(&mut self) -> Result<()> {
        let first = self.token;
        let negative = self.accept('-')?;
        let signed = negative || self.accept('+')?;
        let Kind::Number(number) = self.token.kind else {
            return Err(self.expected("an integer"));
        };
        let digits = self.advance()?;
        // Without commas, `1 - 2` and `1-2` could be one item or two.
        let loose = signed && first.end != digits.start;
        let glued = self.token.start == digits.end && self.at_sign();
        if self.commas != Some(true) && (loose || glued) {
            let cause = format_args!("a sign needs a space before it and none after it");
            return Err(self.lexer.fault(if loose { first.start } else { digits.end }, cause));
        }
        self.coeffs.push(if negative { self.field.neg(number.residue) } else { number.residue })
    }

    pub(super) fn at_sign(&self) -> bool {
        matches!(self.token.kind, Kind::Symbol('+' | '-'))
    }

    /// Returns the current token, and moves to the next.
    pub(super) fn advance(&mut self) -> Result<Token> {
        self.previous_end = self.token.end;
        Ok(std::mem::replace(&mut self.token, self.lexer.next_token()?))
    }

    /// Moves past the current token if it is this symbol.
    #[inline]
    pub(super) fn accept(&mut self, symbol: char) -> Result<bool> {
        if self.token.kind == Kind::Symbol(symbol) {
            self.advance().map(|_| true)
        } else {
            Ok(false)
        }
    }

    pub(super) fn expect(&mut self, symbol: char) -> Result<()> {
        if self.accept(symbol)? { Ok(()) } else { Err(self.expected(format_args!("`{symbol}`"))) }
    }

    #[inline]
    pub(super) fn at_word(&self, word: &str) -> bool {
        self.lexer.spelling(self.token) == word.as_bytes()
    }

    pub(super) fn at_any_word(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.at_word(word))
    }

    #[inline]
    pub(super) fn accept_word(&mut self, word: &str) -> Result<bool> {
        if self.at_word(word) { self.advance().map(|_| true) } else { Ok(false) }
    }

    /// Moves past one of these words.
    pub(super) fn expect_word(&mut self, words: &[&str]) -> Result<()> {
        if !self.at_any_word(words) {
            return Err(self.expected(format_args!("one of {words:?}")));
        }
        self.advance().map(drop)
    }

    /// Moves past a number, and returns it if it fits in 64 bits.
    pub(super) fn digits(&mut self, what: &str) -> Result<Option<u64>> {
        let Kind::Number(number) = self.token.kind else { return Err(self.expected(what)) };
        self.advance().map(|_| number.exact)
    }

    /// Moves past a count or an index.
    pub(super) fn natural(&mut self, what: &str) -> Result<usize> {
        let token = self.token;
        self.digits(what)?.map(|value| value as usize).ok_or_else(|| {
            let found = self.lexer.quote(token);
            let cause = format_args!("{found} is past the limit for {what}");
            self.lexer.error(ErrorKind::Limit, token.start, cause)
        })
    }

    /// Reads `(`, what is `inside`, and `)`. All recursion passes through here.
    pub(super) fn parenthesised<T>(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if self.depth == MAX_NESTING {
            let cause = format_args!("parentheses nest past the limit of {MAX_NESTING}");
            return Err(self.lexer.error(ErrorKind::Limit, self.token.start, cause));
        }
        self.expect('(')?;
        self.depth += 1;
        let value = inside(self)?;
        self.depth -= 1;
        self.expect(')').map(|()| value)
    }

    /// The token after the current one.
    pub(super) fn peek(&self) -> Result<Token> {
        { self.lexer }.next_token()
    }

    /// The blanks and comments before the current token.
    pub(super) fn gap(&self) -> &'a [u8] {
        self.lexer.bytes(self.previous_end..self.token.start)
    }

    pub(super) fn at_line_start(&self) -> bool {
        self.gap().iter().any(|byte| b"\r\n".contains(byte))
    }

    pub(super) fn mark(&self) -> Mark<'a> {
        Mark(self.lexer, self.token, self.previous_end)
    }

    pub(super) fn reset(&mut self, mark: Mark<'a>) {
        Mark(self.lexer, self.token, self.previous_end) = mark;
    }

    /// The error for a current token that is not `what`.
    #[cold]
    pub(super) fn expected(&self, what: impl std::fmt::Display) -> Error {
        let hint = match self.token.kind {
            Kind::Symbol('.' | '/') => "; coefficients are integers",
            _ => "",
        };
        let found = self.lexer.quote(self.token);
        self.lexer.fault(self.token.start, format_args!("expected {what}, found {found}{hint}"))
    }

    /// Adds a place to the error of a check.
    pub(super) fn located<T>(&self, offset: usize, checked: Result<T>) -> Result<T> {
        checked.map_err(|error| self.lexer.error(error.kind(), offset, format_args!("{error}")))
    }
}
