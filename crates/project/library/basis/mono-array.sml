signature MONO_ARRAY = sig
  (* A sequence of fixed length whose elements can be replaced. An array equals only itself. *)
  eqtype array
  (* The type of the elements. *)
  type elem
  (* An immutable sequence whose elements are reached by index in constant time. *)
  type vector
  (* The greatest length that an array can have. *)
  val maxLen : int
  (* A new array of a given length, filled with one value; raises `Size` if the length is
     negative or too large. *)
  val array : int * elem -> array
  (* A new array of a list's elements; raises `Size` if there are too many. *)
  val fromList : elem list -> array
  (* A new array of `f 0` to `f (n - 1)`; raises `Size` if `n` is negative or too large. *)
  val tabulate : int * (int -> elem) -> array
  (* The number of elements. *)
  val length : array -> int
  (* The element at an index counted from 0; raises `Subscript` if there is none. *)
  val sub : array * int -> elem
  (* An immutable copy of the elements. *)
  val vector : array -> vector
  (* Copies all of `src` into `dst` from index `di`; raises `Subscript` if it does not fit. *)
  val copy : {src : array, dst : array, di : int} -> unit
  (* Like `copy`, from an immutable source; raises `Subscript` if it does not fit. *)
  val copyVec : {src : vector, dst : array, di : int} -> unit
  (* Stores a value at an index; raises `Subscript` if it is out of bounds. *)
  val update : array * int * elem -> unit
  (* Like `modify`, passing each index too. *)
  val modifyi : (int * elem -> elem) -> array -> unit
  (* Replaces each element, in place, by a function's result on it. *)
  val modify : (elem -> elem) -> array -> unit
  (* Like `app`, passing each index too. *)
  val appi : (int * elem -> unit) -> array -> unit
  (* Calls a function on each element, in order. *)
  val app : (elem -> unit) -> array -> unit
  (* Like `foldl`, passing each index too. *)
  val foldli : (int * elem * 'a -> 'a) -> 'a -> array -> 'a
  (* Like `foldr`, passing each index too. *)
  val foldri : (int * elem * 'a -> 'a) -> 'a -> array -> 'a
  (* Combines elements from the first to the last. *)
  val foldl : (elem * 'a -> 'a) -> 'a -> array -> 'a
  (* Combines elements from the last to the first. *)
  val foldr : (elem * 'a -> 'a) -> 'a -> array -> 'a
  (* The first index and element that pass the test. *)
  val findi : (int * elem -> bool) -> array -> (int * elem) option
  (* The first element that passes the test. *)
  val find : (elem -> bool) -> array -> elem option
  (* Whether some element passes the test. *)
  val exists : (elem -> bool) -> array -> bool
  (* Whether every element passes the test. *)
  val all : (elem -> bool) -> array -> bool
  (* Compares two sequences in dictionary order, given a comparison of elements. *)
  val collate : (elem * elem -> order) -> array * array -> order
end
