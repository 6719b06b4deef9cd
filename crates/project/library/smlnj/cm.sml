structure CM :> sig
  (* Compiles and loads the project in a `.cm` file. *)
  val make : string -> bool
  (* Makes a library's modules load when they are first used. *)
  val autoload : string -> bool
  val recomp : string -> bool
  val stabilize : bool -> string -> bool
  type 'a controller = {get : unit -> 'a, set : 'a -> unit}
  val symval : string -> int option controller
  structure Anchor : sig
    val anchor : string -> string option controller
    val reset : unit -> unit
  end
  structure Control : sig
    val conserve_memory : bool controller
    val debug : bool controller
    val generate_index : bool controller
    val keep_going : bool controller
    val verbose : bool controller
    val warn_obsolete : bool controller
    val parse_caching : int controller
  end
  include _prim
end = _prim
