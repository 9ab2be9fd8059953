//! Parses the expressions of `formula` games. Errors point at the column.

use crate::error::{Error, Result, refuse};
use crate::model::expression::{Expression, Function, Operator};
use crate::model::limits;
use crate::model::strategies::DEFAULT_NAMES;
use crate::words::{count, parse_number, quoted, suggestion};

/// Binary operators from the loosest to the tightest. Where one spelling starts another, the longer comes first.
const LEVELS: [&[(&str, Operator)]; 5] = [
    &[("||", Operator::Or), ("or", Operator::Or)],
    &[("&&", Operator::And), ("and", Operator::And)],
    &[
        ("<=", Operator::LessOrEqual),
        ("≤", Operator::LessOrEqual),
        (">=", Operator::GreaterOrEqual),
        ("≥", Operator::GreaterOrEqual),
        ("==", Operator::Equal),
        ("!=", Operator::NotEqual),
        ("<", Operator::Less),
        (">", Operator::Greater),
    ],
    &[("+", Operator::Add), ("-", Operator::Subtract), ("−", Operator::Subtract)],
    &[("*", Operator::Multiply), ("×", Operator::Multiply), ("·", Operator::Multiply), ("/", Operator::Divide)],
];
const COMPARISONS: usize = 2;

const FUNCTIONS: [(&str, Function); 7] = [
    ("abs", Function::Abs),
    ("sqrt", Function::Sqrt),
    ("exp", Function::Exp),
    ("ln", Function::Ln),
    ("log", Function::Ln),
    ("floor", Function::Floor),
    ("ceil", Function::Ceil),
];
const OTHER_FUNCTIONS: [&str; 5] = ["if", "min", "max", "pow", "count"];

fn in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || ('Α'..='ω').contains(&c)
}

/// The number in a name such as `s2` or `g2`.
fn type_number(name: &str) -> Option<usize> {
    name.strip_prefix(['s', 'g']).filter(|digits| !digits.starts_with('+'))?.parse().ok()
}

/// Whether a parameter may have this name.
pub fn is_free_name(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(in_name)
        && !["s", "k", "and", "or", "not"].contains(&name)
        && type_number(name).is_none()
}

/// What a formula can name.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    /// The number of edge types. There are none where the formula is for a group, whose members have no type.
    pub types: usize,
    pub parameters: &'a [&'a str],
    pub strategies: &'a [&'a str],
}

