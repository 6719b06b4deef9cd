structure Binaryset :> sig
  type 'a set
  exception NotFound
  val empty : ('a * 'a -> order) -> 'a set
  val singleton : ('a * 'a -> order) -> 'a -> 'a set
  val add : 'a set * 'a -> 'a set
  val addList : 'a set * 'a list -> 'a set
  val delete : 'a set * 'a -> 'a set
  val member : 'a set * 'a -> bool
  val isEmpty : 'a set -> bool
  val equal : 'a set * 'a set -> bool
  val isSubset : 'a set * 'a set -> bool
  val numItems : 'a set -> int
  val union : 'a set * 'a set -> 'a set
  val intersection : 'a set * 'a set -> 'a set
  val difference : 'a set * 'a set -> 'a set
  val listItems : 'a set -> 'a list
  val app : ('a -> unit) -> 'a set -> unit
  val revapp : ('a -> unit) -> 'a set -> unit
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a set -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a set -> 'b
  val find : ('a -> bool) -> 'a set -> 'a option
  val retrieve : 'a set * 'a -> 'a
  val peek : 'a set * 'a -> 'a option
end = _prim

structure Splayset = Binaryset

structure Intset :> sig
  type intset
  exception NotFound
  val empty : intset
  val singleton : int -> intset
  val add : intset * int -> intset
  val addList : intset * int list -> intset
  val delete : intset * int -> intset
  val member : intset * int -> bool
  val isEmpty : intset -> bool
  val equal : intset * intset -> bool
  val isSubset : intset * intset -> bool
  val numItems : intset -> int
  val union : intset * intset -> intset
  val intersection : intset * intset -> intset
  val difference : intset * intset -> intset
  val listItems : intset -> int list
  val app : (int -> unit) -> intset -> unit
  val revapp : (int -> unit) -> intset -> unit
  val foldl : (int * 'b -> 'b) -> 'b -> intset -> 'b
  val foldr : (int * 'b -> 'b) -> 'b -> intset -> 'b
  val find : (int -> bool) -> intset -> int option
end = _prim
