structure Ast =
struct
  datatype exp =
      Num of int
    | Var of string * int
    | Add of exp * exp
    | Mul of exp * exp
    | Less of exp * exp

  datatype stm =
      Assign of string * exp
    | Print of exp list
    | If of exp * stm * stm option
    | Block of stm list
end
