signature MLTON = sig
  include MLTON_ROOT
  structure Array : MLTON_ARRAY
  structure Vector : MLTON_VECTOR
  structure CharArray : MLTON_MONO_ARRAY where type t = CharArray.array where type elem = char
  structure CharVector : MLTON_MONO_VECTOR where type t = string where type elem = char
  structure Word8Array : MLTON_MONO_ARRAY where type t = Word8Array.array where type elem = Word8.word
  structure Word8Vector : MLTON_MONO_VECTOR
    where type t = Word8Vector.vector where type elem = Word8.word

  structure Real : MLTON_REAL where type t = real
  structure LargeReal : MLTON_REAL where type t = real
  structure Real32 : sig
    include MLTON_REAL where type t = Real32.real
    val castToWord : t -> Word32.word
    val castFromWord : Word32.word -> t
  end
  structure Real64 : sig
    include MLTON_REAL where type t = real
    val castToWord : t -> Word64.word
    val castFromWord : Word64.word -> t
  end
  structure IntInf : MLTON_INT_INF where type t = IntInf.int
  structure Word : MLTON_WORD where type t = word
  structure LargeWord : MLTON_WORD where type t = LargeWord.word
  structure Word8 : MLTON_WORD where type t = Word8.word
  structure Word16 : MLTON_WORD where type t = Word16.word
  structure Word32 : MLTON_WORD where type t = Word32.word
  structure Word64 : MLTON_WORD where type t = Word64.word
  structure Random : MLTON_RANDOM

  structure Cont : MLTON_CONT
  structure Exn : MLTON_EXN
  structure Thread : MLTON_THREAD where type Runnable.t = MLtonTypes.MLton.Thread.Runnable.t
  structure World : MLTON_WORLD

  structure Finalizable : MLTON_FINALIZABLE
  structure GC : MLTON_GC
  structure Pointer : MLTON_POINTER
  structure Weak : MLTON_WEAK

  structure BinIO : MLTON_BIN_IO
    where type instream = BinIO.instream where type outstream = BinIO.outstream
  structure TextIO : MLTON_TEXT_IO
    where type instream = TextIO.instream where type outstream = TextIO.outstream
  structure Itimer : MLTON_ITIMER
  structure Platform : MLTON_PLATFORM
  structure ProcEnv : MLTON_PROC_ENV where type gid = Posix.ProcEnv.gid
  structure Process : MLTON_PROCESS where type pid = Posix.Process.pid
  structure Profile : MLTON_PROFILE
  structure Rlimit : MLTON_RLIMIT
  structure Rusage : MLTON_RUSAGE
  structure Signal : MLTON_SIGNAL where type t = Posix.Signal.signal
  structure Syslog : MLTON_SYSLOG
end

structure MLton :> sig
  include MLTON
  structure OnlyQualified : sig
    (* MPL's atomic operations. *)
    structure Parallel : sig
      val numberOfProcessors : int
      val processorNumber : unit -> int
      val compareAndSwap : 'a ref -> 'a * 'a -> 'a
      val arrayCompareAndSwap : 'a array * int -> 'a * 'a -> 'a
      val fetchAndAdd : int ref -> int -> int
      val arrayFetchAndAdd : int array * int -> int -> int
      include _prim
    end
  end
end = _prim
