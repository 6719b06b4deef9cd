signature MONO_HASH2_TABLE = sig
  structure Key1 : HASH_KEY
  structure Key2 : HASH_KEY
  type 'a hash_table
  val mkTable : int * exn -> 'a hash_table
  val insert : 'a hash_table -> Key1.hash_key * Key2.hash_key * 'a -> unit
  val find1 : 'a hash_table -> Key1.hash_key -> 'a option
  val inDomain1 : 'a hash_table -> Key1.hash_key -> bool
  val lookup1 : 'a hash_table -> Key1.hash_key -> 'a
  val remove1 : 'a hash_table -> Key1.hash_key -> 'a
  val find2 : 'a hash_table -> Key2.hash_key -> 'a option
  val inDomain2 : 'a hash_table -> Key2.hash_key -> bool
  val lookup2 : 'a hash_table -> Key2.hash_key -> 'a
  val remove2 : 'a hash_table -> Key2.hash_key -> 'a
  val bucketSizes : 'a hash_table -> int list * int list
  val listItemsi : 'a hash_table -> (Key1.hash_key * Key2.hash_key * 'a) list
  val listItems : 'a hash_table -> 'a list
  val numItems : 'a hash_table -> int
  val clear : 'a hash_table -> unit
  val copy : 'a hash_table -> 'a hash_table
  val app : ('a -> unit) -> 'a hash_table -> unit
  val appi : (Key1.hash_key * Key2.hash_key * 'a -> unit) -> 'a hash_table -> unit
  val filter : ('a -> bool) -> 'a hash_table -> unit
  val filteri : (Key1.hash_key * Key2.hash_key * 'a -> bool) -> 'a hash_table -> unit
  val fold : ('a * 'b -> 'b) -> 'b -> 'a hash_table -> 'b
  val foldi : (Key1.hash_key * Key2.hash_key * 'a * 'b -> 'b) -> 'b -> 'a hash_table -> 'b
  val map : ('a -> 'b) -> 'a hash_table -> 'b hash_table
  val mapi : (Key1.hash_key * Key2.hash_key * 'a -> 'b) -> 'a hash_table -> 'b hash_table
end

functor Hash2TableFn (structure Key1 : HASH_KEY structure Key2 : HASH_KEY) :> MONO_HASH2_TABLE
  where type Key1.hash_key = Key1.hash_key where type Key2.hash_key = Key2.hash_key = _prim
