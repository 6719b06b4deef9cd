//! What the strings of an `ann` mean.

use std::path::PathBuf;

use smelt_syntax::{Feature, Features};

use crate::{Annotations, Level, Source};

/// What the enclosing annotations say.
#[derive(Clone, Copy)]
pub(super) struct Settings {
    features: Features,
    pub(super) annotations: Annotations,
    /// Whether later files see nothing of these.
    pub(super) is_left_out: bool,
}

impl Settings {
    pub(super) fn new(features: Features) -> Self {
        Self { features, annotations: Annotations::default(), is_left_out: false }
    }

    pub(super) fn source(&self, path: PathBuf) -> Source {
        Source {
            warn_inexhaustive: self.annotations.inexhaustive_match != Level::Ignore,
            warn_redundant: self.annotations.redundant_match != Level::Ignore,
            ..Source::whole(path, self.features)
        }
    }

    pub(super) fn annotate(&mut self, annotation: &str) {
        let mut words = annotation.split_whitespace();
        let name = words.next().unwrap_or_default().trim_start_matches("mlton:");
        let argument = words.next();
        let level = match argument {
            Some("false" | "ignore") => Level::Ignore,
            Some("error") => Level::Error,
            _ => Level::Warn,
        };
        let (on, own) = (level != Level::Ignore, &mut self.annotations);
        match name {
            "nonexhaustiveMatch" => own.inexhaustive_match = level,
            "nonexhaustiveBind" => own.inexhaustive_binding = level,
            "nonexhaustiveExnMatch" => own.ignores_exceptions_in_match = !on,
            "nonexhaustiveExnBind" => own.ignores_exceptions_in_binding = !on,
            "redundantMatch" => own.redundant_match = level,
            "warnMatch" => {
                (own.inexhaustive_match, own.inexhaustive_binding) = (level, level);
                own.redundant_match = level;
            }
            "milletDiagnosticsIgnore" => own.hidden_by = on.then_some("milletDiagnosticsIgnore"),
            "milletIgnore" if on => {
                (own.hidden_by, self.is_left_out) = (Some("milletIgnore"), true)
            }
            "resolveScope" => self.switch(Feature::LateDefaulting, argument == Some("program")),
            "allowExtendedNumConsts" | "allowExtendedTextConsts" if on => {
                self.switch(Feature::ExtendedConstants, true);
            }
            _ => {
                for feature in Feature::SUCCESSOR_ML {
                    if name == "allowSuccessorML" || feature.annotation() == Some(name) {
                        self.switch(feature, on);
                    }
                }
            }
        }
    }

    fn switch(&mut self, feature: Feature, on: bool) {
        self.features = self.features.with(feature, on);
    }
}
