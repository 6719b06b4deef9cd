signature PP_TOKEN = sig
  type style
  type token
  val size : token -> int
  val string : token -> string
  val style : token -> style
end

structure StringToken :> PP_TOKEN where type token = string where type style = unit = _prim

signature PP_DEVICE = sig
  type device
  type style
  val char : device * char -> unit
  val string : device * string -> unit
  val indent : device * int -> unit
  val space : device * int -> unit
  val flush : device -> unit
  val newline : device -> unit
  val popStyle : device -> unit
  val pushStyle : device * style -> unit
  val defaultStyle : device -> style
  val sameStyle : style * style -> bool
  val lineWidth : device -> int option
  val maxDepth : device -> int option
  val maxIndent : device -> int option
  val textWidth : device -> int option
  val setLineWidth : device * int option -> unit
  val setMaxDepth : device * int option -> unit
  val setMaxIndent : device * int option -> unit
  val setTextWidth : device * int option -> unit
  val ellipses : device -> string * int
  val setEllipses : device * string -> unit
  val setEllipsesWithSz : device * string * int -> unit
end

structure SimpleTextIODev :> sig
  include PP_DEVICE where type style = unit
  val openDev : {dst : TextIO.outstream, wid : int} -> device
end = _prim

structure ANSITermDev :> sig
  include PP_DEVICE where type style = ANSITerm.style list
  val openDev : {dst : TextIO.outstream, wid : int} -> device
  val styleMode : device * bool option -> bool
end = _prim
