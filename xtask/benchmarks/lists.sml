(* Merge sort, and the queens by backtracking. *)
fun merge (a as x :: xs, b as y :: ys) = if x <= y then x :: merge (xs, b) else y :: merge (a, ys)
  | merge (a, []) = a
  | merge ([], b) = b
fun sort [] = []
  | sort [x] = [x]
  | sort xs = let val half = length xs div 2 in merge (sort (List.take (xs, half)), sort (List.drop (xs, half))) end
fun safe (q, placed) =
  #1 (foldl (fn (p, (ok, d)) => (ok andalso p <> q andalso abs (p - q) <> d, d + 1)) (true, 1) placed)
fun queens (n, placed) =
  if length placed = n then 1
  else foldl op + 0 (map (fn q => queens (n, q :: placed))
    (List.filter (fn q => safe (q, placed)) (List.tabulate (n, fn q => q))))
fun main () = hd (sort (List.tabulate (200000, fn i => i * 7919 mod 100003))) + queens (10, [])
