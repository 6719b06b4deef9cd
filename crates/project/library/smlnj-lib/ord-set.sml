signature ORD_SET = sig
  structure Key : ORD_KEY
  type item = Key.ord_key
  type set
  (* The set with no items. *)
  val empty : set
  val singleton : item -> set
  (* The set of a list's items. *)
  val fromList : item list -> set
  (* The items, in order. *)
  val toList : set -> item list
  val listItems : set -> item list
  (* Whether an item is in a set. *)
  val member : set * item -> bool
  val isEmpty : set -> bool
  (* The number of items. *)
  val numItems : set -> int
  (* A set with one more item. *)
  val add : set * item -> set
  (* A set without an item, whether or not it was there. *)
  val subtract : set * item -> set
  (* A set without an item; raises `LibBase.NotFound` if it was not there. *)
  val delete : set * item -> set
  val add' : item * set -> set
  val subtract' : item * set -> set
  val addList : set * item list -> set
  val subtractList : set * item list -> set
  val union : set * set -> set
  val intersection : set * set -> set
  val difference : set * set -> set
  val equal : set * set -> bool
  val isSubset : set * set -> bool
  val disjoint : set * set -> bool
  val compare : set * set -> order
  val all : (item -> bool) -> set -> bool
  val exists : (item -> bool) -> set -> bool
  val app : (item -> unit) -> set -> unit
  val filter : (item -> bool) -> set -> set
  val find : (item -> bool) -> set -> item option
  val foldl : (item * 'b -> 'b) -> 'b -> set -> 'b
  val foldr : (item * 'b -> 'b) -> 'b -> set -> 'b
  val partition : (item -> bool) -> set -> set * set
  val map : (item -> item) -> set -> set
  val mapPartial : (item -> item option) -> set -> set
  val minItem : set -> item
  val maxItem : set -> item
  val combineWith : (item * bool * bool -> bool) -> set * set -> set
end
