(* A sieve, and a product of matrices of reals. *)
fun for (i, stop, step) f = if i < stop then (f i; for (i + step, stop, step) f) else ()
fun primes n =
  let val isPrime = Array.array (n, true)
  in
    for (2, n, 1) (fn i =>
      if Array.sub (isPrime, i) then for (i * i, n, i) (fn j => Array.update (isPrime, j, false)) else ());
    Array.foldl (fn (prime, count) => if prime then count + 1 else count) ~2 isPrime
  end
fun square n =
  let
    val a = Array.tabulate (n * n, fn i => real (i mod 7))
    fun dot (i, j) =
      let val (k, sum) = (ref 0, ref 0.0)
      in
        while !k < n do (sum := !sum + Array.sub (a, i * n + !k) * Array.sub (a, !k * n + j); k := !k + 1);
        !sum
      end
  in floor (Array.foldl op + 0.0 (Array.tabulate (n * n, fn i => dot (i div n, i mod n)))) end
fun main () = primes 3000000 + square 160
