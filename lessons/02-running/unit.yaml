title: Running containers
summary: Start a service, and reach it from outside.
