#!/bin/bash
# fails: shared-settings
# says: this one was left out
docker run -d --name staging -e CURRENCY=EUR -e LOG_LEVEL=debug -e "$(grep ^DATABASE= staging.env)" shop
