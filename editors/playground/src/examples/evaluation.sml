(* Evaluation replaces one call at a
   time by the body of its clause. Step
   through with Next: the term changes,
   and its type never does. *)

fun append ([], ys) = ys
  | append (x :: xs, ys) = x :: append (xs, ys)

fun double n = 2 * n

val result = map double (append ([1, 2], [3]))
