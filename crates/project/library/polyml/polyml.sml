structure PolyML :> sig
  (* Loads a source file. *)
  val use : string -> unit
  (* Builds a module from the file or folder of its name. *)
  val make : string -> unit
  val loadModule : string -> unit
  val getUseFileName : unit -> string option
  val suffixes : string list ref
  (* Writes an object file whose entry point is a function. *)
  val export : string * (unit -> 'a) -> unit
  val exportPortable : string * (unit -> 'a) -> unit
  val onEntry : (unit -> unit) -> unit
  val rootFunction : unit -> unit
  val shell : unit -> unit
  val architecture : unit -> string
  val rtsArgumentHelp : unit -> string
  val rtsVersion : unit -> int
  (* Runs the garbage collector now. *)
  val fullGC : unit -> unit
  val shareCommonData : 'a -> unit
  (* Whether two values are the same object in memory. *)
  val pointerEq : 'a * 'a -> bool
  val objProfile : 'a -> int
  val objSize : 'a -> int
  val showSize : 'a -> int
  val timing : bool -> unit

  type location = {file : string, startLine : int, startPosition : int, endLine : int, endPosition : int}
  val sourceLocation : unit -> location
  val exceptionLocation : exn -> location option
  val raiseWithLocation : exn * location -> 'a
  val exception_trace : (unit -> 'a) -> 'a
  structure Exception : sig
    (* Raises an exception again, keeping its first location. *)
    val reraise : exn -> 'a
    val traceException : (unit -> 'a) * (string list * exn -> 'a) -> 'a
    val exception_trace : (unit -> 'a) -> 'a
    val raiseWithLocation : exn * location -> 'a
    val exceptionLocation : exn -> location option
  end

  datatype context = ContextLocation of location | ContextProperty of string * string
  datatype pretty =
    PrettyString of string | PrettyStringWithWidth of string * int | PrettyBreak of int * int
  | PrettyLineBreak | PrettyBlock of int * bool * context list * pretty list
  (* Prints a value of any type and gives it back. *)
  val print : 'a -> 'a
  (* Writes a value of any type as the prompt would. *)
  val makestring : 'a -> string
  (* Sets how many levels of a nested value the prompt shows. *)
  val print_depth : int -> unit
  val error_depth : int -> unit
  val line_length : int -> unit
  val addPrettyPrinter : (int -> 'a -> 'b -> pretty) -> unit
  val prettyRepresentation : 'a * int -> pretty
  val prettyPrint : (string -> unit) * int -> pretty -> unit
  val prettyPrintWithIDEMarkup : (string -> unit) * int -> pretty -> unit
  val prettyMarkup :
    (context list -> unit) * (context list -> unit) -> (string -> unit) * int -> pretty -> unit

  structure NameSpace : sig
    structure Infixes : sig
      type fixity
      val name : fixity -> string
      val print : fixity -> pretty
      include _prim
    end
    structure Functors : sig
      type functorVal
      val name : functorVal -> string
      include _prim
    end
    structure Signatures : sig
      type signatureVal
      val name : signatureVal -> string
      include _prim
    end
    structure Structures : sig
      type structureVal
      val name : structureVal -> string
      include _prim
    end
    structure TypeConstrs : sig
      type typeConstr
      val name : typeConstr -> string
      include _prim
    end
    structure Values : sig
      type value
      val name : value -> string
      val print : value * int -> pretty
      val isConstructor : value -> bool
      val isException : value -> bool
      type typeExpression
      val typeof : value -> typeExpression
      include _prim
    end
    type nameSpace =
      { allFix : unit -> (string * Infixes.fixity) list
      , enterFix : string * Infixes.fixity -> unit
      , lookupFix : string -> Infixes.fixity option
      , allFunct : unit -> (string * Functors.functorVal) list
      , enterFunct : string * Functors.functorVal -> unit
      , lookupFunct : string -> Functors.functorVal option
      , allSig : unit -> (string * Signatures.signatureVal) list
      , enterSig : string * Signatures.signatureVal -> unit
      , lookupSig : string -> Signatures.signatureVal option
      , allStruct : unit -> (string * Structures.structureVal) list
      , enterStruct : string * Structures.structureVal -> unit
      , lookupStruct : string -> Structures.structureVal option
      , allType : unit -> (string * TypeConstrs.typeConstr) list
      , enterType : string * TypeConstrs.typeConstr -> unit
      , lookupType : string -> TypeConstrs.typeConstr option
      , allVal : unit -> (string * Values.value) list
      , enterVal : string * Values.value -> unit
      , lookupVal : string -> Values.value option }
  end
  val globalNameSpace : NameSpace.nameSpace
  datatype ptProperties =
    PTdeclaredAt of location | PTopenedAt of location | PTstructureAt of location
  | PTreferences of bool * location list | PTdefId of int | PTrefId of int
  | PTtype of NameSpace.Values.typeExpression | PTprint of int -> pretty
  | PTbreakPoint of bool ref | PTcompletions of string list
  | PTparent of unit -> location * ptProperties list
  | PTfirstChild of unit -> location * ptProperties list
  | PTnextSibling of unit -> location * ptProperties list
  | PTpreviousSibling of unit -> location * ptProperties list
  type parseTree = location * ptProperties list

  structure Compiler : sig
    datatype compilerParameters =
      CPFileName of string | CPLineNo of unit -> int | CPLineOffset of unit -> int
    | CPNameSpace of NameSpace.nameSpace | CPBindingSeq of unit -> int
    | CPOutStream of string -> unit | CPPrintStream of string -> unit
    | CPPrintDepth of unit -> int | CPErrorDepth of int | CPLineLength of int
    | CPPrintInAlphabeticalOrder of bool | CPDebug of bool | CPTiming of bool
    | CPProfiling of int | CPAllocationProfiling of int
    | CPErrorMessageProc of
        {message : pretty, hard : bool, location : location, context : pretty option} -> unit
    | CPDebuggerFunction of
        int * NameSpace.Values.value * int * string * string * NameSpace.nameSpace -> unit
    | CPRootTree of
        { parent : (unit -> parseTree) option, next : (unit -> parseTree) option
        , previous : (unit -> parseTree) option }
    | CPResultFun of
        { fixes : (string * NameSpace.Infixes.fixity) list
        , functors : (string * NameSpace.Functors.functorVal) list
        , signatures : (string * NameSpace.Signatures.signatureVal) list
        , structures : (string * NameSpace.Structures.structureVal) list
        , types : (string * NameSpace.TypeConstrs.typeConstr) list
        , values : (string * NameSpace.Values.value) list } -> unit
    | CPCompilerResultFun of
        parseTree option
        * (unit ->
            { fixes : (string * NameSpace.Infixes.fixity) list
            , functors : (string * NameSpace.Functors.functorVal) list
            , signatures : (string * NameSpace.Signatures.signatureVal) list
            , structures : (string * NameSpace.Structures.structureVal) list
            , types : (string * NameSpace.TypeConstrs.typeConstr) list
            , values : (string * NameSpace.Values.value) list }) option
        -> unit -> unit
    val compilerVersion : string
    val compilerVersionNumber : int
    val prompt1 : string ref
    val prompt2 : string ref
    val errorDepth : int ref
    val lineLength : int ref
    val maxInlineSize : int ref
    val printDepth : int ref
    val allocationProfiling : bool ref
    val createPrintFunctions : bool ref
    val debug : bool ref
    val inlineFunctors : bool ref
    val narrowOverloadFlexRecord : bool ref
    val printInAlphabeticalOrder : bool ref
    val reportDiscardFunction : bool ref
    val reportDiscardNonUnit : bool ref
    val reportExhaustiveHandlers : bool ref
    val reportUnreferencedIds : bool ref
    val timing : bool ref
    val forgetFixity : string -> unit
    val forgetFunctor : string -> unit
    val forgetSignature : string -> unit
    val forgetStructure : string -> unit
    val forgetType : string -> unit
    val forgetValue : string -> unit
    val fixityNames : unit -> string list
    val functorNames : unit -> string list
    val signatureNames : unit -> string list
    val structureNames : unit -> string list
    val typeNames : unit -> string list
    val valueNames : unit -> string list
    include _prim
  end
  (* Compiles one top-level declaration from a source of characters; the result runs it. *)
  val compiler : (unit -> char option) * Compiler.compilerParameters list -> unit -> unit
  structure IntInf : sig
    val gcd : LargeInt.int * LargeInt.int -> LargeInt.int
    val lcm : LargeInt.int * LargeInt.int -> LargeInt.int
  end
  structure Profiling : sig
    datatype profileMode =
      ProfileTime | ProfileTimeThisThread | ProfileAllocations | ProfileMutexContention
    | ProfileLongIntEmulation
    datatype profileDataMode = ProfileLiveData | ProfileLiveMutableData
    val profile : profileMode -> ('a -> 'b) -> 'a -> 'b
    val profileStream : ((int * string) list -> unit) -> profileMode -> ('a -> 'b) -> 'a -> 'b
    val profileData : profileDataMode -> unit
    val profileDataStream : ((int * string) list -> unit) -> profileDataMode -> unit
  end
  structure SaveState : sig
    val saveState : string -> unit
    val loadState : string -> unit
    val loadModule : string -> unit
    val saveChild : string * int -> unit
    val saveModule :
      string
      * {structs : string list, sigs : string list, functors : string list, onStartup : (unit -> unit) option}
      -> unit
    val loadHierarchy : string list -> unit
    val showHierarchy : unit -> string list
    val showParent : string -> string option
    val renameParent : {child : string, newParent : string} -> unit
  end
  structure OnlyQualified : sig
    structure CodeTree : _prim
    structure Debug : _prim
    structure DebuggerInterface : _prim
    structure IDEInterface : _prim
    structure Statistics : _prim
  end
end = _prim
