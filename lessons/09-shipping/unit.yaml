title: Shipping
summary: Get an image from your machine to the one that runs it.
