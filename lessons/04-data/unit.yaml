title: Data
summary: Keep what matters when a container goes.
