//! Inference failures to ranked locations, wording and checked fixes.
