signature VECTOR = sig
  (* An immutable sequence whose elements are reached by index in constant time. *)
  eqtype 'a vector
  (* The greatest length that a vector can have. *)
  val maxLen : int
  (* The vector of a list's elements; raises `Size` if there are too many. *)
  val fromList : 'a list -> 'a vector
  (* The vector of `f 0` to `f (n - 1)`; raises `Size` if `n` is negative or too large.
     Example: `Vector.tabulate (3, fn i => i * i)` is `vector [0, 1, 4]`. *)
  val tabulate : int * (int -> 'a) -> 'a vector
  (* The number of elements. *)
  val length : 'a vector -> int
  (* The element at an index counted from 0; raises `Subscript` if there is none.
     Example: `Vector.sub (vector [7, 8, 9], 1)` is `8`. *)
  val sub : 'a vector * int -> 'a
  (* A copy with one element replaced; raises `Subscript` if the index is out of bounds. *)
  val update : 'a vector * int * 'a -> 'a vector
  (* Joins a list of vectors; raises `Size` if the result is too long. *)
  val concat : 'a vector list -> 'a vector
  (* Like `app`, passing each index too. *)
  val appi : (int * 'a -> unit) -> 'a vector -> unit
  (* Calls a function on each element, in order. *)
  val app : ('a -> unit) -> 'a vector -> unit
  (* Like `map`, passing each index too. *)
  val mapi : (int * 'a -> 'b) -> 'a vector -> 'b vector
  (* The vector of a function's results on each element. *)
  val map : ('a -> 'b) -> 'a vector -> 'b vector
  (* Like `foldl`, passing each index too. *)
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a vector -> 'b
  (* Like `foldr`, passing each index too. *)
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a vector -> 'b
  (* Combines elements from the first to the last.
     Example: `Vector.foldl op + 0 (vector [1, 2, 3])` is `6`. *)
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a vector -> 'b
  (* Combines elements from the last to the first. *)
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a vector -> 'b
  (* The first index and element that pass the test. *)
  val findi : (int * 'a -> bool) -> 'a vector -> (int * 'a) option
  (* The first element that passes the test. *)
  val find : ('a -> bool) -> 'a vector -> 'a option
  (* Whether some element passes the test. *)
  val exists : ('a -> bool) -> 'a vector -> bool
  (* Whether every element passes the test. *)
  val all : ('a -> bool) -> 'a vector -> bool
  (* Compares two sequences in dictionary order, given a comparison of elements. *)
  val collate : ('a * 'a -> order) -> 'a vector * 'a vector -> order
  structure OnlyQualified : sig
    (* A copy with one more element at the end; raises `Size` if that is too long. *)
    val append : 'a vector * 'a -> 'a vector
    (* A copy with one more element at the start; raises `Size` if that is too long. *)
    val prepend : 'a * 'a vector -> 'a vector
  end
end

(* Immutable sequences with access by index in constant time. *)
structure Vector :> sig
  include VECTOR where type 'a vector = 'a vector
  (* The elements, as a list. *)
  val toList : 'a vector -> 'a list
end = _prim
