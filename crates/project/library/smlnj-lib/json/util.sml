structure JSONUtil :> sig
  exception ArrayBounds of int
  exception ElemNotFound
  exception FieldNotFound of string
  exception JSONError of exn * JSON.value
  exception NotArray
  exception NotBool
  exception NotInt
  exception NotNumber
  exception NotObject
  exception NotString
  val exnMessage : exn -> string
  val asArray : JSON.value -> JSON.value vector
  val asBool : JSON.value -> bool
  val asInt : JSON.value -> int
  val asIntInf : JSON.value -> IntInf.int
  val asNumber : JSON.value -> real
  val asString : JSON.value -> string
  val arrayMap : (JSON.value -> 'a) -> JSON.value -> 'a list
  val findField : JSON.value -> string -> JSON.value option
  val hasField : string -> JSON.value -> bool
  val lookupField : JSON.value -> string -> JSON.value
  val testField : string -> (JSON.value -> bool) -> JSON.value -> bool
  datatype edge = FIND of JSON.value -> bool | SEL of string | SUB of int
  type path = edge list
  val append : JSON.value * path * JSON.value list -> JSON.value
  val get : JSON.value * path -> JSON.value
  val insert : JSON.value * path * string * JSON.value -> JSON.value
  val replace : JSON.value * path * JSON.value -> JSON.value
end = _prim
