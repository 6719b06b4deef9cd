signature MONO_VECTOR = sig
  (* An immutable sequence whose elements are reached by index in constant time. *)
  type vector
  (* The type of the elements. *)
  type elem
  (* The greatest length that a vector can have. *)
  val maxLen : int
  (* The vector of a list's elements; raises `Size` if there are too many. *)
  val fromList : elem list -> vector
  (* The vector of `f 0` to `f (n - 1)`; raises `Size` if `n` is negative or too large. *)
  val tabulate : int * (int -> elem) -> vector
  (* The number of elements. *)
  val length : vector -> int
  (* The element at an index counted from 0; raises `Subscript` if there is none. *)
  val sub : vector * int -> elem
  (* A copy with one element replaced; raises `Subscript` if the index is out of bounds. *)
  val update : vector * int * elem -> vector
  (* Joins a list of vectors; raises `Size` if the result is too long. *)
  val concat : vector list -> vector
  (* Like `map`, passing each index too. *)
  val mapi : (int * elem -> elem) -> vector -> vector
  (* The vector of a function's results on each element. *)
  val map : (elem -> elem) -> vector -> vector
  (* Like `app`, passing each index too. *)
  val appi : (int * elem -> unit) -> vector -> unit
  (* Calls a function on each element, in order. *)
  val app : (elem -> unit) -> vector -> unit
  (* Like `foldl`, passing each index too. *)
  val foldli : (int * elem * 'a -> 'a) -> 'a -> vector -> 'a
  (* Like `foldr`, passing each index too. *)
  val foldri : (int * elem * 'a -> 'a) -> 'a -> vector -> 'a
  (* Combines elements from the first to the last. *)
  val foldl : (elem * 'a -> 'a) -> 'a -> vector -> 'a
  (* Combines elements from the last to the first. *)
  val foldr : (elem * 'a -> 'a) -> 'a -> vector -> 'a
  (* The first index and element that pass the test. *)
  val findi : (int * elem -> bool) -> vector -> (int * elem) option
  (* The first element that passes the test. *)
  val find : (elem -> bool) -> vector -> elem option
  (* Whether some element passes the test. *)
  val exists : (elem -> bool) -> vector -> bool
  (* Whether every element passes the test. *)
  val all : (elem -> bool) -> vector -> bool
  (* Compares two sequences in dictionary order, given a comparison of elements. *)
  val collate : (elem * elem -> order) -> vector * vector -> order
  structure OnlyQualified : sig
    (* A copy with one more element at the end; raises `Size` if that is too long. *)
    val append : vector * elem -> vector
    (* A copy with one more element at the start; raises `Size` if that is too long. *)
    val prepend : elem * vector -> vector
  end
end