/// Parses the text of `field`.
pub fn parse(text: &str, field: &str, scope: Scope) -> Result<Expression> {
    if text.chars().nth(limits::FORMULA).is_some() {
        refuse!(
            field,
            "the formula is past the limit of {} characters. Use a table game.",
            count(limits::FORMULA as u64)
        );
    }
    let mut parser = Parser { text, rest: text.trim_start(), field, scope, depth: 0 };
    let expression = parser.conditional()?;
    match parser.rest.chars().next() {
        None => Ok(expression),
        Some(')') => Err(parser.error("this ) closes nothing. Remove it.")),
        Some('=') => Err(parser.error("write == to compare.")),
        Some(_) => Err(parser.error(&format!("expected an operator such as * before {}.", quoted(parser.rest)))),
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    field: &'a str,
    scope: Scope<'a>,
    depth: usize,
}

fn pair(left: Expression, operator: Operator, right: Expression) -> Expression {
    Expression::Chain(left.into(), vec![(operator, right)])
}

impl<'a> Parser<'a> {
    fn error_at(&self, rest: &str, message: &str) -> Error {
        let column = self.text[..self.text.len() - rest.len()].chars().count() + 1;
        Error::new(self.field, format!("column {column}: {message}"))
    }

    fn error(&self, message: &str) -> Error {
        self.error_at(self.rest, message)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    fn eat(&mut self, token: &str) -> bool {
        let whole = |after: &str| !(token.starts_with(in_name) && after.starts_with(in_name));
        let is_next = self.rest.strip_prefix(token).is_some_and(whole);
        if is_next {
            self.take(token.len());
        }
        is_next
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.error(&format!("expected {token} here."))) }
    }

    fn nested(&mut self, part: impl FnOnce(&mut Self) -> Result<Expression>) -> Result<Expression> {
        if self.depth == limits::NESTING {
            let message = format!("the formula is nested past the limit of {} levels. Simplify it.", limits::NESTING);
            return Err(self.error(&message));
        }
        self.depth += 1;
        let expression = part(self);
        self.depth -= 1;
        expression
    }

    fn conditional(&mut self) -> Result<Expression> {
        let condition = self.binary(0)?;
        if !self.eat("?") {
            return Ok(condition);
        }
        let then = self.nested(Self::conditional)?;
        self.expect(":")?;
        let otherwise = self.nested(Self::conditional)?;
        Ok(Expression::If([condition, then, otherwise].into()))
    }

    fn binary(&mut self, level: usize) -> Result<Expression> {
        let Some(operators) = LEVELS.get(level) else { return self.unary() };
        if level == COMPARISONS && self.eat("not") {
            return Ok(Expression::Call(Function::Not, self.nested(|parser| parser.binary(level))?.into()));
        }
        let (first, mut rest) = (self.binary(level + 1)?, Vec::new());
        loop {
            let before = self.rest;
            let Some(&(_, operator)) = operators.iter().find(|(token, _)| self.eat(token)) else { break };
            if level == COMPARISONS && !rest.is_empty() {
                return Err(self.error_at(before, "comparisons cannot be chained. Write a < b && b < c."));
            }
            rest.push((operator, self.binary(level + 1)?));
        }
        Ok(if rest.is_empty() { first } else { Expression::Chain(first.into(), rest) })
    }

    /// A sign binds more loosely than a power, and powers group to the right: −2^2 is −4.
    fn unary(&mut self) -> Result<Expression> {
        for (token, function) in [("-", Function::Negate), ("−", Function::Negate), ("!", Function::Not)] {
            if self.eat(token) {
                return Ok(Expression::Call(function, self.nested(Self::unary)?.into()));
            }
        }
        self.eat("+");
        let base = self.atom()?;
        if self.eat("^") || self.eat("**") {
            let exponent = self.nested(Self::unary)?;
            return Ok(pair(base, Operator::Power, exponent));
        }
        Ok(base)
    }

    fn atom(&mut self) -> Result<Expression> {
        if self.eat("(") {
            let inner = self.nested(Self::conditional)?;
            self.expect(")")?;
            return Ok(inner);
        }
        if self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            return self.number();
        }
        let start = self.rest;
        let name = self.take(start.find(|c| !in_name(c)).unwrap_or(start.len()));
        if name.is_empty() {
            return Err(self.error("expected a number, a name or ( here."));
        }
        match self.eat("(") {
            true if name == "count" => self.count(),
            true => self.call(name, start),
            false => self.variable(name).map_err(|why| self.error_at(start, &why)),
        }
    }

    /// The rest of `count(X)` or `count(X, type)`. A strategy's name may have any characters, and may be in quotes.
    fn count(&mut self) -> Result<Expression> {
        let written = |(strategy, name): (usize, &&str)| {
            let spellings = [name.to_string(), format!("\"{name}\""), format!("'{name}'")];
            let is_next = |text: &&String| {
                self.rest.strip_prefix(text.as_str()).is_some_and(|after| after.trim_start().starts_with([',', ')']))
            };
            spellings.iter().find(is_next).map(|text| (text.len(), strategy))
        };
        let Some((length, strategy)) = self.scope.strategies.iter().enumerate().filter_map(written).max() else {
            let given = self.rest.split([',', ')']).next().unwrap_or_default().trim();
            return Err(self.error(&match self.scope.strategies.contains(&given) {
                true => "this count is not closed. Add a ).".into(),
                false => format!("{} is not a strategy. {}", quoted(given), suggestion(given, self.scope.strategies)),
            }));
        };
        self.take(length);
        let mut kind = None;
        if self.eat(",") {
            let start = self.rest;
            let digits = self.take(start.find(|c: char| !c.is_ascii_digit()).unwrap_or(start.len()));
            let number =
                digits.parse().map_err(|_| self.error_at(start, "expected the number of an edge type here."))?;
            kind = Some(self.kind(&format!("type {number}"), number).map_err(|why| self.error_at(start, &why))?);
        }
        self.expect(")")?;
        Ok(Expression::TiesTo { strategy, kind })
    }

    /// The place of the edge type with this number, which the formula calls `name`.
    fn kind(&self, name: &str, number: usize) -> std::result::Result<usize, String> {
        match self.scope.types {
            0 => Err(format!(
                "a game in all groups cannot tell edge types apart, so it has no {name}. Count all members, or use a \
                 per-type game."
            )),
            types if (1..=types).contains(&number) => Ok(number - 1),
            types => Err(format!("there is no {name}: this game's edge types run from 1 to {types}.")),
        }
    }

    fn number(&mut self) -> Result<Expression> {
        let start = self.rest;
        let digits_end = |from: usize| {
            start[from..].find(|c: char| !c.is_ascii_digit() && c != '.').map_or(start.len(), |n| from + n)
        };
        let mut end = digits_end(0);
        if let Some(exponent) = start[end..].strip_prefix(['e', 'E']) {
            let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            if digits.starts_with(|c: char| c.is_ascii_digit()) {
                end = digits_end(start.len() - digits.len());
            }
        }
        let text = self.take(end);
        match parse_number(text) {
            Some(x) => Ok(Expression::Number(x)),
            None => Err(self.error_at(start, &format!("{} is not a number. Write one such as 2.5.", quoted(text)))),
        }
    }

    fn variable(&self, name: &str) -> std::result::Result<Expression, String> {
        match (name, type_number(name)) {
            ("k", _) => Ok(Expression::TotalDegree),
            ("s", _) | (_, Some(_)) if name.starts_with('s') && self.scope.strategies.len() > 2 => Err(format!(
                "{name} is for two strategies. Write count({}) for the ties to its players.",
                self.scope.strategies[0]
            )),
            ("s", _) => Ok(Expression::TotalCount),
            (_, Some(i)) if name.starts_with('s') => self.kind(name, i).map(Expression::Count),
            (_, Some(i)) => self.kind(name, i).map(Expression::Degree),
            (_, None) => match self.scope.parameters.iter().position(|known| *known == name) {
                Some(place) => Ok(Expression::Parameter(place)),
                None => Err(self.unknown_variable(name)),
            },
        }
    }

    fn unknown_variable(&self, name: &str) -> String {
        if self.scope.strategies.contains(&name) && self.scope.strategies != DEFAULT_NAMES {
            return format!("{} is a strategy. Write count({name}) for the ties to its players.", quoted(name));
        }
        let counts: Vec<String> = (1..=self.scope.types).flat_map(|i| [format!("s{i}"), format!("g{i}")]).collect();
        let mut known = [self.scope.parameters, &["s", "k"]].concat();
        known.extend(counts.iter().map(String::as_str));
        format!("{} is not a parameter; add it as one if you meant it. {}", quoted(name), suggestion(name, &known))
    }

    fn call(&mut self, name: &str, start: &str) -> Result<Expression> {
        let known = [&FUNCTIONS.map(|(name, _)| name)[..], &OTHER_FUNCTIONS].concat();
        if !known.contains(&name) {
            let message =
                format!("{} is not a function; to multiply, write *. {}", quoted(name), suggestion(name, &known));
            return Err(self.error_at(start, &message));
        }
        let first = self.nested(Self::conditional)?;
        let mut rest = Vec::new();
        while self.eat(",") {
            rest.push(self.nested(Self::conditional)?);
        }
        self.expect(")")?;
        apply(name, first, rest).ok_or_else(|| {
            self.error_at(start, &format!("wrong number of arguments. Write {name}({}).", argument_names(name)))
        })
    }
}

/// The call of a known function, if it takes this many arguments.
fn apply(name: &str, first: Expression, mut rest: Vec<Expression>) -> Option<Expression> {
    match (name, rest.len()) {
        ("pow", 1) => Some(pair(first, Operator::Power, rest.remove(0))),
        ("if", 2) => Some(Expression::If([first, rest.remove(0), rest.remove(0)].into())),
        ("min" | "max", 1..) => {
            let operator = if name == "min" { Operator::Min } else { Operator::Max };
            Some(Expression::Chain(first.into(), rest.into_iter().map(|next| (operator, next)).collect()))
        }
        (_, 0) => {
            let &(_, function) = FUNCTIONS.iter().find(|&&(known, _)| known == name)?;
            Some(Expression::Call(function, first.into()))
        }
        _ => None,
    }
}

fn argument_names(function: &str) -> &'static str {
    match function {
        "if" => "condition, then, else",
        "pow" => "base, exponent",
        "min" | "max" => "x, y, …",
        _ => "x",
    }
}
