(* What the calls of library functions are made and shown with. *)

val log = ref ""
val turn = ref 0

(* The result of a function that is given as an argument, which notes what it was called with. *)
fun respond (argument, results) =
  (log := !log ^ " " ^ argument; turn := !turn + 1; List.nth (results, !turn * 7 div 3 mod length results))

fun answer show =
  (log := ""; turn := 0; print ("@=" ^ (show () handle e => "raise " ^ exnName e) ^ " after" ^ !log ^ "\n"))

fun showList show items = "[" ^ String.concatWith "," (map show items) ^ "]"
fun showOption show (SOME item) = "SOME " ^ show item
  | showOption _ NONE = "NONE"
fun showString s = showList (Int.toString o ord) (explode s)
fun showOrder LESS = "LESS" | showOrder EQUAL = "EQUAL" | showOrder GREATER = "GREATER"
fun showReal r = if Real.isNan r then "nan" else Real.fmt (StringCvt.SCI (SOME 13)) r
fun showSlice show (whole, start, count) = show whole ^ Int.toString start ^ "+" ^ Int.toString count
