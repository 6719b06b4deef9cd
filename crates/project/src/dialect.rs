//! Which compiler a source is read for. Nothing else decides that, and each answer has its evidence.
//!
//! ```sml
//! load "Math";                         (* Moscow ML *)
//! fun load x = x  val n = load "Math"  (* not: this `load` is the file's own *)
//! ```
//!
//! The settings come first, then the tokens of the sources, then the kind of project file.

mod foreign;
mod primitives;
mod signs;

use std::fmt;
use std::path::{Path, PathBuf};

use smelt_syntax::Features;

use crate::library::{self, Group, ModuleKind};
use crate::outline::Symbol;
use crate::{Config, Files, Guess, NameKind, Named, Source, paths};
pub use foreign::{Foreign, Prover};
pub use primitives::{first_primitive, primitive_names};
pub use signs::{Signs, may_switch_dialect};

/// The bundled structure that Moscow ML's interactive top level has open.
const MOSCOW_TOP_LEVEL: &str = "Meta";

/// Moscow ML's modules that differ from the bundled ones of the same name.
const MOSCOW_NAMESAKES: [&str; 2] = ["Random", "PP"];

/// SML# gives each source a file with this extension.
const SML_SHARP_INTERFACE: &str = "smi";

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// The Definition, with the extensions that harm no program of it.
    #[default]
    Standard,
    Mlton,
    Smlnj,
    PolyMl,
    MoscowMl,
    SmlSharp,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    #[default]
    None,
    /// `dialect` in `smelt.toml`.
    Setting,
    /// ML Basis files are MLton's, and CM files SML/NJ's.
    ProjectFile,
    /// A name that this source uses and nothing declares.
    Name(PathBuf, String),
    /// A file that only this compiler reads.
    File(PathBuf),
}

/// How the sources of one group are read, and why.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    pub dialect: Dialect,
    pub evidence: Evidence,
    pub(crate) features: Features,
    /// What Moscow ML is told to `load`.
    units: Vec<String>,
    /// Whether it depends on the interfaces of the sources.
    pub(crate) reads_interfaces: bool,
}

impl Dialect {
    /// The values of `dialect` in `smelt.toml`.
    pub(crate) const SETTINGS: [(&str, Self); 6] = [
        ("standard", Self::Standard),
        ("mlton", Self::Mlton),
        ("smlnj", Self::Smlnj),
        ("polyml", Self::PolyMl),
        ("mosml", Self::MoscowMl),
        ("smlsharp", Self::SmlSharp),
    ];

    pub fn setting(self) -> &'static str {
        let own = Self::SETTINGS.iter().find(|(_, dialect)| *dialect == self);
        own.map_or("standard", |(name, _)| name)
    }
}

impl Reading {
    /// For sources that say nothing themselves.
    pub(crate) fn plain(config: &Config) -> Self {
        let mut reading = Self { features: config.features, ..Self::default() };
        if let Some(dialect) = config.dialect {
            (reading.dialect, reading.evidence) = (dialect, Evidence::Setting);
        }
        reading
    }

    pub(crate) fn of_cm_file(config: &Config) -> Self {
        Self::plain(config).or(Dialect::Smlnj, Evidence::ProjectFile)
    }

    /// `earlier` gives the sources that these may see.
    pub(crate) fn of_mlb_file<'a>(
        sources: &[&'a Source],
        earlier: impl FnOnce() -> Vec<&'a Source>,
        config: &Config,
        files: &dyn Files,
    ) -> Self {
        let mut reading = Self::plain(config);
        let signs = signs_of(sources, files);
        reading.read_units(&signs, || [earlier(), sources.to_vec()].concat(), files);
        reading.or(Dialect::Mlton, Evidence::ProjectFile)
    }

    /// For `root` and what it loads, which are among `sources`.
    pub(crate) fn of_script(
        root: &Path,
        sources: &[&Source],
        config: &Config,
        files: &dyn Files,
    ) -> Self {
        let mut reading = Self::plain(config);
        let loaded: Vec<_> =
            sources.iter().copied().filter(|source| source.part == Some(0)).collect();
        let signs = signs_of(&loaded, files);
        reading.read_units(&signs, || sources.to_vec(), files);
        for (source, signs) in &signs {
            reading = reading.read_switches(source, signs, sources, files);
        }
        let interface = root.with_extension(SML_SHARP_INTERFACE);
        if !loaded.is_empty() && files.exists(&interface) {
            return reading.or(Dialect::SmlSharp, Evidence::File(interface));
        }
        reading
    }

    /// Takes this dialect unless one has been decided.
    fn or(mut self, dialect: Dialect, evidence: Evidence) -> Self {
        if self.evidence == Evidence::None {
            (self.dialect, self.evidence) = (dialect, evidence);
        }
        self
    }

