#!/bin/bash
# fails: chatbot
# says: one container can take all
# mistake: no-limit
docker update --cpus 0.25 chatbot
