title: Foundations
summary: What an image is, what a container is, and how the two relate.
