signature WEAK = sig
  val weak : 'a ref option -> 'a ref option ref
  val weakArray : int * 'a ref option -> 'a ref option array
  val touch : 'a ref -> unit
  val weakLock : Thread.Mutex.mutex
  val weakSignal : Thread.ConditionVar.conditionVar
end

structure Weak :> WEAK = _prim
