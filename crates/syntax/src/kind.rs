//! The kinds of tokens and nodes.

macro_rules! kinds {
    (
        keywords { $($keyword:ident = $word:literal,)* }
        punctuation { $($mark:ident = $symbol:literal,)* }
        others { $($(#[$doc:meta])* $other:ident,)* }
    ) => {
        /// What a token or node is. Names, constants and `_` are bare tokens wherever they stand.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[repr(u8)]
        pub enum SyntaxKind {
            $($keyword,)*
            $($mark,)*
            $($(#[$doc])* $other,)*
        }

        /// The alphabetic reserved words.
        pub const KEYWORDS: &[&str] = &[$($word,)*];

        impl SyntaxKind {
            pub(crate) const ALL: &[Self] =
                &[$(Self::$keyword,)* $(Self::$mark,)* $(Self::$other,)*];

            /// The spelling of a keyword or punctuation mark.
            pub fn text(self) -> Option<&'static str> {
                match self {
                    $(Self::$keyword => Some($word),)*
                    $(Self::$mark => Some($symbol),)*
                    _ => None,
                }
            }

            pub(crate) fn keyword(text: &str) -> Option<Self> {
                match text {
                    $($word => Some(Self::$keyword),)*
                    _ => None,
                }
            }
        }
    };
}

kinds! {
    keywords {
        Abstype = "abstype", And = "and", Andalso = "andalso", As = "as", Case = "case",
        Datatype = "datatype", Do = "do", Else = "else", End = "end", Eqtype = "eqtype",
        Exception = "exception", Fn = "fn", Fun = "fun", Functor = "functor", Handle = "handle",
        If = "if", In = "in", Include = "include", Infix = "infix", Infixr = "infixr", Let = "let",
        Local = "local", Nonfix = "nonfix", Of = "of", Op = "op", Open = "open", Orelse = "orelse",
        Raise = "raise", Rec = "rec", Sharing = "sharing", Sig = "sig", Signature = "signature",
        Struct = "struct", Structure = "structure", Then = "then", Type = "type", Val = "val",
        Where = "where", While = "while", With = "with", Withtype = "withtype",
    }
    punctuation {
        LeftParen = "(", RightParen = ")", LeftBracket = "[", RightBracket = "]", LeftBrace = "{",
        RightBrace = "}", HashBracket = "#[", Comma = ",", Colon = ":", ColonGreater = ":>",
        Semicolon = ";", Dot = ".", Ellipsis = "...", Underscore = "_", Bar = "|", Equals = "=",
        FatArrow = "=>", Arrow = "->", Hash = "#", Star = "*", Overload = "_overload",
    }
    others {
        Whitespace,
        Comment,
        /// An alphanumeric or symbolic identifier other than `*` and `=`.
        Name,
        /// `A.B.x`
        LongName,
        /// `A.B.`, while the rest is being typed.
        UnfinishedName,
        TypeVariable,
        Int,
        Word,
        Real,
        Char,
        String,
        /// `_import` and its kin.
        Foreign,
        /// Characters that Standard ML does not use.
        Unknown,
        /// An empty token that ends a declaration of a `DecList` with a syntax error of its own.
        Damaged,
        /// Seen by the grammar only: the end of the text.
        EndOfFile,
        /// Seen by the grammar only: an `in` or `end` that belongs to nothing.
        Stray,

        SourceFile,
        DecList,
        /// Tokens that fit nowhere. In a `DecList` it counts as a declaration.
        Error,
        /// `op x`
        OpName,
        TypeVariables,

        /// Juxtaposed operands and operators, whatever their fixity.
        FlatExpr,
        RecordExpr,
        SelectorExpr,
        /// `()`, `(e)`, `(e, e)` or `(e; e)`.
        ParenExpr,
        ListExpr,
        VectorExpr,
        LetExpr,
        TypedExpr,
        AndalsoExpr,
        OrelseExpr,
        HandleExpr,
        RaiseExpr,
        /// A whole `if ... else if ... else` chain.
        IfExpr,
        WhileExpr,
        CaseExpr,
        FnExpr,
        ForeignExpr,

        FlatPat,
        RecordPat,
        ParenPat,
        ListPat,
        VectorPat,
        TypedPat,
        LayeredPat,
        OrPat,

        RecordTy,
        /// `(t)`, or the arguments in `(t, u) name`.
        ParenTy,
        /// A type and all the constructors applied to it in turn.
        ApplyTy,
        TupleTy,
        ArrowTy,
        ForallTy,

        ValDec,
        FunDec,
        ExprDec,
        DoDec,
        TypeDec,
        DatatypeDec,
        ReplicationDec,
        AbstypeDec,
        ExceptionDec,
        /// `local` inside an expression or `abstype`.
        LocalDec,
        OpenDec,
        FixityDec,
        OverloadDec,
        /// `local` in a `DecList`; its halves are `DecList`s.
        BlockLocalDec,
        StructureDec,
        SignatureDec,
        FunctorDec,

        StructStr,
        AscribedStr,
        ApplyStr,
        LetStr,

        BodySig,
        WhereSig,

        ValSpec,
        TypeSpec,
        DatatypeSpec,
        ReplicationSpec,
        ExceptionSpec,
        StructureSpec,
        IncludeSpec,
        SharingSpec,

        /// One of the parts that `and` separates, in any declaration or specification.
        Binding,
        Clause,
        Arm,
        Field,
        Constructor,
        FunctorParameter,
        /// What follows `where`, or an `and` after it.
        Refinement,
        /// The token `lazy`, where SML/NJ's lazy syntax is on.
        Lazy,
    }
}

impl SyntaxKind {
    /// The kind of a green node or token.
    #[inline]
    pub fn from_raw(raw: rowan::SyntaxKind) -> Self {
        Self::ALL.get(usize::from(raw.0)).copied().unwrap_or(Self::Error)
    }

    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Whitespace | Self::Comment)
    }

    pub fn is_keyword(self) -> bool {
        (self as usize) < KEYWORDS.len()
    }

    pub fn is_literal(self) -> bool {
        matches!(self, Self::Int | Self::Word | Self::Real | Self::Char | Self::String)
    }

    /// Whether this keyword can only begin a declaration or a specification.
    pub fn starts_declaration(self) -> bool {
        use SyntaxKind::*;
        matches!(self, Val | Fun | Type | Datatype | Abstype | Exception | Local | Open)
            || matches!(self, Infix | Infixr | Nonfix | Structure | Signature | Functor | Overload)
            || matches!(self, Eqtype | Include | Sharing)
    }

    /// Whether this keyword is closed by `end`.
    pub(crate) fn opens_block(self) -> bool {
        matches!(self, Self::Let | Self::Local | Self::Struct | Self::Sig | Self::Abstype)
    }

    pub fn opens_bracket(self) -> bool {
        matches!(self, Self::LeftParen | Self::LeftBracket | Self::LeftBrace | Self::HashBracket)
    }

    pub fn closes_bracket(self) -> bool {
        matches!(self, Self::RightParen | Self::RightBracket | Self::RightBrace)
    }
}

impl From<SyntaxKind> for rowan::SyntaxKind {
    fn from(kind: SyntaxKind) -> Self {
        Self(kind as u16)
    }
}

/// Standard ML, as rowan knows it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sml {}

impl rowan::Language for Sml {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        SyntaxKind::from_raw(raw)
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        kind.into()
    }
}

pub type SyntaxNode = rowan::SyntaxNode<Sml>;
pub type SyntaxToken = rowan::SyntaxToken<Sml>;
