fun initials (names : string) = map (fn name => String.sub (name, 0)) names @ List.concat (map explode names)
