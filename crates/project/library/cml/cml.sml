signature CML = sig
  (* Something that a thread can wait for, and that then gives a value. *)
  type 'a event
  type 'a chan
  type thread_id

  (* Starts a thread that runs a function. *)
  val spawn : (unit -> unit) -> thread_id
  val spawnc : ('a -> unit) -> 'a -> thread_id
  (* Ends the calling thread. *)
  val exit : unit -> 'a
  val yield : unit -> unit
  (* Happens when a thread has ended. *)
  val joinEvt : thread_id -> unit event
  val getTid : unit -> thread_id
  val compareTid : thread_id * thread_id -> order
  val hashTid : thread_id -> word
  val sameTid : thread_id * thread_id -> bool
  val tidToString : thread_id -> string
  val newThreadFlag : unit -> {getFn : unit -> bool, setFn : bool -> unit}
  val newThreadProp : (unit -> 'a) ->
    {clrFn : unit -> unit, getFn : unit -> 'a, peekFn : unit -> 'a option, setFn : 'a -> unit}

  val channel : unit -> 'a chan
  val sameChannel : 'a chan * 'a chan -> bool
  (* Waits until another thread takes the message. *)
  val send : 'a chan * 'a -> unit
  val sendEvt : 'a chan * 'a -> unit event
  val sendPoll : 'a chan * 'a -> bool
  (* Waits until another thread offers a message. *)
  val recv : 'a chan -> 'a
  val recvEvt : 'a chan -> 'a event
  val recvPoll : 'a chan -> 'a option

  (* Waits for an event. *)
  val sync : 'a event -> 'a
  (* Waits for whichever event happens first. *)
  val select : 'a event list -> 'a
  val choose : 'a event list -> 'a event
  val alwaysEvt : 'a -> 'a event
  val never : 'a event
  (* Makes its event anew for each wait. *)
  val guard : (unit -> 'a event) -> 'a event
  val withNack : (unit event -> 'a event) -> 'a event
  (* Passes an event's value through a function. *)
  val wrap : 'a event * ('a -> 'b) -> 'b event
  val wrapHandler : 'a event * (exn -> 'a) -> 'a event
  val atTimeEvt : Time.time -> unit event
  val timeOutEvt : Time.time -> unit event

  val banner : string
  val version : {date : string, system : string, version_id : int list}
end

structure CML :> CML = _prim

structure RunCML :> sig
  (* Runs a function as the first thread, with a time slice if one is given. *)
  val doit : (unit -> unit) * Time.time option -> OS.Process.status
  val isRunning : unit -> bool
  val shutdown : OS.Process.status -> 'a
  include _prim
end = _prim

(* Tracing of threads. Uses of its members are not checked. *)
structure TraceCML :> sig include _prim end = _prim
(* Events for input and output. Uses of its members are not checked. *)
structure IOManager :> sig include _prim end = _prim
