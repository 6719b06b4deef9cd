structure TextIOPP :> sig
  include PP_STREAM
    where type token = string where type style = unit where type device = SimpleTextIODev.device
  val openOut : {dst : TextIO.outstream, wid : int} -> stream
end = _prim

structure CharBufferPP :> sig
  include PP_STREAM where type token = string
  val openBuf : {dst : CharBuffer.buf, wid : int} -> stream
end = _prim

structure TextPP :> sig
  include PP_STREAM where type token = string
  val openBuffer : {dst : CharBuffer.buf, wid : int} -> stream
  val openOutstream : {dst : TextIO.outstream, wid : int} -> stream
end = _prim

structure ANSITermPP :> sig
  structure Tok : sig
    include PP_TOKEN where type style = ANSITerm.style list
    val token : style * string -> token
  end
  include PP_STREAM
    where type token = Tok.token where type style = Tok.style where type device = ANSITermDev.device
  val openOut : {dst : TextIO.outstream, wid : int} -> stream
end = _prim
