signature MLTON_CONT = sig
  type 'a t
  (* Calls a function with the current continuation. *)
  val callcc : ('a t -> 'a) -> 'a
  (* Resumes a continuation with a value. *)
  val throw : 'a t * 'a -> 'b
  val throw' : 'a t * (unit -> 'a) -> 'b
  val prepend : 'a t * ('b -> 'a) -> 'b t
  val isolate : ('a -> unit) -> 'a t
end

signature MLTON_EXN = sig
  (* The call stack at the point where an exception was raised. *)
  val history : exn -> string list
  val addExnMessager : (exn -> string option) -> unit
  val topLevelHandler : exn -> 'a
  val defaultTopLevelHandler : exn -> 'a
  val getTopLevelHandler : unit -> exn -> unit
  val setTopLevelHandler : (exn -> unit) -> unit
end

signature MLTON_THREAD = sig
  type 'a t
  structure Runnable : sig type t end
  structure AtomicState : sig datatype t = Atomic of int | NonAtomic end
  val new : ('a -> unit) -> 'a t
  val prepare : 'a t * 'a -> Runnable.t
  val prepend : 'a t * ('b -> 'a) -> 'b t
  val switch : ('a t -> Runnable.t) -> 'a
  val atomicSwitch : ('a t -> Runnable.t) -> 'a
  val atomicBegin : unit -> unit
  val atomicEnd : unit -> unit
  val atomicState : unit -> AtomicState.t
  val atomically : (unit -> 'a) -> 'a
end

(* The type of runnable threads, which `MLTON_SIGNAL` and `MLTON_WORLD` need before `MLton` exists. *)
structure MLtonTypes :> sig
  structure MLton : sig structure Thread : sig structure Runnable : sig type t end end end
end = _prim

signature MLTON_WORLD = sig
  datatype status = Original | Clone
  val save : string -> status
  val saveThread : string * MLtonTypes.MLton.Thread.Runnable.t -> unit
  val load : string -> 'a
end
