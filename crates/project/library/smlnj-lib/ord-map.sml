signature ORD_MAP = sig
  structure Key : ORD_KEY
  type 'a map
  (* The map with no bindings. *)
  val empty : 'a map
  val singleton : Key.ord_key * 'a -> 'a map
  (* A map with a key bound, replacing any earlier binding. *)
  val insert : 'a map * Key.ord_key * 'a -> 'a map
  (* `insert` with its arguments arranged for a fold. *)
  val insert' : (Key.ord_key * 'a) * 'a map -> 'a map
  (* Inserts, combining with any value already there. *)
  val insertWith : ('a * 'a -> 'a) -> 'a map * Key.ord_key * 'a -> 'a map
  val insertWithi : (Key.ord_key * 'a * 'a -> 'a) -> 'a map * Key.ord_key * 'a -> 'a map
  (* The map without a key, and its value; raises `LibBase.NotFound` if unbound. *)
  val remove : 'a map * Key.ord_key -> 'a map * 'a
  (* The value bound to a key, if any. *)
  val find : 'a map * Key.ord_key -> 'a option
  (* The value bound to a key; raises `LibBase.NotFound` if there is none. *)
  val lookup : 'a map * Key.ord_key -> 'a
  (* Whether a key is bound. *)
  val inDomain : 'a map * Key.ord_key -> bool
  val isEmpty : 'a map -> bool
  (* The number of bindings. *)
  val numItems : 'a map -> int
  (* The keys, in order. *)
  val listKeys : 'a map -> Key.ord_key list
  (* The values, in the order of their keys. *)
  val listItems : 'a map -> 'a list
  (* The keys with their values, in order. *)
  val listItemsi : 'a map -> (Key.ord_key * 'a) list
  val all : ('a -> bool) -> 'a map -> bool
  val exists : ('a -> bool) -> 'a map -> bool
  val alli : (Key.ord_key * 'a -> bool) -> 'a map -> bool
  val existsi : (Key.ord_key * 'a -> bool) -> 'a map -> bool
  val app : ('a -> unit) -> 'a map -> unit
  val appi : (Key.ord_key * 'a -> unit) -> 'a map -> unit
  val filter : ('a -> bool) -> 'a map -> 'a map
  val filteri : (Key.ord_key * 'a -> bool) -> 'a map -> 'a map
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a map -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a map -> 'b
  val foldli : (Key.ord_key * 'a * 'b -> 'b) -> 'b -> 'a map -> 'b
  val foldri : (Key.ord_key * 'a * 'b -> 'b) -> 'b -> 'a map -> 'b
  val map : ('a -> 'b) -> 'a map -> 'b map
  val mapi : (Key.ord_key * 'a -> 'b) -> 'a map -> 'b map
  val mapPartial : ('a -> 'b option) -> 'a map -> 'b map
  val mapPartiali : (Key.ord_key * 'a -> 'b option) -> 'a map -> 'b map
  (* The bindings of both maps, combining the values of shared keys. *)
  val unionWith : ('a * 'a -> 'a) -> 'a map * 'a map -> 'a map
  val unionWithi : (Key.ord_key * 'a * 'a -> 'a) -> 'a map * 'a map -> 'a map
  val intersectWith : ('a * 'b -> 'c) -> 'a map * 'b map -> 'c map
  val intersectWithi : (Key.ord_key * 'a * 'b -> 'c) -> 'a map * 'b map -> 'c map
  val mergeWith : ('a option * 'b option -> 'c option) -> 'a map * 'b map -> 'c map
  val mergeWithi :
    (Key.ord_key * 'a option * 'b option -> 'c option) -> 'a map * 'b map -> 'c map
  val findAndRemove : 'a map * Key.ord_key -> ('a map * 'a) option
  val first : 'a map -> 'a option
  val firsti : 'a map -> (Key.ord_key * 'a) option
  val collate : ('a * 'b -> order) -> 'a map * 'b map -> order
  val equiv : ('a * 'b -> bool) -> 'a map * 'b map -> bool
  val extends : ('a * 'b -> bool) -> 'a map * 'b map -> bool
end
