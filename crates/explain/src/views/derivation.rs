//! Sanyal's typing tree. W finds the types that the rules leave to be guessed.

use super::{
    Mark, Run, Stuck,
    proof::{GEN, Proof},
    w::W,
};
use crate::{
    solver::{Scheme, Ty},
    term::{Form, Term},
};

pub(super) fn run(root: &Term, run: &mut Run) -> Result<Ty, Stuck> {
    run.legend = "Each judgment follows from its premises by the rule named beside it. x : int ⊢ e : t says that if x is an int, then e has type t.";
    let mut w = W { run, proof: Some(Proof::default()), depth: 0 };
    let result = w.infer(root);
    let mut proof = w.proof.unwrap_or_default();
    if let Ok(ty) = &result
        && root.is_value()
        && !matches!(root.form, Form::Declarations)
    {
        let fixed = run.free_in_context(Mark { context: 0, rigid: 0 });
        let free = run.store.free([ty]).into_iter();
        let variables: Vec<_> = free
            .filter(|variable| {
                !fixed.contains(variable) && run.store.sort(*variable).class.is_none()
            })
            .collect();
        if !variables.is_empty() {
            proof.extend(0, GEN, Scheme { variables, body: ty.clone() });
        }
    }
    proof.finish(run, result.as_ref().err());
    result
}
