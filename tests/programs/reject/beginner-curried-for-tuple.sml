fun area (width, height) = width * height
val floorSpace = area 3 4
