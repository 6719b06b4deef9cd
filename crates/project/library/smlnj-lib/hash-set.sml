signature MONO_HASH_SET = sig
  structure Key : HASH_KEY
  type item = Key.hash_key
  type set
  (* A new, empty, mutable set, given a size hint. *)
  val mkEmpty : int -> set
  val mkFromList : item list -> set
  val mkSingleton : item -> set
  val copy : set -> set
  val toList : set -> item list
  val listItems : set -> item list
  val member : set * item -> bool
  val delete : set * item -> bool
  val isEmpty : set -> bool
  val numItems : set -> int
  val add : set * item -> unit
  val subtract : set * item -> unit
  val without : set * item -> unit
  val add' : item * set -> unit
  val subtract' : item * set -> unit
  val addc : set -> item -> unit
  val subtractc : set -> item -> unit
  val addList : set * item list -> unit
  val subtractList : set * item list -> unit
  val addSet : set * set -> unit
  val subtractSet : set * set -> unit
  val union : set * set -> set
  val intersection : set * set -> set
  val difference : set * set -> set
  val isSubset : set * set -> bool
  val disjoint : set * set -> bool
  val all : (item -> bool) -> set -> bool
  val exists : (item -> bool) -> set -> bool
  val app : (item -> unit) -> set -> unit
  val filter : (item -> bool) -> set -> unit
  val find : (item -> bool) -> set -> item option
  val fold : (item * 'a -> 'a) -> 'a -> set -> 'a
  val map : (item -> item) -> set -> set
  val mapPartial : (item -> item option) -> set -> set
  val partition : (item -> bool) -> set -> set * set
end

functor HashSetFn (K : HASH_KEY) :> MONO_HASH_SET where type Key.hash_key = K.hash_key = _prim
