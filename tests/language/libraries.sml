(* --- one compiler's additions are found by qualified names *)
(* unlike Poly/ML: they are SML/NJ's *)
structure L = List
val second = L.sub ([1, 2], 1)
(* : val second : int *)
val backwards = String.rev "ab"
(* : val backwards : string *)
fun header bytes = Word8VectorSlice.getVec (Word8VectorSlice.full bytes, 4)
val ones = Word8.popCount 0w7 + Word.popCount 0w7
val turn = Real.Math.tau + Math.tau
(* --- but opening their structure hides nothing *)
open Array List
val cell = sub (array (1, "a"), 0)
(* : val cell : string *)
(* --- and a signature does not demand them *)
structure Mine : MATH = struct
  type real = real
  val (pi, e, sqrt, exp, ln, log10, pow) = (Math.pi, Math.e, Math.sqrt, Math.exp, Math.ln, Math.log10, Math.pow)
  val (sin, cos, tan, sinh, cosh, tanh) = (Math.sin, Math.cos, Math.tan, Math.sinh, Math.cosh, Math.tanh)
  val (asin, acos, atan, atan2) = (Math.asin, Math.acos, Math.atan, Math.atan2)
end
(* --- a compiler's internals are not checked *)
val word : word = RunCall.unsafeCast 1
val _ = Foreign.cInt
(* --- what is listed beside them is *)
val () = Control.Print.printDepth := Control.CG.depth
(* ! not-checked *)
val () = Control.polyEqWarn := 0
(* ! type-mismatch *)
(* --- Concurrent ML *)
(* unlike Poly/ML: it has no CML *)
fun either (left, right) =
  CML.select [CML.wrap (CML.recvEvt left, size), SyncVar.iGetEvt right]
(* : val either : string CML.chan * int SyncVar.ivar -> int *)
(* --- the ML-LPT library *)
(* unlike Poly/ML: it has no ML-LPT *)
fun line (at, AntlrRepair.FailureAt _) = AntlrStreamPos.lineNo (AntlrStreamPos.mkSourcemap ()) at
  | line _ = 0
