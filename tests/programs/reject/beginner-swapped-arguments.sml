val shouted = map ["a", "b"] (fn word => word ^ "!")
