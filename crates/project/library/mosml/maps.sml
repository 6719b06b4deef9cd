structure Binarymap :> sig
  type ('key, 'a) dict
  exception NotFound
  (* The empty map, with keys in this order. *)
  val mkDict : ('key * 'key -> order) -> ('key, 'a) dict
  val find : ('key, 'a) dict * 'key -> 'a
  val insert : ('key, 'a) dict * 'key * 'a -> ('key, 'a) dict
  val peek : ('key, 'a) dict * 'key -> 'a option
  val remove : ('key, 'a) dict * 'key -> ('key, 'a) dict * 'a
  val numItems : ('key, 'a) dict -> int
  val listItems : ('key, 'a) dict -> ('key * 'a) list
  val app : ('key * 'a -> unit) -> ('key, 'a) dict -> unit
  val revapp : ('key * 'a -> unit) -> ('key, 'a) dict -> unit
  val foldl : ('key * 'a * 'b -> 'b) -> 'b -> ('key, 'a) dict -> 'b
  val foldr : ('key * 'a * 'b -> 'b) -> 'b -> ('key, 'a) dict -> 'b
  val map : ('key * 'a -> 'b) -> ('key, 'a) dict -> ('key, 'b) dict
  val transform : ('a -> 'b) -> ('key, 'a) dict -> ('key, 'b) dict
end = _prim

structure Splaymap = Binarymap

structure Intmap :> sig
  type 'a intmap
  exception NotFound
  val empty : unit -> 'a intmap
  val retrieve : 'a intmap * int -> 'a
  val insert : 'a intmap * int * 'a -> 'a intmap
  val peek : 'a intmap * int -> 'a option
  val remove : 'a intmap * int -> 'a intmap * 'a
  val numItems : 'a intmap -> int
  val listItems : 'a intmap -> (int * 'a) list
  val app : (int * 'a -> unit) -> 'a intmap -> unit
  val revapp : (int * 'a -> unit) -> 'a intmap -> unit
  val foldl : (int * 'a * 'b -> 'b) -> 'b -> 'a intmap -> 'b
  val foldr : (int * 'a * 'b -> 'b) -> 'b -> 'a intmap -> 'b
  val map : (int * 'a -> 'b) -> 'a intmap -> 'b intmap
  val transform : ('a -> 'b) -> 'a intmap -> 'b intmap
end = _prim
