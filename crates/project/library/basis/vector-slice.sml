signature VECTOR_SLICE = sig
  (* A stretch of a vector, held without copying. Its indices count from its own start. *)
  type 'a slice
  (* The number of elements. *)
  val length : 'a slice -> int
  (* The element at an index counted from 0; raises `Subscript` if there is none. *)
  val sub : 'a slice * int -> 'a
  (* The slice that covers everything. *)
  val full : 'a vector -> 'a slice
  (* The elements from an index on: so many, or all the rest for `NONE`. Raises `Subscript` if
     they are not all there. *)
  val slice : 'a vector * int * int option -> 'a slice
  (* Like `slice`, within a slice; raises `Subscript` if the stretch goes beyond it. *)
  val subslice : 'a slice * int * int option -> 'a slice
  (* What the slice is part of, the index where it starts, and its length. *)
  val base : 'a slice -> 'a vector * int * int
  (* Copies the elements into a vector. *)
  val vector : 'a slice -> 'a vector
  (* Whether the slice has no elements. *)
  val isEmpty : 'a slice -> bool
  (* The first element and the rest, unless the slice is empty. *)
  val getItem : 'a slice -> ('a * 'a slice) option
  (* Copies the slices into one vector; raises `Size` if that is too long. *)
  val concat : 'a slice list -> 'a vector
  (* Like `map`, passing each index too. *)
  val mapi : (int * 'a -> 'b) -> 'a slice -> 'b vector
  (* The vector of a function's results on each element. *)
  val map : ('a -> 'b) -> 'a slice -> 'b vector
  (* Like `app`, passing each index too. *)
  val appi : (int * 'a -> unit) -> 'a slice -> unit
  (* Calls a function on each element, in order. *)
  val app : ('a -> unit) -> 'a slice -> unit
  (* Like `foldl`, passing each index too. *)
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a slice -> 'b
  (* Like `foldr`, passing each index too. *)
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a slice -> 'b
  (* Combines elements from the first to the last. *)
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a slice -> 'b
  (* Combines elements from the last to the first. *)
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a slice -> 'b
  (* The first index and element that pass the test. *)
  val findi : (int * 'a -> bool) -> 'a slice -> (int * 'a) option
  (* The first element that passes the test. *)
  val find : ('a -> bool) -> 'a slice -> 'a option
  (* Whether some element passes the test. *)
  val exists : ('a -> bool) -> 'a slice -> bool
  (* Whether every element passes the test. *)
  val all : ('a -> bool) -> 'a slice -> bool
  (* Compares two sequences in dictionary order, given a comparison of elements. *)
  val collate : ('a * 'a -> order) -> 'a slice * 'a slice -> order
  structure OnlyQualified : sig
    (* Drops up to `n` elements from the start; raises `Subscript` if `n` is negative. *)
    val triml : int -> 'a slice -> 'a slice
    (* Drops up to `n` elements from the end; raises `Subscript` if `n` is negative. *)
    val trimr : int -> 'a slice -> 'a slice
    (* The first `n` elements and the rest; raises `Subscript` if there are fewer. *)
    val splitAt : 'a slice * int -> 'a slice * 'a slice
    (* The first `n` elements as a vector, and the rest; `NONE` if there are fewer. *)
    val getVec : 'a slice * int -> ('a vector * 'a slice) option
  end
end

(* Stretches of vectors, held without copying. *)
structure VectorSlice :> VECTOR_SLICE = _prim
