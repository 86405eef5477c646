#!/bin/bash
# fails: old-image
# says: Even a stopped container holds on to its image
# mistake: image-in-use
docker rmi report:2019
