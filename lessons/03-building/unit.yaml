title: Building images
summary: Write Dockerfiles that others can run without reading them.
