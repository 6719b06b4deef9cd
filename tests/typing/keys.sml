fun paren s = "(" ^ s ^ ")"
fun square s = "[" ^ s ^ "]"
val marks = ["\\", "\"", "*)", "(*", str #"(", str #"\""]

val primes = [
  2,
  3
]
val origin = {
  x = 0,
  y = 0
}

(** Passes (* at last *) a value, x, to f (a function). *)
infix |>
fun x |> f = f x
fun loud words =
  words
  |> map size
  |> rev

fun grade n =
  if n > 90 then "A" else
  if n > 80 then "B" else
  "F"
