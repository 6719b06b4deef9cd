signature SYNC_VAR = sig
  (* Raised by filling a variable that is full. *)
  exception Put

  (* A variable that is filled once. *)
  type 'a ivar
  val iVar : unit -> 'a ivar
  val sameIVar : 'a ivar * 'a ivar -> bool
  val iPut : 'a ivar * 'a -> unit
  val iGet : 'a ivar -> 'a
  val iGetEvt : 'a ivar -> 'a CML.event
  val iGetPoll : 'a ivar -> 'a option

  (* A variable that can be emptied and filled again. *)
  type 'a mvar
  val mVar : unit -> 'a mvar
  val mVarInit : 'a -> 'a mvar
  val sameMVar : 'a mvar * 'a mvar -> bool
  val mPut : 'a mvar * 'a -> unit
  val mGet : 'a mvar -> 'a
  val mGetEvt : 'a mvar -> 'a CML.event
  val mGetPoll : 'a mvar -> 'a option
  val mSwap : 'a mvar * 'a -> 'a
  val mSwapEvt : 'a mvar * 'a -> 'a CML.event
  val mTake : 'a mvar -> 'a
  val mTakeEvt : 'a mvar -> 'a CML.event
  val mTakePoll : 'a mvar -> 'a option
end

structure SyncVar :> SYNC_VAR = _prim

signature BARRIER = sig
  type 'a barrier
  type 'a enrollment
  val barrier : ('a -> 'a) -> 'a -> 'a barrier
  val enroll : 'a barrier -> 'a enrollment
  val resign : 'a enrollment -> unit
  val value : 'a enrollment -> 'a
  (* Waits until every enrolled thread is waiting. *)
  val wait : 'a enrollment -> 'a
end

structure Barrier :> BARRIER = _prim
