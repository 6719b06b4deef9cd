(* Known calls, closures and exceptions. *)
fun fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
fun tak (x, y, z) = if y < x then tak (tak (x - 1, y, z), tak (y - 1, z, x), tak (z - 1, x, y)) else z
fun twice f x = f (f x)
exception Found of int
fun search n = (app (fn k => if k = n mod 8 then raise Found k else ()) [0, 1, 2, 3, 4, 5, 6, 7]; 0)
  handle Found k => k
fun repeat (0, sum) = sum
  | repeat (n, sum) = repeat (n - 1, twice twice (fn k => k + n mod 3) sum + search n)
fun main () = fib 33 + tak (27, 18, 9) + repeat (500000, 0)
