functor KeywordFn (
  type pos
  type token
  val keywords : (string * (pos * pos -> token)) list
  val ident : Atom.atom * pos * pos -> token
) :> sig
  type pos = pos
  type token = token
  val keyword : string * pos * pos -> token
end = _prim
