signature MLTON_GC = sig
  (* Runs the garbage collector now. *)
  val collect : unit -> unit
  val pack : unit -> unit
  val unpack : unit -> unit
  val setMessages : bool -> unit
  val setSummary : bool -> unit
  structure Statistics : sig
    val bytesAllocated : unit -> IntInf.int
    val lastBytesLive : unit -> IntInf.int
    val maxBytesLive : unit -> IntInf.int
    val numCopyingGCs : unit -> IntInf.int
    val numMarkCompactGCs : unit -> IntInf.int
    val numMinorGCs : unit -> IntInf.int
  end
end

signature MLTON_WEAK = sig
  type 'a t
  val new : 'a -> 'a t
  val get : 'a t -> 'a option
end

signature MLTON_FINALIZABLE = sig
  type 'a t
  val new : 'a -> 'a t
  val withValue : 'a t * ('a -> 'b) -> 'b
  val touch : 'a t -> unit
  val addFinalizer : 'a t * ('a -> unit) -> unit
  val finalizeBefore : 'a t * 'b t -> unit
end

signature MLTON_POINTER = sig
  eqtype t
  val null : t
  val sizeofPointer : word
  val add : t * word -> t
  val sub : t * word -> t
  val diff : t * t -> word
  val compare : t * t -> order
  val getPointer : t * int -> t
  val setPointer : t * int * t -> unit
  val getInt8 : t * int -> Int8.int
  val setInt8 : t * int * Int8.int -> unit
  val getInt16 : t * int -> Int16.int
  val setInt16 : t * int * Int16.int -> unit
  val getInt32 : t * int -> Int32.int
  val setInt32 : t * int * Int32.int -> unit
  val getInt64 : t * int -> Int64.int
  val setInt64 : t * int * Int64.int -> unit
  val getWord8 : t * int -> Word8.word
  val setWord8 : t * int * Word8.word -> unit
  val getWord16 : t * int -> Word16.word
  val setWord16 : t * int * Word16.word -> unit
  val getWord32 : t * int -> Word32.word
  val setWord32 : t * int * Word32.word -> unit
  val getWord64 : t * int -> Word64.word
  val setWord64 : t * int * Word64.word -> unit
  val getReal32 : t * int -> Real32.real
  val setReal32 : t * int * Real32.real -> unit
  val getReal64 : t * int -> Real64.real
  val setReal64 : t * int * Real64.real -> unit
end
