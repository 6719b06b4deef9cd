signature MONO_ARRAY_SORT = sig
  structure A : MONO_ARRAY
  val sort : (A.elem * A.elem -> order) -> A.array -> unit
  val sorted : (A.elem * A.elem -> order) -> A.array -> bool
end

functor ArrayQSortFn (M : MONO_ARRAY) :> MONO_ARRAY_SORT
  where type A.elem = M.elem where type A.array = M.array where type A.vector = M.vector = _prim

functor BSearchFn (M : MONO_ARRAY) :> sig
  structure A : MONO_ARRAY
    where type elem = M.elem where type array = M.array where type vector = M.vector
  val bsearch : ('key * A.elem -> order) -> 'key * A.array -> (int * A.elem) option
end = _prim

functor MonoArrayFn (type elem) :> MONO_ARRAY where type elem = elem = _prim
