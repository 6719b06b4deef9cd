signature MAILBOX = sig
  (* A channel on which sending never waits. *)
  type 'a mbox
  val mailbox : unit -> 'a mbox
  val recv : 'a mbox -> 'a
  val recvEvt : 'a mbox -> 'a CML.event
  val recvPoll : 'a mbox -> 'a option
  val sameMailbox : 'a mbox * 'a mbox -> bool
  val send : 'a mbox * 'a -> unit
end

structure Mailbox :> MAILBOX = _prim

signature MULTICAST = sig
  type 'a event = 'a CML.event
  (* A channel whose messages reach every port. *)
  type 'a mchan
  type 'a port
  val copy : 'a port -> 'a port
  val mChannel : unit -> 'a mchan
  val multicast : 'a mchan * 'a -> unit
  val port : 'a mchan -> 'a port
  val recv : 'a port -> 'a
  val recvEvt : 'a port -> 'a event
end

structure Multicast :> MULTICAST = _prim

signature SIMPLE_RPC = sig
  type 'a event = 'a CML.event
  val mkRPC : ('a -> 'b) -> {call : 'a -> 'b, entryEvt : unit event}
  val mkRPC_In : ('a * 's -> 'b) -> {call : 'a -> 'b, entryEvt : 's -> unit event}
  val mkRPC_InOut : ('a * 's -> 'b * 't) -> {call : 'a -> 'b, entryEvt : 's -> 't event}
  val mkRPC_Out : ('a -> 'b * 't) -> {call : 'a -> 'b, entryEvt : 't event}
end

structure SimpleRPC :> SIMPLE_RPC = _prim
