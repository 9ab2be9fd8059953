//! The `game` of a scenario.

use super::form::{self, Definition, Form, Holds, Key, NON_NEGATIVE, Whole};
use super::formula::{self, Scope};
use super::strategies::each;
use crate::error::{Result, refuse};
use crate::model::expression::Expression;
use crate::model::game::{Conventions, Dilemma, Game, Named, Noise};
use crate::model::general_game::{Formulas, GeneralGame, Part, PartGame};
use crate::model::limits;
use crate::model::population::Population;
use crate::text::checks::check_table_size;
use crate::text::json::Field;
use std::sync::Arc;

pub const GAME: Definition = Definition::new("Game", Holds::Tagged(forms), "What the players get.");

/// The games that are given by a benefit and a cost. The explorer shows each one's sentence.
const DILEMMAS: &[(Dilemma, Form)] = &[
    (
        Dilemma::DivisionOfLabor,
        Form::new(
            "division-of-labor",
            "Division of labor",
            "Everyone gets B if every edge type has a cooperator; the player itself counts for the first.",
            &[B_AND_C, &[ACCUMULATIVE, TOTAL_OF_ONE_GROUP]],
        ),
    ),
    (
        Dilemma::Threshold,
        Form::new(
            "threshold",
            "Threshold",
            "Everyone gets B if the group has T cooperators.",
            &[B_AND_C, &[THRESHOLD, ACCUMULATIVE], IN_GROUPS],
        ),
    ),
    (
        Dilemma::Volunteer,
        Form::new(
            "volunteer",
            "Volunteer's dilemma",
            "Everyone gets B if the group has a cooperator.",
            &[B_AND_C, IN_GROUPS],
        ),
    ),
    (
        Dilemma::PublicGoods,
        Form::new(
            "public-goods",
            "Public goods",
            "Each cooperator adds B, shared by the group.",
            &[B_AND_C, IN_GROUPS],
        ),
    ),
    (
        Dilemma::StagHunt,
        Form::new(
            "stag-hunt",
            "Stag hunt",
            "Each cooperator adds B, shared by the group, once there are T.",
            &[B_AND_C, &[THRESHOLD], IN_GROUPS],
        ),
    ),
    (
        Dilemma::GroupSnowdrift,
        Form::new(
            "group-snowdrift",
            "Group snowdrift",
            "Everyone gets B once there are T cooperators, who share the cost.",
            &[B_AND_C, &[THRESHOLD], IN_GROUPS],
        ),
    ),
    (
        Dilemma::Donation,
        Form::new(
            "donation",
            "Donation",
            "A cooperator pays C for each neighbour, who gets B.",
            &[B_AND_C, &[TOTAL, SHARED]],
        ),
    ),
    (
        Dilemma::Snowdrift,
        Form::new(
            "snowdrift",
            "Snowdrift",
            "In each pair both get B if one cooperates, and cooperators share C.",
            &[B_AND_C, &[TOTAL]],
        ),
    ),
];

type Reader = fn(&Field, Ties) -> Result<PartGame>;

/// The games that have a reader of their own.
const OTHERS: &[(Form, Reader)] =
    &[(MATRIX, matrix), (PER_TYPE, nested_per_type), (TABLE, table), (FORMULA, formula), (CONSTANT, constant)];

fn forms() -> Vec<Form> {
    let dilemmas = DILEMMAS.iter().map(|&(_, form)| form);
    dilemmas.chain(OTHERS.iter().map(|&(form, _)| form)).collect()
}

/// The ties that a game is played over, and the strategies of its players.
#[derive(Clone, Copy)]
struct Ties<'a> {
    types: usize,
    /// The degrees, if every player has the same.
    degrees: Option<&'a [u32]>,
    /// The weight of the ties, if they all have the same. Otherwise each one's own takes its place.
    tie_weight: f64,
    inside_per_type: bool,
    strategies: &'a [&'a str],
}

pub fn read(field: &Field, population: &Population, strategies: &[&str]) -> Result<GeneralGame> {
    let (types, tie_weight) = (population.types.len(), population.common_weight.unwrap_or(1.0));
    let ties = Ties { types, degrees: population.shared_degrees(), tie_weight, inside_per_type: false, strategies };
    let forms = forms();
    if forms[form::select(field, &forms)?].name == PER_TYPE.name {
        return per_type(field, ties);
    }
    Ok(GeneralGame(vec![Part { kind: None, weight: 1.0, game: game(field, ties)? }]))
}

fn game(field: &Field, ties: Ties) -> Result<PartGame> {
    let place = form::select(field, &forms())?;
    if let Some((dilemma, form)) = DILEMMAS.get(place) {
        check_two_strategies(field, ties)?;
        return named(field, *dilemma, form, ties).map(PartGame::OfTwo);
    }
    let (_, read) = OTHERS[place - DILEMMAS.len()];
    read(field, ties)
}

