//! The tokens of the DOT language.

use crate::error::{Error, Result};
use std::rc::Rc;

const MARKS: [&str; 10] = ["--", "->", "{", "}", "[", "]", ";", ",", "=", ":"];
const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

#[derive(Clone, PartialEq)]
pub enum Token {
    /// Punctuation, or a keyword in lower case.
    Mark(&'static str),
    /// A name, a number, or text that was in quotes or in angle brackets.
    Id(Rc<str>),
    End,
}

pub struct Tokens<'a> {
    rest: &'a str,
    /// The token that is up, and its line.
    pub next: Token,
    pub line: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let mut tokens = Self { rest: text, next: Token::End, line: 1 };
        tokens.advance()?;
        Ok(tokens)
    }

    /// Passes the next token if it is this mark.
    pub fn accept(&mut self, mark: &'static str) -> Result<bool> {
        let is_next = self.next == Token::Mark(mark);
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    pub fn expect(&mut self, mark: &'static str) -> Result<()> {
        if self.accept(mark)? { Ok(()) } else { Err(self.lacks(&format!("\"{mark}\""))) }
    }

    pub fn accept_id(&mut self) -> Result<Option<Rc<str>>> {
        let Token::Id(id) = self.next.clone() else { return Ok(None) };
        self.advance()?;
        Ok(Some(id))
    }

    pub fn id(&mut self) -> Result<Rc<str>> {
        self.accept_id()?.ok_or_else(|| self.lacks("a name"))
    }

    fn lacks(&self, what: &str) -> Error {
        if self.next == Token::End {
            return self.cut_off();
        }
        Error::at_line(
            self.line,
            format!("DOT has {what} here. Correct the line, and quote any name with punctuation."),
        )
    }

    fn cut_off(&self) -> Error {
        Error::at_line(self.line, "this DOT file is cut off: a bracket or a quote is never closed. Export it again.")
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    fn skip_comments(&mut self) -> Result<()> {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            let length = match self.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => self.rest.find('\n').unwrap_or(self.rest.len()),
                [b'/', b'*', ..] => 4 + self.rest[2..].find("*/").ok_or_else(|| self.cut_off())?,
                _ => return Ok(()),
            };
            self.take(length);
        }
    }

    fn advance(&mut self) -> Result<()> {
        self.skip_comments()?;
        self.next = if let Some(mark) = MARKS.into_iter().find(|mark| self.rest.starts_with(mark)) {
            self.take(mark.len());
            Token::Mark(mark)
        } else {
            match self.rest.chars().next() {
                None => Token::End,
                Some('"') => Token::Id(self.quoted()?.into()),
                Some('<') => Token::Id(self.html()?.into()),
                Some(_) => self.word()?,
            }
        };
        Ok(())
    }

    /// A sign belongs to a word at its start, and in an exponent, which some programs write without quotes.
    fn word(&mut self) -> Result<Token> {
        let bytes = self.rest.as_bytes();
        let is_part = |place: usize| match bytes[place..] {
            [b'-' | b'+', b'0'..=b'9' | b'.', ..] => matches!(bytes[..place], [] | [.., b'0'..=b'9', b'e' | b'E']),
            [byte, ..] => byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"_.".contains(&byte),
            [] => false,
        };
        let word = self.take((0..).take_while(|&place| is_part(place)).count());
        if word.is_empty() {
            return Err(Error::at_line(self.line, "DOT has no such character outside quotes. Quote the name."));
        }
        let keyword = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(word));
        Ok(keyword.map_or_else(|| Token::Id(word.into()), Token::Mark))
    }

    /// Text in quotes, with any more that `+` joins to it.
    fn quoted(&mut self) -> Result<String> {
        let mut text = String::new();
        while self.rest.starts_with('"') {
            let mut is_escaped = false;
            let closes = |byte: u8| {
                let closes = byte == b'"' && !is_escaped;
                is_escaped = byte == b'\\' && !is_escaped;
                closes
            };
            let length = self.rest.bytes().skip(1).position(closes).ok_or_else(|| self.cut_off())?;
            text += &self.take(length + 2)[1..=length].replace("\\\"", "\"").replace("\\\n", "");
            self.skip_comments()?;
            if !self.rest.starts_with('+') {
                break;
            }
            self.take(1);
            self.skip_comments()?;
        }
        Ok(text)
    }

    /// Text between angle brackets, which nest.
    fn html(&mut self) -> Result<&'a str> {
        let mut depth = 0_isize;
        let closes = |byte: u8| {
            depth += isize::from(byte == b'<') - isize::from(byte == b'>');
            depth == 0
        };
        let end = self.rest.bytes().position(closes).ok_or_else(|| self.cut_off())?;
        Ok(&self.take(end + 1)[1..end])
    }
}
