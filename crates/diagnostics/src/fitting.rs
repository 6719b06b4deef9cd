//! What `cargo xtask fit` needs to learn the weights, and to try them before they are shipped.

pub use crate::{
    blame::{
        features::Term,
        model::{Model, Weights},
        rank::{Observation, ObservedFix, ObservedPlace},
    },
    file::diagnose_with,
};

use crate::{
    blame::search::Search,
    context::FileContext,
    declaration::Declaration,
    pipeline::advice::Advice,
    verify::{Effort, Goal, Verifier},
};
use smelt_infer::{Cursor, Probe};
use smelt_syntax::{Parse, TextRange};

/// The places and fixes that are found for the first type error of a declaration.
pub fn observe(
    cursor: &Cursor<'_>,
    context: &dyn FileContext,
    parse: Option<&Parse>,
    model: &Model,
) -> Option<Observation> {
    let (declaration, verifier) =
        (Declaration::new(cursor.clone(), context, parse), Verifier::new(Effort::File, &|| false));
    let probe = Probe::default();
    let search = Search::run(&declaration, &verifier, &probe, declaration.inference())?;
    let goal = Goal::new(&declaration, &cursor.failures(), Some(search.failure));
    Some(Advice::gather(search, &goal, model).observation)
}

/// A place that may be to blame, and what is true of it.
pub struct Evidence {
    pub range: TextRange,
    pub features: Vec<String>,
}

/// The places of [`observe`], with their features as text.
pub fn evidence(cursor: &Cursor<'_>, context: &dyn FileContext) -> Vec<Evidence> {
    let places = observe(cursor, context, None, Model::shipped()).unwrap_or_default().places;
    let evidence = |place: ObservedPlace| Evidence {
        range: place.mark,
        features: place.terms.iter().map(|term| format!("{term:?}")).collect(),
    };
    places.into_iter().map(evidence).collect()
}
