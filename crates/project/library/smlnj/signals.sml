signature SIGNALS = sig
  eqtype signal
  datatype sig_action =
    DEFAULT | IGNORE | HANDLER of signal * int * unit SMLofNJ.Cont.cont -> unit SMLofNJ.Cont.cont
  datatype sigmask = MASK of signal list | MASKALL
  val sigALRM : signal
  val sigGC : signal
  val sigINT : signal
  val sigTERM : signal
  val listSignals : unit -> signal list
  val fromString : string -> signal option
  val toString : signal -> string
  val inqHandler : signal -> sig_action
  val overrideHandler : signal * sig_action -> sig_action
  val setHandler : signal * sig_action -> sig_action
  val masked : unit -> sigmask
  val maskSignals : sigmask -> unit
  val unmaskSignals : sigmask -> unit
  val pause : unit -> unit
end

structure Signals :> SIGNALS = _prim

structure UnixSignals :> sig
  include SIGNALS
    where type signal = Signals.signal where type sig_action = Signals.sig_action
    where type sigmask = Signals.sigmask
  val sigCHLD : signal
  val sigCONT : signal
  val sigPIPE : signal
  val sigQUIT : signal
  val sigTSTP : signal
  val sigTTIN : signal
  val sigTTOU : signal
  val sigUSR1 : signal
  val sigUSR2 : signal
end = _prim
