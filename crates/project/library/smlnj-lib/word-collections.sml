structure WordRedBlackMap :> ORD_MAP where type Key.ord_key = word = _prim
structure WordRedBlackSet :> ORD_SET where type Key.ord_key = word = _prim
structure WordHashTable :> MONO_HASH_TABLE where type Key.hash_key = word = _prim
