structure ListMergeSort = struct
  (* Merges neighbours until one list is left. *)
  fun mergeAll merge items =
    let
      fun pairs (a :: b :: rest) = merge (a, b) :: pairs rest
        | pairs few = few
      fun all [] = []
        | all [only] = only
        | all lists = all (pairs lists)
    in all (map (fn item => [item]) items) end

  fun sort isGreater =
    let
      fun merge (a as x :: xs, b as y :: ys) =
            if isGreater (x, y) then y :: merge (a, ys) else x :: merge (xs, b)
        | merge (a, []) = a
        | merge ([], b) = b
    in mergeAll merge end

  fun uniqueSort compare =
    let
      fun merge (a as x :: xs, b as y :: ys) =
            (case compare (x, y) of
               LESS => x :: merge (xs, b)
             | GREATER => y :: merge (a, ys)
             | EQUAL => merge (a, ys))
        | merge (a, []) = a
        | merge ([], b) = b
    in mergeAll merge end

  fun sorted isGreater (x :: (rest as y :: _)) = not (isGreater (x, y)) andalso sorted isGreater rest
    | sorted _ _ = true
end
