signature MLTON_PROC_ENV = sig
  type gid
  val setgroups : gid list -> unit
  val setenv : {name : string, value : string} -> unit
end

signature MLTON_PROCESS = sig
  type pid
  type ('stdin, 'stdout, 'stderr) t
  type any
  type chain
  type input
  type none
  type output
  exception DoublyRedirected
  exception MisuseOfForget
  structure Child : sig
    type ('use, 'direction) t
    val textIn : (TextIO.instream, input) t -> TextIO.instream
    val textOut : (TextIO.outstream, output) t -> TextIO.outstream
    val binIn : (BinIO.instream, input) t -> BinIO.instream
    val binOut : (BinIO.outstream, output) t -> BinIO.outstream
    val fd : (Posix.IO.file_desc, 'direction) t -> Posix.IO.file_desc
    val remember : (any, 'direction) t -> ('use, 'direction) t
  end
  structure Param : sig
    type ('use, 'direction) t
    val null : (none, 'direction) t
    val self : (none, 'direction) t
    val pipe : ('use, 'direction) t
    val file : string -> (none, 'direction) t
    val fd : Posix.IO.file_desc -> (none, 'direction) t
    val child : (chain, 'direction) Child.t -> (none, 'direction) t
    val forget : ('use, 'direction) t -> (any, 'direction) t
  end
  val create :
    { path : string, args : string list, env : string list option
    , stdin : ('stdin, input) Param.t, stdout : ('stdout, output) Param.t
    , stderr : ('stderr, output) Param.t }
    -> ('stdin, 'stdout, 'stderr) t
  val getStdin : ('stdin, 'stdout, 'stderr) t -> ('stdin, output) Child.t
  val getStdout : ('stdin, 'stdout, 'stderr) t -> ('stdout, input) Child.t
  val getStderr : ('stdin, 'stdout, 'stderr) t -> ('stderr, input) Child.t
  val reap : ('stdin, 'stdout, 'stderr) t -> Posix.Process.exit_status
  val kill : ('stdin, 'stdout, 'stderr) t * Posix.Signal.signal -> unit
  val spawn : {path : string, args : string list} -> pid
  val spawne : {path : string, args : string list, env : string list} -> pid
  val spawnp : {file : string, args : string list} -> pid
end
