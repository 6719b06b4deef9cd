signature ANTLR_TOKENS = sig
  type token
  val allToks : token list
  val isEOF : token -> bool
  val isKW : token -> bool
  val toString : token -> string
end

structure AntlrRepair :> sig
  datatype 'a repair_action =
    Delete of 'a list | FailureAt of 'a | Insert of 'a list | Subst of {new : 'a list, old : 'a list}
  datatype add_or_delete = ADD | DEL
  (* What a parser changed in its input to get past a syntax error, and where. *)
  type 'a repair = AntlrStreamPos.pos * 'a repair_action
  val actionToString : ('a -> string) -> 'a repair_action -> string
  val actionToString' : (add_or_delete -> 'a -> string) -> 'a repair_action -> string
  val repairToString : ('a -> string) -> AntlrStreamPos.sourcemap -> 'a repair -> string
  val repairToString' :
    (add_or_delete -> 'a -> string) -> AntlrStreamPos.sourcemap -> 'a repair -> string
end = _prim

functor AntlrEBNF (S : sig type strm val getSpan : strm -> AntlrStreamPos.span end) :> sig
  val closure : (S.strm -> bool) * (S.strm -> 'a * AntlrStreamPos.span * S.strm) * S.strm
    -> 'a list * AntlrStreamPos.span * S.strm
  val optional : (S.strm -> bool) * (S.strm -> 'a * AntlrStreamPos.span * S.strm) * S.strm
    -> 'a option * AntlrStreamPos.span * S.strm
  val posclos : (S.strm -> bool) * (S.strm -> 'a * AntlrStreamPos.span * S.strm) * S.strm
    -> 'a list * AntlrStreamPos.span * S.strm
end = _prim

functor AntlrErrHandler (structure Tok : ANTLR_TOKENS structure Lex : ANTLR_LEXER) :> sig
  type 'a err_handler
  type lexer = Lex.strm -> Tok.token * AntlrStreamPos.span * Lex.strm
  type wstream
  type 'a wreader = wstream -> 'a * AntlrStreamPos.span * wstream
  exception ParseError
  val mkErrHandler : {get : unit -> 'a, put : 'a -> unit} -> 'a err_handler * Tok.token wreader
  val failure : 'a err_handler -> 'b
  val getPos : wstream -> AntlrStreamPos.pos
  val getSpan : wstream -> AntlrStreamPos.span
  val launch : 'a err_handler * lexer * 'b wreader * bool
    -> Lex.strm -> 'b option * Lex.strm * Tok.token AntlrRepair.repair list
  val whileDisabled : 'a err_handler -> (unit -> 'b) -> 'b
end = _prim
