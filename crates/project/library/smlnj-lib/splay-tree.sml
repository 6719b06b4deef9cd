signature SPLAY_TREE = sig
  datatype 'a splay = SplayNil | SplayObj of {left : 'a splay, value : 'a, right : 'a splay}
  val join : 'a splay * 'a splay -> 'a splay
  val splay : ('a -> order) * 'a splay -> order * 'a splay
end

structure SplayTree :> SPLAY_TREE = _prim
