fun greet name = "Hello, " + name
