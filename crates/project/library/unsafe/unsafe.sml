signature UNSAFE_MONO_ARRAY = sig
  type array
  type elem
  val sub : array * int -> elem
  val update : array * int * elem -> unit
  val create : int -> array
end

signature UNSAFE_MONO_VECTOR = sig
  type vector
  type elem
  val sub : vector * int -> elem
  val update : vector * int * elem -> unit
  val create : int -> vector
end

(* What MLton and SML/NJ provide, taken together. *)
signature UNSAFE = sig
  (* Gives a value any type, unchecked. *)
  val cast : 'a -> 'b
  val boxed : 'a -> bool
  val blastRead : Word8Vector.vector -> 'a
  val blastWrite : 'a -> Word8Vector.vector
  structure Array : sig
    (* Reads an element without checking bounds. *)
    val sub : 'a array * int -> 'a
    (* Stores an element without checking bounds. *)
    val update : 'a array * int * 'a -> unit
    val create : int * 'a -> 'a array
    val alloc : int -> 'a array
    val uninit : 'a array * int -> unit
    val uninitIsNop : 'a array -> bool
    structure Raw : sig
      type 'a rawarr
      val alloc : int -> 'a rawarr
      val uninit : 'a rawarr * int -> unit
      val uninitIsNop : 'a rawarr -> bool
      val toArray : 'a rawarr -> 'a array
    end
  end
  structure Vector : sig
    (* Reads an element without checking bounds. *)
    val sub : 'a vector * int -> 'a
    val create : int * 'a list -> 'a vector
  end
  structure BoolArray : UNSAFE_MONO_ARRAY
    where type array = BoolArray.array where type elem = bool
  structure BoolVector : UNSAFE_MONO_VECTOR
    where type vector = BoolVector.vector where type elem = bool
  structure CharArray : UNSAFE_MONO_ARRAY
    where type array = CharArray.array where type elem = char
  structure CharVector : UNSAFE_MONO_VECTOR
    where type vector = CharVector.vector where type elem = char
  structure IntArray : UNSAFE_MONO_ARRAY
    where type array = IntArray.array where type elem = Int.int
  structure IntVector : UNSAFE_MONO_VECTOR
    where type vector = IntVector.vector where type elem = Int.int
  structure Int8Array : UNSAFE_MONO_ARRAY
    where type array = Int8Array.array where type elem = Int8.int
  structure Int8Vector : UNSAFE_MONO_VECTOR
    where type vector = Int8Vector.vector where type elem = Int8.int
  structure Int16Array : UNSAFE_MONO_ARRAY
    where type array = Int16Array.array where type elem = Int16.int
  structure Int16Vector : UNSAFE_MONO_VECTOR
    where type vector = Int16Vector.vector where type elem = Int16.int
  structure Int32Array : UNSAFE_MONO_ARRAY
    where type array = Int32Array.array where type elem = Int32.int
  structure Int32Vector : UNSAFE_MONO_VECTOR
    where type vector = Int32Vector.vector where type elem = Int32.int
  structure Int64Array : UNSAFE_MONO_ARRAY
    where type array = Int64Array.array where type elem = Int64.int
  structure Int64Vector : UNSAFE_MONO_VECTOR
    where type vector = Int64Vector.vector where type elem = Int64.int
  structure IntInfArray : UNSAFE_MONO_ARRAY
    where type array = IntInfArray.array where type elem = IntInf.int
  structure IntInfVector : UNSAFE_MONO_VECTOR
    where type vector = IntInfVector.vector where type elem = IntInf.int
  structure LargeIntArray : UNSAFE_MONO_ARRAY
    where type array = LargeIntArray.array where type elem = LargeInt.int
  structure LargeIntVector : UNSAFE_MONO_VECTOR
    where type vector = LargeIntVector.vector where type elem = LargeInt.int
  structure RealArray : UNSAFE_MONO_ARRAY
    where type array = RealArray.array where type elem = Real.real
  structure RealVector : UNSAFE_MONO_VECTOR
    where type vector = RealVector.vector where type elem = Real.real
  structure Real32Array : UNSAFE_MONO_ARRAY
    where type array = Real32Array.array where type elem = Real32.real
  structure Real32Vector : UNSAFE_MONO_VECTOR
    where type vector = Real32Vector.vector where type elem = Real32.real
  structure Real64Array : UNSAFE_MONO_ARRAY
    where type array = Real64Array.array where type elem = Real64.real
  structure Real64Vector : UNSAFE_MONO_VECTOR
    where type vector = Real64Vector.vector where type elem = Real64.real
  structure LargeRealArray : UNSAFE_MONO_ARRAY
    where type array = LargeRealArray.array where type elem = LargeReal.real
  structure LargeRealVector : UNSAFE_MONO_VECTOR
    where type vector = LargeRealVector.vector where type elem = LargeReal.real
  structure WordArray : UNSAFE_MONO_ARRAY
    where type array = WordArray.array where type elem = Word.word
  structure WordVector : UNSAFE_MONO_VECTOR
    where type vector = WordVector.vector where type elem = Word.word
  structure Word8Array : UNSAFE_MONO_ARRAY
    where type array = Word8Array.array where type elem = Word8.word
  structure Word8Vector : UNSAFE_MONO_VECTOR
    where type vector = Word8Vector.vector where type elem = Word8.word
  structure Word16Array : UNSAFE_MONO_ARRAY
    where type array = Word16Array.array where type elem = Word16.word
  structure Word16Vector : UNSAFE_MONO_VECTOR
    where type vector = Word16Vector.vector where type elem = Word16.word
  structure Word32Array : UNSAFE_MONO_ARRAY
    where type array = Word32Array.array where type elem = Word32.word
  structure Word32Vector : UNSAFE_MONO_VECTOR
    where type vector = Word32Vector.vector where type elem = Word32.word
  structure Word64Array : UNSAFE_MONO_ARRAY
    where type array = Word64Array.array where type elem = Word64.word
  structure Word64Vector : UNSAFE_MONO_VECTOR
    where type vector = Word64Vector.vector where type elem = Word64.word
  structure LargeWordArray : UNSAFE_MONO_ARRAY
    where type array = LargeWordArray.array where type elem = LargeWord.word
  structure LargeWordVector : UNSAFE_MONO_VECTOR
    where type vector = LargeWordVector.vector where type elem = LargeWord.word
  structure PackWord16Big : PACK_WORD
  structure PackWord32Big : PACK_WORD
  structure PackWord64Big : PACK_WORD
  structure PackRealBig : PACK_REAL where type real = Real.real
  structure PackReal32Big : PACK_REAL where type real = Real32.real
  structure PackReal64Big : PACK_REAL where type real = Real64.real
  structure PackWord16Little : PACK_WORD
  structure PackWord32Little : PACK_WORD
  structure PackWord64Little : PACK_WORD
  structure PackRealLittle : PACK_REAL where type real = Real.real
  structure PackReal32Little : PACK_REAL where type real = Real32.real
  structure PackReal64Little : PACK_REAL where type real = Real64.real
end

structure Unsafe :> UNSAFE = _prim
