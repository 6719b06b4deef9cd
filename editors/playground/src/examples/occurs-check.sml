(* In `x x`, the type of x would have
   to contain itself. Unification
   checks whether an unknown occurs in
   what it is to equal, and gets stuck
   if it does. *)

val self = fn x => x x

(* The usual way to meet it is :: in
   the place of @, which would make a
   list an item of itself. *)

fun backwards [] = []
  | backwards (x :: xs) = backwards xs :: x

(* A datatype may contain itself, so it
   can do what a bare function type
   cannot. *)

datatype 'a loop = Loop of 'a loop -> 'a

fun apply (Loop f) = f (Loop f)

val answer = apply (Loop (fn _ => 42))
