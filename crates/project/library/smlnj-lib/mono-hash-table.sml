signature MONO_HASH_TABLE = sig
  structure Key : HASH_KEY
  type 'a hash_table
  (* A new table, from a size hint and the exception for a missing key. *)
  val mkTable : int * exn -> 'a hash_table
  (* Binds a key, replacing any earlier binding. *)
  val insert : 'a hash_table -> Key.hash_key * 'a -> unit
  val insertWith : ('a * 'a -> 'a) -> 'a hash_table -> Key.hash_key * 'a -> unit
  val insertWithi : (Key.hash_key * 'a * 'a -> 'a) -> 'a hash_table -> Key.hash_key * 'a -> unit
  (* The value bound to a key, if any. *)
  val find : 'a hash_table -> Key.hash_key -> 'a option
  (* The value bound to a key; raises the table's exception if there is none. *)
  val lookup : 'a hash_table -> Key.hash_key -> 'a
  (* Whether a key is bound. *)
  val inDomain : 'a hash_table -> Key.hash_key -> bool
  (* Unbinds a key and gives its value; raises the table's exception if there is none. *)
  val remove : 'a hash_table -> Key.hash_key -> 'a
  val findAndRemove : 'a hash_table -> Key.hash_key -> 'a option
  val clear : 'a hash_table -> unit
  val copy : 'a hash_table -> 'a hash_table
  (* The number of bindings. *)
  val numItems : 'a hash_table -> int
  val bucketSizes : 'a hash_table -> int list
  (* The values, in no particular order. *)
  val listItems : 'a hash_table -> 'a list
  (* The keys with their values, in no particular order. *)
  val listItemsi : 'a hash_table -> (Key.hash_key * 'a) list
  val app : ('a -> unit) -> 'a hash_table -> unit
  val appi : (Key.hash_key * 'a -> unit) -> 'a hash_table -> unit
  val filter : ('a -> bool) -> 'a hash_table -> unit
  val filteri : (Key.hash_key * 'a -> bool) -> 'a hash_table -> unit
  val fold : ('a * 'b -> 'b) -> 'b -> 'a hash_table -> 'b
  val foldi : (Key.hash_key * 'a * 'b -> 'b) -> 'b -> 'a hash_table -> 'b
  val map : ('a -> 'b) -> 'a hash_table -> 'b hash_table
  val mapi : (Key.hash_key * 'a -> 'b) -> 'a hash_table -> 'b hash_table
  val modify : ('a -> 'a) -> 'a hash_table -> unit
  val modifyi : (Key.hash_key * 'a -> 'a) -> 'a hash_table -> unit
end

functor HashTableFn (K : HASH_KEY) :> MONO_HASH_TABLE where type Key.hash_key = K.hash_key = _prim
