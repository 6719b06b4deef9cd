(* What Moscow ML's interactive top level adds. It is open in a script that calls `load`. *)
structure Meta :> sig
  (* A piece of a quotation. *)
  datatype frag = datatype SMLofNJ.frag
  type word8 = Word8.word
  (* Makes a compiled unit, and those it needs, available. *)
  val load : string -> unit
  val loadOne : string -> unit
  val loaded : unit -> string list
  (* The folders in which `load` looks. *)
  val loadPath : string list ref
  val compile : string -> unit
  val quit : unit -> 'a
  val printVal : 'a -> 'a
  val printDepth : int ref
  val printLength : int ref
  val quietdec : bool ref
  val quotation : bool ref
  val verbose : bool ref
  val valuepoly : bool ref
  val help : string -> unit
  val installPP : 'a -> unit
  val system : string -> OS.Process.status
  structure FileSys : OS_FILE_SYS
  structure Path : OS_PATH
  structure Process : OS_PROCESS where type status = OS.Process.status
end = _prim
