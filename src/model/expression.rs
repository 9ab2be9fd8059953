//! The expressions of `formula` games.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Min,
    Max,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Negate,
    Not,
    Abs,
    Sqrt,
    Exp,
    Ln,
    Floor,
    Ceil,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Expression {
    Number(f64),
    Parameter(usize),
    /// sᵢ.
    Count(usize),
    /// gᵢ.
    Degree(usize),
    /// s = Σsᵢ.
    TotalCount,
    /// k = Σgᵢ.
    TotalDegree,
    /// `count(X)`, or `count(X, type)`. The counts above are those of the first strategy.
    TiesTo {
        strategy: usize,
        kind: Option<usize>,
    },
    Call(Function, Box<Self>),
    /// Operators applied from left to right. A long sum is one level deep, so recursion stays bounded.
    Chain(Box<Self>, Vec<(Operator, Self)>),
    /// Condition, then, else.
    If(Box<[Self; 3]>),
}

impl Operator {
    fn apply(self, x: f64, y: f64) -> f64 {
        // A comparison or a minimum would otherwise hide a 0/0.
        if x.is_nan() || y.is_nan() {
            return f64::NAN;
        }
        match self {
            Self::Add => x + y,
            Self::Subtract => x - y,
            Self::Multiply => x * y,
            Self::Divide => x / y,
            Self::Power => libm::pow(x, y),
            Self::Less => (x < y).into(),
            Self::LessOrEqual => (x <= y).into(),
            Self::Greater => (x > y).into(),
            Self::GreaterOrEqual => (x >= y).into(),
            Self::Equal => (x == y).into(),
            Self::NotEqual => (x != y).into(),
            Self::And => (x != 0.0 && y != 0.0).into(),
            Self::Or => (x != 0.0 || y != 0.0).into(),
            Self::Min => x.min(y),
            Self::Max => x.max(y),
        }
    }
}

impl Function {
    fn apply(self, x: f64) -> f64 {
        match self {
            Self::Negate => -x,
            Self::Not if x.is_nan() => x,
            Self::Not => (x == 0.0).into(),
            Self::Abs => x.abs(),
            Self::Sqrt => x.sqrt(),
            Self::Exp => libm::exp(x),
            Self::Ln => libm::log(x),
            Self::Floor => x.floor(),
            Self::Ceil => x.ceil(),
        }
    }
}

impl Expression {
    /// `s` has the ties of each type to the first strategy, and after them those to each other one that is counted.
    pub fn evaluate(&self, parameters: &[f64], degrees: &[u32], s: &[u32]) -> f64 {
        let value = |inner: &Self| inner.evaluate(parameters, degrees, s);
        match self {
            Self::Number(x) => *x,
            Self::Parameter(i) => parameters[*i],
            Self::Count(i) => s[*i].into(),
            Self::Degree(i) => degrees[*i].into(),
            Self::TotalCount => s[..degrees.len()].iter().sum::<u32>().into(),
            Self::TiesTo { strategy, kind: Some(kind) } => s[strategy * degrees.len() + kind].into(),
            Self::TiesTo { strategy, kind: None } => {
                s[strategy * degrees.len()..][..degrees.len()].iter().sum::<u32>().into()
            }
            Self::TotalDegree => degrees.iter().sum::<u32>().into(),
            Self::Call(function, inner) => function.apply(value(inner)),
            Self::Chain(first, rest) => rest.iter().fold(value(first), |x, (operator, next)| match operator {
                Operator::And if x == 0.0 => 0.0,
                Operator::Or if x.abs() > 0.0 => 1.0,
                _ => operator.apply(x, value(next)),
            }),
            Self::If(parts) => match value(&parts[0]) {
                condition if condition.is_nan() => condition,
                condition => value(&parts[if condition != 0.0 { 1 } else { 2 }]),
            },
        }
    }

