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
  val getVar : unit -> 'a
  val setVar : 'a -> unit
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
  structure BoolVector : UNSAFE_MONO_VECTOR
  structure CharArray : UNSAFE_MONO_ARRAY
  structure CharVector : UNSAFE_MONO_VECTOR
  structure IntArray : UNSAFE_MONO_ARRAY
  structure IntVector : UNSAFE_MONO_VECTOR
  structure Int8Array : UNSAFE_MONO_ARRAY
  structure Int8Vector : UNSAFE_MONO_VECTOR
  structure Int16Array : UNSAFE_MONO_ARRAY
  structure Int16Vector : UNSAFE_MONO_VECTOR
  structure Int32Array : UNSAFE_MONO_ARRAY
  structure Int32Vector : UNSAFE_MONO_VECTOR
  structure Int64Array : UNSAFE_MONO_ARRAY
  structure Int64Vector : UNSAFE_MONO_VECTOR
  structure IntInfArray : UNSAFE_MONO_ARRAY
  structure IntInfVector : UNSAFE_MONO_VECTOR
  structure LargeIntArray : UNSAFE_MONO_ARRAY
  structure LargeIntVector : UNSAFE_MONO_VECTOR
  structure RealArray : UNSAFE_MONO_ARRAY
  structure RealVector : UNSAFE_MONO_VECTOR
  structure Real32Array : UNSAFE_MONO_ARRAY
  structure Real32Vector : UNSAFE_MONO_VECTOR
  structure Real64Array : UNSAFE_MONO_ARRAY
  structure Real64Vector : UNSAFE_MONO_VECTOR
  structure LargeRealArray : UNSAFE_MONO_ARRAY
  structure LargeRealVector : UNSAFE_MONO_VECTOR
  structure WordArray : UNSAFE_MONO_ARRAY
  structure WordVector : UNSAFE_MONO_VECTOR
  structure Word8Array : UNSAFE_MONO_ARRAY
  structure Word8Vector : UNSAFE_MONO_VECTOR
  structure Word16Array : UNSAFE_MONO_ARRAY
  structure Word16Vector : UNSAFE_MONO_VECTOR
  structure Word32Array : UNSAFE_MONO_ARRAY
  structure Word32Vector : UNSAFE_MONO_VECTOR
  structure Word64Array : UNSAFE_MONO_ARRAY
  structure Word64Vector : UNSAFE_MONO_VECTOR
  structure LargeWordArray : UNSAFE_MONO_ARRAY
  structure LargeWordVector : UNSAFE_MONO_VECTOR
  structure PackWord16Big : PACK_WORD
  structure PackWord32Big : PACK_WORD
  structure PackWord64Big : PACK_WORD
  structure PackRealBig : PACK_REAL
  structure PackReal32Big : PACK_REAL
  structure PackReal64Big : PACK_REAL
  structure PackWord16Little : PACK_WORD
  structure PackWord32Little : PACK_WORD
  structure PackWord64Little : PACK_WORD
  structure PackRealLittle : PACK_REAL
  structure PackReal32Little : PACK_REAL
  structure PackReal64Little : PACK_REAL
  include _prim
end

structure Unsafe :> UNSAFE
  where type BoolArray.array = BoolArray.array where type BoolArray.elem = bool
  where type BoolVector.vector = BoolVector.vector where type BoolVector.elem = bool
  where type CharArray.array = CharArray.array where type CharArray.elem = char
  where type CharVector.vector = CharVector.vector where type CharVector.elem = char
  where type IntArray.array = IntArray.array where type IntArray.elem = Int.int
  where type IntVector.vector = IntVector.vector where type IntVector.elem = Int.int
  where type Int8Array.array = Int8Array.array where type Int8Array.elem = Int8.int
  where type Int8Vector.vector = Int8Vector.vector where type Int8Vector.elem = Int8.int
  where type Int16Array.array = Int16Array.array where type Int16Array.elem = Int16.int
  where type Int16Vector.vector = Int16Vector.vector where type Int16Vector.elem = Int16.int
  where type Int32Array.array = Int32Array.array where type Int32Array.elem = Int32.int
  where type Int32Vector.vector = Int32Vector.vector where type Int32Vector.elem = Int32.int
  where type Int64Array.array = Int64Array.array where type Int64Array.elem = Int64.int
  where type Int64Vector.vector = Int64Vector.vector where type Int64Vector.elem = Int64.int
  where type IntInfArray.array = IntInfArray.array where type IntInfArray.elem = IntInf.int
  where type IntInfVector.vector = IntInfVector.vector where type IntInfVector.elem = IntInf.int
  where type LargeIntArray.array = LargeIntArray.array where type LargeIntArray.elem = LargeInt.int
  where type LargeIntVector.vector = LargeIntVector.vector where type LargeIntVector.elem = LargeInt.int
  where type RealArray.array = RealArray.array where type RealArray.elem = Real.real
  where type RealVector.vector = RealVector.vector where type RealVector.elem = Real.real
  where type Real32Array.array = Real32Array.array where type Real32Array.elem = Real32.real
  where type Real32Vector.vector = Real32Vector.vector where type Real32Vector.elem = Real32.real
  where type Real64Array.array = Real64Array.array where type Real64Array.elem = Real64.real
  where type Real64Vector.vector = Real64Vector.vector where type Real64Vector.elem = Real64.real
  where type LargeRealArray.array = LargeRealArray.array where type LargeRealArray.elem = LargeReal.real
  where type LargeRealVector.vector = LargeRealVector.vector where type LargeRealVector.elem = LargeReal.real
  where type WordArray.array = WordArray.array where type WordArray.elem = Word.word
  where type WordVector.vector = WordVector.vector where type WordVector.elem = Word.word
  where type Word8Array.array = Word8Array.array where type Word8Array.elem = Word8.word
  where type Word8Vector.vector = Word8Vector.vector where type Word8Vector.elem = Word8.word
  where type Word16Array.array = Word16Array.array where type Word16Array.elem = Word16.word
  where type Word16Vector.vector = Word16Vector.vector where type Word16Vector.elem = Word16.word
  where type Word32Array.array = Word32Array.array where type Word32Array.elem = Word32.word
  where type Word32Vector.vector = Word32Vector.vector where type Word32Vector.elem = Word32.word
  where type Word64Array.array = Word64Array.array where type Word64Array.elem = Word64.word
  where type Word64Vector.vector = Word64Vector.vector where type Word64Vector.elem = Word64.word
  where type LargeWordArray.array = LargeWordArray.array where type LargeWordArray.elem = LargeWord.word
  where type LargeWordVector.vector = LargeWordVector.vector where type LargeWordVector.elem = LargeWord.word
  where type PackRealBig.real = Real.real
  where type PackReal32Big.real = Real32.real
  where type PackReal64Big.real = Real64.real
  where type PackRealLittle.real = Real.real
  where type PackReal32Little.real = Real32.real
  where type PackReal64Little.real = Real64.real = _prim
