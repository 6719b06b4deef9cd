signature MLTON_IO = sig
  type instream
  type outstream
  val newIn : Posix.IO.file_desc * string -> instream
  val newOut : Posix.IO.file_desc * string -> outstream
  val inFd : instream -> Posix.IO.file_desc
  val outFd : outstream -> Posix.IO.file_desc
  val tempPrefix : string -> string
  (* Creates and opens a file whose name starts with a prefix. *)
  val mkstemp : string -> string * outstream
  val mkstemps : {prefix : string, suffix : string} -> string * outstream
end

signature MLTON_BIN_IO = MLTON_IO
signature MLTON_TEXT_IO = MLTON_IO
