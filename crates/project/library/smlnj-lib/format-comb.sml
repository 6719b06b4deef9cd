signature FORMAT_COMB = sig
  type 'a format
  type 'a gg
  type place
  type ('a, 'b) fragment = 'a format -> 'b format
  type ('a, 'value) element = ('a, 'value -> 'a) fragment
  type 'a glue = ('a, 'a) fragment
  val format : (string, 'a) fragment -> 'a
  val format' : (string list -> 'b) -> ('b, 'a) fragment -> 'a
  val bool : ('a, bool) element
  val char : ('a, char) element
  val char' : ('a, char) element
  val int : ('a, int) element
  val int' : StringCvt.radix -> ('a, int) element
  val real : ('a, real) element
  val real' : StringCvt.realfmt -> ('a, real) element
  val string : ('a, string) element
  val string' : ('a, string) element
  val using : ('value -> string) -> ('a, 'value) element
  val elem : ('value -> 'a glue) -> ('a, 'value) element
  val list : ('a, 'value) element -> ('a, 'value list) element
  val option : ('a, 'value) element -> ('a, 'value option) element
  val seq :
    (('value * 'a gg -> 'a gg) -> 'a gg -> 'all -> 'a gg) -> 'a glue -> ('a, 'value) element
    -> ('a, 'all) element
  val nl : 'a glue
  val nothing : 'a glue
  val tab : 'a glue
  val sp : int -> 'a glue
  val text : string -> 'a glue
  val glue : ('a, 'value) element -> 'value -> 'a glue
  val listg : ('value -> 'a glue) -> 'value list -> 'a glue
  val optiong : ('value -> 'a glue) -> 'value option -> 'a glue
  val seqg :
    (('value * 'a gg -> 'a gg) -> 'a gg -> 'all -> 'a gg) -> 'a glue -> ('value -> 'a glue)
    -> 'all -> 'a glue
  val left : place
  val center : place
  val right : place
  val fit : place -> int -> ('a, 'b) fragment -> ('a, 'b) fragment
  val pad : place -> int -> ('a, 'b) fragment -> ('a, 'b) fragment
  val trim : place -> int -> ('a, 'b) fragment -> ('a, 'b) fragment
  val padl : int -> ('a, 'b) fragment -> ('a, 'b) fragment
  val padr : int -> ('a, 'b) fragment -> ('a, 'b) fragment
end

structure FormatComb :> FORMAT_COMB = _prim
