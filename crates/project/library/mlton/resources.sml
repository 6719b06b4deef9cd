signature MLTON_RUSAGE = sig
  type t = {stime : Time.time, utime : Time.time}
  val rusage : unit -> {self : t, children : t, gc : t}
  val measureGC : bool -> unit
end

signature MLTON_RLIMIT = sig
  type t
  structure RLim : sig
    type t
    val castToSysWord : t -> SysWord.word
    val castFromSysWord : SysWord.word -> t
  end
  val get : t -> {soft : RLim.t, hard : RLim.t}
  val set : t * {soft : RLim.t, hard : RLim.t} -> unit
  val infinity : RLim.t
  val coreFileSize : t
  val cpuTime : t
  val dataSize : t
  val fileSize : t
  val lockedInMemorySize : t
  val numFiles : t
  val numProcesses : t
  val residentSetSize : t
  val stackSize : t
  val virtualMemorySize : t
end

signature MLTON_PROFILE = sig
  val isOn : bool
  structure Data : sig
    type t
    val malloc : unit -> t
    val free : t -> unit
    val write : t * string -> unit
    val equals : t * t -> bool
  end
  val withData : Data.t * (unit -> 'a) -> 'a
end
