signature INTERVAL_DOMAIN = sig
  type point
  val minPt : point
  val maxPt : point
  val pred : point -> point
  val succ : point -> point
  val isSucc : point * point -> bool
  val compare : point * point -> order
end

signature INTERVAL_SET = sig
  structure D : INTERVAL_DOMAIN
  type item = D.point
  type interval = item * item
  type set
  val empty : set
  val universe : set
  val isEmpty : set -> bool
  val isUniverse : set -> bool
  val complement : set -> set
  val union : set * set -> set
  val intersect : set * set -> set
  val difference : set * set -> set
  val isSubset : set * set -> bool
  val compare : set * set -> order

  val singleton : item -> set
  val fromList : item list -> set
  val toList : set -> item list
  val listItems : set -> item list
  val member : set * item -> bool
  val add : set * item -> set
  val add' : item * set -> set
  val all : (item -> bool) -> set -> bool
  val exists : (item -> bool) -> set -> bool
  val app : (item -> unit) -> set -> unit
  val filter : (item -> bool) -> set -> set
  val foldl : (item * 'a -> 'a) -> 'a -> set -> 'a
  val foldr : (item * 'a -> 'a) -> 'a -> set -> 'a

  val interval : interval -> set
  val intervals : set -> interval list
  val addInt : set * interval -> set
  val addInt' : interval * set -> set
  val allInt : (interval -> bool) -> set -> bool
  val existsInt : (interval -> bool) -> set -> bool
  val appInt : (interval -> unit) -> set -> unit
  val filterInt : (interval -> bool) -> set -> set
  val foldlInt : (interval * 'a -> 'a) -> 'a -> set -> 'a
  val foldrInt : (interval * 'a -> 'a) -> 'a -> set -> 'a
end

functor IntervalSetFn (Domain : INTERVAL_DOMAIN) :> INTERVAL_SET
  where type D.point = Domain.point = _prim
