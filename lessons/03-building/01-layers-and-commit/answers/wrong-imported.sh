#!/bin/bash
# fails: loaded
# says: needs `docker load`
# mistake: imported-a-saved-image
docker import meter.tar acme/meter:4.2
