//! The kinds of tokens and nodes. A node's kind is listed under its class, which gives it its [`Form`].

macro_rules! kinds {
    (
        keywords { $($keyword:ident = $word:literal,)* }
        punctuation { $($mark:ident = $symbol:literal,)* }
        tokens { $($(#[$doc:meta])* $token:ident,)* }
        $(
            $(#[$class_doc:meta])*
            $class:ident($forms:ident) { $($(#[$node_doc:meta])* $form:ident = $node:ident,)* }
        )*
    ) => {
        /// What a token or node is. Names, constants and `_` are bare tokens wherever they stand.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[repr(u8)]
        pub enum SyntaxKind {
            $($keyword,)*
            $($mark,)*
            $($(#[$doc])* $token,)*
            $($($(#[$node_doc])* $node,)*)*
        }

        /// What a node is, by class.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Form {
            Token,
            $($(#[$class_doc])* $class($forms),)*
        }

        $(
            $(#[$class_doc])*
            #[derive(Debug, Clone, Copy, PartialEq, Eq)]
            pub enum $forms {
                $($(#[$node_doc])* $form,)*
            }
        )*

        /// The alphabetic reserved words.
        pub const KEYWORDS: &[&str] = &[$($word,)*];

        impl SyntaxKind {
            pub(crate) const ALL: &[Self] =
                &[$(Self::$keyword,)* $(Self::$mark,)* $(Self::$token,)* $($(Self::$node,)*)*];

            #[inline]
            pub fn form(self) -> Form {
                match self {
                    $($(Self::$node => Form::$class($forms::$form),)*)*
                    $(Self::$keyword)|* | $(Self::$mark)|* | $(Self::$token)|* => Form::Token,
                }
            }

            pub fn is_keyword(self) -> bool {
                matches!(self, $(Self::$keyword)|*)
            }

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
    tokens {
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
        /// `lazy`, where SML/NJ's lazy syntax is on.
        Lazy,
    }
    /// An expression of more than one token.
    Expr(ExprForm) {
        /// Juxtaposed operands and operators, whatever their fixity.
        Flat = FlatExpr,
        Record = RecordExpr,
        Selector = SelectorExpr,
        /// `()`, `(e)`, `(e, e)` or `(e; e)`.
        Paren = ParenExpr,
        List = ListExpr,
        Vector = VectorExpr,
        Let = LetExpr,
        Typed = TypedExpr,
        Andalso = AndalsoExpr,
        Orelse = OrelseExpr,
        Handle = HandleExpr,
        Raise = RaiseExpr,
        /// A whole `if ... else if ... else` chain.
        If = IfExpr,
        While = WhileExpr,
        Case = CaseExpr,
        Fn = FnExpr,
        Foreign = ForeignExpr,
    }
    /// A pattern of more than one token.
    Pat(PatForm) {
        Flat = FlatPat,
        Record = RecordPat,
        Paren = ParenPat,
        List = ListPat,
        Vector = VectorPat,
        Typed = TypedPat,
        Layered = LayeredPat,
        Or = OrPat,
    }
    /// A type of more than one token.
    Ty(TyForm) {
        Record = RecordTy,
        /// `(t)`, or the arguments in `(t, u) name`.
        Paren = ParenTy,
        /// A type and all the constructors applied to it in turn.
        Apply = ApplyTy,
        Tuple = TupleTy,
        Arrow = ArrowTy,
        Forall = ForallTy,
    }
    /// A declaration of the Core, which holds no `DecList`.
    Dec(DecForm) {
        Val = ValDec,
        Fun = FunDec,
        Expr = ExprDec,
        Do = DoDec,
        Type = TypeDec,
        Datatype = DatatypeDec,
        Replication = ReplicationDec,
        Abstype = AbstypeDec,
        Exception = ExceptionDec,
        /// `local` inside an expression or `abstype`.
        Local = LocalDec,
        Open = OpenDec,
        Fixity = FixityDec,
        Overload = OverloadDec,
    }
    /// A declaration that stands only in a `DecList`.
    ModuleDec(ModuleDecForm) {
        /// `local` in a `DecList`; its halves are `DecList`s.
        Local = BlockLocalDec,
        Structure = StructureDec,
        Signature = SignatureDec,
        Functor = FunctorDec,
    }
    /// A structure other than a name.
    Str(StrForm) {
        Struct = StructStr,
        Ascribed = AscribedStr,
        Apply = ApplyStr,
        Let = LetStr,
    }
    /// A signature other than a name.
    Sig(SigForm) {
        Body = BodySig,
        Where = WhereSig,
    }
    /// A specification.
    Spec(SpecForm) {
        Val = ValSpec,
        Type = TypeSpec,
        Datatype = DatatypeSpec,
        Replication = ReplicationSpec,
        Exception = ExceptionSpec,
        Structure = StructureSpec,
        Include = IncludeSpec,
        Sharing = SharingSpec,
    }
    /// A part of a phrase, or a list of phrases.
    Part(PartForm) {
        /// One of the parts that `and` separates, in any declaration or specification.
        Binding = Binding,
        Clause = Clause,
        Arm = Arm,
        Field = Field,
        Constructor = Constructor,
        FunctorParameter = FunctorParameter,
        /// What follows `where`, or an `and` after it.
        Refinement = Refinement,
        /// `op x`
        OpName = OpName,
        TypeVariables = TypeVariables,
        SourceFile = SourceFile,
        DecList = DecList,
        /// Tokens that fit nowhere. In a `DecList` it counts as a declaration.
        Error = Error,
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

    pub fn is_whitespace(self) -> bool {
        self == Self::Whitespace
    }

    pub fn is_semicolon(self) -> bool {
        self == Self::Semicolon
    }

    pub fn is_comment(self) -> bool {
        self == Self::Comment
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

    pub(crate) fn starts_pattern(self) -> bool {
        use SyntaxKind::*;
        matches!(self, Name | LongName | UnfinishedName | Star | Op | Underscore)
            || self.is_literal()
            || self.opens_bracket()
    }

    /// Whether an expression that can be an argument begins with this token.
    pub(crate) fn starts_atom(self) -> bool {
        self.starts_pattern()
            || matches!(self, Self::Equals | Self::Hash | Self::Let | Self::Foreign)
    }

    /// Whether an expression that extends as far right as it can begins with this keyword.
    pub(crate) fn starts_open_expression(self) -> bool {
        matches!(self, Self::If | Self::Case | Self::Fn | Self::Raise | Self::While)
    }

    pub fn starts_expression(self) -> bool {
        self.starts_atom() || self.starts_open_expression()
    }

    /// Whether a whole expression, pattern or type can end with this token.
    pub fn ends_phrase(self) -> bool {
        use SyntaxKind::*;
        matches!(self, Name | LongName | TypeVariable | Underscore | End)
            || self.is_literal()
            || self.closes_bracket()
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
