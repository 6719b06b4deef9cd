signature GRAPH_SCC = sig
  structure Nd : ORD_KEY
  type node = Nd.ord_key
  datatype component = RECURSIVE of node list | SIMPLE of node
  (* The strongly connected components, in topological order. *)
  val topOrder : {follow : node -> node list, root : node} -> component list
  val topOrder' : {follow : node -> node list, roots : node list} -> component list
end

functor GraphSCCFn (K : ORD_KEY) :> GRAPH_SCC where type Nd.ord_key = K.ord_key = _prim
