title: The engine
summary: What containers are made of, and how to run the daemon itself.
