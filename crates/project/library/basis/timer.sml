signature TIMER = sig
  (* Measures the processor time that the program uses. *)
  type cpu_timer
  (* Measures time as a clock on the wall does. *)
  type real_timer
  (* Starts measuring processor time. *)
  val startCPUTimer : unit -> cpu_timer
  (* The processor time used since a timer started, with garbage collection counted apart. *)
  val checkCPUTimes :
    cpu_timer -> {nongc : {usr : Time.time, sys : Time.time}, gc : {usr : Time.time, sys : Time.time}}
  (* The processor time used since a timer started. *)
  val checkCPUTimer : cpu_timer -> {usr : Time.time, sys : Time.time}
  (* The user time spent on garbage collection since a timer started. *)
  val checkGCTime : cpu_timer -> Time.time
  (* A timer of processor time that started with the program. *)
  val totalCPUTimer : unit -> cpu_timer
  (* Starts measuring elapsed time. *)
  val startRealTimer : unit -> real_timer
  (* The time elapsed since a timer started. *)
  val checkRealTimer : real_timer -> Time.time
  (* A timer of elapsed time that started with the program. *)
  val totalRealTimer : unit -> real_timer
end

(* Measuring how long things take. *)
structure Timer :> TIMER = _prim
