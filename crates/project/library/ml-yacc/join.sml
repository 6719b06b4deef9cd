signature LEXER = sig
  structure UserDeclarations : sig
    type pos
    type svalue
    type ('value, 'pos) token
  end
  val makeLexer :
    (int -> string) -> unit
    -> (UserDeclarations.svalue, UserDeclarations.pos) UserDeclarations.token
end

signature PARSER = sig
  structure Stream : STREAM
  structure Token : TOKEN
  type arg
  type pos
  type result
  type svalue
  exception ParseError
  (* The tokens of the text that a function supplies. *)
  val makeLexer : (int -> string) -> (svalue, pos) Token.token Stream.stream
  (* Takes the look-ahead for error repair, the tokens, an error reporter and the grammar's argument. *)
  val parse :
    int * (svalue, pos) Token.token Stream.stream * (string * pos * pos -> unit) * arg
    -> result * (svalue, pos) Token.token Stream.stream
  val sameToken : (svalue, pos) Token.token * (svalue, pos) Token.token -> bool
end

functor Join (
  structure ParserData : PARSER_DATA
  structure LrParser : LR_PARSER
  structure Lex : LEXER
  sharing ParserData.Token = LrParser.Token
  sharing ParserData.LrTable = LrParser.LrTable
  sharing type ParserData.pos = Lex.UserDeclarations.pos
  sharing type ParserData.svalue = Lex.UserDeclarations.svalue
  sharing type ParserData.Token.token = Lex.UserDeclarations.token
) :> PARSER
  where type 'a Stream.stream = 'a LrParser.Stream.stream
  where type Token.LrTable.term = ParserData.LrTable.term
  where type Token.LrTable.nonterm = ParserData.LrTable.nonterm
  where type Token.LrTable.state = ParserData.LrTable.state
  where type Token.LrTable.action = ParserData.LrTable.action
  where type Token.LrTable.table = ParserData.LrTable.table
  where type ('a, 'b) Token.LrTable.pairlist = ('a, 'b) ParserData.LrTable.pairlist
  where type ('a, 'b) Token.token = ('a, 'b) ParserData.Token.token
  where type arg = ParserData.arg
  where type pos = ParserData.pos
  where type result = ParserData.result
  where type svalue = ParserData.svalue = _prim
