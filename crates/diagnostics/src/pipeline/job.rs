//! What goes into the pipeline, and what comes out.

use crate::{
    blame::model::Model,
    declaration::Declaration,
    render::Rendered,
    suppress::Consequences,
    verify::{Verified, Verifier},
};

/// How many failures of one declaration are reported.
pub(super) const MOST_REPORTED: usize = 200;

/// What each stage is run on.
pub(crate) struct Job<'a> {
    pub(crate) declaration: &'a Declaration<'a>,
    pub(crate) verifier: &'a Verifier<'a>,
    pub(crate) model: &'a Model,
}

/// The result for one declaration or one syntax error.
#[derive(Clone, Default)]
pub(crate) struct Report {
    pub(crate) diagnostics: Vec<Rendered>,
    pub(crate) has_errors: bool,
    pub(crate) consequences: Consequences,
}

impl Consequences {
    pub(super) fn add_those_of(&mut self, fix: &Verified) {
        self.is_tainted |= fix.eases_others();
        self.cured.extend(fix.cured());
        self.promised.extend(fix.binds());
    }
}
