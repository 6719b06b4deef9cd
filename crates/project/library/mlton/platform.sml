signature MLTON_PLATFORM = sig
  structure OS : sig
    datatype t =
      AIX | Cygwin | Darwin | FreeBSD | HPUX | Hurd | Linux | MinGW | NetBSD | OpenBSD | Solaris | WASI
    val host : t
    val toString : t -> string
    val fromString : string -> t option
  end
  structure Arch : sig
    datatype t =
      AMD64 | ARM | ARM64 | Alpha | HPPA | IA64 | LoongArch64 | MIPS | PowerPC | PowerPC64 | RISCV
    | S390 | Sparc | Wasm32 | X86 | m68k
    val host : t
    val toString : t -> string
    val fromString : string -> t option
  end
  structure Format : sig
    datatype t = Executable | Library | Archive | LibArchive
    val host : t
    val toString : t -> string
    val fromString : string -> t option
  end
end
