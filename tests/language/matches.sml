(* --- nested constructors *)
fun f (SOME []) = 0 | f NONE = 1
(*  ^ inexhaustive-match *)
(* --- booleans and tuples *)
fun xor (true, false) = true | xor (false, true) = true | xor (true, true) = false | xor (false, false) = false
(* --- a rule after a wildcard *)
fun f _ = 0 | f 1 = 1
(*              ^ redundant-match *)
(* --- equal constants in different notations *)
fun f 16 = 0 | f 0x10 = 1 | f _ = 2
(*               ^^^^ redundant-match *)
(* --- handlers need not be exhaustive *)
val n = 1 handle Div => 0
(* --- exceptions of two functor applications are different *)
functor F () = struct exception E end
structure A = F () and B = F ()
val n = 1 handle A.E => 0 | B.E => 1
(* --- a top-level binding may be refutable *)
val true = 1 < 2
(* --- flexible records *)
fun f ({a = true, ...} : {a : bool, b : bool}) = 0 | f {b = true, ...} = 1 | f {a = false, b = false} = 2
(* --- references and layers *)
fun f (whole as ref (SOME _)) = whole | f (whole as ref NONE) = whole
(* --- a nested case that takes the later rules *)
fun f (a, b) =
  case a of
    true => case b of true => 1 | false => 2
  | false => 3
(*  ^^^^^ redundant-match *)
(* --- a capital variable that is used is no slip *)
datatype t = Red | Green
fun f Red = Red | f Gren = Gren
(* --- a constructor that is out of scope *)
structure C = struct datatype t = Red | Green end
fun f C.Red = 1 | f Green = 2
(*                  ^^^^^ misspelt-constructor *)
(* --- recursion on a stream may repeat its argument *)
fun lines stream = case TextIO.inputLine stream of NONE => 0 | SOME _ => lines stream + 1
