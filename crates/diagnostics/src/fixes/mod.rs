//! One kind of mistake to a file. Each only proposes: nothing here checks or ranks a change.
//!
//! The examples at the top of a file are its tests. In them `==>` begins what the likely fix makes
//! of the program, `~~>` what some fix that is offered does, and `=/>` what none may.

// Every file of this folder is a module.
automod::dir!("src/fixes");

pub(crate) use misspelt_constructor::propose as for_misspelt_constructor;
pub(crate) use subject::{ErrorSite, Suspect};

use crate::{declaration::Declaration, proposal::Proposal};
use smelt_infer::{Failure, Inference};
use smelt_syntax::SyntaxError;
use smelt_types::Type;
use subject::Clash;

/// What a kind of mistake is recognised by.
enum Proposer {
    /// The tokens around a syntax error.
    Syntax(fn(&ErrorSite<'_>) -> Vec<Proposal>),
    /// All the failures of a declaration that parses, but not as it was meant.
    Form(fn(&Declaration<'_>, &[Failure]) -> Vec<Proposal>),
    /// One failure, where it happened.
    Fault(fn(&Declaration<'_>, &Failure) -> Vec<Proposal>),
    /// A type error whose own types show the mistake. What it proposes is not ranked.
    Types(fn(&Clash<'_>) -> Vec<Proposal>),
    /// A place that may be to blame for a type error.
    Blamed(fn(&Suspect<'_>) -> Vec<Proposal>),
}

use Proposer::{Blamed, Fault, Form, Syntax, Types};

/// Proposals for a place are ranked. The others are tried in this order.
const PROPOSERS: &[Proposer] = &[
    Syntax(foreign_comment::in_tokens),
    Syntax(foreign_keywords::propose),
    Syntax(reserved_word::as_variable),
    Syntax(reserved_word::after_fun),
    Syntax(joined_symbols::in_tokens),
    Syntax(misspelt_keyword::in_tokens),
    Syntax(bare_point::propose),
    Syntax(record_colon::propose),
    Syntax(record_braces::in_tokens),
    Syntax(record_wildcard::propose),
    Syntax(point_for_comma::propose),
    Syntax(spare_keyword::propose),
    Syntax(list_type::propose),
    Syntax(colon_for_cons::in_tokens),
    Syntax(trailing_bar::propose),
    Syntax(missing_bar::propose),
    Syntax(constructor_declaration::in_tokens),
    Syntax(missing_keyword::in_tokens),
    Syntax(|site| site.error.fixes.iter().map(Proposal::from_fix).collect()),
    Form(pasted_prompt::propose),
    Form(foreign_comment::in_declaration),
    Form(val_for_fun::propose),
    Form(constructor_declaration::in_declaration),
    Form(type_arguments::reorder),
    Form(foreign_operator::propose),
    Form(joined_symbols::in_declaration),
    Form(doubled_label::propose),
    Form(parameter_form::propose),
    Form(not_infix::propose),
    Form(colon_for_cons::in_declaration),
    Form(misspelt_keyword::in_declaration),
    Form(missing_keyword::in_declaration),
    Form(constructor_argument::parenthesize),
    Form(append_in_pattern::propose),
    Form(nested_match::propose),
    Fault(separate_declarations::propose),
    Fault(own_name::propose),
    Fault(missing_rec::propose),
    Fault(selection::propose),
    Fault(missing_specification::propose),
    Fault(misspelt_name::propose),
    Fault(type_arguments::supply),
    Fault(constructor_argument::ignore),
    Fault(operand_parentheses::for_recursion),
    Fault(value_restriction::propose),
    Fault(hole::propose),
    Fault(renamed_member::propose),
    Fault(opaque_signature::propose),
    Types(record_labels::propose),
    Types(record_braces::in_pattern),
    Types(only_constructor::propose),
    Types(unread_reference::parenthesize),
    Types(crossed_items::propose),
    Types(unread_reference::read),
    Types(named_arguments::propose),
    Types(regrouped_call::propose),
    Types(juxtaposition::propose),
    Types(function_for_type::propose),
    Types(mixed_arithmetic::propose),
    Types(branch_sequence::propose),
    Types(unknown_argument::propose),
    Types(missing_selector::propose),
    Types(needless_conversion::propose),
    Types(missing_constructor::propose),
    Blamed(operator::propose),
    Blamed(appended_item::propose),
    Blamed(chained_comparison::propose),
    Blamed(equality::propose),
    Blamed(negation::propose),
    Blamed(operand_parentheses::propose),
    Blamed(call_parentheses::propose),
    Blamed(extra_parentheses::propose),
    Blamed(misplaced_parenthesis::propose),
    Blamed(curried_call::propose),
    Blamed(tupled_call::propose),
    Blamed(swapped_arguments::propose),
    Blamed(missing_separator::propose),
    Blamed(missing_cons::propose),
    Blamed(missing_argument::propose),
    Blamed(extra_argument::propose),
    Blamed(constant_form::propose),
    Blamed(conversion::propose),
    Blamed(list_brackets::propose),
    Blamed(other_variable::propose),
    Blamed(forgotten_call::propose),
    Blamed(fn_parameters::propose),
    Blamed(list_pattern::propose),
    Blamed(tuple_pattern::propose),
    Blamed(annotation::propose),
];

pub(crate) fn for_syntax(site: &ErrorSite<'_>) -> impl Iterator<Item = Proposal> {
    for_syntax_again(site).chain(missing_token::propose(site))
}

/// Those that may be made again at the next error. Any number of tokens could be put in somewhere.
pub(crate) fn for_syntax_again(site: &ErrorSite<'_>) -> impl Iterator<Item = Proposal> {
    PROPOSERS.iter().flat_map(|proposer| {
        if let Syntax(propose) = proposer { propose(site) } else { Vec::new() }
    })
}

/// Another extent for a structure than the parser has given it. Only its errors tell the two apart.
pub(crate) fn for_end_of_structure(
    declaration: &Declaration<'_>,
    error: &SyntaxError,
) -> Option<Proposal> {
    early_end::propose(declaration, error)
        .or_else(|| unclosed_structure::propose(declaration, error))
}

pub(crate) fn for_form(
    declaration: &Declaration<'_>,
    failures: &[Failure],
) -> impl Iterator<Item = Proposal> {
    PROPOSERS.iter().flat_map(|proposer| {
        if let Form(propose) = proposer { propose(declaration, failures) } else { Vec::new() }
    })
}

pub(crate) fn for_failure(
    declaration: &Declaration<'_>,
    failure: &Failure,
) -> impl Iterator<Item = Proposal> {
    PROPOSERS.iter().flat_map(|proposer| {
        if let Fault(propose) = proposer { propose(declaration, failure) } else { Vec::new() }
    })
}

/// The proposals of each kind of mistake that has any.
pub(crate) fn for_type_error(
    declaration: &Declaration<'_>,
    inference: &Inference,
    failure: &Failure,
) -> Vec<Vec<Proposal>> {
    let unknown = Type::error();
    let clash = Clash::new(declaration, inference, failure, &unknown);
    let kinds = PROPOSERS.iter().map(|proposer| match proposer {
        Fault(propose) => propose(declaration, failure),
        Types(propose) => propose(&clash),
        _ => Vec::new(),
    });
    kinds.filter(|proposals| !proposals.is_empty()).collect()
}

pub(crate) fn for_place(suspect: &Suspect<'_>) -> impl Iterator<Item = Proposal> {
    PROPOSERS.iter().flat_map(|proposer| {
        if let Blamed(propose) = proposer { propose(suspect) } else { Vec::new() }
    })
}
