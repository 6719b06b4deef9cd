(* Building text, splitting it, reading it back, and an edit distance. *)
fun text n = String.concatWith " " (List.tabulate (n, fn i => Int.toString (i * i mod 9973)))
fun total s = foldl (fn (word, sum) => sum + valOf (Int.fromString word)) 0 (String.tokens Char.isSpace s)
fun distance (a, b) =
  let
    fun row (c, above) =
      let
        fun cells (j, left, diagonal :: (rest as up :: _)) =
              let val own = Int.min (Int.min (left, up) + 1, if String.sub (b, j) = c then diagonal else diagonal + 1)
              in own :: cells (j + 1, own, rest) end
          | cells _ = []
      in hd above + 1 :: cells (0, hd above + 1, above) end
  in List.last (foldl row (List.tabulate (size b + 1, fn j => j)) (explode a)) end
fun main () =
  total (text 200000) + size (String.translate (fn #" " => ", " | c => str (Char.toUpper c)) (text 100000))
  + distance (text 300, implode (rev (explode (text 300))))
