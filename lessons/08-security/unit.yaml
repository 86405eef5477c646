title: Security
summary: Limit what a break-in can reach, and keep secrets out of images.
