signature ARRAY = sig
  eqtype 'a array
  type 'a vector
  val maxLen : int
  (* A new array of a given length, filled with one value. *)
  val array : int * 'a -> 'a array
  (* A new array of a list's elements. *)
  val fromList : 'a list -> 'a array
  (* A new array of `f 0` to `f (n - 1)`. *)
  val tabulate : int * (int -> 'a) -> 'a array
  (* The number of elements. *)
  val length : 'a array -> int
  (* The element at an index counted from 0; raises `Subscript` if there is none. *)
  val sub : 'a array * int -> 'a
  (* Stores a value at an index; raises `Subscript` if it is out of bounds. *)
  val update : 'a array * int * 'a -> unit
  (* An immutable copy of the elements. *)
  val vector : 'a array -> 'a vector
  (* Copies all of `src` into `dst` from index `di`. *)
  val copy : {src : 'a array, dst : 'a array, di : int} -> unit
  val copyVec : {src : 'a vector, dst : 'a array, di : int} -> unit
  val appi : (int * 'a -> unit) -> 'a array -> unit
  (* Calls a function on each element, in order. *)
  val app : ('a -> unit) -> 'a array -> unit
  val modifyi : (int * 'a -> 'a) -> 'a array -> unit
  (* Replaces each element, in place, by a function's result on it. *)
  val modify : ('a -> 'a) -> 'a array -> unit
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
  (* Combines elements from the first to the last. *)
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  (* Combines elements from the last to the first. *)
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val findi : (int * 'a -> bool) -> 'a array -> (int * 'a) option
  val find : ('a -> bool) -> 'a array -> 'a option
  val exists : ('a -> bool) -> 'a array -> bool
  val all : ('a -> bool) -> 'a array -> bool
  val collate : ('a * 'a -> order) -> 'a array * 'a array -> order
end

structure Array :> sig
  include ARRAY where type 'a array = 'a array where type 'a vector = 'a vector
  val toList : 'a array -> 'a list
  val fromVector : 'a vector -> 'a array
  val toVector : 'a array -> 'a vector
end = _prim
