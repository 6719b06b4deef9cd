signature PARSER_DATA = sig
  type arg
  type pos
  type result
  type svalue
  structure LrTable : LR_TABLE
  structure Token : TOKEN
  sharing LrTable = Token.LrTable
  val table : LrTable.table
  structure Actions : sig
    val void : svalue
    val extract : svalue -> result
    val actions :
      int * pos * (LrTable.state * (svalue * pos * pos)) list * arg
      -> LrTable.nonterm * (svalue * pos * pos) * (LrTable.state * (svalue * pos * pos)) list
  end
  structure EC : sig
    val terms : LrTable.term list
    val errtermvalue : LrTable.term -> svalue
    val is_keyword : LrTable.term -> bool
    val noShift : LrTable.term -> bool
    val preferred_change : (LrTable.term list * LrTable.term list) list
    val showTerminal : LrTable.term -> string
  end
end
