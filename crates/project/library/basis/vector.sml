signature VECTOR = sig
  eqtype 'a vector
  val maxLen : int
  (* The vector of a list's elements. *)
  val fromList : 'a list -> 'a vector
  (* The vector of `f 0` to `f (n - 1)`. *)
  val tabulate : int * (int -> 'a) -> 'a vector
  (* The number of elements. *)
  val length : 'a vector -> int
  (* The element at an index counted from 0; raises `Subscript` if there is none. *)
  val sub : 'a vector * int -> 'a
  (* A copy with one element replaced. *)
  val update : 'a vector * int * 'a -> 'a vector
  (* Joins a list of vectors. *)
  val concat : 'a vector list -> 'a vector
  val appi : (int * 'a -> unit) -> 'a vector -> unit
  (* Calls a function on each element, in order. *)
  val app : ('a -> unit) -> 'a vector -> unit
  (* Maps, passing each index too. *)
  val mapi : (int * 'a -> 'b) -> 'a vector -> 'b vector
  (* The vector of a function's results on each element. *)
  val map : ('a -> 'b) -> 'a vector -> 'b vector
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a vector -> 'b
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a vector -> 'b
  (* Combines elements from the first to the last. *)
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a vector -> 'b
  (* Combines elements from the last to the first. *)
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a vector -> 'b
  val findi : (int * 'a -> bool) -> 'a vector -> (int * 'a) option
  val find : ('a -> bool) -> 'a vector -> 'a option
  val exists : ('a -> bool) -> 'a vector -> bool
  val all : ('a -> bool) -> 'a vector -> bool
  val collate : ('a * 'a -> order) -> 'a vector * 'a vector -> order
  structure OnlyQualified : sig
    val append : 'a vector * 'a -> 'a vector
    val prepend : 'a * 'a vector -> 'a vector
  end
end

structure Vector :> sig
  include VECTOR where type 'a vector = 'a vector
  val toList : 'a vector -> 'a list
end = _prim
