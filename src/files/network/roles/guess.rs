//! The role of each column: from its heading, or from its values where those leave no doubt.

use super::role::{self, Role, is_id};
use super::values::{self, Values};
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::network::report::Notes;
use crate::files::network::unpack::File;
use crate::files::network::weigh::{Fit, weigh};
use crate::model::limits;
use crate::words::quoted;

/// Gives every column a role. What was assumed goes into the notes of `edges`, and the first doubt becomes its question.
pub fn roles(edges: &mut EdgeTable, file: &File, wants_weights: bool) -> Vec<Role> {
    let mut guess = Guess::new(edges, wants_weights);
    guess.follow_headings();
    guess.set_aside_extras();
    if file.has_ending(".mpx") {
        guess.follow_multinet();
    }
    guess.find_layer_column(file);
    guess.find_leading_column();
    guess.find_ends();
    guess.settle_the_rest();
    if wants_weights {
        guess.doubt_other_weights();
    }

    let Guess { roles, notes, doubt, .. } = guess;
    edges.notes.append(notes);
    edges.question = edges.question.take().or(doubt.as_deref().map(role::question));
    roles.into_iter().map(|role| role.unwrap_or(Role::Ignore)).collect()
}

struct Guess<'a> {
    edges: &'a EdgeTable<'a>,
    headings: &'a [String],
    /// Columns that are known to be no part of an edge.
    extras: Vec<usize>,
    values: Vec<Values<'a>>,
    roles: Vec<Option<Role>>,
    /// The ends of an edge that no heading names.
    unnamed_ends: Vec<Role>,
    wants_weights: bool,
    notes: Notes,
    doubt: Option<String>,
}

impl<'a> Guess<'a> {
    fn new(edges: &'a EdgeTable, wants_weights: bool) -> Self {
        let width = edges.headings.len();
        Self {
            edges,
            headings: &edges.headings,
            extras: Vec::new(),
            values: (0..width).map(|column| Values::sample(edges, column)).collect(),
            roles: vec![None; width],
            unnamed_ends: Vec::new(),
            wants_weights,
            notes: Notes::default(),
            doubt: None,
        }
    }

    fn has(&self, role: Role) -> bool {
        self.roles.contains(&Some(role))
    }

    /// The columns that have no role yet.
    fn open_columns(&self) -> Vec<usize> {
        (0..self.roles.len()).filter(|&column| self.roles[column].is_none()).collect()
    }

    fn name(&self, column: usize) -> String {
        match self.headings[column].as_str() {
            "" => format!("column {}", column + 1),
            heading => format!("the column {}", quoted(heading)),
        }
    }

    fn doubt(&mut self, column: usize, why: &str) {
        if self.doubt.is_none() {
            self.doubt = Some(format!("{} {why}", self.name(column)));
        }
    }

    fn follow_headings(&mut self) {
        for (column, heading) in self.headings.iter().enumerate() {
            self.roles[column] = match Role::of_heading(heading) {
                Some(end @ (Role::Source | Role::Target)) if !self.has(end) => Some(end),
                _ if is_id(heading) || self.values[column].is_direction() => Some(Role::Ignore),
                Some(role) if self.has(role) => {
                    if role != Role::Weight {
                        self.doubt(column, "has the same role as an earlier one");
                    }
                    Some(Role::Ignore)
                }
                role => role,
            };
        }
        self.unnamed_ends = [Role::Source, Role::Target].into_iter().filter(|&end| !self.has(end)).collect();
    }

    /// Finds an index by its heading, and times by their heading or their look.
    fn set_aside_extras(&mut self) {
        for column in self.open_columns() {
            if self.open_columns().len() <= self.unnamed_ends.len() {
                return;
            }
            let (edges, heading) = (self.edges, &self.headings[column]);
            let follows_ends =
                self.open_columns().iter().filter(|&&open| open < column).count() >= self.unnamed_ends.len();
            // A time that is not in order could be how long a contact lasted.
            let is_headed_time = role::is_time(heading)
                && self.holds_moments(column)
                && (!follows_ends || values::is_rising(edges, column));
            let is_timestamp = follows_ends && heading.is_empty() && values::holds_timestamps(edges, column);
            if column == 0
                && edges.header
                && self.headings.iter().any(|heading| !heading.is_empty())
                && role::is_index(heading)
                && (heading != "X" || values::counts_rows(edges, column))
            {
                self.set_aside(column, None);
            } else if is_headed_time || is_timestamp || values::holds_dates(edges, column) {
                self.set_aside(column, Some("times"));
            }
        }
    }

