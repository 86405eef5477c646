title: Running containers
summary: Start them, reach them, look inside them and clear up after them.
