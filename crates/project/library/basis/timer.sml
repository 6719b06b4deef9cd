signature TIMER = sig
  type cpu_timer
  type real_timer
  (* Starts measuring processor time. *)
  val startCPUTimer : unit -> cpu_timer
  val checkCPUTimes :
    cpu_timer -> {nongc : {usr : Time.time, sys : Time.time}, gc : {usr : Time.time, sys : Time.time}}
  (* The processor time used since a timer started. *)
  val checkCPUTimer : cpu_timer -> {usr : Time.time, sys : Time.time}
  val checkGCTime : cpu_timer -> Time.time
  val totalCPUTimer : unit -> cpu_timer
  (* Starts measuring elapsed time. *)
  val startRealTimer : unit -> real_timer
  (* The time elapsed since a timer started. *)
  val checkRealTimer : real_timer -> Time.time
  val totalRealTimer : unit -> real_timer
end

structure Timer :> TIMER = _prim
