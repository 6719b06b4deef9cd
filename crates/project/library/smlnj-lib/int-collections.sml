structure IntBinaryMap :> ORD_MAP where type Key.ord_key = int = _prim
structure IntListMap :> ORD_MAP where type Key.ord_key = int = _prim
structure IntRedBlackMap :> ORD_MAP where type Key.ord_key = int = _prim
structure IntBinarySet :> ORD_SET where type Key.ord_key = int = _prim
structure IntListSet :> ORD_SET where type Key.ord_key = int = _prim
structure IntRedBlackSet :> ORD_SET where type Key.ord_key = int = _prim
structure IntHashTable :> MONO_HASH_TABLE where type Key.hash_key = int = _prim
