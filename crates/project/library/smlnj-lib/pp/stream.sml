signature PP_STREAM = sig
  type device
  type stream
  type style
  type token
  datatype indent = Abs of int | Rel of int
  val openStream : device -> stream
  val getDevice : stream -> device
  val closeStream : stream -> unit
  val flushStream : stream -> unit
  (* Starts a box whose breaks never start a line. *)
  val openHBox : stream -> unit
  (* Starts a box whose breaks all start a line. *)
  val openVBox : stream -> indent -> unit
  (* Starts a box that is on one line or has every break taken. *)
  val openHVBox : stream -> indent -> unit
  (* Starts a box that fills each line. *)
  val openHOVBox : stream -> indent -> unit
  val openBox : stream -> indent -> unit
  val closeBox : stream -> unit
  val cut : stream -> unit
  val newline : stream -> unit
  val popStyle : stream -> unit
  val break : stream -> {nsp : int, offset : int} -> unit
  val nbSpace : stream -> int -> unit
  val space : stream -> int -> unit
  val string : stream -> string -> unit
  val token : stream -> token -> unit
  val pushStyle : stream * style -> unit
  val control : stream -> (device -> unit) -> unit
end

functor PPStreamFn (
  structure Device : PP_DEVICE
  structure Token : PP_TOKEN
  sharing type Device.style = Token.style
) :> sig
  include PP_STREAM
    where type device = Device.device where type style = Token.style where type token = Token.token
  val dump : TextIO.outstream * stream -> unit
end = _prim

functor PPDebugFn (PP : sig include PP_STREAM val dump : TextIO.outstream * stream -> unit end) :> sig
  include PP_STREAM
    where type device = PP.device where type stream = PP.stream where type style = PP.style
    where type token = PP.token where type indent = PP.indent
  val debugStrm : TextIO.outstream ref
end = _prim