    fn read_units<'a>(
        &mut self,
        signs: &[(&Source, Signs)],
        visible: impl FnOnce() -> Vec<&'a Source>,
        files: &dyn Files,
    ) {
        let mut loaders = signs.iter().filter(|(_, signs)| signs.loads_before_opening);
        if self.evidence == Evidence::None
            && let Some((source, _)) = loaders.next()
        {
            self.reads_interfaces = true;
            if is_free("load", source, &visible(), files) {
                self.dialect = Dialect::MoscowMl;
                self.evidence = Evidence::Name(source.path.clone(), "load".to_owned());
            }
        }
        if self.dialect == Dialect::MoscowMl {
            self.units = signs.iter().flat_map(|(_, signs)| signs.units.clone()).collect();
        }
    }

    /// A compiler that has no such switch is not switched by it.
    fn read_switches(
        mut self,
        source: &Source,
        signs: &Signs,
        visible: &[&Source],
        files: &dyn Files,
    ) -> Self {
        if self.evidence == Evidence::Setting
            && !matches!(self.dialect, Dialect::Smlnj | Dialect::MoscowMl)
        {
            return self;
        }
        if signs.opens_quotation {
            self.features = self.features.with(smelt_syntax::Feature::Quotations, true);
        }
        for (name, feature) in &signs.switches {
            if !is_free(name, source, visible, files) {
                continue;
            }
            self.features = self.features.with(*feature, true);
            let dialect = if name.contains('.') { Dialect::Smlnj } else { Dialect::MoscowMl };
            self = self.or(dialect, Evidence::Name(source.path.clone(), name.clone()));
        }
        self
    }

    /// Whether it rests on signs, as opposed to what the user has stated.
    pub fn is_guessed(&self) -> bool {
        matches!(self.evidence, Evidence::Name(..) | Evidence::File(_))
    }

    /// What the compiler adds to the basis. A unit that is not bundled is unknown, unless a later
    /// guess finds it.
    pub(crate) fn guesses(&self) -> Vec<Guess> {
        match self.dialect {
            Dialect::MoscowMl => {
                let kind = ModuleKind::Structure;
                let absent = self.absent_units();
                let absent =
                    absent.map(|name| Guess::Module { kind, name: name.clone(), source: None });
                [Guess::Open(MOSCOW_TOP_LEVEL)].into_iter().chain(absent).collect()
            }
            Dialect::SmlSharp => vec![Guess::UnknownModules],
            _ => Vec::new(),
        }
    }

    /// Why those guesses leave names unknown, if they do.
    pub(crate) fn unseen(&self) -> Option<String> {
        match self.dialect {
            Dialect::SmlSharp => Some("the libraries of SML# are not bundled".to_owned()),
            _ => {
                self.absent_units().next().map(|_| "not all that Moscow ML loads is bundled".into())
            }
        }
    }

    fn absent_units(&self) -> impl Iterator<Item = &String> {
        self.units.iter().filter(|name| library::find(ModuleKind::Structure, name).is_none())
    }
}

/// Whether `symbol` is one of Moscow ML's own, for a source that also mentions `others`.
pub(crate) fn is_moscow_namesake<'a>(
    symbol: &Symbol,
    dialect: Dialect,
    mut others: impl Iterator<Item = &'a Symbol>,
) -> bool {
    MOSCOW_NAMESAKES.contains(&&*symbol.name)
        && (dialect == Dialect::MoscowMl
            || others.any(|other| other.library() == Some(Group::MoscowMl)))
}

/// Whether the `sources` of a folder are in Moscow ML's structure mode, where `list.sml` is a
/// structure by its name alone. Its interface is bare specifications, or a signature of the same name.
pub(crate) fn is_structure_mode(sources: &[PathBuf], files: &dyn Files) -> bool {
    let declares_its_stem = |path: &Path| {
        let stem = path.file_stem().and_then(|stem| stem.to_str());
        stem.is_some_and(|stem| files.module_names(path).contains(stem))
    };
    sources.iter().filter(|path| paths::extension(path) == "sig").any(|interface| {
        Foreign::of(interface, files) == Some(Foreign::UnitInterface)
            || (declares_its_stem(interface) && declares_its_stem(&interface.with_extension("sml")))
    })
}

fn signs_of<'a>(sources: &[&'a Source], files: &dyn Files) -> Vec<(&'a Source, Signs)> {
    let paths: Vec<_> = sources.iter().map(|source| source.path.as_path()).collect();
    sources.iter().copied().zip(files.signs(&paths)).collect()
}

/// Whether `user` takes a value, or its qualifier, from outside itself and the `visible` sources.
fn is_free(name: &str, user: &Source, visible: &[&Source], files: &dyn Files) -> bool {
    let named = match name.split_once('.') {
        Some((structure, _)) => Named::new(NameKind::Module(ModuleKind::Structure), structure),
        None => Named::new(NameKind::Value, name),
    };
    let sources = [user].into_iter().chain(visible.iter().copied());
    let wanted: Vec<_> = sources.map(|source| (source.path.clone(), source.features)).collect();
    let interfaces = files.interfaces(&wanted);
    let is_declared = wanted.iter().zip(&interfaces).any(|((path, _), interface)| {
        interface.as_ref().is_some_and(|interface| interface.may_declare(&named, path, files))
    });
    !is_declared && interfaces[0].as_ref().is_some_and(|own| own.lacks(&named))
}

impl fmt::Display for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Standard => "Standard ML",
            Self::Mlton => "MLton",
            Self::Smlnj => "SML/NJ",
            Self::PolyMl => "Poly/ML",
            Self::MoscowMl => "Moscow ML",
            Self::SmlSharp => "SML#",
        })
    }
}

/// Displays as a clause that can follow "because".
impl fmt::Display for Evidence {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => write!(formatter, "nothing points to one compiler"),
            Self::Setting => write!(formatter, "the settings say so"),
            Self::ProjectFile => write!(formatter, "its project file is of that compiler's kind"),
            Self::Name(path, name) => {
                write!(formatter, "`{}` uses `{name}`", paths::file_name(path))
            }
            Self::File(path) => write!(formatter, "there is a `{}`", paths::file_name(path)),
        }
    }
}
