//! One mistake, as data. The only prose here is what a fix or the parser brought with it.

use crate::{
    context::{FileContext, first_line},
    diagnostic::Confidence,
    records::WrongLabels,
    verify::Verified,
};
use smelt_hir::{ExprId, IdentId, Node};
use smelt_infer::{Failure, MemberMismatch, Mismatch};
use smelt_syntax::{Fix, SyntaxError, TextRange};
use smelt_types::{Entry, FileId, Fingerprint, Key, Name, Site, Type, TypeFunction};

pub(crate) struct Finding {
    pub(crate) cause: Cause,
    /// Within one line.
    pub(crate) mark: TextRange,
    pub(crate) related: Vec<(Location, Remark)>,
    /// The next likeliest places for the mistake.
    pub(crate) alternatives: Vec<Finding>,
    /// The likeliest first.
    pub(crate) fixes: Vec<Verified>,
    /// That of the first fix.
    pub(crate) confidence: Confidence,
    /// How many errors it stands for, if they all need this type in the marked place.
    pub(crate) agreeing: Option<(usize, Type)>,
    /// A fix in another file, which only a check of the project can bear out.
    pub(crate) elsewhere: Option<(FileId, Fix)>,
}

pub(crate) enum Cause {
    Syntax(SyntaxError),
    /// The diagnosis of the first fix says what is wrong.
    Diagnosed,
    /// A failure that needs nothing more to be understood.
    Failure(Failure),
    Conflict(Box<Conflict>),
    Labels(WrongLabels),
    Argument(Box<WrongArgument>),
    Sharing(Box<Sharing>),
    Unbound {
        failure: Failure,
        explanation: Option<Absence>,
    },
    /// Its fixes are the names that fit it.
    Hole {
        node: Node,
        ty: Option<Type>,
    },
    /// A variable in a pattern that was meant as this constructor.
    MisspeltConstructor {
        variable: Node,
        constructor: Name,
    },
    /// The signature or functor at `node` needs these members.
    MissingMembers {
        node: Node,
        members: Vec<MemberMismatch>,
        /// What the structure has for the only one.
        near: Option<Name>,
    },
    Member {
        node: Node,
        member: Box<MemberMismatch>,
        is_declared_with_fun: bool,
        background: Option<Background>,
    },
    /// A part of the member bound at `home` that keeps it from having its specified type.
    AgainstSignature {
        home: Site,
        node: Node,
        types: Option<(Type, Type)>,
    },
}

/// A structure that is given by name and does not match the functor's parameter.
pub(crate) struct WrongArgument {
    pub(crate) functor: Node,
    pub(crate) given: TextRange,
    /// What it is given for, unless it is the whole argument.
    pub(crate) parameter: Option<Name>,
    pub(crate) signature: Option<Name>,
    /// The missing ones first, each with its path inside the structure.
    pub(crate) members: Vec<MemberMismatch>,
}

/// Two parts of a structure whose types differ, though the functor or signature at `node` shares them.
pub(crate) struct Sharing {
    pub(crate) node: Node,
    pub(crate) given: Option<TextRange>,
    /// As it is written.
    pub(crate) constraint: Option<String>,
    /// The path of the blamed part and of the other, each with the first of its types that differs.
    pub(crate) sides: [(String, Option<TypeFunction>); 2],
    /// How many names lead from those paths to those types.
    pub(crate) cut: usize,
    /// The further parts that the blamed one disagrees with.
    pub(crate) others: Vec<Name>,
}

/// Two types that disagree, seen from the marked node.
pub(crate) struct Conflict {
    /// The node at which they meet, and how.
    pub(crate) node: Node,
    pub(crate) clash: Clash,
    pub(crate) viewpoint: Viewpoint,
    pub(crate) background: Option<Background>,
}

pub(crate) enum Clash {
    Mismatch(Mismatch),
    NotFunction(Type),
}

/// What the marked node is to the node at which two types meet.
pub(crate) enum Viewpoint {
    Itself,
    /// The function or operator that it is given to.
    Callee(Node),
    /// The operator whose result it is.
    Operator(Node),
    Around(Node),
    /// Another node of the declaration, or of the one that binds a name which it uses.
    Apart {
        node: Node,
        ty: Type,
        earlier: Option<(Name, Site)>,
    },
}

