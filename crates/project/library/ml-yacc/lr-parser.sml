signature LR_PARSER = sig
  structure Stream : STREAM
  structure LrTable : LR_TABLE
  structure Token : TOKEN
  sharing LrTable = Token.LrTable
  exception ParseError
  val parse :
    { arg : 'arg
    , ec :
        { error : string * 'pos * 'pos -> unit
        , errtermvalue : LrTable.term -> 'value
        , is_keyword : LrTable.term -> bool
        , noShift : LrTable.term -> bool
        , preferred_change : (LrTable.term list * LrTable.term list) list
        , showTerminal : LrTable.term -> string
        , terms : LrTable.term list }
    , lexer : ('value, 'pos) Token.token Stream.stream
    , lookahead : int
    , saction :
        int * 'pos * (LrTable.state * ('value * 'pos * 'pos)) list * 'arg
        -> LrTable.nonterm * ('value * 'pos * 'pos) * (LrTable.state * ('value * 'pos * 'pos)) list
    , table : LrTable.table
    , void : 'value }
    -> 'value * ('value, 'pos) Token.token Stream.stream
end

structure LrParser :> LR_PARSER
  where type 'a Stream.stream = 'a Stream.stream
  where type LrTable.term = LrTable.term
  where type LrTable.nonterm = LrTable.nonterm
  where type LrTable.state = LrTable.state
  where type LrTable.action = LrTable.action
  where type ('a, 'b) LrTable.pairlist = ('a, 'b) LrTable.pairlist
  where type LrTable.table = LrTable.table = _prim
