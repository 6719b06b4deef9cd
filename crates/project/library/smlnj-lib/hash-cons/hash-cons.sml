signature HASH_CONS = sig
  type 'a obj = {hash : word, nd : 'a, tag : word}
  type 'a tbl
  val new : {eq : 'a * 'a -> bool} -> 'a tbl
  val clear : 'a tbl -> unit
  val compare : 'a obj * 'a obj -> order
  val same : 'a obj * 'a obj -> bool
  val node : 'a obj -> 'a
  val tag : 'a obj -> word
  val consList : 'a tbl -> word * ('b obj list -> 'a) -> 'b obj list -> 'a obj
  val cons0 : 'a tbl -> word * 'a -> 'a obj
  val cons1 :
    'a tbl -> word * ('b obj -> 'a)
    -> 'b obj -> 'a obj
  val consR1 :
    'a tbl -> word * ('b obj -> 'a)
    * ('record -> 'b obj) -> 'record -> 'a obj
  val cons2 :
    'a tbl -> word * ('b obj * 'c obj -> 'a)
    -> 'b obj * 'c obj -> 'a obj
  val consR2 :
    'a tbl -> word * ('b obj * 'c obj -> 'a)
    * ('record -> 'b obj * 'c obj) -> 'record -> 'a obj
  val cons3 :
    'a tbl -> word * ('b obj * 'c obj * 'd obj -> 'a)
    -> 'b obj * 'c obj * 'd obj -> 'a obj
  val consR3 :
    'a tbl -> word * ('b obj * 'c obj * 'd obj -> 'a)
    * ('record -> 'b obj * 'c obj * 'd obj) -> 'record -> 'a obj
  val cons4 :
    'a tbl -> word * ('b obj * 'c obj * 'd obj * 'e obj -> 'a)
    -> 'b obj * 'c obj * 'd obj * 'e obj -> 'a obj
  val consR4 :
    'a tbl -> word * ('b obj * 'c obj * 'd obj * 'e obj -> 'a)
    * ('record -> 'b obj * 'c obj * 'd obj * 'e obj) -> 'record -> 'a obj
  val cons5 :
    'a tbl -> word * ('b obj * 'c obj * 'd obj * 'e obj * 'f obj -> 'a)
    -> 'b obj * 'c obj * 'd obj * 'e obj * 'f obj -> 'a obj
  val consR5 :
    'a tbl -> word * ('b obj * 'c obj * 'd obj * 'e obj * 'f obj -> 'a)
    * ('record -> 'b obj * 'c obj * 'd obj * 'e obj * 'f obj) -> 'record -> 'a obj
end

structure HashCons :> HASH_CONS = _prim
