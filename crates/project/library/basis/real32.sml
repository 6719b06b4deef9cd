structure Real32 :> REAL = _prim
