signature IO = sig
  (* Raised when input or output fails: with the stream's name, the function that failed, and the
     exception that says why. *)
  exception Io of {name : string, function : string, cause : exn}
  (* The cause of an `Io` when a stream cannot wait. *)
  exception BlockingNotSupported
  (* The cause of an `Io` when a stream cannot act without waiting. *)
  exception NonblockingNotSupported
  (* The cause of an `Io` when a stream has no positions. *)
  exception RandomAccessNotSupported
  (* The cause of an `Io` when a stream is used after it was closed. *)
  exception ClosedStream
  (* When an output stream is flushed. *)
  datatype buffer_mode =
      NO_BUF (* After every write. *)
    | LINE_BUF (* After each newline, and when the buffer is full. *)
    | BLOCK_BUF (* When the buffer is full. *)
end

(* The exceptions and buffering modes that all input and output share. *)
structure IO :> IO = _prim
