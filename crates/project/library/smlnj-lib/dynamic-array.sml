signature DYNAMIC_ARRAY = sig
  type 'a array
  (* An array that grows on demand, from a size hint and the value of unset elements. *)
  val array : int * 'a -> 'a array
  val tabulate : int * (int -> 'a) * 'a -> 'a array
  val fromList : 'a list * 'a -> 'a array
  val fromVector : 'a vector * 'a -> 'a array
  val subArray : 'a array * int * int -> 'a array
  val toList : 'a array -> 'a list
  val toVector : 'a array -> 'a vector
  val vector : 'a array -> 'a vector
  val sub : 'a array * int -> 'a
  val update : 'a array * int * 'a -> unit
  (* The highest index that has been set. *)
  val bound : 'a array -> int
  val default : 'a array -> 'a
  val truncate : 'a array * int -> unit
  val all : ('a -> bool) -> 'a array -> bool
  val exists : ('a -> bool) -> 'a array -> bool
  val app : ('a -> unit) -> 'a array -> unit
  val appi : (int * 'a -> unit) -> 'a array -> unit
  val collate : ('a * 'a -> order) -> 'a array * 'a array -> order
  val find : ('a -> bool) -> 'a array -> 'a option
  val findi : (int * 'a -> bool) -> 'a array -> (int * 'a) option
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val modify : ('a -> 'a) -> 'a array -> unit
  val modifyi : (int * 'a -> 'a) -> 'a array -> unit
end

structure DynamicArray :> DYNAMIC_ARRAY = _prim

signature MONO_DYNAMIC_ARRAY = sig
  type array
  type elem
  val array : int * elem -> array
  val tabulate : int * (int -> elem) * elem -> array
  val fromList : elem list * elem -> array
  val subArray : array * int * int -> array
  val toList : array -> elem list
  val sub : array * int -> elem
  val update : array * int * elem -> unit
  val bound : array -> int
  val default : array -> elem
  val truncate : array * int -> unit
end

functor DynamicArrayFn (A : MONO_ARRAY) :> MONO_DYNAMIC_ARRAY where type elem = A.elem = _prim
