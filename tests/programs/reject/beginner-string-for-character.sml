fun isSpace c = Char.isAscii c andalso c = " "
