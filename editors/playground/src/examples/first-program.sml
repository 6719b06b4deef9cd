(* A program is a list of declarations.
   You write no types: the grey ones
   are smelt's. Press Run. *)

val name = "world"
val () = print ("Hello, " ^ name ^ "!\n")

(* A function has a clause for each
   shape of argument. *)
fun factorial 0 = 1
  | factorial n = n * factorial (n - 1)

val small = map factorial [1, 2, 3, 4, 5]

(* A bool with "test" in its name is a
   test. Change 120 and see it fail. *)
val test_five = factorial 5 = 120

fun show n = print (Int.toString n ^ "\n")
val () = app show small
