title: Processes
summary: What happens inside a container as it starts and stops.
