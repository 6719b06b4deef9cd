signature COMMAND_LINE = sig
  (* The name that the program was started under. *)
  val name : unit -> string
  (* The program's arguments, without its name. *)
  val arguments : unit -> string list
end

(* How the program was started. *)
structure CommandLine :> COMMAND_LINE = _prim
