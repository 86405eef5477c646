#!/bin/bash
# fails: storefront
# says: even if you had stopped it
# mistake: wrong-restart-policy
docker update --restart always storefront
