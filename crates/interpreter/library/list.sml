structure List = struct
  datatype list = datatype list
  exception Empty = Empty

  fun null [] = true
    | null (_ :: _) = false
  fun hd (x :: _) = x
    | hd [] = raise Empty
  fun tl (_ :: xs) = xs
    | tl [] = raise Empty
  fun last [x] = x
    | last (_ :: xs) = last xs
    | last [] = raise Empty
  fun getItem (x :: xs) = SOME (x, xs)
    | getItem [] = NONE
  fun length [] = 0
    | length (_ :: xs) = 1 + length xs
  fun [] @ ys = ys
    | (x :: xs) @ ys = x :: xs @ ys
  fun revAppend ([], ys) = ys
    | revAppend (x :: xs, ys) = revAppend (xs, x :: ys)
  fun rev xs = revAppend (xs, [])
  fun concat [] = []
    | concat (xs :: rest) = xs @ concat rest
  fun nth (x :: _, 0) = x
    | nth (_ :: xs, n) = nth (xs, n - 1)
    | nth ([], _) = raise Subscript
  fun take (_, 0) = []
    | take (x :: xs, n) = x :: take (xs, n - 1)
    | take ([], _) = raise Subscript
  fun drop (xs, 0) = xs
    | drop (_ :: xs, n) = drop (xs, n - 1)
    | drop ([], _) = raise Subscript
  fun app _ [] = ()
    | app f (x :: xs) = (f x; app f xs)
  fun map _ [] = []
    | map f (x :: xs) = f x :: map f xs
  fun mapPartial _ [] = []
    | mapPartial f (x :: xs) =
        case f x of SOME y => y :: mapPartial f xs | NONE => mapPartial f xs
  fun find _ [] = NONE
    | find wanted (x :: xs) = if wanted x then SOME x else find wanted xs
  fun filter _ [] = []
    | filter keep (x :: xs) = if keep x then x :: filter keep xs else filter keep xs
  fun partition _ [] = ([], [])
    | partition keep (x :: xs) =
        case (keep x, partition keep xs) of
          (true, (yes, no)) => (x :: yes, no)
        | (false, (yes, no)) => (yes, x :: no)
  fun foldl _ result [] = result
    | foldl f result (x :: xs) = foldl f (f (x, result)) xs
  fun foldr _ result [] = result
    | foldr f result (x :: xs) = f (x, foldr f result xs)
  fun exists _ [] = false
    | exists holds (x :: xs) = holds x orelse exists holds xs
  fun all _ [] = true
    | all holds (x :: xs) = holds x andalso all holds xs
  fun tabulate (count, f) =
    let fun from i = if i = count then [] else f i :: from (i + 1)
    in if count < 0 then raise Size else from 0 end
  fun collate _ ([], []) = EQUAL
    | collate _ ([], _) = LESS
    | collate _ (_, []) = GREATER
    | collate compare (x :: xs, y :: ys) =
        case compare (x, y) of EQUAL => collate compare (xs, ys) | unequal => unequal

  (* The rest are proposed additions to the Basis. *)
  val sub = nth
  fun update (_ :: xs, 0, y) = y :: xs
    | update (x :: xs, n, y) = x :: update (xs, n - 1, y)
    | update ([], _, _) = raise Subscript
  fun splitAt (xs, n) = (take (xs, n), drop (xs, n))
  fun unfoldl f seed = case f seed of SOME (x, next) => x :: unfoldl f next | NONE => []
  fun unfoldr f seed = rev (unfoldl f seed)
  fun reduce _ empty [] = empty
    | reduce f _ (x :: xs) = foldl f x xs
  fun numbered (_, []) = []
    | numbered (i, x :: xs) = (i, x) :: numbered (i + 1, xs)
  fun appi f xs = app f (numbered (0, xs))
  fun mapi f xs = map f (numbered (0, xs))
  fun mapPartiali f xs = mapPartial f (numbered (0, xs))
  fun findi wanted xs = find wanted (numbered (0, xs))
  fun foldli f result xs = foldl (fn ((i, x), result) => f (i, x, result)) result (numbered (0, xs))
  fun foldri f result xs = foldr (fn ((i, x), result) => f (i, x, result)) result (numbered (0, xs))
  fun revMap f xs = rev (map f xs)
  fun revMapi f xs = rev (mapi f xs)
  fun revMapPartial f xs = rev (mapPartial f xs)
  fun revMapPartiali f xs = rev (mapPartiali f xs)
  fun concatMap f xs = concat (map f xs)
  fun concatMapi f xs = concat (mapi f xs)
  fun foldMapl combine f = foldl (fn (x, result) => combine (f x, result))
  fun foldMapr combine f = foldr (fn (x, result) => combine (f x, result))
end