fn check_two_strategies(field: &Field, ties: Ties) -> Result<()> {
    if ties.strategies.len() > 2 {
        refuse!(
            field.path_to("kind"),
            "this game has two strategies, and the scenario names {}. Use a matrix, formula or constant game.",
            ties.strategies.len()
        );
    }
    Ok(())
}

/// The `payoffs` of a game, which has an item for each strategy.
fn listed_payoffs<'a>(game: &Field<'a>, ties: Ties) -> Result<Field<'a>> {
    let payoffs = game.require("payoffs")?;
    let (found, needed) = (payoffs.items()?.len(), ties.strategies.len());
    if found != needed {
        refuse!(
            payoffs.path,
            "found {found}, and there are {needed} strategies: {}. Give one for each strategy, or name them all in \"strategies\".",
            ties.strategies.join(", ")
        );
    }
    Ok(payoffs)
}

const B_AND_C: &[Key] = &[
    Key::required("benefit", Holds::Number, "B.").label("Benefit B").slider(0.0, 20.0, 0.05).start("4"),
    Key::required("cost", Holds::Number, "C.").label("Cost C").slider(0.0, 5.0, 0.05).start("1"),
    Key::optional("noise", Holds::Object(NOISE), "Each interaction draws its own B and C from Gaussians.")
        .label("Gaussian B and C"),
];
const NOISE: &[Key] = &[
    Key::optional("benefitVariance", NON_NEGATIVE, "The variance of B.")
        .label("Variance of B")
        .slider(0.0, 5.0, 0.05)
        .start("1.5"),
    Key::optional("costVariance", NON_NEGATIVE, "The variance of C.")
        .label("Variance of C")
        .slider(0.0, 2.0, 0.05)
        .start("0.25"),
];
const GROUP_SIZES: Whole = Whole { least: 1, most: limits::SIZE };
const THRESHOLD: Key = Key::required("threshold", Holds::Whole(GROUP_SIZES), "T, the cooperators that a group needs.")
    .label("Threshold T")
    .slider(1.0, 10.0, 1.0)
    .start("2");
const ACCUMULATIVE: Key = Key::optional("accumulative", Holds::Boolean, "Each cooperator adds B.")
    .default("false")
    .label("Each cooperator adds B");

fn named(field: &Field, dilemma: Dilemma, form: &Form, ties: Ties) -> Result<Game> {
    form.allow(field)?;
    let noise = field.optional("noise", noise)?.unwrap_or_default();
    let benefit = field.require("benefit")?.number()?;
    let cost = field.require("cost")?.number()?;
    let threshold = if form.has(&THRESHOLD) { GROUP_SIZES.read(&field.require("threshold")?)? } else { 1 };
    let accumulative = field.optional("accumulative", Field::boolean)?.unwrap_or(false);
    let conventions = conventions(field, ties)?;
    Ok(Game::Named(Named { dilemma, benefit, cost, threshold, accumulative, noise, conventions }))
}

