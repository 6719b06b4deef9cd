(* --- an unbound name is one error *)
fun f x = missing x + missing 2
(*        ^^^^^^^ unbound-name *)
val a = f 1 + f "a"
(* --- a missing structure silences its members *)
open Missing
(*   ^^^^^^^ unbound-name *)
fun f (Leaf x) = helper x
(*     ^^^^ not-checked *)
  | f Empty = 0
(* --- a missing signature hides nothing wrongly *)
structure S : MISSING = struct val x = 1 end
(*            ^^^^^^^ unbound-name *)
val y = S.x + S.z
(* --- users of a wrong declaration are not blamed *)
fun greet name = "Hello, " + name
(* ! type-mismatch *)
val text = greet "you" ^ "!"
(* --- unless its type is certain *)
fun size (n : int) : int = n + "one"
(*                             ^^^^^ type-mismatch *)
val m = size "two"
(*           ^^^^^ type-mismatch *)
(* --- two mistakes are two errors *)
fun f (n : int, s : string) =
  (print n;
(*       ^ type-mismatch *)
   Int.toString s)
(* ! type-mismatch *)
(* --- a parenthesis too many does not end the `let` around it *)
fun f 0 = let val r = 1
          in {a = abs (r)), b = 2} end
(*                       ^ syntax *)
  | f n = {a = n, b = n}
fun g 0 = let val r = 1
          in abs (r))
(*                  ^ syntax *)
          end
  | g n = n
(* --- neighbours of broken syntax are typed *)
fun before_ x = x + 1
fun broken x = (x +
(* ! syntax *)
val after : string = 3
(*                   ^ type-mismatch *)
(* : val before_ : int -> int *)
(* --- a hole has the type of its place *)
fun shout (word : string) = word ^ _
(*                                 ^ hole *)
(* --- a function of uneven clauses *)
fun f 0 y = y
  | f x = x
(* ! restriction *)
val n = f 1 2
(* --- a capitalised pattern may be a constructor of a missing structure *)
open Missing
(*   ^^^^^^^ unbound-name *)
fun same (Empty', Empty') = true
  | same ((Left | Right), _) = false
fun lengths Nil = (Nil + 1, Nil ^ "")
fun twice (x, x) = x
(*            ^ duplicate-name *)