/// Why two types differ although they may not seem to.
pub(crate) enum Background {
    /// The opaque signature of `owner` hides what `sealed` is.
    Hidden { sealed: Type, meaning: Type, owner: String },
    /// Both come from a functor's parameter, which does not say that they are the same.
    Unshared { functor: Fingerprint, constraint: String, is_of_structures: bool },
    /// The file of this name declares both, once each time that it is loaded.
    LoadedTwice(String),
    /// This variable is assigned to, and is no reference.
    NotReference(Name),
    /// They have one name, and are declared in these places.
    Namesakes(Name, [Whereabouts; 2]),
    /// One specification gives rise to both.
    Generated(Name),
}

#[derive(Clone, Copy)]
pub(crate) enum Whereabouts {
    Line(u32),
    OtherFile,
    Library,
}

/// Why a name is not in scope.
pub(crate) enum Absence {
    DeclaredLater,
    /// The next declaration binds it, and uses this one too.
    MutuallyRecursive,
    /// Only something of another kind has the name.
    OtherKind(Key),
    /// The structure has it, but its signature does not.
    Hidden,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Location {
    Range(TextRange),
    /// Only for a finding that is not cached, since nothing moves it.
    InFile(FileId, TextRange),
    /// It is looked up when the finding is shown, since its declaration may have moved.
    Site(Site),
}

/// What a related place has to do with the mistake.
pub(crate) enum Remark {
    /// A branch, item, pattern or value that the marked one must agree with.
    Peer(Peer, Type),
    Annotation,
    /// What the marked function is given, if the message cannot quote it.
    Argument,
    /// With its type at the use, unless that is only a guess.
    Declared(Name, Option<Type>),
    Specified(Name),
    /// A member whose name is close to that of one that is missing.
    Resembles {
        name: Name,
        missing: Name,
    },
    /// The type that the marked node has, or the one that is needed.
    TypeDeclared {
        name: Name,
        is_needed: bool,
    },
    /// Checking `cause` decided `ty`, which is that of `variable` if there is one.
    Origin {
        cause: Node,
        ty: Type,
        variable: Option<ExprId>,
    },
    /// Inference failed here.
    Failed,
    /// The first of so many further items of a list that fail as the marked one does.
    LikeItems(usize),
    /// The first of so many further errors that may follow from the marked one.
    Unsearched(usize),
    Constraint,
    /// The function or constructor that needs other fields.
    Fields,
    Loads(String),
    /// The signature that hides a member or a type.
    Hides,
    /// The same, where it has a name.
    HiddenBy(Name),
    UsedAgain(Name),
    AlsoLacksArguments(Name),
    NeverReached,
    CatchesAll(IdentId),
    /// It says what the first alternative does.
    FirstAlternative,
}

#[derive(Clone, Copy)]
pub(crate) enum Peer {
    Branch,
    Item,
    Pattern,
    Value,
}

impl Finding {
    pub(crate) fn new(cause: Cause, mark: TextRange) -> Self {
        let (related, alternatives, fixes, confidence) = Default::default();
        Self {
            cause,
            mark,
            related,
            alternatives,
            fixes,
            confidence,
            agreeing: None,
            elsewhere: None,
        }
    }

    /// The finding that a fix's own diagnosis makes, if it has one.
    pub(crate) fn diagnosed(context: &dyn FileContext, fix: Verified) -> Option<Self> {
        let mark = first_line(context, fix.proposal().diagnosis.as_ref()?.range);
        Some(Self {
            confidence: fix.confidence(),
            fixes: vec![fix],
            ..Self::new(Cause::Diagnosed, mark)
        })
    }

    pub(crate) fn likely_fix(&self) -> Option<&Verified> {
        self.fixes.first().filter(|_| self.confidence.is_likely())
    }

    pub(crate) fn is_about_modules(&self) -> bool {
        matches!(&self.cause, Cause::Conflict(conflict) if matches!(conflict.background, Some(Background::Hidden { .. } | Background::Unshared { .. } | Background::LoadedTwice(_))))
    }

    /// Whether it says what is wrong better than a search for blame could.
    pub(crate) fn explains_itself(&self) -> bool {
        match &self.cause {
            Cause::Diagnosed | Cause::Labels(_) => true,
            Cause::Conflict(it) if matches!(it.background, Some(Background::NotReference(_))) => {
                true
            }
            _ => self.is_about_modules(),
        }
    }

    /// Each place is related once, and the mark is not.
    pub(crate) fn relate(&mut self, location: Location, remark: Remark) {
        if location != Location::Range(self.mark)
            && self.related.iter().all(|known| known.0 != location)
        {
            self.related.push((location, remark));
        }
    }

    pub(crate) fn relate_binder(&mut self, entry: Option<&Entry>, remark: Remark) {
        if let Some(site) = entry.and_then(Entry::site) {
            self.relate(Location::Site(site), remark);
        }
    }
}
