(* Only a value is polymorphic: a
   constant, a name, a `fn`, or data
   built from those. A call is not one,
   so the first use of its result
   settles its type. *)

val wrap = map (fn x => [x])
val numbers = wrap [1, 2]
val words = wrap ["a", "b"]

(* Name the argument, and it is a value
   again. *)

fun wrapAll xs = map (fn x => [x]) xs
val both = (wrapAll [1, 2], wrapAll ["a", "b"])

(* This is why. If `cell` were
   polymorphic, you could put an int in
   it and take a string out. *)

val cell = ref []
val () = cell := [1]
