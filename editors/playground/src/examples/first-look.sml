(* As you type, smelt finds types, runs
   tests and explains errors. There are
   more examples under Programs. *)

fun sum [] = 0
  | sum (x :: xs) = x + sum xs

fun count [] = 0
  | count (_ :: xs) = 1 + xs

fun twice f x = f (f x)

val total = sum [1, 2, 3, 4]
val rest = twice tl ["a", "b", "c"]

val test_sum = sum [] = 0
val test_count = count [7, 8, 9] = 3
