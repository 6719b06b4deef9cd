structure Thread :> sig
  exception Thread of string
  structure Thread : sig
    eqtype thread
    datatype interruptState = InterruptDefer | InterruptSynch | InterruptAsynch | InterruptAsynchOnce
    datatype threadAttribute =
      EnableBroadcastInterrupt of bool | InterruptState of interruptState | MaximumMLStack of int option
    exception Interrupt
    (* Runs a function in a new thread. *)
    val fork : (unit -> unit) * threadAttribute list -> thread
    val self : unit -> thread
    val equal : thread * thread -> bool
    val isActive : thread -> bool
    val interrupt : thread -> unit
    val kill : thread -> unit
    val broadcastInterrupt : unit -> unit
    val exit : unit -> unit
    val testInterrupt : unit -> unit
    val getAttributes : unit -> threadAttribute list
    val setAttributes : threadAttribute list -> unit
    val getLocal : 'a Universal.tag -> 'a option
    val setLocal : 'a Universal.tag * 'a -> unit
    val numProcessors : unit -> int
    val numPhysicalProcessors : unit -> int option
  end
  structure Mutex : sig
    type mutex
    val mutex : unit -> mutex
    val lock : mutex -> unit
    val unlock : mutex -> unit
    val trylock : mutex -> bool
  end
  structure ConditionVar : sig
    type conditionVar
    val conditionVar : unit -> conditionVar
    val broadcast : conditionVar -> unit
    val signal : conditionVar -> unit
    val wait : conditionVar * Mutex.mutex -> unit
    val waitUntil : conditionVar * Mutex.mutex * Time.time -> bool
  end
end = _prim

structure ThreadLib :> sig
  (* Calls a function while holding a lock. *)
  val protect : Thread.Mutex.mutex -> ('a -> 'b) -> 'a -> 'b
end = _prim