    /// Under "s" and "t" stand a source and a target.
    fn holds_moments(&self, column: usize) -> bool {
        let follows_s = column > 0 && self.headings[column - 1].eq_ignore_ascii_case("s");
        self.values[column].is_numeric() && !follows_s
    }

    fn set_aside(&mut self, column: usize, content: Option<&str>) {
        self.roles[column] = Some(Role::Ignore);
        self.extras.push(column);
        if let Some(content) = content {
            self.notes.warn(format!("Not used: {}, which holds {content}.", self.name(column)));
        }
    }

    /// Finds numbers that come before the ends: the times of a contact list, or an index without a heading.
    fn find_leading_column(&mut self) {
        let (open, edges) = (self.open_columns(), self.edges);
        let [first, from, to, ref rest @ ..] = open[..] else { return };
        if self.unnamed_ends.len() < 2 || !self.values[first].is_numeric() {
            return;
        }
        let [lead, sources, targets] = [first, from, to].map(|column| self.values[column].as_names());
        let (shared, astray) = (sources.overlap(&targets), lead.overlap(&sources).max(lead.overlap(&targets)));
        if shared == 0.0 || targets.is_measure() {
            return;
        }
        let is_simple = !values::ever_agree(edges, from, to);
        let is_apart = 2.0 * astray < shared && shared >= 0.2;
        let is_index = values::counts_rows(edges, first) && lead.count() > sources.count().max(targets.count()) + 1;
        let is_time = is_apart && values::is_rising(edges, first) && lead.count() > 2 && astray < 0.1;
        let is_likely = is_simple && shared >= 0.2 && (is_index || is_time) && edges.body().len() > 4;
        let is_possible = is_apart || (is_simple && shared >= 0.5 && edges.body().len() > 10);
        let fit = Fit::Likely.given(is_likely).max(Fit::Possible.given(is_possible));
        let verdict = weigh([(Role::Ignore, fit)], (Role::Source, Fit::Possible));
        if verdict.is_close {
            self.doubt(first, "could hold nodes, or times or layers that come before the nodes");
        } else if verdict.best == Role::Ignore {
            self.set_aside(first, Some(if is_index { "row numbers or times" } else { "times" }));
            // SocioPatterns adds the class of each of the two people.
            if let [one, other] = *rest
                && self.values[one].overlap(&self.values[other]) >= 0.5
                && !self.values[one].is_numeric()
            {
                self.set_aside(one, Some("a class of the source"));
                self.set_aside(other, Some("a class of the target"));
            }
        }
    }

    /// Without headings, a row of multinet is two actors and their layer, whatever they look like.
    fn follow_multinet(&mut self) {
        if self.roles.len() > 2 && self.headings.iter().all(String::is_empty) {
            self.roles[..3].copy_from_slice(&[Role::Source, Role::Target, Role::Type].map(Some));
            self.unnamed_ends.clear();
        }
    }

    /// Finds the type where it comes before the ends, as in a "layer source target weight" list.
    fn find_layer_column(&mut self, file: &File) {
        if self.unnamed_ends.len() < 2 || self.has(Role::Type) {
            return;
        }
        let open = self.open_columns();
        let open_values: Vec<&Values> = open.iter().map(|&column| &self.values[column]).collect();
        let [layer, from, to, ref rest @ ..] = open_values[..] else { return };

        let nodes_follow = !to.is_measure() && from.overlap(to) > layer.overlap(from) && layer.count() <= limits::TYPES;
        let is_named_layer = !layer.is_numeric() && layer.overlap(from) + layer.overlap(to) == 0.0;
        // With numbers alone, it takes the full shape of such a list.
        let has_full_shape = layer.is_numeric() && matches!(rest, [weight] if weight.is_numeric());
        let has_few_layers = from.overlap(to) >= 0.4 && 2 * layer.count() <= from.count().max(to.count());
        let layer_first = Fit::Likely
            .given(is_named_layer || (has_full_shape && file.has_ending(".edges")))
            .max(Fit::Possible.given(has_full_shape && has_few_layers))
            .given(nodes_follow);
        if layer_first == Fit::No {
            return;
        }
        let could_be_hubs = has_full_shape && values::could_be_hubs(self.edges, [open[0], open[1], open[3]]);
        let verdict = weigh([(Role::Source, Fit::Possible.given(could_be_hubs))], (Role::Type, layer_first));
        if verdict.is_close {
            self.doubt(open[0], "could hold layers, or a few nodes that all ties start from");
        }
        if verdict.best == Role::Type {
            self.roles[open[0]] = Some(Role::Type);
            self.notes.remark("The columns were read as layer, source, target.");
        }
    }

