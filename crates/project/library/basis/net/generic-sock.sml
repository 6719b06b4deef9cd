signature GENERIC_SOCK = sig
  val socket : Socket.AF.addr_family * Socket.SOCK.sock_type -> ('af, 'kind) Socket.sock
  val socketPair :
    Socket.AF.addr_family * Socket.SOCK.sock_type -> ('af, 'kind) Socket.sock * ('af, 'kind) Socket.sock
  val socket' : Socket.AF.addr_family * Socket.SOCK.sock_type * int -> ('af, 'kind) Socket.sock
  val socketPair' :
    Socket.AF.addr_family * Socket.SOCK.sock_type * int
    -> ('af, 'kind) Socket.sock * ('af, 'kind) Socket.sock
end

structure GenericSock :> GENERIC_SOCK = _prim
