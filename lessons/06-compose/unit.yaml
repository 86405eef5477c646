title: Compose
summary: Describe a whole system in one file, and start it with one command.
