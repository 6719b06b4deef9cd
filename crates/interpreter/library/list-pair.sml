structure ListPair = struct
  exception UnequalLengths

  fun zip (x :: xs, y :: ys) = (x, y) :: zip (xs, ys)
    | zip _ = []
  fun zipEq (x :: xs, y :: ys) = (x, y) :: zipEq (xs, ys)
    | zipEq ([], []) = []
    | zipEq _ = raise UnequalLengths
  fun unzip [] = ([], [])
    | unzip ((x, y) :: rest) = let val (xs, ys) = unzip rest in (x :: xs, y :: ys) end
  fun app f lists = List.app f (zip lists)
  fun appEq f (x :: xs, y :: ys) = (f (x, y); appEq f (xs, ys))
    | appEq _ ([], []) = ()
    | appEq _ _ = raise UnequalLengths
  fun map f (x :: xs, y :: ys) = f (x, y) :: map f (xs, ys)
    | map _ _ = []
  fun mapEq f (x :: xs, y :: ys) = f (x, y) :: mapEq f (xs, ys)
    | mapEq _ ([], []) = []
    | mapEq _ _ = raise UnequalLengths
  fun foldl f result (x :: xs, y :: ys) = foldl f (f (x, y, result)) (xs, ys)
    | foldl _ result _ = result
  fun foldlEq f result (x :: xs, y :: ys) = foldlEq f (f (x, y, result)) (xs, ys)
    | foldlEq _ result ([], []) = result
    | foldlEq _ _ _ = raise UnequalLengths
  fun foldr f result (x :: xs, y :: ys) = f (x, y, foldr f result (xs, ys))
    | foldr _ result _ = result
  fun foldrEq f result (x :: xs, y :: ys) = f (x, y, foldrEq f result (xs, ys))
    | foldrEq _ result ([], []) = result
    | foldrEq _ _ _ = raise UnequalLengths
  fun all holds (x :: xs, y :: ys) = holds (x, y) andalso all holds (xs, ys)
    | all _ _ = true
  fun allEq holds (x :: xs, y :: ys) = holds (x, y) andalso allEq holds (xs, ys)
    | allEq _ ([], []) = true
    | allEq _ _ = false
  fun exists holds (x :: xs, y :: ys) = holds (x, y) orelse exists holds (xs, ys)
    | exists _ _ = false

  (* The rest are proposed additions to the Basis. *)
  fun spread f (i, (x, y)) = f (i, x, y)
  fun appi f lists = List.appi (spread f) (zip lists)
  fun appiEq f lists = List.appi (spread f) (zipEq lists)
  fun mapi f lists = List.mapi (spread f) (zip lists)
  fun mapiEq f lists = List.mapi (spread f) (zipEq lists)
  fun mapPartial f lists = List.mapPartial f (zip lists)
  fun mapPartialEq f lists = List.mapPartial f (zipEq lists)
  fun mapPartiali f lists = List.mapPartiali (spread f) (zip lists)
  fun mapPartialiEq f lists = List.mapPartiali (spread f) (zipEq lists)
  fun spreadFold f (i, (x, y), result) = f (i, x, y, result)
  fun foldli f result lists = List.foldli (spreadFold f) result (zip lists)
  fun foldri f result lists = List.foldri (spreadFold f) result (zip lists)
  fun foldliEq f result lists = List.foldli (spreadFold f) result (zipEq lists)
  fun foldriEq f result lists = List.foldri (spreadFold f) result (zipEq lists)
  fun unzipMap f xs = unzip (List.map f xs)
  fun unzipMapi f xs = unzip (List.mapi f xs)
  fun find wanted lists = List.find wanted (zip lists)
  fun findi wanted lists = Option.map (spread (fn found => found)) (List.findi (spread wanted) (zip lists))
end
