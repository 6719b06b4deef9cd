signature MONO_ARRAY_SLICE = sig
  (* The type of the elements. *)
  type elem
  (* A sequence of fixed length whose elements can be replaced. An array equals only itself. *)
  type array
  (* A stretch of an array, held without copying. Its indices count from its own start. *)
  type slice
  (* An immutable sequence whose elements are reached by index in constant time. *)
  type vector
  (* A stretch of a vector with the same elements. *)
  type vector_slice
  (* The number of elements. *)
  val length : slice -> int
  (* The element at an index counted from 0; raises `Subscript` if there is none. *)
  val sub : slice * int -> elem
  (* The slice that covers everything. *)
  val full : array -> slice
  (* The elements from an index on: so many, or all the rest for `NONE`. Raises `Subscript` if
     they are not all there. *)
  val slice : array * int * int option -> slice
  (* Like `slice`, within a slice; raises `Subscript` if the stretch goes beyond it. *)
  val subslice : slice * int * int option -> slice
  (* What the slice is part of, the index where it starts, and its length. *)
  val base : slice -> array * int * int
  (* Copies the elements into a vector. *)
  val vector : slice -> vector
  (* Whether the slice has no elements. *)
  val isEmpty : slice -> bool
  (* The first element and the rest, unless the slice is empty. *)
  val getItem : slice -> (elem * slice) option
  (* Copies all of `src` into `dst` from index `di`; raises `Subscript` if it does not fit. *)
  val copy : {src : slice, dst : array, di : int} -> unit
  (* Like `copy`, from an immutable source; raises `Subscript` if it does not fit. *)
  val copyVec : {src : vector_slice, dst : array, di : int} -> unit
  (* Stores a value at an index; raises `Subscript` if it is out of bounds. *)
  val update : slice * int * elem -> unit
  (* Like `modify`, passing each index too. *)
  val modifyi : (int * elem -> elem) -> slice -> unit
  (* Replaces each element, in place, by a function's result on it. *)
  val modify : (elem -> elem) -> slice -> unit
  (* Like `app`, passing each index too. *)
  val appi : (int * elem -> unit) -> slice -> unit
  (* Calls a function on each element, in order. *)
  val app : (elem -> unit) -> slice -> unit
  (* Like `foldl`, passing each index too. *)
  val foldli : (int * elem * 'a -> 'a) -> 'a -> slice -> 'a
  (* Like `foldr`, passing each index too. *)
  val foldri : (int * elem * 'a -> 'a) -> 'a -> slice -> 'a
  (* Combines elements from the first to the last. *)
  val foldl : (elem * 'a -> 'a) -> 'a -> slice -> 'a
  (* Combines elements from the last to the first. *)
  val foldr : (elem * 'a -> 'a) -> 'a -> slice -> 'a
  (* The first index and element that pass the test. *)
  val findi : (int * elem -> bool) -> slice -> (int * elem) option
  (* The first element that passes the test. *)
  val find : (elem -> bool) -> slice -> elem option
  (* Whether some element passes the test. *)
  val exists : (elem -> bool) -> slice -> bool
  (* Whether every element passes the test. *)
  val all : (elem -> bool) -> slice -> bool
  (* Compares two sequences in dictionary order, given a comparison of elements. *)
  val collate : (elem * elem -> order) -> slice * slice -> order
  structure OnlyQualified : sig
    (* Drops up to `n` elements from the start; raises `Subscript` if `n` is negative. *)
    val triml : int -> slice -> slice
    (* Drops up to `n` elements from the end; raises `Subscript` if `n` is negative. *)
    val trimr : int -> slice -> slice
    (* The first `n` elements and the rest; raises `Subscript` if there are fewer. *)
    val splitAt : slice * int -> slice * slice
    (* The first `n` elements as a vector, and the rest; `NONE` if there are fewer. *)
    val getVec : slice * int -> (vector * slice) option
  end
end
