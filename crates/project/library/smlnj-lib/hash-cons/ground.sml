functor HashConsGroundFn (T : HASH_KEY) :> sig
  type hash_key = T.hash_key
  type obj = hash_key HashCons.obj
  val mk : hash_key -> obj
end = _prim

structure HashConsAtom :> sig
  type hash_key = Atom.atom
  type obj = hash_key HashCons.obj
  val mk : hash_key -> obj
end = _prim

structure HashConsBool :> sig
  type hash_key = bool
  type obj = hash_key HashCons.obj
  val mk : hash_key -> obj
  val hcFalse : obj
  val hcTrue : obj
end = _prim

structure HashConsInt :> sig
  type hash_key = int
  type obj = hash_key HashCons.obj
  val mk : hash_key -> obj
end = _prim

structure HashConsString :> sig
  type hash_key = string
  type obj = hash_key HashCons.obj
  val mk : hash_key -> obj
end = _prim

structure HashConsWord :> sig
  type hash_key = word
  type obj = hash_key HashCons.obj
  val mk : hash_key -> obj
end = _prim
