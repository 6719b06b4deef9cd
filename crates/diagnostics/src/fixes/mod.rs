//! One kind of mistake to a file. Each only proposes: nothing here checks or ranks a change.
//!
//! The examples at the top of a file are its tests. In them `==>` begins what the likely fix makes
//! of the program, `~~>` what some fix that is offered does, and `=/>` what none may.

mod annotation;
mod append_in_pattern;
mod appended_item;
mod bare_point;
mod call_parentheses;
mod chained_comparison;
mod colon_for_cons;
mod constant_form;
mod constructor_argument;
mod constructor_declaration;
mod conversion;
mod curried_call;
mod equality;
mod extra_argument;
mod extra_parentheses;
mod fn_parameters;
mod foreign_comment;
mod foreign_keywords;
mod foreign_operator;
mod forgotten_call;
mod hole;
mod list_brackets;
mod list_pattern;
mod list_type;
mod misplaced_parenthesis;
mod missing_argument;
mod missing_bar;
mod missing_cons;
mod missing_keyword;
mod missing_rec;
mod missing_separator;
mod missing_token;
mod misspelt_constructor;
mod misspelt_keyword;
mod misspelt_name;
mod negation;
mod nested_match;
mod not_infix;
mod operand_parentheses;
mod operator;
mod other_variable;
mod record_colon;
mod selection;
mod separate_declarations;
mod sharing;
mod subject;
mod swapped_arguments;
mod tuple_pattern;
mod tupled_call;
mod type_arguments;
mod val_for_fun;
mod value_restriction;

pub(crate) use misspelt_constructor::propose as for_misspelt_constructor;
pub(crate) use subject::{Broken, Suspect};

use crate::{declaration::Declaration, proposal::Proposal};
use smelt_infer::Failure;

/// What a kind of mistake is recognised by.
enum Proposer {
    /// The tokens around a syntax error.
    Syntax(fn(&Broken<'_>) -> Vec<Proposal>),
    /// All the failures of a declaration that parses, but not as it was meant.
    Form(fn(&Declaration<'_>, &[Failure]) -> Vec<Proposal>),
    /// One failure, where it happened.
    Fault(fn(&Declaration<'_>, &Failure) -> Vec<Proposal>),
    /// A place that may be to blame for a type error.
    Place(fn(&Suspect<'_>) -> Vec<Proposal>),
}

use Proposer::{Fault, Form, Place, Syntax};

/// Proposals for a place are ranked. The others are tried in this order.
const PROPOSERS: &[Proposer] = &[
    Syntax(foreign_comment::in_tokens),
    Syntax(foreign_keywords::propose),
    Syntax(misspelt_keyword::in_tokens),
    Syntax(bare_point::propose),
    Syntax(record_colon::propose),
    Syntax(list_type::propose),
    Syntax(colon_for_cons::in_tokens),
    Syntax(missing_bar::propose),
    Syntax(constructor_declaration::in_tokens),
    Syntax(missing_keyword::in_tokens),
    Syntax(|broken| broken.error.fixes.iter().map(Proposal::from_fix).collect()),
    Form(foreign_comment::in_declaration),
    Form(val_for_fun::propose),
    Form(constructor_declaration::in_declaration),
    Form(type_arguments::reorder),
    Form(foreign_operator::propose),
    Form(not_infix::propose),
    Form(colon_for_cons::in_declaration),
    Form(misspelt_keyword::in_declaration),
    Form(missing_keyword::in_declaration),
    Form(constructor_argument::parenthesize),
    Form(append_in_pattern::propose),
    Form(nested_match::propose),
    Fault(separate_declarations::propose),
    Fault(missing_rec::propose),
    Fault(selection::propose),
    Fault(misspelt_name::propose),
    Fault(type_arguments::supply),
    Fault(constructor_argument::ignore),
    Fault(operand_parentheses::for_recursion),
    Fault(value_restriction::propose),
    Fault(sharing::propose),
    Fault(hole::propose),
    Place(operator::propose),
    Place(appended_item::propose),
    Place(chained_comparison::propose),
    Place(equality::propose),
    Place(negation::propose),
    Place(operand_parentheses::propose),
    Place(call_parentheses::propose),
    Place(extra_parentheses::propose),
    Place(misplaced_parenthesis::propose),
    Place(curried_call::propose),
    Place(tupled_call::propose),
    Place(swapped_arguments::propose),
    Place(missing_separator::propose),
    Place(missing_cons::propose),
    Place(missing_argument::propose),
    Place(extra_argument::propose),
    Place(constant_form::propose),
    Place(conversion::propose),
    Place(list_brackets::propose),
    Place(other_variable::propose),
    Place(forgotten_call::propose),
    Place(fn_parameters::propose),
    Place(list_pattern::propose),
    Place(tuple_pattern::propose),
    Place(annotation::propose),
];

pub(crate) fn for_syntax(broken: &Broken<'_>) -> impl Iterator<Item = Proposal> {
    for_syntax_again(broken).chain(missing_token::propose(broken))
}

/// Those that may be made again at the next error. Any number of tokens could be put in somewhere.
pub(crate) fn for_syntax_again(broken: &Broken<'_>) -> impl Iterator<Item = Proposal> {
    PROPOSERS
        .iter()
        .flat_map(|it| if let Syntax(propose) = it { propose(broken) } else { Vec::new() })
}

pub(crate) fn for_form(
    declaration: &Declaration<'_>,
    failures: &[Failure],
) -> impl Iterator<Item = Proposal> {
    PROPOSERS.iter().flat_map(|it| {
        if let Form(propose) = it { propose(declaration, failures) } else { Vec::new() }
    })
}

pub(crate) fn for_failure(
    declaration: &Declaration<'_>,
    failure: &Failure,
) -> impl Iterator<Item = Proposal> {
    PROPOSERS.iter().flat_map(|it| {
        if let Fault(propose) = it { propose(declaration, failure) } else { Vec::new() }
    })
}

pub(crate) fn for_place(suspect: &Suspect<'_>) -> impl Iterator<Item = Proposal> {
    PROPOSERS
        .iter()
        .flat_map(|it| if let Place(propose) = it { propose(suspect) } else { Vec::new() })
}
