structure Control :> sig
  structure Print : sig
    (* How many levels of a nested value the prompt shows. *)
    val printDepth : int ref
    (* How many elements of a list the prompt shows. *)
    val printLength : int ref
    (* How many characters of a string the prompt shows. *)
    val stringDepth : int ref
    val intinfDepth : int ref
    val linewidth : int ref
    val lineWidth : int ref
    val signatures : int ref
    val printLoop : bool ref
    val printOpens : bool ref
    val out : {say : string -> unit, flush : unit -> unit} ref
    val say : string -> unit
    val flush : unit -> unit
  end
  structure MC : sig
    val bindNonExhaustiveError : bool ref
    val bindNonExhaustiveWarn : bool ref
    val matchNonExhaustiveError : bool ref
    val matchNonExhaustiveWarn : bool ref
    val matchRedundantError : bool ref
    val matchRedundantWarn : bool ref
    include _prim
  end
  val lazysml : bool ref
  val overloadKW : bool ref
  val polyEqWarn : bool ref
  val printWarnings : bool ref
  val quotation : bool ref
  val trackExn : bool ref
  val valueRestrictionLocalWarn : bool ref
  val valueRestrictionTopWarn : bool ref
  val primaryPrompt : string ref
  val secondaryPrompt : string ref
  include _prim
end = _prim

structure Compiler :> sig
  val architecture : string
  val version : {system : string, version_id : int list, date : string}
  include _prim
end = _prim
