(* Vectors, arrays and their slices, over any way of storing items. A slice is the whole, a start
   and a length. *)

signature SEQUENCE = sig
  type 'a sequence
  type 'a item
  val length : 'a sequence -> int
  val sub : 'a sequence * int -> 'a item
end

signature VECTOR_SEQUENCE = sig
  include SEQUENCE
  val tabulate : int * (int -> 'a item) -> 'a sequence
  val concat : 'a sequence list -> 'a sequence
end

structure ArraySequence = struct
  type 'a sequence = 'a array
  type 'a item = 'a
  val length : 'a array -> int = Primitive.length
  val sub = Primitive.arraySub
  fun tabulate (count, f) =
    let
      val array = Primitive.newArray (count, Primitive.cast ())
      fun fill i = if i < count then (Primitive.arrayUpdate (array, i, f i); fill (i + 1)) else array
    in fill 0 end
  fun fromList items =
    let
      val array = Primitive.newArray (List.length items, Primitive.cast ())
      fun fill (_, []) = array
        | fill (i, item :: rest) = (Primitive.arrayUpdate (array, i, item); fill (i + 1, rest))
    in fill (0, items) end
end

structure VectorSequence = struct
  type 'a sequence = 'a vector
  type 'a item = 'a
  val length : 'a vector -> int = Primitive.length
  val sub = Primitive.vectorSub
  fun tabulate (count, f) = Primitive.freeze (ArraySequence.tabulate (count, f))
  fun fromList items = Primitive.freeze (ArraySequence.fromList items)
  fun concat vectors =
    let
      val array = Primitive.newArray (foldl (fn (v, sum) => length v + sum) 0 vectors, Primitive.cast ())
      fun copy (_, _, []) = Primitive.freeze array
        | copy (to, from, all as vector :: rest) =
            if from = length vector then copy (to, 0, rest)
            else (Primitive.arrayUpdate (array, to, sub (vector, from)); copy (to + 1, from + 1, all))
    in copy (0, 0, vectors) end
end

(* Strings, and vectors of `Word8.word`, which have the same form. *)
structure ByteSequence = struct
  type 'a sequence = string
  type 'a item = char
  val length = size
  val sub = Primitive.stringSub
  fun tabulate (count, f) =
    if count > 0x7FFFFFFF then raise Size else implode (List.tabulate (count, f))
  val fromList = implode
  val concat = concat
end

functor TraversalFn (S : SEQUENCE) = struct
  open S
  val maxLen = 0x7FFFFFFF

  fun foldli f result items =
    let
      val count = length items
      fun from (i, result) = if i < count then from (i + 1, f (i, sub (items, i), result)) else result
    in from (0, result) end
  fun foldl f result items =
    let
      val count = length items
      fun from (i, result) = if i < count then from (i + 1, f (sub (items, i), result)) else result
    in from (0, result) end
  fun foldri f result items =
    let fun from (i, result) = if i >= 0 then from (i - 1, f (i, sub (items, i), result)) else result
    in from (length items - 1, result) end
  fun foldr f result items = foldri (fn (_, item, result) => f (item, result)) result items
  fun appi f items = foldli (fn (i, item, ()) => f (i, item)) () items
  fun app f items = foldl (fn (item, ()) => f item) () items
  fun toList items = foldr op :: [] items

  fun findi wanted items =
    let
      fun from i =
        if i = length items then NONE
        else let val found = (i, sub (items, i)) in if wanted found then SOME found else from (i + 1) end
    in from 0 end
  fun find wanted items = Option.map #2 (findi (fn (_, item) => wanted item) items)
  fun exists holds items = isSome (find holds items)
  fun all holds items = not (exists (fn item => not (holds item)) items)
  fun collate compare (a, b) =
    let
      fun from i =
        if i = length a then (if i = length b then EQUAL else LESS)
        else if i = length b then GREATER
        else case compare (sub (a, i), sub (b, i)) of EQUAL => from (i + 1) | unequal => unequal
    in from 0 end
end

functor SliceFn (Whole : SEQUENCE) = struct
  structure Traversal = TraversalFn (struct
    type 'a sequence = 'a Whole.sequence * int * int
    type 'a item = 'a Whole.item
    fun length (_, _, count) = count
    fun sub ((whole, start, count), i) =
      if i < 0 orelse i >= count then raise Subscript else Whole.sub (whole, start + i)
  end)
  open Traversal

  fun base slice = slice
  fun full whole = (whole, 0, Whole.length whole)
  fun subslice ((whole, start, count), from, wanted) =
    if from < 0 orelse from > count then raise Subscript
    else
      case wanted of
        NONE => (whole, start + from, count - from)
      | SOME n => if n < 0 orelse n > count - from then raise Subscript else (whole, start + from, n)
  fun slice (whole, from, wanted) = subslice (full whole, from, wanted)
  fun isEmpty (_, _, count) = count = 0
  fun getItem (whole, start, count) =
    if count = 0 then NONE else SOME (Whole.sub (whole, start), (whole, start + 1, count - 1))
  fun splitAt (part, at) = (subslice (part, 0, SOME at), subslice (part, at, NONE))
  fun triml n =
    if n < 0 then raise Subscript
    else fn (whole, start, count) =>
      if n > count then (whole, start + count, 0) else (whole, start + n, count - n)
  fun trimr n =
    if n < 0 then raise Subscript
    else fn (whole, start, count) => (whole, start, if n > count then 0 else count - n)
end

functor VectorFn (V : VECTOR_SEQUENCE) = struct
  structure Traversal = TraversalFn (V)
  open Traversal
  val tabulate = V.tabulate
  val concat = V.concat

  fun mapi f vector = tabulate (length vector, fn i => f (i, sub (vector, i)))
  fun map f vector = tabulate (length vector, fn i => f (sub (vector, i)))
  fun update (vector, at, new) =
    (sub (vector, at); mapi (fn (i, item) => if i = at then new else item) vector)
  fun append (vector, item) = concat [vector, tabulate (1, fn _ => item)]
  fun prepend (item, vector) = concat [tabulate (1, fn _ => item), vector]
end

functor VectorSliceFn (V : VECTOR_SEQUENCE) = struct
  structure Slice = SliceFn (V)
  open Slice

  fun mapi f part = V.tabulate (length part, fn i => f (i, sub (part, i)))
  fun map f part = V.tabulate (length part, fn i => f (sub (part, i)))
  fun vector part = map (fn item => item) part
  fun concat parts = V.concat (List.map vector parts)
  fun getVec (part, n) =
    if n > length part then NONE
    else case splitAt (part, n) of (first, rest) => SOME (vector first, rest)
end

(* Every array holds whole words, so only its vectors differ. *)
functor ArraySliceFn (V : VECTOR_SEQUENCE) = struct
  structure Slice = SliceFn (ArraySequence)
  open Slice

  fun update (part as (array, start, _), i, item) =
    (sub (part, i); Primitive.arrayUpdate (array, start + i, item))
  fun modifyi f (part as (array, start, _)) =
    appi (fn (i, item) => Primitive.arrayUpdate (array, start + i, f (i, item))) part
  fun modify f part = modifyi (fn (_, item) => f item) part
  fun vector part = V.tabulate (length part, fn i => sub (part, i))
  fun getVec (part, n) =
    if n > length part then NONE
    else case splitAt (part, n) of (first, rest) => SOME (vector first, rest)

  fun copy {src as (_, start, count), dst, di} =
    let
      val _ = slice (dst, di, SOME count)
      fun store (i, item, ()) = Primitive.arrayUpdate (dst, di + i, item)
    in if di <= start then foldli store () src else foldri store () src end
  fun copyVec {src = (source, start, count), dst, di} =
    modifyi (fn (i, _) => V.sub (source, start + i)) (slice (dst, di, SOME count))
end

functor ArrayFn (V : VECTOR_SEQUENCE) = struct
  structure Traversal = TraversalFn (ArraySequence)
  structure Slice = ArraySliceFn (V)
  open Traversal

  val array = Primitive.newArray
  val update = Primitive.arrayUpdate
  val tabulate = ArraySequence.tabulate
  val fromList = ArraySequence.fromList
  fun modifyi f items = appi (fn (i, item) => update (items, i, f (i, item))) items
  fun modify f items = appi (fn (i, item) => update (items, i, f item)) items
  fun vector items = V.tabulate (length items, fn i => sub (items, i))
  val toVector = vector
  fun fromVector source = tabulate (V.length source, fn i => V.sub (source, i))
  fun copy {src, dst, di} = Slice.copy {src = Slice.full src, dst = dst, di = di}
  fun copyVec {src, dst, di} = Slice.copyVec {src = (src, 0, V.length src), dst = dst, di = di}
end
