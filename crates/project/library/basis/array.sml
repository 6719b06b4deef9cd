signature ARRAY = sig
  (* A sequence of fixed length whose elements can be replaced. An array equals only itself. *)
  eqtype 'a array
  (* An immutable sequence whose elements are reached by index in constant time. *)
  type 'a vector
  (* The greatest length that an array can have. *)
  val maxLen : int
  (* A new array of a given length, filled with one value; raises `Size` if the length is
     negative or too large.
     Example: `Array.vector (Array.array (2, "x"))` is `vector ["x", "x"]`. *)
  val array : int * 'a -> 'a array
  (* A new array of a list's elements; raises `Size` if there are too many. *)
  val fromList : 'a list -> 'a array
  (* A new array of `f 0` to `f (n - 1)`; raises `Size` if `n` is negative or too large. *)
  val tabulate : int * (int -> 'a) -> 'a array
  (* The number of elements. *)
  val length : 'a array -> int
  (* The element at an index counted from 0; raises `Subscript` if there is none.
     Example: `Array.sub (Array.fromList [7, 8, 9], 1)` is `8`. *)
  val sub : 'a array * int -> 'a
  (* Stores a value at an index; raises `Subscript` if it is out of bounds.
     Example: `let val a = Array.array (1, 0) in Array.update (a, 0, 5); Array.sub (a, 0) end` is `5`. *)
  val update : 'a array * int * 'a -> unit
  (* An immutable copy of the elements. *)
  val vector : 'a array -> 'a vector
  (* Copies all of `src` into `dst` from index `di`; raises `Subscript` if it does not fit. *)
  val copy : {src : 'a array, dst : 'a array, di : int} -> unit
  (* Like `copy`, from an immutable source; raises `Subscript` if it does not fit. *)
  val copyVec : {src : 'a vector, dst : 'a array, di : int} -> unit
  (* Like `app`, passing each index too. *)
  val appi : (int * 'a -> unit) -> 'a array -> unit
  (* Calls a function on each element, in order. *)
  val app : ('a -> unit) -> 'a array -> unit
  (* Like `modify`, passing each index too. *)
  val modifyi : (int * 'a -> 'a) -> 'a array -> unit
  (* Replaces each element, in place, by a function's result on it. *)
  val modify : ('a -> 'a) -> 'a array -> unit
  (* Like `foldl`, passing each index too. *)
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
  (* Like `foldr`, passing each index too. *)
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
  (* Combines elements from the first to the last. *)
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  (* Combines elements from the last to the first. *)
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  (* The first index and element that pass the test. *)
  val findi : (int * 'a -> bool) -> 'a array -> (int * 'a) option
  (* The first element that passes the test. *)
  val find : ('a -> bool) -> 'a array -> 'a option
  (* Whether some element passes the test. *)
  val exists : ('a -> bool) -> 'a array -> bool
  (* Whether every element passes the test. *)
  val all : ('a -> bool) -> 'a array -> bool
  (* Compares two sequences in dictionary order, given a comparison of elements. *)
  val collate : ('a * 'a -> order) -> 'a array * 'a array -> order
end

(* Mutable sequences of fixed length. *)
structure Array :> sig
  include ARRAY where type 'a array = 'a array where type 'a vector = 'a vector
  (* The elements, as a list. *)
  val toList : 'a array -> 'a list
  (* A new array of a vector's elements. *)
  val fromVector : 'a vector -> 'a array
  (* An immutable copy of the elements. *)
  val toVector : 'a array -> 'a vector
end = _prim
