structure JSONDecode :> sig
  type 'a decoder
  val decode : 'a decoder -> JSON.value -> 'a
  val decodeFile : 'a decoder -> string -> 'a
  val decodeString : 'a decoder -> string -> 'a
  val bool : bool decoder
  val int : int decoder
  val intInf : IntInf.int decoder
  val number : real decoder
  val string : string decoder
  val raw : JSON.value decoder
  val rawArray : JSON.value vector decoder
  val rawObject : (string * JSON.value) list decoder
  val null : 'a -> 'a decoder
  val succeed : 'a -> 'a decoder
  val fail : string -> 'a decoder
  val array : 'a decoder -> 'a list decoder
  val nullable : 'a decoder -> 'a option decoder
  val try : 'a decoder -> 'a option decoder
  val at : JSONUtil.path -> 'a decoder -> 'a decoder
  val sub : int -> 'a decoder -> 'a decoder
  val field : string -> 'a decoder -> 'a decoder
  val dfltField : string -> 'a decoder -> 'a -> ('a -> 'b) decoder -> 'b decoder
  val optField : string -> 'a decoder -> ('a option -> 'b) decoder -> 'b decoder
  val reqField : string -> 'a decoder -> ('a -> 'b) decoder -> 'b decoder
  val andThen : ('a -> 'b decoder) -> 'a decoder -> 'b decoder
  val choose : 'a decoder list -> 'a decoder
  val delay : (unit -> 'a decoder) -> 'a decoder
  val orElse : 'a decoder * 'a decoder -> 'a decoder
  val seq : 'a decoder -> ('a -> 'b) decoder -> 'b decoder
  val map : ('a -> 'b) -> 'a decoder -> 'b decoder
  val map2 : ('a * 'b -> 'c) -> 'a decoder * 'b decoder -> 'c decoder
  val map3 : ('a * 'b * 'c -> 'd) -> 'a decoder * 'b decoder * 'c decoder -> 'd decoder
  val map4 : ('a * 'b * 'c * 'd -> 'e) -> 'a decoder * 'b decoder * 'c decoder * 'd decoder -> 'e decoder
  val tuple2 : 'a decoder * 'b decoder -> ('a * 'b) decoder
  val tuple3 : 'a decoder * 'b decoder * 'c decoder -> ('a * 'b * 'c) decoder
  val tuple4 : 'a decoder * 'b decoder * 'c decoder * 'd decoder -> ('a * 'b * 'c * 'd) decoder
  val exnMessage : exn -> string
  exception JSONError of exn * JSON.value
  exception FieldNotFound of string
  exception ElemNotFound
  exception ArrayBounds of int
  exception NotArray
  exception NotBool
  exception NotInt
  exception NotNull
  exception NotNumber
  exception NotObject
  exception NotString
end = _prim
