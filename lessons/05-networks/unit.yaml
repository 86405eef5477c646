title: Networks
summary: Let the right containers talk, and no others.
