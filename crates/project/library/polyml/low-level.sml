(* Calls to C. Uses of its members are not checked. *)
structure Foreign :> sig include _prim end = _prim
(* Calls to the runtime system. Uses of its members are not checked. *)
structure RunCall :> sig include _prim end = _prim
(* Handlers for signals. Uses of its members are not checked. *)
structure Signal :> sig include _prim end = _prim