    /// The ends that no heading names are the first open columns.
    fn find_ends(&mut self) {
        let open = self.open_columns();
        for (end, &column) in self.unnamed_ends.clone().into_iter().zip(&open) {
            self.roles[column] = Some(end);
            let names = self.values[column].as_names();
            let meets_others = |&other: &usize| other != column && names.overlap(&self.values[other].as_names()) > 0.0;
            if self.values[column].is_measure() && (names.is_measure() || !open.iter().take(2).any(meets_others)) {
                self.doubt(column, "holds numbers that look like weights, not nodes");
            }
        }
        if open.len() < self.unnamed_ends.len() {
            self.doubt.get_or_insert("no two columns were found for the ends of an edge".into());
        }
    }

    fn settle_the_rest(&mut self) {
        let type_was_known = self.has(Role::Type);
        let (numeric, text): (Vec<usize>, Vec<usize>) =
            self.open_columns().into_iter().partition(|&column| self.values[column].is_numeric());
        // Text first: once it is the type, numbers beside it cannot be.
        for column in text {
            let role = self.role_of_text(column, type_was_known);
            self.settle(column, role);
        }
        for column in numeric {
            let role = self.role_of_numbers(column);
            self.settle(column, role);
        }
    }

    fn settle(&mut self, column: usize, role: Role) {
        self.roles[column] = Some(role);
        if role == Role::Ignore && !self.is_extra(column) {
            self.notes.warn(format!("Not used: {}.", self.name(column)));
        }
    }

    /// Times, or the row labels that pandas and R write: first, and alone without a heading.
    fn is_extra(&self, column: usize) -> bool {
        self.extras.contains(&column) || (column == 0 && self.headings[0].is_empty() && self.unnamed_ends.is_empty())
    }

    fn could_be_type(&self, column: usize) -> bool {
        self.values[column].could_be_types() && !self.is_extra(column)
    }

    fn holds_node_names(&self, column: usize) -> bool {
        let mut ends =
            (0..self.roles.len()).filter(|&end| matches!(self.roles[end], Some(Role::Source | Role::Target)));
        ends.any(|end| self.values[end].overlap(&self.values[column]) > 0.0)
    }

    fn role_of_text(&mut self, column: usize, type_was_known: bool) -> Role {
        let has_heading = !self.headings[column].is_empty();
        if self.has(Role::Type) || (has_heading && !self.could_be_type(column)) {
            if self.could_be_type(column) && !type_was_known {
                self.doubt(column, "could also hold the edge types");
            }
            return Role::Ignore;
        }
        if self.holds_node_names(column) {
            self.doubt(column, "holds node names, so the rows may list neighbours instead of edges");
        } else if self.values[column].has_number() || (has_heading && self.unnamed_ends.is_empty()) {
            self.doubt(column, "may or may not hold the edge types");
        }
        Role::Type
    }

    fn role_of_numbers(&mut self, column: usize) -> Role {
        let has_heading = !self.headings[column].is_empty();
        // Where the headings name both ends, they would have named a type too.
        let trusts_heading = has_heading && self.unnamed_ends.is_empty();
        // Asking for weights says what the only column that could hold them is.
        let is_asked_for = self.wants_weights && !self.has(Role::Weight) && self.open_columns() == [column];
        if self.could_be_type(column) && !self.has(Role::Type) && !trusts_heading && !is_asked_for {
            self.doubt(column, "could hold edge types or weights");
        }
        // Whole numbers that rise from row to row are more often times than weights, and a time of 0 is a tie.
        let values = &self.values[column];
        let could_be_time = values.count() > 7 && !values.is_measure() && values::is_rising(self.edges, column);
        if has_heading || could_be_time || self.is_extra(column) || self.has(Role::Weight) {
            Role::Ignore
        } else {
            Role::Weight
        }
    }

    /// Weights are not taken from one column, or from none, while another could be the one that was meant.
    fn doubt_other_weights(&mut self) {
        for (column, heading) in self.headings.iter().enumerate() {
            let is_unused = self.roles[column] == Some(Role::Ignore) && !self.is_extra(column) && !is_id(heading);
            let is_rival =
                !self.has(Role::Weight) || heading.is_empty() || Role::of_heading(heading) == Some(Role::Weight);
            if is_unused && is_rival && self.values[column].has_number() {
                self.doubt(column, "may or may not hold the weights");
            }
        }
    }
}
