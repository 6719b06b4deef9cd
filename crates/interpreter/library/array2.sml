structure Array2 = struct
  (* The items are stored row after row. *)
  type 'a array2 = {items : 'a array, rows : int, columns : int}
  type 'a region = {base : 'a array2, row : int, col : int, nrows : int option, ncols : int option}
  datatype traversal = RowMajor | ColMajor

  fun array (rows, columns, item) =
    if rows < 0 orelse columns < 0 then raise Size
    else
      { items = Array.array (rows * columns handle Overflow => raise Size, item)
      , rows = rows, columns = columns }
  fun fromList rows =
    let val columns = case rows of first :: _ => length first | [] => 0
    in
      if List.exists (fn row => length row <> columns) rows then raise Size
      else {items = Array.fromList (List.concat rows), rows = length rows, columns = columns}
    end

  fun nRows (a : 'a array2) = #rows a
  fun nCols (a : 'a array2) = #columns a
  fun dimensions a = (nRows a, nCols a)
  fun check (i, count) = if i < 0 orelse i >= count then raise Subscript else ()
  fun index ({rows, columns, ...} : 'a array2, i, j) =
    (check (i, rows); check (j, columns); i * columns + j)
  fun sub (a : 'a array2, i, j) = Array.sub (#items a, index (a, i, j))
  fun update (a : 'a array2, i, j, item) = Array.update (#items a, index (a, i, j), item)
  fun row (a, i) = (check (i, nRows a); Vector.tabulate (nCols a, fn j => sub (a, i, j)))
  fun column (a, j) = (check (j, nCols a); Vector.tabulate (nRows a, fn i => sub (a, i, j)))

  (* The first index of a stretch, and the one after its last. *)
  fun bounds (start, wanted, count) =
    if start < 0 orelse start > count then raise Subscript
    else
      case wanted of
        NONE => (start, count)
      | SOME n => if n < 0 orelse n > count - start then raise Subscript else (start, start + n)
  fun extent ({base, row, col, nrows, ncols} : 'a region) =
    (bounds (row, nrows, nRows base), bounds (col, ncols, nCols base))
  fun whole base = {base = base, row = 0, col = 0, nrows = NONE, ncols = NONE}

  fun foldi traversal f result (region as {base, ...} : 'a region) =
    let
      val (rows, columns) = extent region
      fun over (i, stop) step result =
        if i < stop then over (i + 1, stop) step (step (i, result)) else result
      fun visit (i, j, result) = f (i, j, sub (base, i, j), result)
    in
      case traversal of
        RowMajor => over rows (fn (i, r) => over columns (fn (j, r) => visit (i, j, r)) r) result
      | ColMajor => over columns (fn (j, r) => over rows (fn (i, r) => visit (i, j, r)) r) result
    end
  fun fold traversal f result a =
    foldi traversal (fn (_, _, item, result) => f (item, result)) result (whole a)
  fun appi traversal f region = foldi traversal (fn (i, j, item, ()) => f (i, j, item)) () region
  fun app traversal f a = appi traversal (fn (_, _, item) => f item) (whole a)
  fun modifyi traversal f (region : 'a region) =
    appi traversal (fn (i, j, item) => update (#base region, i, j, f (i, j, item))) region
  fun modify traversal f a = modifyi traversal (fn (_, _, item) => f item) (whole a)
  fun tabulate traversal (rows, columns, f) =
    let val a = array (rows, columns, Primitive.cast ())
    in modifyi traversal (fn (i, j, _) => f (i, j)) (whole a); a end

  (* The source is read whole first, as the two may overlap. *)
  fun copy {src, dst, dst_row, dst_col} =
    let
      val ((top, bottom), (left, right)) = extent src
      val (rows, columns) = (bottom - top, right - left)
      val saved = tabulate RowMajor (rows, columns, fn (i, j) => sub (#base src, top + i, left + j))
    in
      modifyi RowMajor (fn (i, j, _) => sub (saved, i - dst_row, j - dst_col))
        {base = dst, row = dst_row, col = dst_col, nrows = SOME rows, ncols = SOME columns}
    end
end