const TOTALS: [(&str, bool); 2] = [("sum", false), ("mean", true)];
/// It has no control, since the mean over one group changes nothing.
const TOTAL_OF_ONE_GROUP: Key = Key::optional(
    "total",
    Holds::Choice(|| form::titled_choices(&TOTALS, |is_mean| if is_mean { "Averaged" } else { "Summed" })),
    "With `mean`, a payoff is divided by the weight of the player's ties, or by the number of its groups.",
)
.default(r#""sum""#);
const TOTAL: Key = TOTAL_OF_ONE_GROUP.label("Payoffs");
const GROUP_CHOICES: [(&str, bool); 2] = [("own", false), ("all", true)];
const GROUPS: Key = Key::optional(
    "groups",
    Holds::Choice(|| form::titled_choices(&GROUP_CHOICES, |all| if all { "Also its neighbours'" } else { "Its own" })),
    "With `all`, a player also joins the group of each neighbour, and pays in each.",
)
.default(r#""own""#)
.label("A player's groups");
const IN_GROUPS: &[Key] = &[GROUPS, TOTAL];
const SHARED: Key =
    Key::optional("shared", Holds::Boolean, "A cooperator pays C once, and B is split among its neighbours by weight.")
        .default("false")
        .label("One B, split among the neighbours");

/// The game's form has settled which of these keys it may have.
fn conventions(field: &Field, ties: Ties) -> Result<Conventions> {
    let is_mean = field.optional("total", |total| total.choice(&TOTALS))?.unwrap_or(false);
    let is_shared = field.optional("shared", Field::boolean)?.unwrap_or(false);
    let in_all_groups = field.optional("groups", |groups| groups.choice(&GROUP_CHOICES))?.unwrap_or(false);
    if is_mean && is_shared {
        refuse!(
            field.path_to("shared"),
            "a shared benefit is not averaged as well. Remove this, or set \"total\" to \"sum\"."
        );
    }
    Ok(Conventions { is_mean, is_shared, in_all_groups, tie_weight: ties.tie_weight })
}

fn noise(noise: &Field) -> Result<Noise> {
    form::allow(noise, NOISE)?;
    let of_benefit = noise.optional("benefitVariance", Field::non_negative)?;
    let of_cost = noise.optional("costVariance", Field::non_negative)?;
    Ok(Noise { benefit_variance: of_benefit.unwrap_or(0.0), cost_variance: of_cost.unwrap_or(0.0) })
}

const MATRIX: Form = Form::new(
    "matrix",
    "Payoff matrix",
    "A two-player game against each neighbour.",
    &[&[
        Key::required(
            "payoffs",
            each(&each(&Holds::Number)),
            "A row for each strategy, with what it gets against each. For two, it is [[α, β], [γ, θ]].",
        )
        .start("[[3, 0], [4, 1]]"),
        TOTAL,
    ]],
);

fn matrix(field: &Field, ties: Ties) -> Result<PartGame> {
    MATRIX.allow(field)?;
    let row = |row: &Field| row.sized(ties.strategies.len(), "strategy of the partner")?.list(Field::number);
    Ok(PartGame::Matrix(listed_payoffs(field, ties)?.list(row)?, conventions(field, ties)?))
}

const PER_TYPE: Form = Form::new(
    "per-type",
    "A game for each edge type",
    "The weighted sum of one game for each edge type, played with the neighbours of that type.",
    &[&[
        Key::required("games", Holds::PerType(&Holds::Defined(&GAME)), "The game of each edge type."),
        Key::optional("weights", Holds::PerType(&NON_NEGATIVE), "ζ, the weight of each game. Without it, all are 1.")
            .label("Weighted edges")
            .item_label("Weight ζ{ᵢ}")
            .item_start("1")
            .slider(0.0, 5.0, 0.1),
    ]],
);

fn nested_per_type(field: &Field, _ties: Ties) -> Result<PartGame> {
    refuse!(field.path_to("kind"), "a per-type game cannot hold another. Give this type's game directly.")
}

fn per_type(field: &Field, ties: Ties) -> Result<GeneralGame> {
    PER_TYPE.allow(field)?;
    let weights = match field.get("weights") {
        Some(weights) => weights.sized(ties.types, "edge type")?.list(Field::non_negative)?,
        None => vec![1.0; ties.types],
    };
    let mut games = Vec::new();
    for (i, item) in field.require("games")?.sized(ties.types, "edge type")?.items()?.enumerate() {
        let degrees = ties.degrees.map(|degrees| &degrees[i..=i]);
        let own = game(&item, Ties { types: 1, degrees, inside_per_type: true, ..ties })?;
        games.push(Part { kind: Some(i), weight: weights[i], game: own });
    }
    Ok(GeneralGame(games))
}

const PAYOFFS: Definition = Definition::new("Payoffs", Holds::NestedNumbers("Payoffs"), "Payoffs indexed `[s1][s2]…`.");
const TABLE: Form = Form::new(
    "table",
    "Your payoff table",
    "A game given by all its payoffs. All nodes must have the same degrees.",
    &[&[
        Key::required("a", Holds::Defined(&PAYOFFS), "What A gets."),
        Key::required("b", Holds::Defined(&PAYOFFS), "What B gets."),
    ]],
);

fn table(field: &Field, ties: Ties) -> Result<PartGame> {
    check_two_strategies(field, ties)?;
    TABLE.allow(field)?;
    let Some(degrees) = ties.degrees else {
        refuse!(&field.path, "a table needs every node to have the same degrees. On this network, use a formula game.");
    };
    check_table_size(&field.path, degrees)?;
    let (mut a, mut b) = (Vec::new(), Vec::new());
    flatten(&field.require("a")?, degrees, 0, &mut a)?;
    flatten(&field.require("b")?, degrees, 0, &mut b)?;
    Ok(PartGame::OfTwo(Game::Table(Arc::new([b, a]))))
}

/// Appends the payoffs in `field`, which lies `depth` lists deep in a table.
fn flatten(field: &Field, degrees: &[u32], depth: usize, flat: &mut Vec<f64>) -> Result<()> {
    let Some(&degree) = degrees.get(depth) else {
        flat.push(field.number()?);
        return Ok(());
    };
    let each = format!("value of s{} from 0 to {degree}", depth + 1);
    for item in field.sized(degree as usize + 1, &each)?.items()? {
        flatten(&item, degrees, depth + 1, flat)?;
    }
    Ok(())
}

const FORMULA: Form = Form::new(
    "formula",
    "Your formula",
    "Payoffs as expressions in the counts s1…, the degrees g1…, and their totals s and k, or in count(X).",
    &[
        &[
            Key::optional("a", Holds::Text, "What A gets.").start(r#""B * ((s + 1) / (k + 1)) ^ p - C""#),
            Key::optional("b", Holds::Text, "What B gets.").start(r#""B * (s / (k + 1)) ^ p""#),
            Key::optional("payoffs", each(&Holds::Text), "What each strategy gets, in place of `a` and `b`."),
            Key::optional(
                "parameters",
                Holds::Map(&Holds::Number),
                "The values of the other names in the expressions.",
            )
            .start(r#"{"B": 6, "C": 1, "p": 2}"#),
        ],
        IN_GROUPS,
    ],
)
.either(&[&["a", "b"], &["payoffs"]]);

fn formula(field: &Field, ties: Ties) -> Result<PartGame> {
    FORMULA.allow(field)?;
    let (names, parameters) = field.optional("parameters", parameters)?.unwrap_or_default();
    let conventions = conventions(field, ties)?;
    let types = if conventions.in_all_groups && !ties.inside_per_type { 0 } else { ties.types };
    let scope = Scope { types, parameters: &names, strategies: ties.strategies };
    let (keys, sources) = formula_sources(field, ties)?;
    let parsed = sources.iter().map(|source| formula::parse(source.text()?, &source.path, scope));
    let payoffs: Vec<Expression> = parsed.collect::<Result<_>>()?;
    let benefit_and_cost = benefit_and_cost(&names, &payoffs);
    Ok(PartGame::Formulas(Formulas { payoffs, keys, parameters, benefit_and_cost, conventions }))
}

fn listed_keys(ties: Ties) -> Vec<String> {
    (0..ties.strategies.len()).map(|strategy| format!("payoffs[{strategy}]")).collect()
}

/// The key of each strategy's expression, and its field.
fn formula_sources<'a>(field: &Field<'a>, ties: Ties) -> Result<(Vec<String>, Vec<Field<'a>>)> {
    if field.get("payoffs").is_none() && ties.strategies.len() == 2 {
        return Ok((vec!["a".into(), "b".into()], vec![field.require("a")?, field.require("b")?]));
    }
    if let Some(stray) = field.get("a").or(field.get("b")) {
        refuse!(
            stray.path,
            "this is for two strategies without \"payoffs\". Give each strategy's formula in \"payoffs\"."
        );
    }
    Ok((listed_keys(ties), listed_payoffs(field, ties)?.items()?.collect()))
}

const CONSTANT: Form = Form::new(
    "constant",
    "Constant payoffs",
    "Each strategy has one payoff, whatever the others play. With ω = 1 that is its fitness, as in the Moran process.",
    &[&[Key::required("payoffs", each(&Holds::Number), "What each strategy gets.").start("[1.1, 1]")]],
);

fn constant(field: &Field, ties: Ties) -> Result<PartGame> {
    CONSTANT.allow(field)?;
    Ok(PartGame::Formulas(Formulas {
        payoffs: listed_payoffs(field, ties)?.list(|payoff| payoff.number().map(Expression::Number))?,
        keys: listed_keys(ties),
        parameters: Vec::new(),
        benefit_and_cost: None,
        conventions: Conventions::PLAIN,
    }))
}

/// The names of a formula's parameters, and their values.
fn parameters<'a>(field: &Field<'a>) -> Result<(Vec<&'a str>, Vec<f64>)> {
    let (mut names, mut values) = (Vec::new(), Vec::new());
    for (name, value) in field.entries()? {
        if !formula::is_free_name(name) {
            refuse!(
                value.path,
                "this name is taken or malformed. Use letters, digits and _, and avoid s, k, s1…, g1…."
            );
        }
        names.push(name);
        values.push(value.number()?);
    }
    Ok((names, values))
}

/// The places of the parameters that serve as B and C, if the payoffs are affine in B.
fn benefit_and_cost(names: &[&str], payoffs: &[Expression]) -> Option<(usize, usize)> {
    const SPELLINGS: [(&str, &str); 3] = [("B", "C"), ("benefit", "cost"), ("b", "c")];
    let place = |name| names.iter().position(|known| *known == name);
    let (benefit, cost) = SPELLINGS.iter().find_map(|&(benefit, cost)| place(benefit).zip(place(cost)))?;
    let is_affine = payoffs.iter().all(|payoff| payoff.order_in(benefit) <= 1);
    is_affine.then_some((benefit, cost))
}
