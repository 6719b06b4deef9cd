signature MLTON_SIGNAL = sig
  type t
  type signal = t
  structure Mask : sig
    type t
    val all : t
    val none : t
    val some : signal list -> t
    val allBut : signal list -> t
    val isMember : t * signal -> bool
    val getBlocked : unit -> t
    val setBlocked : t -> unit
    val block : t -> unit
    val unblock : t -> unit
  end
  structure Handler : sig
    type t
    val default : t
    val ignore : t
    val isDefault : t -> bool
    val isIgnore : t -> bool
    val simple : (unit -> unit) -> t
    val handler : (MLtonTypes.MLton.Thread.Runnable.t -> MLtonTypes.MLton.Thread.Runnable.t) -> t
  end
  val prof : t
  val vtalrm : t
  val getHandler : t -> Handler.t
  val setHandler : t * Handler.t -> unit
  val handled : unit -> Mask.t
  val suspend : Mask.t -> unit
  val restart : bool ref
end

signature MLTON_ITIMER = sig
  datatype t = Real | Virtual | Prof
  val signal : t -> Posix.Signal.signal
  val set : t * {value : Time.time, interval : Time.time} -> unit
end
