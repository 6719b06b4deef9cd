signature HASH_CONS_MAP = sig
  type 'key obj = 'key HashCons.obj
  type ('key, 'a) map
  val empty : ('key, 'a) map
  val singleton : 'key obj * 'a -> ('key, 'a) map
  val insert : ('key, 'a) map * 'key obj * 'a -> ('key, 'a) map
  val insert' : ('key obj * 'a) * ('key, 'a) map -> ('key, 'a) map
  val insertWith : ('a * 'a -> 'a) -> ('key, 'a) map * 'key obj * 'a -> ('key, 'a) map
  val insertWithi : ('key obj * 'a * 'a -> 'a) -> ('key, 'a) map * 'key obj * 'a -> ('key, 'a) map
  val remove : ('key, 'a) map * 'key obj -> ('key, 'a) map * 'a
  val find : ('key, 'a) map * 'key obj -> 'a option
  val lookup : ('key, 'a) map * 'key obj -> 'a
  val inDomain : ('key, 'a) map * 'key obj -> bool
  val isEmpty : ('key, 'a) map -> bool
  val numItems : ('key, 'a) map -> int
  val listKeys : ('key, 'a) map -> 'key obj list
  val listItems : ('key, 'a) map -> 'a list
  val listItemsi : ('key, 'a) map -> ('key obj * 'a) list
  val all : ('a -> bool) -> ('key, 'a) map -> bool
  val exists : ('a -> bool) -> ('key, 'a) map -> bool
  val alli : ('key obj * 'a -> bool) -> ('key, 'a) map -> bool
  val existsi : ('key obj * 'a -> bool) -> ('key, 'a) map -> bool
  val app : ('a -> unit) -> ('key, 'a) map -> unit
  val appi : ('key obj * 'a -> unit) -> ('key, 'a) map -> unit
  val filter : ('a -> bool) -> ('key, 'a) map -> ('key, 'a) map
  val filteri : ('key obj * 'a -> bool) -> ('key, 'a) map -> ('key, 'a) map
  val foldl : ('a * 'b -> 'b) -> 'b -> ('key, 'a) map -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> ('key, 'a) map -> 'b
  val foldli : ('key obj * 'a * 'b -> 'b) -> 'b -> ('key, 'a) map -> 'b
  val foldri : ('key obj * 'a * 'b -> 'b) -> 'b -> ('key, 'a) map -> 'b
  val map : ('a -> 'b) -> ('key, 'a) map -> ('key, 'b) map
  val mapi : ('key obj * 'a -> 'b) -> ('key, 'a) map -> ('key, 'b) map
  val mapPartial : ('a -> 'b option) -> ('key, 'a) map -> ('key, 'b) map
  val mapPartiali : ('key obj * 'a -> 'b option) -> ('key, 'a) map -> ('key, 'b) map
  val unionWith : ('a * 'a -> 'a) -> ('key, 'a) map * ('key, 'a) map -> ('key, 'a) map
  val unionWithi : ('key obj * 'a * 'a -> 'a) -> ('key, 'a) map * ('key, 'a) map -> ('key, 'a) map
  val intersectWith : ('a * 'b -> 'c) -> ('key, 'a) map * ('key, 'b) map -> ('key, 'c) map
  val intersectWithi : ('key obj * 'a * 'b -> 'c) -> ('key, 'a) map * ('key, 'b) map -> ('key, 'c) map
  val mergeWith : ('a option * 'b option -> 'c option) -> ('key, 'a) map * ('key, 'b) map -> ('key, 'c) map
  val mergeWithi :
    ('key obj * 'a option * 'b option -> 'c option) -> ('key, 'a) map * ('key, 'b) map -> ('key, 'c) map
  val collate : ('a * 'a -> order) -> ('key, 'a) map * ('key, 'a) map -> order
  val fold : ('a * 'b -> 'b) -> 'b -> ('key, 'a) map -> 'b
  val foldi : ('key obj * 'a * 'b -> 'b) -> 'b -> ('key, 'a) map -> 'b
end

structure HashConsMap :> HASH_CONS_MAP = _prim