    /// The same where only the strategies a and b are played, with s for the ties to a.
    pub fn between(&self, a: usize, b: usize) -> Self {
        let inner = |inner: &Self| inner.between(a, b);
        let ties_to = |strategy: usize, kind: Option<usize>| {
            let to_a = kind.map_or(Self::TotalCount, Self::Count);
            match strategy {
                _ if strategy == a => to_a,
                _ if strategy == b => {
                    Self::Chain(kind.map_or(Self::TotalDegree, Self::Degree).into(), vec![(Operator::Subtract, to_a)])
                }
                _ => Self::Number(0.0),
            }
        };
        match self {
            Self::Count(kind) => ties_to(0, Some(*kind)),
            Self::TotalCount => ties_to(0, None),
            Self::TiesTo { strategy, kind } => ties_to(*strategy, *kind),
            Self::Call(function, argument) => Self::Call(*function, inner(argument).into()),
            Self::Chain(first, rest) => {
                Self::Chain(inner(first).into(), rest.iter().map(|(operator, next)| (*operator, inner(next))).collect())
            }
            Self::If(parts) => Self::If(parts.each_ref().map(inner).into()),
            Self::Number(_) | Self::Parameter(_) | Self::Degree(_) | Self::TotalDegree => self.clone(),
        }
    }

    /// Whether it has a count or the degree of one edge type.
    pub fn names_a_type(&self) -> bool {
        match self {
            Self::Count(_) | Self::Degree(_) | Self::TiesTo { kind: Some(_), .. } => true,
            Self::Call(_, inner) => inner.names_a_type(),
            Self::Chain(first, rest) => first.names_a_type() || rest.iter().any(|(_, next)| next.names_a_type()),
            Self::If(parts) => parts.iter().any(Self::names_a_type),
            _ => false,
        }
    }

    /// The most operations that one value takes. A power, an exponential or a logarithm counts as five.
    pub fn operations(&self) -> u64 {
        match self {
            Self::Call(Function::Exp | Function::Ln, inner) => 5 + inner.operations(),
            Self::Call(_, inner) => 1 + inner.operations(),
            Self::Chain(first, rest) => rest.iter().fold(1 + first.operations(), |sum, (operator, next)| {
                sum + next.operations() + if *operator == Operator::Power { 5 } else { 0 }
            }),
            Self::If(parts) => 1 + parts[0].operations() + parts[1].operations().max(parts[2].operations()),
            _ => 1,
        }
    }

    /// A bit for each sᵢ that appears.
    pub fn counts_used(&self) -> u32 {
        match self {
            Self::Count(i) => 1 << i,
            Self::Call(_, inner) => inner.counts_used(),
            Self::Chain(first, rest) => rest.iter().fold(first.counts_used(), |used, (_, e)| used | e.counts_used()),
            Self::If(parts) => parts.iter().fold(0, |used, e| used | e.counts_used()),
            _ => 0,
        }
    }

    /// 0 if a parameter is absent, 1 if the expression is affine in it, and 2 otherwise.
    pub fn order_in(&self, parameter: usize) -> u8 {
        let order = |inner: &Self| inner.order_in(parameter);
        let nonlinear = |order: u8| if order == 0 { 0 } else { 2 };
        match self {
            Self::Parameter(i) => (*i == parameter).into(),
            Self::Call(Function::Negate, inner) => order(inner),
            Self::Call(_, inner) => nonlinear(order(inner)),
            Self::Chain(first, rest) => rest.iter().fold(order(first), |left, (operator, next)| match operator {
                Operator::Add | Operator::Subtract => left.max(order(next)),
                Operator::Multiply => (left + order(next)).min(2),
                Operator::Divide => left.max(nonlinear(order(next))),
                _ => nonlinear(left.max(order(next))),
            }),
            Self::If(parts) => nonlinear(order(&parts[0])).max(order(&parts[1])).max(order(&parts[2])),
            _ => 0,
        }
    }
}
