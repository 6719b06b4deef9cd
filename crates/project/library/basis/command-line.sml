signature COMMAND_LINE = sig
  (* The name that the program was started under. *)
  val name : unit -> string
  (* The program's arguments, without its name. *)
  val arguments : unit -> string list
end

structure CommandLine :> COMMAND_LINE = _prim
