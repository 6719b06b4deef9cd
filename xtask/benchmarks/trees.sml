(* A red-black tree that stays, and complete trees that do not. *)
datatype colour = R | B
datatype tree = E | T of colour * tree * int * tree
fun balance (B, T (R, T (R, a, x, b), y, c), z, d) = T (R, T (B, a, x, b), y, T (B, c, z, d))
  | balance (B, T (R, a, x, T (R, b, y, c)), z, d) = T (R, T (B, a, x, b), y, T (B, c, z, d))
  | balance (B, a, x, T (R, T (R, b, y, c), z, d)) = T (R, T (B, a, x, b), y, T (B, c, z, d))
  | balance (B, a, x, T (R, b, y, T (R, c, z, d))) = T (R, T (B, a, x, b), y, T (B, c, z, d))
  | balance node = T node
fun insert (x, tree) =
  let
    fun into E = T (R, E, x, E)
      | into (t as T (c, a, y, b)) =
          if x < y then balance (c, into a, y, b) else if x > y then balance (c, a, y, into b) else t
  in case into tree of T (_, a, y, b) => T (B, a, y, b) | E => E end
fun count E = 0 | count (T (_, a, _, b)) = count a + 1 + count b
fun complete 0 = E | complete n = T (B, complete (n - 1), n, complete (n - 1))
fun main () =
  count (foldl insert E (List.tabulate (200000, fn i => i * 7919 mod 200003)))
  + foldl op + 0 (List.tabulate (100, fn _ => count (complete 15)))
