signature MONO_VECTOR_SLICE = sig
  (* The type of the elements. *)
  type elem
  (* An immutable sequence whose elements are reached by index in constant time. *)
  type vector
  (* A stretch of a vector, held without copying. Its indices count from its own start. *)
  type slice
  (* The number of elements. *)
  val length : slice -> int
  (* The element at an index counted from 0; raises `Subscript` if there is none. *)
  val sub : slice * int -> elem
  (* The slice that covers everything. *)
  val full : vector -> slice
  (* The elements from an index on: so many, or all the rest for `NONE`. Raises `Subscript` if
     they are not all there. *)
  val slice : vector * int * int option -> slice
  (* Like `slice`, within a slice; raises `Subscript` if the stretch goes beyond it. *)
  val subslice : slice * int * int option -> slice
  (* What the slice is part of, the index where it starts, and its length. *)
  val base : slice -> vector * int * int
  (* Copies the elements into a vector. *)
  val vector : slice -> vector
  (* Whether the slice has no elements. *)
  val isEmpty : slice -> bool
  (* The first element and the rest, unless the slice is empty. *)
  val getItem : slice -> (elem * slice) option
  (* Copies the slices into one vector; raises `Size` if that is too long. *)
  val concat : slice list -> vector
  (* Like `map`, passing each index too. *)
  val mapi : (int * elem -> elem) -> slice -> vector
  (* The vector of a function's results on each element. *)
  val map : (elem -> elem) -> slice -> vector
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
