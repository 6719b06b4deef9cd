signature LR_TABLE = sig
  datatype term = T of int
  datatype nonterm = NT of int
  datatype state = STATE of int
  datatype action = SHIFT of state | REDUCE of int | ACCEPT | ERROR
  datatype ('key, 'value) pairlist = EMPTY | PAIR of 'key * 'value * ('key, 'value) pairlist
  type table
  exception Goto of state * nonterm
  val mkLrTable :
    { numStates : int, numRules : int, initialState : state
    , actions : ((term, action) pairlist * action) array, gotos : (nonterm, state) pairlist array }
    -> table
  val initialState : table -> state
  val numRules : table -> int
  val numStates : table -> int
  val action : table -> state * term -> action
  val goto : table -> state * nonterm -> state
  val describeActions : table -> state -> (term, action) pairlist * action
  val describeGoto : table -> state -> (nonterm, state) pairlist
end

structure LrTable :> LR_TABLE = _prim

signature TOKEN = sig
  structure LrTable : LR_TABLE
  datatype ('value, 'pos) token = TOKEN of LrTable.term * ('value * 'pos * 'pos)
  val sameToken : ('value, 'pos) token * ('value, 'pos) token -> bool
end
