signature SUSP = sig
  type 'a susp
  (* Puts off a computation. *)
  val delay : (unit -> 'a) -> 'a susp
  (* Runs a delayed computation once and remembers its result. *)
  val force : 'a susp -> 'a
end

signature CONT = sig
  type 'a cont
  (* Calls a function with the current continuation. *)
  val callcc : ('a cont -> 'a) -> 'a
  (* Resumes a continuation with a value. *)
  val throw : 'a cont -> 'a -> 'b
  val isolate : ('a -> unit) -> 'a cont
  type 'a control_cont
  val capture : ('a control_cont -> 'a) -> 'a
  val escape : 'a control_cont -> 'a -> 'b
end

signature SML_OF_NJ = sig
  datatype 'a frag = QUOTE of string | ANTIQUOTE of 'a
  (* The places where an exception was raised. *)
  val exnHistory : exn -> string list
  (* Saves a heap image that starts by calling a function, and exits. *)
  val exportFn : string * (string * string list -> OS.Process.status) -> unit
  (* Saves the heap; gives `true` when the saved image resumes. *)
  val exportML : string -> bool
  val getAllArgs : unit -> string list
  val getArgs : unit -> string list
  val getCmdName : unit -> string
  val shiftArgs : unit -> unit
  structure Cont : CONT
  structure Internals : sig
    structure CleanUp : sig
      datatype when = AtInit | AtInitFn | AtExportML | AtExportFn | AtExit
      val atAll : when list
      val addCleaner : string * when list * (when -> unit) -> (when list * (when -> unit)) option
      val removeCleaner : string -> (when list * (when -> unit)) option
      val clean : when -> unit
    end
    structure GC : sig
      val doGC : int -> unit
      val messages : bool -> unit
      include _prim
    end
    val prHook : (string -> unit) ref
    val initSigTbl : unit -> unit
    val clearSigTbl : unit -> unit
    val resetSigTbl : unit -> unit
    val resetTimers : unit -> unit
    include _prim
  end
  structure IntervalTimer : sig
    val setIntTimer : Time.time option -> unit
    val tick : unit -> Time.time
  end
  structure Susp : SUSP
  structure SysInfo : sig
    datatype os_kind = UNIX | WINDOWS | WIN32 | MACOS | OS2 | BEOS
    exception UNKNOWN
    val getOSKind : unit -> os_kind
    val getArchName : unit -> string
    val getHeapSuffix : unit -> string
    val getHostArch : unit -> string
    val getOSName : unit -> string
    val getOSVersion : unit -> string
    val getTargetArch : unit -> string
    val getArchSize : unit -> int
    val hasMultiprocessing : unit -> bool
    val hasSoftwarePolling : unit -> bool
  end
  structure Weak : sig
    type 'a weak
    val weak : 'a -> 'a weak
    val strong : 'a weak -> 'a option
    type weak'
    val weak' : 'a -> weak'
    val strong' : weak' -> bool
  end
end

structure SMLofNJ :> SML_OF_NJ = _prim
