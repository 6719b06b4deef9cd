structure JSONParser :> sig
  type source
  val openFile : string -> source
  val openString : string -> source
  val openStream : TextIO.instream -> source
  val close : source -> unit
  val parse : source -> JSON.value
  (* Reads the value in a named file. *)
  val parseFile : string -> JSON.value
end = _prim

structure JSONStreamParser :> sig
  type source = JSONParser.source
  type 'state callbacks =
    { null : 'state -> 'state, boolean : 'state * bool -> 'state, string : 'state * string -> 'state
    , integer : 'state * IntInf.int -> 'state, float : 'state * real -> 'state
    , startArray : 'state -> 'state, endArray : 'state -> 'state
    , startObject : 'state -> 'state, objectKey : 'state * string -> 'state, endObject : 'state -> 'state
    , error : 'state * string -> unit }
  val parse : 'state callbacks -> source * 'state -> 'state
  val parseFile : 'state callbacks -> string * 'state -> 'state
  val openFile : string -> source
  val openString : string -> source
  val openStream : TextIO.instream -> source
  val close : source -> unit
end = _prim
