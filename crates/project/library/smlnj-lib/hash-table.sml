signature HASH_TABLE = sig
  type ('key, 'a) hash_table
  (* A new table, from a hash and an equality on keys, a size hint and the exception for a missing key. *)
  val mkTable : ('key -> word) * ('key * 'key -> bool) -> int * exn -> ('key, 'a) hash_table
  (* Binds a key, replacing any earlier binding. *)
  val insert : ('key, 'a) hash_table -> 'key * 'a -> unit
  val insertWith : ('a * 'a -> 'a) -> ('key, 'a) hash_table -> 'key * 'a -> unit
  val insertWithi : ('key * 'a * 'a -> 'a) -> ('key, 'a) hash_table -> 'key * 'a -> unit
  (* The value bound to a key, if any. *)
  val find : ('key, 'a) hash_table -> 'key -> 'a option
  (* The value bound to a key; raises the table's exception if there is none. *)
  val lookup : ('key, 'a) hash_table -> 'key -> 'a
  (* Whether a key is bound. *)
  val inDomain : ('key, 'a) hash_table -> 'key -> bool
  (* Unbinds a key and gives its value; raises the table's exception if there is none. *)
  val remove : ('key, 'a) hash_table -> 'key -> 'a
  val findAndRemove : ('key, 'a) hash_table -> 'key -> 'a option
  val clear : ('key, 'a) hash_table -> unit
  val copy : ('key, 'a) hash_table -> ('key, 'a) hash_table
  (* The number of bindings. *)
  val numItems : ('key, 'a) hash_table -> int
  val bucketSizes : ('key, 'a) hash_table -> int list
  (* The values, in no particular order. *)
  val listItems : ('key, 'a) hash_table -> 'a list
  (* The keys with their values, in no particular order. *)
  val listItemsi : ('key, 'a) hash_table -> ('key * 'a) list
  val app : ('a -> unit) -> ('key, 'a) hash_table -> unit
  val appi : ('key * 'a -> unit) -> ('key, 'a) hash_table -> unit
  val filter : ('a -> bool) -> ('key, 'a) hash_table -> unit
  val filteri : ('key * 'a -> bool) -> ('key, 'a) hash_table -> unit
  val fold : ('a * 'b -> 'b) -> 'b -> ('key, 'a) hash_table -> 'b
  val foldi : ('key * 'a * 'b -> 'b) -> 'b -> ('key, 'a) hash_table -> 'b
  val map : ('a -> 'b) -> ('key, 'a) hash_table -> ('key, 'b) hash_table
  val mapi : ('key * 'a -> 'b) -> ('key, 'a) hash_table -> ('key, 'b) hash_table
  val modify : ('a -> 'a) -> ('key, 'a) hash_table -> unit
  val modifyi : ('key * 'a -> 'a) -> ('key, 'a) hash_table -> unit
end

structure HashTable :> HASH_TABLE = _prim
