#!/bin/bash
# fails: ran
# says: came after the image name
# mistake: option-after-image
docker run busybox --name {{name}} echo ahoy
